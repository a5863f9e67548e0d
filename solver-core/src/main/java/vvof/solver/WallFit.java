package vvof.solver;

/**
 * A {@link SurfaceFit} that also obeys the solid walls nearby. It passes through the pins of a
 * pinned rim, and where it meets a wall with a contact angle, it has that angle. A surface with
 * another angle thus gets a large curvature at the contact line, which moves it. One rule serves
 * every angle, since the fit's frame follows the surface and not the grid.
 */
final class WallFit {
  private static final double ANGLE_WEIGHT = 10;
  private static final double PIN_WEIGHT = 30;

  /** A quadric cannot turn much further than this, in radians, within the fit's reach. */
  private static final double LARGEST_TURN = 0.7;

  private static final double[] POINT_SPREAD = new double[9];

  final SurfaceFit fit;
  private final Band band;
  private final Pins[] pins;

  /** For each face's wall: the contact point, the wanted tangent there, and their weight. */
  private final double[][] contacts = new double[6][3];

  private final double[][] tangents = new double[6][3];
  private final double[] weights = new double[6];
  private final double[] gradient = new double[3];
  private final double[] pin = new double[3];

  private boolean held;

  WallFit(BandIndex cells, Pins[] pins, double radius) {
    this.pins = pins;
    band = cells.band;
    fit = new SurfaceFit(cells, radius);
  }

  /** Fits the surface at a cell, with pins, and with contact angles if asked. */
  void solve(int cell, boolean withAngles) {
    fit.gather(cell);
    held = false;
    boolean angled = false;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      weights[face] = 0;
      if (band.isNearSolid(cell, face)) {
        addPins(cell, pins[face]);
        angled |= withAngles && !band.grid.boundary(face).isPinned();
      }
    }
    if (!angled) {
      fit.quadric.solve();
      return;
    }
    // The contact point is first that of the cell's own plane, and then that of the fit.
    for (int round = 0; round < ROUNDS; round++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        if (band.isNearSolid(cell, face) && !band.grid.boundary(face).isPinned()) {
          addAngle(cell, face);
        }
      }
      fit.quadric.solve();
    }
  }

  /** Whether a wall had a say in the last fit. */
  boolean isHeld() {
    return held;
  }

  static final int ROUNDS = 2;

  private void addPins(int cell, Pins wall) {
    double center = band.index[3 * cell + wall.axis] + 0.5;
    int end = wall.firstFrom(center + fit.radius + 0.5);
    for (int n = wall.firstFrom(center - fit.radius - 0.5); n < end; n++) {
      for (int axis = 0; axis < 3; axis++) {
        pin[axis] =
            wall.points[3 * n + axis] - band.index[3 * cell + axis] - 0.5 - fit.origin[axis];
      }
      double weight = PIN_WEIGHT * fit.kernel(pin);
      if (weight > 0) {
        held = true;
        fit.quadric.addPatch(pin, POINT_SPREAD, weight);
      }
    }
  }

  private void addAngle(int cell, int face) {
    double[] contact = contacts[face];
    double[] tangent = tangents[face];
    if (weights[face] > 0) {
      fit.quadric.addTangent(contact, tangent, -weights[face]);
    }
    double angle = findContact(cell, face, contact);
    weights[face] = Double.isNaN(angle) ? 0 : ANGLE_WEIGHT * fit.kernel(contact);
    if (weights[face] > 0) {
      held = true;
      double wanted = Math.toRadians(band.grid.boundary(face).angle().orElseThrow());
      wanted = Math.max(angle - LARGEST_TURN, Math.min(wanted, angle + LARGEST_TURN));
      // With w into the box and e along the wall, n = cos θ w + sin θ e is normal to this.
      gradient[face >> 1] = 0;
      double scale = Math.cos(wanted) / Frames.length(gradient);
      for (int axis = 0; axis < 3; axis++) {
        tangent[axis] = scale * gradient[axis];
      }
      tangent[face >> 1] = (2 * (face & 1) - 1) * Math.sin(wanted);
      fit.quadric.addTangent(contact, tangent, weights[face]);
    }
  }

  /**
   * Finds, by Newton's method, the point nearest to the fit's origin where the fit meets a wall.
   *
   * @return the angle there in radians, through the body, or NaN if they do not meet nearby
   */
  double findContact(int cell, int face, double[] contact) {
    int axis = face >> 1;
    contact[0] = 0;
    contact[1] = 0;
    contact[2] = 0;
    contact[axis] =
        (face & 1) * band.grid.cells(axis) - band.index[3 * cell + axis] - 0.5 - fit.origin[axis];
    for (int iteration = 0; iteration < 8; iteration++) {
      double value = fit.quadric.evaluate(contact, gradient);
      double inward = (1 - 2 * (face & 1)) * gradient[axis];
      gradient[axis] = 0;
      double along = Frames.length(gradient);
      if (Math.abs(value) < 1e-9 * along) {
        return Math.atan2(along, inward);
      }
      for (int d = 0; d < 3; d++) {
        contact[d] -= value * gradient[d] / (along * along);
      }
      if (!(Frames.length(contact) < 2 * fit.radius)) {
        break;
      }
    }
    return Double.NaN;
  }
}
