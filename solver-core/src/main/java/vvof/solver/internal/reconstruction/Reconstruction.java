package vvof.solver.internal.reconstruction;

import java.util.Arrays;
import java.util.function.Supplier;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Neighborhood;
import vvof.solver.internal.fit.PlaneFit;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;
import vvof.solver.internal.wall.Angles;
import vvof.solver.internal.wall.Rims;
import vvof.solver.internal.wall.WallFit;

/**
 * Finds each interface cell's normal, and its curvature if asked. Height functions come first,
 * along the axis nearest to the normal and then along the others. Where they fail, the normal is
 * Youngs' and the curvature comes from a {@link SurfaceFit}.
 */
final class Reconstruction {
  /** Beside a wall, Youngs' normal may be far off, and the plane needs this many turns. */
  private static final int WALL_TURNS = 12;

  /** Keeps n_r / r finite on the axis, in cells. */
  private static final double LEAST_RADIUS = 0.1;

  /** No curvature exceeds that of a circle one cell across. */
  private static final double SHARPEST = 2;

  /** Heights are not tried along an axis with a smaller component of the normal. */
  private static final double LEAST_COMPONENT = 0.3;

  /** Beside a wall, face neighbours alone are too few to fix a plane. */
  private static final double EDGE_WEIGHT = 0.5;

  /** Heights that bend by more than this may hold a corner. */
  private static final double CORNER = 0.1;

  private static final int FITS_PER_CHUNK = 8;

  private final BandIndex cells;
  private final Band band;
  private final Workers workers;
  private final boolean plainYoungs;
  private final Kernel[] kernels;
  private final IntList unresolved = new IntList();

  private final Workers.Task findColumns = (worker, from, to) -> kernel(worker).columns(from, to);
  private final Workers.Task findNormals = (worker, from, to) -> kernel(worker).normals(from, to);
  private final Workers.Task findHeights = (worker, from, to) -> kernel(worker).heights(from, to);
  private final Workers.Task fitSurfaces = (worker, from, to) -> kernel(worker).fits(from, to);

  Reconstruction(BandIndex cells, Workers workers, Rims rims, Stencil stencil) {
    plainYoungs = stencil == Stencil.YOUNGS;
    this.cells = cells;
    this.workers = workers;
    band = cells.band;
    kernels = new Kernel[workers.count()];
    Arrays.setAll(kernels, worker -> new Kernel(rims, stencil));
  }

  void meetWallsAt(Supplier<Angles> angles) {
    for (Kernel kernel : kernels) {
      kernel.wall.meetWallsAt(angles.get());
    }
  }

  private Kernel kernel(int worker) {
    return kernels[worker];
  }

  /** Sets the normals alone, which is all that a prescribed flow needs. */
  void updateNormals() {
    cells.parting.update();
    workers.run(Band.FIRST, band.end, Band.CHUNK, findColumns);
    workers.run(Band.FIRST, band.end, Band.CHUNK, findNormals);
  }

  /** Sets normals, points and curvatures, and returns the number of cells that needed a fit. */
  int updateCurvatures() {
    cells.parting.update();
    workers.run(Band.FIRST, band.end, Band.CHUNK, findColumns);
    workers.run(Band.FIRST, band.end, Band.CHUNK, findHeights);
    unresolved.clear();
    for (Kernel kernel : kernels) {
      unresolved.addAll(kernel.failed);
      kernel.failed.clear();
    }
    unresolved.sort();

    for (Kernel kernel : kernels) {
      kernel.wall.fit.forgetPatches();
    }
    workers.run(0, unresolved.size(), FITS_PER_CHUNK, fitSurfaces);

    return unresolved.size();
  }

  /** One thread's tools. */
  private final class Kernel {
    final IntList failed = new IntList();
    final WallFit wall;
    private final HeightFunction heights;
    private final Neighborhood around;
    private final PlaneFit plane = new PlaneFit();
    private final double[] slope = new double[3];

    private int heightAxis;

    Kernel(Rims rims, Stencil stencil) {
      heights = new HeightFunction(cells, stencil);
      around = new Neighborhood(cells);
      wall = new WallFit(cells, rims);
    }

    void columns(int from, int to) {
      for (int cell = from; cell < to; cell++) {
        heights.columns.measure(cell);
      }
    }

    void normals(int from, int to) {
      for (int cell = from; cell < to; cell++) {
        if (plainYoungs) {
          useYoungs(cell);
        } else if (orient(cell, false)) {
          if (band.dimensions == 2 && heights.secondDifference > CORNER) {
            keepCorner(cell);
          }
        } else if (band.fraction[cell] < 1) {
          plane.refine(band, cell, around.values, 0, 1);
        }
      }
    }

