package vvof.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import vvof.benchmarks.Timing.Entry;
import vvof.cases.internal.CaseSource;

/** Times whole runs of named cases. Arguments name the studies to make; the default is all. */
public final class WholeRuns {
  private WholeRuns() {}

  public static void main(String[] arguments) {
    Map<String, Runnable> studies = new LinkedHashMap<>();
    studies.put("cost", WholeRuns::cost);
    studies.put("threads", WholeRuns::threads);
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

  private static void cost() {
    print("%nThe dumbbell's first 60 steps, on one thread");
    print("%6s %16s %20s %10s", "N", "interface cells", "ns a cell and step", "heap MB");
    for (int cells : List.of(128, 256, 512, 1024)) {
      double step = 0.2 * Math.pow(100.0 / cells, 2);
      CaseSource source = dumbbell(cells).with("time.end", Double.toString(60 * step));
      Timing timing = Timing.race(new Entry(source, 1)).get(0);
      print(
          "%6d %16.0f %20.0f %10.0f",
          cells, timing.cellsPerStep(), timing.nanosPerCellStep(), Timing.peakMegabytes(source));
    }
  }

  private static void threads() {
    CaseSource source = dumbbell(400).with("time.end", "4");
    List<Timing> race = Timing.race(new Entry(source, 1), new Entry(source, 2));
    print(
        "%nThe dumbbell at N = 400 to t = 4: %.2f s on one thread, %.2f s on two, ratio %.2f;"
            + " the fields differ by %s",
        race.get(0).seconds(),
        race.get(1).seconds(),
        race.get(0).seconds() / race.get(1).seconds(),
        race.get(0).result().finalField().distanceTo(race.get(1).result().finalField()));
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
