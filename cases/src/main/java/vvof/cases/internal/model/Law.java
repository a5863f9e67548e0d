package vvof.cases.internal.model;

import java.util.function.Supplier;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Vector3;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Motion;
import vvof.solver.Solids;

/** A feature that gives the motion. A case has at most one. */
interface Law extends Feature {
  /**
   * The motion, with what this law leaves to {@code [motion]}. It refuses that table's other keys.
   */
  Motion motion(Table motionTable, Grid grid);

  /** The field at time 0, from the body that the shapes give. */
  default FractionField start(FractionField body, Supplier<Solids> solids, int threads) {
    return body;
  }

  /** The bytes that it stores for the whole box. */
  default double bulkMemory() {
    return 0;
  }

  /** Whether it seeks a shape at rest, so that a run needs no end time. */
  default boolean seeksRest() {
    return false;
  }

  /** The acceleration of gravity, against which slopes are measured. Zero if there is none. */
  default Vector3 gravity() {
    return new Vector3(0, 0, 0);
  }
}
