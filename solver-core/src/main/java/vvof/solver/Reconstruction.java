package vvof.solver;

import java.util.Arrays;

/**
 * Finds each interface cell's normal, and its curvature if asked. Height functions come first,
 * along the axis nearest to the normal and then along the others. Where they fail, the normal is
 * Youngs' and the curvature comes from a {@link SurfaceFit}.
 */
final class Reconstruction {
  /** No curvature exceeds that of a circle one cell across. */
  private static final double SHARPEST = 2;

  /** Heights are not tried along an axis with a smaller component of the normal. */
  private static final double LEAST_COMPONENT = 0.3;

  private static final int FITS_PER_CHUNK = 8;

  private final BandIndex cells;
  private final Band band;
  private final Workers workers;
  private final Kernel[] kernels;
  private final IntList unresolved = new IntList();

  private final Workers.Task findNormals = (worker, from, to) -> kernel(worker).normals(from, to);
  private final Workers.Task findHeights = (worker, from, to) -> kernel(worker).heights(from, to);
  private final Workers.Task fitSurfaces = (worker, from, to) -> kernel(worker).fits(from, to);

  Reconstruction(BandIndex cells, Workers workers) {
    this.cells = cells;
    this.workers = workers;
    band = cells.band;
    kernels = new Kernel[workers.count()];
    Arrays.setAll(kernels, worker -> new Kernel(cells));
  }

  private Kernel kernel(int worker) {
    return kernels[worker];
  }

  /** Sets the normals of the partly filled cells, which is all that a sweep needs. */
  void updateNormals() {
    workers.run(Band.FIRST, band.end, Band.CHUNK, findNormals);
  }

  /** Sets normals, points and curvatures, and returns the number of cells that needed a fit. */
  int updateCurvatures() {
    workers.run(Band.FIRST, band.end, Band.CHUNK, findHeights);
    unresolved.clear();
    for (Kernel kernel : kernels) {
      unresolved.addAll(kernel.failed);
      kernel.failed.clear();
    }
    unresolved.sort();

    for (Kernel kernel : kernels) {
      kernel.fit.forgetPatches();
    }
    workers.run(0, unresolved.size(), FITS_PER_CHUNK, fitSurfaces);

    return unresolved.size();
  }

  /** One thread's tools. */
  private final class Kernel {
    final IntList failed = new IntList();
    final SurfaceFit fit;
    private final HeightFunction heights;
    private final Neighborhood around;
    private final PlaneFit plane = new PlaneFit();
    private final double[] slope = new double[3];

    private int heightAxis;

    Kernel(BandIndex cells) {
      heights = new HeightFunction(cells.tiles);
      around = new Neighborhood(cells.tiles);
      fit = new SurfaceFit(cells);
    }

    void normals(int from, int to) {
      for (int cell = from; cell < to; cell++) {
        if (band.fraction[cell] > 0 && band.fraction[cell] < 1 && !orient(cell, false)) {
          plane.refine(band, cell, around.values, 1);
        }
      }
    }

    void heights(int from, int to) {
      for (int cell = from; cell < to; cell++) {
        if (orient(cell, true)) {
          heights.blend(band, cell, heightAxis);
          finish(cell);
          Partners.choose(cells, cell, heightAxis);
        } else {
          failed.add(cell);
          Partners.choose(cells, cell, band.dominantAxis(cell));
        }
      }
    }

    /** Sets the normal, and says whether it came from heights. */
    private boolean orient(int cell, boolean withCurvature) {
      for (int axis = 0; axis < band.dimensions; axis++) {
        slope[axis] = across(cell, 2 * axis) - across(cell, 2 * axis + 1);
      }
      int first = steepestAxis();
      if (tryHeights(cell, first, withCurvature)) {
        return true;
      }
      around.load(band, cell);
      YoungsNormal.set(band, cell, around.values);
      System.arraycopy(band.normal, 3 * cell, slope, 0, 3);
      slope[first] = 0;
      for (int axis = steepestAxis();
          Math.abs(slope[axis]) > LEAST_COMPONENT;
          axis = steepestAxis()) {
        if (tryHeights(cell, axis, withCurvature)) {
          return true;
        }
        slope[axis] = 0;
      }
      return false;
    }

    private double across(int cell, int face) {
      int other = band.neighbor[6 * cell + face];
      return band.fraction[other == Band.WALL || other == Band.SOLID ? cell : other];
    }

    private int steepestAxis() {
      int axis = Math.abs(slope[1]) > Math.abs(slope[0]) ? 1 : 0;
      return Math.abs(slope[2]) > Math.abs(slope[axis]) ? 2 : axis;
    }

    private boolean tryHeights(int cell, int axis, boolean withCurvature) {
      heightAxis = axis;
      int up = slope[axis] > 0 ? 1 : -1;
      return withCurvature
          ? heights.curvature(band, cell, axis, up)
          : heights.normal(band, cell, axis, up);
    }

    void fits(int from, int to) {
      for (int n = from; n < to; n++) {
        int cell = unresolved.get(n);
        fit.gather(cell);
        fit.quadric.solve();
        System.arraycopy(fit.origin, 0, band.point, 3 * cell, 3);

        band.curvature[cell] = fit.quadric.curvature();
        band.bending[cell] = fit.quadric.bending();
        if (fit.support < 0.05) {
          // Too little surface to fit: a speck or a pinhole about one cell across.
          band.curvature[cell] = Math.copySign(SHARPEST, 0.5 - meanAround(cell));
        }
        finish(cell);
      }
    }

    private double meanAround(int cell) {
      double sum = 0;
      for (int face = 0; face < 2 * band.dimensions; face++) {
        sum += across(cell, face);
      }
      return sum / (2 * band.dimensions);
    }

    /** Adds the curvature about the axis, n_r / r, and caps the sum. */
    private void finish(int cell) {
      double curvature = band.curvature[cell];
      if (band.grid.isAxisymmetric()) {
        double hoop =
            band.normal[3 * cell] / Math.max(band.grid.metric(band.position(cell, 0)), 0.1);
        curvature += hoop;
        band.bending[cell] += hoop * hoop;
      }
      band.curvature[cell] = Math.max(-SHARPEST, Math.min(curvature, SHARPEST));
    }
  }
}
