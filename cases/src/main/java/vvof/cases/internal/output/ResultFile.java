package vvof.cases.internal.output;

import java.util.Optional;
import vvof.cases.internal.result.RunResult;
import vvof.solver.Simulation;

/** A text file that a run writes at its end. Resuming or overwriting the run removes it. */
interface ResultFile {
  /** Its name in the run's folder. */
  String name();

  /** Its content, given the simulation as it ended; empty if this run has no such file. */
  Optional<String> text(RunResult run, Simulation last);

  /** What it holds at an output before the end, if it grows with the run. */
  default Optional<String> soFar(Simulation simulation) {
    return Optional.empty();
  }
}
