package vvof.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every built-in cell, at four scales and places, under the planes that break cutting codes. */
class CellPropertiesTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 12);
  private static final double[] FRACTIONS = {0, 1e-300, 1e-15, 1e-9, 0.25, 0.5, 1 - 1e-15, 1};

  private final Random random = new Random(1);
  private final CellWorkspace workspace = new CellWorkspace();

  private record Variant(Cell cell, double tolerance) {}

  private static List<Variant> variants(StandardCell standard) {
    Cell cell = standard.cell();
    Vector3 away = new Vector3(1, -0.7, cell.dimension() == 2 ? 0 : 0.9).times(1e6 * size(cell));
    return List.of(
        new Variant(cell, 1e-12),
        new Variant(cell.transformed(p -> p.times(1e-9)), 1e-12),
        new Variant(cell.transformed(p -> p.times(1e9)), 1e-12),
        new Variant(cell.transformed(p -> p.plus(away)), 1e-8));
  }

  private static double size(Cell cell) {
    return cell.simplices().size;
  }

  private Vector3 direction(Cell cell) {
    double z = cell.dimension() == 2 ? 0 : random.nextGaussian();
    return new Vector3(random.nextGaussian(), random.nextGaussian(), z).normalized();
  }

  /** Planes at random, through a vertex, along an edge, along a face, and almost along one. */
  private List<Plane> planes(Cell cell, int rounds) {
    List<List<Vector3>> faces = cell.simplices().mesh.loops(0);
    List<Plane> planes = new ArrayList<>();
    for (int round = 0; round < rounds; round++) {
      List<Vector3> face = faces.get(random.nextInt(faces.size()));
      int corner = random.nextInt(face.size());
      Vector3 vertex = face.get(corner);
      Vector3 edge = Loop.after(face, corner).minus(vertex);
      boolean planar = cell.dimension() == 2;
      Vector3 alongEdge = edge.cross(planar ? new Vector3(0, 0, 1) : direction(cell)).normalized();
      Vector3 alongFace = planar ? alongEdge : Loop.areaVector(face).normalized();
      Vector3 tilt = direction(cell).times(Math.pow(10, -4 - random.nextInt(14)));
      int axis = random.nextInt(cell.dimension());
      Vector3 alongAxis = new Vector3(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
      planes.add(Plane.through(cell.centroid(), direction(cell)));
      for (Vector3 normal :
          List.of(direction(cell), alongEdge, alongFace, alongFace.plus(tilt), alongAxis)) {
        planes.add(Plane.through(vertex, normal));
      }
    }
    return planes;
  }

  private double cutFraction(Cell cell, Plane plane) {
    Vector3 n = plane.normal();
    return workspace.load(cell).cut(n.x(), n.y(), n.z(), plane.constant()).volume() / cell.volume();
  }

  @ParameterizedTest
  @EnumSource
  void theTwoSidesSumToTheWhole(StandardCell standard) {
    for (Variant variant : variants(standard)) {
      Cell cell = variant.cell();
      for (Plane plane : planes(cell, ROUNDS)) {
        double kept = cutFraction(cell, plane);
        assertThat(kept + cutFraction(cell, plane.flipped()))
            .as("%s", plane)
            .isCloseTo(1, within(variant.tolerance()));
        assertThat(cell.volumeInside(plane) / cell.volume())
            .as("%s", plane)
            .isCloseTo(kept, within(variant.tolerance()));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void placingThenCuttingReturnsTheVolume(StandardCell standard) {
    for (Variant variant : variants(standard)) {
      Cell cell = variant.cell();
      for (Plane plane : planes(cell, ROUNDS)) {
        // The second fraction puts the answer on a vertex, an edge or a face.
        List<Double> fractions =
            new ArrayList<>(List.of(random.nextDouble(), Math.min(1, cutFraction(cell, plane))));
        for (double fraction : FRACTIONS) {
          fractions.add(fraction);
        }
        for (double fraction : fractions) {
          Plane placed = cell.placePlane(plane.normal(), fraction);
          assertThat(cutFraction(cell, placed))
              .as("%s", placed)
              .isCloseTo(fraction, within(variant.tolerance()));
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aCutCellIsValidAndCanBeCutAgain(StandardCell standard) {
    for (Variant variant : variants(standard)) {
      Cell cell = variant.cell();
      double tolerance = variant.tolerance();
      for (Plane plane : planes(cell, 1 + ROUNDS / 12)) {
        Cut cut = cell.cut(plane);
        Cell kept = cut.cell();
        Cell rest = cell.cut(plane.flipped()).cell();
        assertThat(moment(kept, cell).plus(moment(rest, cell)).length()).isLessThan(tolerance);
        assertThat(cut.section().distanceTo(cell.centroid()))
            .isFinite()
            .isGreaterThan(
                Math.abs(plane.signedDistanceTo(cell.centroid())) - tolerance * size(cell));
        if (kept.volume() < 1e-3 * cell.volume()) {
          continue;
        }
        // This goes through the checks that a user's cell gets.
        assertThat(kept.transformed(p -> p).volume())
            .isCloseTo(kept.volume(), within(tolerance * cell.volume()));
        assertThat(kept.cut(plane).cell().volume())
            .isCloseTo(kept.volume(), within(tolerance * cell.volume()));
        Plane second = kept.placePlane(direction(cell), 0.3);
        assertThat(kept.cut(second).cell().volume())
            .isCloseTo(0.3 * kept.volume(), within(tolerance * cell.volume()));
        assertThat(cell.cut(second).cell().volumeInside(plane))
            .isCloseTo(0.3 * kept.volume(), within(tolerance * cell.volume()));
      }
    }
  }

  /** The first moment of a part about the centroid of the whole, with no dimension. */
  private static Vector3 moment(Cell part, Cell whole) {
    return part.isEmpty()
        ? new Vector3(0, 0, 0)
        : part.centroid()
            .minus(whole.centroid())
            .times(part.volume() / whole.volume() / size(whole));
  }

  @ParameterizedTest
  @EnumSource
  void theSectionIsTheRateOfChangeOfTheVolume(StandardCell standard) {
    Cell cell = standard.cell();
    Plane plane = cell.placePlane(direction(cell), 0.4);
    double step = 1e-6;
    double change =
        cell.volumeInside(new Plane(plane.normal(), plane.constant() + step))
            - cell.volumeInside(new Plane(plane.normal(), plane.constant() - step));
    assertThat(cell.cut(plane).section().area()).isCloseTo(change / (2 * step), within(1e-7));
  }

  @ParameterizedTest
  @EnumSource
  void theConvexPolygonsCoverTheCutCell(StandardCell standard) {
    Cell cell = standard.cell();
    for (Plane plane : planes(cell, 1)) {
      Cell kept = cell.cut(plane).cell();
      double volume = 0;
      for (List<Vector3> polygon : kept.convexPolygons()) {
        Vector3 area = Loop.areaVector(polygon);
        volume += cell.dimension() == 2 ? area.length() : area.dot(polygon.get(0)) / 3;
      }
      assertThat(volume).isCloseTo(kept.volume(), within(1e-10 * cell.volume()));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQUARE", "CUBE"})
  void theBoxRelationsAgreeWithTheGeneralCell(StandardCell standard) {
    for (Variant variant : variants(standard)) {
      Cell cell = variant.cell().transformed(p -> new Vector3(2 * p.x(), 0.5 * p.y(), p.z()));
      Box box = cell.bounds();
      for (Plane plane : planes(cell, ROUNDS)) {
        assertThat(box.volumeInside(plane) / box.volume())
            .isCloseTo(cutFraction(cell, plane), within(variant.tolerance()));
        for (double fraction : FRACTIONS) {
          assertThat(cutFraction(cell, box.placePlane(plane.normal(), fraction)))
              .isCloseTo(fraction, within(variant.tolerance()));
        }
      }
    }
  }
}