    /**
     * Central differences round a corner off, and a fitted plane roughens a smooth bend; their mean
     * does little of either. In 3D the fit costs more than it gains.
     */
    private void keepCorner(int cell) {
      double[] n = band.normal;
      double x = n[3 * cell];
      double y = n[3 * cell + 1];
      around.load(band, cell);
      plane.refine(band, cell, around.values, 0, band.fraction[cell] < 1 ? 1 : 0);
      x += n[3 * cell];
      y += n[3 * cell + 1];
      double length = Math.sqrt(x * x + y * y);
      n[3 * cell] = x / length;
      n[3 * cell + 1] = y / length;
    }

    void heights(int from, int to) {
      for (int cell = from; cell < to; cell++) {
        band.hasHeights[cell] = orient(cell, true);
        if (band.hasHeights[cell]) {
          heights.blend(band, cell, heightAxis);
          finish(cell);
          if (plainYoungs) {
            useYoungs(cell);
          }
        } else {
          prepareFit(cell);
          heightAxis = band.dominantAxis(cell);
        }
        Partners.choose(cells, cell, heightAxis);
      }
    }

    private void useYoungs(int cell) {
      around.load(band, cell);
      YoungsNormal.set(band, cell, around.values);
    }

    private void prepareFit(int cell) {
      if (SmearedCurvature.set(band, cell, around.values)) {
        finish(cell);
        return;
      }
      failed.add(cell);
      for (int face = 0; face < 2 * band.dimensions; face++) {
        // Youngs' stencil takes a solid wall for a mirror.
        if (band.isNearSolid(cell, face) && band.fraction[cell] < 1) {
          plane.refine(band, cell, around.values, EDGE_WEIGHT, WALL_TURNS);
          return;
        }
      }
    }

    /** Sets the normal, and says whether it came from heights. */
    private boolean orient(int cell, boolean withCurvature) {
      int first = band.top[cell] >> 1;
      if (tryHeights(cell, first, (band.top[cell] & 1) == 1, withCurvature)) {

        return true;
      }
      useYoungs(cell);
      System.arraycopy(band.normal, 3 * cell, slope, 0, 3);
      slope[first] = 0;
      for (int axis = steepestAxis();
          Math.abs(slope[axis]) > LEAST_COMPONENT;
          axis = steepestAxis()) {
        if (tryHeights(cell, axis, slope[axis] > 0, withCurvature)) {
          return true;
        }
        slope[axis] = 0;
      }
      return false;
    }

    private int steepestAxis() {
      int axis = Math.abs(slope[1]) > Math.abs(slope[0]) ? 1 : 0;
      return Math.abs(slope[2]) > Math.abs(slope[axis]) ? 2 : axis;
    }

    private boolean tryHeights(int cell, int axis, boolean rising, boolean withCurvature) {
      heightAxis = axis;
      int up = rising ? 1 : -1;
      return withCurvature
          ? heights.curvature(band, cell, axis, up)
          : heights.normal(band, cell, axis, up);
    }

    void fits(int from, int to) {
      for (int n = from; n < to; n++) {
        int cell = unresolved.get(n);
        double curvature = wall.curvature(cell);
        // What is too small to fit is a speck or a pinhole about one cell across.
        band.curvature[cell] =
            Double.isNaN(curvature) ? Math.copySign(SHARPEST, 0.5 - meanAround(cell)) : curvature;
        band.bending[cell] = wall.fit.quadric.bending();
        System.arraycopy(wall.fit.origin, 0, band.point, 3 * cell, 3);

        finish(cell);
      }
    }

    private double meanAround(int cell) {
      double sum = 0;
      for (int face = 0; face < 2 * band.dimensions; face++) {
        sum += band.fractionAcross(cell, face);
      }
      return sum / (2 * band.dimensions);
    }

    /** Adds the curvature about the axis, n_r / r, and caps the sum. */
    private void finish(int cell) {
      double curvature = band.curvature[cell];
      if (band.domain.isAxisymmetric()) {
        double hoop =
            band.normal[3 * cell]
                / Math.max(band.domain.metric(band.position(cell, 0)), LEAST_RADIUS);
        curvature += hoop;
        band.bending[cell] += hoop * hoop;
      }
      band.curvature[cell] = Math.max(-SHARPEST, Math.min(curvature, SHARPEST));
    }
  }
}
