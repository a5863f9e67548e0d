package vvof.cases.internal.study;

import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.BriefOutput;
import vvof.cases.internal.output.FolderOutput;
import vvof.cases.internal.output.FolderRun;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.run.RunObserver;
import vvof.cases.internal.run.StoredRun;
import vvof.cases.internal.source.StoredCase;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyFolder;
import vvof.solver.FractionField;

/**
 * Runs the points of a study in their folders, each from its newest checkpoint or else its start.
 *
 * @param interval the longest time between checkpoints
 */
public record PointRunner(
    StudyFolder study, Pool pool, Keep keep, Duration interval, Consumer<String> warnings) {
  /** The {@code stop} of a point that broke off for a cause outside its case. It is tried again. */
  static final String ERROR = "error";

  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  /** What a point that has ended keeps. */
  public enum Keep {
    /** Its summary and its last field. */
    LAST,
    /** Also its last checkpoint, so that running it again gives its result with no step taken. */
    STATE,
    /** All that {@code vvof run} writes. */
    ALL
  }

  /**
   * One run.
   *
   * @param start makes the field at time 0, on some threads
   * @param observers those of the run that has been set up
   */
  public record Point(
      Case source,
      StoredCase stored,
      IntFunction<FractionField> start,
      Function<CaseRun, List<RunObserver>> observers) {
    public Point(Case source, StoredCase stored) {
      this(source, stored, source::initialField, run -> List.of());
    }

    public Point watchedBy(Function<CaseRun, List<RunObserver>> watchers) {
      return new Point(source, stored, start, watchers);
    }

    /** Runs it with no folder. */
    RunResult inMemory(Pool.Seat seat) {
      try (CaseRun run = begin(seat)) {
        return seat.during(run, () -> run.run(observers.apply(run)));
      }
    }

    /** Setting up a run is the last check of its input. */
    CaseRun begin(Pool.Seat seat) {
      FractionField field = seat.admit(source, start);
      return new CaseRun(source, seat.threads(), () -> field);
    }
  }

  static boolean isFinal(String stop) {
    return !stop.isEmpty() && !stop.equals("interrupted") && !stop.equals(ERROR);
  }

  static boolean hasEnded(RunFolder folder) {
    return folder.stop().filter(PointRunner::isFinal).isPresent();
  }

  /** Waits while another process has a point's folder. Empty if the pool stops first. */
  Optional<RunFolder> awaitClaim(int index) {
    while (!pool.isStopped()) {
      Optional<RunFolder> folder = study.claim(index);
      if (folder.isPresent()) {
        return folder;
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    return Optional.empty();
  }

  /** A point's result, whether it had ended before or not. Empty if the pool stops first. */
  public Optional<RunResult> result(int index, Point point, Pool.Seat seat) {
    return awaitClaim(index)
        .map(
            claimed -> {
              try (RunFolder folder = claimed) {
                return run(point, folder, seat);
              }
            })
        .filter(result -> isFinal(result.stopName()));
  }

  RunResult run(Point point, RunFolder folder, Pool.Seat seat) {
    Optional<StoredRun> stored = lastCheckpoint(folder);
    boolean replay = stored.isPresent() && hasEnded(folder);
    if (stored.isEmpty()) {
      folder.removeCheckpointsAfter(-1);
    }
    if (!replay && Files.exists(folder.summary())) {
      folder.removeEnding();
    }
    try (CaseRun run =
        stored.map(from -> resume(from, point, seat)).orElseGet(() -> point.begin(seat))) {
      List<RunObserver> observers = new ArrayList<>(point.observers.apply(run));
      if (keep == Keep.ALL) {
        FolderRun whole =
            stored.isPresent()
                ? FolderRun.resumed(run, point.stored, folder)
                : FolderRun.begun(run, point.stored, folder);
        return seat.during(run, () -> whole.run(interval, observers, warnings));
      }
      if (!replay) {
        stored.ifPresent(killed -> folder.removeUnfinished(FolderOutput.files()));
        observers.add(new BriefOutput(run, point.stored, folder, interval, keep == Keep.STATE));
      }
      return seat.during(run, () -> run.run(observers));
    }
  }

  private Optional<StoredRun> lastCheckpoint(RunFolder folder) {
    try {
      return folder.checkpoints().isEmpty()
          ? Optional.empty()
          : Optional.of(StoredRun.open(folder, warnings));
    } catch (InputException e) {
      warnings.accept(folder.path() + " has no checkpoint that can be used, and starts again");
      return Optional.empty();
    }
  }

  private static CaseRun resume(StoredRun stored, Point point, Pool.Seat seat) {
    FractionField field = seat.admit(point.source, threads -> stored.field(point.source));
    int threads = seat.threads();
    return stored.resume(
        point.source, threads, field, () -> Optional.of(point.start.apply(threads)));
  }
}
