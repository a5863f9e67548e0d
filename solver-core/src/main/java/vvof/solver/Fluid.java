package vvof.solver;

import static vvof.solver.Arguments.nonNegative;
import static vvof.solver.Arguments.positive;
import static vvof.solver.Arguments.require;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.geometry.Vector3;
import vvof.solver.internal.fluid.Current;
import vvof.solver.internal.fluid.Medium;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.measure.Forces;

/**
 * An incompressible Newtonian body under a free surface, or in a second fluid, in any consistent
 * units. {@link Motion#fluid} moves it in real time by the Navier–Stokes equations. Immutable.
 */
public final class Fluid {
  private static final double LARGEST_DENSITY_RATIO = 1e6;

  private final Medium.Phase body;
  private Medium.Phase surroundings = new Medium.Phase(0, 0);
  private double surfaceTension;
  private Vector3 gravity = new Vector3(0, 0, 0);
  private SpaceTimeFunction pressure = SpaceTimeFunction.constant(0);
  private List<Medium.Field> start = List.of();
  private final Map<Side, FluidSide> sides = new EnumMap<>(Side.class);
  private final Map<String, Double> slipLengths = new LinkedHashMap<>();

  private Fluid(Medium.Phase body) {
    this.body = body;
  }

  /** A body with a dynamic viscosity, at rest under a free surface with no tension. */
  public static Fluid of(double density, double viscosity) {
    return new Fluid(phase(density, viscosity));
  }

  private static Medium.Phase phase(double density, double viscosity) {
    return new Medium.Phase(
        positive("the density", density), nonNegative("the viscosity", viscosity));
  }

  private Fluid with(Consumer<Fluid> change) {
    Fluid copy = new Fluid(body);
    copy.surroundings = surroundings;
    copy.surfaceTension = surfaceTension;
    copy.gravity = gravity;
    copy.pressure = pressure;
    copy.start = start;
    copy.sides.putAll(sides);
    copy.slipLengths.putAll(slipLengths);
    change.accept(copy);
    return copy;
  }

  /** This body in a second fluid, which is at most a million times lighter or heavier. */
  public Fluid withSurroundings(double density, double viscosity) {
    Medium.Phase phase = phase(density, viscosity);
    require(
        Math.max(density / body.density(), body.density() / density) <= LARGEST_DENSITY_RATIO,
        "the two densities may differ by a factor of at most 1e6;"
            + " leave the surroundings out for a free surface");
    return with(copy -> copy.surroundings = phase);
  }

  /** This fluid with a surface tension. */
  public Fluid withSurfaceTension(double tension) {
    return with(copy -> copy.surfaceTension = nonNegative("the surface tension", tension));
  }

  /** This fluid under an acceleration of gravity. */
  public Fluid withGravity(Vector3 acceleration) {
    require(acceleration.isFinite(), "gravity must be finite");
    return with(copy -> copy.gravity = acceleration);
  }

  /** This fluid with a pressure that pushes on the surface from outside. */
  public Fluid withPressure(SpaceTimeFunction outside) {
    return with(copy -> copy.pressure = outside);
  }

  /**
   * This fluid with the body's velocity at time 0, one component for each axis. Its divergence is
   * taken out, and the surroundings make way for it.
   */
  public Fluid withInitialVelocity(SpaceTimeFunction... components) {
    return with(copy -> copy.start = fields(components));
  }

  /** This fluid with another condition on a side of the box. By default it slips along a wall. */
  public Fluid withSide(Side side, FluidSide condition) {
    return with(copy -> copy.sides.put(side, condition));
  }

  /** This fluid with a slip length on the solid of that name. By default it has no slip there. */
  public Fluid withSlipOn(String solid, double slipLength) {
    return with(copy -> copy.slipLengths.put(solid, nonNegative("the slip length", slipLength)));
  }

  /** About the bytes that its arrays need on a grid, with the copy that a checkpoint makes. */
  public double memory(Grid grid, boolean amongSolids) {
    return Current.bytes(grid.domain, medium(), amongSolids);
  }

  static List<Medium.Field> fields(SpaceTimeFunction... components) {
    return Stream.of(components).<Medium.Field>map(component -> component::at).toList();
  }

  Medium medium() {
    return new Medium(
        body,
        surroundings,
        surfaceTension,
        gravity,
        pressure::at,
        start,
        IntStream.range(0, 6)
            .mapToObj(face -> sides.getOrDefault(Side.of(face), FluidSide.slipping()).border)
            .toList(),
        Map.copyOf(slipLengths));
  }

  /** Its forces that have an energy. */
  Forces forces() {
    Vector3 weight = gravity.times(body.density() - surroundings.density());
    return new Forces(surfaceTension, weight, pressure::at, 0);
  }

  /** Refuses what a fluid would not obey. */
  void check(FractionField field, Motion motion, Scheme scheme) {
    Domain domain = field.grid().domain;
    require(
        !motion.hasNormalPart() && motion.flow.isEmpty(),
        "a fluid gives the whole motion, so it can have no curvature, speed, flow or held volume");
    require(
        scheme.method == Scheme.Method.VOF && scheme.advection == Scheme.standard().advection,
        "a fluid needs the standard method and advection, which keep its volume");
    require(!domain.hasWall(Wall::holdsAngle), "a rim's hold_angle is not supported with a fluid");
    require(
        !domain.isAxisymmetric() || gravity.x() == 0,
        "on an axisymmetric grid, gravity must be along the axis, y");
    require(
        start.isEmpty() || start.size() == domain.dimensions(),
        "the initial velocity needs one component for each axis");
    sides.forEach((side, condition) -> condition.check(domain, side));
    List<String> solids = field.solids().map(Solids::names).orElse(List.of());
    for (String name : slipLengths.keySet()) {
      require(
          solids.contains(name),
          "the fluid has a slip length on '"
              + name
              + "', but the field lies among no solid of that name");
    }
  }
}
