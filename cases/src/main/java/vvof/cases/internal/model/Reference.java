package vvof.cases.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import vvof.cases.internal.formula.Formula;

/**
 * The known answers of a case. The first is the one that a convergence study follows.
 *
 * @param initialVolume if present, the answers hold only for a run that starts with this volume
 */
public record Reference(List<Answer> answers, OptionalDouble initialVolume) {
  public static final Reference NONE = new Reference(List.of(), OptionalDouble.empty());

  /** When an answer is compared with a run. */
  public enum Kind {
    /** At exactly {@code from}. */
    AT_TIME,
    /** At the run's last state, if that lies between {@code from} and {@code until}. */
    AT_END,
    /** At the run's last state, if that is an equilibrium. */
    AT_REST,
    /** At the row of the history between {@code from} and {@code until} that is furthest off. */
    THROUGHOUT,
    /** The quantity is itself a time: that of an event. */
    EVENT
  }

  /**
   * One known answer.
   *
   * @param formula how the quantity follows from the history's columns, unless it is built in
   * @param expected its value, as a formula in t
   * @param tolerance the error allowed on the case's own grid
   * @param absolute whether the error is a plain difference, and not relative to the value
   */
  public record Answer(
      String quantity,
      Optional<String> formula,
      Kind kind,
      double from,
      double until,
      Formula expected,
      double tolerance,
      boolean absolute) {
    public double expectedAt(double when) {
      return expected.at(0, 0, 0, when);
    }

    public boolean covers(double time) {
      return from <= time && time <= until;
    }
  }
}
