package vvof.io.internal.folder;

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
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.text.TextInput;

/**
 * The folder of one run, and the names of the files in it. One that is made or opened for writing
 * is locked until it is closed.
 */
public final class RunFolder implements AutoCloseable {
  /** The version of the summary, the snapshots and the checkpoints. */
  public static final int FORMAT_VERSION = 1;

  /** The copy of a case's pressure table, which makes the folder complete in itself. */
  public static final String PRESSURE_TABLE = "case.pressure.csv";

  private static final int MAX_SUMMARY_BYTES = 1 << 26;
  private static final Pattern STOP = Pattern.compile("(?m)^  \"stop\": \"([a-z-]+)\"");

  /** The first line of a run's case file, which tells it from a user's file of the same name. */
  private static final String CASE_HEADER = "# The case as vvof ran it.\n";

  /** Every file that a run may write, as a pattern of its path. Overwriting removes only these. */
  private static final List<String> OWN_FILES =
      List.of(
          "checkpoints/\\d{10,18}\\.checkpoint",
          "case\\.(toml|pressure\\.csv)",
          "summary\\.json",
          "profile\\.csv",
          "convergence\\.(csv|json|svg)",
          "history\\.csv",
          "reference\\.csv",
          "report\\.html",
          "picture\\.png",
          "surface\\.pvd",
          "surface/\\d{4,18}\\.vtp",
          "frames/\\d{10,18}\\.json",
          "fields\\.xdmf",
          "fields/\\d{4,18}\\.h5");

  private static final Pattern OWN_FILE =
      Pattern.compile(
          "("
              + String.join("|", OWN_FILES)
              + ")("
              + Pattern.quote(WholeFile.TEMPORARY_SUFFIX)
              + ")?");

  private final Path path;
  private final @Nullable FolderLock lock;

  private RunFolder(Path path, @Nullable FolderLock lock) {
    this.path = path;
    this.lock = lock;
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
      return new RunFolder(candidate, FolderLock.take(candidate));
    } catch (IOException e) {
      throw unusable(parent, e);
    }
  }

  /** Makes the folder or takes an empty one. With {@code overwrite}, clears an earlier run. */
  public static RunFolder create(Path path, boolean overwrite) {
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      if (!Files.exists(path.resolve(FolderLock.FILE_NAME))) {
        // A folder that is refused must be left without a lock file too.
        open(path).checkFree(overwrite);
      }
      RunFolder folder = new RunFolder(path, FolderLock.take(path));
      try {
        folder.checkFree(overwrite);
        // Checkpoints go first, so that a half-cleared folder cannot be resumed.
        folder.removeAfter("checkpoints", -1);
        folder.removeOwnFiles(name -> true);
        return folder;
      } catch (IOException | RuntimeException e) {
        folder.close();
        throw e;
      }
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  private void checkFree(boolean overwrite) throws IOException {
    if (overwrite) {
      refuseForeignCase();
    } else if (list(path).stream().anyMatch(file -> !file.endsWith(FolderLock.FILE_NAME))) {
      throw new InputException(
          path
              + " already holds files; choose another folder, or add --overwrite"
              + (checkpoints().isEmpty() ? "" : ". 'vvof resume' goes on with the run there"));
    }
  }

  /** The folder of an earlier run. */
  public static RunFolder open(Path path) {
    if (!Files.isDirectory(path)) {
      throw new InputException(path + " is not a folder");
    }
    return new RunFolder(path, null);
  }

  /** The same, unless another process is writing it. */
  public static RunFolder openForWriting(Path path) {
    try {
      return new RunFolder(open(path).path, FolderLock.take(path));
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  @Override
  public void close() {
    if (lock != null) {
      lock.close();
    }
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

  public String summaryText() {
    return TextInput.read(summary(), MAX_SUMMARY_BYTES);
  }

  /** The summary's {@code stop}; empty while there is no summary. */
  public Optional<String> stop() {
    Matcher stop = STOP.matcher(Files.exists(summary()) ? summaryText() : "");
    return stop.find() ? Optional.of(stop.group(1)) : Optional.empty();
  }

  public Path checkpoint(long step) {
    return path.resolve(String.format(Locale.ROOT, "checkpoints/%010d.checkpoint", step));
  }

  /** The checkpoints that exist, the newest last. */
  public List<Path> checkpoints() {
    return ownFilesIn("checkpoints");
  }

  public Path profile() {
    return path.resolve("profile.csv");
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

  public static String surfaceName(int index) {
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

  /** Removes what a run writes at its end. */
  public void removeEnding() {
    List.of(summary(), profile(), reference(), report(), picture()).forEach(WholeFile::remove);
  }

  /** Removes what was written after a checkpoint, and every file that was left half written. */
  public void removeLaterThan(long step, int snapshotCount, long frameStep) {
    removeAfter("checkpoints", step);
    if (snapshotCount == 0) {
      List.of(xdmf(), surfaceSeries(), history()).forEach(WholeFile::remove);
    }
    removeAfter("fields", snapshotCount - 1);
    removeAfter("surface", snapshotCount - 1);
    removeAfter("frames", frameStep);
    removeOwnFiles(name -> name.endsWith(WholeFile.TEMPORARY_SUFFIX));
  }

  private void removeAfter(String folder, long lastKept) {
    for (Path file : ownFilesIn(folder)) {
      if (Long.parseLong(file.getFileName().toString().replaceFirst("\\..*", "")) > lastKept) {
        WholeFile.remove(file);
      }
    }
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
  public static String snapshotName(int index) {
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

  private void removeOwnFiles(Predicate<String> chosen) {
    try {
      for (Path entry : list(path)) {
        String name = entry.getFileName().toString();
        boolean mayHoldOwnFiles = OWN_FILES.stream().anyMatch(own -> own.startsWith(name + "/"));
        if (mayHoldOwnFiles && Files.isDirectory(entry)) {
          for (Path file : list(entry)) {
            removeIfOwn(file, name + "/" + file.getFileName(), chosen);
          }
        } else {
          removeIfOwn(entry, name, chosen);
        }
      }
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  private static void removeIfOwn(Path file, String name, Predicate<String> chosen)
      throws IOException {
    if (OWN_FILE.matcher(name).matches() && chosen.test(name) && !Files.isDirectory(file)) {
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
