package vvof.cases;

import static vvof.cases.CaseException.onBadInput;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.FolderOutput;
import vvof.cases.internal.output.FolderRun;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.GivenStart;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.source.CaseSource;
import vvof.io.internal.folder.RunFolder;
import vvof.solver.FractionField;
import vvof.solver.Observer;

/**
 * A case and the changes to make to it. It runs as it does from the command line, with the same
 * defaults and the same bits.
 *
 * <pre>{@code
 * CaseFile drop = CaseFile.named("sessile-drop");
 * double pressure = drop.with("boundary.ymin.contact_angle", "70").run().last("pressure");
 * }</pre>
 *
 * <p>It is immutable, and each change returns a copy. The keys are checked when the case is used,
 * since one change may need another. Bad input throws {@link CaseException}.
 */
public final class CaseFile {
  private final CaseSource source;
  private final int threads;
  private final List<RunObserver> observers;
  private final Optional<FractionField> start;

  private CaseFile(
      CaseSource source, int threads, List<RunObserver> observers, Optional<FractionField> start) {
    this.source = source;
    this.threads = threads;
    this.observers = observers;
    this.start = start;
  }

  private CaseFile(CaseSource source) {
    this(source, Runtime.getRuntime().availableProcessors(), List.of(), Optional.empty());
  }

  /**
   * A file {@code NAME.toml}, with the answers in {@code NAME.reference.toml} if that exists. A
   * mesh, an image or an array gives the case that smooths it.
   */
  public static CaseFile read(Path file) {
    return new CaseFile(onBadInput(() -> CaseSource.file(file)));
  }

  /** One of the cases that come with vvof, such as {@code "star"}. */
  public static CaseFile named(String name) {
    return new CaseFile(onBadInput(() -> CaseSource.named(name)));
  }

  /** The named case, or else the file, that a user's word means. */
  public static CaseFile find(String nameOrFile) {
    return new CaseFile(onBadInput(() -> CaseSource.find(nameOrFile)));
  }

  /** A case from its TOML text. Paths in it start from the working folder. */
  public static CaseFile parse(String name, String toml) {
    return new CaseFile(CaseSource.text(name, toml));
  }

  /**
   * Sets a key.
   *
   * @param key a dotted path, such as {@code time.end} or {@code shape[1].radius}
   * @param value TOML, such as {@code 70} or {@code [0, -9.81]}; a string needs no quotes
   */
  public CaseFile with(String key, String value) {
    return new CaseFile(source.with(key, value), threads, observers, start);
  }

  /** Sets a key, and has messages about its value begin with where that came from. */
  public CaseFile with(String key, String value, String origin) {
    return new CaseFile(source.with(key, value, origin), threads, observers, start);
  }

  /** Sets the cells along x; the other axes follow. */
  public CaseFile withCells(int alongX) {
    return new CaseFile(source.withCells(alongX), threads, observers, start);
  }

  /** Sets the most threads to use; all cores by default. The bits do not depend on it. */
  public CaseFile withThreads(int count) {
    if (count < 1) {
      throw new CaseException("the number of threads must be 1 or more, not " + count);
    }
    return new CaseFile(source, count, observers, start);
  }

  /** Adds an observer, after those added before. It may end the run by {@code requestStop}. */
  public CaseFile withObserver(Observer observer) {
    List<RunObserver> more =
        Stream.concat(observers.stream(), Stream.of(RunObserver.of(observer))).toList();
    return new CaseFile(source, threads, more, start);
  }

  /**
   * Starts at time 0 from these fractions in place of the shapes, so the case's known answers no
   * longer apply. The field must have the case's cells, and takes on the case's boundaries.
   */
  public CaseFile startingFrom(FractionField field) {
    return new CaseFile(source.withoutAnswers(), threads, observers, Optional.of(field.copy()));
  }

  /** The fractions at time 0. */
  public FractionField initialField() {
    return onBadInput(() -> fill(source.load()));
  }

  /** Runs the case, and writes no file. */
  public CaseResult run() {
    return onBadInput(
        () -> {
          try (CaseRun run = setUp()) {
            return new CaseResult(run.run(observers));
          }
        });
  }

  /**
   * Runs the case, and writes a run folder that the command line can report on and resume. A report
   * that cannot be drawn is logged as a warning, and does not fail the run.
   *
   * @param folder one that is empty or does not exist; bad input leaves it as it was
   * @throws java.io.UncheckedIOException if a result cannot be written
   */
  public CaseResult runInto(Path folder) {
    return onBadInput(
        () -> {
          try (CaseRun run = setUp();
              RunFolder files =
                  RunFolder.create(folder, /* overwrite= */ false, FolderOutput.files())) {
            FolderRun written = FolderRun.begun(run, source.stored(), files);
            return new CaseResult(
                written.run(FolderRun.DEFAULT_INTERVAL, observers, CaseFile::warn));
          }
        });
  }

  private CaseRun setUp() {
    Case loaded = source.load();
    return new CaseRun(loaded, threads, () -> fill(loaded));
  }

  private FractionField fill(Case loaded) {
    return start
        .map(field -> GivenStart.on(loaded.grid(), field))
        .orElseGet(() -> loaded.initialField(threads));
  }

  private static void warn(String message) {
    System.getLogger(CaseFile.class.getName()).log(System.Logger.Level.WARNING, message);
  }
}
