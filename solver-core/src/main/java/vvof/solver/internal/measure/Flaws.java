package vvof.solver.internal.measure;

import java.util.OptionalDouble;
import vvof.solver.internal.grid.PaddedTile;
import vvof.solver.internal.grid.Tiles;

/** Counts the places at which a field does not resolve its surface. */
public final class Flaws {
  /** A resolved surface has a cell this full on one side, and one this empty on the other. */
  private static final double PURE = 0.9;

  /** A crest holds at least this part of the fullest cell around; a blurred fringe does not. */
  private static final double CREST = 0.7;

  /** Beside a crest some cell holds less than this part of it; in an even haze none does. */
  private static final double FOOT = 0.25;

  /** Less than this in a cell is dust. */
  private static final double DUST = 1e-3;

  /** Tips and the wedges at contact lines are thin too, but in a smaller part of the surface. */
  private static final double THIN_SHARE = 0.03;

  /** In a staircase, most of the fall of C is in jumps from full to empty. */
  private static final double JUMP_SHARE = 0.5;

  /** Boxes along the grid lines have jumps too, but fewer inner corners for each than this. */
  private static final double STEP_SHARE = 0.02;

  /** Less than one step of an 8-bit image from full or from empty. */
  private static final double NEARLY_PURE = 0.003;

  /** A sharp surface has a nearly pure cell beside all but a few of the cells that it cuts. */
  private static final double BLURRED_SHARE = 0.5;

  private static final int[] STEPS = {
    1, -1, PaddedTile.Y, -PaddedTile.Y, PaddedTile.Z, -PaddedTile.Z
  };

  private long surfaceCells;
  private long thinCells;
  private long cutCells;
  private long blurredCells;
  private double fall;
  private double jumps;
  private double innerCorners;

  public Flaws(Tiles tiles) {
    PaddedTile padded = new PaddedTile(tiles);
    padded.forEachWetCell((i, j, k, place) -> add(padded.values, place));
  }

  private void add(double[] c, int place) {
    double before = fall;
    for (int step : STEPS) {
      double drop = c[place] - c[place + step];
      fall += Math.max(0, drop);
      if (drop > PURE) {
        jumps++;
        for (int side : STEPS) {
          innerCorners +=
              Math.abs(side) != Math.abs(step) && c[place + step + side] > PURE ? 0.5 : 0;
        }
      }
    }
    if (c[place] < 1) {
      surfaceCells++;
      addPartial(c, place);
    } else {
      surfaceCells += fall - before > PURE ? 1 : 0;
    }
  }

  private void addPartial(double[] c, int place) {
    double least = 1;
    double most = 0;
    for (int near = 0; near < 27; near++) {
      double value =
          c[
              place
                  + near % 3
                  - 1
                  + (near / 3 % 3 - 1) * PaddedTile.Y
                  + (near / 9 - 1) * PaddedTile.Z];
      least = Math.min(least, value);
      most = Math.max(most, value);
    }
    thinCells +=
        isCrest(c[place], least, most) || isCrest(1 - c[place], 1 - most, 1 - least) ? 1 : 0;
    if (Math.abs(c[place] - 0.5) < 0.25) {
      cutCells++;
      blurredCells += least > NEARLY_PURE && most < 1 - NEARLY_PURE ? 1 : 0;
    }
  }

  private static boolean isCrest(double value, double least, double most) {
    return value > DUST && most < PURE && value >= CREST * most && least < FOOT * value;
  }

  /** The part of the surface's cells that lie in sheets, threads or slits, if that is of note. */
  public OptionalDouble thinShare() {
    double share = (double) thinCells / surfaceCells;
    return share > THIN_SHARE ? OptionalDouble.of(share) : OptionalDouble.empty();
  }

  /** Whether the fractions take several cells to fall, which hides the ends of height columns. */
  public boolean isBlurred() {
    return blurredCells > BLURRED_SHARE * cutCells;
  }

  /** Whether the surface is made of whole cells' faces, in steps. */
  public boolean isStaircase() {
    return jumps > JUMP_SHARE * fall && innerCorners > STEP_SHARE * jumps;
  }
}
