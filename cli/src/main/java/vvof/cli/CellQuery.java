package vvof.cli;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import vvof.cases.internal.formula.Formula;
import vvof.geometry.Cell;
import vvof.geometry.Plane;
import vvof.geometry.Vector3;
import vvof.io.internal.files.InputException;
import vvof.io.internal.mesh.VofVarDef;

/** What is asked about a cell: the options, and a vofvardef file's values where they are silent. */
final class CellQuery {
  private static final int DEFAULT_DIVISIONS = 10;

  /** The bodies of the manual's Table 5.2 by their index, as formulas that are negative inside. */
  private static final Map<Integer, String> SHAPES =
      Map.of(
          1, "(x - 0.5)^2 + (y - 0.5)^2 - 0.325^2",
          2, "((x - 0.5) / 0.5)^2 + ((y - 0.5) / 0.2)^2 - 1",
          11, "(x - 0.5)^2 + (y - 0.5)^2 + (z - 0.5)^2 - 0.325^2",
          12, "(2/3 - sqrt((x - 0.5)^2 + (z - 0.5)^2))^2 + (y - 0.5)^2 - (1/3)^2");

  @Option(
      names = "--normal",
      paramLabel = "X,Y[,Z]",
      description = "The plane's normal, into the material.")
  @Nullable String normal;

  @Option(
      names = "--fraction",
      paramLabel = "F",
      description = "Place the plane to keep this fraction.")
  @Nullable Double fraction;

  @Option(names = "-c", paramLabel = "C", description = "Or give the plane's constant.")
  @Nullable Double constant;

  @Option(
      names = "--point",
      paramLabel = "X,Y[,Z]",
      description = "Find the distance from here to the interface.")
  @Nullable String point;

  @Option(
      names = "--inside",
      paramLabel = "FORMULA",
      description = "Find the fraction of the cell in which this is negative.")
  @Nullable String inside;

  @Option(
      names = "--nc",
      paramLabel = "N",
      description = "Divisions per axis for that fraction. Default: 10.")
  @Nullable Integer divisions;

  @Option(
      names = "--tol",
      paramLabel = "TOL",
      description =
          "Call the cell full or empty if the formula, at every vertex, is beyond TOL times the"
              + " cell's size on the same side. Default: never.")
  @Nullable Double tolerance;

  boolean isEmpty() {
    return normal == null
        && fraction == null
        && constant == null
        && point == null
        && inside == null
        && divisions == null
        && tolerance == null;
  }

  Optional<Plane> plane(CellSource source) {
    VofVarDef file = source.settings();
    if (fraction != null && constant != null) {
      throw new InputException("give --fraction or -c, not both");
    }
    Vector3 direction =
        normal != null ? vector(normal, "--normal", source) : file != null ? file.normal() : null;
    if (direction == null) {
      if (fraction != null || constant != null || point != null) {
        throw new InputException("--fraction, -c and --point need a plane; give its --normal");
      }
      return Optional.empty();
    }
    direction = inPlaneOf(source.cell(), direction);
    if (constant != null) {
      return Optional.of(new Plane(direction, constant));
    }
    if (fraction != null) {
      return Optional.of(source.cell().placePlane(direction, fraction));
    }
    if (file == null) {
      throw new InputException("--normal needs --fraction or -c");
    }
    return Optional.of(source.cell().placePlane(direction, file.fraction()));
  }

  Optional<Vector3> point(CellSource source) {
    return point != null
        ? Optional.of(vector(point, "--point", source))
        : Optional.ofNullable(source.settings())
            .map(VofVarDef::point)
            .map(p -> inPlaneOf(source.cell(), p));
  }

  OptionalDouble initialFraction(CellSource source) {
    VofVarDef file = source.settings();
    String formula = inside != null ? inside : file != null ? shape(file, source.cell()) : null;
    if (formula == null) {
      if (divisions != null || tolerance != null) {
        throw new InputException("--nc and --tol need a shape; give it with --inside");
      }
      return OptionalDouble.empty();
    }
    Formula function;
    try {
      function = Formula.parse(formula, "xyz", Map.of());
    } catch (IllegalArgumentException e) {
      throw new InputException("--inside: " + e.getMessage(), e);
    }
    int nc =
        Objects.requireNonNullElse(divisions, file == null ? DEFAULT_DIVISIONS : file.divisions());
    double tol =
        Objects.requireNonNullElse(
            tolerance, file == null ? Double.POSITIVE_INFINITY : file.tolerance());
    return OptionalDouble.of(source.cell().fractionInside(function::value, nc, tol));
  }

  private static String shape(VofVarDef file, Cell cell) {
    String formula = SHAPES.get(file.shape());
    boolean planar = cell.dimension() == 2;
    if (formula == null || planar != (file.shape() < 10)) {
      String choices = planar ? "1 or 2 for a polygon" : "11 or 12 for a polyhedron";
      throw new InputException("ISHAPE must be " + choices + ", but is " + file.shape());
    }
    return formula;
  }

  /** As in VOFTools, z is ignored for a polygon. */
  private static Vector3 inPlaneOf(Cell cell, Vector3 vector) {
    return cell.dimension() == 2 ? new Vector3(vector.x(), vector.y()) : vector;
  }

  private static Vector3 vector(String text, String option, CellSource source) {
    String[] parts = text.split(",", -1);
    int dimension = source.cell().dimension();
    String message =
        option + " needs " + dimension + " numbers with commas between, not '" + text + "'";
    if (parts.length < dimension || parts.length > 3) {
      throw new InputException(message);
    }
    try {
      double z = parts.length == 3 ? Double.parseDouble(parts[2]) : 0;
      return new Vector3(Double.parseDouble(parts[0]), Double.parseDouble(parts[1]), z);
    } catch (NumberFormatException e) {
      throw new InputException(message, e);
    }
  }
}
