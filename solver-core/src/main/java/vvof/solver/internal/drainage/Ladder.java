package vvof.solver.internal.drainage;

import java.util.List;
import java.util.OptionalDouble;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * Chooses the pressures. Each is tried from the last state of rest. If the surroundings break
 * through, or with no list if too much drains at once, the trial is undone and the rise is cut,
 * until it is short enough. It knows nothing of the field but its saturation.
 */
final class Ladder implements Stateful {
  /** What follows a step. */
  enum Move {
    /** The same pressure. */
    GO_ON(false, false),
    /** Another pressure, from the present state. */
    SWITCH(false, false),
    /** Another pressure, from the last state that was kept. */
    UNDO(false, false),
    /** Another pressure, after the present state is kept. */
    KEEP(true, false),
    /** The same, and the state is a point of the curve. */
    ROW(true, true),
    /** The state is the last point of the curve. */
    LAST_ROW(false, true);

    final boolean keeps;
    final boolean isRow;

    Move(boolean keeps, boolean isRow) {
      this.keeps = keeps;
      this.isRow = isRow;
    }

    /** Its number in a checkpoint. */
    int code() {
      return List.of(values()).indexOf(this);
    }

    static Move of(int code) {
      return values()[code];
    }
  }

  /** The part of the pressure to which the breakthrough is bracketed. */
  private static final double BRACKET = 0.01;

  /** Near a pressure of 0, that part is taken of this much of the scale. */
  private static final double FLOOR = 0.05;

  /** With no list: the longest rise, and the shortest, as parts of the pressure. */
  private static final double LONG_RISE = 0.25;

  private static final double SHORT_RISE = 0.02;

  /** With no list: the most that a rise may drain, and what may be left to drain at the end. */
  private static final double MOST_DRAINED = 0.1;

  private static final double DRY = 0.002;

  private final List<Double> listed;
  private final double scale;
  private final double limit;

  private int rows;
  private double pressure;

  /** The highest pressure at rest, and the lowest that went too far; NaN if there is none. */
  private double low = Double.NaN;

  private double high = Double.NaN;
  private double keptSaturation;
  private double breakthrough = Double.NaN;

  /** Whether a path through the pores would now be the breakthrough. */
  private boolean watches;

  /**
   * @param listed none to choose them
   * @param scale the pressure of a meniscus in the widest pore
   * @param limit that of the narrowest meniscus that the grid resolves
   */
  Ladder(List<Double> listed, double scale, double limit, double saturation, boolean isThrough) {
    this.listed = listed;
    this.scale = scale;
    this.limit = limit;
    pressure = listed.isEmpty() ? 0 : listed.get(0);
    keptSaturation = saturation;
    watches = !isThrough;
  }

  boolean hasRows() {
    return rows > 0;
  }

  double pressure() {
    return pressure;
  }

  /** Whether the last change of the listed pressure was a fall. */
  boolean isFalling() {
    for (int n = Math.min(rows, listed.size() - 1); n > 0; n--) {
      if (!listed.get(n).equals(listed.get(n - 1))) {
        return listed.get(n) < listed.get(n - 1);
      }
    }
    return false;
  }

  OptionalDouble breakthrough() {
    return Double.isNaN(breakthrough) ? OptionalDouble.empty() : OptionalDouble.of(breakthrough);
  }

  /** Call after every step. */
  Move next(boolean atRest, boolean isThrough, double saturation, double trapped) {
    if (watches && isThrough && !isFalling()) {
      high = pressure;
      return isBracketed() ? closeBracket() : retreat();
    }
    if (listed.isEmpty() && drainsTooMuch(saturation)) {
      high = pressure;
      return retreat();
    }
    if (!atRest) {
      return Move.GO_ON;
    }
    low = pressure;
    if (!listed.isEmpty() && pressure != listed.get(rows)) {
      return narrow();
    }
    rows++;
    keptSaturation = saturation;
    watches = Double.isNaN(breakthrough) && !isThrough;
    return listed.isEmpty() ? choose(saturation - trapped < DRY && isThrough) : follow();
  }

  private boolean isBracketed() {
    return high - low <= BRACKET * Math.max(Math.min(Math.abs(low), Math.abs(high)), FLOOR * scale);
  }

  private boolean drainsTooMuch(double saturation) {
    return keptSaturation - saturation > MOST_DRAINED
        && (Double.isNaN(low) ? pressure > -limit : !isShort(pressure));
  }

  private boolean isShort(double to) {
    return to - low <= SHORT_RISE * Math.max(Math.abs(low), LONG_RISE * scale);
  }

  /** A trial that is undone is lost, while one that comes to rest is kept. So it aims low. */
  private double between() {
    return low + (listed.isEmpty() ? 0.5 : 0.3) * (high - low);
  }

  private Move retreat() {
    if (Double.isNaN(low) && pressure < -2 * limit) {
      // No pressure holds the surroundings back, so none is that of their breakthrough.
      watches = false;
      pressure = listed.isEmpty() ? pressure : listed.get(rows);
    } else {
      pressure = Double.isNaN(low) ? pressure - Math.max(Math.abs(pressure), scale) : between();
    }
    return Move.UNDO;
  }

  /** The start may not be at rest at any pressure, so the first row is always reached from it. */
  private Move closeBracket() {
    breakthrough = 0.5 * (low + high);
    watches = false;
    if (listed.isEmpty()) {
      return Move.GO_ON;
    }
    pressure = listed.get(rows);
    return rows == 0 ? Move.UNDO : Move.SWITCH;
  }

  private Move narrow() {
    if (isBracketed()) {
      return closeBracket();
    }
    pressure = between();
    return rows == 0 ? Move.UNDO : Move.KEEP;
  }

  private Move follow() {
    if (rows == listed.size()) {
      return Move.LAST_ROW;
    }
    pressure = listed.get(rows);
    return Move.ROW;
  }

  private Move choose(boolean isDry) {
    if (isDry || pressure >= limit) {
      return Move.LAST_ROW;
    }
    if (high > low) {
      pressure = isShort(high) ? high : 0.5 * (low + high);
    } else {
      pressure = Math.min(limit, low + LONG_RISE * Math.max(Math.abs(low), scale));
    }
    return Move.ROW;
  }

  @Override
  public void save(State state) {
    state.put("ladder", rows, pressure, low, high, keptSaturation, breakthrough, watches ? 1 : 0);
  }

  @Override
  public void restore(State state) {
    double[] stored = state.array("ladder", 7);
    rows = (int) stored[0];
    pressure = stored[1];
    low = stored[2];
    high = stored[3];
    keptSaturation = stored[4];
    breakthrough = stored[5];
    watches = stored[6] == 1;
  }
}
