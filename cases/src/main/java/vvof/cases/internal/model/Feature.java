package vvof.cases.internal.model;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import vvof.cases.internal.toml.Table;
import vvof.solver.Grid;
import vvof.solver.Simulation;

/** What an optional table, listed in {@link Features}, adds to a case and to its results. */
public interface Feature {
  /** The table's name in a case file, and what checks and reads it from the whole document. */
  record Type(String table, BiFunction<Table, Grid, Feature> reader) {}

  /** Gives the simulation what it needs beside the motion. */
  default void configure(Simulation.Builder builder) {}

  /** Its columns in the history, which follow those that every case has. */
  default List<Column> columns() {
    return List.of();
  }

  /**
   * Its entries in the summary, in order.
   *
   * @param last the last value of each column of the history
   * @param succeeded whether that state is a result, and not where a run broke off
   */
  default Map<String, Object> summary(ToDoubleFunction<String> last, boolean succeeded) {
    return Map.of();
  }

  /** The texts, by file name, that a run folder keeps beside the case so as to be complete. */
  default Map<String, String> inputFiles() {
    return Map.of();
  }
}
