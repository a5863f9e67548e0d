package vvof.cases.internal.study;

import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.output.FolderRun;
import vvof.cases.internal.source.CaseSource;
import vvof.cases.internal.study.PointRunner.Keep;
import vvof.cases.internal.study.PointRunner.Point;
import vvof.io.internal.field.SnapshotFile;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.folder.StudyFolder;
import vvof.io.internal.text.Json;
import vvof.solver.FractionField;

/** Does what a sweep's folder lacks, of all its chains or of one shard's. */
public final class SweepRun {
  /** The {@code stop} of a point that a later one can start from. */
  static final String AT_REST = "equilibrium";

  private final Sweep sweep;
  private final PointRunner runner;
  private final StudyFolder study;
  private final int[] missing;
  private final Set<Integer> passed = ConcurrentHashMap.newKeySet();

  /**
   * @param ownChain whether a chain is for this process to do
   */
  public SweepRun(Sweep sweep, PointRunner runner, IntPredicate ownChain) {
    this.sweep = sweep;
    this.runner = runner;
    study = runner.study();
    missing =
        IntStream.range(0, sweep.size())
            .filter(point -> ownChain.test(point / sweep.chainLength()) && !isDone(point))
            .toArray();
  }

  private boolean isDone(int point) {
    return study.point(point).filter(PointRunner::hasEnded).filter(this::hasReport).isPresent();
  }

  /** A whole folder gets its report after its summary, so a kill can come between them. */
  private boolean hasReport(RunFolder folder) {
    return runner.keep() != Keep.ALL
        || folder.frames().isEmpty()
        || (Files.exists(folder.report()) && Files.exists(folder.picture()));
  }

  public int missingPoints() {
    return missing.length;
  }

  public int[] missingChains() {
    return IntStream.of(missing).map(point -> point / sweep.chainLength()).distinct().toArray();
  }

  /** Chains that another process is running are left to the end, and then waited for. */
  public void run(DoubleConsumer progress) {
    Pool pool = runner.pool();
    Runnable tick =
        () -> progress.accept((passed.size() + pool.partsDone()) / Math.max(1, missing.length));
    int[] chains = missingChains();
    Queue<Integer> busy = new ConcurrentLinkedQueue<>();
    pool.forEach(
        chains.length,
        (seat, n) -> {
          if (!runChain(chains[n], seat, /* wait= */ false)) {
            busy.add(chains[n]);
          }
        },
        tick);
    List<Integer> left = List.copyOf(busy);
    pool.forEach(left.size(), (seat, n) -> runChain(left.get(n), seat, /* wait= */ true), tick);
  }

  /** Returns false if it came to a point that another process has. */
  private boolean runChain(int chain, Pool.Seat seat, boolean wait) {
    OptionalInt lastAtRest = OptionalInt.empty();
    int first = chain * sweep.chainLength();
    for (int point = first; point < first + sweep.chainLength(); point++) {
      if (runner.pool().isStopped()) {
        break;
      }
      if (!isDone(point)) {
        Optional<RunFolder> claimed = wait ? runner.awaitClaim(point) : study.claim(point);
        if (claimed.isEmpty()) {
          return false;
        }
        try (RunFolder folder = claimed.get()) {
          complete(point, lastAtRest, folder, seat);
        }
      }
      String stop = study.point(point).flatMap(RunFolder::stop).orElse("");
      if (Arrays.binarySearch(missing, point) >= 0) {
        passed.add(point);
      }
      if (!PointRunner.isFinal(stop)) {
        break;
      }
      lastAtRest = stop.equals(AT_REST) ? OptionalInt.of(point) : lastAtRest;
    }
    return true;
  }

  /** A point's failure goes into its summary. Only a failure to write ends the sweep. */
  private void complete(int index, OptionalInt lastAtRest, RunFolder folder, Pool.Seat seat) {
    if (PointRunner.hasEnded(folder)) {
      if (!hasReport(folder)) {
        FolderRun.writeReport(folder, runner.warnings());
      }
      return;
    }
    try {
      runner.run(point(index, lastAtRest), folder, seat);
    } catch (UncheckedIOException e) {
      throw e;
    } catch (ContinuedStart.Misfit e) {
      record(folder, "failed", String.valueOf(e.getMessage()));
    } catch (InputException e) {
      record(folder, PointRunner.ERROR, String.valueOf(e.getMessage()));
    } catch (RuntimeException | OutOfMemoryError e) {
      if (!(e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError)) {
        record(folder, PointRunner.ERROR, "internal error: " + e);
      } else if (seat.isAlone()) {
        long heap = Runtime.getRuntime().maxMemory() >> 20;
        record(folder, PointRunner.ERROR, "out of memory at " + heap + " MB");
      } else {
        throw e instanceof OutOfMemoryError full ? full : (OutOfMemoryError) e.getCause();
      }
    }
  }

  private Point point(int index, OptionalInt lastAtRest) {
    CaseSource source = sweep.source(index);
    Case loaded = source.load();
    if (lastAtRest.isEmpty()) {
      return new Point(loaded, source.stored());
    }
    int before = lastAtRest.getAsInt();
    return new Point(
        loaded,
        source.stored(),
        threads ->
            ContinuedStart.of(loaded, sweep.source(before).load(), lastField(before), threads),
        run -> List.of());
  }

  private FractionField lastField(int point) {
    return study
        .point(point)
        .flatMap(folder -> folder.snapshots().stream().reduce((earlier, later) -> later))
        .map(SnapshotFile::read)
        .orElseThrow(
            () ->
                new InputException("the field of point " + point + " is gone; remove its folder"));
  }

  private static void record(RunFolder folder, String stop, String failure) {
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("format_version", RunFolder.FORMAT_VERSION);
    summary.put("stop", stop);
    summary.put("failure", failure);
    WholeFile.writeText(folder.summary(), Json.format(summary));
  }
}
