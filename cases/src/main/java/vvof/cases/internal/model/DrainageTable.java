package vvof.cases.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import vvof.cases.internal.shape.SolidTables;
import vvof.cases.internal.toml.Table;
import vvof.solver.Drainage;
import vvof.solver.DrainageCurve;
import vvof.solver.Grid;
import vvof.solver.Side;
import vvof.solver.Simulation;

/**
 * Reads {@code [drainage]}: pressures that are held in turn on the liquid of {@code [capillary]}.
 */
record DrainageTable(Drainage drainage) implements Feature {
  static final Feature.Type TYPE = new Feature.Type("drainage", DrainageTable::read);

  private static final String PRESSURES = "pressures";

  private static DrainageTable read(Table document, Grid grid) {
    Table table = document.table(TYPE.table());
    table.allowOnly("inlet", "outlet", PRESSURES);
    if (!document.has(CapillaryTable.TYPE.table())) {
      throw table.error("needs [capillary], with the surface_tension");
    }
    if (!document.has(SolidTables.TABLE)) {
      throw table.error("needs a [[solid]] that has pores");
    }
    refuse(document.table(CapillaryTable.TYPE.table()), "volume", "body_pressure");
    refuse(document.table("motion"), MotionTable.CONSERVE);
    if (document.has("time") && document.table("time").is("until", "end")) {
      throw document
          .table("time")
          .error(
              "until", "cannot be \"end\" with [drainage], which holds each pressure until rest");
    }
    Side inlet = side(table, "inlet", grid);
    Side outlet = side(table, "outlet", grid);
    List<Double> pressures = table.has(PRESSURES) ? table.numbers(PRESSURES) : List.of();
    if (table.has(PRESSURES) && pressures.isEmpty()) {
      throw table.error(PRESSURES, "is empty; list some, or leave it out to have them chosen");
    }
    return table.checked(
        () -> {
          Drainage drainage = new Drainage(inlet, outlet, pressures);
          drainage.checkFits(grid);
          return new DrainageTable(drainage);
        });
  }

  private static void refuse(Table table, String... keys) {
    for (String key : keys) {
      if (table.has(key)) {
        throw table.error(
            key,
            "cannot be given with [drainage], which sets the pressure and holds what is trapped");
      }
    }
  }

  private static Side side(Table table, String key, Grid grid) {
    List<Side> sides =
        Stream.of(Side.values()).filter(side -> side.axis() < grid.dimensions()).toList();
    List<String> labels = sides.stream().map(Side::label).toList();
    return sides.get(labels.indexOf(table.choice(key, labels)));
  }

  @Override
  public void configure(Simulation.Builder builder) {
    builder.drainage(drainage);
  }

  @Override
  public List<Column> columns() {
    return List.of(
        column("capillary_pressure", DrainageCurve::pressure),
        column("saturation", DrainageCurve::saturation),
        column("trapped", DrainageCurve::trapped),
        column("pore_volume", DrainageCurve::poreVolume),
        column("breakthrough_pressure", curve -> curve.breakthroughPressure().orElse(Double.NaN)));
  }

  private static Column column(String name, ToDoubleFunction<DrainageCurve> value) {
    return new Column(name, now -> value.applyAsDouble(now.simulation().drainage().orElseThrow()));
  }

  /** The breakthrough stands even if the run broke off after it. */
  @Override
  public Map<String, Object> summary(ToDoubleFunction<String> last, boolean succeeded) {
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("inlet", drainage.inlet().label());
    entries.put("outlet", drainage.outlet().label());
    for (String key : List.of("breakthrough_pressure", "pore_volume")) {
      entries.put(key, last.applyAsDouble(key));
    }
    for (String key : List.of("saturation", "trapped")) {
      entries.put(key, succeeded ? last.applyAsDouble(key) : Double.NaN);
    }
    return entries;
  }
}
