package vvof.solver.internal.drainage;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.meniscus.MeniscusStepper;

/**
 * Shows the stepper only the blocks that move and a still rim around them, and keeps what the other
 * fragments remember until they are shown again.
 */
final class Scope {
  private final MeniscusStepper stepper;
  private final Fragments all;
  private final SleepBlocks blocks;
  private final BitSet everything = new BitSet();
  private final Map<Long, double[]> hidden = new HashMap<>();
  private BitSet moving = everything;
  private BitSet listed = everything;

  Scope(MeniscusStepper stepper, SleepBlocks blocks) {
    this.stepper = stepper;
    this.blocks = blocks;
    all = stepper.all;
    everything.set(0, blocks.count());
  }

  boolean lists(long cell) {
    return listed.get(blocks.of(cell));
  }

  boolean moves(long cell) {
    return moving.get(blocks.of(cell));
  }

  /** Visits the cells of all fragments, listed or not, in no fixed order. */
  void forEachFragment(LongConsumer visitor) {
    hidden.keySet().forEach(visitor::accept);
    for (int n = 0; n < all.size; n++) {
      visitor.accept(all.key(n));
    }
  }

  void showAll() {
    show(everything);
  }

  /** Lets these blocks move, and no others. */
  void show(BitSet wanted) {
    if (wanted.equals(moving)) {
      return;
    }
    BitSet before = listed;
    moving = wanted;
    listed = wanted.equals(everything) ? everything : blocks.around(wanted);
    for (int n = 0; n < all.size; n++) {
      if (lists(all.key(n))) {
        all.offer(all.key(n));
      } else {
        hidden.put(all.key(n), all.memoryOf(n));
      }
    }
    hidden.keySet().stream().filter(this::lists).forEach(all::offer);
    all.list();
    for (int n = 0; n < all.size; n++) {
      double[] memory = before.get(blocks.of(all.key(n))) ? null : hidden.remove(all.key(n));
      if (memory != null) {
        all.recall(n, memory);
      }
    }
    stepper.curvatures.orientNew();
  }

  /** Lists the whole field afresh, after something other than a step has changed it. */
  void rescan() {
    showAll();
    all.scan();
    stepper.curvatures.orientNew();
  }
}
