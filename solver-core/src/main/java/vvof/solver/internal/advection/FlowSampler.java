package vvof.solver.internal.advection;

import java.util.Arrays;
import java.util.stream.IntStream;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Domain;

/**
 * A {@link FlowField}'s velocities on the faces of cells, in cells per unit of time; one for each
 * thread. A potential is sampled on the cell's edges and summed round each face (Stokes' theorem),
 * so the flows out of a cell cancel to rounding.
 */
final class FlowSampler {
  private static final int BATCH = Band.CHUNK;

  private final Domain domain;
  private final FlowField.Kind kind;
  private final FlowField.Sampler[] samplers;
  private final int[][] lattice = new int[3][BATCH];
  private final int[][] shifted = new int[3][BATCH];
  private final double[][] samples = new double[4][BATCH];

  FlowSampler(Domain domain, FlowField flow) {
    this.domain = domain;
    kind = flow.kind();
    samplers = new FlowField.Sampler[flow.components().size()];
    for (int n = 0; n < samplers.length; n++) {
      int axis = kind == FlowField.Kind.STREAM_FUNCTION ? 2 : n;
      boolean onFaces = kind == FlowField.Kind.VELOCITY;
      samplers[n] =
          flow.components()
              .get(n)
              .onLattice(
                  points(0, (axis == 0) == onFaces),
                  points(1, (axis == 1) == onFaces),
                  points(2, (axis == 2) == onFaces));
    }
  }

  /** The coordinates of the nodes or of the cell centres along an axis. */
  private double[] points(int axis, boolean nodes) {
    int cells = domain.cells(axis);
    // The two ends of a periodic axis are one face, which has one velocity.
    int period =
        kind == FlowField.Kind.VELOCITY && domain.wall(2 * axis).isPeriodic() ? cells : cells + 1;
    return IntStream.range(0, nodes ? cells + 1 : cells)
        .mapToDouble(n -> domain.coordinate(axis, nodes ? n % period : n + 0.5))
        .toArray();
  }

  /** Writes six velocities for each of the cells [from, to), whose i, j, k are in an array. */
  void sample(double time, int[] index, int from, int to, double[] faces) {
    for (int first = from; first < to; first += BATCH) {
      int count = Math.min(BATCH, to - first);
      for (int axis = 0; axis < 3; axis++) {
        for (int n = 0; n < count; n++) {
          lattice[axis][n] = index[3 * (first + n) + axis];
          shifted[axis][n] = lattice[axis][n] + 1;
        }
      }
      Arrays.fill(faces, 6 * first, 6 * (first + count), 0);
      for (int n = 0; n < samplers.length; n++) {
        if (kind == FlowField.Kind.VELOCITY) {
          addComponent(time, n, first, count, faces);
        } else {
          addCurl(time, n, first, count, faces);
        }
      }
      if (domain.isAxisymmetric()) {
        applyRadius(first, count, faces);
      }
    }
  }

  private void addComponent(double time, int axis, int first, int count, double[] faces) {
    double scale = 1 / domain.spacing();
    for (int side = 0; side < 2; side++) {
      evaluate(time, axis, side << axis, count, samples[0]);
      for (int n = 0; n < count; n++) {
        faces[6 * (first + n) + 2 * axis + side] = scale * samples[0][n];
      }
    }
  }

  /** A_e adds ∂A/∂b to the velocity along a, and -∂A/∂a to that along b, for (e, a, b) in turn. */
  private void addCurl(double time, int function, int first, int count, double[] faces) {
    int edge = kind == FlowField.Kind.STREAM_FUNCTION ? 2 : function;
    int a = (edge + 1) % 3;
    int b = (edge + 2) % 3;
    for (int corner = 0; corner < 4; corner++) {
      evaluate(time, function, (corner & 1) << a | (corner >> 1) << b, count, samples[corner]);
    }
    double scale = 1 / (domain.spacing() * domain.spacing());
    for (int n = 0; n < count; n++) {
      int cell = 6 * (first + n);
      faces[cell + 2 * a] += scale * (samples[2][n] - samples[0][n]);
      faces[cell + 2 * a + 1] += scale * (samples[3][n] - samples[1][n]);
      faces[cell + 2 * b] -= scale * (samples[1][n] - samples[0][n]);
      faces[cell + 2 * b + 1] -= scale * (samples[3][n] - samples[2][n]);
    }
  }

  /** Samples one function, moved one lattice point along each axis whose bit is set. */
  private void evaluate(double time, int function, int axes, int count, double[] values) {
    samplers[function].sample(
        time,
        count,
        (axes & 1) == 0 ? lattice[0] : shifted[0],
        (axes & 2) == 0 ? lattice[1] : shifted[1],
        (axes & 4) == 0 ? lattice[2] : shifted[2],
        values);
  }

  /** Nothing crosses the axis, and Stokes' stream function gives the radius times the velocity. */
  private void applyRadius(int first, int count, double[] faces) {
    for (int n = 0; n < count; n++) {
      for (int face = 0; face < 4; face++) {
        double radius = domain.spacing() * domain.metric(lattice[0][n] + (face < 2 ? face : 0.5));
        int at = 6 * (first + n) + face;
        faces[at] =
            radius == 0 ? 0 : kind == FlowField.Kind.VELOCITY ? faces[at] : faces[at] / radius;
      }
    }
  }
}
