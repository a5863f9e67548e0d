package vvof.cases.internal.model;

import java.util.List;
import java.util.function.ToDoubleFunction;
import vvof.solver.Energy;

/** The history's columns of energy. */
final class EnergyColumns {
  /** The sum of the four parts below. */
  static final Column TOTAL = column("energy", Energy::total);

  static final Column SURFACE = column("surface_energy", Energy::surface);
  static final Column WALL = column("wall_energy", Energy::wall);
  static final List<Column> PARTS =
      List.of(
          SURFACE,
          WALL,
          column("gravity_energy", Energy::gravity),
          column("pressure_energy", Energy::pressure));

  private EnergyColumns() {}

  private static Column column(String name, ToDoubleFunction<Energy> part) {
    return new Column(name, now -> part.applyAsDouble(now.measured().energy().orElseThrow()));
  }
}
