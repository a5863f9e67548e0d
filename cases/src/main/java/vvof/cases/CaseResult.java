package vvof.cases;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.result.Summary;
import vvof.io.internal.text.Spelling;
import vvof.solver.FractionField;
import vvof.solver.Warning;

/**
 * What came of a run. One that fails or finds no equilibrium has a result too, which ends at its
 * last good state, so ask {@link #succeeded} before relying on the last values.
 */
public final class CaseResult {
  private final RunResult run;

  CaseResult(RunResult run) {
    this.run = run;
  }

  /**
   * Why the run ended, as its summary says: {@code "end"}, {@code "vanished"}, {@code "filled"},
   * {@code "equilibrium"}, {@code "interrupted"}, {@code "no-equilibrium"} or {@code "failed"}.
   */
  public String stop() {
    return run.stopName();
  }

  /** Whether the run reached its end, vanished or came to rest. */
  public boolean succeeded() {
    return run.succeeded();
  }

  /** The cause of a numerical failure, or why there is no equilibrium. */
  public Optional<String> failure() {
    return run.failure();
  }

  /** The doubts about the result, as in the summary. A run may succeed and still have some. */
  public List<Warning> warnings() {
    return run.warnings();
  }

  /** The names of the history's columns, as in {@code history.csv}. */
  public List<String> columns() {
    return run.history().columns();
  }

  /**
   * A column of the history, from the start to the last state.
   *
   * @throws CaseException if this case has no such column
   */
  public double[] column(String name) {
    History history = historyWith(name);
    return IntStream.range(0, history.size())
        .mapToDouble(row -> history.value(row, name))
        .toArray();
  }

  /**
   * A column's value at the last state.
   *
   * @throws CaseException if this case has no such column
   */
  public double last(String name) {
    return historyWith(name).last(name);
  }

  /** The fractions at the last state. */
  public FractionField field() {
    return run.finalField();
  }

  /** The text of {@code summary.json}. */
  public String summaryJson() {
    return Summary.toJson(run);
  }

  private History historyWith(String column) {
    if (!columns().contains(column)) {
      throw new CaseException("unknown column '" + column + "'" + Spelling.hint(column, columns()));
    }
    return run.history();
  }
}
