package vvof.cases.internal;

import java.util.List;
import java.util.OptionalDouble;
import vvof.cases.internal.formula.Formula;

/**
 * The known answers of a case.
 *
 * @param initialVolume if present, the answers hold only for a run that starts with this volume
 */
public record Reference(List<Answer> answers, OptionalDouble initialVolume) {
  static final Reference NONE = new Reference(List.of(), OptionalDouble.empty());

  /** When an answer is compared with a run. */
  public enum Kind {
    /** At exactly {@code time}. */
    AT_TIME,
    /** At the run's last state, if that is no later than {@code time}. */
    UP_TO_TIME,
    /** The quantity is itself a time: that of an event. */
    EVENT
  }

  /**
   * One known answer.
   *
   * @param expected its value, as a formula in t
   * @param tolerance the error allowed on the case's own grid
   * @param absolute whether the error is a plain difference, and not relative to the value
   */
  public record Answer(
      String quantity,
      Kind kind,
      double time,
      Formula expected,
      double tolerance,
      boolean absolute) {
    public double expectedAt(double when) {
      return expected.at(0, 0, 0, when);
    }
  }
}
