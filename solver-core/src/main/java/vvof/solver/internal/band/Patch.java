package vvof.solver.internal.band;

import vvof.geometry.UnitCube;

/** The polygon of one cell's plane, with its moments about the cell's centre. */
public final class Patch {
  /** A full cell's plane is drawn this far inside it, so that it has a polygon. */
  private static final double LEAST_CUT = 1e-12;

  public final double[] vertices = new double[2 * UnitCube.SECTION_LENGTH];
  public int vertexCount;
  public double area;
  public final double[] centroid = new double[3];

  /** The mean of (x - centroid)ᵢ (x - centroid)ⱼ, row by row. */
  public final double[] spread = new double[9];

  /** Sets the vertices alone, to the cell's face with this normal. */
  public void loadFace(double[] normal) {
    vertexCount = UnitCube.section(normal[0], normal[1], normal[2], 0.5, vertices);
  }

  public void load(Band band, int cell) {
    loadVertices(band, cell);
    double[] n = band.normal;
    measure(n[3 * cell], n[3 * cell + 1], n[3 * cell + 2]);
  }

  /** The same without the moments. */
  public void loadVertices(Band band, int cell) {
    double[] n = band.normal;
    double fraction = Math.max(LEAST_CUT, Math.min(band.fraction[cell], 1 - LEAST_CUT));
    double offset = Planes.offset(band, cell, fraction);
    vertexCount = UnitCube.section(n[3 * cell], n[3 * cell + 1], n[3 * cell + 2], offset, vertices);
  }

  /** Finds the moments of the vertices, which lie in a plane with this unit normal. */
  public void measure(double nx, double ny, double nz) {
    double[] v = vertices;
    double sum = 0;
    double cx = 0;
    double cy = 0;
    double cz = 0;
    double xx = 0;
    double xy = 0;
    double xz = 0;
    double yy = 0;
    double yz = 0;
    double zz = 0;
    // A triangle (0, a, b) has the second moments area × (a aᵀ + b bᵀ + s sᵀ) / 12, s = a + b.
    for (int m = 3; m + 3 < 3 * vertexCount; m += 3) {
      double ax = v[m] - v[0];
      double ay = v[m + 1] - v[1];
      double az = v[m + 2] - v[2];
      double bx = v[m + 3] - v[0];
      double by = v[m + 4] - v[1];
      double bz = v[m + 5] - v[2];
      double sx = ax + bx;
      double sy = ay + by;
      double sz = az + bz;
      double twice = (ay * bz - az * by) * nx + (az * bx - ax * bz) * ny + (ax * by - ay * bx) * nz;
      sum += twice;
      cx += twice * sx;
      cy += twice * sy;
      cz += twice * sz;
      xx += twice * (ax * ax + bx * bx + sx * sx);
      xy += twice * (ax * ay + bx * by + sx * sy);
      xz += twice * (ax * az + bx * bz + sx * sz);
      yy += twice * (ay * ay + by * by + sy * sy);
      yz += twice * (ay * az + by * bz + sy * sz);
      zz += twice * (az * az + bz * bz + sz * sz);
    }
    area = 0.5 * sum;
    double mean = sum > 0 ? 1 / (3 * sum) : 0;
    cx *= mean;
    cy *= mean;
    cz *= mean;
    mean *= 0.25;
    spread[0] = xx * mean - cx * cx;
    spread[4] = yy * mean - cy * cy;
    spread[8] = zz * mean - cz * cz;
    spread[1] = spread[3] = xy * mean - cx * cy;
    spread[2] = spread[6] = xz * mean - cx * cz;
    spread[5] = spread[7] = yz * mean - cy * cz;
    centroid[0] = vertexCount > 0 ? v[0] + cx : 0;
    centroid[1] = vertexCount > 0 ? v[1] + cy : 0;
    centroid[2] = vertexCount > 0 ? v[2] + cz : 0;
  }
}
