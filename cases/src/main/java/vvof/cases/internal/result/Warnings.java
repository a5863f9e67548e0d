package vvof.cases.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import vvof.cases.internal.model.Case;
import vvof.solver.Grid;
import vvof.solver.Piece;
import vvof.solver.Simulation;
import vvof.solver.Warning;

/** The doubts about a start, and how every doubt is written. */
public final class Warnings {
  private static final int FEWEST_CELLS_ACROSS = 5;

  private Warnings() {}

  /** The doubts about a case's files and about the body that they gave, before it has moved. */
  public static List<Warning> ofStart(Case source, Simulation start) {
    List<Warning> warnings = new ArrayList<>(source.shapeWarnings());
    tooSmall(start.field().grid(), start.pieces()).ifPresent(warnings::add);
    return warnings;
  }

  /** The value of the key {@code warnings} in JSON. */
  public static List<Map<String, String>> entries(List<Warning> warnings) {
    return warnings.stream()
        .<Map<String, String>>map(
            warning -> new TreeMap<>(Map.of("kind", warning.kind(), "message", warning.message())))
        .toList();
  }

  /** Whether some piece is too thin for its curvature to mean anything. */
  private static Optional<Warning> tooSmall(Grid grid, List<Piece> pieces) {
    int dimensions = grid.isAxisymmetric() ? 3 : grid.dimensions();
    // 2 d V / A is the diameter of a ball, and d times the thickness of a sheet.
    long small =
        pieces.stream()
            .mapToDouble(piece -> 2 * dimensions * piece.volume() / piece.area() / grid.spacing())
            .filter(width -> width < FEWEST_CELLS_ACROSS)
            .count();
    if (small == 0 && !pieces.isEmpty()) {
      return Optional.empty();
    }
    String subject =
        pieces.size() <= 1
            ? "the body is"
            : small + " of " + pieces.size() + " pieces " + (small == 1 ? "is" : "are");
    return Optional.of(
        new Warning(
            "small",
            "%s less than %s cells across, which is too small for this grid; use more cells, as with -n"
                .formatted(subject, FEWEST_CELLS_ACROSS)));
  }
}
