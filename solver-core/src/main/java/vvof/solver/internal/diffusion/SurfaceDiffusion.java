package vvof.solver.internal.diffusion;

import java.util.function.IntPredicate;
import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.advection.HalfStep;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.speed.Averaging;
import vvof.solver.internal.speed.NormalMotion;
import vvof.solver.internal.speed.Sheets;
import vvof.solver.internal.speed.SpeedTerm;
import vvof.solver.internal.speed.Tension;
import vvof.solver.internal.speed.VolumeTarget;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.Workers;

/**
 * V = B Δμ, with the surface Laplacian Δ and the potential μ of a {@link Tension} (Mullins, "Theory
 * of thermal grooving"). It is also the {@link Averaging} of any law that it is a term of.
 */
public final class SurfaceDiffusion implements SpeedTerm {
  /** An explicit step is stable while B dt / h⁴ is below this. */
  private static final double STABLE = 0.2;

  /** Δ of a wave four cells long, times -h². */
  private static final double SHORT_WAVE = 2;

  /** The area of a cell that the surface only touches; a whole one's is about 1. */
  private static final double LEAST_AREA = 1e-6;

  /**
   * A contact line that slips far in a step loses its angle, which the step's own estimate cannot
   * see. This times the square of the slip counts as an error, and keeps it near a fifth of a cell.
   */
  private static final double LAG = 0.125;

  private static final double LEAST_SQUARED_SINE = 0.25;

  /** Σκᵢ² h² of a circle with a radius of 2 cells. */
  private static final double TIGHT = 0.25;

  private final LiveSurface surface;
  private final Band band;
  private final Workers workers;
  private final Tension tension;
  private final Sheets sheets;
  private final Sites sites;
  private final Specks specks;
  private final IntPredicate unresolved;
  private final Exchange exchange;
  private final BandResponse response;

  /** B, in cells. */
  private final double coefficient;

  private long version = -1;
  private boolean responds;
  private double[] speeds = {};
  private double[] potentials = {};
  private final Workers.Task sharpen = this::sharpen;

  public SurfaceDiffusion(
      BandIndex cells, LiveSurface surface, Workers workers, Tension tension, double coefficient) {
    this.surface = surface;
    this.workers = workers;
    this.tension = tension;
    band = cells.band;
    this.coefficient = coefficient / Math.pow(band.domain.spacing(), 4);
    sheets = new Sheets(band);
    sites = new Sites(cells.tiles.addressing, Band.FIRST, cells::entry);
    specks = new Specks(sites);
    unresolved = cell -> !band.hasHeights[cell] || band.bending[cell] > TIGHT;
    exchange = new Exchange(sites, workers);
    response = new BandResponse(cells, surface.rims(), workers, tension);
  }

  private void update() {
    if (version == surface.version()) {
      return;
    }
    version = surface.version();
    responds = false;
    tension.update();
    sheets.join();
    sites.end = band.end;
    sites.index = band.index;
    sites.point = band.point;
    sites.normal = band.normal;
    sites.area = band.fit(sites.area, 1);
    sites.sheet = band.fit(sites.sheet, 1);
    speeds = band.fit(speeds, 1);
    CellAreas.credit(band, sites.area);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      sites.area[cell] = Math.max(sites.area[cell], LEAST_AREA);
      sites.sheet[cell] = sheets.of(cell);
    }
    specks.isolate(sheets.count(), unresolved);
    exchange.build();
    potentials = band.fit(potentials, 1);
    sites.forEach(workers, sharpen);
  }

  private void sharpen(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      potentials[cell] = exchange.sharpened(tension.potentials(), cell);
    }
  }

  @Override
  public void examine(Trial trial) {
    update();
  }

  @Override
  public void add(int worker, int from, int to, double time, double[] growth) {
    for (int cell = from; cell < to; cell++) {
      speeds[cell] = coefficient * exchange.apply(potentials, cell);
      band.speed[cell] += speeds[cell];
    }
  }

  @Override
  public double restoring(int cell) {
    return speeds[cell];
  }

  @Override
  public void commit() {
    specks.commit();
  }

  @Override
  public double grip() {
    return SHORT_WAVE * coefficient * tension.typical();
  }

  @Override
  public double stableStep() {
    return STABLE / (coefficient * tension.stiffest());
  }

  public Stateful specks() {
    return specks;
  }

  /**
   * Each connected surface keeps its own volume.
   *
   * @param fixed whether nothing else, such as a flow, may change it
   */
  public VolumeTarget eachSheet(boolean fixed) {
    return new VolumeTarget() {
      @Override
      public int label() {
        update();
        for (int cell = Band.FIRST; cell < band.end; cell++) {
          band.piece[cell] = sheets.of(cell);
        }
        return Math.max(1, sheets.count());
      }

      @Override
      public boolean isFixed() {
        return fixed;
      }
    };
  }

  /**
   * The implicit steps of a law that has this term.
   *
   * @param alone whether it has no other
   */
  public Averaging averaging(NormalMotion law, boolean alone) {
    return new Steps(law, alone);
  }

  private final class Steps implements Averaging {
    private final NormalMotion law;
    private final boolean alone;
    private final ImplicitStep implicit;
    private final Restraint restraint = new Restraint(band, exchange, workers);

    /** The speeds of the other terms, and then what the growth of the area adds to them. */
    private double[] others = {};

    private double[] yielding = {};

    Steps(NormalMotion law, boolean alone) {
      this.law = law;
      this.alone = alone;
      ImplicitStep.Rates rates =
          new ImplicitStep.Rates(
              coefficient, law.diffusivity(), cell -> law.diffusivity() * yielding[cell]);
      implicit = new ImplicitStep(sites, exchange, response, workers, rates);
    }

    @Override
    public void apply(Trial trial) {
      if (!responds) {
        response.update();
        responds = true;
      }
      yielding = law.yielding();
      others = band.fit(others, 1);
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        others[cell] = band.speed[cell] - speeds[cell];
      }
      if (Double.isNaN(implicit.average(band.speed, law.growth(), trial.step()))) {
        trial.refuse();
      } else {
        trial.noteError(restraint.apply(implicit, trial.step()));
        trial.noteError(LAG * trial.step() * trial.step() * squaredSlip());
      }
    }

    /** The mean square of the contact lines' speed along their walls. */
    private double squaredSlip() {
      double sum = 0;
      double total = 0;
      for (int n = 6 * Band.FIRST; n < 6 * band.end; n++) {
        if (n % 6 < 2 * band.dimensions && band.neighbor[n] == Band.SOLID) {
          int cell = n / 6;
          double cosine = band.normal[3 * cell + Face.axis(n % 6)];
          sum += sites.area[cell] * band.speed[cell] * band.speed[cell];
          total += sites.area[cell] * Math.max(1 - cosine * cosine, LEAST_SQUARED_SINE);
        }
      }
      return total > 0 ? sum / total : 0;
    }

    /** Diffusion delivers a volume and not a speed, so only the other terms feel the area grow. */
    @Override
    public void center(NormalMotion motion, double step) {
      motion.keepMeans();
      if (alone) {
        return;
      }
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        others[cell] *= HalfStep.factor(band.curvature[cell] * band.speed[cell], step) - 1;
      }
      implicit.smooth(others);
      for (int cell = Band.FIRST; cell < band.end; cell++) {
        band.speed[cell] += others[cell];
      }
    }

    @Override
    public double[] uniformResponse() {
      return yielding;
    }
  }
}
