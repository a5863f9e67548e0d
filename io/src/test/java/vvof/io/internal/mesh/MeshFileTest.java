package vvof.io.internal.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.geometry.internal.mesh.Mesh;

class MeshFileTest {
  private static final Mesh TETRAHEDRON =
      new Mesh(
          new double[] {0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 3},
          new int[] {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3});

  @TempDir Path folder;

  @Test
  void binaryStlMayStartWithSolid() throws IOException {
    byte[] bytes = binary();
    System.arraycopy("solid part".getBytes(StandardCharsets.US_ASCII), 0, bytes, 0, 10);
    assertThat(volume(bytes)).isCloseTo(1, within(1e-15));
  }

  @Test
  void aWrongCountIsRefusedWithoutAllocating() throws IOException {
    byte[] bytes = binary();
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(80, -1);
    assertThatThrownBy(() -> volume(bytes))
        .hasMessageContaining("claims 4294967295 triangles, but has room for 4");
  }

  @Test
  void aFarMeshIsWrittenAsTextInFullPrecision() throws IOException {
    Path file = folder.resolve("far.stl");
    MeshOutput.write(
        file,
        TETRAHEDRON.mapped(new double[3], new double[] {1, 1, 1}, new double[] {1e9, 0, 0}),
        1);
    String text = Files.readString(file).replace("solid vvof", "solid vertex 7");
    assertThat(volume(text.toUpperCase(Locale.ROOT).getBytes(StandardCharsets.UTF_8)))
        .isCloseTo(1, within(1e-15));
  }

  @Test
  void objAndOffMayHavePolygons() throws IOException {
    String obj =
        "# pyramid\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0 1\nvn 0 0 1\nv 0 0 3\nf 4//1 3//1 \\\n2//1 1//1\nf 1/1 2/1 -1/1\nf 2 3 5\nf 3 4 5\nf 4 1 5\n";
    String off =
        "OFF\n5 5 0\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n0 0 3\n4 3 2 1 0\n3 0 1 4\n3 1 2 4\n3 2 3 4\n3 3 0 4\n";
    assertThat(volume(obj.getBytes(StandardCharsets.UTF_8))).isCloseTo(1, within(1e-15));
    assertThat(volume(off.getBytes(StandardCharsets.UTF_8))).isCloseTo(1, within(1e-15));
    assertThatThrownBy(() -> volume((obj + "f 1 2 9").getBytes(StandardCharsets.UTF_8)))
        .hasMessageContaining("vertex 9, but there are only 5");
  }

  @Test
  void aNonConvexFaceIsCoveredOnce() {
    String comb = "v 0 0 0\nv 3 0 0\nv 3 2 0\nv 2 2 0\nv 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\n";
    Mesh mesh = MeshText.parse(comb + "f 1 2 3 4 5 6 7 8", "comb");
    assertThat(IntStream.range(0, mesh.triangleCount()).mapToDouble(t -> mesh.doubledArea(t).z()))
        .hasSize(6)
        .allMatch(area -> area >= 0)
        .satisfies(areas -> assertThat(areas.stream().mapToDouble(a -> a).sum()).isEqualTo(10));
  }

  private byte[] binary() throws IOException {
    MeshOutput.write(folder.resolve("a.stl"), TETRAHEDRON, 1);
    return Files.readAllBytes(folder.resolve("a.stl"));
  }

  private double volume(byte[] bytes) throws IOException {
    return MeshFile.read(Files.write(folder.resolve("mesh"), bytes)).closed().volume();
  }
}
