package vvof.solver.internal.meniscus;

import org.jspecify.annotations.Nullable;
import vvof.solver.internal.crystal.Divergence;
import vvof.solver.internal.solid.Substrate;

/**
 * The pull of the contact lines near a point of the surface, as a curvature. A line with the angle
 * θ where Young's is θ_Y pulls the surface's end along its normal with 2 sin((θ_Y - θ) / 2), which
 * is (cos θ - cos θ_Y) / sin((θ + θ_Y) / 2). That is spread over the reach of a fit. Lines are
 * found by walking along the fitted surface: down and up the solid's slope, and in 3D to both
 * sides.
 *
 * <p>With hysteresis θ_Y follows the line's creep s from the middle angle, until it reaches the
 * advancing or the receding one at |s| = {@link #SLACK}, where the line slips.
 */
final class LineForce {
  /** The kernel's integral over a half line. */
  private static final double HALF_INTEGRAL = 0.406 * Neighbors.RADIUS;

  /**
   * 1 is the exact force. A one-sided fit errs in both its curvature and its angle, and on curved
   * profiles the two cancel best a little below 1. It is unstable at 0.5.
   */
  private static final double GAIN = 0.9;

  private static final double STRIDE = 0.5;

  /** A surface that passes a solid closer than this is drawn to it, as a line of no angle is. */
  private static final double GRAZING = 0.3;

  /** How far a line creeps before it slips. */
  private static final double SLACK = 0.1;

  /** A line that a step has thrown further than this forgets the rest of the way back. */
  private static final double THROW = 0.4;

  /** How far a line is moved to see how its pull changes. */
  private static final double PROBE = 0.1;

  /** Keeps the line's travel for a unit of the surface's finite at flat angles. */
  private static final double LEAST_SINE = 0.2;

  /** A point of the last step that is further than this from a line was on another. */
  private static final double SAME_LINE = 1.5;

  private static final double TOLERANCE = 1e-6;
  private static final int MOST_ITERATIONS = 12;

  /** The sum over the lines, and its rise as the surface moves outward. */
  double curvature;

  double stiffness;

  /** The kernel at the nearest line, or 0 if there is none. */
  double nearness;

  /** That line's point from the origin, the way in which it advances, and its creep. */
  final double[] contact = new double[3];

  final double[] advance = new double[3];
  double creep;

  /** Whether an edge pins it, and if so the way along the surface past that. */
  boolean isPinned;

  final double[] onward = new double[3];
  int overhang;

  /** The angle by which the edge bends the end of the fit. */
  double kink;

  /** Whether the surface lies inside a solid here. */
  boolean isBuried;

  /** The width of the gap, if there is a line on either side; else infinite. */
  double gap;

  /** With an energy that depends on the normal, ξ·w takes the place of cos θ. */
  final @Nullable Divergence crystal;

  private final Fragments all;
  private final Substrate substrate;
  private final Neighbors neighbors;
  private final LocalSurface surface;
  final EdgePin edge;
  private final double[] origin = new double[3];
  private final double[] foot = new double[3];
  private final double[] normal = new double[3];
  private final double[] uphill = new double[3];
  private final double[] sideways = new double[3];
  private final double[] direction = new double[3];
  private final double[] point = new double[3];
  private final double[] wall = new double[3];
  private final double[] there = new double[3];
  private final double[] along = new double[3];
  private final double[] angles = new double[2];
  private double bend;

  LineForce(Fragments all, Neighbors neighbors, LocalSurface surface) {
    this.all = all;
    this.neighbors = neighbors;
    this.surface = surface;
    substrate = all.substrate;
    crystal = all.energy == null ? null : new Divergence(all.energy);
    edge = new EdgePin(all, surface);
  }

