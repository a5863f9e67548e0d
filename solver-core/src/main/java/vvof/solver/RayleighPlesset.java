package vvof.solver;

import static vvof.solver.Arguments.finite;
import static vvof.solver.Arguments.nonNegative;
import static vvof.solver.Arguments.positive;

import java.util.function.DoubleUnaryOperator;

/**
 * The wall speed of a spherical bubble in an unbounded liquid, by the Rayleigh–Plesset equation
 *
 * <pre>ρ (R R'' + 3/2 R'²) = p_v + p_g (R₀/R)^(3k) - p_∞(t) - 2σ/R - 4μ R'/R.</pre>
 *
 * <p>The radius is a function of time alone: it does not depend on the simulation's steps, nor on
 * the order in which times are asked for. A bubble that shrinks to 1e-4 R₀ has collapsed. Its
 * radius is then 0, and it keeps its last speed, so that what is left of it on the grid goes too.
 */
public final class RayleighPlesset implements NormalSpeed {
  private final RadiusHistory history;

  private RayleighPlesset(Builder bubble) {
    double initialRadius = bubble.radius;
    double density = bubble.density;
    double vapor = bubble.vaporPressure;
    double gas = bubble.gasPressure;
    double exponent = 3 * bubble.polytropicExponent;
    double tension = bubble.surfaceTension;
    double viscosity = bubble.viscosity;
    DoubleUnaryOperator far = bubble.farPressure;
    history =
        new RadiusHistory(
            initialRadius,
            bubble.wallSpeed,
            (time, radius, speed) -> {
              double pressure =
                  vapor
                      + gas * StrictMath.pow(initialRadius / radius, exponent)
                      - checkedFarPressure(far.applyAsDouble(time), time)
                      - (2 * tension + 4 * viscosity * speed) / radius;
              return (pressure / density - 1.5 * speed * speed) / radius;
            });
  }

  private static double checkedFarPressure(double farPressure, double time) {
    if (!Double.isFinite(farPressure)) {
      throw new NumericalException(time, "the far pressure is " + farPressure);
    }
    return farPressure;
  }

  /**
   * Starts to describe a bubble of this radius at time 0: empty, at rest, and under no pressure.
   */
  public static Builder builder(double radius) {
    return new Builder(radius);
  }

  /**
   * R at a time of 0 or more.
   *
   * @throws NumericalException if the equation cannot be followed that far
   */
  public double radius(double time) {
    return history.at(time).radius();
  }

  /** dR/dt at a time of 0 or more. */
  public double wallSpeed(double time) {
    return history.at(time).speed();
  }

  @Override
  public double at(SurfacePoint point, double time) {
    return wallSpeed(time);
  }

  /** The properties of a bubble and its liquid, in any consistent units. */
  public static final class Builder {
    private final double radius;
    private double wallSpeed;
    private double density = 1;
    private double vaporPressure;
    private double gasPressure;
    private double polytropicExponent = 1;
    private double surfaceTension;
    private double viscosity;
    private DoubleUnaryOperator farPressure = time -> 0;

    private Builder(double radius) {
      this.radius = positive("the radius", radius);
    }

    /** Sets dR/dt at time 0. */
    public Builder wallSpeed(double speed) {
      wallSpeed = finite("the wall speed", speed);
      return this;
    }

    /** Sets the liquid's density ρ; 1 by default. */
    public Builder density(double density) {
      this.density = positive("the density", density);
      return this;
    }

    /** Sets the constant pressure p_v in the bubble. */
    public Builder vaporPressure(double pressure) {
      vaporPressure = finite("the vapor pressure", pressure);
      return this;
    }

    /** Adds a gas with the pressure p_g at time 0, and the polytropic exponent k. */
    public Builder gas(double pressure, double polytropicExponent) {
      gasPressure = nonNegative("the gas pressure", pressure);
      this.polytropicExponent = positive("the polytropic exponent", polytropicExponent);
      return this;
    }

    /** Sets σ. */
    public Builder surfaceTension(double tension) {
      surfaceTension = nonNegative("the surface tension", tension);
      return this;
    }

    /** Sets the liquid's dynamic viscosity μ. */
    public Builder viscosity(double viscosity) {
      this.viscosity = nonNegative("the viscosity", viscosity);
      return this;
    }

    /** Sets p_∞ as a function of time. */
    public Builder farPressure(DoubleUnaryOperator pressure) {
      farPressure = pressure;
      return this;
    }

    /** The motion law, for {@link Motion#withSpeed}. */
    public RayleighPlesset build() {
      return new RayleighPlesset(this);
    }
  }
}
