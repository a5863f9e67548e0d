package vvof.solver.internal.wall;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;

/**
 * Measures contacts as one would on a photograph: by an {@link EdgeFit} to the body's {@link Edge},
 * with nothing assumed of the wall. The fit widens for as long as its angle agrees with those of
 * all narrower fits to within their errors (Goldenshluger and Nemirovski, "On spatially adaptive
 * estimation of nonparametric regression"). So it averages out noise and steps over a long arc, but
 * stops short of a corner.
 */
public final class SeenContacts {
  /** The fits' radii in cells: the first, the factor between two, and the last in 2D and in 3D. */
  private static final double FIRST_RADIUS = 6;

  private static final double GROWTH = 1.5;
  private static final double LAST_PLANAR_RADIUS = 1000;
  private static final double LAST_RADIUS = 48;

  /** Two fits agree within this many standard errors. */
  private static final double CONFIDENCE = 3;

  /**
   * The errors of a staircase are alike along each of its treads, so they average out more slowly.
   */
  private static final double STAIRCASE_CONFIDENCE = 12;

  /** A fit whose residual is this many times the points' error has met another shape. */
  private static final double MISFIT = 2;

  /** The least error of a point, in cells: in a grey field, and in one of whole cells, 1 / √12. */
  private static final double LEAST_ERROR = 0.02;

  private static final double STAIRCASE_ERROR = 0.29;

  /** A blur of width σ feels the wall up to this many σ from it. */
  private static final double BLUR_REACH = 2;

  /** So many fits, evenly chosen, give the mean along a wall's lines in 3D. */
  private static final int MOST_FITS = 32;

  /** Contacts that are off a right angle by less than this, in degrees, may be a mirror's. */
  private static final double SQUARE = 3;

  private final Tiles tiles;
  private final Domain domain;
  private final int face;
  private final Vector3 inward;
  private final double wall;
  private final List<EdgeFit> fits = new ArrayList<>();

  /** The standard errors of their angles, in degrees. */
  private final DoubleSummaryStatistics errors = new DoubleSummaryStatistics();

  /** The crossings of the layer beside the wall. */
  private final List<Vector3> line;

  private record Found(EdgeFit fit, double angleError) {}

  /** A cell beside the wall in which the edge crosses the wall's layer, and that crossing. */
  private record Seed(Edge.Cell cell, int face, Edge.Point point) {}

  public SeenContacts(Tiles tiles, int face) {
    this.tiles = tiles;
    this.face = face;
    domain = tiles.addressing.domain;
    inward = direction(Face.opposite(face));
    wall = Face.sign(face) < 0 ? 0 : -domain.cells(Face.axis(face));
    List<Seed> seeds = domain.wall(face).isPeriodic() || domain.isAxis(face) ? List.of() : seeds();
    int count = domain.dimensions() == 2 ? seeds.size() : Math.min(seeds.size(), MOST_FITS);
    for (int n = 0; n < count; n++) {
      fit(seeds.get((int) ((n + 0.5) * seeds.size() / count))).ifPresent(this::addUnlessKnown);
    }
    line = seeds.stream().map(seed -> seed.point.position()).toList();
  }

  /** A noisy edge may cross the layer several times at one contact. */
  private void addUnlessKnown(Found found) {
    EdgeFit fit = found.fit;
    boolean known =
        domain.dimensions() == 2
            && fits.stream()
                .skip(Math.max(0, fits.size() - 2))
                .anyMatch(
                    other ->
                        other.contact().minus(fit.contact()).length() < 1
                            && other.normal().dot(fit.normal()) > Math.cos(Math.toRadians(SQUARE)));
    if (!known) {
      fits.add(fit);
      errors.accept(Math.toDegrees(found.angleError));
    }
  }

  private static Vector3 direction(int face) {
    Edge.Cell cell = new Edge.Cell(0, 0, 0);
    return cell.across(face, 1).center().minus(cell.center());
  }

  private double height(Vector3 point) {
    return point.dot(inward) - wall;
  }

  private List<Seed> seeds() {
    Addressing at = tiles.addressing;
    int axis = Face.axis(face);
    int layer = domain.layerAt(face);
    List<Seed> seeds = new ArrayList<>();
    Addressing.CellVisitor add =
        (i, j, k) -> {
          if ((axis == 0 ? i : axis == 1 ? j : k) != layer || tiles.get(i, j, k) < 0.5) {
            return;
          }
          Edge.Cell cell = new Edge.Cell(i, j, k);
          for (int side = 0; side < 2 * domain.dimensions(); side++) {
            Optional<Edge.Point> point =
                Face.axis(side) == axis ? Optional.empty() : Edge.crossing(tiles, cell, side);
            if (point.isPresent()) {
              seeds.add(new Seed(cell, side, point.get()));
            }
          }
        };
    tiles
        .wetTiles()
        .filter(tile -> at.start(tile, axis) <= layer && layer < at.end(tile, axis))
        .forEach(tile -> at.forEachCell(tile, add));
    return seeds;
  }

