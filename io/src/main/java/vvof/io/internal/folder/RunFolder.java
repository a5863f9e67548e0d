package vvof.io.internal.folder;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.text.Json;
import vvof.io.internal.text.TextInput;

/**
 * The folder of one run, and the names of the files that vvof reads back. One that is made or
 * opened for writing is locked until it is closed.
 */
public final class RunFolder implements AutoCloseable {
  /** The version of the summary, the checkpoints and the other files that vvof reads back. */
  public static final int FORMAT_VERSION = 1;

  /** The copy of a case's pressure table, which makes the folder complete in itself. */
  public static final String PRESSURE_TABLE = "case.pressure.csv";

  private static final int MAX_SUMMARY_BYTES = 1 << 26;
  private static final int CHECKPOINTS_KEPT = 2;

  /** The first line of a run's case file, which tells it from a user's file of the same name. */
  private static final String CASE_HEADER = "# The case as vvof ran it.\n";

  /** Every run has snapshots, from which it is reported and exported. */
  public static final FileSeries SNAPSHOTS = new FileSeries("fields", 4, ".h5");

  /** The index of the snapshots. A case file beside it is a run's, whatever its first line. */
  public static final String SNAPSHOT_INDEX = "fields.xdmf";

  /** The known answers over time, which the report draws if they are there. */
  public static final String REFERENCE = "reference.csv";

  /** The curve of a drainage. */
  public static final String DRAINAGE = "drainage.csv";

  private static final String CASE = "case.toml";
  private static final String SUMMARY = "summary.json";
  private static final String HISTORY = "history.csv";
  private static final String REPORT = "report.html";
  private static final String PICTURE = "picture.png";
  private static final String STUDY = "convergence.";
  private static final FileSeries CHECKPOINTS = new FileSeries("checkpoints", 10, ".checkpoint");
  private static final FileSeries FRAMES = new FileSeries("frames", 10, ".json");

  /** What a folder holds whatever its formats. */
  private static final OwnFiles COMMON_FILES =
      new OwnFiles(
          List.of(
              CASE,
              PRESSURE_TABLE,
              SUMMARY,
              HISTORY,
              REPORT,
              PICTURE,
              STUDY + "csv",
              STUDY + "json",
              STUDY + "svg"),
          List.of(CHECKPOINTS, FRAMES));

  private final Path path;
  private final @Nullable FolderLock lock;

  private RunFolder(Path path, @Nullable FolderLock lock) {
    this.path = path;
    this.lock = lock;
  }

