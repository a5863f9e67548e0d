package vvof.solver.internal.drainage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/**
 * Decides which blocks move. A block stirs when its volume leaves the range that it has had under
 * the present pressure, so a creep counts once it adds up, and a tremble does not. A block that has
 * not stirred for some reviews sleeps, unless one beside it moves. When all sleep, that is rest.
 */
final class Stirring implements Stateful {
  /** Steps between reviews. The surface crosses less than a block in them. */
  static final int STEPS = 4;

  /** Reviews for which a block stays awake. */
  private static final int WAKEFUL = 2;

  /** While fewer blocks move, waiting is cheap, and a review counts only for this part of one. */
  private static final int FEW = 64;

  private static final double PART_IF_FEW = 0.25;

  /**
   * The mean depth by which the surface across a block must have gone, in cells, for a curvature of
   * one. A meniscus goes that far if it is about 0.5% of the pressure from rest.
   */
  private static final double DEPTH = 0.12;

  private static final double LEAST_DEPTH = 0.004;

  private final Tiles tiles;
  private final SleepBlocks blocks;
  private final Scope scope;
  private final Pieces pieces;
  private double tolerance;

  /** By block: the range of its volume, NaN until it moves, and the reviews that it has left. */
  private double[] lowest;

  private double[] highest;
  private double[] left;

  /** The blocks whose free menisci have felt the present pressure. */
  private BitSet loaded = new BitSet();

  private BitSet moving = new BitSet();
  private double sum;

  Stirring(Tiles tiles, SleepBlocks blocks, Scope scope, Pieces pieces) {
    this.tiles = tiles;
    this.blocks = blocks;
    this.scope = scope;
    this.pieces = pieces;

    lowest = new double[blocks.count()];
    highest = new double[blocks.count()];
    left = new double[blocks.count()];
  }

  BitSet moving() {
    return moving;
  }

  /**
   * Begins a new pressure, given as a curvature in cells. At the first, trapped pieces have to find
   * their shapes too.
   */
  void restart(double curvature, boolean wakeAll) {
    double depth = Math.max(LEAST_DEPTH, DEPTH * Math.min(Math.abs(curvature), 1));
    tolerance = depth * Math.pow(SleepBlocks.SIDE, tiles.addressing.domain.dimensions() - 1);
    Arrays.fill(lowest, Double.NaN);
    Arrays.fill(left, 0);
    loaded.clear();
    moving = new BitSet();
    if (wakeAll) {
      scope.forEachFragment(cell -> left[blocks.of(cell)] = WAKEFUL);
    }
    review();
  }

  /** Chooses the blocks for the next steps, and says whether there are none. */
  boolean review() {
    double spent = moving.cardinality() < FEW ? PART_IF_FEW : 1;
    moving.stream().forEach(block -> watch(block, spent));
    BitSet free = new BitSet();
    Set<Long> restless = new HashSet<>();
    scope.forEachFragment(
        cell -> {
          long tie = pieces.tie(cell);
          if (tie == Pieces.UNTIED) {
            free.set(blocks.of(cell));
          } else if (left[blocks.of(cell)] > 0) {
            restless.add(tie);
          }
        });
    free.stream().filter(block -> !loaded.get(block)).forEach(block -> left[block] = WAKEFUL);
    loaded.or(free);
    moving = blocks.around(awakeFor(WAKEFUL));
    moving.or(awakeFor(PART_IF_FEW));
    if (!restless.isEmpty()) {
      // A trapped piece has one pressure, which all its menisci feel.
      scope.forEachFragment(
          cell -> {
            if (!moving.get(blocks.of(cell)) && restless.contains(pieces.tie(cell))) {
              moving.set(blocks.of(cell));
            }
          });
    }
    moving.stream()
        .filter(block -> Double.isNaN(lowest[block]))
        .forEach(
            block -> {
              lowest[block] = volume(block);
              highest[block] = lowest[block];
            });
    return moving.isEmpty();
  }

  private BitSet awakeFor(double reviews) {
    BitSet awake = new BitSet();
    for (int block = 0; block < left.length; block++) {
      if (left[block] >= reviews) {
        awake.set(block);
      }
    }
    return awake;
  }

  private void watch(int block, double spent) {
    double volume = volume(block);
    if (volume < lowest[block] - tolerance || volume > highest[block] + tolerance) {
      lowest[block] = Math.min(lowest[block], volume);
      highest[block] = Math.max(highest[block], volume);
      left[block] = WAKEFUL;
    } else {
      left[block] = Math.max(0, left[block] - spent);
    }
  }

  private double volume(int block) {
    sum = 0;
    blocks.forEachCell(block, cell -> sum += tiles.get(cell));
    return sum;
  }

  @Override
  public void save(State state) {
    state.put("stirring.tolerance", tolerance);
    state.put("stirring.lowest", lowest);
    state.put("stirring.highest", highest);
    state.put("stirring.left", left);
    state.put("stirring.loaded", loaded.stream().asDoubleStream().toArray());
    state.put("stirring.moving", moving.stream().asDoubleStream().toArray());
  }

  @Override
  public void restore(State state) {
    tolerance = state.number("stirring.tolerance");
    lowest = state.array("stirring.lowest", blocks.count());
    highest = state.array("stirring.highest", blocks.count());
    left = state.array("stirring.left", blocks.count());
    loaded = bits(state.array("stirring.loaded"));
    moving = bits(state.array("stirring.moving"));
  }

  private static BitSet bits(double[] numbers) {
    BitSet bits = new BitSet();
    Arrays.stream(numbers).forEach(number -> bits.set((int) number));
    return bits;
  }
}
