package vvof.io.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.geometry.internal.mesh.Mesh;
import vvof.solver.FractionField;
import vvof.solver.Grid;

class ContourTest {
  private static final Grid GRID = Grid.of(new double[3], 1, 40, 40, 40);

  @Test
  void ballsKeepTheirVolumeAtSixteenCellsPerRadius() {
    // Whole, halved by a wall, and in a corner.
    for (Vector3 centre :
        List.of(new Vector3(20.3, 19.9, 20.1), new Vector3(20, 20, 0), new Vector3(40, 0, 40))) {
      FractionField field = FractionField.of(GRID, Shapes.sphere(centre, 16), 1);
      Mesh mesh = Contour.mesh(field);
      assertClosed(mesh);
      assertThat(mesh.volume()).isCloseTo(field.volume(), withinPercentage(0.5));
    }
  }

  @Test
  void aSectionIsRevolved() {
    Grid grid = Grid.of(new double[2], 1, 60, 40).withAxisymmetry();
    for (double x : new double[] {0, 30}) {
      FractionField field = FractionField.of(grid, Shapes.sphere(new Vector3(x, 10), 16), 1);
      Mesh mesh = Contour.mesh(field);
      assertClosed(mesh);
      assertThat(mesh.volume()).isCloseTo(field.volume(), withinPercentage(0.5));
    }
  }

  @Test
  void noiseGivesAClosedMesh() {
    double[] values =
        new Random(3).doubles(20 * 9 * 19).map(value -> Math.rint(2 * value) / 2).toArray();
    assertClosed(
        Contour.mesh(
            FractionField.builder(Grid.of(new double[3], 1, 20, 9, 19))
                .set(0, 0, 0, 20, 9, 19, values)
                .build()));
  }

  /** Each edge, by its ends in single precision, is used once in each direction. */
  private static void assertClosed(Mesh mesh) {
    Set<List<List<Float>>> edges = new HashSet<>();
    for (int side = 0; side < 3 * mesh.triangleCount(); side++) {
      edges.add(
          List.of(
              single(mesh.corner(side / 3, side % 3)),
              single(mesh.corner(side / 3, (side + 1) % 3))));
    }
    assertThat(edges.size()).isEqualTo(3 * mesh.triangleCount()).isPositive();
    assertThat(edges.stream().filter(edge -> !edges.contains(List.of(edge.get(1), edge.get(0)))))
        .isEmpty();
  }

  private static List<Float> single(Vector3 point) {
    return List.of((float) point.x(), (float) point.y(), (float) point.z());
  }
}
