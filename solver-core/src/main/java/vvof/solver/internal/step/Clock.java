package vvof.solver.internal.step;

import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/** The time and the count of steps, and where the next step is heading. */
public final class Clock implements Stateful {
  /** A step that ends within this part of an interval before a sample has reached it. */
  private static final double SLACK = 1e-6;

  /** Keeps rounding from adding a step to a remainder that is a whole number of them. */
  private static final double WHOLE = 1e-9;

  private static final double COLLAPSED = 1e-10;

  private double time;
  private long steps;
  private double target;
  private double interval;
  private boolean atSample;

  /**
   * Sets the course of the next step.
   *
   * @param target the next time that must be hit exactly
   * @param interval the time between samples
   */
  public void aim(double target, double interval) {
    this.target = target;
    this.interval = interval;
  }

  public void advance(double step) {
    double before = time;
    time = step == remaining() ? target : time + step;
    steps++;
    atSample = Math.floor(time / interval + SLACK) > Math.floor(before / interval + SLACK);
  }

  public Clock copy() {
    Clock copy = new Clock();
    copy.aim(target, interval);
    copy.catchUp(this);
    return copy;
  }

  /** Goes to where a {@link #copy} has come, which counts as a sample. */
  public void catchUp(Clock ahead) {
    time = ahead.time;
    steps = ahead.steps;
    atSample = true;
  }

  public double time() {
    return time;
  }

  public long steps() {
    return steps;
  }

  public double remaining() {
    return target - time;
  }

  /**
   * The longest step within a bound that divides the remaining time evenly, so that no sliver is
   * left.
   */
  public double evenStep(double longest) {
    double remaining = remaining();
    return Double.isInfinite(remaining)
        ? longest
        : remaining / Math.max(1, Math.ceil(remaining / longest * (1 - WHOLE)));
  }

  /** Whether a step is so short that it will never reach the next sample. */
  public boolean hasCollapsed(double step) {
    return !(step > COLLAPSED * interval);
  }

  public double interval() {
    return interval;
  }

  /** Whether the last step reached a multiple of the interval. */
  public boolean isAtSample() {
    return atSample;
  }

  public boolean isAtTarget() {
    return time == target;
  }

  @Override
  public void save(State state) {
    state.put("time", time);
    state.put("steps", (double) steps);
  }

  @Override
  public void restore(State state) {
    time = state.number("time");
    steps = (long) state.number("steps");
  }
}
