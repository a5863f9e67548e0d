package vvof.solver.internal.advection;

import java.util.List;

/** A prescribed flow: the functions that give it, and what they mean. */
public record FlowField(Kind kind, List<Component> components) {
  public enum Kind {
    VELOCITY,
    STREAM_FUNCTION,
    VECTOR_POTENTIAL
  }

  @FunctionalInterface
  public interface Component {
    /** A sampler for one thread, on the lattice of points {@code (xs[i], ys[j], zs[k])}. */
    Sampler onLattice(double[] xs, double[] ys, double[] zs);
  }

  @FunctionalInterface
  public interface Sampler {
    void sample(double time, int count, int[] i, int[] j, int[] k, double[] values);
  }
}
