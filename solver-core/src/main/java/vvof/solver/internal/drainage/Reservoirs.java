package vvof.solver.internal.drainage;

import vvof.solver.internal.meniscus.Fragments;
import vvof.solver.internal.meniscus.Regime;

/**
 * The rules of a step under a held pressure. Past the inlet lie the surroundings, against which the
 * body is pressed flat but cannot leave. The outlet is a mirror while the pressure rises, so the
 * surroundings pass out freely; while it falls, body lies past it and feeds every opening.
 */
final class Reservoirs implements Regime {
  /** What a fed outlet keeps in each cell beside it, so that there is a surface to move. */
  private static final double FILM = 1e-13;

  /** How far a fragment goes in a step at most, in cells. */
  private static final double STRIDE = 0.4;

  /** The inertia that holds a fragment against a reservoir. */
  private static final double BLOCKED = 1e6;

  private final Fragments all;
  private final Ports ports;
  private final Scope scope;
  private final Pieces pieces;

  /** In cells² for each unit of time. */
  private final double mobility;

  /** The held pressure as a curvature in cells. */
  double curvature;

  boolean isFed;

  Reservoirs(Fragments all, Ports ports, Scope scope, Pieces pieces) {
    this.all = all;
    this.ports = ports;
    this.scope = scope;
    this.pieces = pieces;
    mobility = Math.pow(all.domain.spacing(), -2);
  }

  /** Lays the film on the outlet or takes it off. The fragments must then be listed again. */
  void feed(boolean feeds) {
    isFed = feeds;
    // Every volume passes through admit, which puts the film in place of 0 while it is fed.

    ports
        .cells(ports.outlet)
        .filter(cell -> all.tiles.get(cell) <= FILM && all.substrate.solids.open(cell) > 0)
        .forEach(cell -> all.set(cell, 0));
  }

  @Override
  public boolean lists(long cell) {
    return scope.lists(cell);
  }

  @Override
  public boolean isStill(long cell) {
    return !scope.moves(cell);
  }

  @Override
  public int reservoir(int face) {
    return face == ports.inlet ? -1 : isFed && face == ports.outlet ? 1 : 0;
  }

  @Override
  public int pressedAt(long cell, double volume) {
    if (volume <= FILM) {
      return isFed && ports.isAtOutlet(cell) ? ports.outlet : -1;
    }
    return ports.isAtInlet(cell) && volume >= all.substrate.solids.open(cell) ? ports.inlet : -1;
  }

  @Override
  public double admit(long cell, double volume) {
    double admitted = volume < FILM && isFed && ports.isAtOutlet(cell) ? FILM : volume;
    if (admitted != all.tiles.get(cell)) {
      pieces.changed(cell);
    }
    return admitted;
  }

  @Override
  public double push() {
    return -curvature;
  }

  @Override
  public boolean holdsPressure(long cell) {
    return pieces.body().label(cell) == Phase.FREE;
  }

  @Override
  public int label(int[] piece) {
    return pieces.label(piece, scope::moves);
  }

  /**
   * Gives each fragment a step of its own: with the inertia |speed| / stride none goes further than
   * the stride, so a jump through one throat does not slow the menisci that creep elsewhere.
   */
  @Override
  public boolean restrain(int[] piece, int held, double[] speed, double[] inertia) {
    double[] sums = new double[held + 1];
    double[] weights = new double[held + 1];
    for (int n = 0; n < all.size; n++) {
      if (piece[n] < held && pressedAt(n) < 0) {
        sums[piece[n]] += all.weight(n) * speed[n];
        weights[piece[n]] += all.weight(n);
      }
    }
    for (int n = 0; n < all.size; n++) {
      double net = speed[n] - (weights[piece[n]] > 0 ? sums[piece[n]] / weights[piece[n]] : 0);
      int face = pressedAt(n);
      if (face >= 0 && reservoir(face) * net < 0) {
        speed[n] -= net;
        inertia[n] = BLOCKED * mobility;
      } else {
        inertia[n] += Math.abs(net) / STRIDE;
      }
    }
    return true;
  }

  private int pressedAt(int fragment) {
    return pressedAt(all.key(fragment), all.volume(fragment));
  }
}
