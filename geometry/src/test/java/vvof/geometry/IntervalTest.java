package vvof.geometry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IntervalTest {
  /** Two intervals and a number in each. */
  private record Operands(Interval a, Interval b, double x, double y) {
    void check(String name, UnaryOperator<Interval> range, DoubleUnaryOperator value) {
      checkPair(name, (p, q) -> range.apply(p), (p, q) -> value.applyAsDouble(p));
    }

    void checkPair(String name, BinaryOperator<Interval> range, DoubleBinaryOperator value) {
      double result = value.applyAsDouble(x, y);
      if (Double.isFinite(result)) {
        Interval bound = range.apply(a, b);
        assertThat(bound.contains(result)).as("%s of %s is in %s", name, this, bound).isTrue();
      }
    }
  }

  @Property(tries = 500, seed = "1")
  void everyOperationHoldsItsResults(@ForAll long seed) {
    Random random = new Random(seed);
    Interval a = Interval.of(end(random), end(random));
    Interval b = Interval.of(end(random), end(random));
    Operands operands = new Operands(a, b, member(a, random), member(b, random));
    operands.checkPair("plus", Interval::plus, (x, y) -> x + y);
    operands.checkPair("minus", Interval::minus, (x, y) -> x - y);
    operands.checkPair("times", Interval::times, (x, y) -> x * y);
    operands.checkPair("divide", Interval::dividedBy, (x, y) -> x / y);
    operands.checkPair("pow", Interval::pow, Math::pow);
    operands.checkPair("min", Interval::min, Math::min);
    operands.checkPair("max", Interval::max, Math::max);
    operands.checkPair("hypot", Interval::hypot, Math::hypot);
    operands.checkPair("atan2", Interval::atan2, Math::atan2);
    for (double exponent : new double[] {-3, -2, -0.5, 0, 1.5, 2, 3, 4}) {
      operands.check("power " + exponent, i -> i.pow(exponent), x -> Math.pow(x, exponent));
    }
    operands.check("sqrt", Interval::sqrt, Math::sqrt);
    operands.check("abs", Interval::abs, Math::abs);
    operands.check("exp", Interval::exp, Math::exp);
    operands.check("log", Interval::log, Math::log);
    operands.check("sin", Interval::sin, Math::sin);
    operands.check("cos", Interval::cos, Math::cos);
    operands.check("tan", Interval::tan, Math::tan);
    operands.check("asin", Interval::asin, Math::asin);
    operands.check("acos", Interval::acos, Math::acos);
    operands.check("atan", Interval::atan, Math::atan);
    operands.check("sinh", Interval::sinh, Math::sinh);
    operands.check("cosh", Interval::cosh, Math::cosh);
    operands.check("tanh", Interval::tanh, Math::tanh);
    operands.check("floor", Interval::floor, Math::floor);
    operands.check("ceil", Interval::ceil, Math::ceil);
    operands.check("sign", Interval::sign, Math::signum);
  }

  @Test
  void rangesAreTight() {
    assertThat(new Interval(-1, 2).pow(2)).isEqualTo(new Interval(0, 4));
    assertThat(new Interval(-1, 4).sqrt()).isEqualTo(new Interval(0, 2));
    assertThat(new Interval(0, 2).sin()).isEqualTo(new Interval(0, 1));
    assertThat(Interval.ALL.cos()).isEqualTo(new Interval(-1, 1));
    assertThat(Interval.ALL.times(0)).isEqualTo(Interval.of(0));
  }

  @Test
  void leavingTheDomainIsPassedOn() {
    assertThat(new Interval(-2, -1).sqrt().abs().times(0).min(Interval.of(1)).isUndefined())
        .isTrue();
  }

  /** Often a whole number, where poles and branch points lie. */
  private static double end(Random random) {
    return random.nextBoolean() ? random.nextInt(-3, 4) : random.nextDouble(-5, 5);
  }

  private static double member(Interval interval, Random random) {
    return Math.max(interval.lower(), Math.min(interval.upper(), end(random)));
  }
}
