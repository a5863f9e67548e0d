package vvof.cases.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import vvof.geometry.Vector3;
import vvof.solver.Grid;
import vvof.solver.Piece;
import vvof.solver.PieceMeasures;
import vvof.solver.Survey;
import vvof.solver.Warning;

/**
 * The measures of one label of a label image, taken as if the others were not there.
 *
 * @param eulerNumber the sum over its pieces
 * @param resolved whether none of its parts is too small or too thin for the grid
 */
public record LabelMeasures(
    double label,
    Piece size,
    int components,
    Vector3 centroid,
    double sphericity,
    int eulerNumber,
    boolean resolved) {

  public static LabelMeasures of(double label, Grid grid, Survey survey) {
    Piece size = survey.whole();
    List<PieceMeasures> pieces = survey.pieces();
    Vector3 centroid =
        pieces.stream()
            .map(piece -> piece.centroid().times(piece.size().volume()))
            .reduce(new Vector3(0, 0, 0), Vector3::plus)
            .times(1 / pieces.stream().mapToDouble(piece -> piece.size().volume()).sum());
    return new LabelMeasures(
        label,
        size,
        pieces.size(),
        centroid,
        Columns.ballArea(grid, size.volume()) / size.area(),
        pieces.stream().mapToInt(PieceMeasures::eulerNumber).sum(),
        survey.warnings().stream().map(Warning::kind).noneMatch(Set.of("small", "thin")::contains));
  }

  /** One warning for all labels that are not resolved. */
  public static Optional<Warning> doubt(List<LabelMeasures> labels) {
    long count = labels.stream().filter(label -> !label.resolved).count();
    return count == 0
        ? Optional.empty()
        : Optional.of(
            new Warning(
                "small",
                "in %s of %s labels, some parts are less than 5 cells across, which is too small for this grid"
                    .formatted(count, labels.size())));
  }

  public Map<String, Object> entry(Grid grid) {
    Map<String, Object> entry = new LinkedHashMap<>();
    entry.put("label", label == Math.rint(label) ? (Object) (long) label : label);
    entry.put("components", components);
    entry.putAll(Entries.size(size));
    entry.put("centroid", Entries.coordinates(grid, centroid));
    entry.put("sphericity", sphericity);
    entry.put("euler_number", eulerNumber);
    return entry;
  }
}
