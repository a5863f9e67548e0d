package vvof.geometry;

/**
 * One surface within one box, in coordinates that make the box [-1/2, 1/2]³. A quadratic fitted to
 * samples tells how curved it is and where its roots are: exactly for planes and quadrics, and as a
 * first guess otherwise. Not safe to share by threads.
 */
final class Patch implements Vertices.Constraint {
  /** The most roots that {@link #roots} reports on a line. */
  static final int MAX_ROOTS = 4;

  /** A function counts as smooth if a polynomial of degree 6 matches it to this part of a box. */
  private static final double SMOOTH = 1e-7;

  /** The slope of a cubic that vanishes at -1/2, 0 and 1/2 reaches ten times its largest value. */
  private static final double SLOPE_PER_MISFIT = 10;

  /** A model this many times its {@link #slack} away from zero has the function's sign. */
  private static final double CLEARANCE = 4;

  private static final int SEARCH_DEPTH = 12;
  private static final int MAX_ITERATIONS = 60;

  /** cos(πk/8): halved, the first nine are the Chebyshev points of a line through the box. */
  private static final double[] COSINES = new double[16];

  static {
    for (int k = 0; k < COSINES.length; k++) {
      COSINES[k] = Math.cos(Math.PI * k / 8);
    }
  }

  private final Surface surface;
  private final Box box;
  private final boolean exact;
  private final double[] lattice = new double[27];
  private final Quadratic model;

  /** The change of the function across the box, to which its errors are compared. */
  private final double scale;

  /** The largest sampled difference between the function and the model. */
  private double misfit;

  /** The last Chebyshev coefficients along the diagonals, relative to the scale. */
  private double roughness;

  private final boolean smooth;

  /** Whether the surface misses the box, which only its loose range left in doubt. */
  private final boolean clear;

  private boolean startsInside;
  private int evaluations;

  Patch(Surface surface, Box box) {
    this.surface = surface;
    this.box = box;
    exact = surface.kind() != Surface.Kind.GENERAL;
    double[] p = new double[3];
    for (int i = 0; i < lattice.length; i++) {
      lattice[i] = box.isRectangle() && i >= 9 ? lattice[i - 9] : sample(latticePoint(i, p));
    }
    model = Quadratic.fit(lattice, surface.kind() == Surface.Kind.PLANE);
    scale = model.gradient().length() + model.bend() + Double.MIN_NORMAL;
    if (!exact) {
      measureMisfit(p);
    }
    boolean distant = model.range().abs().lower() > CLEARANCE * slack();
    smooth = exact || ((distant || roughness < SMOOTH + 16 * box.roundoff()) && !hidesSurface());
    clear = distant && smooth;
  }

  Quadratic model() {
    return model;
  }

  boolean isSmooth() {
    return smooth;
  }

  /** Whether the model is the function, to rounding. */
  boolean isQuadratic() {
    return misfit <= scale * box.roundoff();
  }

  int evaluations() {
    return evaluations;
  }

  double roughness() {
    return clear ? 0 : roughness;
  }

  /** A bound on the error of the model's values. */
  double slack() {
    return 2 * misfit;
  }

  /** The most that any first derivative strays from its value at the center. */
  double bend() {
    return clear ? 0 : model.bend() + SLOPE_PER_MISFIT * misfit;
  }

  boolean isConstantAlong(int axis) {
    int stride = Quadratic.stride(axis);
    for (int i = 0; i < lattice.length; i++) {
      if (i / stride % 3 != 0 && lattice[i] != lattice[i - stride]) {
        return false;
      }
    }
    return true;
  }

  /** Whether the surface may cut a face, and not only touch it. */
  boolean mayCrossFace(int axis, double side) {
    Interval range = model.rangeOnFace(axis, side);
    double touch = scale * box.roundoff();
    if (range.lower() - slack() > -touch || range.upper() + slack() < touch) {
      return false;
    }
    Interval bound = surface.range(box.face(axis, side > 0));
    return !(bound.lower() > -touch || bound.upper() < touch);
  }

  @Override
  public double value(double[] p) {
    return exact ? model.value(p) : sample(p);
  }

  @Override
  public Vector3 gradient(double[] p) {
    return model.gradient(p);
  }

  /** Whether the line last given to {@link #roots} is inside at its lower end. */
  boolean startsInside() {
    return startsInside;
  }

  /**
   * Appends the places where the line through p along an axis changes side, and returns the new
   * count. Overwrites {@code p[axis]}.
   */
  int roots(double[] p, int axis, double[] roots, int count) {
    p[axis] = 0;
    double c = model.value(p);
    double b = model.slope(axis, p);
    double a = model.secondDerivative(axis, axis) / 2;
    // A smooth function is monotone on each side of its turning point; a rough one is sampled.
    boolean turns = Math.abs(b) < Math.abs(a);
    int pieces = !smooth ? MAX_ROOTS : turns ? 2 : 1;
    double from = -0.5;
    double first = signedValue(p, axis, from, c + from * (b + a * from));
    startsInside = first < 0;
    for (int piece = 1; piece <= pieces; piece++) {
      double to = piece == pieces ? 0.5 : smooth ? -b / (2 * a) : (double) piece / pieces - 0.5;
      double last = signedValue(p, axis, to, c + to * (b + a * to));
      if ((first < 0) != (last < 0)) {
        double guess = quadraticRoot(a, b, c, first < 0);
        guess = guess > to ? to : guess >= from ? guess : from;
        roots[count++] = exact ? guess : polish(p, axis, from, to, first < 0, guess);
      }
      from = to;
      first = last;
    }
    return count;
  }

