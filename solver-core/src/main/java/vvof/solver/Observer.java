package vvof.solver;

/** Watches a run. Nothing that an observer reads or measures changes the result. */
@FunctionalInterface
public interface Observer {
  /** Called at the start and after every step, on the thread that runs the simulation. */
  void observe(Simulation simulation, Moment moment);
}
