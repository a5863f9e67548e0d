package vvof.cases.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import vvof.cases.internal.Case;
import vvof.solver.Grid;
import vvof.solver.Measurements;
import vvof.solver.NumericalException;
import vvof.solver.RayleighPlesset;
import vvof.solver.Simulation;

/** The columns of a case's history. Scripts rely on the order of those that every case has. */
public final class Columns {
  /** What a row is read from. */
  record Sample(Simulation simulation, Measurements measured, double initialVolume) {}

  record Column(String name, ToDoubleFunction<Sample> value) {}

  private static final List<Column> COMMON =
      List.of(
          new Column("step", now -> (double) now.simulation.steps()),
          new Column("time", now -> now.simulation.time()),
          new Column("volume", now -> now.measured.volume()),
          new Column("area", now -> now.measured.area()),
          new Column("components", now -> now.measured.components()),
          new Column("mean_curvature", now -> now.measured.meanCurvature()),
          new Column("removed_volume", now -> now.simulation.statistics().removedVolume()));

  private Columns() {}

  public static List<String> names(Case source) {
    return of(source).stream().map(Column::name).toList();
  }

  static List<Column> of(Case source) {
    List<Column> columns = new ArrayList<>(COMMON);
    columns.add(
        isPlanar(source.grid())
            ? new Column("circularity", now -> circularity(now.measured))
            : new Column("sphericity", now -> sphericity(now.measured)));
    source.bubble().ifPresent(bubble -> columns.addAll(radii(bubble)));
    return columns;
  }

  static boolean isPlanar(Grid grid) {
    return grid.dimensions() == 2 && !grid.isAxisymmetric();
  }

  /** P² / (4π A): 1 for a disk, and more for any other closed curve. */
  private static double circularity(Measurements body) {
    return body.area() * body.area() / (4 * Math.PI * body.volume());
  }

  /** The area of the ball of equal volume over the body's: 1 for a ball, and less otherwise. */
  private static double sphericity(Measurements body) {
    return Math.cbrt(36 * Math.PI * body.volume() * body.volume()) / body.area();
  }

  /** Scaling by the first volume also suits a bubble that mirror walls cut in half. */
  private static List<Column> radii(RayleighPlesset bubble) {
    double first = bubble.radius(0);
    return List.of(
        new Column("radius", now -> first * Math.cbrt(now.measured.volume() / now.initialVolume)),
        new Column("ode_radius", now -> radiusIfKnown(bubble, now.simulation.time())));
  }

  /** The last row of a run that its equation ended must still be written. */
  private static double radiusIfKnown(RayleighPlesset bubble, double time) {
    try {
      return bubble.radius(time);
    } catch (NumericalException e) {
      return Double.NaN;
    }
  }
}
