package vvof.io.internal.vtk;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import vvof.geometry.Vector3;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.folder.RunFolder;
import vvof.io.internal.text.Numbers;
import vvof.solver.Grid;
import vvof.solver.Surface;

/** A surface as VTK's XML polygon data. */
final class Vtp {
  private static final String HEAD =
      """
      <?xml version="1.0"?>
      <VTKFile type="PolyData" version="1.0" byte_order="LittleEndian" header_type="UInt64" \
      compressor="vtkZLibDataCompressor">
      <PolyData>
      <FieldData>
      <DataArray type="Float64" Name="TimeValue" NumberOfTuples="1" format="ascii">%s</DataArray>
      <DataArray type="Int32" Name="format_version" NumberOfTuples="1" format="ascii">%s</DataArray>
      </FieldData>
      <Piece NumberOfPoints="%s" NumberOfVerts="0" NumberOfLines="%s" NumberOfStrips="0" \
      NumberOfPolys="%s">
      """;

  private final Surface surface;
  private final Grid grid;
  private final OutputStream out;

  private Vtp(Surface surface, Grid grid, OutputStream out) {
    this.surface = surface;
    this.grid = grid;
    this.out = out;
  }

  /**
   * Writes polygons, or lines in 2D, each with its {@code curvature}, {@code normal}, {@code speed}
   * and {@code slope}: the angle from the unit vector {@code vertical}, positive where it faces up.
   */
  static void write(Path file, Surface surface, Grid grid, Vector3 vertical, double time) {
    WholeFile.write(
        file,
        temporary -> {
          try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(temporary))) {
            new Vtp(surface, grid, out).write(vertical, time);
          }
        });
  }

  private void write(Vector3 vertical, double time) throws IOException {
    int size = surface.size();
    int points = IntStream.range(0, size).map(surface::vertexCount).sum();
    boolean twoD = grid.dimensions() == 2;
    markup(
        HEAD.formatted(
            Numbers.exact(time),
            RunFolder.FORMAT_VERSION,
            points,
            twoD ? size : 0,
            twoD ? 0 : size));
    markup("<CellData Scalars=\"curvature\" Normals=\"normal\">\n");
    scalars("curvature", surface::curvature);
    scalars("speed", surface::speed);
    scalars(
        "slope",
        p -> Math.toDegrees(Math.asin(Math.max(-1, Math.min(1, surface.normal(p).dot(vertical))))));
    VtkArray normals = new VtkArray("normal", VtkArray.Type.FLOAT32, 3);
    for (int p = 0; p < size; p++) {
      normals.add(surface.normal(p));
    }
    normals.writeTo(out);
    if (surface.velocities().isPresent()) {
      VtkArray velocities = new VtkArray("velocity", VtkArray.Type.FLOAT32, 3);
      surface.velocities().get().forEach(velocities::add);
      velocities.writeTo(out);
    }
    markup("</CellData>\n<Points>\n");
    writePoints();
    markup(twoD ? "</Points>\n<Lines>\n" : "</Points>\n<Polys>\n");
    writeCells(points);
    markup((twoD ? "</Lines>" : "</Polys>") + "\n</Piece>\n</PolyData>\n</VTKFile>\n");
  }

  private void markup(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.US_ASCII));
  }

  private void scalars(String name, IntToDoubleFunction value) throws IOException {
    VtkArray array = new VtkArray(name, VtkArray.Type.FLOAT32, 1);
    for (int p = 0; p < surface.size(); p++) {
      array.add(value.applyAsDouble(p));
    }
    array.writeTo(out);
  }

  /** Single precision halves the file, and is used where it is good enough. */
  private void writePoints() throws IOException {
    boolean single =
        IntStream.range(0, 3)
            .mapToDouble(n -> Math.abs(grid.origin(n)) + grid.cells(n) * grid.spacing())
            .allMatch(reach -> Numbers.fitsFloat(reach, grid.spacing()));
    VtkArray points =
        new VtkArray("points", single ? VtkArray.Type.FLOAT32 : VtkArray.Type.FLOAT64, 3);
    for (int p = 0; p < surface.size(); p++) {
      for (int v = 0; v < surface.vertexCount(p); v++) {
        points.add(surface.vertex(p, v));
      }
    }
    points.writeTo(out);
  }

  private void writeCells(int points) throws IOException {
    VtkArray connectivity = new VtkArray("connectivity", VtkArray.Type.INT32, 1);
    for (int point = 0; point < points; point++) {
      connectivity.add(point);
    }
    connectivity.writeTo(out);
    VtkArray offsets = new VtkArray("offsets", VtkArray.Type.INT32, 1);
    int end = 0;
    for (int p = 0; p < surface.size(); p++) {
      end += surface.vertexCount(p);
      offsets.add(end);
    }
    offsets.writeTo(out);
  }
}
