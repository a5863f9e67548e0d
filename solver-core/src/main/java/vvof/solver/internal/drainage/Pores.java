package vvof.solver.internal.drainage;

import java.util.BitSet;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.Workers;

/** The open space between the ports, and whether anything can drain through it. */
final class Pores {
  private static final String HINT =
      "; if a scan's pores and grains are swapped, set invert in its [[solid]]";

  private Pores() {}

  /**
   * Their volume, in cells.
   *
   * @throws IllegalArgumentException if nothing can pass from the inlet to the outlet, or nothing
   *     parts them
   */
  static double volume(Tiles open, Ports ports, Passages passages, Workers workers) {
    Phase space =
        new Phase(open, open::get, passages, ports::isAtOutlet, ports::isAtInlet, workers);
    BitSet tiles = new BitSet();
    tiles.set(0, open.addressing.tileCount());
    space.update(tiles);
    String inlet = "the inlet " + Face.label(ports.inlet);
    String outlet = "the outlet " + Face.label(ports.outlet);
    boolean inletIsOpen = ports.cells(ports.inlet).anyMatch(space::isIn);
    if (!inletIsOpen || ports.cells(ports.outlet).noneMatch(space::isIn)) {
      throw new IllegalArgumentException(
          (inletIsOpen ? outlet : inlet)
              + " is all solid; choose another side, or crop the box"
              + HINT);
    }
    if (ports.cells(ports.inlet).filter(space::isIn).anyMatch(ports::isAtOutlet)) {
      throw new IllegalArgumentException(
          inlet
              + " and "
              + outlet
              + " meet in the open, so nothing parts them; choose opposite sides");
    }
    if (!space.isThrough) {
      throw new IllegalArgumentException(
          "the pores do not join "
              + inlet
              + " to "
              + outlet
              + " on this grid; try other sides or more cells"
              + HINT);
    }
    return space.volume;
  }
}
