package vvof.solver.internal.advection;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.support.Workers;

/**
 * The {@link CellAreas#area} of each band cell, found when it is first asked for after a change.
 */
public final class LiveAreas {
  private final LiveSurface surface;
  private final Band band;
  private final Workers workers;
  private double[] areas = {};
  private long version;
  private final Workers.Task find = this::find;

  public LiveAreas(LiveSurface surface, Band band, Workers workers) {
    this.surface = surface;
    this.band = band;
    this.workers = workers;
  }

  public double[] get() {
    if (version != surface.version()) {
      areas = band.fit(areas, 1);
      workers.run(Band.FIRST, band.end, Band.CHUNK, find);
      version = surface.version();
    }
    return areas;
  }

  private void find(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      areas[cell] = CellAreas.area(band, cell);
    }
  }
}
