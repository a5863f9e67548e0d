package vvof.geometry;

import java.util.List;
import vvof.geometry.internal.clip.CellClipper;
import vvof.geometry.internal.clip.CellMesh;
import vvof.geometry.internal.clip.Joining;

/**
 * The fraction of a cell inside an implicit shape, as in López and Hernández, "VOFTools user
 * manual".
 *
 * <p>The cell is sliced into slabs, rows and boxes. In each box the surface crosses an edge where
 * the linear interpolant of the function is zero, chords join the crossings on each face, and
 * triangles join each loop of chords to the mean of its vertices.
 */
final class SubdividedFraction {
  private final CellMesh cell;
  private final ImplicitFunction.Values function;
  private final int divisions;
  private final Box bounds;
  private final CellClipper clipper = new CellClipper(Joining.AROUND_LOOP);
  private final CellMesh scratch = new CellMesh();
  private final CellMesh[] slices = {new CellMesh(), new CellMesh(), new CellMesh()};

  private SubdividedFraction(CellMesh cell, ImplicitFunction.Values function, int divisions) {
    this.cell = cell;
    this.function = function;
    this.divisions = divisions;
    this.bounds = cell.bounds();
  }

  static double of(
      CellMesh cell, ImplicitFunction.Values function, int divisions, double tolerance) {
    if (divisions < 1) {
      throw new IllegalArgumentException("the divisions must be at least 1, but are " + divisions);
    }
    if (!(tolerance >= 0)) {
      throw new IllegalArgumentException("the tolerance must be at least 0, but is " + tolerance);
    }
    return new SubdividedFraction(cell, function, divisions).fraction(tolerance * cell.size());
  }

  private double fraction(double margin) {
    double[] levels = levels(cell);
    int deepInside = 0;
    int farOutside = 0;
    for (int v = 0; v < cell.vertexCount; v++) {
      deepInside += levels[v] > margin ? 1 : 0;
      farOutside += levels[v] < -margin ? 1 : 0;
    }
    double volume = cell.volume();
    if (deepInside == cell.vertexCount || farOutside == cell.vertexCount || !(volume > 0)) {
      return deepInside == cell.vertexCount ? 1 : 0;
    }
    return Math.max(0, Math.min(1, volumeInside(cell, 0) / volume));
  }

  /** Slices a part along this axis and the later ones. */
  private double volumeInside(CellMesh part, int axis) {
    if (part.faceCount == 0) {
      return 0;
    }
    if (axis == (cell.planar ? 2 : 3)) {
      levels(part);
      clipper.clip(part, scratch);
      return scratch.volume() + bulges(scratch);
    }
    double sum = 0;
    for (int k = 0; k < divisions; k++) {
      clipper.cutAcross(part, axis, gridLine(axis, k), 1, scratch);
      clipper.cutAcross(scratch, axis, gridLine(axis, k + 1), -1, slices[axis]);
      sum += volumeInside(slices[axis], axis + 1);
    }
    return sum;
  }

  private double gridLine(int axis, int k) {
    return k == divisions ? bounds.max(axis) : bounds.min(axis) + bounds.size(axis) * k / divisions;
  }

  private double[] levels(CellMesh part) {
    double[] levels = clipper.levels(part);
    for (int v = 0; v < part.vertexCount; v++) {
      levels[v] = -function.at(part.xyz[3 * v], part.xyz[3 * v + 1], part.xyz[3 * v + 2]);
      if (!Double.isFinite(levels[v])) {
        throw new IllegalArgumentException("the function is not finite at " + part.vertex(v));
      }
    }
    return levels;
  }

  /** What moving the apex of each cut face, from its first vertex to its mean, adds. */
  private static double bulges(CellMesh part) {
    double sum = 0;
    for (List<Vector3> loop : part.loops(part.firstCutFace)) {
      sum += Loop.mean(loop).minus(loop.get(0)).dot(Loop.areaVector(loop)) / 3;
    }
    return sum;
  }
}
