package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.io.internal.field.SnapshotFile;

/** What a user gets from a run among solids that come from files. */
class SolidsRunTest {
  private static final String DROP =
      """
      grid = { origin = [-2, -2, -0.75], size = [4, 4, 2.25], cells = [32, 32, 18] }
      shape = [{ type = "sphere", center = [0, 0, 0], radius = 0.7 }]
      capillary = { surface_tension = 1, volume = 1.5 }
      """;

  /** A tetrahedron whose top, at z = 0.03, spans the box. */
  private static final String BLOCK =
      """
      OFF
      4 4 0
      -9 -9 0.03
      20 -9 0.03
      -9 20 0.03
      0 0 -30
      3 0 1 2
      3 1 0 3
      3 2 1 3
      3 0 2 3
      """;

  /** The pressure of a cap of 60° with that volume. */
  private static final double PRESSURE = 2 / Math.cbrt(1.5 / (Math.PI * 5 / 24));

  @TempDir Path folder;

  private JsonObject run(String solid, String name) throws IOException {
    Path file = Files.writeString(folder.resolve(name + ".toml"), DROP + "solid = [" + solid + "]");
    Invocation run = Invocation.of("run", file, "--threads=1", "-o", folder.resolve(name));
    assertThat(run.exitCode()).as(run.err()).isZero();
    assertThat(run.err()).contains("on floor: wetted area");
    return JsonParser.parseString(Files.readString(folder.resolve(name + "/summary.json")))
        .getAsJsonObject();
  }

  @Test
  void aMeshIsASolidInEveryResult() throws IOException {
    Files.writeString(folder.resolve("block.off"), BLOCK);
    JsonObject summary =
        run("{name='floor', type='off', file='block.off', contact_angle=60}", "mesh");
    Path out = folder.resolve("mesh");

    assertThat(summary.get("pressure").getAsDouble()).isCloseTo(PRESSURE, withinPercentage(0.1));
    double wetted = 3 * Math.PI / (PRESSURE * PRESSURE);
    assertThat(
            summary
                .getAsJsonArray("solids")
                .get(0)
                .getAsJsonObject()
                .get("wetted_area")
                .getAsDouble())
        .isCloseTo(wetted, withinPercentage(0.5));
    assertThat(SnapshotFile.readSolid(out.resolve("fields/0001.h5")).orElseThrow().volume())
        .isCloseTo(16 * 0.78, withinPercentage(1e-6));
    assertThat(out.resolve("fields.xdmf")).content().contains("0001.h5:/solid");
    assertThat(out.resolve("history.csv")).content().contains("solid_floor_force_z");
    assertThat(out.resolve("report.html")).content().contains("Wetted solids", "SOLIDS = [{");
    assertThat(volume(out.resolve("solids.stl"))).isCloseTo(16 * 0.78, withinPercentage(1));

    Path drop = folder.resolve("drop.stl");
    assertThat(Invocation.of("export", out, "-o", drop).exitCode()).isZero();
    assertThat(volume(drop)).isCloseTo(1.5, withinPercentage(4));
  }

  /** Measuring refuses a mesh that is not closed. */
  private static double volume(Path mesh) {
    return Invocation.of("measure", mesh, "-n=16", "--json").json().get("volume").getAsDouble();
  }

  @Test
  void aScansStaircaseDoesNotPinTheLine() throws IOException {
    byte[] voxels = new byte[32 * 32 * 18];
    for (int n = 0; n < voxels.length; n++) {
      voxels[n] =
          (byte)
              (n / 1024 + 0.5 < 6 + 0.21 * (n % 32 - 15.5) + 0.13 * (n / 32 % 32 - 15.5) ? 1 : 0);
    }
    Files.write(folder.resolve("slope.raw"), voxels);
    JsonObject summary =
        run(
            "{name='floor', type='raw', file='slope.raw', dimensions=[32, 32, 18], contact_angle=60}",
            "scan");

    assertThat(summary.get("pressure").getAsDouble()).isCloseTo(PRESSURE, withinPercentage(2));
  }
}
