package vvof.solver.internal.step;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/** Keeps the count of pieces, and the times at which it changed. */
public final class PieceWatch implements Stateful {
  public record Change(double time, int count) {}

  private final IntSupplier pieces;
  private final List<Change> changes = new ArrayList<>();
  private int count;

  /** How far tips and necks can have moved since the pieces were counted, in cells. */
  private double travel;

  public PieceWatch(IntSupplier pieces) {
    this.pieces = pieces;
    count = pieces.getAsInt();
  }

  /**
   * Counts again where that may give another number: after a cell's travel, or at a sample after
   * any.
   *
   * @param moved how far tips and necks can have moved in the last step, in cells
   * @param last whether the run ends with this step
   */
  public void update(Clock clock, double moved, boolean last) {
    travel += moved;
    if (last || (clock.isAtSample() && travel > 0) || clock.isAtTarget() || travel >= 1) {
      travel = 0;
      int found = pieces.getAsInt();
      if (found != count) {
        count = found;
        changes.add(new Change(clock.time(), found));
      }
    }
  }

  public int count() {
    return count;
  }

  public List<Change> changes() {
    return changes;
  }

  @Override
  public void save(State state) {
    state.put("pieces.count", count);
    state.put("pieces.travel", travel);
    state.put(
        "pieces.events",
        changes.stream().flatMapToDouble(c -> DoubleStream.of(c.time(), c.count())).toArray());
  }

  @Override
  public void restore(State state) {
    count = (int) state.number("pieces.count");
    travel = state.number("pieces.travel");
    double[] stored = state.array("pieces.events");
    for (int n = 0; n + 1 < stored.length; n += 2) {
      changes.add(new Change(stored[n], (int) stored[n + 1]));
    }
  }
}
