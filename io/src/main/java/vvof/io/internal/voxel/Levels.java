package vvof.io.internal.voxel;

import java.util.List;
import java.util.OptionalDouble;

/**
 * What a case says of how values become fractions. At most one of the first four is given.
 *
 * @param threshold a value is all inside when it reaches this, and else all outside
 * @param labels the values that are inside; empty if they are not given
 * @param everyLabel whether every value but 0 is inside
 * @param white the value of a full cell, where grey is a fraction
 * @param invert whether inside and outside change places
 */
public record Levels(
    OptionalDouble threshold,
    List<Double> labels,
    boolean everyLabel,
    OptionalDouble white,
    boolean invert) {
  /** Values are fractions as they stand. */
  public static final Levels PLAIN =
      new Levels(OptionalDouble.empty(), List.of(), false, OptionalDouble.of(1), false);
}
