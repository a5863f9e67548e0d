package vvof.io.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The folder of one run, and the names of the files in it. */
public final class RunFolder {
  /** The version of the summary and of the snapshots. */
  public static final int FORMAT_VERSION = 1;

  /** The first line of a run's case file, which tells it from a user's file of the same name. */
  private static final String CASE_HEADER = "# The case as vvof ran it.\n";

  /** Every file that a run may write, as a pattern of its path. Overwriting removes only these. */
  private static final List<String> OWN_FILES =
      List.of(
          "case\\.toml",
          "summary\\.json",
          "profile\\.csv",
          "convergence\\.(csv|json|svg)",
          "history\\.csv",
          "reference\\.csv",
          "report\\.html",
          "picture\\.png",
          "surface\\.pvd",
          "surface/\\d{4,}\\.vtp",
          "frames/\\d{10,}\\.json",
          "fields\\.xdmf",
          "fields/\\d{4,}\\.h5");

  private static final Pattern OWN_FILE =
      Pattern.compile(
          "("
              + String.join("|", OWN_FILES)
              + ")("
              + Pattern.quote(WholeFile.TEMPORARY_SUFFIX)
              + ")?");

  private final Path path;

  private RunFolder(Path path) {
    this.path = path;
  }

  /** Makes {@code parent/name}, or the first of {@code name-2}, {@code name-3}... that is free. */
  public static RunFolder createNumbered(Path parent, String name) {
    try {
      if (!Files.isDirectory(parent)) {
        Files.createDirectories(parent);
      }
      int number = 1;
      Path candidate = parent.resolve(name);
      while (!claim(candidate)) {
        number++;
        candidate = parent.resolve(name + "-" + number);
      }
      return new RunFolder(candidate);
    } catch (IOException e) {
      throw unusable(parent, e);
    }
  }

  /** Makes the folder or takes an empty one. With {@code overwrite}, clears an earlier run. */
  public static RunFolder create(Path path, boolean overwrite) {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      } else if (overwrite) {
        new RunFolder(path).refuseForeignCase();
        removeOwnFiles(path);
      } else if (!list(path).isEmpty()) {
        throw new InputException(
            path + " already holds files; choose another folder, or add --overwrite");
      }
      return new RunFolder(path);
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** The folder of an earlier run. */
  public static RunFolder open(Path path) {
    if (!Files.isDirectory(path)) {
      throw new InputException(path + " is not a folder");
    }
    return new RunFolder(path);
  }

  public Path path() {
    return path;
  }

  public Path caseFile() {
    return path.resolve("case.toml");
  }

  public void writeCase(String toml) {
    WholeFile.writeText(caseFile(), CASE_HEADER + toml);
  }

  public Path summary() {
    return path.resolve("summary.json");
  }

  public Path history() {
    return path.resolve("history.csv");
  }

  public Path xdmf() {
    return path.resolve("fields.xdmf");
  }

  public Path snapshot(int index) {
    return path.resolve(snapshotName(index));
  }

  /** The snapshots that exist, in order. */
  public List<Path> snapshots() {
    return ownFilesIn("fields");
  }

  public Path surface(int index) {
    return path.resolve(surfaceName(index));
  }

  static String surfaceName(int index) {
    return String.format(Locale.ROOT, "surface/%04d.vtp", index);
  }

  public Path surfaceSeries() {
    return path.resolve("surface.pvd");
  }

  public Path frame(long step) {
    return path.resolve(String.format(Locale.ROOT, "frames/%010d.json", step));
  }

  /** The frames that exist, in order. */
  public List<Path> frames() {
    return ownFilesIn("frames");
  }

  public Path reference() {
    return path.resolve("reference.csv");
  }

  public Path report() {
    return path.resolve("report.html");
  }

  public Path picture() {
    return path.resolve("picture.png");
  }

  private List<Path> ownFilesIn(String name) {
    Path folder = path.resolve(name);
    try {
      return (Files.isDirectory(folder) ? list(folder) : List.<Path>of())
          .stream()
              .filter(file -> OWN_FILE.matcher(name + "/" + file.getFileName()).matches())
              .filter(file -> !file.toString().endsWith(WholeFile.TEMPORARY_SUFFIX))
              .sorted(
                  Comparator.<Path>comparingInt(file -> file.toString().length())
                      .thenComparing(Path::toString))
              .toList();
    } catch (IOException e) {
      throw unusable(folder, e);
    }
  }

  /** A snapshot's path within the folder, with forward slashes on every system. */
  static String snapshotName(int index) {
    return String.format(Locale.ROOT, "fields/%04d.h5", index);
  }

  private void refuseForeignCase() throws IOException {
    if (!Files.exists(caseFile()) || Files.exists(xdmf())) {
      return;
    }
    byte[] header = CASE_HEADER.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(caseFile())) {
      if (!Arrays.equals(in.readNBytes(header.length), header)) {
        throw new InputException(
            caseFile() + " is not from an earlier run and would be lost; choose another folder");
      }
    }
  }

  /** Creating the folder is the test for a free name, so two runs never get the same one. */
  private static boolean claim(Path folder) throws IOException {
    try {
      Files.createDirectory(folder);
      return true;
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  private static void removeOwnFiles(Path folder) throws IOException {
    for (Path entry : list(folder)) {
      String name = entry.getFileName().toString();
      boolean mayHoldOwnFiles = OWN_FILES.stream().anyMatch(own -> own.startsWith(name + "/"));
      if (mayHoldOwnFiles && Files.isDirectory(entry)) {
        for (Path file : list(entry)) {
          removeIfOwn(file, name + "/" + file.getFileName());
        }
      } else {
        removeIfOwn(entry, name);
      }
    }
  }

  private static void removeIfOwn(Path file, String name) throws IOException {
    if (OWN_FILE.matcher(name).matches() && !Files.isDirectory(file)) {
      Files.delete(file);
    }
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  private static InputException unusable(Path path, IOException cause) {
    return new InputException(
        "cannot use the folder " + path + ": " + FileErrors.reason(cause), cause);
  }
}
