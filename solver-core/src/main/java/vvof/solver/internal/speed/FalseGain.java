package vvof.solver.internal.speed;

import java.util.Arrays;
import vvof.solver.internal.advection.LiveAreas;
import vvof.solver.internal.band.Band;

/**
 * What smoothing adds to the volume. On a closed surface ∮ Δd dA = 0, but the {@link
 * SurfaceLaplacian} is not symmetric, and its sum would be an error of first order in the step. So
 * that sum follows the stages of a {@link SpeedSmoothing}, and is taken back from the cells in
 * proportion to how much they were smoothed.
 */
public final class FalseGain {
  private final Band band;
  private final LiveAreas surfaceAreas;
  private double[] areas = {};

  /** ∮ Δd dA over each chunk of cells, in the present stage. */
  private double[] chunks = {};

  /** The volume for each unit of time, at the last two stages. */
  private double last;

  private double older;

  public FalseGain(Band band, LiveAreas areas) {
    this.band = band;
    surfaceAreas = areas;
  }

  /** Begins a step, and returns the cells' areas. */
  double[] begin() {
    areas = surfaceAreas.get();
    int count = band.size() / SpeedSmoothing.CHUNK + 1;
    chunks = chunks.length < count ? new double[2 * count] : chunks;
    Arrays.fill(chunks, 0);
    last = 0;
    older = 0;
    return areas;
  }

  void note(int firstCell, double sum) {
    chunks[(firstCell - Band.FIRST) / SpeedSmoothing.CHUNK] = sum;
  }

  void endStage(double lastFactor, double olderFactor, double rateFactor) {
    double sum = 0;
    for (double chunk : chunks) {
      sum += chunk;
    }
    double newest = lastFactor * last + olderFactor * older + rateFactor * sum;
    older = last;
    last = newest;
  }

  void takeBack(double[] raw, double[] smoothed) {
    double total = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      total += areas[cell] * Math.abs(smoothed[cell] - raw[cell]);
    }
    // A cell gives back no more than the smoothing changed.
    double share = total > 0 ? Math.max(-1, Math.min(last / total, 1)) : 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      smoothed[cell] -= share * Math.abs(smoothed[cell] - raw[cell]);
    }
  }
}
