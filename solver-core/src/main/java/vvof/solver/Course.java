package vvof.solver;

import java.util.List;
import java.util.Optional;
import vvof.geometry.Vector3;
import vvof.solver.internal.fluid.Current;
import vvof.solver.internal.measure.Polygons;
import vvof.solver.internal.step.PieceWatch;
import vvof.solver.internal.step.Tally;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.wall.ContactLines;

/** What a {@link Simulation} steps and measures: a body in the bare box, or one among solids. */
interface Course {
  /** How a run has ended, and for {@link Stop#NO_EQUILIBRIUM} why. */
  record Ending(Stop stop, Optional<String> reason) {
    static Optional<Ending> of(Stop stop) {
      return Optional.of(new Ending(stop, Optional.empty()));
    }

    static Optional<Ending> restless(String reason) {
      return Optional.of(new Ending(Stop.NO_EQUILIBRIUM, Optional.of(reason)));
    }
  }

  /** Why a new run cannot start, if it cannot. */
  Optional<String> objection();

  /** Tells it, before the steps of a run, whether that is to stop at rest. */
  void begin(boolean toRest);

  /** The time between samples that it needs; infinite if it needs none. */
  double interval();

  /** Takes a step, advances the clock, and says whether the run has ended. */
  Optional<Ending> advance();

  boolean hasSurface();

  PieceWatch pieces();

  Tally tally();

  Measurements measure();

  Survey survey();

  List<ContactLines.Line> contacts(int face);

  List<Vector3> crossings(Vector3 from, Vector3 to);

  Polygons polygons();

  /** Sets a new run going, where that is more than building it. */
  default void start() {}

  /** The fluid, if one moves the body. */
  default Optional<Current> current() {
    return Optional.empty();
  }

  /** Whether the last step came to a state that is to be written, though at no output time. */
  default boolean isAtOutput() {
    return false;
  }

  default Optional<DrainageCurve> drainage() {
    return Optional.empty();
  }

  /** All that a checkpoint holds beside the clock and the field. */
  List<Stateful> statefulParts();
}