  private Optional<Found> fit(Seed seed) {
    Edge edge = new Edge(tiles, seed.cell);
    edge.growTo(FIRST_RADIUS);
    boolean steps = edge.points.stream().allMatch(point -> point.jump() > 1 - LEAST_ERROR);
    double clearance = BLUR_REACH * blur(edge.points);
    double error = steps ? STAIRCASE_ERROR : LEAST_ERROR;
    Vector3 guess = seed.point.position().minus(inward.times(height(seed.point.position())));
    Vector3 normal = roughNormal(seed);
    Optional<Found> best = Optional.empty();
    double low = 0;
    double high = Math.PI;
    double last = domain.dimensions() == 2 ? LAST_PLANAR_RADIUS : LAST_RADIUS;
    int known = 0;
    for (double radius = FIRST_RADIUS + 4 * clearance;
        radius < last + clearance && edge.points.size() > known;
        radius *= GROWTH) {
      known = best.isEmpty() ? 0 : edge.points.size();
      edge.growTo(radius);
      List<Edge.Point> points =
          edge.points.stream().filter(p -> height(p.position()) > clearance).toList();
      // The first fit only finds the frame for the second.
      Optional<EdgeFit> found =
          EdgeFit.of(points, domain.dimensions(), guess, normal, inward)
              .flatMap(
                  first ->
                      EdgeFit.of(
                          points, domain.dimensions(), first.contact(), first.normal(), inward));
      if (found.isEmpty()) {
        continue;
      }
      EdgeFit fit = found.get();
      error =
          Math.max(
              error, best.isEmpty() ? fit.residual() : Math.min(fit.residual(), GROWTH * error));
      double doubt = (steps ? STAIRCASE_CONFIDENCE : CONFIDENCE) * error * fit.sensitivity();
      low = Math.max(low, fit.angle() - doubt);
      high = Math.min(high, fit.angle() + doubt);
      if (low > high || fit.residual() > MISFIT * error) {
        break;
      }
      best = Optional.of(new Found(fit, doubt / CONFIDENCE));
    }
    return best;
  }

  /**
   * The width σ of a blur, from the steepest fall of C, which is 1 / (σ √2π). A sharp surface falls
   * by at least a half from one cell to the next.
   */
  private static double blur(List<Edge.Point> points) {
    double steepest = points.stream().mapToDouble(Edge.Point::jump).max().orElseThrow();
    return steepest >= 0.5 ? 0 : 1 / (Math.sqrt(2 * Math.PI) * steepest);
  }

  /** -∇C over the cells around a seed, where the wall's layer stands in for those beyond it. */
  private Vector3 roughNormal(Seed seed) {
    Edge.Cell cell = seed.cell;
    Vector3 sum = direction(seed.face);
    int layers = domain.dimensions() - 2;
    for (int z = -layers; z <= layers; z++) {
      for (int y = -1; y <= 1; y++) {
        for (int x = -1; x <= 1; x++) {
          sum =
              sum.minus(
                  new Vector3(x, y, z).times(tiles.get(cell.i() + x, cell.j() + y, cell.k() + z)));
        }
      }
    }
    return sum.normalized();
  }

  /** Whether the surface meets the wall clearly askew, as it would not at a mirror. */
  public boolean isOblique() {
    return scatterAbout(90) > SQUARE;
  }

  /** The angle in degrees, if all contacts have much the same. */
  public OptionalDouble commonAngle() {
    double mean =
        fits.stream().mapToDouble(fit -> Math.toDegrees(fit.angle())).average().orElse(90);
    return scatterAbout(mean) <= Math.max(SQUARE, angleError())
        ? OptionalDouble.of(mean)
        : OptionalDouble.empty();
  }

  /** The mean standard error of a contact's angle, in degrees. */
  public double angleError() {
    return errors.getAverage();
  }

  private double scatterAbout(double degrees) {
    double squared =
        fits.stream()
            .mapToDouble(fit -> Math.pow(Math.toDegrees(fit.angle()) - degrees, 2))
            .average()
            .orElse(0);
    return Math.sqrt(squared);
  }

  /** Each point in 2D, and one mean in 3D. */
  public List<ContactLines.Line> lines() {
    if (domain.dimensions() == 2 || fits.isEmpty()) {
      return fits.stream()
          .map(fit -> ContactLines.line(domain, face, List.of(sample(fit.contact(), fit.angle()))))
          .toList();
    }
    // The few fits say how far the line lies outside the crossings, which give its whole course.
    List<ContactLines.Sample> fitted =
        fits.stream().map(fit -> sample(fit.contact(), fit.angle())).toList();
    double angle = ContactLines.mean(fitted).angle();
    ContactLines.Line course =
        ContactLines.line(
            domain,
            face,
            line.stream().map(at -> sample(at.minus(inward.times(height(at))), angle)).toList());
    return List.of(
        new ContactLines.Line(
            face,
            course.angle(),
            course.center(),
            ContactLines.meanDistance(domain, fitted, course.center())));
  }

  private static ContactLines.Sample sample(Vector3 at, double angle) {
    return new ContactLines.Sample(new double[] {at.x(), at.y(), at.z()}, angle, 1);
  }
}
