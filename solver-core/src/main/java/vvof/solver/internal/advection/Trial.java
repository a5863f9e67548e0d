package vvof.solver.internal.advection;

/** A step that is being tried, and what its drivers have found against it. */
public final class Trial {
  private double middle;
  private double step;
  private double rate;
  private double error;
  private double limit;
  private long number;
  private boolean refused;

  public void begin(double start, double step, long number) {
    this.number = number;
    limit = Double.POSITIVE_INFINITY;
    rate = 0;
    refused = false;
    error = 0;
    middle = start + 0.5 * step;
    this.step = step;
  }

  /** The time at which mean velocities over the step are taken. */
  public double middle() {
    return middle;
  }

  public double step() {
    return step;
  }

  /** The largest Σ |u| / h of a cell. */
  public double rate() {
    return rate;
  }

  /** The largest estimate of the step's error, in cells. It grows as the step's square. */
  public double error() {
    return error;
  }

  /** The count of earlier steps. */
  public long number() {
    return number;
  }

  /** The longest step that the drivers want. One that is much longer is made again. */
  public double limit() {
    return limit;
  }

  /** Says that a driver has found no speeds for so long a step. */
  public void refuse() {
    refused = true;
  }

  public boolean isRefused() {
    return refused;
  }

  public void noteLimit(double limit) {
    this.limit = Math.min(this.limit, limit);
  }

  public void noteRate(double rate) {
    this.rate = Math.max(this.rate, rate);
  }

  public void noteError(double error) {
    this.error = Math.max(this.error, error);
  }
}
