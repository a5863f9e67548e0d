package vvof.cases.internal.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.study.PointRunner.Keep;
import vvof.cases.internal.study.PointRunner.Point;
import vvof.cases.internal.toml.KeyOverride;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.folder.StudyPlan;
import vvof.io.internal.report.SweepReport;
import vvof.io.internal.table.TextTable;
import vvof.io.internal.text.Numbers;

/**
 * A case at every combination of some variations, numbered with the last one changing fastest. A
 * chain is a stretch of points that must run in order: under continuation one pass through the last
 * variation, and otherwise a single point.
 */
public final class Sweep {
  /** Each has a folder, and every process of the sweep reads all their cases and summaries. */
  private static final int MOST_POINTS = 100_000;

  private static final String CELLS = "grid.cells";

  private final CaseSource base;
  private final List<Variation> variations;
  private final boolean continued;
  private final int size;
  private final Fingerprints fingerprints = new Fingerprints();

  /**
   * @param continued whether each point starts from the rest shape of the one before
   */
  public Sweep(CaseSource base, List<Variation> variations, boolean continued) {
    this.base = base;
    this.variations = List.copyOf(variations);
    this.continued = continued;
    double count =
        variations.stream().mapToDouble(each -> each.rows().size()).reduce(1, (a, b) -> a * b);
    checkSize(count);
    size = (int) count;
    Set<String> seen = new HashSet<>();
    for (String key : keys()) {
      if (!seen.add(KeyOverride.canonical(key))) {
        throw new InputException(key + " is varied twice");
      }
      if (base.sets(key)) {
        throw new InputException(key + " is both varied and set by another option");
      }
    }
    for (String key : continued ? last().keys() : List.<String>of()) {
      if (KeyOverride.canonical(key).matches("(grid|shape)(\\..*)?")) {
        throw new InputException(
            SweepReport.CONTINUE
                + " carries the shape from point to point on one grid, so it cannot follow "
                + key
                + "; vary that before the last key, or vary capillary.volume");
      }
    }
  }

  static void checkSize(double points) {
    if (points > MOST_POINTS) {
      throw new InputException(
          "the sweep has %s points or more, and the limit is %s; split it"
              .formatted(Numbers.exact(points), MOST_POINTS));
    }
  }

  public int size() {
    return size;
  }

  public List<String> keys() {
    return variations.stream().flatMap(variation -> variation.keys().stream()).toList();
  }

  boolean isContinued() {
    return continued;
  }

  int chainLength() {
    return continued ? last().rows().size() : 1;
  }

  public int chains() {
    return size / chainLength();
  }

  private Variation last() {
    return variations.get(variations.size() - 1);
  }

  /** A point's value of each key. */
  List<String> values(int point) {
    List<String> values = new ArrayList<>();
    int stride = size;
    for (Variation variation : variations) {
      stride /= variation.rows().size();
      values.addAll(variation.rows().get(point / stride % variation.rows().size()));
    }
    return values;
  }

  /** Such as {@code point 3 (time.end=2)}. */
  String describe(int point) {
    List<String> keys = keys();
    List<String> values = values(point);
    return IntStream.range(0, keys.size())
        .mapToObj(n -> keys.get(n) + "=" + values.get(n))
        .collect(Collectors.joining(", ", "point " + point + " (", ")"));
  }

  CaseSource source(int point) {
    CaseSource source = point % chainLength() == 0 ? base : base.withoutAnswers();
    List<String> values = values(point);
    int n = 0;
    for (Variation variation : variations) {
      for (String key : variation.keys()) {
        String value = values.get(n++);
        double number = TextTable.number(value);
        source =
            KeyOverride.canonical(key).equals(CELLS) && number == (int) number
                ? source.withCells((int) number)
                : source.with(key, value, variation.origin());
      }
    }
    return source;
  }

  /**
   * Reads every point's case.
   *
   * @throws InputException for the first that has a mistake
   */
  public StudyPlan plan(Keep keep, Pool pool, DoubleConsumer progress) {
    String[] prints = new String[size];
    forEachPoint(
        pool,
        progress,
        (seat, point) -> {
          Case loaded = source(point).load();
          if (continued && !loaded.schedule().stopsAtRest()) {
            throw new InputException(
                SweepReport.CONTINUE
                    + " needs a case that runs until it is at rest, as with [capillary] or time.until = \"equilibrium\"");
          }
          prints[point] = fingerprints.of(loaded);
        });
    List<String> options =
        new ArrayList<>(List.of(keep == Keep.ALL ? "--keep all" : "--keep last"));
    if (continued) {
      options.add(SweepReport.CONTINUE);
    }
    return Fingerprints.plan(StudyPlan.SWEEP, source(0).load(), keys(), options, List.of(prints));
  }

  /** After {@link #plan}, the files that the points' shapes are read from. */
  public List<Path> shapeFiles() {
    return fingerprints.files();
  }

  /**
   * Fills every point's grid and sets up its solver, which are the checks that {@link #plan}
   * leaves.
   *
   * @throws InputException for the first point that cannot run
   */
  public void check(Pool pool, DoubleConsumer progress) {
    forEachPoint(
        pool,
        progress,
        (seat, point) -> {
          CaseSource source = source(point);
          new Point(source.load(), source.stored()).begin(seat).close();
        });
  }

  private void forEachPoint(Pool pool, DoubleConsumer progress, ObjIntConsumer<Pool.Seat> check) {
    AtomicInteger done = new AtomicInteger();
    pool.forEach(
        size,
        (seat, point) -> {
          try {
            check.accept(seat, point);
          } catch (KeyNeededException e) {
            throw e;
          } catch (InputException e) {
            throw new InputException(describe(point) + ": " + e.getMessage(), e);
          }
          done.incrementAndGet();
        },
        () -> progress.accept((double) done.get() / size));
  }
}