  /** Makes {@code parent/name}, or the first of {@code name-2}, {@code name-3}... that is free. */
  public static RunFolder createNumbered(Path parent, String name) {
    FileErrors.checkReachable(parent);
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

  /**
   * Makes the folder or takes an empty one. With {@code overwrite}, clears an earlier run: the
   * common files, and those of the {@code formats}.
   */
  public static RunFolder create(Path path, boolean overwrite, OwnFiles formats) {
    FileErrors.checkReachable(path);
    try {
      if (!Files.isDirectory(path)) {
        Files.createDirectories(path);
      }
      if (!Files.exists(path.resolve(FolderLock.FILE_NAME))) {
        // A folder that is refused must be left without a lock file too.
        open(path).checkFree(overwrite, formats);
      }
      RunFolder folder = new RunFolder(path, FolderLock.take(path));
      try {
        folder.checkFree(overwrite, formats);
        // Checkpoints go first, so that a half-cleared folder cannot be resumed.
        folder.removeAfter(CHECKPOINTS, -1);
        folder.removeOwnFiles(formats, name -> true);
        Objects.requireNonNull(folder.lock).disownAll();
        return folder;
      } catch (IOException | RuntimeException e) {
        folder.close();
        throw e;
      }
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** Refuses an input file that overwriting the folder would remove. */
  public static void checkSpared(Path path, OwnFiles formats, Path input) {
    try {
      for (Path own :
          Files.isDirectory(path) ? open(path).ownFiles(formats, name -> true) : List.<Path>of()) {
        if (Files.exists(own) && Files.isSameFile(own, input)) {
          throw new InputException(
              input + " is this run's input and would be lost; choose another folder");
        }
      }
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  private void checkFree(boolean overwrite, OwnFiles formats) throws IOException {
    if (overwrite) {
      refuseForeign(formats);
    } else if (list(path).stream().anyMatch(file -> !file.endsWith(FolderLock.FILE_NAME))) {
      throw new OccupiedFolderException(path, !checkpoints().isEmpty());
    }
  }

  /** The folder of an earlier run. */
  public static RunFolder open(Path path) {
    FileErrors.checkReachable(path);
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

  /** The same, but empty while another process is writing it. */
  static Optional<RunFolder> openIfFree(Path path) throws IOException {
    return FolderLock.tryTake(path).map(lock -> new RunFolder(path, lock));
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

  public Path file(String name) {
    return path.resolve(name);
  }

  public Path caseFile() {
    return file(CASE);
  }

  public void writeCase(String toml) {
    WholeFile.writeText(caseFile(), CASE_HEADER + toml);
  }

  public Path summary() {
    return file(SUMMARY);
  }

  public String summaryText() {
    return TextInput.read(summary(), MAX_SUMMARY_BYTES);
  }

  /** The summary's {@code stop}; empty while there is no sound summary. */
  public Optional<String> stop() {
    return Files.exists(summary()) ? Json.text(summaryText(), "stop") : Optional.empty();
  }

  public Path checkpoint(long step) {
    return file(CHECKPOINTS.name(step));
  }

  /** The checkpoints that exist, the newest last. */
  public List<Path> checkpoints() {
    return filesOf(CHECKPOINTS);
  }

  public Path history() {
    return file(HISTORY);
  }

  public Path snapshot(int index) {
    return file(SNAPSHOTS.name(index));
  }

  /** The snapshots that exist, in order. */
  public List<Path> snapshots() {
    return filesOf(SNAPSHOTS);
  }

  public Path frame(long step) {
    return file(FRAMES.name(step));
  }

  /** The frames that exist, in order. */
  public List<Path> frames() {
    return filesOf(FRAMES);
  }

  public Path report() {
    return file(REPORT);
  }

  public Path picture() {
    return file(PICTURE);
  }

  /** A convergence study's results, as {@code csv}, {@code json} or {@code svg}. */
  public Path study(String ending) {
    return file(STUDY + ending);
  }

  /** Removes the common files that a run writes at its end. */
  public void removeEnding() {
    List.of(summary(), report(), picture()).forEach(WholeFile::remove);
  }

  public void removeCheckpointsAfter(long step) {
    removeAfter(CHECKPOINTS, step);
  }

  /** Keeps the newest checkpoint, and one to fall back on. */
  public void removeOldCheckpoints() {
    List<Path> all = checkpoints();
    all.subList(0, Math.max(0, all.size() - CHECKPOINTS_KEPT)).forEach(WholeFile::remove);
  }

  public void removeFramesAfter(long step) {
    removeAfter(FRAMES, step);
  }

  /** Removes what was left half written, of the common files and those of the formats. */
  public void removeUnfinished(OwnFiles formats) {
    removeOwnFiles(formats, name -> name.endsWith(WholeFile.TEMPORARY_SUFFIX));
  }

  public void removeAfter(FileSeries series, long lastKept) {
    filesOf(series).stream()
        .filter(file -> series.numberOf(file) > lastKept)
        .forEach(WholeFile::remove);
  }

  private List<Path> filesOf(FileSeries series) {
    Path folder = file(series.folder());
    try {
      return (Files.isDirectory(folder) ? list(folder) : List.<Path>of())
          .stream()
              .filter(file -> series.includes(series.folder() + "/" + file.getFileName()))
              .sorted(Comparator.comparingLong(series::numberOf))
              .toList();
    } catch (IOException e) {
      throw unusable(folder, e);
    }
  }

  /** A file with the name of a result is the user's, unless a run is known to have written it. */
  private void refuseForeign(OwnFiles formats) throws IOException {
    boolean ownCase =
        Files.exists(caseFile()) && (Files.exists(file(SNAPSHOT_INDEX)) || hasCaseHeader());
    boolean earlierRun = ownCase || !checkpoints().isEmpty() || (lock != null && lock.wasUsed());
    for (Path file : ownFiles(formats, name -> true)) {
      boolean foreign =
          file.equals(caseFile())
              ? !ownCase
              : !earlierRun || (lock != null && lock.isForeign(file));
      if (foreign) {
        throw new InputException(
            file
                + " is not from an earlier run and would be lost; move it, or choose another folder");
      }
    }
  }

  private boolean hasCaseHeader() throws IOException {
    byte[] header = CASE_HEADER.getBytes(StandardCharsets.UTF_8);
    try (InputStream in = Files.newInputStream(caseFile())) {
      return Arrays.equals(in.readNBytes(header.length), header);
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

  private void removeOwnFiles(OwnFiles formats, Predicate<String> chosen) {
    try {
      for (Path file : ownFiles(formats, chosen)) {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw unusable(path, e);
    }
  }

  /** The files that have the names of results, whole or half written. */
  private List<Path> ownFiles(OwnFiles formats, Predicate<String> chosen) throws IOException {
    OwnFiles own = OwnFiles.union(List.of(COMMON_FILES, formats));
    List<String> names = new ArrayList<>();
    for (Path entry : list(path)) {
      String name = entry.getFileName().toString();
      if (own.hasFolder(name) && Files.isDirectory(entry)) {
        list(entry).forEach(file -> names.add(name + "/" + file.getFileName()));
      } else {
        names.add(name);
      }
    }
    return names.stream()
        .filter(chosen.and(name -> own.includes(WholeFile.finalName(name))))
        .sorted()
        .map(this::file)
        .filter(file -> !Files.isDirectory(file))
        .toList();
  }

  private static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    }
  }

  static InputException unusable(Path path, IOException cause) {
    return new InputException(
        "cannot use the folder " + path + ": " + FileErrors.reason(cause), cause);
  }
}
