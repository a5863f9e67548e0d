package vvof.solver;

import java.util.OptionalDouble;
import vvof.geometry.Vector3;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.measure.Census;
import vvof.solver.internal.measure.SurfaceSums;

/** All that a {@link Survey} says of one connected piece. In 2D, volume is the area. */
public final class PieceMeasures {
  private final Piece size;
  private final Vector3 centroid;
  private final double sphericity;
  private final int eulerNumber;
  private final OptionalDouble pressure;

  PieceMeasures(Domain domain, Census census, int label, OptionalDouble pressure) {
    SurfaceSums sums = census.surface(label);
    size =
        new Piece(
            census.volume(label),
            census.area(label),
            sums.meanCurvature(domain),
            sums.curvatureSpread(domain));
    centroid = census.centroid(label);
    sphericity = Census.ballArea(domain, size.volume()) / size.area();
    eulerNumber = census.eulerNumber(label);
    this.pressure = pressure;
  }

  /** Its volume, area and curvature. */
  public Piece size() {
    return size;
  }

  /** Inside the box, also for a piece that lies across a periodic seam. */
  public Vector3 centroid() {
    return centroid;
  }

  /** The area of the ball, or disk, of equal volume over that of the piece's free surface. */
  public double sphericity() {
    return sphericity;
  }

  /** 1, less its tunnels, plus its cavities; on a planar grid 1 less its holes. */
  public int eulerNumber() {
    return eulerNumber;
  }

  /** Its own pressure, in capillary motion that holds each piece's volume. */
  public OptionalDouble pressure() {
    return pressure;
  }
}
