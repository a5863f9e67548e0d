package vvof.geometry.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vvof.geometry.Box;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.UnitCube;
import vvof.geometry.Vector3;

class MeshShapeTest {
  private static final int CELLS = 8;
  private static final int[] CUBE = {
    0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 2, 3, 0, 3, 1, 4, 5,
    7, 4, 7, 6
  };

  @Test
  void aTetrahedronGivesEachCellTheCutOfItsSlopingFace() {
    Random random = new Random(1);
    for (int trial = 0; trial < 20; trial++) {
      // Three faces lie outside the grid, and so does the apex above it.
      double a = 5 + 20 * random.nextDouble();
      double b = 5 + 20 * random.nextDouble();
      double c = 5 + 20 * random.nextDouble();
      Mesh mesh =
          new Mesh(
              new double[] {-1, -1, -1, a - 1, -1, -1, -1, b - 1, -1, -1, -1, c - 1},
              new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});
      MeshShape shape = onGrid(mesh, 0);
      for (int n = 0; n < 300; n++) {
        double side = n % 2 == 0 ? 1 : 0.05 + 2 * random.nextDouble();
        double[] low =
            random.doubles(3, 0, CELLS - side).map(x -> side == 1 ? Math.rint(x) : x).toArray();
        double level =
            (low[0] + side / 2 + 1) / a + (low[1] + side / 2 + 1) / b + (low[2] + side / 2 + 1) / c;
        assertThat(shape.fraction(cube(low[0], low[1], low[2], side)))
            .isCloseTo(UnitCube.fraction(side / a, side / b, side / c, 1 - level), within(1e-11));
      }
    }
  }

  @Test
  void thinPartsGridPlanesAndFarBodiesKeepTheirVolume() {
    assertThat(volume(box(1, 1, 2.3, 6.5, 7, 2.301), 0)).isCloseTo(5.5 * 6 * 0.001, within(1e-12));
    assertThat(volume(box(0, 2, 0, 8, 5, 8), 0)).isEqualTo(8 * 3 * 8);
    double far = 1e9;
    Mesh distant = box(far + 1.25, far + 1, far + 2.5, far + 6, far + 7.5, far + 3);
    assertThat(volume(distant, far)).isCloseTo(4.75 * 6.5 * 0.5, within(1e-12));
  }

  @Test
  void facesMayPointAnyWay() {
    Random random = new Random(2);
    for (int trial = 0; trial < 20; trial++) {
      Mesh mesh = join(box(1, 1, 1, 3.5, 3, 3), box(3.7, 1, 1, 6.7, 3, 3));
      assertThat(volume(turned(mesh, triangle -> random.nextBoolean()), 0))
          .isCloseTo(22, within(1e-12));
    }
  }

  @Test
  void aCavityStaysOneInsideOutToo() {
    Mesh hollow =
        join(box(1, 1, 1, 7, 7, 7), turned(box(1.5, 1.5, 1.5, 4.5, 4.5, 4.5), triangle -> true));
    assertThat(volume(hollow, 0)).isCloseTo(216 - 27, within(1e-11));
    assertThat(volume(turned(hollow, triangle -> true), 0)).isCloseTo(216 - 27, within(1e-11));
  }

  @Test
  void bodiesMayTouch() {
    Mesh mesh = join(join(box(1, 1, 1, 2.5, 3, 3), box(2.5, 1, 1, 4, 3, 3)), box(4, 3, 1, 5, 4, 3));
    assertThat(volume(mesh, 0)).isCloseTo(14, within(1e-12));
  }

  @Test
  void tJunctionsAndRoundedSeamsAreClosed() {
    Mesh cube = box(1, 1, 1, 3, 3, 3);
    double[] more =
        DoubleStream.concat(
                Arrays.stream(cube.coordinates), DoubleStream.of(1, 1, 2, 1, 3, 3 + 1e-13))
            .toArray();
    // The first triangle is split at the middle of an edge, and has its own copy of a corner.
    int[] corners =
        IntStream.concat(IntStream.of(0, 8, 9, 8, 4, 9), Arrays.stream(CUBE).skip(3)).toArray();
    assertThat(volume(new Mesh(more, corners), 0)).isCloseTo(8, within(1e-11));
  }

  @Test
  void faultsAreLocated() {
    Mesh open = new Mesh(box(1, 1, 1, 3, 3, 30.5).coordinates, Arrays.copyOf(CUBE, 30));
    assertThatThrownBy(open::closed)
        .hasMessageContaining("gap at the edge from (3, 1, 30.5) to (1, 1, 30.5)");
    assertThat(onGrid(join(box(1, 1, 1, 4, 4, 4), box(2.5, 2.5, 2.5, 6, 6, 6)), 0).selfOverlap())
        .contains("(2.5, 2.5, 2.5)");
  }

  @Test
  void aMeshCombinesWithOtherShapes() {
    Shape left = onGrid(box(0, 0, 0, 2.5, 8, 8), 0);
    Shape right = Shapes.box(new Vector3(2.5, 0, 0), new Vector3(8, 8, 8));
    assertThat(left.add(right).fraction(cube(2, 3, 3, 1))).isEqualTo(1);
  }

  private static double volume(Mesh mesh, double origin) {
    MeshShape shape = onGrid(mesh, origin);
    assertThat(shape.selfOverlap()).isEmpty();
    double sum = 0;
    for (int n = 0; n < CELLS * CELLS * CELLS; n++) {
      Box cell =
          cube(origin + n % CELLS, origin + n / CELLS % CELLS, origin + n / CELLS / CELLS, 1);
      sum +=
          switch (shape.overlap(cell)) {
            case INSIDE -> 1;
            case OUTSIDE -> 0;
            case PARTIAL -> shape.fraction(cell);
          };
    }
    return sum;
  }

  private static MeshShape onGrid(Mesh mesh, double origin) {
    return new MeshShape(
        mesh.closed(), new double[] {origin, origin, origin}, 1, new int[] {CELLS, CELLS, CELLS});
  }

  private static Box cube(double x, double y, double z, double side) {
    return new Box(x, y, z, x + side, y + side, z + side);
  }

  private static Mesh box(double... ends) {
    double[] coordinates = new double[24];
    Arrays.setAll(coordinates, n -> ends[n % 3 + 3 * ((n / 3 >> n % 3) & 1)]);
    return new Mesh(coordinates, CUBE);
  }

  private static Mesh join(Mesh a, Mesh b) {
    return new Mesh(
        DoubleStream.concat(Arrays.stream(a.coordinates), Arrays.stream(b.coordinates)).toArray(),
        IntStream.concat(
                Arrays.stream(a.corners), Arrays.stream(b.corners).map(n -> n + a.vertexCount()))
            .toArray());
  }

  private static Mesh turned(Mesh mesh, IntPredicate chosen) {
    int[] corners = mesh.corners.clone();
    for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
      if (chosen.test(triangle)) {
        corners[3 * triangle] = mesh.vertexAt(triangle, 1);
        corners[3 * triangle + 1] = mesh.vertexAt(triangle, 0);
      }
    }
    return new Mesh(mesh.coordinates, corners);
  }
}
