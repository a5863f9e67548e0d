package vvof.solver;

import static vvof.solver.Arguments.nonNegative;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * Solves R'' = f(t, R, R') by classical Runge–Kutta steps, each checked against two half steps. The
 * steps follow from the solution alone and are kept, so any time is one short step from a known
 * state, and gives the same bits whenever it is asked for.
 */
final class RadiusHistory {
  /** The error allowed in a step, relative to the radius and to the speed. */
  private static final double TOLERANCE = 1e-11;

  /** The part of the first radius at which the bubble has collapsed. */
  private static final double COLLAPSED = 1e-4;

  /** Shorter than any physical time. Steps double from here, so no time scale is assumed. */
  private static final double FIRST_STEP = 1e-30;

  /** Bounds on a step, relative to the time so far. The upper one finds a pulse after a rest. */
  private static final double SHORTEST_STEP = 1e-14;

  private static final double LONGEST_STEP = 1e-2;
  private static final int MOST_STEPS = 2_000_000;

  interface Acceleration {
    double at(double time, double radius, double speed);
  }

  record State(double time, double radius, double speed) {}

  private final Acceleration acceleration;
  private final double smallestRadius;
  private final List<State> states = new ArrayList<>();
  private double step = FIRST_STEP;

  /** Every interface cell asks for the same time, and gets it without the lock. */
  private volatile State latest;

  RadiusHistory(double radius, double speed, Acceleration acceleration) {
    this.acceleration = acceleration;
    smallestRadius = COLLAPSED * radius;
    latest = new State(0, radius, speed);
    states.add(latest);
  }

  State at(double time) {
    State state = latest;
    if (state.time != time) {
      state = solve(time);
      latest = state;
    }
    return state;
  }

  private synchronized State solve(double time) {
    nonNegative("the time", time);
    while (last().time < time && last().radius > smallestRadius) {
      extend();
    }
    int found =
        Collections.binarySearch(
            states, new State(time, 0, 0), Comparator.comparingDouble(State::time));
    State before = states.get(found >= 0 ? found : Math.max(0, -found - 2));
    return before.radius > smallestRadius
        ? advance(before, time)
        : new State(time, 0, before.speed);
  }

  private State last() {
    return states.get(states.size() - 1);
  }

  /** Tries one more step, and chooses the length of the next from its error. */
  private void extend() {
    State from = last();
    State whole = advance(from, from.time + step);
    State halves = advance(advance(from, from.time + 0.5 * step), whole.time);
    // A speed that would not move the wall within the time so far counts as rest.
    double speedScale = Math.abs(from.speed) + from.radius / whole.time;
    double error =
        Math.abs(whole.radius - halves.radius) / from.radius
            + Math.abs(whole.speed - halves.speed) / speedScale;
    boolean shortest = step <= Math.max(FIRST_STEP, SHORTEST_STEP * from.time);
    if (states.size() > MOST_STEPS
        || (shortest && !(Double.isFinite(error) && halves.radius > 0))) {
      throw new NumericalException(
          from.time, "the bubble's equation needs too many steps; check the size of its terms");
    }
    if (error <= TOLERANCE || shortest) {
      states.add(halves);
      step *= error < TOLERANCE / 64 ? 2 : 1;
      step = Math.min(step, Math.max(FIRST_STEP, LONGEST_STEP * halves.time));
    } else {
      step *= 0.5;
    }
  }

  private State advance(State from, double time) {
    double dt = time - from.time;
    double middle = from.time + 0.5 * dt;
    double v1 = from.speed;
    double a1 = acceleration.at(from.time, from.radius, v1);
    double v2 = v1 + 0.5 * dt * a1;
    double a2 = acceleration.at(middle, from.radius + 0.5 * dt * v1, v2);
    double v3 = v1 + 0.5 * dt * a2;
    double a3 = acceleration.at(middle, from.radius + 0.5 * dt * v2, v3);
    double v4 = v1 + dt * a3;
    double a4 = acceleration.at(time, from.radius + dt * v3, v4);
    return new State(
        time,
        from.radius + dt / 6 * (v1 + 2 * v2 + 2 * v3 + v4),
        v1 + dt / 6 * (a1 + 2 * a2 + 2 * a3 + a4));
  }
}
