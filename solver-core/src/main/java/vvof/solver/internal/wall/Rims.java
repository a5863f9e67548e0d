package vvof.solver.internal.wall;

import java.util.Arrays;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;

/** The pins of each wall whose contact line is held. */
public final class Rims implements Stateful {
  private final Domain domain;
  private final Pins[] pins = new Pins[6];

  public Rims(Domain domain) {
    this.domain = domain;
    Arrays.fill(pins, Pins.NONE);
  }

  public Pins on(int face) {
    return pins[face];
  }

  public void pin(int face, Pins line) {
    pins[face] = line;
  }

  @Override
  public void save(State state) {
    domain.faces(Wall::isPinned).forEach(face -> state.put("pins." + face, pins[face].points));
  }

  @Override
  public void restore(State state) {
    domain
        .faces(Wall::isPinned)
        .forEach(face -> pin(face, new Pins(state.array("pins." + face), Pins.axisIn(face))));
  }
}
