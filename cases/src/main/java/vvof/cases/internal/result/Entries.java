package vvof.cases.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import vvof.geometry.Vector3;
import vvof.solver.Contact;
import vvof.solver.Grid;
import vvof.solver.Piece;
import vvof.solver.PieceMeasures;

/** How pieces and contacts are written in JSON, by a run's summary and by {@code measure}. */
public final class Entries {
  private Entries() {}

  public static Map<String, Object> size(Piece size) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("volume", size.volume());
    entry.put("area", size.area());
    entry.put("mean_curvature", size.meanCurvature());
    entry.put("curvature_spread", size.curvatureSpread());
    return entry;
  }

  /** A pressure is left out unless the piece is {@code settled}. */
  public static Map<String, Object> piece(Grid grid, PieceMeasures piece, boolean settled) {
    Map<String, Object> entry = size(piece.size());
    entry.put("centroid", coordinates(grid, piece.centroid()));
    entry.put("sphericity", piece.sphericity());
    entry.put("euler_number", piece.eulerNumber());
    if (settled) {
      piece.pressure().ifPresent(pressure -> entry.put("pressure", pressure));
    }
    return entry;
  }

  public static Map<String, Object> contact(Grid grid, Contact contact) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("side", contact.side().label());
    entry.put("angle", contact.angle());
    entry.put("position", coordinates(grid, contact.position()));
    if (!grid.isPlanar()) {
      entry.put("radius", contact.radius());
    }
    return entry;
  }

  /** As many numbers as the grid has axes. */
  public static List<Double> coordinates(Grid grid, Vector3 point) {
    return List.of(point.x(), point.y(), point.z()).subList(0, grid.dimensions());
  }
}
