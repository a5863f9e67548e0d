package vvof.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import vvof.benchmarks.Timing.Entry;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.source.NamedCases;

/** Times whole runs of named cases. Arguments name the studies to make; the default is all. */
public final class WholeRuns {
  private WholeRuns() {}

  public static void main(String[] arguments) {
    Map<String, Runnable> studies = new LinkedHashMap<>();
    studies.put("step", WholeRuns::step);
    studies.put("cost", WholeRuns::cost);
    studies.put("threads", WholeRuns::threads);
    studies.put("named", WholeRuns::named);
    studies.put("stepping", WholeRuns::stepping);
    studies.put("box", WholeRuns::box);
    studies.put("accuracy", WholeRuns::accuracy);
    for (String name : arguments.length == 0 ? studies.keySet() : List.of(arguments)) {
      Runnable study = studies.get(name);
      if (study == null) {
        System.err.println("no study '" + name + "'; there are " + studies.keySet());
      } else {
        study.run();
      }
    }
  }

  private static CaseSource dumbbell(int cells) {
    return CaseSource.named("dumbbell").withCells(cells);
  }

  private static CaseSource explicit(CaseSource source) {
    return source.with("scheme.stepping", "explicit");
  }

  private static void step() {
    print("%nThe cost of an explicit step, on one thread");
    print("%-16s %12s %20s", "case", "ms a step", "ns a cell and step");
    step("dumbbell", 256);
    step("zalesak", 256);
    step("deformation", 128);
  }

  private static void step(String name, int cells) {
    Timing timing =
        Timing.race(new Entry(explicit(CaseSource.named(name).withCells(cells)), 1)).get(0);
    print(
        "%-16s %12.3f %20.0f",
        name + " " + cells,
        1e3 * timing.seconds() / timing.result().steps(),
        timing.nanosPerCellStep());
  }

  private static void cost() {
    print("%nThe dumbbell's first 200 explicit steps, on one thread");
    print("%6s %16s %20s %10s", "N", "interface cells", "ns a cell and step", "heap MB");
    List<Integer> grids = List.of(128, 256, 512, 1024);
    Entry[] entries =
        grids.stream()
            .map(
                cells ->
                    new Entry(
                        explicit(dumbbell(cells))
                            .with(
                                "time.end",
                                Double.toString(200 * 0.2 * Math.pow(100.0 / cells, 2))),
                        1))
            .toArray(Entry[]::new);
    List<Timing> race = Timing.race(entries);
    for (int n = 0; n < entries.length; n++) {
      print(
          "%6d %16.0f %20.0f %10.0f",
          grids.get(n),
          race.get(n).cellsPerStep(),
          race.get(n).nanosPerCellStep(),
          Timing.peakMegabytes(entries[n].source()));
    }
  }

  private static void threads() {
    print("%nThe gain from a second core on the dumbbell at N = 400: median (least to most)");
    print("%-14s %20s %20s %12s", "steps", "two threads", "two separate runs", "difference");
    for (String stepping : List.of("semi-implicit", "explicit")) {
      SpeedUp gain = SpeedUp.of(dumbbell(400).with("scheme.stepping", stepping));
      print(
          "%-14s %20s %20s %12s",
          stepping, format(gain.threads()), format(gain.separate()), gain.difference());
    }
  }

  private static String format(SpeedUp.Spread gain) {
    return String.format(
        Locale.ROOT, "%.2f (%.2f to %.2f)", gain.median(), gain.least(), gain.most());
  }

  private static void named() {
    print(
        "%n%-18s %12s %12s %8s %12s", "case", "1 thread, s", "2 threads, s", "ratio", "difference");
    for (String name : NamedCases.names()) {
      CaseSource source = CaseSource.named(name);
      List<Timing> race = Timing.race(new Entry(source, 1), new Entry(source, 2));
      print(
          "%-18s %12.3f %12.3f %8.2f %12s",
          name,
          race.get(0).seconds(),
          race.get(1).seconds(),
          race.get(0).seconds() / race.get(1).seconds(),
          race.get(0).result().finalField().distanceTo(race.get(1).result().finalField()));
    }
  }

  private static void stepping() {
    print("%nExplicit against semi-implicit steps, on one thread");
    print("%-14s %19s %19s %7s   %s", "case", "steps", "seconds", "ratio", "largest error");
    stepping(
        "ellipsoid",
        CaseSource.named("ellipsoid")
            .withCells(100)
            .with("time.end", "1")
            .with("time.until", "equilibrium"),
        "area");
    stepping("meniscus", CaseSource.named("meniscus").withCells(256), "rise");
    stepping("dumbbell", dumbbell(400), "volume");
  }

  private static void stepping(String label, CaseSource named, String quantity) {
    CaseSource source = named.with("scheme.curvature", "local");
    List<Timing> race =
        Timing.race(
            new Entry(explicit(source), 1),
            new Entry(source.with("scheme.stepping", "semi-implicit"), 1));
    Timing slow = race.get(0);
    Timing fast = race.get(1);
    print(
        "%-14s %9d %9d %9.2f %9.2f %7.1f   %.1e %.1e in %s",
        label,
        slow.result().steps(),
        fast.result().steps(),
        slow.seconds(),
        fast.seconds(),
        slow.seconds() / fast.seconds(),
        slow.error(quantity),
        fast.error(quantity),
        quantity);
  }

  private static void box() {
    CaseSource small = CaseSource.named("sphere").withCells(128);
    CaseSource large = CaseSource.named("sphere").with("grid.size", "[4, 4, 4]").withCells(512);
    List<Timing> race = Timing.race(new Entry(small, 1), new Entry(large, 1));
    print(
        "%nThe same sphere in 64 times the box: %.2f times the time, %.0f MB against %.0f MB",
        race.get(1).seconds() / race.get(0).seconds(),
        Timing.peakMegabytes(large),
        Timing.peakMegabytes(small));
  }

  private static void accuracy() {
    print("%nTime against error: the dumbbell's volume up to t = 16, on two threads");
    print("%6s %10s %14s", "N", "seconds", "largest error");
    for (int cells : List.of(100, 200, 400)) {
      Timing timing = Timing.race(new Entry(dumbbell(cells), 2)).get(0);
      print("%6d %10.2f %14.1e", cells, timing.seconds(), timing.error("volume"));
    }
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
