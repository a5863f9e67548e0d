package vvof.cases.internal.run;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import vvof.cases.internal.Reference;

/**
 * A measured value beside its known answer.
 *
 * @param measured NaN for an event that is overdue
 */
public record Comparison(Reference.Answer answer, double time, double measured) {
  /** A start this close to the reference's volume is its body, and not one cut off by the box. */
  private static final double SAME_START = 1e-4;

  /** Compares a run with each of its case's answers that it got far enough to test. */
  public static List<Comparison> of(RunResult run) {
    Reference reference = run.source().reference();
    double volume = run.history().value(0, "volume");
    if (Math.abs(reference.initialVolume().orElse(volume) - volume) > SAME_START * volume) {
      return List.of();
    }
    return reference.answers().stream().flatMap(answer -> compare(answer, run).stream()).toList();
  }

  public double expected() {
    return answer.expectedAt(time);
  }

  public boolean isRelative() {
    return !answer.absolute() && expected() != 0;
  }

  public double error() {
    double difference = Math.abs(measured - expected());
    return isRelative() ? difference / Math.abs(expected()) : difference;
  }

  public boolean passes() {
    return error() <= answer.tolerance();
  }

  private static Optional<Comparison> compare(Reference.Answer answer, RunResult run) {
    int last = run.history().size() - 1;
    return switch (answer.kind()) {
      case AT_TIME ->
          run.history().rowAt(answer.time()).stream()
              .boxed()
              .findFirst()
              .flatMap(row -> atRow(answer, run, row));
      case UP_TO_TIME -> run.time() <= answer.time() ? atRow(answer, run, last) : Optional.empty();
      case EVENT -> atRow(answer, run, last).or(() -> overdue(answer, run));
    };
  }

  private static Optional<Comparison> atRow(Reference.Answer answer, RunResult run, int row) {
    OptionalDouble measured = Quantities.measure(answer.quantity(), run, row);
    Comparison comparison =
        new Comparison(answer, run.history().value(row, "time"), measured.orElse(Double.NaN));
    return measured.isPresent() && Double.isFinite(comparison.expected())
        ? Optional.of(comparison)
        : Optional.empty();
  }

  private static Optional<Comparison> overdue(Reference.Answer answer, RunResult run) {
    Comparison ifNow = new Comparison(answer, run.time(), run.time());
    boolean late = run.time() > ifNow.expected() && !ifNow.passes();
    return late ? Optional.of(new Comparison(answer, run.time(), Double.NaN)) : Optional.empty();
  }
}
