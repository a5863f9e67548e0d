package vvof.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static vvof.geometry.PolyhedronBuilder.outline;
import static vvof.geometry.PolyhedronBuilder.rectangle;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;

class CellTest {
  private static final Offset<Double> ROUNDING = within(1e-14);
  private static final Cell SQUARE = StandardCell.SQUARE.cell();
  private static final Cell CUBE = StandardCell.CUBE.cell();
  private static final Vector3 DOWN = new Vector3(0, 0, -1);

  @Test
  void theExampleInTheDocs() {
    Cell cube = Cell.box(new Box(0, 0, 0, 1, 1, 1));
    Plane plane = cube.placePlane(new Vector3(0, -1, 0), 0.25);
    Cut cut = cube.cut(plane);
    assertThat(cut.cell().volume()).isCloseTo(0.25, ROUNDING);
    assertThat(cut.section().distanceTo(new Vector3(0, 1, 0))).isCloseTo(0.75, ROUNDING);

    CellWorkspace workspace = new CellWorkspace();
    double c = workspace.load(cube).placePlane(0, 0, -1, 0.5);
    assertThat(workspace.cut(0, 0, -1, c).cut(1, 0, 0, -0.9).volume()).isCloseTo(0.05, ROUNDING);
    assertThat(workspace.centroid(0)).isCloseTo(0.95, ROUNDING);
    assertThat(workspace.placePlane(0, 0, -1, 0.5)).isCloseTo(0.25, ROUNDING);
  }

  @Test
  void cutsThatOtherToolsGotWrong() {
    Vector3 diagonal = new Vector3(-1, -1, -1);
    Cell corner = CUBE.cut(new Plane(diagonal, 1)).cell();
    assertThat(corner.volume()).isCloseTo(1.0 / 6, ROUNDING);
    assertThat(corner.vertices()).hasSize(4);
    assertThat(corner.faces()).hasSize(4);
    assertThat(corner.centroid().minus(new Vector3(0.25, 0.25, 0.25)).length())
        .isCloseTo(0, ROUNDING);
    assertThat(CUBE.cut(new Plane(DOWN, 1e-16)).cell().volume()).isCloseTo(1e-16, within(1e-30));
    assertThat(CUBE.volumeInside(new Plane(DOWN, 1e-16))).isCloseTo(1e-16, within(1e-30));
    assertThat(CUBE.placePlane(DOWN, 1e-16).constant()).isCloseTo(1e-16, within(1e-30));
    Plane plane = new Plane(diagonal, 0.5);
    assertThat(CUBE.cut(plane).cell().volume()).isCloseTo(1.0 / 48, ROUNDING);
    assertThat(CUBE.cut(plane.flipped()).cell().volume()).isCloseTo(47.0 / 48, ROUNDING);
    assertThat(CUBE.placePlane(new Vector3(1, 0, 0), 0.3).constant()).isCloseTo(-0.7, ROUNDING);
    assertThat(CUBE.placePlane(new Vector3(0, 1, 1), 0.5).constant()).isCloseTo(-1, ROUNDING);
    assertThat(SQUARE.placePlane(new Vector3(-0.6, -0.8), 0).constant()).isZero();
  }

  @Test
  void aNormalMayHaveAnyLength() {
    for (double length : new double[] {1e-200, 3, 1e200}) {
      Plane plane = CUBE.placePlane(new Vector3(-length, -length, -length), 1.0 / 48);
      assertThat(plane.constant() / length).isCloseTo(0.5, ROUNDING);
      assertThat(CUBE.volumeInside(plane)).isCloseTo(1.0 / 48, ROUNDING);
      assertThat(CUBE.cut(plane).cell().volume()).isCloseTo(1.0 / 48, ROUNDING);
    }
  }

  @Test
  void theTrisectionIsExactToRounding() {
    for (int k = -1000; k <= 1000; k++) {
      assertThat(Cubic.cosineOfThird(k / 1000.0))
          .isCloseTo(Math.cos(Math.acos(k / 1000.0) / 3), within(1e-15));
    }
  }

  @Test
  void distancesRespectHolesAndGaps() {
    Vector3 center = new Vector3(0.5, 0.5, 0.5);
    Section ring = StandardCell.HOLLOW_CUBE.cell().cut(new Plane(DOWN, 0.5)).section();
    assertThat(ring.area()).isCloseTo(0.75, ROUNDING);
    assertThat(ring.distanceTo(center)).isCloseTo(0.25, ROUNDING);
    assertThat(ring.distanceTo(new Vector3(0.1, 0.5, 2.5))).isCloseTo(2, ROUNDING);
    // Along the drill the section is two strips, though its loops run across the gap and back.
    Plane across = new Plane(new Vector3(0, -1, 0), 0.5);
    Section strips = StandardCell.DRILLED_CUBE.cell().cut(across).section();
    assertThat(strips.distanceTo(new Vector3(0.5, 0.5, 1))).isCloseTo(0.25, ROUNDING);
    Section segments =
        StandardCell.MULTI_SQUARE.cell().cut(new Plane(new Vector3(0, -1), 0.3)).section();
    assertThat(segments.faces()).hasSize(2);
    assertThat(segments.distanceTo(new Vector3(0.35, 0.3))).isCloseTo(0.1, ROUNDING);
    Section dart = Section.of(outline(0, 0, 2, 0, 2, 2, 1, 1, 0, 2).toArray(Vector3[]::new));
    assertThat(dart.distanceTo(new Vector3(1, 2, 1))).isCloseTo(Math.sqrt(1.5), ROUNDING);
    assertThat(Section.of(new Vector3(0, 0), new Vector3(2, 0)).distanceTo(new Vector3(5, 4)))
        .isEqualTo(5);
  }

