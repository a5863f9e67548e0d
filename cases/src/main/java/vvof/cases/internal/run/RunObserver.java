package vvof.cases.internal.run;

import vvof.cases.internal.result.History;
import vvof.cases.internal.result.RunResult;
import vvof.solver.Moment;
import vvof.solver.Observer;
import vvof.solver.Simulation;

/** Follows a run, on the thread that runs it. */
public interface RunObserver {
  /** Shows each state to an observer of the solver. */
  static RunObserver of(Observer observer) {
    return new RunObserver() {
      @Override
      public void observe(Simulation simulation, Moment moment, History history) {
        observer.observe(simulation, moment);
      }
    };
  }

  /** Called at the start and after every step, once the history has that moment's row. */
  default void observe(Simulation simulation, Moment moment, History history) {}

  /**
   * Called when a run is interrupted or fails. Its last state is then observed as an output, which
   * an undisturbed run would not have had.
   */
  default void breakOff(Simulation simulation) {}

  /** Called once at the end, also after a numerical failure. */
  default void finish(RunResult result) {}
}
