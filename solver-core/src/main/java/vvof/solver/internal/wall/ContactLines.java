package vvof.solver.internal.wall;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.fit.SurfaceFit;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;

/**
 * Measures where and at what angle the surface meets the walls, from fits to the cells beside them.
 * The fits are not told a wall's contact angle.
 */
public final class ContactLines {
  /**
   * A sample with less weight lies near the edge of its cell's face, where a neighbour has a better
   * one.
   */
  private static final double LEAST_PIN_WEIGHT = 0.2;

  /** Wider than the solver's fit, since it sees one side only and has no angle to steady it. */
  private static final double RADIUS = 4;

  /** A line that reaches a side of the box has a sample this near to it, in cells. */
  private static final double AT_SIDE = 0.75;

  /** A point of a contact line, in cells, with its angle in radians and its share of the line. */
  @SuppressWarnings("ArrayRecordComponent")
  public record Sample(double[] point, double angle, double weight) {}

  /** A whole contact line, or a point in 2D: its mean angle in degrees, centre and radius. */
  public record Line(int face, double angle, Vector3 center, double radius) {}

  private final Band band;
  private final SurfaceFit fit;

  public ContactLines(BandIndex cells) {
    band = cells.band;
    fit = new SurfaceFit(cells, RADIUS);
  }

  /** One sample for each cell beside the wall whose own face the line crosses, or nearly. */
  public List<Sample> sample(int face) {
    fit.forgetPatches();
    List<Sample> samples = new ArrayList<>();
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      int across = band.neighbor[6 * cell + face];
      if (across != Band.WALL && across != Band.SOLID) {
        continue;
      }
      fit.solve(cell);
      double[] point = new double[3];
      double angle = fit.findContact(cell, face, point);
      double weight = fit.behindOthers(cell, face, point) > 0 ? 0 : 1;
      for (int axis = 0; axis < 3; axis++) {
        point[axis] += fit.origin[axis];
        weight *= axis == Face.axis(face) ? 1 : Math.max(0, 1 - Math.abs(point[axis]));
        point[axis] += band.index[3 * cell + axis] + 0.5;
      }
      if (weight > 0 && !Double.isNaN(angle)) {
        samples.add(new Sample(point, angle, weight));
      }
    }
    return samples;
  }

  /** The points at which to hold the present contact line on a wall. */
  public Pins pins(int face) {
    List<Sample> samples = sample(face);
    return Pins.of(
        band.dimensions == 2
            ? groups(band.domain, samples, face).stream().map(group -> mean(group).point).toList()
            : samples.stream()
                .filter(sample -> sample.weight > LEAST_PIN_WEIGHT)
                .map(Sample::point)
                .toList(),
        face);
  }

  /** The contacts with a wall: each point in 2D, and one mean in 3D. */
  public List<Line> contacts(int face) {
    return lines(band.domain, face, sample(face));
  }

  /** The same from some samples, which it sorts. */
  public static List<Line> lines(Domain domain, int face, List<Sample> samples) {
    return groups(domain, samples, face).stream().map(group -> line(domain, face, group)).toList();
  }

  static Line line(Domain domain, int face, List<Sample> samples) {
    Sample mean = mean(samples);
    double[] middle = mean.point.clone();
    for (int axis = 0; domain.dimensions() == 3 && axis < 3; axis++) {
      middle[axis] =
          axis == Face.axis(face) ? middle[axis] : middle(domain, samples, axis, middle[axis]);
    }
    Vector3 center = domain.locate(middle);
    double radius =
        domain.dimensions() == 3
            ? meanDistance(domain, samples, center)
            : domain.isAxisymmetric() ? center.x() : 0;
    return new Line(face, Math.toDegrees(mean.angle), center, radius);
  }

  /**
   * The centre of the whole line along an axis. One that ends on a single mirror is centred on it,
   * and one that crosses a seam is put together first.
   */
  private static double middle(Domain domain, List<Sample> samples, int axis, double mean) {
    int cells = domain.cells(axis);
    double[] sorted = samples.stream().mapToDouble(sample -> sample.point[axis]).sorted().toArray();
    boolean atLow = sorted[0] < AT_SIDE;
    boolean atHigh = sorted[sorted.length - 1] > cells - AT_SIDE;
    if (!domain.wall(2 * axis).isPeriodic()) {
      boolean mirrored = atLow != atHigh && !domain.wall(2 * axis + (atHigh ? 1 : 0)).isSolid();
      return !mirrored ? mean : atLow ? 0 : cells;
    }
    for (int n = 1; atLow && atHigh && n < sorted.length; n++) {
      if (sorted[n] - sorted[n - 1] > 2 * AT_SIDE) {
        double cut = sorted[n];
        double before =
            samples.stream().filter(s -> s.point[axis] < cut).mapToDouble(Sample::weight).sum();
        return (mean + cells * before / mean(samples).weight) % cells;
      }
    }
    return mean;
  }

  static double meanDistance(Domain domain, List<Sample> samples, Vector3 center) {
    double[] from = {center.x(), center.y(), center.z()};
    double[] way = new double[3];
    double sum = 0;
    for (Sample sample : samples) {
      for (int axis = 0; axis < 3; axis++) {
        way[axis] = domain.coordinate(axis, sample.point[axis]) - from[axis];
        if (domain.wall(2 * axis).isPeriodic()) {
          way[axis] = Math.IEEEremainder(way[axis], domain.cells(axis) * domain.spacing());
        }
      }
      sum += sample.weight * Frames.length(way);
    }
    return sum / mean(samples).weight;
  }

  private static List<List<Sample>> groups(Domain domain, List<Sample> samples, int face) {
    int axis = Pins.axisIn(face);
    samples.sort(Comparator.comparingDouble(sample -> sample.point[axis]));
    List<List<Sample>> groups = new ArrayList<>();
    double last = Double.NEGATIVE_INFINITY;
    for (Sample sample : samples) {
      if (groups.isEmpty() || (domain.dimensions() == 2 && sample.point[axis] - last > 1)) {
        groups.add(new ArrayList<>());
      }
      groups.get(groups.size() - 1).add(sample);
      last = sample.point[axis];
    }
    return groups;
  }

  /** The weighted mean of some samples, with their total weight; NaN if there are none. */
  public static Sample mean(List<Sample> samples) {
    double total = samples.stream().mapToDouble(Sample::weight).sum();
    double[] point = new double[3];
    double angle = 0;
    for (Sample sample : samples) {
      angle += sample.weight * sample.angle;
      for (int axis = 0; axis < 3; axis++) {
        point[axis] += sample.weight / total * sample.point[axis];
      }
    }
    return new Sample(point, angle / total, total);
  }
}
