package vvof.solver.internal.measure;

import java.util.Arrays;
import java.util.Objects;
import vvof.geometry.Vector3;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Patch;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;

/** The planes of a band as polygons, or segments in 2D, with the values on them. */
public final class Polygons {
  /** Normal, point, curvature and speed. */
  private static final int VALUES = 8;

  /** A cube's section has six, and a solid may cut off a corner. */
  private static final int MOST_VERTICES = 10;

  private final Domain domain;
  private int[] starts;
  private double[] values;
  private double[] vertices;
  private int size;

  /** None yet, with room for about this many. */
  public Polygons(Domain domain, int expected) {
    this.domain = domain;
    starts = new int[expected + 1];
    values = new double[VALUES * expected];
    // A polygon has four corners on average.
    vertices = new double[12 * expected + expected / 4 + 3 * MOST_VERTICES];
  }

  /** Takes the polygons of a reconstructed band whose speeds are set. */
  public Polygons(BandIndex cells) {
    this(cells.band.domain, cells.band.size());
    Band band = cells.band;
    Patch patch = new Patch();
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      if (band.fraction[cell] < 1) {
        patch.loadVertices(band, cell);
        add(band, cell, patch, band.normal, 3 * cell);
        continue;
      }
      for (int face = 0; face < 2 * band.dimensions; face++) {
        if (band.neighbor[6 * cell + face] == Band.EMPTY) {
          double[] normal = new double[3];
          normal[Face.axis(face)] = Face.sign(face);
          patch.loadFace(normal);
          add(band, cell, patch, normal, 0);
        }
      }
    }
  }

  private void add(Band band, int cell, Patch patch, double[] normal, int at) {
    add(
        Arrays.copyOfRange(band.index, 3 * cell, 3 * cell + 3),
        patch,
        Arrays.copyOfRange(normal, at, at + 3),
        new double[] {band.position(cell, 0), band.position(cell, 1), band.position(cell, 2)},
        band.curvature[cell],
        band.speed[cell]);
  }

  /** While it is being made, adds the patch of the cell with an index. All is in cells. */
  public void add(
      int[] index, Patch patch, double[] normal, double[] point, double curvature, double speed) {
    if (patch.vertexCount == 0) {
      return;
    }
    reserve();
    int end = starts[size];
    for (int corner = 0; corner < patch.vertexCount; corner++) {
      // In 2D the polygon is the segment drawn out along z: keep one of its two copies.
      if (domain.dimensions() == 3 || patch.vertices[3 * corner + 2] < 0) {
        for (int axis = 0; axis < 3; axis++) {
          double position = index[axis] + 0.5 + patch.vertices[3 * corner + axis];
          vertices[3 * end + axis] = domain.coordinate(axis, position);
        }
        end++;
      }
    }
    if (end - starts[size] < domain.dimensions()) {
      return;
    }
    for (int axis = 0; axis < 3; axis++) {
      values[VALUES * size + axis] = normal[axis];
      values[VALUES * size + 3 + axis] = domain.coordinate(axis, point[axis]);
    }
    values[VALUES * size + 6] = curvature / domain.spacing();
    values[VALUES * size + 7] = speed * domain.spacing();
    starts[++size] = end;
  }

  private void reserve() {
    if (size + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      values = Arrays.copyOf(values, VALUES * starts.length);
    }
    if (3 * (starts[size] + MOST_VERTICES) > vertices.length) {
      vertices = Arrays.copyOf(vertices, 3 * (starts[size] + MOST_VERTICES) + vertices.length / 4);
    }
  }

  public int size() {
    return size;
  }

  public int vertexCount(int polygon) {
    return starts[Objects.checkIndex(polygon, size) + 1] - starts[polygon];
  }

  public Vector3 vertex(int polygon, int vertex) {
    return vector(
        vertices, 3 * (starts[polygon] + Objects.checkIndex(vertex, vertexCount(polygon))));
  }

  public Vector3 normal(int polygon) {
    return vector(values, at(polygon));
  }

  public Vector3 point(int polygon) {
    return vector(values, at(polygon) + 3);
  }

  public double curvature(int polygon) {
    return values[at(polygon) + 6];
  }

  public double speed(int polygon) {
    return values[at(polygon) + 7];
  }

  private int at(int polygon) {
    return VALUES * Objects.checkIndex(polygon, size);
  }

  private static Vector3 vector(double[] array, int at) {
    return new Vector3(array[at], array[at + 1], array[at + 2]);
  }
}