  /** The root at which a t² + b t + c rises, or falls, in a form without cancellation. */
  private static double quadraticRoot(double a, double b, double c, boolean rising) {
    double discriminant = b * b - 4 * a * c;
    double size = discriminant > 0 ? Math.sqrt(discriminant) : 0;
    double slope = rising ? size : -size;
    return (b > 0) == rising ? -2 * c / (b + slope) : (slope - b) / (2 * a);
  }

  /** A number with the function's sign: the model's value, where that is sure to have it. */
  private double signedValue(double[] p, int axis, double t, double modelled) {
    if (exact || (smooth && Math.abs(modelled) > slack())) {
      return modelled;
    }
    p[axis] = t;
    return sample(p);
  }

  /** The secant method, falling back on bisection whenever it leaves the bracket or stalls. */
  private double polish(
      double[] p, int axis, double low, double high, boolean rising, double guess) {
    // The error after a secant step is far below the step, but only on a smooth function.
    double tolerance = smooth ? 1e-9 : 1e-13;
    double t = guess;
    p[axis] = t;
    double value = sample(p);
    double slope = model.slope(axis, p);
    double lastStep = 2;
    for (int i = 0; i < MAX_ITERATIONS && high - low > 1e-13; i++) {
      if ((value < 0) == rising) {
        low = t;
      } else {
        high = t;
      }
      double next = t - value / slope;
      boolean bracketed = next >= low && next <= high;
      double step = Math.abs(next - t);
      // A rough function may be zero over a whole stretch, which then counts as outside.
      if (bracketed
          && step < tolerance
          && (smooth || (i > 0 && value != 0) || isEdge(p, axis, t))) {
        return next;
      }
      if (!bracketed || step > lastStep / 2 || step < tolerance) {
        next = (low + high) / 2;
      }
      p[axis] = next;
      double nextValue = sample(p);
      slope = (nextValue - value) / (next - t);
      lastStep = Math.abs(next - t);
      t = next;
      value = nextValue;
    }
    return t;
  }

  /** Whether the line changes side within rounding of t. */
  private boolean isEdge(double[] p, int axis, double t) {
    p[axis] = Quadratic.clamp(t - box.roundoff());
    boolean before = sample(p) < 0;
    p[axis] = Quadratic.clamp(t + box.roundoff());
    return before != (sample(p) < 0);
  }

  private double sample(double[] p) {
    evaluations++;
    return surface.value(
        (0.5 - p[0]) * box.minX() + (0.5 + p[0]) * box.maxX(),
        (0.5 - p[1]) * box.minY() + (0.5 + p[1]) * box.maxY(),
        (0.5 - p[2]) * box.minZ() + (0.5 + p[2]) * box.maxZ());
  }

  private static double[] latticePoint(int index, double[] p) {
    int row = index / 3;
    int layer = index / 9;
    p[0] = 0.5 * (index % 3 - 1);
    p[1] = 0.5 * (row % 3 - 1);
    p[2] = 0.5 * (layer - 1);
    return p;
  }

  /** A flat crease through a box parts two opposite corners, so it shows on a diagonal. */
  private void measureMisfit(double[] p) {
    for (int i = 0; i < lattice.length; i++) {
      misfit = Math.max(misfit, Math.abs(lattice[i] - model.value(latticePoint(i, p))));
    }
    for (int diagonal = 0; diagonal < (box.isRectangle() ? 2 : 4); diagonal++) {
      double seventh = 0;
      double eighth = 0;
      for (int k = 0; k <= 8; k++) {
        p[0] = COSINES[k] / 2;
        p[1] = (diagonal & 1) == 0 ? p[0] : -p[0];
        p[2] = (diagonal & 2) == 0 ? p[0] : -p[0];
        double value = k % 4 == 0 ? lattice[latticeIndex(p)] : sample(p);
        double residual = value - model.value(p);
        misfit = Math.max(misfit, Math.abs(residual));
        double weight = k % 8 == 0 ? 0.125 : 0.25;
        seventh += weight * residual * COSINES[7 * k % 16];
        eighth += weight * residual * COSINES[8 * k % 16] / 2;
      }
      roughness = Math.max(roughness, (Math.abs(seventh) + Math.abs(eighth)) / scale);
    }
  }

  private static int latticeIndex(double[] p) {
    return 13 + (int) (Math.rint(2 * p[0]) + 3 * Math.rint(2 * p[1]) + 9 * Math.rint(2 * p[2]));
  }

  /**
   * Where the model has no root, the range may be loose, or a small body may lie between the
   * samples. Follows the most doubtful range down to tell which.
   */
  private boolean hidesSurface() {
    double sign = lattice[0] < 0 ? -1 : 1;
    for (double value : lattice) {
      if (sign * value < 0) {
        return false;
      }
    }
    Box suspect = box.interior();
    for (int depth = 0; depth < SEARCH_DEPTH; depth++) {
      double lowest = 0;
      for (Box child : suspect.children()) {
        double bound = surface.range(child).times(sign).lower();
        if (bound < lowest) {
          lowest = bound;
          suspect = child;
        }
      }
      if (lowest == 0) {
        return false;
      }
      double[] p = new double[3];
      for (int axis = 0; axis < (box.isRectangle() ? 2 : 3); axis++) {
        p[axis] = (suspect.middle(axis) - box.middle(axis)) / box.size(axis);
      }
      if (Math.abs(sample(p) - model.value(p)) > 2 * slack() + SMOOTH * scale) {
        return true;
      }
    }
    return false;
  }
}
