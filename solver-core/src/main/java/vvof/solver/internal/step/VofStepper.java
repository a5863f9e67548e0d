package vvof.solver.internal.step;

import java.util.List;
import vvof.solver.internal.advection.Driver;
import vvof.solver.internal.advection.Transport;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.support.State;

/** One time step of the volume-of-fluid method. */
public final class VofStepper implements Stepper {
  private final Body body;
  private final StepSize size;
  private final Driver[] drivers;
  private final Trial trial = new Trial();
  private final Transport transport;
  private final Tidying tidying;
  private final boolean needsCurvature;
  private boolean smooth;

  public VofStepper(
      Body body, StepSize size, List<Driver> drivers, Transport transport, Tidying tidying) {
    this.body = body;
    this.size = size;
    this.drivers = drivers.toArray(Driver[]::new);
    this.transport = transport;
    this.tidying = tidying;
    needsCurvature = drivers.stream().anyMatch(Driver::needsCurvature);
  }

  @Override
  public double step(Clock clock) {
    int fits = reconstruct();
    for (Driver driver : drivers) {
      driver.prepare();
    }
    do {
      trial.begin(clock.time(), size.propose(clock), clock.steps());
      for (Driver driver : drivers) {
        driver.propose(trial);
      }
      transport.assemble(trial);
    } while (!size.accept(trial));
    advect(trial.step(), clock.steps());
    tidying.apply(drivers);
    for (Driver driver : drivers) {
      driver.commit(trial.step());
    }
    body.tally().fittedCurvatures += fits;
    smooth = needsCurvature && fits + body.surface().fits() == 0;
    return trial.step();
  }

  /** Finds what the drivers need of the surface, and returns the number of fitted curvatures. */
  private int reconstruct() {
    if (needsCurvature) {
      return body.surface().fits();
    }
    body.surface().updateNormals();
    return 0;
  }

  private void advect(double step, long number) {
    int cells = body.band().size();
    body.surface().forget();
    try {
      transport.advect(step, number);
    } catch (RuntimeException failure) {
      // A user's function is first called in a cell when the interface enters it, in mid-step.
      body.cells().restore();
      throw failure;
    }
    body.tally().cellSteps += cells;
  }

  @Override
  public boolean stayedSmooth() {
    return smooth;
  }

  @Override
  public void save(State state) {
    transport.save(state);
  }

  @Override
  public void restore(State state) {
    transport.restore(state);
  }
}
