package vvof.cases.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.study.Convergence.Level;
import vvof.solver.Warning;

/**
 * Whether a study's grids are in the asymptotic range, where an order and an extrapolation mean
 * something. Errors against a known answer need only fall. Differences between grids must also fall
 * at an order that the method can have, in runs that end alike and doubt nothing.
 */
record Verdict(boolean asymptotic, List<Warning> warnings) {
  /**
   * Corners give half an order. Heights give four on a circle, and errors that cancel a little
   * more.
   */
  static final double LOWEST_ORDER = 0.5;

  static final double HIGHEST_ORDER = 5;

  /** A higher order is believed only of grids that agree to between NOISE and CLOSE. */
  private static final double USUAL_ORDER = 3;

  private static final double CLOSE = 0.01;

  /** Between grids that agree to this part, an order is a ratio of noise. */
  private static final double NOISE = 1e-4;

  /** Two orders further apart than this do not belong to one power law. */
  private static final double SPREAD = 1;

  /** An error below this part of its value is rounding. */
  private static final double ROUNDING = 1e-12;

  static Verdict of(List<Level> levels, List<RunResult> runs, boolean exact) {
    List<Warning> warnings = new ArrayList<>();
    for (RunResult run : runs) {
      String grid = "at " + run.source().grid().cells(0) + " cells, ";
      run.warnings()
          .forEach(doubt -> warnings.add(new Warning(doubt.kind(), grid + doubt.message())));
    }
    Optional<String> reason =
        exact ? againstErrors(levels) : againstRuns(runs).or(() -> againstDifferences(levels));
    reason.ifPresent(
        why ->
            warnings.add(
                new Warning("not-asymptotic", "no order or extrapolation is given, since " + why)));
    if (reason.isEmpty() && !exact && levels.size() == 2) {
      warnings.add(
          new Warning(
              "not-asymptotic",
              "two grids cannot show an order, so the extrapolation assumes one; add a third"));
    }
    return new Verdict(reason.isEmpty(), List.copyOf(warnings));
  }

  private static Optional<String> againstErrors(List<Level> levels) {
    List<Level> known = levels.stream().filter(level -> !Double.isNaN(level.error())).toList();
    if (known.size() < 2) {
      return Optional.empty();
    }
    Level finest = known.get(known.size() - 1);
    if (finest.error() <= ROUNDING * Math.abs(finest.value())) {
      return Optional.of("the error is down to rounding");
    }
    double order = ConvergenceStudy.fittedOrder(known);
    return order < LOWEST_ORDER
        ? Optional.of("the error does not fall with the cell size")
        : Optional.empty();
  }

  private static Optional<String> againstRuns(List<RunResult> runs) {
    List<RunResult> finest = runs.subList(Math.max(0, runs.size() - 3), runs.size());
    if (finest.stream().map(run -> run.stopName() + run.components()).distinct().count() > 1) {
      return Optional.of("the grids end differently, or with different numbers of pieces");
    }
    return finest.stream().anyMatch(run -> !run.warnings().isEmpty())
        ? Optional.of("some of the finest grids do not resolve the case")
        : Optional.empty();
  }

  static Optional<String> againstDifferences(List<Level> levels) {
    double[] orders =
        levels.stream().mapToDouble(Level::order).filter(order -> !Double.isNaN(order)).toArray();
    Optional<String> reason = againstErrors(levels);
    if (reason.isPresent() || orders.length == 0) {
      return reason;
    }
    double last = orders[orders.length - 1];
    Level coarse = levels.get(Math.max(0, levels.size() - 3));
    double apart = coarse.error() / Math.abs(coarse.value());
    boolean usual =
        last <= USUAL_ORDER || (last <= HIGHEST_ORDER && apart < CLOSE && apart > NOISE);
    if (last < LOWEST_ORDER || !usual) {
      return Optional.of(
          "the differences between the grids fall at no order that the method has; use finer grids");
    }
    return Math.abs(last - orders[Math.max(0, orders.length - 2)]) > SPREAD
        ? Optional.of("the order changes from grid to grid; use finer grids")
        : Optional.empty();
  }
}
