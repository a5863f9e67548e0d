package vvof.solver.internal.fluid;

/**
 * Momentum's fluxes at one density, on strips of the lattice. Java turns a loop into vector
 * instructions only if it reads and writes all its arrays at the same index, so each neighbour is
 * first copied to an array of its own. That is three times as fast as the plain stencil. One for
 * each thread.
 */
final class Strips {
  /** The copies of a strip fit in the fastest cache. */
  static final int LENGTH = 384;

  /** Along an axis with a step up to this, one run of fluxes serves both faces of the boxes. */
  private static final int SHORT_STEP = LENGTH;

  private static final double SEVEN_TWELFTHS = 7.0 / 12;
  private static final double TWELFTH = 1.0 / 12;

  private final double[] first = new double[LENGTH + SHORT_STEP];
  private final double[] second = new double[LENGTH + SHORT_STEP];
  private final double[] third = new double[LENGTH + SHORT_STEP];
  private final double[] fourth = new double[LENGTH + SHORT_STEP];
  private final double[] speed = new double[LENGTH + SHORT_STEP];

  private final double[] sum = new double[LENGTH];

  /** Sets a strip of one component's result: its velocity less the fluxes over a time. */
  void carry(
      Lattice lattice,
      int axis,
      double[] own,
      double[][] middle,
      double time,
      double[] result,
      int from,
      int count) {
    System.arraycopy(own, from, sum, 0, count);
    int back = lattice.stride[axis];
    for (int along = 0; along < lattice.dimensions; along++) {
      int step = lattice.stride[along];
      flux(middle[axis], step, middle[along], back, from, count + (step <= SHORT_STEP ? step : 0));
      add(sum, first, 0.5 * time, count);
      if (step <= SHORT_STEP) {
        System.arraycopy(first, step, second, 0, count);
        add(sum, second, -0.5 * time, count);
      } else {
        flux(middle[axis], step, middle[along], back, from + step, count);
        add(sum, first, -0.5 * time, count);
      }
    }
    System.arraycopy(sum, 0, result, from, count);
  }

  /**
   * Sets {@link #first} to the flux (w + w') û through the boxes' low faces along an axis.
   *
   * @param v the velocity that is carried
   * @param step that of the axis
   * @param w the velocity along the axis
   * @param back the step of the carried velocity's own axis
   */
  private void flux(double[] v, int step, double[] w, int back, int from, int count) {
    System.arraycopy(w, from, speed, 0, count);
    System.arraycopy(w, from - back, first, 0, count);
    add(speed, first, 1, count);
    System.arraycopy(v, from - 2 * step, first, 0, count);
    System.arraycopy(v, from - step, second, 0, count);
    System.arraycopy(v, from, third, 0, count);
    System.arraycopy(v, from + step, fourth, 0, count);
    split(first, fourth, count);
    split(second, third, count);
    central(first, second, speed, count);
    upwind(first, third, fourth, speed, count);
  }

  private static void add(double[] sum, double[] more, double factor, int count) {
    for (int n = 0; n < count; n++) {
      sum[n] += factor * more[n];
    }
  }

  /** Turns two values into their sum and their difference. */
  private static void split(double[] low, double[] high, int count) {
    for (int n = 0; n < count; n++) {
      double a = low[n];
      double b = high[n];
      low[n] = a + b;
      high[n] = b - a;
    }
  }

  private static void central(double[] outer, double[] inner, double[] speed, int count) {
    for (int n = 0; n < count; n++) {
      outer[n] = speed[n] * (SEVEN_TWELFTHS * inner[n] - TWELFTH * outer[n]);
    }
  }

  private static void upwind(
      double[] flux, double[] inner, double[] outer, double[] speed, int count) {
    for (int n = 0; n < count; n++) {
      flux[n] += Math.abs(speed[n]) * (TWELFTH * outer[n] - 0.25 * inner[n]);
    }
  }
}
