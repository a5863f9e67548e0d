package vvof.solver.internal.drainage;

import java.util.stream.LongStream;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Face;

/** The inlet and the outlet, as faces of the box, and the layers of cells beside them. */
final class Ports {
  final int inlet;
  final int outlet;
  private final Addressing at;
  private final int shift;

  /** By tile: the place along the inlet's axis, and then the outlet's, of that layer; or -1. */
  private final byte[] layers;

  Ports(Addressing at, int inlet, int outlet) {
    this.at = at;
    this.inlet = inlet;
    this.outlet = outlet;
    shift = 3 * at.domain.dimensions();
    layers = new byte[2 * at.tileCount()];
    for (int n = 0; n < layers.length; n++) {
      int face = n % 2 == 0 ? inlet : outlet;
      int place = at.domain.layerAt(face) - at.start(n / 2, Face.axis(face));
      layers[n] = (byte) (place >= 0 && place < Addressing.TILE ? place : -1);
    }
  }

  boolean isAtInlet(long cell) {
    return layers[2 * (int) (cell >>> shift)] == ((int) cell >> (3 * Face.axis(inlet)) & 7);
  }

  boolean isAtOutlet(long cell) {
    return layers[2 * (int) (cell >>> shift) + 1] == ((int) cell >> (3 * Face.axis(outlet)) & 7);
  }

  /** The keys of the cells beside a face of the box. */
  LongStream cells(int face) {
    LongStream.Builder keys = LongStream.builder();
    int axis = Face.axis(face);
    int[] cell = new int[3];
    cell[axis] = at.domain.layerAt(face);
    for (int a = 0; a < at.domain.cells((axis + 1) % 3); a++) {
      for (int b = 0; b < at.domain.cells((axis + 2) % 3); b++) {
        cell[(axis + 1) % 3] = a;
        cell[(axis + 2) % 3] = b;
        keys.add(at.key(cell[0], cell[1], cell[2]));
      }
    }
    return keys.build();
  }
}
