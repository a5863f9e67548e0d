package vvof.cases.internal.study;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import vvof.cases.internal.study.Convergence.Level;

/**
 * The value at zero spacing, from the model f(h) = value + c h^order through the finest levels. It
 * is NaN if they fit no such model.
 *
 * @param observed whether the three finest levels gave the order; with two, the method's is assumed
 */
public record Richardson(double value, double order, boolean observed) {
  private static final double FORMAL_ORDER = 2;
  static final Richardson NONE = new Richardson(Double.NaN, Double.NaN, false);
  private static final int BISECTIONS = 60;

  static Richardson of(List<Level> levels) {
    int count = levels.size();
    if (count < 2) {
      return NONE;
    }
    Level middle = levels.get(count - 2);
    Level fine = levels.get(count - 1);
    double order = count > 2 ? observedOrder(levels.get(count - 3), middle, fine) : FORMAL_ORDER;
    double gain = Math.pow(middle.spacing() / fine.spacing(), order);
    double limit = fine.value() + (fine.value() - middle.value()) / (gain - 1);
    return new Richardson(limit, order, count > 2 && !Double.isNaN(order));
  }

  /**
   * Solves (f₁ - f₂) / (f₂ - f₃) = (h₁^p - h₂^p) / (h₂^p - h₃^p), whose right side grows with p.
   */
  private static double observedOrder(Level coarse, Level middle, Level fine) {
    double ratio = (coarse.value() - middle.value()) / (middle.value() - fine.value());
    DoubleUnaryOperator model =
        p ->
            (Math.pow(coarse.spacing() / middle.spacing(), p) - 1)
                / (1 - Math.pow(fine.spacing() / middle.spacing(), p));
    double low = Verdict.LOWEST_ORDER;
    double high = Verdict.HIGHEST_ORDER;
    if (!(model.applyAsDouble(low) < ratio && ratio < model.applyAsDouble(high))) {
      return Double.NaN;
    }
    for (int n = 0; n < BISECTIONS; n++) {
      double p = 0.5 * (low + high);
      if (model.applyAsDouble(p) < ratio) {
        low = p;
      } else {
        high = p;
      }
    }
    return low;
  }
}
