package vvof.io.internal.folder;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.Arrays;
import vvof.solver.Fill;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/**
 * A field as its three cell counts and its tiles of 8 cells a side, x fastest. A tile is a byte: 0
 * empty, 1 full or 2 mixed. A mixed one goes on with such a byte for each cell, and after each 2 a
 * double.
 */
final class FieldTiles {
  /** Stored files fix this, so it must not follow the solver's own tiles if those change. */
  private static final int EDGE = 8;

  private static final int EMPTY = 0;
  private static final int FULL = 1;
  private static final int MIXED = 2;

  private FieldTiles() {}

  static void write(FractionField field, DataOutputStream out) throws IOException {
    Grid grid = field.grid();
    for (int axis = 0; axis < 3; axis++) {
      out.writeInt(grid.cells(axis));
    }
    int depth = depth(grid);
    double[] tile = new double[EDGE * EDGE * depth];
    byte[] bytes = new byte[tile.length * (1 + Double.BYTES)];
    byte[] emptyRow = new byte[(grid.cells(0) + EDGE - 1) / EDGE];
    for (int k = 0; k < grid.cells(2); k += EDGE) {
      for (int j = 0; j < grid.cells(1); j += EDGE) {
        if (field.fill(0, j, k, grid.cells(0), EDGE, depth) == Fill.EMPTY) {
          out.write(emptyRow);
          continue;
        }
        for (int i = 0; i < grid.cells(0); i += EDGE) {
          Fill fill = field.fill(i, j, k, EDGE, EDGE, depth);
          out.write(fill == Fill.EMPTY ? EMPTY : fill == Fill.FULL ? FULL : MIXED);
          if (fill == Fill.MIXED) {
            field.read(i, j, k, EDGE, EDGE, depth, tile);
            out.write(bytes, 0, packCells(tile, bytes));
          }
        }
      }
    }
  }

  /** Returns the number of bytes. */
  private static int packCells(double[] tile, byte[] bytes) {
    int end = 0;
    for (double value : tile) {
      if (value == 0 || value == 1) {
        bytes[end++] = (byte) value;
      } else {
        bytes[end++] = MIXED;
        long bits = Double.doubleToRawLongBits(value);
        for (int shift = Long.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
          bytes[end++] = (byte) (bits >> shift);
        }
      }
    }
    return end;
  }

  static FractionField read(Grid grid, DataInputStream in) throws IOException {
    for (int axis = 0; axis < 3; axis++) {
      if (in.readInt() != grid.cells(axis)) {
        throw new IOException("its field does not fit its case");
      }
    }
    FractionField.Builder field = FractionField.builder(grid);
    int depth = depth(grid);
    double[] tile = new double[EDGE * EDGE * depth];
    for (int k = 0; k < grid.cells(2); k += EDGE) {
      for (int j = 0; j < grid.cells(1); j += EDGE) {
        for (int i = 0; i < grid.cells(0); i += EDGE) {
          int kind = in.readUnsignedByte();
          if (kind == FULL) {
            Arrays.fill(tile, 1);
          } else if (kind != EMPTY) {
            readCells(tile, in);
          }
          if (kind != EMPTY) {
            field.set(i, j, k, EDGE, EDGE, depth, tile);
          }
        }
      }
    }
    return field.build();
  }

  private static void readCells(double[] tile, DataInputStream in) throws IOException {
    for (int n = 0; n < tile.length; n++) {
      int kind = in.readUnsignedByte();
      tile[n] = kind == MIXED ? in.readDouble() : kind;
      if (!(tile[n] >= 0 && tile[n] <= 1)) {
        throw new IOException("a fraction is not from 0 to 1");
      }
    }
  }

  private static int depth(Grid grid) {
    return grid.dimensions() == 2 ? 1 : EDGE;
  }
}
