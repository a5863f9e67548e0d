package vvof.solver.internal.speed;

import vvof.solver.internal.advection.HalfStep;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;

/**
 * Carries each free sheet at the speed that its net force gives it. Curvature has no net force, ∮ κ
 * n dA = 0, so ∮ V n dA comes from the rest of the law alone. The grid's curvature breaks that
 * identity, and a semi-implicit step damps a translation like any other wave; both would hold a
 * slow drop back. So the rigid part of V is taken out, and put back by the midpoint rule.
 */
public final class Drift implements Correction {
  private final Band band;
  private final NormalMotion law;
  private final Sheets sheets;
  private boolean anyFree;

  /** The velocity of each sheet at the start and over the step, and the one that is taken out. */
  private double[] first = {};

  private double[] mean = {};
  private double[] taken = {};

  /** The speeds that depend on place: where the surface is, and half a step on. */
  private double[] pushes = {};

  private double[] ahead = {};

  public Drift(Band band, NormalMotion law) {
    this.band = band;
    this.law = law;
    sheets = new Sheets(band);
  }

  @Override
  public void prepare() {
    anyFree = sheets.label();
    first = sheets.fit(first);
    mean = sheets.fit(mean);
    taken = sheets.fit(taken);
    pushes = band.fit(pushes, 1);
    ahead = band.fit(ahead, 1);
  }

  @Override
  public void beforeAveraging(Trial trial) {
    if (!anyFree) {
      return;
    }
    law.push(sheets, first, 0, pushes);
    sheets.project(pushes, first);
    law.push(sheets, first, 0.5 * trial.step(), ahead);
    sheets.project(ahead, mean);
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      band.speed[cell] += ahead[cell] - pushes[cell];
    }
    for (int n = 0; n < 3 * sheets.count(); n++) {
      trial.noteError(trial.step() * Math.abs(mean[n] - first[n]));
    }
    sheets.project(band.speed, taken);
    sheets.addRigid(taken, -1, band.speed);
  }

  @Override
  public void afterAveraging(Trial trial) {
    if (!anyFree) {
      return;
    }
    sheets.addRigid(mean, 1, band.speed);
    // Half a step on, the surface has turned and grown: ∮ V n dA is then ∮ (V + κ V² dt / 4) n dA.
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double speed = band.speed[cell];
      ahead[cell] =
          speed
              * HalfStep.factor(law.rate(cell) + 0.5 * band.curvature[cell] * speed, trial.step());
    }
    sheets.project(ahead, taken);
    for (int n = 0; n < 3 * sheets.count(); n++) {
      taken[n] -= mean[n];
    }
    sheets.addRigid(taken, -1, band.speed);
  }
}
