package vvof.solver.internal.advection;

import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Tiles;

/** ∂C/∂t + u·∇C = V |∇C| by upwind differences, with no reconstruction. It smears the interface. */
public final class NonSplitAdvection implements Transport {
  private final BandIndex cells;
  private final Band band;
  private final FaceVelocities faces;
  private double[] updated = {};

  public NonSplitAdvection(BandIndex cells, FaceVelocities faces) {
    this.cells = cells;
    this.faces = faces;
    band = cells.band;
  }

  @Override
  public void assemble(Trial trial) {
    trial.noteRate(faces.assemble(trial.step()));
    double fastest = 0;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      fastest = Math.max(fastest, Math.abs(band.speed[cell]));
    }
    trial.noteRate(trial.rate() + fastest * Math.sqrt(band.dimensions));
  }

  /** Needs the speeds, and in {@link Band#courant} the background flow alone. */
  @Override
  public void advect(double step, long number) {
    faces.admitInflow();
    int first = band.end;
    for (int cell = Band.FIRST; cell < first; cell++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        if (band.neighbor[6 * cell + face] <= Band.FULL) {
          cells.appendAcross(cell, face);
        }
      }
    }
    cells.linkAppended();
    faces.extend(first);
    updated = band.fit(updated, 1);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      updated[cell] = Tiles.snap(band.fraction[cell] + change(cell, step * band.speed[cell]));
    }
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      cells.set(cell, updated[cell]);
    }
  }

  private double change(int cell, double travel) {
    double carried = 0;
    double squared = 0;
    for (int face = 0; face < 2 * band.dimensions; face += 2) {
      double low = band.fractionAcross(cell, face) - band.fraction[cell];
      double high = band.fractionAcross(cell, face + 1) - band.fraction[cell];
      double upwind = Math.max(0, travel > 0 ? Math.max(low, high) : -Math.min(low, high));
      squared += upwind * upwind;
      carried += Math.max(band.courant[6 * cell + face], 0) * inflowing(cell, face);
      carried -= Math.min(band.courant[6 * cell + face + 1], 0) * inflowing(cell, face + 1);
    }
    return carried + travel * Math.sqrt(squared);
  }

  private double inflowing(int cell, int face) {
    return band.fraction[band.neighbor[6 * cell + face]] - band.fraction[cell];
  }
}
