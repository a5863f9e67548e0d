package vvof.solver.internal.wall;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.fit.Frames;
import vvof.solver.internal.fit.SurfaceFit;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;

/**
 * The curvature of a {@link SurfaceFit} that obeys the solid walls nearby. One rule serves every
 * angle, since the fit's frame follows the surface and not the grid.
 *
 * <ul>
 *   <li>Where the fit meets a wall with a contact angle, it is made to have that angle. A surface
 *       with another angle thus gets a large curvature at the contact line, which moves it.
 *   <li>At a pinned rim the fit is free, and its distance from the rim adds a curvature that pulls
 *       it back, as a ghost height would. Fitting through the pin instead would push away a contact
 *       line that has slipped past it.
 * </ul>
 */
public final class WallFit {
  /**
   * Pins within half a cell of the contact point weigh about alike; this is that distance squared.
   */
  private static final double PIN_BLUR = 0.25;

  private static final double ANGLE_WEIGHT = 10;

  /**
   * The curvature for each cell of distance from a pin. A one-sided fit pushes its last cell
   * further the way it has gone, by up to 2 on this scale, and the pull must outweigh that.
   */
  private static final double PIN_STIFFNESS = 4;

  /** Pins further from a cell than this do not pull it. */
  private static final double PIN_REACH = 5;

  /** A quadric cannot turn much further than this, in radians, within the fit's reach. */
  private static final double LARGEST_TURN = 0.7;

  /** A contact point this far behind another wall, in cells, counts for nothing. */
  private static final double HIDDEN = 0.1;

  public final SurfaceFit fit;
  private final Band band;
  private final Rims rims;
  private Angles angles = Angles.YOUNG;

  /** For each face's wall: the contact point, the wanted tangent there, and their weight. */
  private final double[][] contacts = new double[6][3];

  private final double[][] tangents = new double[6][3];
  private final double[] weights = new double[6];

  /**
   * From 1 to 0, as a contact point passes behind another solid wall, where it cannot exist. The
   * first point found decides, so that in a corner one wall always holds.
   */
  private final double[] exposures = new double[6];

  private final double[] gradient = new double[3];
  private final double[] point = new double[3];

  public WallFit(BandIndex cells, Rims rims) {
    this.rims = rims;
    band = cells.band;
    fit = new SurfaceFit(cells, SurfaceFit.NARROW);
  }

  public void meetWallsAt(Angles angles) {
    this.angles = angles;
  }

  /** The curvature at a cell, or NaN if there is too little surface around it to fit. */
  public double curvature(int cell) {
    fit.gather(cell);
    boolean angled = false;
    Arrays.fill(exposures, Double.NaN);
    // The contact point is first that of the cell's own plane, and then that of the fit.
    for (int round = 0; round == 0 || (round == 1 && angled); round++) {
      for (int face = 0; face < 2 * band.dimensions; face++) {
        weights[face] = round == 0 ? 0 : weights[face];
        Wall wall = band.domain.wall(face);
        if (band.isNearSolid(cell, face) && !wall.isPinned() && wall.angle().isPresent()) {
          addAngle(cell, face);
          angled |= weights[face] > 0;
        }
      }
      fit.quadric.solve();
    }
    double pull = 0;
    for (int face = 0; face < 2 * band.dimensions; face++) {
      pull += band.isNearSolid(cell, face) && rims.on(face).size() > 0 ? pull(cell, face) : 0;
    }
    return fit.isSupported() || angled || pull != 0 ? fit.quadric.curvature() - pull : Double.NaN;
  }

  private void addAngle(int cell, int face) {
    double angle = fit.findContact(cell, face, point);
    if (Double.isNaN(angle) || fit.kernel(point) == 0) {
      // A fit bent hard towards a shallow angle can miss the wall; its first point then stands.
      return;
    }
    double[] contact = contacts[face];
    double[] tangent = tangents[face];
    if (weights[face] > 0) {
      fit.quadric.addTangent(contact, tangent, -weights[face]);
    }
    System.arraycopy(point, 0, contact, 0, 3);
    if (Double.isNaN(exposures[face])) {
      exposures[face] = Math.max(0, 1 - fit.behindOthers(cell, face, contact) / HIDDEN);
    }
    weights[face] = ANGLE_WEIGHT * fit.kernel(contact) * exposures[face];
    fit.quadric.evaluate(contact, gradient);
    gradient[Face.axis(face)] = 0;
    double young = Math.toRadians(band.domain.wall(face).angle().orElseThrow());
    double wanted = angles.wanted(face, young, gradient);
    wanted = Math.max(angle - LARGEST_TURN, Math.min(wanted, angle + LARGEST_TURN));
    // With w into the box and e along the wall, n = cos θ w + sin θ e is normal to this tangent.
    double scale = Math.cos(wanted) / Frames.length(gradient);
    for (int axis = 0; axis < 3; axis++) {
      tangent[axis] = scale * gradient[axis];
    }
    tangent[Face.axis(face)] = Face.sign(face) * Math.sin(wanted);
    fit.quadric.addTangent(contact, tangent, weights[face]);
  }

  /** The outward pull of a wall's pins, by the distance of those nearest to the contact point. */
  private double pull(int cell, int face) {
    double[] contact = contacts[face];
    boolean meets = !Double.isNaN(fit.findContact(cell, face, contact));
    Pins wall = rims.on(face);
    double center = band.index[3 * cell + wall.axis] + 0.5;
    double sum = 0;
    double total = 0;
    double nearness = meets ? fit.kernel(contact) : 0;
    int end = wall.firstFrom(center + PIN_REACH);
    for (int n = wall.firstFrom(center - PIN_REACH); n < end; n++) {
      double apart = 0;
      for (int axis = 0; axis < 3; axis++) {
        point[axis] =
            wall.points[3 * n + axis] - band.index[3 * cell + axis] - 0.5 - fit.origin[axis];
        double gap = point[axis] - (meets ? contact[axis] : 0);
        apart += gap * gap;
      }
      if (Frames.length(point) < PIN_REACH) {
        double weight = 1 / ((PIN_BLUR + apart) * (PIN_BLUR + apart) * (PIN_BLUR + apart));
        sum += weight * fit.quadric.evaluate(point, gradient) / Frames.length(gradient);
        total += weight;
        nearness = meets ? nearness : Math.max(nearness, fit.kernel(point));
      }
    }
    return total > 0 ? PIN_STIFFNESS * nearness * sum / total : 0;
  }
}
