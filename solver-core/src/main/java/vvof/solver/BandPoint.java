package vvof.solver;

import java.util.Arrays;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.speed.GivenSpeed;

/** Shows a user's law the band's interface points, one at a time; one for each thread. */
final class BandPoint implements SurfacePoint, GivenSpeed.Law {
  private final Band band;
  private final NormalSpeed law;
  private int cell;
  private double[] normals = {};
  private int first;
  private boolean readNormal;
  private final double[] shift = new double[3];

  BandPoint(Band band, NormalSpeed law) {
    this.band = band;
    this.law = law;
  }

  @Override
  public double at(int cell, double x, double y, double z, double time) {
    this.cell = cell;
    normals = band.normal;
    first = 3 * cell;
    readNormal = false;
    shift[0] = x;
    shift[1] = y;
    shift[2] = z;
    return law.at(this, time);
  }

  @Override
  public double facing(int cell, double[] normal, double time) {
    this.cell = cell;
    Arrays.fill(shift, 0);
    normals = normal;
    first = 0;
    return law.at(this, time);
  }

  @Override
  public boolean readNormal() {
    return readNormal;
  }

  @Override
  public double position(int axis) {
    return band.domain.coordinate(axis, band.position(cell, axis) + shift[axis]);
  }

  @Override
  public double normal(int axis) {
    readNormal = true;
    return normals[first + axis];
  }

  @Override
  public double curvature() {
    return band.curvature[cell] / band.domain.spacing();
  }
}