  @Test
  void aPlaneThatTouchesHasADistanceAndOneThatMissesHasNone() {
    Vector3 point = new Vector3(0.5, 0.5, -1);
    for (double fraction : new double[] {0, 1}) {
      double sign = 2 * fraction - 1;
      List<Double> distances = new ArrayList<>();
      for (Vector3 normal :
          List.of(new Vector3(0, 0, 1), new Vector3(0, 1, 1), new Vector3(1, 1, 1))) {
        distances.add(
            CUBE.cut(CUBE.placePlane(normal.times(sign), fraction)).section().distanceTo(point));
      }
      assertThat(distances).containsExactly(1.0, Math.sqrt(1.25), Math.sqrt(1.5));
    }
    Cut none = CUBE.cut(new Plane(DOWN, -1));
    assertThat(none.section().distanceTo(point)).isInfinite();
    assertThat(none.cell().cut(new Plane(DOWN, 1)).cell().isEmpty()).isTrue();
    assertThat(none.cell().volumeInside(new Plane(DOWN, 1))).isZero();
    assertThatIllegalStateException().isThrownBy(none.cell()::centroid);
  }

  @Test
  void thereIsNoLimitOnVertices() {
    int teeth = 2000;
    List<Vector3> comb = outline(teeth, -1, teeth, 0);
    for (int k = teeth; k > 0; k--) {
      comb.addAll(outline(k - 0.5, 1, k - 1, 0));
    }
    comb.add(new Vector3(0, -1));
    for (Cell cell :
        List.of(Cell.polygon(List.of(comb)), new PolyhedronBuilder().prism(comb, 0, 1).toCell())) {
      Cut tips = cell.cut(cell.placePlane(new Vector3(0, 1), 1.0 / 12));
      assertThat(tips.cell().volume()).isCloseTo(teeth / 8.0, withinPercentage(1e-8));
      assertThat(tips.section().faces()).hasSize(teeth);
    }
  }

  @Test
  void cellsShareAWarpedFaceWithNoGap() {
    Vector3 corner = new Vector3(1, 1, 1);
    Cell below = CUBE.transformed(p -> p.equals(corner) ? new Vector3(1, 1, 1.4) : p);
    Cell above =
        Cell.box(new Box(0, 0, 1, 1, 1, 2))
            .transformed(p -> p.equals(corner) ? new Vector3(1, 1, 1.4) : p);
    assertThat(below.volume()).isCloseTo(1.1, ROUNDING);
    assertThat(above.volume()).isCloseTo(0.9, ROUNDING);
    assertThat(below.cut(below.placePlane(DOWN, 0.97)).cell().volume())
        .isCloseTo(0.97 * 1.1, ROUNDING);
  }

  @Test
  void aCellWoundBackwardsThroughoutIsTurnedRound() {
    assertThat(SQUARE.transformed(p -> new Vector3(-p.x(), p.y())).volume()).isEqualTo(1);
    assertThat(StandardCell.HOLLOW_CUBE.cell().transformed(p -> p.times(-1)).volume())
        .isEqualTo(0.875);
  }

  @Test
  void faultyCellsAreRefused() {
    List<Vector3> square = rectangle(0, 0, 1, 1);
    List<Vector3> backwards = Loop.reversed(rectangle(2, 0, 2.5, 1));
    Vector3 apex = new Vector3(0, 0, 1);
    refused("is open", () -> new PolyhedronBuilder().tent(square, apex).toCell());
    refused(
        "inconsistently wound",
        () -> new PolyhedronBuilder().tent(square, apex).face(square).toCell());
    refused(
        "inside out",
        () -> new PolyhedronBuilder().prism(square, 0, 1).prism(backwards, 0, 1).toCell());
    refused("runs backwards", () -> Cell.polygon(List.of(square, backwards)));
    refused("crosses itself", () -> Cell.polygon(List.of(outline(0, 0, 2, 0, 0, 1, 1, 1))));
    refused("no area", () -> Cell.polygon(List.of(outline(0, 0, 1, 1, 2, 2))));
    refused("z = 0", () -> Cell.polygon(square.get(0), square.get(1), apex));
    refused("finite", () -> CUBE.transformed(p -> p.times(Double.NaN)));
    refused("no vertex 4", () -> Cell.polyhedron(square, new int[] {0, 1, 4}));
    refused("not be zero", () -> SQUARE.placePlane(DOWN, 0.5));
    refused("[0, 1]", () -> CUBE.placePlane(DOWN, Double.NaN));
  }

  private static void refused(String message, Runnable call) {
    assertThatIllegalArgumentException().isThrownBy(call::run).withMessageContaining(message);
  }

  @Test
  void aWorkspaceStopsAllocating() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    CellWorkspace workspace = new CellWorkspace();
    Cell[] cells = {StandardCell.STELLATED_HEXAGON.cell(), StandardCell.ZIGZAG_PRISM.cell()};
    long bytes = 0;
    for (int pass = 0; pass < 2; pass++) {
      bytes = -threads.getCurrentThreadAllocatedBytes();
      for (int k = 0; k < 1000; k++) {
        workspace.load(cells[k % 2]).cut(0.1, 1, 0.2, -0.5);
        double c = workspace.placePlane(Math.cos(k), Math.sin(k), 0.3, 0.4);
        workspace.cut(Math.cos(k), Math.sin(k), 0.3, c).centroid(0);
      }
      bytes += threads.getCurrentThreadAllocatedBytes();
    }
    assertThat(bytes).as("bytes in 1000 rounds").isLessThan(8000);
  }
}
