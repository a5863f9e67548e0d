package vvof.solver.internal.meniscus;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/** Notes a body that began clear of the box's mirrors, and has come to lie against one. */
public final class MirrorWatch implements Stateful {
  private final Fragments all;
  private boolean beganClear;

  public MirrorWatch(Fragments all) {
    this.all = all;
    beganClear = touched().isEmpty();
  }

  /** The first mirror that the surface meets; the axis is none. */
  private OptionalInt touched() {
    Domain domain = all.domain;
    return domain
        .faces(Wall.Mirror.class::isInstance)
        .filter(face -> !domain.isAxis(face))
        .filter(
            face ->
                IntStream.range(0, all.size)
                    .anyMatch(n -> all.index[3 * n + Face.axis(face)] == domain.layerAt(face)))
        .findFirst();
  }

  @Override
  public void reportDoubts(Listener listener) {
    if (beganClear) {
      touched()
          .ifPresent(
              face ->
                  listener.doubt(
                      "mirror",
                      "the body has reached the box's side %s, which is a mirror; unless that is a plane of symmetry, it has slid, fallen or spread out of the box"
                          .formatted(Face.label(face))));
    }
  }

  @Override
  public void save(State state) {
    state.put("mirrors.clear", beganClear ? 1 : 0);
  }

  @Override
  public void restore(State state) {
    beganClear = state.number("mirrors.clear", 0) == 1;
  }
}
