package vvof.cases.internal.shape;

import vvof.cases.internal.toml.Table;
import vvof.solver.Boundary;
import vvof.solver.ContactAngle;
import vvof.solver.Grid;

/** Reads the key {@code contact_angle} of a solid or a wall. */
public final class ContactAngles {
  public static final String KEY = "contact_angle";

  private static final double RIGHT_ANGLE = 90;

  private ContactAngles() {}

  /** A wall of the box on which the contact line slides. */
  public static Boundary wall(Table table, Grid grid) {
    return isNumber(table, KEY)
        ? table.checked(() -> Boundary.contactAngle(table.number(KEY, RIGHT_ANGLE)))
        : Boundary.wetted(read(table, grid));
  }

  /** A number, a formula, or an advancing and a receding one. */
  static ContactAngle read(Table table, Grid grid) {
    boolean pair = table.has(KEY) && table.required(KEY) instanceof Table;
    Table holder = pair ? table.table(KEY) : table;
    String advancing = pair ? "advancing" : KEY;
    String receding = pair ? "receding" : KEY;
    if (pair) {
      holder.allowOnly(advancing, receding);
      holder.required(advancing);
      holder.required(receding);
    }
    if (isNumber(holder, advancing) && isNumber(holder, receding)) {
      return holder.checked(
          () ->
              ContactAngle.between(
                  holder.number(advancing, RIGHT_ANGLE), holder.number(receding, RIGHT_ANGLE)));
    }
    String variables = GridKeys.coordinates(grid);
    return ContactAngle.between(
        holder.formula(advancing, variables), holder.formula(receding, variables));
  }

  /** Whether a key is absent or a plain number, in quotes or not. */
  private static boolean isNumber(Table table, String key) {
    return !table.has(key)
        || !(table.required(key) instanceof Table
            || (table.required(key) instanceof String text && !text.matches(Table.NUMERAL)));
  }
}
