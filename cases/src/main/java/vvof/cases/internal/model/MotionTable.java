package vvof.cases.internal.model;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import vvof.cases.internal.formula.Formula;
import vvof.cases.internal.shape.GridKeys;
import vvof.cases.internal.toml.Table;
import vvof.cases.internal.toml.TomlWriter;
import vvof.solver.Anisotropy;
import vvof.solver.Conservation;
import vvof.solver.Flow;
import vvof.solver.Grid;
import vvof.solver.Motion;
import vvof.solver.NormalFunction;
import vvof.solver.NormalSpeed;
import vvof.solver.SpaceTimeFunction;

/** Reads {@code [motion]}. */
final class MotionTable {
  static final String CONSERVE = "conserve_volume";
  private static final String CURVATURE = "curvature";
  private static final String DIFFUSION = "surface_diffusion";
  private static final String ANISOTROPY = "anisotropy";
  private static final String VELOCITY = "velocity";
  private static final String STREAM_FUNCTION = "stream_function";
  private static final String VECTOR_POTENTIAL = "vector_potential";
  private static final List<String> KEYS =
      List.of(
          CURVATURE,
          "speed",
          DIFFUSION,
          ANISOTROPY,
          CONSERVE,
          VELOCITY,
          STREAM_FUNCTION,
          VECTOR_POTENTIAL);

  private MotionTable() {}

  static Motion read(Table table, Grid grid) {
    table.allowOnly(KEYS);
    Motion motion = curvatureFlow(table, grid);
    if (table.has(ANISOTROPY)) {
      NormalFunction energy = table.formula(ANISOTROPY, normal(grid)).asNormalFunction();
      motion = motion.withAnisotropy(checked(table, ANISOTROPY, () -> Anisotropy.of(grid, energy)));
    }
    if (table.has(DIFFUSION)) {
      motion = motion.withSurfaceDiffusion(table.nonNegative(DIFFUSION));
    }
    Formula speed = speed(table, grid);
    if (!speed.isZero()) {
      motion = motion.withSpeed(speed.asSpeed());
    }
    motion = motion.withConservation(conservation(table, false));
    return flow(table, grid).map(motion::withFlow).orElse(motion);
  }

  private static Motion curvatureFlow(Table table, Grid grid) {
    if (!hasMobilityInNormal(table, grid)) {
      return Motion.none().withCurvature(table.nonNegative(CURVATURE, 0));
    }
    NormalFunction mobility = table.formula(CURVATURE, normal(grid)).asNormalFunction();
    return checked(table, CURVATURE, () -> Motion.none().withCurvature(grid, mobility));
  }

  private static boolean hasMobilityInNormal(Table table, Grid grid) {
    return table.has(CURVATURE)
        && table.required(CURVATURE) instanceof String
        && table.formula(CURVATURE, normal(grid)).usesNormal();
  }

  private static <T> T checked(Table table, String key, Supplier<T> value) {
    try {
      return value.get();
    } catch (IllegalArgumentException refusal) {
      throw table.error(key, "is refused: " + refusal.getMessage());
    }
  }

  /** Whether the surface's own energy moves it, so that it may come to rest. */
  static boolean relaxes(Table table, Grid grid) {
    return hasMobilityInNormal(table, grid) || table.number(CURVATURE, 0) > 0 || diffuses(table);
  }

  private static boolean diffuses(Table table) {
    return table.has(DIFFUSION) && table.number(DIFFUSION) > 0;
  }

  /** The columns of the laws that have an energy of their own. */
  static List<Column> columns(Table table) {
    return diffuses(table) || table.has(ANISOTROPY)
        ? List.of(EnergyColumns.TOTAL, EnergyColumns.SURFACE, EnergyColumns.WALL)
        : List.of();
  }

  /** The letters by which {@link Formula#parse} knows nx, ny and nz. */
  private static String normal(Grid grid) {
    return "uvw".substring(0, grid.dimensions());
  }

  /** The motion where the table {@code law} sets the speed, and leaves curvature and flow free. */
  static Motion withSpeedOf(String law, NormalSpeed speed, Table table, Grid grid) {
    Motion motion = read(table, grid);
    boolean hasSpeed = !speed(table, grid).isZero();
    if (hasSpeed || conservation(table, false) != Conservation.NONE) {
      throw table.error(
          hasSpeed ? "speed" : CONSERVE, "cannot go with [" + law + "], which sets the speed");
    }
    return motion.withSpeed(speed);
  }

  /** The one choice that is left where the table {@code law} sets the whole motion. */
  static Conservation conservationUnder(String law, Table table) {
    refuseUnder(law, table, CONSERVE);
    return conservation(table, true);
  }

  /** Refuses every key but those {@code left}, where the table {@code law} sets the motion. */
  static void refuseUnder(String law, Table table, String... left) {
    table.allowOnly(KEYS);
    for (String key : KEYS) {
      if (table.has(key) && !List.of(left).contains(key)) {
        throw table.error(key, "cannot go with [" + law + "], which sets the motion");
      }
    }
  }

  private static Formula speed(Table table, Grid grid) {
    return table.has("speed")
        ? table.formula("speed", variables(grid) + normal(grid))
        : Formula.constant(table.number("speed", 0));
  }

  private static String variables(Grid grid) {
    return GridKeys.coordinates(grid) + "t";
  }

  private static Conservation conservation(Table table, boolean fallback) {
    Object value = table.use(CONSERVE, table.has(CONSERVE) ? table.required(CONSERVE) : fallback);
    if (value instanceof Boolean total) {
      return total ? Conservation.TOTAL : Conservation.NONE;
    }
    if (table.is(CONSERVE, "apart")) {
      return Conservation.APART;
    }
    if (!table.is(CONSERVE, "each")) {
      throw table.error(
          CONSERVE, "must be true, false, \"each\" or \"apart\", not " + TomlWriter.value(value));
    }
    return Conservation.EACH;
  }

  private static Optional<Flow> flow(Table table, Grid grid) {
    List<String> given =
        Stream.of(VELOCITY, STREAM_FUNCTION, VECTOR_POTENTIAL).filter(table::has).toList();
    if (given.isEmpty()) {
      return Optional.empty();
    }
    String key = given.get(0);
    if (given.size() > 1) {
      throw table.error(key, "and " + given.get(1) + " each give the whole flow; keep one of them");
    }
    boolean flat = grid.dimensions() == 2;
    if (key.equals(flat ? VECTOR_POTENTIAL : STREAM_FUNCTION)) {
      throw table.error(
          key,
          "does not fit a %dD grid; use %s"
              .formatted(grid.dimensions(), flat ? STREAM_FUNCTION : VECTOR_POTENTIAL));
    }
    List<Formula> parts =
        key.equals(STREAM_FUNCTION)
            ? List.of(table.formula(key, variables(grid)))
            : table.formulas(key, variables(grid), grid.dimensions());
    if (parts.stream().allMatch(Formula::isZero)) {
      return Optional.empty();
    }
    return Optional.of(
        switch (key) {
          case STREAM_FUNCTION -> Flow.streamFunction(parts.get(0));
          case VECTOR_POTENTIAL -> Flow.vectorPotential(parts.get(0), parts.get(1), parts.get(2));
          default -> Flow.velocity(parts.toArray(SpaceTimeFunction[]::new));
        });
  }
}
