package vvof.cases.internal.result;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import vvof.cases.internal.model.Reference;
import vvof.solver.Schedule;
import vvof.solver.Stop;

/**
 * A measured value beside its known answer.
 *
 * @param measured NaN if the run should have given a value and did not
 */
public record Comparison(Reference.Answer answer, double time, double measured) {
  /** A start this close to the reference's volume is its body, and not one cut off by the box. */
  private static final double SAME_START = 1e-4;

  /** Compares a run with each of its case's answers that it got far enough to test. */
  public static List<Comparison> of(RunResult run) {
    return run.source().reference().answers().stream()
        .flatMap(answer -> compare(answer, run).stream())
        .toList();
  }

  /** The same, and a failed comparison for each answer that the run was meant to reach. */
  public static List<Comparison> allDue(RunResult run) {
    return run.source().reference().answers().stream()
        .flatMap(answer -> compare(answer, run).or(() -> missed(answer, run)).stream())
        .toList();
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

  /** Whether the run starts with the body that its answers speak of. */
  public static boolean startsAsExpected(RunResult run) {
    double volume = run.history().value(0, "volume");
    double expectedVolume = run.source().reference().initialVolume().orElse(volume);
    return Math.abs(expectedVolume - volume) <= SAME_START * volume;
  }

  private static Optional<Comparison> compare(Reference.Answer answer, RunResult run) {
    History history = run.history();
    if (!startsAsExpected(run)) {
      return Optional.empty();
    }
    int last = history.size() - 1;
    IntStream rows =
        switch (answer.kind()) {
          case AT_TIME -> history.rowAt(answer.from()).stream();
          case THROUGHOUT -> IntStream.rangeClosed(0, last);
          case AT_REST ->
              IntStream.of(last).filter(row -> run.stop().equals(Optional.of(Stop.EQUILIBRIUM)));
          case AT_END, EVENT -> IntStream.of(last);
        };
    Optional<Comparison> worst =
        rows.filter(row -> answer.covers(history.value(row, "time")))
            .boxed()
            .flatMap(row -> atRow(answer, run, row).stream())
            .max(Comparator.comparingDouble(Comparison::error));
    return answer.kind() == Reference.Kind.EVENT ? worst.or(() -> overdue(answer, run)) : worst;
  }

  private static Optional<Comparison> atRow(Reference.Answer answer, RunResult run, int row) {
    OptionalDouble measured = Quantities.measure(answer, run, row);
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

  private static Optional<Comparison> missed(Reference.Answer answer, RunResult run) {
    Schedule schedule = run.source().schedule();
    boolean due =
        switch (answer.kind()) {
          case AT_TIME, THROUGHOUT -> answer.from() <= schedule.end();
          case AT_END -> answer.covers(schedule.end());
          case AT_REST -> schedule.stopsAtRest();
          case EVENT -> answer.expectedAt(0) <= schedule.end();
        };
    double time = answer.kind() == Reference.Kind.AT_TIME ? answer.from() : run.time();
    return due ? Optional.of(new Comparison(answer, time, Double.NaN)) : Optional.empty();
  }
}
