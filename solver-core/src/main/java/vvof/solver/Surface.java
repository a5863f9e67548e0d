package vvof.solver;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.solver.internal.measure.Polygons;

/**
 * The interface as one flat polygon for each cell, or one segment in 2D. The polygons cut off the
 * cells' exact fractions, and so do not quite join. Immutable.
 */
public final class Surface {
  private final Polygons polygons;

  private final Optional<List<Vector3>> velocities;

  Surface(Polygons polygons) {
    this(polygons, Optional.empty());
  }

  Surface(Polygons polygons, Optional<FluidState> fluid) {
    this.polygons = polygons;
    velocities =
        fluid.map(
            state ->
                IntStream.range(0, polygons.size())
                    .mapToObj(n -> state.velocity(polygons.point(n)))
                    .toList());
  }

  /** The number of polygons. */
  public int size() {
    return polygons.size();
  }

  /** The number of a polygon's vertices. */
  public int vertexCount(int polygon) {
    return polygons.vertexCount(polygon);
  }

  /** A vertex. In 3D they run counter-clockwise about the normal. */
  public Vector3 vertex(int polygon, int vertex) {
    return polygons.vertex(polygon, vertex);
  }

  /** The unit normal, which points out of the body. */
  public Vector3 normal(int polygon) {
    return polygons.normal(polygon);
  }

  /** The point of the smooth surface, near the polygon, at which curvature and speed hold. */
  public Vector3 point(int polygon) {
    return polygons.point(polygon);
  }

  /** The sum of the principal curvatures. */
  public double curvature(int polygon) {
    return polygons.curvature(polygon);
  }

  /** The outward normal speed, with the background flow's part. */
  public double speed(int polygon) {
    return polygons.speed(polygon);
  }

  /** The velocity at each polygon's point, if a {@link Fluid} moves the surface. */
  public Optional<List<Vector3>> velocities() {
    return velocities;
  }
}
