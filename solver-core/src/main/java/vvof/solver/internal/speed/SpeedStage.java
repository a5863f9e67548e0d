package vvof.solver.internal.speed;

import java.util.List;
import vvof.solver.internal.advection.Driver;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.support.State;

/** Drives the interface along its normal: the law, its mean over the step, and its multipliers. */
public final class SpeedStage implements Driver {
  private final NormalMotion law;
  private final Averaging averaging;
  private final VolumeConstraint[] constraints;

  public SpeedStage(NormalMotion law, Averaging averaging, List<VolumeConstraint> constraints) {
    this.law = law;
    this.averaging = averaging;
    this.constraints = constraints.toArray(VolumeConstraint[]::new);
  }

  @Override
  public void prepare() {
    for (VolumeConstraint constraint : constraints) {
      constraint.prepare();
    }
  }

  @Override
  public void propose(Trial trial) {
    setPresent(trial);
    averaging.apply(trial);
    for (VolumeConstraint constraint : constraints) {
      constraint.balance(averaging.uniformResponse());
    }
  }

  private void setPresent(Trial trial) {
    law.evaluate(trial);
    for (VolumeConstraint constraint : constraints) {
      constraint.center();
    }
  }

  @Override
  public void correct() {
    for (VolumeConstraint constraint : constraints) {
      constraint.repay();
    }
  }

  @Override
  public void addSpeeds(double time) {
    prepare();
    Trial moment = new Trial();
    moment.begin(time, 0, 0);
    setPresent(moment);
  }

  @Override
  public void commit(double step) {
    law.commit();
  }

  @Override
  public void save(State state) {
    law.save(state);
    for (VolumeConstraint constraint : constraints) {
      constraint.save(state);
    }
  }

  @Override
  public void restore(State state) {
    law.restore(state);
    for (VolumeConstraint constraint : constraints) {
      constraint.restore(state);
    }
  }
}
