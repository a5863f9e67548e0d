package vvof.io.internal.folder;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;

/**
 * The folder of many runs: a plan, and a {@link RunFolder} for each point. Processes on several
 * machines may write it at once. Each locks the point that it runs, and the files that they share
 * appear by a rename, which needs no lock.
 */
public final class StudyFolder {
  private static final String PLAN = "study.json";
  private static final String POINTS = "points";
  private static final String TABLE = "sweep.csv";
  private static final String KNOWN = "known.csv";
  private static final String REPORT = "report.html";
  private static final String SCRIPT = "slurm/job.sh";

  /** Holds shared files while they are written, each under a name of its own. */
  private static final String DRAFTS = ".drafts";

  /** A draft of this age is that of a process that was killed. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  private static final List<String> SWEEP_FILES = List.of(TABLE, KNOWN, REPORT, SCRIPT);

  private final Path path;
  private final StudyPlan plan;

  private StudyFolder(Path path, StudyPlan plan) {
    this.path = path;
    this.plan = plan;
  }

  /** The study that a folder holds, if any. */
  public static Optional<StudyFolder> find(Path path) {
    FileErrors.checkReachable(path);
    return Files.exists(path.resolve(PLAN))
        ? Optional.of(new StudyFolder(path, StudyPlan.read(path.resolve(PLAN))))
        : Optional.empty();
  }

  /**
   * Whether a folder holds this study.
   *
   * @throws OccupiedFolderException if it holds another
   */
  public static boolean isBegun(Path path, StudyPlan plan) {
    Optional<StudyFolder> found = find(path);
    Optional<String> difference = found.flatMap(folder -> folder.plan.differenceFrom(plan));
    if (difference.isPresent()) {
      throw new OccupiedFolderException(path, "holds another study: " + difference.get(), false);
    }
    return found.isPresent();
  }

  /** The first of {@code name}, {@code name-2}... that holds this study, or else is free. */
  public static Path numbered(Path parent, String name, StudyPlan plan) {
    for (int number = 1; ; number++) {
      Path path = parent.resolve(number == 1 ? name : name + "-" + number);
      boolean free = isEmpty(path);
      if (find(path).map(found -> found.plan.differenceFrom(plan).isEmpty()).orElse(free)) {
        return path;
      }
    }
  }

  /** Refuses a folder that holds anything but this study. Returns whether it holds that. */
  public static boolean checkUsable(Path path, StudyPlan plan) {
    // In this order, since the plan is the first file that another process would write.
    boolean free = isEmpty(path);
    boolean begun = isBegun(path, plan);
    if (!free && !begun) {
      throw Files.isDirectory(path)
          ? new OccupiedFolderException(path, false)
          : new InputException(path + " is not a folder");
    }
    return begun;
  }

  private static boolean isEmpty(Path path) {
    return !Files.exists(path)
        || (Files.isDirectory(path) && list(path).stream().allMatch(file -> file.endsWith(DRAFTS)));
  }

  /** Begins the study, or joins it. Of processes that begin different ones, all but one fail. */
  public static StudyFolder open(Path path, StudyPlan plan) {
    StudyFolder folder = new StudyFolder(path, plan);
    try {
      Files.createDirectories(path.resolve(DRAFTS));
      if (!Files.exists(path.resolve(PLAN))) {
        Path draft = folder.draft();
        WholeFile.writeText(draft, plan.toJson());
        claim(path.resolve(PLAN), draft);
      }
      for (Path draft : list(path.resolve(DRAFTS))) {
        long changed = draft.toFile().lastModified();
        if (changed > 0 && changed < Instant.now().minus(ABANDONED).toEpochMilli()) {
          WholeFile.remove(draft);
        }
      }
    } catch (IOException e) {
      throw RunFolder.unusable(path, e);
    }
    isBegun(path, plan);
    return find(path).orElse(folder);
  }

