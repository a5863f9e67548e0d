package vvof.cases.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import vvof.cases.internal.toml.Table;
import vvof.solver.Scheme;
import vvof.solver.Scheme.Advection;
import vvof.solver.Scheme.Curvature;
import vvof.solver.Scheme.Multiplier;
import vvof.solver.Scheme.Normals;
import vvof.solver.Scheme.Stepping;

/** Reads {@code [scheme]}. */
final class SchemeTable {
  private static final String STEPS = "reinitialization_steps";
  private static final String REGULARIZATION = "distance_regularization";
  private static final int MOST_STEPS = 1000;

  private SchemeTable() {}

  static Scheme read(Table table, Stepping preferred) {
    table.allowOnly(
        "method",
        "normals",
        "curvature",
        "advection",
        "multiplier",
        "stepping",
        STEPS,
        REGULARIZATION);
    boolean levelSet =
        table.choice("method", List.of("vof", "level-set"), "vof").equals("level-set");
    Normals normals = option(table, "normals", Normals.HEIGHTS);
    Advection advection = option(table, "advection", Advection.WEYMOUTH_YUE);
    Multiplier multiplier = option(table, "multiplier", Multiplier.EXACT);
    // The alternatives are the paper's methods, which step explicitly.
    boolean standard =
        !levelSet
            && normals == Normals.HEIGHTS
            && advection == Advection.WEYMOUTH_YUE
            && multiplier == Multiplier.EXACT;
    Scheme scheme =
        Scheme.standard()
            .withNormals(normals)
            .withCurvature(option(table, "curvature", standard ? Curvature.WIDE : Curvature.LOCAL))
            .withAdvection(advection)
            .withMultiplier(multiplier)
            .withStepping(option(table, "stepping", standard ? preferred : Stepping.EXPLICIT));
    if (levelSet) {
      return levelSet(table, scheme);
    }
    for (String key : List.of(STEPS, REGULARIZATION)) {
      if (table.has(key)) {
        throw table.error(key, "needs method = \"level-set\"");
      }
    }
    return scheme;
  }

  private static Scheme levelSet(Table table, Scheme scheme) {
    double steps = table.number(STEPS, 0);
    if (steps < 0 || steps > MOST_STEPS || steps != Math.rint(steps)) {
      throw table.error(STEPS, "must be a whole number from 0 to " + MOST_STEPS);
    }
    if (!table.flag(REGULARIZATION, false)) {
      return scheme.withLevelSet((int) steps);
    }
    if (steps > 0) {
      throw table.error(REGULARIZATION, "takes the place of " + STEPS + "; keep one of them");
    }
    return scheme.withRegularizedLevelSet();
  }

  private static <T extends Enum<T>> T option(Table table, String key, T fallback) {
    T[] options = fallback.getDeclaringClass().getEnumConstants();
    List<String> names = Arrays.stream(options).map(SchemeTable::label).toList();
    return options[names.indexOf(table.choice(key, names, label(fallback)))];
  }

  private static String label(Enum<?> option) {
    return option.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
