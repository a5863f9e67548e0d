package vvof.io.internal.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.text.Numbers;
import vvof.solver.Warning;

/**
 * How the values of one file become fractions: by the case's keys, or else by a {@link
 * ValueSurvey}.
 */
final class ValueRule {
  /** How far outside 0 to 1 a fraction may have been rounded. */
  private static final double ROUNDING = 1e-6;

  /** Grey that stops further than this share of white from either end gives a wrong volume. */
  private static final double HAZE = 0.01;

  /** From here on, a double cannot tell neighbouring integers apart. */
  private static final double INEXACT = 0x1p53;

  private static final int MOST_LISTED = 10;

  private final Voxels voxels;
  private final boolean invert;
  final List<Warning> warnings = new ArrayList<>();

  /** The labels that make the body, rising; none if the values are not read as labels. */
  List<Double> labels = List.of();

  final DoubleUnaryOperator fraction;

  ValueRule(Voxels voxels, Levels levels) {
    this.voxels = voxels;
    invert = levels.invert();
    if (levels.threshold().isPresent()) {
      double level = level(levels.threshold().getAsDouble());
      fraction = inside(value -> value >= level);
    } else if (!levels.labels().isEmpty()) {
      fraction = chosen(levels.labels(), ValueSurvey.of(voxels));
    } else if (levels.everyLabel()) {
      fraction = everyLabel(ValueSurvey.of(voxels));
    } else if (levels.white().isPresent() || voxels.content() == Voxels.Content.FRACTIONS) {
      fraction = grey(levels.white().orElse(1));
    } else {
      fraction = surveyed(ValueSurvey.of(voxels));
    }
  }

  /** A threshold between 0 and 1 is a share of white, but not in a mask or in labels from 1. */
  private double level(double threshold) {
    if (threshold <= 0 || threshold >= 1 || voxels.white() == 1) {
      return threshold;
    }
    ValueSurvey survey = ValueSurvey.of(voxels);
    boolean counts =
        survey.isMask()
            ? survey.max() < voxels.white() / 2
            : survey.mayHold(1) && areLabels(survey);
    return counts && survey.hasBackground() ? threshold : threshold * voxels.white();
  }

  private DoubleUnaryOperator surveyed(ValueSurvey survey) {
    double white = voxels.white();
    boolean inRange = survey.min() >= -ROUNDING * white && survey.max() <= (1 + ROUNDING) * white;
    boolean fractions = white == 1 && inRange;
    if (!fractions && (survey.isMask() || areLabels(survey))) {
      if (!survey.isMask() && !survey.hasBackground()) {
        throw needsKey(survey, "none of them is 0");
      }
      return everyLabel(survey);
    }
    if (!inRange) {
      throw needsKey(survey, "a fraction is from 0 to " + Numbers.exact(white));
    }
    if (!fractions && survey.max() < white / 2) {
      throw needsKey(survey, "that is too faint for fractions of " + Numbers.exact(white));
    }
    boolean hazy =
        survey.max() < (1 - HAZE) * white
            || (survey.min() > HAZE * white && !survey.hasBackground());
    boolean flatGrey = !fractions && (survey.isPatchy() || survey.middleShare() > 0.5);
    if (survey.max() > 0 && (hazy || flatGrey)) {
      doubtGrey(survey, fractions);
    }
    return grey(white);
  }

  private void doubtGrey(ValueSurvey survey, boolean fractions) {
    if (!fractions && voxels.content() == Voxels.Content.ARRAY) {
      throw needsKey(survey, "they are neither labels nor a body with grey edges");
    }
    warnings.add(
        new Warning(
            "grey",
            ("%s, read as fractions of %s, so that cells away from any surface are partly full;"
                    + " shape.threshold or shape.labels gives a solid body")
                .formatted(described(survey), Numbers.exact(voxels.white()))));
  }

  private boolean areLabels(ValueSurvey survey) {
    double white = voxels.white();
    if (survey.min() < 0 || (white == 1 && !survey.isWhole())) {
      return false;
    }
    boolean faint =
        survey.isWhole()
            && survey.max() <= ValueSurvey.FEW
            && (white == 1 || white > 2 * ValueSurvey.FEW);
    // Black, white and a few greys are as likely a drawing.
    boolean drawing =
        survey.max() == white
            && survey.countBesideZero() <= ValueSurvey.FEW
            && survey.hasBackground()
            && !survey.mayHold(1);
    return faint || (survey.isPatchy() && !drawing);
  }

  private DoubleUnaryOperator everyLabel(ValueSurvey survey) {
    labels = survey.values().filter(value -> value != 0).boxed().toList();
    doubtInexact();
    return inside(value -> value != 0);
  }

  private DoubleUnaryOperator chosen(List<Double> asked, ValueSurvey survey) {
    labels = asked.stream().filter(survey::mayHold).distinct().sorted().toList();
    List<Double> absent = asked.stream().filter(label -> !survey.mayHold(label)).toList();
    if (!absent.isEmpty()) {
      String message = described(survey) + ", and not " + listed(absent) + " of shape.labels";
      if (labels.isEmpty()) {
        throw new InputException(message);
      }
      warnings.add(new Warning("labels", message));
    }
    doubtInexact();
    double[] sorted = labels.stream().mapToDouble(label -> label).toArray();
    return inside(value -> Arrays.binarySearch(sorted, value + 0.0) >= 0);
  }

  private void doubtInexact() {
    if (labels.stream().anyMatch(label -> Math.abs(label) >= INEXACT)) {
      warnings.add(
          new Warning(
              "labels",
              voxels.source()
                  + " has labels of 2^53 or more, where close ones count as one; number them from 1"));
    }
  }

  private DoubleUnaryOperator inside(DoublePredicate test) {
    return value -> test.test(value) != invert ? 1 : 0;
  }

  private DoubleUnaryOperator grey(double white) {
    return value -> {
      if (!(value >= -ROUNDING * white && value <= (1 + ROUNDING) * white)) {
        throw new KeyNeededException(
            "%s holds %s, but a fraction is from 0 to %s; give a shape.threshold"
                .formatted(voxels.source(), Numbers.rounded(value, 7), Numbers.exact(white)),
            "shape.threshold=VALUE");
      }
      return Math.max(0, Math.min(1, (invert ? white - value : value) / white));
    };
  }

  private InputException needsKey(ValueSurvey survey, String cause) {
    return new KeyNeededException(
        described(survey) + ", but " + cause + "; give a shape.threshold, or shape.labels",
        "shape.threshold=VALUE");
  }

  private String described(ValueSurvey survey) {
    return voxels.source()
        + (survey.countBesideZero() < MOST_LISTED
            ? " holds the values " + listed(survey.values().boxed().toList())
            : " holds values from "
                + Numbers.rounded(survey.min(), 7)
                + " to "
                + Numbers.rounded(survey.max(), 7));
  }

  private static String listed(List<Double> values) {
    return values.stream()
        .limit(MOST_LISTED)
        .map(value -> Numbers.rounded(value, 7))
        .collect(Collectors.joining(", "));
  }
}