  /** A link, unlike a rename, never replaces a file. */
  private static void claim(Path file, Path draft) throws IOException {
    try {
      try {
        Files.createLink(file, draft);
      } catch (IOException | UnsupportedOperationException takenOrNoLinks) {
        Files.move(draft, file);
      }
    } catch (FileAlreadyExistsException taken) {
      // The caller compares that plan with its own.
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /**
   * Removes what an earlier study wrote, so that another can be opened there.
   *
   * @param inputs files that must not be lost
   */
  public static void clear(Path path, OwnFiles formats, List<Path> inputs) {
    Optional<StudyFolder> earlier = find(path);
    List<Path> points =
        Files.isDirectory(path.resolve(POINTS))
            ? list(path.resolve(POINTS)).stream()
                .filter(point -> String.valueOf(point.getFileName()).matches("\\d+"))
                .toList()
            : List.of();
    if (earlier.isEmpty()) {
      points.forEach(StudyFolder::refuseForeign);
      return;
    }
    for (Path point : points) {
      inputs.forEach(input -> RunFolder.checkSpared(point, formats, input));
      RunFolder.openForWriting(point).close();
    }
    // The summaries go first, so that a point that is half cleared counts as missing.
    points.forEach(point -> WholeFile.remove(RunFolder.open(point).summary()));
    for (Path point : points) {
      RunFolder.create(point, /* overwrite= */ true, formats).close();
      WholeFile.remove(point.resolve(FolderLock.FILE_NAME));
      list(point).forEach(StudyFolder::removeIfEmpty);
      removeIfEmpty(point);
    }
    if (earlier.get().isSweep()) {
      SWEEP_FILES.forEach(name -> WholeFile.remove(path.resolve(name)));
    }
    removeIfEmpty(path.resolve(POINTS));
    WholeFile.remove(path.resolve(PLAN));
  }

  /** The same, and refuses a folder in which a new study would replace files of another kind. */
  public static void makeRoom(Path path, OwnFiles formats, List<Path> inputs) {
    if (find(path).filter(StudyFolder::isSweep).isEmpty()) {
      SWEEP_FILES.forEach(name -> refuseForeign(path.resolve(name)));
    }
    clear(path, formats, inputs);
  }

  private static void refuseForeign(Path file) {
    if (Files.exists(file)) {
      throw new InputException(
          file + " is not from such a study and would be lost; move it, or choose another folder");
    }
  }

  private static void removeIfEmpty(Path folder) {
    if (Files.isDirectory(folder) && list(folder).isEmpty()) {
      WholeFile.remove(folder);
    }
  }

  private static List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.toList();
    } catch (IOException e) {
      throw RunFolder.unusable(folder, e);
    }
  }

  public Path path() {
    return path;
  }

  public StudyPlan plan() {
    return plan;
  }

  public boolean isSweep() {
    return plan.command().equals(StudyPlan.SWEEP);
  }

  public Path table() {
    return path.resolve(TABLE);
  }

  /** The values that a sweep's report draws beside the results. */
  public Path known() {
    return path.resolve(KNOWN);
  }

  public Path report() {
    return path.resolve(REPORT);
  }

  public Path batchScript() {
    return path.resolve(SCRIPT);
  }

  /** A point's folder, to read. Empty if the point has not been begun. */
  public Optional<RunFolder> point(int index) {
    Path point = pointPath(index);
    return Files.isDirectory(point) ? Optional.of(RunFolder.open(point)) : Optional.empty();
  }

  /**
   * A point's folder, to write. Empty while another process has it.
   *
   * @throws InputException if another study has taken the place of this one
   */
  public Optional<RunFolder> claim(int index) {
    checkStillHere();
    try {
      return RunFolder.openIfFree(Files.createDirectories(pointPath(index)));
    } catch (IOException e) {
      throw unwritable(pointPath(index), e);
    }
  }

  private void checkStillHere() {
    if (!find(path).map(found -> found.plan.equals(plan)).orElse(false)) {
      throw new InputException("the study in " + path + " was removed or replaced while it ran");
    }
  }

  private Path pointPath(int index) {
    return path.resolve(POINTS).resolve(String.format(Locale.ROOT, "%05d", index));
  }

  /** Replaces a file that other processes may be replacing too. The writer is given a draft. */
  public void publish(Path file, Consumer<Path> writer) {
    checkStillHere();
    Path draft = draft();
    writer.accept(draft);
    try {
      Files.createDirectories(file.resolveSibling(""));
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw unwritable(file, e);
    }
  }

  private Path draft() {
    return path.resolve(DRAFTS).resolve(UUID.randomUUID().toString());
  }

  private static UncheckedIOException unwritable(Path file, IOException cause) {
    return new UncheckedIOException(
        "cannot write " + file + ": " + FileErrors.reason(cause), cause);
  }
}
