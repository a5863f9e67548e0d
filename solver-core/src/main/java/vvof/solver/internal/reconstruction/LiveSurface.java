package vvof.solver.internal.reconstruction;

import java.util.function.Supplier;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.Workers;
import vvof.solver.internal.wall.Angles;
import vvof.solver.internal.wall.ContactLines;
import vvof.solver.internal.wall.Rims;

/** The band, with its normals and curvatures found when they are first asked for after a change. */
public final class LiveSurface implements Stateful {
  private final BandIndex cells;
  private final Reconstruction reconstruction;
  private final Rims rims;
  private final ContactLines contactLines;
  private boolean curvaturesKnown;
  private int fits;
  private long version;

  /** Pins the rims where they are now. */
  public LiveSurface(BandIndex cells, Workers workers, Stencil stencil) {
    this.cells = cells;
    rims = new Rims(cells.band.domain);
    contactLines = new ContactLines(cells);
    reconstruction = new Reconstruction(cells, workers, rims, stencil);
    for (int face : cells.band.domain.faces(Wall::isPinned).toArray()) {
      rims.pin(face, contactLines().pins(face));
      forget();
    }
  }

  /** The band's index, with the normals, points and curvatures of the present state. */
  public BandIndex curved() {
    if (!curvaturesKnown) {
      fits = reconstruction.updateCurvatures();
      curvaturesKnown = true;
      version++;
    }
    return cells;
  }

  /** Sets the angles that the fits ask for; each thread gets its own. */
  public void meetWallsAt(Supplier<Angles> angles) {
    reconstruction.meetWallsAt(angles);
    forget();
  }

  /** A number that changes whenever the curvatures are found anew. */
  public long version() {
    curved();
    return version;
  }

  /** Sets the normals alone, which is all that a prescribed flow needs. */
  public void updateNormals() {
    reconstruction.updateNormals();
    forget();
  }

  /** Call whenever the fractions change. */
  public void forget() {
    curvaturesKnown = false;
  }

  /** The number of cells whose curvature needs a fit, since their heights are not complete. */
  public int fits() {
    curved();
    return fits;
  }

  public ContactLines contactLines() {
    curved();
    return contactLines;
  }

  public Rims rims() {
    return rims;
  }

  @Override
  public void save(State state) {
    rims.save(state);
  }

  @Override
  public void restore(State state) {
    rims.restore(state);
    forget();
  }
}
