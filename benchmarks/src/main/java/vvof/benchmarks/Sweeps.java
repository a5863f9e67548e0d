package vvof.benchmarks;

import com.google.errorprone.annotations.FormatMethod;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Times {@code vvof sweep} from command to exit. The one argument is the launcher. */
public final class Sweeps {
  private static final int MENISCI = 24;
  private static final int MANY = 10_000;
  private static final int PARTS = 5;
  private static final String RATIO = "%-40s %7.1f s %6.1f times";
  private static final String ANGLE = "boundary.x.contact_angle=";

  private final String launcher;
  private final Path scratch;

  private Sweeps(String launcher, Path scratch) {
    this.launcher = launcher;
    this.scratch = scratch;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("vvof-sweeps");
    try {
      Sweeps sweeps = new Sweeps(arguments[0], scratch);
      // The first start builds the program and stores its classes.
      sweeps.seconds("list");
      sweeps.menisci();
      sweeps.manyPoints();
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** The sweep is timed before, amid and after the commands, and its median counts. */
  private void menisci() throws IOException, InterruptedException {
    print("%n%s menisci on 64 x 64 cells", MENISCI);
    String range = ANGLE + "30:" + (30 + 5 * (MENISCI - 1)) + ":" + MENISCI;
    String sweep = "sweep meniscus --vary " + range + " -o sweep";
    double[] sweeps = {seconds(sweep + 0), 0, 0};
    double full = 0;
    double lean = 0;
    int equal = 0;
    for (int n = 0; n < MENISCI; n++) {
      String run = "run meniscus --overwrite -o run --set " + ANGLE + (30 + 5 * n);
      lean += seconds(run + " --set output.report=false --set output.surfaces=false");
      full += seconds(run);
      equal += answers(scratch.resolve("run")).equals(answers(point("sweep0", n))) ? 1 : 0;
      sweeps[1] = n == MENISCI / 2 ? seconds(sweep + 1) : sweeps[1];
    }
    sweeps[2] = seconds(sweep + 2);
    Arrays.sort(sweeps);
    print("%-40s %7.1f s (%.1f to %.1f)", "one sweep", sweeps[1], sweeps[0], sweeps[2]);
    print(RATIO, "a command for each", full, full / sweeps[1]);
    print(RATIO, "the same with no report or surfaces", lean, lean / sweeps[1]);
    print("%s of the summaries are the same to the last digit", equal);
  }

  private void manyPoints() throws IOException, InterruptedException {
    print("%nA sweep of %s disks on 16 x 16 cells, in a heap of 128 MB", MANY);
    print("%12s %12s %12s", "up to point", "ms a point", "resident MB");
    long begun = System.nanoTime();
    ProcessBuilder command =
        command(
            "sweep circle -n 16 --end-time 0.001 --vary shape.radius=0.3:0.4:" + MANY + " -o many");
    command.environment().put("JAVA_OPTS", "-Xmx128m");
    Process process = command.start();
    long before = 0;
    for (int part = 0; part <= PARTS; part++) {
      int last = Math.max(0, part * MANY / PARTS - 1);
      while (!Files.exists(point("many", last)) && process.isAlive()) {
        process.waitFor(10, TimeUnit.MILLISECONDS);
      }
      long now = System.nanoTime();
      if (part > 0) {
        print(
            "%12d %12.2f %12s", last + 1, 1e-6 * (now - before) * PARTS / MANY, resident(process));
      }
      before = now;
    }
    check(process, "the long sweep");
    print("With its checks and its table: %.0f s", 1e-9 * (System.nanoTime() - begun));
  }

  /** Only Linux tells. */
  private static String resident(Process process) {
    try (Stream<String> status = Files.lines(Path.of("/proc/" + process.pid() + "/status"))) {
      return status
          .filter(line -> line.startsWith("VmRSS"))
          .map(line -> Long.toString(Long.parseLong(line.replaceAll("\\D", "")) >> 10))
          .findFirst()
          .orElse("-");
    } catch (IOException e) {
      return "-";
    }
  }

  private Path point(String sweep, int index) {
    return scratch.resolve(String.format(Locale.ROOT, "%s/points/%05d", sweep, index));
  }

  private static String answers(Path run) throws IOException {
    return Files.readString(run.resolve("summary.json"))
        .replaceAll("\"threads.*|(?s:\"seconds.*)", "");
  }

  private double seconds(String arguments) throws IOException, InterruptedException {
    long begun = System.nanoTime();
    check(command(arguments).start(), arguments);
    return 1e-9 * (System.nanoTime() - begun);
  }

  private ProcessBuilder command(String arguments) {
    List<String> words = new ArrayList<>(List.of(launcher));
    words.addAll(List.of(arguments.split(" ", -1)));
    return new ProcessBuilder(words)
        .directory(scratch.toFile())
        .redirectOutput(Redirect.DISCARD)
        .redirectError(scratch.resolve("log").toFile());
  }

  private void check(Process process, String what) throws IOException, InterruptedException {
    if (process.waitFor() != 0) {
      throw new IOException(what + " failed: " + Files.readString(scratch.resolve("log")));
    }
  }

  @FormatMethod
  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
