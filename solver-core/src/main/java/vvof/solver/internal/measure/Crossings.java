package vvof.solver.internal.measure;

import java.util.ArrayList;
import java.util.List;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Planes;
import vvof.solver.internal.fit.SurfaceFit;
import vvof.solver.internal.grid.Domain;

/** Finds where the surface crosses a segment: roughly from the planes, then on a local fit. */
public final class Crossings {
  /** A line along a wall counts as inside the box, to within this many cells. */
  private static final double MARGIN = 1e-6;

  /** Newton's method starts within a cell, and has converged by then. */
  private static final int ITERATIONS = 5;

  /** The segment is searched in steps of this many cells. */
  private static final double STRIDE = 0.25;

  private final BandIndex cells;
  private final Band band;
  private final SurfaceFit fit;
  private final double[] start = new double[3];
  private final double[] direction = new double[3];

  private Crossings(BandIndex cells) {
    this.cells = cells;
    band = cells.band;
    fit = new SurfaceFit(cells, SurfaceFit.NARROW);
  }

  public static List<Vector3> find(BandIndex cells, Vector3 from, Vector3 to) {
    if (!from.isFinite() || !to.isFinite() || from.minus(to).length() == 0) {
      throw new IllegalArgumentException("a probe needs two different, finite end points");
    }
    return new Crossings(cells).search(from, to);
  }

  private List<Vector3> search(Vector3 from, Vector3 to) {
    Domain domain = band.domain;
    Vector3 unit = to.minus(from).normalized();
    double first = 0;
    double last = to.minus(from).length() / domain.spacing();
    for (int axis = 0; axis < band.dimensions; axis++) {
      start[axis] = (component(from, axis) - domain.origin(axis)) / domain.spacing();
      direction[axis] = component(unit, axis);

      double enter = (-MARGIN - start[axis]) / direction[axis];
      double leave = (domain.cells(axis) + MARGIN - start[axis]) / direction[axis];
      first = Math.max(first, Math.min(enter, leave));
      last = Math.min(last, Math.max(enter, leave));
    }
    List<Double> found = new ArrayList<>();
    int steps = last > first ? (int) Math.ceil((last - first) / STRIDE) : 0;
    for (int n = 0; n < steps; n++) {
      double before = first + (last - first) * n / steps;
      double after = first + (last - first) * (n + 1) / steps;
      if (isInside(before) != isInside(after)) {
        int cell = Math.max(entry(before), entry(after));
        double distance = refine(cell, 0.5 * (before + after));
        // The planes do not join, so a line that grazes them can leave and enter at one place.
        if (!found.isEmpty() && Math.abs(distance - found.get(found.size() - 1)) < STRIDE) {
          found.remove(found.size() - 1);
        } else {
          found.add(distance);
        }
      }
    }
    return found.stream()
        .map(distance -> from.plus(unit.times(distance * domain.spacing())))
        .toList();
  }

  private static double component(Vector3 vector, int axis) {
    return axis == 0 ? vector.x() : axis == 1 ? vector.y() : vector.z();
  }

  private int index(double distance, int axis) {
    int index = (int) Math.floor(start[axis] + distance * direction[axis]);
    return Math.max(0, Math.min(index, band.domain.cells(axis) - 1));
  }

  private int entry(double distance) {
    return cells.entry(index(distance, 0), index(distance, 1), index(distance, 2));
  }

  /** A coordinate of a point of the line, from the centre of a cell. */
  private double relative(int cell, double distance, int axis) {
    return axis < band.dimensions
        ? start[axis] + distance * direction[axis] - band.index[3 * cell + axis] - 0.5
        : 0;
  }

  private boolean isInside(double distance) {
    int cell = entry(distance);
    if (cell < Band.FIRST || band.fraction[cell] == 1) {
      return band.fraction[cell] == 1;
    }
    double height = 0;
    for (int axis = 0; axis < 3; axis++) {
      height += band.normal[3 * cell + axis] * relative(cell, distance, axis);
    }
    return height < Planes.offset(band, cell, band.fraction[cell]);
  }

  private double refine(int cell, double guess) {
    if (cell < Band.FIRST) {
      return guess;
    }
    fit.solve(cell);
    double[] point = new double[3];
    double[] gradient = new double[3];
    double distance = guess;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      for (int axis = 0; axis < 3; axis++) {
        point[axis] = relative(cell, distance, axis) - fit.origin[axis];
      }
      double value = fit.quadric.evaluate(point, gradient);
      distance -=
          value
              / (gradient[0] * direction[0]
                  + gradient[1] * direction[1]
                  + gradient[2] * direction[2]);
    }
    return Math.abs(distance - guess) < 1 ? distance : guess;
  }
}
