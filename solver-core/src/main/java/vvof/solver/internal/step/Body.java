package vvof.solver.internal.step;

import vvof.solver.internal.advection.LiveAreas;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.measure.Pieces;
import vvof.solver.internal.reconstruction.LiveSurface;
import vvof.solver.internal.reconstruction.Stencil;
import vvof.solver.internal.support.Workers;

/** The parts that every kind of run has, and that its stages share. */
public record Body(
    BandIndex cells,
    LiveSurface surface,
    LiveAreas areas,
    Pieces pieces,
    Tally tally,
    Workers workers) {
  /** If {@code parted}, the pieces are hidden from each other. */
  public static Body of(Tiles tiles, Workers workers, Stencil stencil, boolean parted) {
    BandIndex cells = new BandIndex(tiles, workers);
    if (parted) {
      cells.parting.enable();
    }
    LiveSurface surface = new LiveSurface(cells, workers, stencil);
    return new Body(
        cells,
        surface,
        new LiveAreas(surface, cells.band, workers),
        new Pieces(cells),
        new Tally(),
        workers);
  }

  public Band band() {
    return cells.band;
  }

  public Domain domain() {
    return cells.band.domain;
  }
}
