package vvof.solver.internal.diffusion;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.fit.SurfaceFit;
import vvof.solver.internal.speed.SurfaceLaplacian;
import vvof.solver.internal.speed.Tension;
import vvof.solver.internal.support.Workers;
import vvof.solver.internal.wall.Rims;
import vvof.solver.internal.wall.WallFit;

/**
 * The {@link Response} of the band. Where the potential comes from heights it is the Laplacian on
 * their columns. A fit answers more sharply, above all at a contact line, so there the fit's own
 * derivative is added.
 */
final class BandResponse implements Response {
  private final Band band;
  private final Workers workers;
  private final Tension tension;
  private final SurfaceLaplacian laplacian;
  private final SparseRows fits = new SparseRows();

  private final Fitter[] fitters;
  private double bound;
  private final Workers.Task build = this::build;

  BandResponse(BandIndex cells, Rims rims, Workers workers, Tension tension) {
    band = cells.band;
    this.workers = workers;
    this.tension = tension;
    laplacian = SurfaceLaplacian.sliding(band, tension);
    fitters = new Fitter[workers.count()];
    Arrays.setAll(fitters, worker -> new Fitter(new WallFit(cells, rims)));
  }

  /** Builds the rows for the present surface. */
  void update() {
    laplacian.reserve();
    fits.reserve(Band.FIRST, band.end);
    for (Fitter fitter : fitters) {
      fitter.wall.fit.forgetPatches();
      fitter.bound = 0;
    }
    workers.run(Band.FIRST, band.end, SparseRows.CHUNK, build);
    bound = 0;
    for (Fitter fitter : fitters) {
      bound = Math.max(bound, fitter.bound);
    }
  }

  private void build(int worker, int from, int to) {
    Fitter fitter = fitters[worker];
    double largest = fitter.bound;
    for (int cell = from; cell < to; cell++) {
      largest = Math.max(largest, laplacian.build(cell));
      fits.open(cell);
      if (!band.hasHeights[cell]) {
        fitter.addRow(cell);
      }
    }
    fitter.bound = largest;
  }

  @Override
  public double spread(double[] displacements, int cell) {
    double plain = laplacian.apply(displacements, cell);
    return band.hasHeights[cell] ? plain : plain + fits.apply(displacements, cell);
  }

  @Override
  public double bending(int cell) {
    return band.hasHeights[cell]
        ? Math.min(tension.bending(cell), LARGEST_BENDING * tension.typical())
        : 0;
  }

  @Override
  public double plainSpread(double[] displacements, int cell) {
    return laplacian.apply(displacements, cell);
  }

  @Override
  public double bound() {
    return bound;
  }

  /** One thread's tools. */
  private final class Fitter implements SurfaceFit.Influences {
    final WallFit wall;
    double bound;
    private final double[] stiffness = new double[9];
    private int cell;

    Fitter(WallFit wall) {
      this.wall = wall;
      wall.meetWallsAt(tension.angles());
    }

    void addRow(int cell) {
      this.cell = cell;
      if (!Double.isNaN(wall.curvature(cell))) {
        for (int n = 0; n < 9; n++) {
          stiffness[n] = tension.stiffness(cell, n / 3, n % 3);
        }
        wall.fit.reportInfluences(cell, stiffness, this);
      }
    }

    @Override
    public void accept(int other, double influence) {
      fits.add(cell, other, influence);
    }
  }
}
