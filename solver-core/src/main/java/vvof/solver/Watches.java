package vvof.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import vvof.solver.internal.doubt.FallbackWatch;
import vvof.solver.internal.doubt.GrazeWatch;
import vvof.solver.internal.doubt.ThinWatch;
import vvof.solver.internal.doubt.WallWatch;
import vvof.solver.internal.doubt.Watch;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.speed.NormalMotion;
import vvof.solver.internal.step.Body;

/** Chooses the watches that a motion needs for its warnings. */
final class Watches {
  private Watches() {}

  /** {@code findSpeeds} sets the band's normal speeds at a time. */
  static List<Watch> of(
      Body body, Motion motion, Scheme scheme, NormalMotion law, DoubleConsumer findSpeeds) {
    List<Watch> watches = new ArrayList<>();
    watches.add(new ThinWatch(body.band()));
    boolean tense = motion.fluid.filter(given -> given.forces().surfaceTension() > 0).isPresent();
    if ((motion.relaxes() || tense) && scheme.method == Scheme.Method.VOF) {
      watches.add(new FallbackWatch(body));
    }
    if (motion.forces.isPresent()) {
      watches.add(new GrazeWatch(body));
    }
    // A speed alone meets a wall at a right angle by itself.
    boolean opposed =
        body.domain()
            .hasWall(
                wall ->
                    wall.isSolid()
                        && (motion.flow.isPresent()
                            || (motion.speed.isPresent() && !wall.equals(new Wall.Sliding(90)))));
    if (opposed) {
      watches.add(new WallWatch(body.band(), law, findSpeeds));
    }
    return watches;
  }
}
