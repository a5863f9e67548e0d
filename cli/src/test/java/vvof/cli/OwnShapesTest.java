package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnShapesTest {
  private static final String TETRAHEDRON =
      "OFF\n4 4 0\n0 0 0\n1 0 0\n0 2 0\n0 0 3\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";

  @TempDir Path folder;

  private interface Voxels {
    boolean isInside(int x, int y, int z);
  }

  @Test
  void aBlackAndWhiteBallBecomesTheSphereOfItsVolume() throws IOException {
    Path out = folder.resolve("out");
    JsonObject run =
        succeed(
                "run",
                stack(56, 56, (x, y, z) -> inBall(x - 27.7, y - 27.4, z - 27.5, 22)),
                "-o",
                out,
                "--json")
            .json();
    double volume = run.get("initial_volume").getAsDouble();
    double radius = Math.cbrt(0.75 * volume / Math.PI);
    JsonObject measured = succeed("measure", out.resolve("fields/0001.h5"), "--json").json();
    assertThat(measured.get("volume").getAsDouble()).isCloseTo(volume, withinPercentage(1e-7));
    assertThat(measured.get("area").getAsDouble())
        .isCloseTo(4 * Math.PI * radius * radius, withinPercentage(1));
    assertThat(measured.get("mean_curvature").getAsDouble())
        .isCloseTo(2 / radius, withinPercentage(1));
  }

  @Test
  void eachGrainKeepsItsVolume() throws IOException {
    Path scan =
        stack(
            44,
            28,
            (x, y, z) -> inBall(x - 13, y - 14, z - 14, 10) || inBall(x - 34, y - 14, z - 14, 5));
    succeed("run", scan, "--end-time", 5, "-o", folder.resolve("out"));
    double[] before = pieceVolumes(scan);
    assertThat(before).hasSize(2);
    assertThat(pieceVolumes(folder.resolve("out/fields/0001.h5")))
        .containsExactly(before, within(1e-9 * before[1]));
  }

  @Test
  void aCaseFilePlacesAMeshThatLiesBesideIt() throws IOException {
    Files.writeString(folder.resolve("part.off"), TETRAHEDRON);
    Path file =
        Files.writeString(
            folder.resolve("case.toml"),
            "[grid]\nsize=[3,3,3]\ncells=[20,20,20]\n[[shape]]\ntype='stl'\nfile='part.off'\n[time]\nend=0");
    assertThat(volume(file)).isCloseTo(1, within(1e-12));
    assertThat(volume(file, "--set=shape.fit=true")).isCloseTo(0.8 * 0.8 * 0.8, within(1e-12));
    assertThat(volume(file, "--set=shape.scale=[2,1,0.25]")).isCloseTo(0.5, within(1e-12));
    assertThat(volume(file, "--set=shape.move=[-0.5,0,0]")).isCloseTo(0.125, within(1e-12));
  }

  @Test
  void anImageKeepsItsVolumeOnAnyGrid() throws IOException {
    Path scan = stack(13, 9, (x, y, z) -> x > 2 && y < 4 && z > 5);
    assertThat(volume(scan)).isEqualTo(10 * 4 * 3);
    assertThat(volume(scan, "-n=7")).isCloseTo(120, within(1e-10));
    assertThat(volume(scan, "--set=shape.scale=[1,1,2.5]")).isCloseTo(300, within(1e-10));
    assertThat(volume(scan, "--set=shape.invert=true")).isEqualTo(13 * 9 * 9 - 120);
    Invocation white = Invocation.of("measure", stack(8, 8, (x, y, z) -> true));
    assertThat(white.exitCode()).isEqualTo(2);
    assertThat(white.err()).contains("no interface");
  }

  @Test
  void aSnapshotIsMeasuredOnItsOwnGrid() {
    Path out = folder.resolve("out");
    JsonObject run = succeed("run", "sessile-drop", "--end-time", 0, "-o", out, "--json").json();
    JsonObject measured = succeed("measure", out.resolve("fields/0000.h5"), "--json").json();
    for (String key : List.of("volume", "area", "mean_curvature", "components")) {
      assertThat(measured.get(key).getAsDouble())
          .isCloseTo(run.get(key).getAsDouble(), withinPercentage(1e-10));
    }
  }

  @Test
  void aMovedFolderGivesItsReportWithoutTheMesh() throws IOException {
    Path mesh = Files.writeString(folder.resolve("<b>&'.off"), TETRAHEDRON);
    succeed("run", mesh, "-n", 20, "-o", folder.resolve("out"));
    succeed("run", folder.resolve("out/case.toml"), "-o", folder.resolve("again"));
    assertThat(folder.resolve("again/history.csv"))
        .hasSameBinaryContentAs(folder.resolve("out/history.csv"));
    Files.delete(mesh);
    Path moved = Files.move(folder.resolve("out"), folder.resolve("moved"));
    List<Path> files =
        Stream.of("report.html", "surface.pvd", "picture.png").map(moved::resolve).toList();
    for (Path file : files) {
      Files.move(file, folder.resolve(file.getFileName()));
    }
    succeed("report", moved);
    files.forEach(
        file -> assertThat(file).hasSameBinaryContentAs(folder.resolve(file.getFileName())));
    assertThat(Files.readString(files.get(0)))
        .contains("&lt;b&gt;&amp;&#39;")
        .doesNotContain("<b>");
  }

  @Test
  void anExportLoadsAgainAndReplacesNothingUnasked() {
    Path out = folder.resolve("out");
    Path mesh = folder.resolve("ball.stl");
    succeed("run", "sphere", "-n", 64, "--end-time", 0, "-o", out);
    succeed("export", out, "-o", mesh);
    assertThat(volume(mesh, "-n=24")).isCloseTo(Math.PI / 48, withinPercentage(0.5));
    assertThat(Invocation.of("export", out, "-o", mesh).exitCode()).isEqualTo(2);
  }

  @Test
  void anExportNeverReplacesItsOwnInput() throws IOException {
    Path original = Path.of("../examples/bracket.stl");
    Path mesh = Files.copy(original, folder.resolve("part.stl"));
    Path part =
        Files.writeString(
            folder.resolve("part.toml"),
"""
grid = { size = [1, 1, 1], cells = [8, 8, 8] }
shape = [{ type = "stl", file = "part.stl", fit = true }]
time = { end = 0 }
""");
    for (Path source : List.of(mesh, part)) {
      Invocation refused =
          Invocation.of("export", source, "-o", folder.resolve("./part.stl"), "--overwrite");
      assertThat(refused.exitCode()).isEqualTo(2);
      assertThat(refused.err()).contains("is the input");
    }
    assertThat(mesh).hasSameBinaryContentAs(original);
  }

  private static Invocation succeed(Object... arguments) {
    Invocation invocation = Invocation.of(arguments);
    assertThat(invocation.exitCode()).as(invocation.err()).isZero();
    return invocation;
  }

  private static double volume(Object... arguments) {
    return succeed(Stream.concat(Stream.of("measure", "--json"), Stream.of(arguments)).toArray())
        .json()
        .get("volume")
        .getAsDouble();
  }

  private static double[] pieceVolumes(Path file) {
    return succeed("measure", file, "--json").json().getAsJsonArray("pieces").asList().stream()
        .mapToDouble(piece -> piece.getAsJsonObject().get("volume").getAsDouble())
        .toArray();
  }

  private static boolean inBall(double x, double y, double z, double radius) {
    return x * x + y * y + z * z < radius * radius;
  }

  private Path stack(int width, int side, Voxels voxels) throws IOException {
    Path file = Files.createTempFile(folder, "scan", ".tif");
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(file.toFile())) {
      writer.setOutput(out);
      writer.prepareWriteSequence(null);
      for (int z = 0; z < side; z++) {
        BufferedImage page = new BufferedImage(width, side, BufferedImage.TYPE_BYTE_GRAY);
        for (int n = 0; n < width * side; n++) {
          page.getRaster()
              .setSample(
                  n % width, n / width, 0, voxels.isInside(n % width, n / width, z) ? 255 : 0);
        }
        writer.writeToSequence(new IIOImage(page, null, null), null);
      }
      writer.endWriteSequence();
    }
    return file;
  }
}
