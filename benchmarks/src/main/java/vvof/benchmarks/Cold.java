package vvof.benchmarks;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Processor time from command to exit, in turn with an earlier release and with peers. The
 * arguments are an empty folder, this launcher, the release's, and any names of rows. A peer is a
 * program with a row's name in the folder {@code VVOF_PEERS}.
 */
public final class Cold {
  private static final int TURNS = 5;
  private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");
  private static final String LINE = "%-16s %8s %9s %8s %9s %7s %8s %7s%n";

  /** A drop on a floor at Bond number 1, with 20 cells a radius. */
  private static final String DROP =
      """
      grid = { size = [3.2, 3.2, 1.6], cells = [64, 64, 32], origin = [-1.6, -1.6, 0] }
      boundary = { zmin = { contact_angle = 60 } }
      shape = [{ type = "sphere", center = [0.013, 0.021, 0], radius = 1 }]
      capillary = { surface_tension = 1, density = 1, gravity = [0, 0, -1] }
      """;

  /** The error shown is the largest of the references for {@code quantity}. */
  private record Row(String name, String arguments, String quantity, boolean released) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("dumbbell", "dumbbell", "volume", true),
          new Row("dumbbell-100", "dumbbell -n 100", "volume", true),
          new Row("sphere", "sphere", "radius", true),
          new Row("ellipsoid", "ellipsoid", "probe_long_axis", true),
          new Row("star", "star", "area", true),
          new Row("zalesak", "zalesak -n 128", "shape_error", true),
          new Row("vortex", "vortex", "shape_error", true),
          new Row("vortex-moments", "vortex --set scheme.advection=moments", "shape_error", false),
          new Row("sessile-drop", "sessile-drop", "probe_height", true),
          new Row("drop-3d", "drop.toml", "", true),
          new Row("rising-bubble", "rising-bubble", "", false),
          new Row("drop-on-sphere", "drop-on-sphere", "pressure", false),
          new Row("throat", "throat", "breakthrough_pressure", false),
          new Row("groove", "groove", "depth", false),
          new Row("wulff", "wulff", "energy", false));

  private final Path scratch;

  private Cold(Path scratch) {
    this.scratch = scratch;
  }

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Cold cold = new Cold(Path.of(arguments[0]));
    Files.writeString(cold.scratch.resolve("drop.toml"), DROP);
    // The first start builds a program and stores its classes.
    cold.seconds(List.of(arguments[1], "list"));
    cold.seconds(List.of(arguments[2], "list"));
    List<String> wanted = List.of(arguments).subList(3, arguments.length);
    System.out.printf(
        LINE, "run", "seconds", "error", "release", "its error", "ratio", "peer", "ratio");
    for (Row row : ROWS) {
      if (wanted.isEmpty() || wanted.contains(row.name)) {
        cold.compare(row, arguments[1], arguments[2]);
      }
    }
  }

  private void compare(Row row, String launcher, String release)
      throws IOException, InterruptedException {
    Optional<Path> peer =
        Optional.ofNullable(System.getenv("VVOF_PEERS"))
            .map(folder -> Path.of(folder, row.name).toAbsolutePath())
            .filter(Files::isExecutable);
    double[][] times = new double[3][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      times[0][turn] = seconds(command(launcher, row, "now"));
      times[1][turn] = row.released ? seconds(command(release, row, "then")) : Double.NaN;
      times[2][turn] = peer.isPresent() ? seconds(List.of(peer.get().toString())) : Double.NaN;
    }
    double now = median(times[0]);
    System.out.printf(
        LINE,
        row.name,
        text("%.2f", now),
        text("%.1e", error(row, "now")),
        text("%.2f", median(times[1])),
        text("%.1e", row.released ? error(row, "then") : Double.NaN),
        text("%.2f", ratio(times[1], times[0])),
        text("%.2f", median(times[2])),
        text("%.2f", ratio(times[2], times[0])));
  }

  private static List<String> command(String launcher, Row row, String folder) {
    List<String> words = new ArrayList<>(List.of(launcher, "run", "--overwrite", "-o", folder));
    words.addAll(List.of(row.arguments.split(" ", -1)));
    return words;
  }

  /** The shell's {@code times} ends with the user and system time of its children. */
  private double seconds(List<String> command) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(List.of("sh", "-c", "\"$@\" >log 2>&1 && times", "sh"));
    words.addAll(command);
    Process shell = new ProcessBuilder(words).directory(scratch.toFile()).start();
    String times = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (shell.waitFor() != 0) {
      throw new IOException(command + " failed: " + Files.readString(scratch.resolve("log")));
    }
    double sum = 0;
    for (Matcher time = TIME.matcher(times.substring(times.indexOf('\n'))); time.find(); ) {
      sum += 60 * Double.parseDouble(time.group(1)) + Double.parseDouble(time.group(2));
    }
    return sum;
  }

  private double error(Row row, String folder) throws IOException {
    JsonObject summary =
        JsonParser.parseString(Files.readString(scratch.resolve(folder).resolve("summary.json")))
            .getAsJsonObject();
    return Optional.ofNullable(summary.getAsJsonArray("reference")).stream()
        .flatMap(all -> all.asList().stream())
        .map(JsonElement::getAsJsonObject)
        .filter(answer -> answer.get("quantity").getAsString().equals(row.quantity))
        .mapToDouble(answer -> answer.get("error").getAsDouble())
        .max()
        .orElse(Double.NaN);
  }

  /** The median of the turns' own ratios, in which the machine's drift cancels. */
  private static double ratio(double[] others, double[] ours) {
    return median(
        IntStream.range(0, TURNS).mapToDouble(turn -> others[turn] / ours[turn]).toArray());
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static String text(String format, double value) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
  }
}
