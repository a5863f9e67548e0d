package vvof.cli;

/** A small, clean file of each text format. */
final class Samples {
  /** A tetrahedron of volume 1.5 × 2.5 × 4 / 6 = 2.5, as are the next two. */
  static final String OFF =
      """
      OFF
      # pièce
      4 4 0
      0 0 0
      1.5 0 0
      0 2.5 0
      0 0 4
      3 0 2 1
      3 0 1 3
      3 0 3 2
      3 1 2 3
      """;

  static final String OBJ =
      """
      # pièce, from C:\\parts\\
      v 0 0 0
      v 1.5 0 0
      v 0 2.5 0
      v 0 0 4
      f 1 3 2
      f 1/1 2/1 -1/1
      f 1 4 3
      f 2 3 4
      """;

  static final String STL =
      "solid pièce\n"
          + facet("0 0 0", "0 2.5 0", "1.5 0 0")
          + facet("0 0 0", "1.5 0 0", "0 0 4")
          + facet("0 0 0", "0 0 4", "0 2.5 0")
          + facet("1.5 0 0", "0 2.5 0", "0 0 4")
          + "endsolid pièce\n";

  /** A quarter of the unit cube, below y = c = 0.25, and a point 2.25 from the cut. */
  static final String VOFVARDEF =
      """
      Cell, ICELLTYPE:
      11
      Body, ISHAPE:
      11
      Fraction, F:
      0.25 ! pièce
      XNC:
      0
      YNC:
      -1
      ZNC:
      0
      XP:
      0
      YP:
      2.5
      ZP:
      0
      NC:
      2
      TOL:
      10
      """;

  /** In the unit cube, the plane 2.5 x = 1.875 leaves a quarter. */
  static final String CUTS = "nx,ny,nz,fraction,note\n2.5,0,0,0.25,pièce\n";

  static final String PRESSURE = "x,y,pressure\n0,0,0\n1,0,2.5\n0,1,0\n1,1,2.5\n";

  /** A box of area 2.5 × 0.25. */
  static final String CASE =
      """
      # pièce
      [grid]
      size = [4, 4]
      cells = [8, 8]
      [boundary]
      x = "periodic"
      [[shape]]
      type = "box"
      min = [0, 0]
      max = [2.5, 0.25]
      [motion]
      speed = "2.5*sin(pi*x)"
      conserve_volume = true
      [time]
      end = 0
      """;

  private Samples() {}

  private static String facet(String... corners) {
    return "facet normal 0 0 0\nouter loop\nvertex "
        + String.join("\nvertex ", corners)
        + "\nendloop\nendfacet\n";
  }
}
