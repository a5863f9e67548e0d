package vvof.io.internal.mesh;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.DoubleStream;
import vvof.geometry.Box;
import vvof.geometry.Vector3;
import vvof.geometry.internal.mesh.Mesh;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.WholeFile;
import vvof.io.internal.text.Numbers;

/** Writes a mesh as STL or OBJ, by the ending of the file's name. */
public final class MeshOutput {
  private static final String TITLE = "vvof";

  private MeshOutput() {}

  public static void checkName(Path file) {
    if (!endsWith(file, ".stl") && !endsWith(file, ".obj")) {
      throw new InputException(file + ": the name must end in .stl or .obj");
    }
  }

  /**
   * STL is binary, unless the mesh is so far from the origin that 32 bits would blur its vertices,
   * which are at least a hundredth of {@code spacing} apart.
   */
  public static void write(Path file, Mesh mesh, double spacing) {
    checkName(file);
    WholeFile.write(
        file,
        temporary -> {
          if (endsWith(file, ".obj")) {
            writeObj(temporary, mesh);
          } else if (Numbers.fitsFloat(reach(mesh.bounds()), spacing)) {
            writeBinaryStl(temporary, mesh);
          } else {
            writeTextStl(temporary, mesh);
          }
        });
  }

  private static void writeObj(Path file, Mesh mesh) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (int vertex = 0; vertex < mesh.vertexCount(); vertex++) {
        out.write(line("v", mesh.vertex(vertex)));
      }
      for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
        out.write("f");
        for (int corner = 0; corner < 3; corner++) {
          out.write(" " + (mesh.vertexAt(triangle, corner) + 1));
        }
        out.write("\n");
      }
    }
  }

  private static void writeBinaryStl(Path file, Mesh mesh) throws IOException {
    try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
      byte[] start = new byte[MeshFile.STL_HEADER_BYTES];
      ByteBuffer header = ByteBuffer.wrap(start).order(ByteOrder.LITTLE_ENDIAN);
      header.put(TITLE.getBytes(StandardCharsets.US_ASCII));
      header.putInt(MeshFile.STL_HEADER_BYTES - 4, mesh.triangleCount());
      out.write(start);
      byte[] bytes = new byte[MeshFile.STL_TRIANGLE_BYTES];
      for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
        ByteBuffer record = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        for (int n = -1; n < 3; n++) {
          Vector3 vector = n < 0 ? normal(mesh, triangle) : mesh.corner(triangle, n);
          record
              .putFloat((float) vector.x())
              .putFloat((float) vector.y())
              .putFloat((float) vector.z());
        }
        out.write(bytes);
      }
    }
  }

  private static void writeTextStl(Path file, Mesh mesh) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("solid " + TITLE + "\n");
      for (int triangle = 0; triangle < mesh.triangleCount(); triangle++) {
        out.write(line("facet normal", normal(mesh, triangle)) + "outer loop\n");
        for (int corner = 0; corner < 3; corner++) {
          out.write(line("vertex", mesh.corner(triangle, corner)));
        }
        out.write("endloop\nendfacet\n");
      }
      out.write("endsolid " + TITLE + "\n");
    }
  }

  private static Vector3 normal(Mesh mesh, int triangle) {
    Vector3 normal = mesh.doubledArea(triangle).normalized();
    return normal.isFinite() ? normal : new Vector3(0, 0, 0);
  }

  private static String line(String keyword, Vector3 vector) {
    return keyword
        + " "
        + Numbers.exact(vector.x())
        + " "
        + Numbers.exact(vector.y())
        + " "
        + Numbers.exact(vector.z())
        + "\n";
  }

  private static double reach(Box box) {
    return DoubleStream.of(box.minX(), box.minY(), box.minZ(), box.maxX(), box.maxY(), box.maxZ())
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  private static boolean endsWith(Path file, String ending) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(ending);
  }
}
