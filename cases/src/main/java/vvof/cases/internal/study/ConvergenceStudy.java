package vvof.cases.internal.study;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.Reference;
import vvof.cases.internal.result.Columns;
import vvof.cases.internal.result.Comparison;
import vvof.cases.internal.result.Quantities;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.source.StoredCase;
import vvof.cases.internal.study.Convergence.Level;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.StudyPlan;
import vvof.io.internal.text.Numbers;
import vvof.io.internal.text.Spelling;
import vvof.solver.Grid;

/** One case on several grids: it checks the request, and turns the runs into errors and orders. */
public final class ConvergenceStudy {
  /** A volume that changes by less than this is conserved, and says nothing about the grid. */
  private static final double CONSERVED = 1e-9;

  private final List<Case> cases;
  private final StoredCase stored;
  private final Optional<String> chosen;

  /**
   * Loads the case on every grid.
   *
   * @param quantity what to follow; by default the case's first known answer, or else its shape
   * @throws InputException if the study cannot be made
   */
  public ConvergenceStudy(CaseSource source, List<Integer> cells, Optional<String> quantity) {
    List<Case> plain =
        cells.stream().distinct().sorted().map(n -> source.withCells(n).load()).toList();
    cases = plain.stream().map(level -> refined(source, plain.get(0), level)).toList();
    stored = source.stored();
    chosen = quantity;
    if (cases.size() < 2) {
      throw new InputException("a study needs two or more different grids, such as 32,64,128");
    }
    Set<String> known = Quantities.names(Columns.names(cases.get(0)));
    cases.get(0).reference().answers().forEach(answer -> known.add(answer.quantity()));
    if (quantity.isPresent() && !known.contains(quantity.get())) {
      throw new InputException(
          "unknown quantity '" + quantity.get() + "'" + Spelling.hint(quantity.get(), known));
    }
  }

  /** Steps shrink with the cells, or a study would not see their error. A rest shape has none. */
  private static Case refined(CaseSource source, Case coarsest, Case level) {
    double ratio = level.grid().spacing() / coarsest.grid().spacing();
    if (ratio == 1 || level.schedule().stopsAtRest()) {
      return level;
    }
    CaseSource finer =
        source
            .withCells(level.grid().cells(0))
            .with("time.step_factor", Numbers.exact(ratio * level.stepFactor()));
    boolean fixed = level.maxStep().isPresent() && level.maxStep().equals(coarsest.maxStep());
    return (fixed
            ? finer.with("time.dt", Numbers.exact(ratio * level.maxStep().orElseThrow()))
            : finer)
        .load();
  }

