package vvof.solver.internal.diffusion;

import java.util.function.LongToIntFunction;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.support.Workers;

/**
 * The points between which matter diffuses: at most one in a cell, numbered from {@link #first}.
 * The arrays belong to whoever holds the surface. Lengths are in cells.
 */
public final class Sites {
  final Addressing addressing;
  final int first;

  /** From a cell's key to its site, or to a number below {@link #first}. */
  final LongToIntFunction finder;

  public int end;

  /** Three components each: the cell, the point from the cell's centre, and the unit normal. */
  public int[] index = {};

  public double[] point = {};
  public double[] normal = {};

  /** The volume that a unit of displacement adds, with a ring's radius in it. It is positive. */
  public double[] area = {};

  /** Only sites of one connected surface exchange matter. */
  public int[] sheet = {};

  public Sites(Addressing addressing, int first, LongToIntFunction finder) {
    this.addressing = addressing;
    this.first = first;
    this.finder = finder;
  }

  /** An array with a value for every site: the given one if it is long enough. */
  public double[] fit(double[] array) {
    return array.length >= end ? array : new double[end + end / 4];
  }

  void forEach(Workers workers, Workers.Task task) {
    workers.run(first, end, SparseRows.CHUNK, task);
  }
}
