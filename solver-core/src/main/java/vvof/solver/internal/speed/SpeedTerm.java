package vvof.solver.internal.speed;

import org.jspecify.annotations.Nullable;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.support.Stateful;

/**
 * A term of the normal speed. A displacement d along the normal changes it by diffusivity × Δd + r
 * d, with the surface Laplacian Δ. Lengths are in cells.
 */
public interface SpeedTerm extends Stateful {
  /** Called before {@link #add} for a step, and with a step of 0 for the speeds of one moment. */
  default void examine(Trial trial) {}

  /** Takes note that the last trial has been taken. */
  default void commit() {}

  /** Adds the term to {@link Band#speed}, and its r to {@code growth}, for the cells [from, to). */
  void add(int worker, int from, int to, double time, double[] growth);

  /** After every term's {@link #add}, may amend the speeds and limit the step. */
  default void finish(Trial trial) {}

  /** Its mean over all normals, if it depends on them. */
  default double diffusivity() {
    return 0;
  }

  /** After {@link #add}, each cell's diffusivity over {@link #diffusivity}, if they differ. */
  default double @Nullable [] relativeMobilities() {
    return null;
  }

  /** The diffusivity that would flatten a wave of a few cells as fast as the term does. */
  default double grip() {
    return diffusivity();
  }

  /** After {@link #add}, the term's speed at a cell if it comes from the surface's own energy. */
  default double restoring(int cell) {
    return 0;
  }

  /** The longest explicit step that the term allows. */
  default double stableStep() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * The term's speed at a cell's interface point moved by some cells, if it depends on place. The
   * terms that come from the surface's own energy have no net force, and give 0.
   */
  default double push(int worker, int cell, double x, double y, double z, double time) {
    return 0;
  }
}
