package vvof.cases.internal.model;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vvof.cases.internal.toml.Table;
import vvof.solver.Grid;

/** The optional tables that a case has. A new kind is a line in {@link #TYPES}. */
final class Features {
  /** In the order of their columns and their entries in the summary. */
  private static final List<Feature.Type> TYPES =
      List.of(BubbleTable.TYPE, CapillaryTable.TYPE, DrainageTable.TYPE, FluidTable.TYPE);

  private final Map<String, Feature> byTable = new LinkedHashMap<>();

  Features(Table document, Grid grid) {
    for (Feature.Type type : TYPES) {
      if (document.has(type.table())) {
        byTable.put(type.table(), type.reader().apply(document, grid));
      }
    }
    List<String> laws =
        byTable.keySet().stream().filter(table -> byTable.get(table) instanceof Law).toList();
    if (laws.size() > 1) {
      throw document.error(
          laws.get(1), "and " + laws.get(0) + " each give the motion; keep one of them");
    }
  }

  static List<String> tableNames() {
    return TYPES.stream().map(Feature.Type::table).toList();
  }

  List<Feature> all() {
    return List.copyOf(byTable.values());
  }

  /** The law among them, or else that of {@code [motion]} alone. */
  Law law() {
    return byTable.values().stream()
        .filter(Law.class::isInstance)
        .map(Law.class::cast)
        .findFirst()
        .orElse(MotionTable::read);
  }
}
