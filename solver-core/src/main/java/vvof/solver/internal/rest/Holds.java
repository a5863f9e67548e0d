package vvof.solver.internal.rest;

import java.util.Optional;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.measure.CapillaryMeasures;
import vvof.solver.internal.measure.Forces;
import vvof.solver.internal.step.Body;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/** The rims and ceilings that a capillary body must not leave, if it is to have a rest shape. */
final class Holds implements Stateful {
  private final Body body;

  /** One bit for each face that holds it. */
  private int faces;

  /** Whether it stands on a floor, so that it needs no ceiling and may shed drops. */
  private boolean stands;

  Holds(Body body, Optional<Forces> forces) {
    this.body = body;
    int ceilings = 0;
    for (int face = 0; forces.isPresent() && face < 2 * body.band().dimensions; face++) {
      double pressing = Face.sign(face) * forces.get().weightAlong(Face.axis(face));
      Wall wall = body.domain().wall(face);
      if ((wall.isPinned() || pressing != 0) && !wall.isPeriodic() && isWet(face)) {
        faces |= wall.isPinned() ? 1 << face : 0;
        ceilings |= pressing < 0 ? 1 << face : 0;
        stands |= pressing > 0;
      }
    }
    stands &= faces == 0;
    faces |= stands ? 0 : ceilings;
  }

  boolean stands() {
    return stands;
  }

  private boolean isWet(int face) {
    return CapillaryMeasures.wettedArea(body.surface().curved(), face) > 0;
  }

  Optional<String> failure() {
    for (int face = 0; face < 2 * body.band().dimensions; face++) {
      if ((faces >> face & 1) == 1) {
        if (!isWet(face)) {
          return Optional.of("the body has come away from " + Face.label(face) + ", which held it");
        }
        if (!body.surface().rims().on(face).areBeside(body.cells())) {
          return Optional.of(
              "the surface has been pulled off its pinned rim on " + Face.label(face));
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public void save(State state) {
    state.put("rest.holds", faces);
    state.put("rest.stands", stands ? 1 : 0);
  }

  @Override
  public void restore(State state) {
    faces = (int) state.number("rest.holds");
    stands = state.number("rest.stands", 0) == 1;
  }
}
