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

  private final Correction[] corrections;

  public SpeedStage(
      NormalMotion law,
      Averaging averaging,
      List<Correction> corrections,
      List<VolumeConstraint> constraints) {
    this.law = law;
    this.averaging = averaging;
    this.corrections = corrections.toArray(Correction[]::new);
    this.constraints = constraints.toArray(VolumeConstraint[]::new);
  }

  @Override
  public void prepare() {
    for (VolumeConstraint constraint : constraints) {
      constraint.prepare();
    }
    for (Correction correction : corrections) {
      correction.prepare();
    }
  }

  @Override
  public void propose(Trial trial) {
    setPresent(trial);
    for (Correction correction : corrections) {
      correction.beforeAveraging(trial);
    }
    averaging.apply(trial);
    for (Correction correction : corrections) {
      correction.afterAveraging(trial);
    }
    averaging.center(law, trial.step());
    for (VolumeConstraint constraint : constraints) {
      constraint.balance(averaging.uniformResponse());
    }
  }

  private void setPresent(Trial trial) {
    law.evaluate(trial);
    for (VolumeConstraint constraint : constraints) {
      constraint.center(law.yielding());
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
    for (VolumeConstraint constraint : constraints) {
      constraint.prepare();
    }
    Trial moment = new Trial();
    moment.begin(time, 0, 0);
    setPresent(moment);
  }

  @Override
  public void commit(double step) {
    law.commit();
    for (Correction correction : corrections) {
      correction.commit();
    }
  }

  @Override
  public void save(State state) {
    law.save(state);
    for (Correction correction : corrections) {
      correction.save(state);
    }
    for (VolumeConstraint constraint : constraints) {
      constraint.save(state);
    }
  }

  @Override
  public void restore(State state) {
    law.restore(state);
    for (Correction correction : corrections) {
      correction.restore(state);
    }
    for (VolumeConstraint constraint : constraints) {
      constraint.restore(state);
    }
  }
}
