package vvof.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.geom.Rectangle2D;
import org.junit.jupiter.api.Test;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.solver.FractionField;
import vvof.solver.Grid;

class OutlinesTest {
  @Test
  void aCapMeetsTheWallWhereItsCircleDoes() {
    Grid grid = Grid.of(new double[2], 1, 80, 40);
    FractionField field = FractionField.of(grid, Shapes.sphere(new Vector3(40.3, -32), 40), 1);
    Rectangle2D bounds =
        Outlines.path(Outlines.frame(field, 0, 0), new Rectangle2D.Double(0, 0, 80, 40))
            .getBounds2D();
    assertThat(bounds.getMinX()).isCloseTo(40.3 - 24, within(0.2));
    assertThat(bounds.getMaxX()).isCloseTo(40.3 + 24, within(0.2));
  }
}
