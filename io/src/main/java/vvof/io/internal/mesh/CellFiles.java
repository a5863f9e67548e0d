package vvof.io.internal.mesh;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Box;
import vvof.geometry.Cell;
import vvof.geometry.Plane;
import vvof.geometry.Vector3;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.text.Numbers;

/** Cells from OFF files, and to files for viewers. */
public final class CellFiles {
  /** A polygon this near to the plane, relative to its coordinates, is part of the interface. */
  private static final double ON_PLANE = 1e-13;

  private CellFiles() {}

  /** A polygon if every face lies in z = 0, and otherwise a polyhedron. */
  public static Cell toCell(OffFile off, String source) {
    double[] xyz = off.coordinates();
    List<Vector3> vertices = new ArrayList<>();
    for (int n = 0; n < xyz.length; n += 3) {
      vertices.add(new Vector3(xyz[n], xyz[n + 1], xyz[n + 2]));
    }
    List<List<Vector3>> loops =
        Arrays.stream(off.faces())
            .map(f -> Arrays.stream(f).mapToObj(vertices::get).toList())
            .toList();
    boolean planar = loops.stream().flatMap(List::stream).allMatch(vertex -> vertex.z() == 0);
    if (!planar && loops.size() == 1) {
      throw new InputException(source + ": the mesh is open: one face is a cell only if z = 0");
    }
    try {
      return planar ? Cell.polygon(loops) : Cell.polyhedron(vertices, off.faces());
    } catch (IllegalArgumentException e) {
      throw new InputException(source + ": " + e.getMessage(), e);
    }
  }

  /**
   * Writes a cell in the format that the file's extension names.
   *
   * @param cutBy the plane whose faces are marked as the interface, if there is one
   */
  public static void write(Path file, Cell cell, @Nullable Plane cutBy) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    String text =
        switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
          case ".vtk" -> vtk(cell, cutBy);
          case ".off" -> off(cell);
          case ".dat" -> columns(cell);
          default -> throw new InputException(file + ": the name must end in .vtk, .off or .dat");
        };
    WholeFile.writeText(file, text);
  }

  private static String off(Cell cell) {
    StringBuilder text = new StringBuilder("OFF\n");
    text.append(cell.vertices().size()).append(' ').append(cell.faces().size()).append(" 0\n");
    cell.vertices().forEach(vertex -> text.append(line(vertex, 3)));
    for (List<Integer> face : cell.faces()) {
      text.append(face.size()).append(' ');
      text.append(face.stream().map(String::valueOf).collect(Collectors.joining(" "))).append('\n');
    }
    return text.toString();
  }

  /** Each face as a closed line, with blank lines between, as gnuplot takes them. */
  private static String columns(Cell cell) {
    List<Vector3> vertices = cell.vertices();
    StringBuilder text = new StringBuilder();
    for (List<Integer> face : cell.faces()) {
      face.forEach(vertex -> text.append(line(vertices.get(vertex), cell.dimension())));
      text.append(line(vertices.get(face.get(0)), cell.dimension())).append("\n\n");
    }
    return text.toString();
  }

  private static String vtk(Cell cell, @Nullable Plane cutBy) {
    List<List<Vector3>> polygons = cell.convexPolygons();
    StringBuilder points = new StringBuilder();
    StringBuilder corners = new StringBuilder();
    StringBuilder marks = new StringBuilder();
    double tolerance = cell.isEmpty() ? 0 : ON_PLANE * reach(cell.bounds());
    int count = 0;
    for (List<Vector3> polygon : polygons) {
      corners.append(polygon.size());
      boolean onPlane = true;
      for (Vector3 vertex : polygon) {
        points.append(line(vertex, 3));
        corners.append(' ').append(count++);
        onPlane &= cutBy != null && Math.abs(cutBy.signedDistanceTo(vertex)) <= tolerance;
      }
      corners.append('\n');
      marks.append(onPlane ? "1\n" : "0\n");
    }
    return "# vtk DataFile Version 3.0\nvvof cell\nASCII\nDATASET POLYDATA\n"
        + ("POINTS " + count + " double\n" + points)
        + ("POLYGONS " + polygons.size() + " " + (polygons.size() + count) + "\n" + corners)
        + ("CELL_DATA " + polygons.size() + "\nSCALARS interface int\nLOOKUP_TABLE default\n")
        + marks;
  }

  private static double reach(Box box) {
    return new Vector3(box.minX(), box.minY(), box.minZ()).length()
        + new Vector3(box.maxX(), box.maxY(), box.maxZ()).length();
  }

  private static String line(Vector3 point, int dimension) {
    String xy = Numbers.exact(point.x()) + " " + Numbers.exact(point.y());
    return (dimension == 2 ? xy : xy + " " + Numbers.exact(point.z())) + "\n";
  }
}
