package vvof.cases.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import vvof.cases.internal.source.StoredCase;
import vvof.io.internal.folder.Checkpoint;
import vvof.solver.Warning;

/**
 * The names under which a checkpoint holds the state of a run, beside its case and its field.
 * Stored runs have these names. A checkpoint of the start has no arrays at all.
 */
public record RunState(Checkpoint checkpoint) {
  public static final RunState START = new RunState(new Checkpoint(Map.of(), Map.of()));

  /** Begins the names of the solver's arrays, whatever those are. */
  static final String SOLVER = "solver.";

  /** Begins the names of the history's columns. */
  static final String HISTORY = "history.";

  /** Total and stepping. */
  static final String SECONDS = "seconds";

  public static final String SNAPSHOT_TIMES = "snapshots.times";

  /** The step of the last frame, and the number of the history's rows then. */
  public static final String LAST_FRAME = "frames.last";

  /** A text: why there is no equilibrium. */
  public static final String STOP_REASON = "stop_reason";

  /** Begins the texts that hold the start's warnings: each a kind, a line break and a message. */
  private static final String WARNING = "warning.";

  /** A run's present state, to which a writer may add arrays of its own. */
  public static Checkpoint of(CaseRun run, StoredCase stored) {
    Map<String, String> texts = texts(run, stored);
    run.simulation().stopReason().ifPresent(reason -> texts.put(STOP_REASON, reason));
    return new Checkpoint(texts, run.state());
  }

  /** The texts of a run's start: its case, and what {@link #warnings} reads. */
  public static Map<String, String> texts(CaseRun run, StoredCase stored) {
    Map<String, String> texts = new TreeMap<>(stored.texts());
    List<Warning> warnings = run.startWarnings();
    for (int n = 0; n < warnings.size(); n++) {
      texts.put(WARNING + n, warnings.get(n).kind() + "\n" + warnings.get(n).message());
    }
    return texts;
  }

  /** The doubts about the start, whose files and field a resumed run no longer sees. */
  List<Warning> warnings() {
    List<Warning> warnings = new ArrayList<>();
    while (text(WARNING + warnings.size()).isPresent()) {
      String[] parts = text(WARNING + warnings.size()).orElseThrow().split("\n", 2);
      warnings.add(new Warning(parts[0], parts[parts.length - 1]));
    }
    return warnings;
  }

  /** The arrays whose names have a prefix, without it. */
  Map<String, double[]> group(String prefix) {
    Map<String, double[]> group = new TreeMap<>();
    checkpoint
        .arrays()
        .forEach(
            (name, values) -> {
              if (name.startsWith(prefix)) {
                group.put(name.substring(prefix.length()), values);
              }
            });
    return group;
  }

  /** Empty if there is none. */
  public double[] array(String name) {
    return checkpoint.arrays().getOrDefault(name, new double[0]);
  }

  /** 0 if there is none. */
  public double number(String name, int index) {
    return index < array(name).length ? array(name)[index] : 0;
  }

  Optional<String> text(String name) {
    return Optional.ofNullable(checkpoint.texts().get(name));
  }
}
