package vvof.solver.internal.advection;

import vvof.solver.internal.support.Stateful;

/**
 * Something that moves the interface: a law, which sets {@link Band#speed}, or a {@link Carrier}. A
 * step calls these methods in order. Trials may be thrown away, so lasting state changes only in
 * the last two.
 */
public interface Driver extends Stateful {
  /** Whether it reads the curvatures, which cost more than the normals. */
  default boolean needsCurvature() {
    return true;
  }

  /** Does what depends on the surface but not on the step. */
  default void prepare() {}

  /** Sets the mean speeds or velocities over a step. */
  void propose(Trial trial);

  /** May change the fractions that the step has left, while the band still knows its start. */
  default void correct() {}

  /** Takes note that the step is done, and that the band is listed anew. */
  default void commit(double step) {}

  /** Outside a step, adds the normal speeds of a time to {@link Band#speed}. Laws come first. */
  void addSpeeds(double time);
}
