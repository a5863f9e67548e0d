package vvof.cases.internal.shape;

import java.util.List;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Shape;

/** The key {@code op}, by which a shape or a solid joins those before it. */
final class ShapeOperations {
  private static final List<String> NAMES = List.of("add", "subtract", "intersect");

  private ShapeOperations() {}

  static boolean adds(Table table) {
    return of(table).equals("add");
  }

  /** The parts in order, each by the operation of its table. */
  static Shape combine(List<Table> tables, List<Shape> parts) {
    Shape whole = parts.get(0);
    for (int n = 1; n < parts.size(); n++) {
      whole =
          switch (of(tables.get(n))) {
            case "subtract" -> whole.subtract(parts.get(n));
            case "intersect" -> whole.intersect(parts.get(n));
            default -> whole.add(parts.get(n));
          };
    }
    return whole;
  }

  private static String of(Table table) {
    return table.choice("op", NAMES, "add");
  }
}
