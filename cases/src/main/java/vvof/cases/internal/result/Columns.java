package vvof.cases.internal.result;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.model.Column;
import vvof.cases.internal.model.Probe;
import vvof.cases.internal.model.Sample;
import vvof.geometry.Vector3;
import vvof.solver.Boundary;
import vvof.solver.Contact;
import vvof.solver.Grid;
import vvof.solver.Measurements;
import vvof.solver.Side;
import vvof.solver.SolidLoad;

/** The columns of a case's history. Scripts rely on the order of those that every case has. */
public final class Columns {

  private static final List<Column> COMMON =
      List.of(
          new Column("step", now -> (double) now.simulation().steps()),
          new Column("time", now -> now.simulation().time()),
          new Column("volume", now -> now.measured().volume()),
          new Column("area", now -> now.measured().area()),
          new Column("components", now -> now.measured().components()),
          new Column("mean_curvature", now -> now.measured().meanCurvature()),
          new Column("removed_volume", now -> now.simulation().statistics().removedVolume()));

  private static final List<ToDoubleFunction<Vector3>> COORDINATES =
      List.of(Vector3::x, Vector3::y, Vector3::z);

  private Columns() {}

  public static List<String> names(Case source) {
    return of(source).stream().map(Column::name).toList();
  }

  static List<Column> of(Case source) {
    List<Column> columns = new ArrayList<>(COMMON);
    columns.add(
        source.grid().isPlanar()
            ? new Column("circularity", now -> circularity(now.measured()))
            : new Column("sphericity", now -> sphericity(source.grid(), now.measured())));
    source.features().forEach(feature -> columns.addAll(feature.columns()));
    columns.addAll(source.motionColumns());
    Grid grid = source.grid();
    for (Side side : Side.values()) {
      Boundary boundary = grid.boundary(side);
      if (boundary.isSolid()) {
        columns.addAll(contact(grid, side));
      }
    }
    source
        .probes()
        .forEach(probe -> columns.add(new Column(probe.column(), now -> distance(probe, now))));
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      ToDoubleFunction<Vector3> coordinate = COORDINATES.get(axis);
      columns.add(
          new Column(
              "centroid_" + "xyz".charAt(axis), now -> coordinate.applyAsDouble(now.centroid())));
    }
    columns.addAll(solids(source));
    return columns;
  }

  /** The wetted area and the force, of all solids and then of each that has a name. */
  private static List<Column> solids(Case source) {
    List<Column> columns = new ArrayList<>();
    if (source.hasSolids()) {
      columns.addAll(loads(source.grid(), "", load -> true));
    }
    List<String> names = source.solids().names();
    for (int n = 0; n < names.size(); n++) {
      String name = names.get(n);
      if (source.solids().hasOwnColumns(n)) {
        columns.addAll(
            loads(source.grid(), "solid_" + name + "_", load -> load.name().equals(name)));
      }
    }
    return columns;
  }

  private static List<Column> loads(Grid grid, String prefix, Predicate<SolidLoad> chosen) {
    List<Column> columns = new ArrayList<>();
    columns.add(sum(prefix + "wetted_area", chosen, SolidLoad::wettedArea));
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      ToDoubleFunction<Vector3> component = COORDINATES.get(axis);
      columns.add(
          sum(
              prefix + "force_" + "xyz".charAt(axis),
              chosen,
              load -> component.applyAsDouble(load.force())));
    }
    return columns;
  }

  private static Column sum(
      String name, Predicate<SolidLoad> chosen, ToDoubleFunction<SolidLoad> value) {
    return new Column(
        name, now -> now.measured().solids().stream().filter(chosen).mapToDouble(value).sum());
  }

  /** The angle, the coordinates along the wall, and the radius. NaN while there is no contact. */
  private static List<Column> contact(Grid grid, Side side) {
    List<Column> columns = new ArrayList<>(List.of(mean(side, "angle", Contact::angle)));
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      if (axis != side.axis()) {
        columns.add(mean(side, "xyz".substring(axis, axis + 1), coordinate(axis)));
      }
    }
    if (!grid.isPlanar()) {
      columns.add(mean(side, "radius", Contact::radius));
      return columns;
    }
    ToDoubleFunction<Contact> along = coordinate(1 - side.axis());
    columns.add(
        new Column(side.label() + "_radius", now -> halfRange(now.overContacts(side, along))));
    return columns;
  }

  private static ToDoubleFunction<Contact> coordinate(int axis) {
    return contact -> COORDINATES.get(axis).applyAsDouble(contact.position());
  }

  private static double halfRange(DoubleSummaryStatistics values) {
    return values.getCount() > 0 ? 0.5 * (values.getMax() - values.getMin()) : Double.NaN;
  }

  private static Column mean(Side side, String name, ToDoubleFunction<Contact> value) {
    return new Column(
        side.label() + "_" + name,
        now -> {
          DoubleSummaryStatistics values = now.overContacts(side, value);
          return values.getCount() > 0 ? values.getAverage() : Double.NaN;
        });
  }

  /** From the probe's start to its first crossing. */
  private static double distance(Probe probe, Sample now) {
    List<Vector3> crossings = now.simulation().crossings(probe.from(), probe.to());
    return crossings.isEmpty() ? Double.NaN : crossings.get(0).minus(probe.from()).length();
  }

  /** P² / (4π A): 1 for a disk, and more for any other closed curve. */
  private static double circularity(Measurements body) {
    return body.area() * body.area() / (4 * Math.PI * body.volume());
  }

  /** The area of the ball, or on a planar grid the perimeter of the disk, with a volume. */
  static double ballArea(Grid grid, double volume) {
    return grid.isPlanar()
        ? Math.sqrt(4 * Math.PI * volume)
        : Math.cbrt(36 * Math.PI * volume * volume);
  }

  /** The area of the ball of equal volume over the body's: 1 for a ball, and less otherwise. */
  private static double sphericity(Grid grid, Measurements body) {
    return ballArea(grid, body.volume()) / body.area();
  }
}
