package vvof.cases.internal.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.shape.MemoryNeed;
import vvof.cases.internal.source.StoredCase;
import vvof.io.internal.field.SnapshotFile;
import vvof.io.internal.files.InputException;
import vvof.io.internal.folder.Checkpoint;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Numbers;
import vvof.io.internal.text.TextInput;
import vvof.solver.FractionField;

/** A run as the newest sound checkpoint of its folder has it. Opening it changes no file. */
public final class StoredRun {
  /** More than a case file may have, since the defaults are written out. */
  private static final int MAX_CASE_BYTES = 1 << 26;

  private final RunFolder folder;
  private final Path file;
  private final RunState state;
  private final StoredCase stored;
  private final Case original;
  private final Case source;

  private StoredRun(RunFolder folder, Path file, Checkpoint checkpoint) {
    this.folder = folder;
    this.file = file;
    state = new RunState(checkpoint);
    stored = new StoredCase(checkpoint.texts());
    Path caseFile = folder.caseFile();
    original = stored.load(caseFile);
    source =
        Files.exists(caseFile)
            ? stored.loadEdited(TextInput.read(caseFile, MAX_CASE_BYTES), caseFile)
            : original;
  }

  /**
   * Passes over damaged checkpoints, with a warning for each.
   *
   * @throws InputException if there is no other
   */
  public static StoredRun open(RunFolder folder, Consumer<String> warnings) {
    List<Path> files = folder.checkpoints();
    for (int n = files.size() - 1; n >= 0; n--) {
      try {
        return new StoredRun(folder, files.get(n), Checkpoint.read(files.get(n)));
      } catch (IOException e) {
        warnings.accept(
            files.get(n) + " is damaged or unreadable" + (n > 0 ? "; using the one before" : ""));
      }
    }
    throw cannotResume(folder);
  }

  /** Says what is left to do with a folder that has no sound checkpoint. */
  public static InputException cannotResume(RunFolder folder) {
    return new InputException(
        Files.exists(folder.caseFile())
            ? "%s has no sound checkpoint; running %s repeats it from its start"
                .formatted(folder.path(), folder.caseFile())
            : folder.path() + " holds no run of vvof, or one that was stopped before it began");
  }

  public StoredCase storedCase() {
    return stored;
  }

  /** Whether the folder's summary is of a run of this case that came to its own end. */
  public boolean isComplete(Case wanted) {
    List<Path> all = folder.checkpoints();
    return file.equals(all.get(all.size() - 1))
        && wanted.toToml().equals(original.toToml())
        && Files.exists(folder.caseFile())
        && folder
            .stop()
            .filter(List.of("end", "vanished", "filled", "equilibrium")::contains)
            .isPresent();
  }

  /**
   * The case with another end, if one is given, and with further output times.
   *
   * @throws InputException if the run is already past one of those times
   */
  public Case rescheduled(OptionalDouble newEnd, List<Double> moreTimes) {
    double time = state.number(RunState.SOLVER + "time", 0);
    double end = newEnd.orElse(source.endTime());
    boolean wasEnd = end == original.endTime();
    if (!(end > time || wasEnd) || (newEnd.isPresent() && !Double.isFinite(end))) {
      throw new InputException(
          "the run is at t = %s, so its end must be a later time, not %s"
              .formatted(Numbers.exact(time), Numbers.exact(end)));
    }
    List<Double> times = new ArrayList<>(source.output().times());
    for (double more : moreTimes) {
      if (!(more > time || times.contains(more)) || !Double.isFinite(more)) {
        throw new InputException(
            "output.times: the run is at t = %s, so it cannot reach %s"
                .formatted(Numbers.exact(time), Numbers.exact(more)));
      }
    }
    times.removeIf(listed -> listed > end);
    times.addAll(moreTimes);
    // An earlier end that was reached has a snapshot, which the case as run must go on listing.
    if (time > 0
        && !wasEnd
        && Arrays.stream(state.array(RunState.SNAPSHOT_TIMES)).anyMatch(taken -> taken == time)) {
      times.add(time);
    }
    return stored.rescheduled(source, end, times, folder.caseFile());
  }

  /** Sets up the solver for the case that {@link #rescheduled} gave. */
  public CaseRun resume(Case wanted, int threads) {
    return resume(System.nanoTime(), wanted, threads, field(wanted), this::initialField);
  }

  /** The same from its {@link #field}, for a folder that need not hold the field at time 0. */
  public CaseRun resume(
      Case wanted, int threads, FractionField field, Supplier<Optional<FractionField>> initial) {
    return resume(System.nanoTime(), wanted, threads, field, initial);
  }

  private CaseRun resume(
      long startNanos,
      Case wanted,
      int threads,
      FractionField field,
      Supplier<Optional<FractionField>> initial) {
    boolean atStart = state.group(RunState.SOLVER).isEmpty();
    return new CaseRun(
        startNanos, wanted, threads, field, state, atStart ? () -> Optional.of(field) : initial);
  }

  /** The checkpoint's field. */
  public FractionField field(Case wanted) {
    FractionField field;
    try {
      field = Checkpoint.readField(file, wanted.grid());
    } catch (IOException e) {
      throw new InputException(file + " is damaged; remove it to use the one before", e);
    }
    MemoryNeed.check(wanted.grid(), field);
    return field;
  }

  private Optional<FractionField> initialField() {
    try {
      return Optional.of(SnapshotFile.read(folder.snapshot(0)));
    } catch (InputException removed) {
      return Optional.empty();
    }
  }
}
