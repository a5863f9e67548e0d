package vvof.solver;

import static vvof.solver.Arguments.nonNegative;

import java.util.List;

/** When a run stops, and the times that it hits exactly on its way. Immutable. */
public final class Schedule {
  private final double end;
  private final boolean stopsAtRest;
  private final List<Double> outputTimes;

  private Schedule(double end, boolean stopsAtRest, List<Double> outputTimes) {
    this.end = end;
    this.stopsAtRest = stopsAtRest;
    this.outputTimes = outputTimes;
  }

  /** Runs to a time. */
  public static Schedule until(double end) {
    return new Schedule(nonNegative("the end time", end), false, List.of());
  }

  /** Runs until the shape is at rest, or until it is clear that it will not come to rest. */
  public static Schedule untilEquilibrium() {
    return new Schedule(Double.POSITIVE_INFINITY, true, List.of());
  }

  /** Runs until the shape is at rest, but no longer than to {@code end}. */
  public static Schedule untilEquilibrium(double end) {
    return new Schedule(nonNegative("the end time", end), true, List.of());
  }

  /** This schedule with times to hit. Those past the end are never reached. */
  public Schedule withOutputTimes(List<Double> times) {
    return new Schedule(
        end,
        stopsAtRest,
        times.stream().map(t -> nonNegative("an output time", t)).sorted().toList());
  }

  /** The latest time, infinite if there is none. */
  public double end() {
    return end;
  }

  /** Whether the run stops at equilibrium. */
  public boolean stopsAtRest() {
    return stopsAtRest;
  }

  /** The next time that must be hit exactly. */
  double nextTarget(double time) {
    for (int n = 0; n < outputTimes.size(); n++) {
      if (outputTimes.get(n) > time) {
        return Math.min(outputTimes.get(n), end);
      }
    }
    return end;
  }
}
