package vvof.geometry;

import static vvof.geometry.PolyhedronBuilder.outline;
import static vvof.geometry.PolyhedronBuilder.rectangle;

import java.util.ArrayList;
import java.util.List;

/**
 * The test cells of Table 5.1 in López and Hernández, "VOFTools user manual", version 5. Each is
 * the same cell where the manual fixes it, and otherwise one of the same kind.
 */
public enum StandardCell {
  SQUARE(1, true),
  REGULAR_HEXAGON(2, false),
  TRIANGLE(3, false),
  QUADRANGLE(4, false),
  PENTAGON(5, false),
  HEXAGON(6, false),
  CUBE(11, true),
  HEXAHEDRON(12, false),
  TETRAHEDRON(13, false),
  DODECAHEDRON(14, false),
  ICOSAHEDRON(15, false),
  COMPLEX_POLYHEDRON(16, false),
  NON_CONVEX_QUADRANGLE(101, false),
  NON_CONVEX_PENTAGON(102, false),
  NON_CONVEX_HEXAGON(103, false),
  STELLATED_HEXAGON(104, false),
  HOLLOW_SQUARE(105, true),
  MULTI_SQUARE(106, true),
  PENTAGONAL_PYRAMID(111, true),
  DENTED_CUBE(112, false),
  STELLATED_CUBE(113, true),
  NON_CONVEX_HEXAHEDRON(114, false),
  STELLATED_DODECAHEDRON(115, false),
  STELLATED_ICOSAHEDRON(116, false),
  HOLLOW_CUBE(117, true),
  DRILLED_CUBE(118, false),
  ZIGZAG_PRISM(119, false),
  LETTERS(120, false);

  private final int index;
  private final boolean fixedByManual;

  StandardCell(int index, boolean fixedByManual) {
    this.index = index;
    this.fixedByManual = fixedByManual;
  }

  /** The manual's {@code icelltype}. */
  public int index() {
    return index;
  }

  /** Whether this is the manual's own cell, and not only one of its kind. */
  public boolean isFixedByManual() {
    return fixedByManual;
  }

  /** Builds the cell. */
  public Cell cell() {
    List<Vector3> square = rectangle(0, 0, 1, 1);
    List<Vector3> hole = outline(0.25, 0.25, 0.25, 0.75, 0.75, 0.75, 0.75, 0.25);
    return switch (this) {
      case SQUARE -> Cell.polygon(List.of(square));
      case REGULAR_HEXAGON -> star(6, 0.5);
      case TRIANGLE -> polygon(0, 0, 1, 0.25, 0.375, 1);
      case QUADRANGLE -> polygon(0, 0, 1, 0.125, 0.75, 1, 0.125, 0.75);
      case PENTAGON -> polygon(0, 0.25, 0.625, 0, 1, 0.375, 0.75, 1, 0.125, 0.875);
      case HEXAGON -> polygon(0, 0.25, 0.375, 0, 0.875, 0.125, 1, 0.625, 0.625, 1, 0.125, 0.75);
      case NON_CONVEX_QUADRANGLE -> polygon(0, 0, 1, 0.125, 0.375, 0.375, 0.25, 1);
      case NON_CONVEX_PENTAGON -> polygon(0, 0, 1, 0.125, 0.875, 1, 0.5, 0.375, 0.125, 0.875);
      case NON_CONVEX_HEXAGON -> polygon(0, 0, 0.5, 0.25, 1, 0, 0.875, 1, 0.5, 0.625, 0.125, 0.875);
      case STELLATED_HEXAGON -> star(12, 0.25);
      case HOLLOW_SQUARE -> nested(List.of(square, hole));
      case MULTI_SQUARE -> nested(List.of(square, hole, rectangle(0.4, 0.4, 0.6, 0.6)));
      case CUBE -> StandardSolids.cube();
      case HEXAHEDRON -> StandardSolids.hexahedron();
      case TETRAHEDRON -> pyramid(outline(0, 0, 1, 0.25, 0.25, 1), new Vector3(0.5, 0.375, 1));
      case DODECAHEDRON -> StandardSolids.dodecahedron();
      case ICOSAHEDRON -> StandardSolids.icosahedron();
      case COMPLEX_POLYHEDRON -> StandardSolids.roundedBy(18);
      case PENTAGONAL_PYRAMID ->
          pyramid(
              outline(0.04, 0.77, 0, 0, 0.49, 0.22, 1, 0.13, 0.16, 1), new Vector3(0.1, 0.5, 1));
      case DENTED_CUBE -> StandardSolids.dentedCube();
      case STELLATED_CUBE -> StandardSolids.stellated(StandardSolids.cube(), 1);
      case NON_CONVEX_HEXAHEDRON ->
          new PolyhedronBuilder()
              .prism(outline(0, 0, 1, 0.125, 0.375, 0.375, 0.25, 1), 0, 1)
              .toCell();
      case STELLATED_DODECAHEDRON -> StandardSolids.stellated(StandardSolids.dodecahedron(), 0.5);
      case STELLATED_ICOSAHEDRON -> StandardSolids.stellated(StandardSolids.icosahedron(), 1);
      case HOLLOW_CUBE ->
          new PolyhedronBuilder().prism(square, 0, 1).prism(hole, 0.25, 0.75).toCell();
      case DRILLED_CUBE -> new PolyhedronBuilder().prism(square, 0, 1).prism(hole, 0, 1).toCell();
      case ZIGZAG_PRISM -> StandardSolids.zigzag();
      case LETTERS -> StandardSolids.letters();
    };
  }

  private static Cell polygon(double... xy) {
    return Cell.polygon(List.of(outline(xy)));
  }

  /** One outline, as in the manual, with bridges along the diagonal, which have no width. */
  private static Cell nested(List<List<Vector3>> loops) {
    List<Vector3> outline = new ArrayList<>();
    for (List<Vector3> loop : loops) {
      outline.addAll(loop);
      outline.add(loop.get(0));
    }
    return Cell.polygon(List.of(outline));
  }

  private static Cell pyramid(List<Vector3> base, Vector3 apex) {
    return new PolyhedronBuilder().pyramid(base, apex).toCell();
  }

  /** Vertices round (1/2, 1/2), at the radii 1/2 and {@code innerRadius} in turn. */
  private static Cell star(int vertices, double innerRadius) {
    List<Vector3> outline = new ArrayList<>();
    for (int k = 0; k < vertices; k++) {
      double radius = k % 2 == 0 ? 0.5 : innerRadius;
      double angle = 2 * Math.PI * k / vertices;
      outline.add(
          new Vector3(0.5 + radius * StrictMath.sin(angle), 0.5 - radius * StrictMath.cos(angle)));
    }
    return Cell.polygon(List.of(outline));
  }
}
