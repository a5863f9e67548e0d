package vvof.solver.internal.support;

import java.util.Map;

/** The named arrays of a checkpoint. Stored runs hold these names, so they never change. */
public record State(Map<String, double[]> arrays, boolean borrows) {
  public State(Map<String, double[]> arrays) {
    this(arrays, false);
  }

  /** Puts a large array, with no copy if this state is to be used before the next step. */
  public void lend(String name, double[] values) {
    arrays.put(name, borrows ? values : values.clone());
  }

  public double[] array(String name) {
    double[] array = arrays.get(name);
    if (array == null) {
      throw new IllegalArgumentException("the stored state has no '" + name + "'");
    }
    return array.clone();
  }

  public double[] array(String name, int length) {
    double[] array = array(name);
    if (array.length != length) {
      throw new IllegalArgumentException("the stored state's '" + name + "' has the wrong size");
    }
    return array;
  }

  /** For an array that runs stored by an earlier release do not have. */
  public double[] array(String name, double[] absent) {
    return arrays.containsKey(name) ? array(name) : absent;
  }

  public double number(String name) {
    return array(name, 1)[0];
  }

  /** For a number that runs stored by an earlier release do not have. */
  public double number(String name, double absent) {
    return arrays.containsKey(name) ? number(name) : absent;
  }

  public void put(String name, double... values) {
    arrays.put(name, values.clone());
  }
}
