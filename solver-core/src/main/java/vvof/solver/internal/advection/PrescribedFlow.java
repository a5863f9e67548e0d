package vvof.solver.internal.advection;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.StepFailure;
import vvof.solver.internal.support.Workers;

/** Carries the body with a flow that is a function of place and time. */
public final class PrescribedFlow implements Carrier {
  private final Band band;
  private final Workers workers;
  private final FlowSampler[] samplers;
  private final WallInflow inflow;

  /** Whether the flow is given by its velocities, and so may have a divergence. */
  private final boolean compressible;

  private double[] divergence = {};
  private boolean diverges;
  private final TimeProbe probe;
  private final int[] probed = new int[3 * TimeProbe.CELLS];

  /** Whether the mean over the step is that of two times, and the velocities at the second. */
  private boolean curved;

  private final double[][] later;
  private final int[][] indices;
  private double time;
  private double step;

  private final Workers.Task sampleAndCheck = this::sampleAndCheck;
  private final Workers.Task center = this::center;

  public PrescribedFlow(BandIndex cells, Workers workers, FlowField flow) {
    this.workers = workers;
    band = cells.band;
    compressible = flow.kind() == FlowField.Kind.VELOCITY;
    samplers = new FlowSampler[workers.count()];
    Arrays.setAll(samplers, worker -> new FlowSampler(band.domain, flow));
    inflow = new WallInflow(cells, flow);
    probe = new TimeProbe(band, "flow.scale", 6, this::sampleAt);
    later = new double[workers.count()][6 * Band.CHUNK];
    indices = new int[workers.count()][3 * Band.CHUNK];
  }

  private void sampleAt(double time, int[] cells, int count, double[] out) {
    for (int n = 0; n < count; n++) {
      System.arraycopy(band.index, 3 * cells[n], probed, 3 * n, 3);
    }
    samplers[0].sample(time, probed, 0, count, out);
  }

  @Override
  public boolean needsCurvature() {
    return false;
  }

  @Override
  public void propose(Trial trial) {
    curved = probe.examine(trial);
    sampleBand(trial.middle(), trial.step());
    trial.noteRate(inflow.find(time, step));
  }

  private void sampleBand(double middle, double step) {
    time = middle;
    this.step = step;
    divergence = band.fit(divergence, 1);
    diverges = false;
    workers.run(Band.FIRST, band.end, Band.CHUNK, sampleAndCheck);
    if (diverges) {
      workers.run(Band.FIRST, band.end, Band.CHUNK, center);
    }
  }

  private void sampleAndCheck(int worker, int from, int to) {
    sample(worker, from, to);
    double[] u = band.courant;
    double total = 0;
    for (int cell = from; compressible && cell < to; cell++) {
      int n = 6 * cell;
      double radial = band.faceRatio(cell, 1) * u[n + 1] - band.faceRatio(cell, 0) * u[n];
      divergence[cell] = radial + (u[n + 3] - u[n + 2]) + (u[n + 5] - u[n + 4]);
      total += Math.abs(divergence[cell]);
    }
    if (total * step > (to - from) * Tiles.ROUNDING) {
      diverges = true;
    }
  }

  /** The rate ∮ u·n at which the body grows has itself grown by ∮ u·n ∇·u dt / 2 at mid-step. */
  private void center(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        int across = band.neighbor[6 * cell + face];
        double sum = divergence[cell] + divergence[across >= Band.FIRST ? across : cell];
        band.courant[6 * cell + face] *= HalfStep.factor(0.5 * sum, step);
      }
    }
  }

  @Override
  public void sample(int worker, int from, int to) {
    double apart = curved ? TimeProbe.GAUSS * step : 0;
    samplers[worker].sample(time - apart, band.index, from, to, band.courant);
    if (curved) {
      System.arraycopy(band.index, 3 * from, indices[worker], 0, 3 * (to - from));
      samplers[worker].sample(time + apart, indices[worker], 0, to - from, later[worker]);
      for (int face = 6 * from; face < 6 * to; face++) {
        band.courant[face] = 0.5 * (band.courant[face] + later[worker][face - 6 * from]);
      }
    }
    for (int face = 6 * from; face < 6 * to; face++) {
      if (!Double.isFinite(band.courant[face])) {
        throw new StepFailure(
            time,
            "the background flow is "
                + band.courant[face]
                + " near "
                + band.describe(face / 6)
                + "; check its formula for a division by zero or a root of a negative number");
      }
    }
  }

  @Override
  public void admit() {
    inflow.admit();
  }

  @Override
  public void addSpeeds(double time) {
    curved = false;
    sampleBand(time, 0);
    band.addNormalPartOfVelocities();
  }

  @Override
  public void commit(double step) {
    probe.commit();
  }

  @Override
  public void save(State state) {
    probe.save(state);
  }

  @Override
  public void restore(State state) {
    probe.restore(state);
  }
}
