package vvof.io.internal.voxel;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * A first look at a file's values, which tells labels from grey. Labels come in patches of one
 * value; the grey of an edge, or of noise, differs from voxel to voxel. A voxel is flat if it
 * equals the one before it along each axis.
 */
public final class ValueSurvey implements Rows {
  /**
   * A ball of radius 2 has a larger share of flat voxels, and noise of one grey level a smaller.
   */
  private static final double LEAST_FLAT_SHARE = 0.1;

  /** Under an eighth of a byte's range: too faint for a picture, and too few steps for a ramp. */
  static final int FEW = 31;

  private final Voxels voxels;
  private final ValueSet values = new ValueSet();
  private final ValueSet flatValues = new ValueSet();
  private final double[] lastRow;

  /** A hash of the last value at each u and v. */
  private final byte[][] lastLayer;

  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private boolean whole = true;
  private boolean masked;

  /** Of voxels that are not 0, and of those at {@link #max}: all, and the flat ones. */
  private long count;

  private long flat;
  private long topCount;
  private long topFlat;

  /** Changes along u, and those by 1 between values that are not 0. */
  private long steps;

  private long unitSteps;

  private ValueSurvey(Voxels voxels) {
    this.voxels = voxels;
    lastRow = new double[voxels.axes().count(0)];
    lastLayer = new byte[voxels.axes().count(2) > 1 ? voxels.axes().count(1) : 0][0];
  }

  public static ValueSurvey of(Voxels voxels) {
    ValueSurvey survey = new ValueSurvey(voxels);
    voxels.stream("surveying", survey);
    return survey;
  }

  @Override
  public void row(int u, int v, int w, int length, double[] run, double[] opacity) {
    boolean layered = lastLayer.length > 0;
    if (layered && lastLayer[v].length == 0) {
      lastLayer[v] = new byte[lastRow.length];
    }
    double last = Double.NaN;
    double lastFlat = Double.NaN;
    byte hash = 0;
    for (int n = 0; n < length; n++) {
      if (opacity[n] == 0) {
        masked = true;
        continue;
      }
      double value = run[n];
      boolean isFlat = value == last && value == lastRow[u + n];
      if (value != last) {
        note(value);
        steps += n > 0 ? 1 : 0;
        unitSteps += Math.abs(value - last) == 1 && value * last != 0 ? 1 : 0;
        hash = (byte) (int) value;
        last = value;
      }
      lastRow[u + n] = value;
      if (layered) {
        isFlat &= lastLayer[v][u + n] == hash;
        lastLayer[v][u + n] = hash;
      }
      if (isFlat && value != lastFlat) {
        flatValues.add(value);
        lastFlat = value;
      }
      tally(value, 1, isFlat ? 1 : 0);
    }
  }

  @Override
  public void block(int[] start, int[] size, double value, double opacity) {
    if (opacity == 0) {
      masked = true;
    } else if (value != 0
        && Arrays.stream(size).limit(voxels.grid().dimensions()).anyMatch(side -> side == 1)) {
      Rows.super.block(start, size, value, opacity);
    } else {
      note(value);
      flatValues.add(value);
      long cells = (long) size[0] * size[1] * size[2];
      tally(value, cells, cells);
    }
  }

  private void note(double value) {
    if (Double.isNaN(value)) {
      throw voxels.notANumber();
    }
    values.add(value);
    whole &= value == Math.rint(value);
    min = Math.min(min, value);
    if (value > max) {
      max = value;
      topCount = 0;
      topFlat = 0;
    }
  }

  private void tally(double value, long cells, long flatCells) {
    if (value != 0) {
      count += cells;
      flat += flatCells;
      topCount += value == max ? cells : 0;
      topFlat += value == max ? flatCells : 0;
    }
  }

  /** Whether there is at most one value beside 0. */
  public boolean isMask() {
    return values.countBesideZero() <= 1;
  }

  /** Whether the values between 0 and the highest come in patches, and not as edges or ramps. */
  public boolean isPatchy() {
    int distinct = values.countBesideZero();
    return values.isComplete()
        && flat - topFlat >= LEAST_FLAT_SHARE * (double) (count - topCount)
        && 2 * flatValues.countBesideZero() >= distinct
        && !(distinct > FEW && 2 * unitSteps > steps);
  }

  /** The share of all voxels that are neither 0 nor at the highest value. */
  double middleShare() {
    Axes axes = voxels.axes();
    return (double) (count - topCount) / axes.count(0) / axes.count(1) / axes.count(2);
  }

  boolean hasBackground() {
    return masked || values.contains(0);
  }

  boolean isWhole() {
    return whole;
  }

  boolean mayHold(double value) {
    return values.contains(value) || !values.isComplete();
  }

  int countBesideZero() {
    return values.countBesideZero();
  }

  /** The distinct values, rising. */
  public DoubleStream values() {
    return values.stream();
  }

  double min() {
    return min;
  }

  public double max() {
    return max;
  }
}