  /**
   * @param origin that of the fit, in cells from the grid's
   * @param foot the surface's point that is nearest to it, from there
   */
  void find(int[] cell, double[] origin, double[] foot, double[] normal) {
    System.arraycopy(origin, 0, this.origin, 0, 3);
    System.arraycopy(foot, 0, this.foot, 0, 3);
    System.arraycopy(normal, 0, this.normal, 0, 3);
    curvature = 0;
    stiffness = 0;
    nearness = 0;
    isBuried = false;
    isPinned = false;
    edge.braking = 0;
    gap = Double.POSITIVE_INFINITY;
    double height = heightAt(0);
    if (height >= Neighbors.RADIUS) {
      return;
    }
    double share = edge.find(cell, origin);
    if (share < 1) {
      walkAround(height);
    }
    if (share > 0) {
      addEdge(share);
    }
    if (edge.braking > 0) {
      double spring = GAIN * EdgePin.SPRING * kernelAt(edge.corner) / HALF_INTEGRAL;
      stiffness = Math.max(stiffness, edge.braking * spring);
    }
  }

  private void addEdge(double share) {
    double near = kernelAt(edge.corner);
    double scale = GAIN * near / HALF_INTEGRAL;
    curvature += share * (scale * edge.pull - curvature);
    stiffness += share * (scale * edge.stiffness - stiffness);
    isBuried &= share < 0.5;
    if (near > 0 && (share >= 0.5 || nearness == 0)) {
      isPinned = edge.holds;
      overhang = edge.overhang;
      kink = GAIN * edge.pull;
      creep = 0;
      System.arraycopy(edge.corner, 0, contact, 0, 3);
      System.arraycopy(edge.advance, 0, advance, 0, 3);
      System.arraycopy(edge.onward, 0, onward, 0, 3);
    }
    nearness += share * (near - nearness);
  }

  private double kernelAt(double[] place) {
    double dx = place[0] - foot[0];
    double dy = place[1] - foot[1];
    double dz = place[2] - foot[2];
    return Neighbors.kernel(dx * dx + dy * dy + dz * dz);
  }

  private void walkAround(double height) {
    loadWall(0, 0, 0);
    Vectors.across(wall, normal, uphill);
    if (height <= 0) {
      double exit = walk(uphill, 1, height, false);
      isBuried = Double.isInfinite(exit);
      return;
    }
    gap = walk(uphill, -1, height, false) + walk(uphill, 1, height, false);
    if (all.domain.dimensions() == 3) {
      Vectors.cross(normal, uphill, sideways);
      walk(sideways, 1, height, true);
      walk(sideways, -1, height, true);
    }
  }

  /** The distance from the solids, after a length along the circle that osculates the surface. */
  private double heightAt(double length) {
    double half = 0.5 * bend * length;
    double forward = length / (1 + half * half);
    for (int axis = 0; axis < 3; axis++) {
      point[axis] = foot[axis] + forward * (direction[axis] - half * normal[axis]);
    }
    return substrate.distance(origin[0] + point[0], origin[1] + point[1], origin[2] + point[2]);
  }

  /** Adds the first line in a direction, and returns the length to it. */
  private double walk(double[] heading, int sign, double start, boolean aside) {
    for (int axis = 0; axis < 3; axis++) {
      direction[axis] = sign * heading[axis];
    }
    bend = Vectors.clamp(surface.form(heading[0], heading[1], heading[2]), -1, 1);
    double earlier = 0;
    double previous = 0;
    double before = start;
    boolean falling = sign < 0;
    while (previous < Neighbors.RADIUS) {
      double length = previous + Math.max(STRIDE, before);
      double height = heightAt(length);
      if ((height <= 0) != (start <= 0)) {
        return cross(previous, before, length, height);
      }
      if (!aside && falling && height > before && start > 0 && before < GRAZING + STRIDE) {
        double grazed = graze(earlier, length, start);
        if (Double.isFinite(grazed)) {
          return grazed;
        }
      }
      falling = height < before;
      earlier = previous;
      previous = length;
      before = height;
    }
    return Double.POSITIVE_INFINITY;
  }

