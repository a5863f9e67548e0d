package vvof.solver;

import java.util.Map;

/** Reads the named arrays of {@link Simulation#state}. Stored runs hold these names. */
record State(Map<String, double[]> arrays) {
  double[] array(String name) {
    double[] array = arrays.get(name);
    if (array == null) {
      throw new IllegalArgumentException("the stored state has no '" + name + "'");
    }
    return array.clone();
  }

  double[] array(String name, int length) {
    double[] array = array(name);
    if (array.length != length) {
      throw new IllegalArgumentException("the stored state's '" + name + "' has the wrong size");
    }
    return array;
  }

  double number(String name) {
    return array(name, 1)[0];
  }

  void put(String name, double... values) {
    arrays.put(name, values.clone());
  }
}
