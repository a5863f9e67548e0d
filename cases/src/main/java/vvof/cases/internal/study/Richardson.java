package vvof.cases.internal.study;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import vvof.cases.internal.study.Convergence.Level;

/**
 * The value at zero spacing, from the model f(h) = value + c h^order through the finest levels.
 *
 * @param observed whether the three finest levels gave the order; if not, the method's is assumed
 */
public record Richardson(double value, double order, boolean observed) {
  private static final double FORMAL_ORDER = 2;
  private static final double LOWEST_ORDER = 0.25;
  private static final double HIGHEST_ORDER = 8;
  private static final int BISECTIONS = 60;

  static Richardson of(List<Level> levels) {
    int count = levels.size();
    if (count < 2) {
      return new Richardson(Double.NaN, Double.NaN, false);
    }
    Level middle = levels.get(count - 2);
    Level fine = levels.get(count - 1);
    double seen = count > 2 ? observedOrder(levels.get(count - 3), middle, fine) : Double.NaN;
    double order = Double.isNaN(seen) ? FORMAL_ORDER : seen;
    double gain = Math.pow(middle.spacing() / fine.spacing(), order);
    double limit = fine.value() + (fine.value() - middle.value()) / (gain - 1);
    return new Richardson(limit, order, !Double.isNaN(seen));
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
    double low = LOWEST_ORDER;
    double high = HIGHEST_ORDER;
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