  /** Finds the crossing in a bracket by the Illinois method. */
  private double cross(double from, double fromHeight, double to, double toHeight) {
    double a = from;
    double b = to;
    double atA = fromHeight;
    double atB = toHeight;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double next = (a * atB - b * atA) / (atB - atA);
      double height = heightAt(next);
      if (height * atB < 0) {
        a = b;
        atA = atB;
      } else {
        atA *= 0.5;
      }
      b = next;
      atB = height;
      if (Math.abs(height) < TOLERANCE) {
        break;
      }
    }
    add(0);
    return b;
  }

  /** Looks at the closest approach in a bracket, which may cut an edge between two strides. */
  private double graze(double from, double to, double start) {
    double low = from;
    double high = to;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double third = (high - low) / 3;
      if (heightAt(low + third) < heightAt(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    double height = heightAt(high);
    if (height <= 0) {
      return cross(0, start, high, height);
    }
    if (height >= GRAZING) {
      return Double.POSITIVE_INFINITY;
    }
    return add(height) ? high : Double.POSITIVE_INFINITY;
  }

  private void loadWall(double dx, double dy, double dz) {
    double x = origin[0] + point[0] + dx;
    double y = origin[1] + point[1] + dy;
    double z = origin[2] + point[2] + dz;
    int face = substrate.nearestWall(x, y, z);
    substrate.normal(face, x, y, z, wall);
    substrate.angles(face, x, y, z, angles);
    surface.normal(point[0] + dx, point[1] + dy, point[2] + dz, there);
  }

  private double angle() {
    return Math.acos(Vectors.clamp(Vectors.dot(wall, there), -1, 1));
  }

  private double young(double crept) {
    return 0.5 * (angles[0] + angles[1] + (angles[0] - angles[1]) * crept / SLACK);
  }

  private double pull(double crept) {
    if (crystal != null) {
      double sine = Math.max(LEAST_SINE, Math.sin(0.5 * (young(crept) + angle())));
      return (crystal.along(there, wall) - Math.cos(young(crept))) / sine;
    }
    return 2 * Math.sin(0.5 * (young(crept) - angle()));
  }

  /**
   * Adds the line at {@link #point}, which grazes if it has a height, and says whether it counts.
   */
  private boolean add(double height) {
    loadWall(0, 0, 0);
    double near = (1 - height / GRAZING) * kernelAt(point);
    if (height == 0 && all.domain.dimensions() == 3) {
      // A line counts by the square of the cosine at which it is met, so four walks see it once.
      Vectors.cross(wall, there, along);
      Vectors.normalize(along);
      double parallel = Vectors.dot(along, direction);
      near *= 1 - parallel * parallel;
    }
    if (!(near > 0)) {
      return height == 0;
    }
    double sine = Math.max(LEAST_SINE, Vectors.across(there, wall, along));
    double crept = angles[0] > angles[1] ? creepHere() : 0;
    double held = Vectors.clamp(crept, -SLACK, SLACK);
    // A line that was thrown past its slack has not slipped unless its angle is out of range too.
    boolean slips = held != crept && held * pull(held) <= 0;
    double friction = slips ? 0 : 0.5 * (angles[0] - angles[1]) / SLACK;
    double scale = GAIN * near / HALF_INTEGRAL;
    curvature += scale * pull(held);
    stiffness += scale * Math.max(0, rise(held) + friction) / sine;
    if (near > nearness) {
      nearness = near;
      creep = slips ? held : Vectors.clamp(crept, -THROW, THROW);

      System.arraycopy(point, 0, contact, 0, 3);
      System.arraycopy(along, 0, advance, 0, 3);
    }
    return true;
  }

  /** The rise of the pull for each cell that the line advances. */
  private double rise(double crept) {
    loadWall(PROBE * along[0], PROBE * along[1], PROBE * along[2]);
    double ahead = pull(crept);
    loadWall(-PROBE * along[0], -PROBE * along[1], -PROBE * along[2]);
    return (ahead - pull(crept)) / (2 * PROBE);
  }

  /** The creep of the nearest point of the last step's line, plus the advance since. */
  private double creepHere() {
    double least = SAME_LINE * SAME_LINE;
    double crept = 0;
    for (int n = 0; n < neighbors.count; n++) {
      int other = neighbors.fragment[n];
      int grip = Fragments.MEMORY * other + Fragments.GRIP;
      double squared = 0;
      double ahead = all.memory[grip + 3];
      for (int axis = 0; axis < 3; axis++) {
        double fromCentroid = all.memory[grip + axis] - all.centroid[3 * other + axis];
        double apart =
            point[axis]
                - neighbors.place[3 * n + axis]
                - neighbors.mirror[3 * n + axis] * fromCentroid;
        squared += apart * apart;
        ahead += apart * along[axis];
      }
      if (squared < least) {
        least = squared;
        crept = ahead;
      }
    }
    return crept;
  }
}
