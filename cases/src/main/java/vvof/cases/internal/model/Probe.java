package vvof.cases.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import vvof.cases.internal.shape.GridKeys;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Vector3;
import vvof.solver.Grid;

/** A {@code [[probe]]}: a segment along which a run records where the surface is. */
public record Probe(String name, Vector3 from, Vector3 to) {
  /** A name is part of a column's name, which formulas and other programs must be able to use. */
  private static final Pattern NAME = Pattern.compile("\\w+");

  static List<Probe> readAll(Table document, Grid grid) {
    List<Probe> probes = new ArrayList<>();
    for (Table table : document.has("probe") ? document.tables("probe") : List.<Table>of()) {
      table.allowOnly("name", "from", "to");
      String name = table.has("name") ? table.text("name") : table.use("name", "" + probes.size());
      if (!NAME.matcher(name).matches()) {
        throw table.error("name", "may hold only letters, digits and underscores");
      }
      if (probes.stream().anyMatch(probe -> probe.name.equals(name))) {
        throw table.error("name", "is '" + name + "', like that of an earlier probe");
      }
      Probe probe =
          new Probe(name, GridKeys.point(table, "from", grid), GridKeys.point(table, "to", grid));
      if (probe.to.minus(probe.from).length() == 0) {
        throw table.error("to", "must differ from 'from'");
      }
      probes.add(probe);
    }
    return List.copyOf(probes);
  }

  /** Its column in the history. */
  public String column() {
    return "probe_" + name;
  }
}