  /** The case's own grid, and the nearest that fit its box to a half and to a quarter of that. */
  public static List<Integer> defaultCells(CaseSource source) {
    Grid grid = source.load().grid();
    BigInteger common = BigInteger.ZERO;
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      common = common.gcd(BigInteger.valueOf(grid.cells(axis)));
    }
    int units = common.intValue();
    return IntStream.of(units / 4, units / 2, units)
        .mapToObj(count -> Math.max(1, count) * (grid.cells(0) / units))
        .toList();
  }

  /** From coarse to fine. */
  public List<Case> cases() {
    return cases;
  }

  public StudyPlan plan() {
    return Fingerprints.plan("converge", cases);
  }

  /** The run of one of the {@link #cases}. */
  public PointRunner.Point point(int level) {
    return new PointRunner.Point(cases.get(level), stored);
  }

  /** The study as far as these runs, of the first one or more {@link #cases}, take it. */
  public Convergence of(List<RunResult> runs) {
    Optional<String> answered =
        cases.get(0).reference().answers().stream()
            .map(Reference.Answer::quantity)
            .filter(quantity -> chosen.orElse(quantity).equals(quantity))
            // A bound on the drift says nothing of the shape, so it is followed only on request.
            .filter(quantity -> chosen.isPresent() || !Quantities.isInvariant(quantity))
            .filter(quantity -> runs.stream().allMatch(run -> !compare(run, quantity).isEmpty()))
            .findFirst();
    return answered.map(name -> againstAnswer(runs, name)).orElseGet(() -> againstFiner(runs));
  }

  private Convergence againstAnswer(List<RunResult> runs, String quantity) {
    List<List<Comparison>> compared = runs.stream().map(run -> compare(run, quantity)).toList();
    Comparator<Comparison> byTime = Comparator.comparingDouble(Comparison::time);
    double[] values =
        compared.stream()
            .mapToDouble(all -> all.stream().max(byTime).orElseThrow().measured())
            .toArray();
    double[] errors =
        compared.stream()
            .mapToDouble(all -> all.stream().mapToDouble(Comparison::error).max().orElseThrow())
            .toArray();
    List<Comparison> first = compared.get(0);
    String meaning =
        (first.size() > 1 ? "largest " : "")
            + (first.get(0).isRelative() ? "relative difference" : "difference")
            + " from the known "
            + quantity;
    return table(runs, quantity, meaning, /* exact= */ true, values, errors);
  }

  private Convergence againstFiner(List<RunResult> runs) {
    boolean conserved =
        runs.stream().allMatch(run -> Quantities.atEnd("volume_drift", run) < CONSERVED);
    String quantity = chosen.orElse(conserved ? "area" : "volume");
    double[] values = runs.stream().mapToDouble(run -> Quantities.atEnd(quantity, run)).toArray();
    boolean byShape = chosen.isEmpty() && areNested();
    double[] errors = new double[runs.size()];
    errors[runs.size() - 1] = Double.NaN;
    for (int n = 0; n + 1 < runs.size(); n++) {
      errors[n] =
          byShape
              ? NestedDistance.between(runs.get(n).finalField(), runs.get(n + 1).finalField())
              : Math.abs(values[n] - values[n + 1]);
    }
    String meaning =
        (byShape ? "L1 distance of the last shape" : "difference of the " + quantity)
            + " from the next finer grid's";
    return table(runs, quantity, meaning, /* exact= */ false, values, errors);
  }

  private boolean areNested() {
    return IntStream.range(1, cases.size())
        .allMatch(n -> cases.get(n).grid().cells(0) % cases.get(n - 1).grid().cells(0) == 0);
  }

  private static List<Comparison> compare(RunResult run, String quantity) {
    return Comparison.of(run).stream()
        .filter(comparison -> comparison.answer().quantity().equals(quantity))
        .toList();
  }

  private Convergence table(
      List<RunResult> runs,
      String quantity,
      String meaning,
      boolean exact,
      double[] values,
      double[] errors) {
    List<Level> levels = new ArrayList<>();
    for (int n = 0; n < runs.size(); n++) {
      double spacing = cases.get(n).grid().spacing();
      double order =
          n > 0 && errors[n - 1] > 0 && errors[n] > 0
              ? Math.log(errors[n - 1] / errors[n])
                  / Math.log(levels.get(n - 1).spacing() / spacing)
              : Double.NaN;
      int cells = cases.get(n).grid().cells(0);
      levels.add(
          new Level(cells, spacing, values[n], errors[n], order, runs.get(n).totalSeconds()));
    }
    Verdict verdict = Verdict.of(levels, runs, exact);
    return new Convergence(
        cases.get(0).name(),
        quantity,
        meaning,
        exact,
        levels.stream().map(level -> verdict.asymptotic() ? level : level.withoutOrder()).toList(),
        verdict.asymptotic() ? fittedOrder(levels) : Double.NaN,
        verdict.asymptotic() ? Richardson.of(levels) : Richardson.NONE,
        verdict.warnings());
  }

  /** NaN with fewer than two positive errors. */
  static double fittedOrder(List<Level> levels) {
    List<Level> usable = levels.stream().filter(level -> level.error() > 0).toList();
    double mean =
        usable.stream().mapToDouble(level -> Math.log(level.spacing())).average().orElse(0);
    double covariance = 0;
    double variance = 0;
    for (Level level : usable) {
      double offset = Math.log(level.spacing()) - mean;
      covariance += offset * Math.log(level.error());
      variance += offset * offset;
    }
    return covariance / variance;
  }
}
