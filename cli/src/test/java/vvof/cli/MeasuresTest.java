package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.cases.CaseFile;
import vvof.cases.internal.source.NamedCases;
import vvof.geometry.Vector3;

class MeasuresTest {
  @TempDir Path folder;

  private static JsonObject json(Object... arguments) {
    Invocation call =
        Invocation.of(
            Stream.concat(Stream.of(arguments), Stream.of("--json", "--threads=1")).toArray());
    assertThat(call.exitCode()).as(call.err()).isZero();
    call.json()
        .getAsJsonArray("warnings")
        .forEach(
            warning ->
                assertThat(call.err())
                    .contains(warning.getAsJsonObject().get("message").getAsString()));
    return call.json();
  }

  private static List<JsonElement> each(JsonObject result, String list, String key) {
    return result.getAsJsonArray(list).asList().stream()
        .map(entry -> entry.getAsJsonObject().get(key))
        .toList();
  }

  private static double[] numbers(JsonObject result, String list, String key) {
    return each(result, list, key).stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }

  private static List<String> kinds(JsonObject result) {
    return each(result, "warnings", "kind").stream().map(JsonElement::getAsString).toList();
  }

  /** The grey is a function of x and y, with y upwards. */
  private Path picture(int width, int height, IntBinaryOperator grey) throws IOException {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
    for (int n = 0; n < width * height; n++) {
      image
          .getRaster()
          .setSample(n % width, height - 1 - n / width, 0, grey.applyAsInt(n % width, n / width));
    }
    Path file = Files.createTempFile(folder, "picture", ".png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  @Test
  void aStaircaseIsNamedUntilItIsSmoothed() throws IOException {
    Path disk = picture(50, 50, (x, y) -> Math.hypot(x - 24.3, y - 25.1) < 18 ? 255 : 0);
    JsonObject raw = json("measure", disk);
    assertThat(kinds(raw)).containsExactly("staircase");
    assertThat(raw.get("warnings").toString()).contains("--smooth");
    JsonObject smooth = json("measure", disk, "--smooth");
    assertThat(kinds(smooth)).isEmpty();
    assertThat(smooth.get("area").getAsDouble()).isCloseTo(36 * Math.PI, withinPercentage(1));
    Path out = folder.resolve("out");
    assertThat(kinds(json("run", disk, "-o", out))).containsExactly("staircase");
    assertThat(out.resolve("report.html")).content().contains("staircase of whole pixels");
  }

  @Test
  void aPhotographGivesItsAngle() throws IOException {
    Path drop =
        picture(
            120,
            40,
            (x, y) ->
                (int)
                    Math.round(
                        255 * Math.max(0, Math.min(1, 60.5 - Math.hypot(x - 59.2, y + 30.5)))));
    assertThat(numbers(json("measure", drop), "contacts", "angle"))
        .containsExactly(new double[] {60, 60}, within(0.5));
    assertThat(Invocation.of("measure", drop).out()).contains("contact with ymin: ");
  }

  @Test
  void aResampledStaircaseIsStillOne() throws IOException {
    Path disk = picture(40, 40, (x, y) -> Math.hypot(x - 19.3, y - 20.1) < 14 ? 255 : 0);
    assertThat(kinds(json("measure", disk, "-n=107"))).contains("staircase");
    assertThat(json("measure", disk, "-n=107", "--smooth").get("area").getAsDouble())
        .isCloseTo(28 * Math.PI, withinPercentage(1));
  }

  /** Label 7 is a ball of radius 9, and label 3 one of radius 6 that touches it and a lone one. */
  private Path labels() throws IOException {
    byte[] values = new byte[64 * 40 * 24];
    for (int n = 0; n < values.length; n++) {
      Vector3 at = new Vector3(n % 64 + 0.5, n / 64 % 40 + 0.5, n / (64 * 40) + 0.5);
      boolean three =
          at.minus(new Vector3(26.8, 27.1, 12)).length() < 6
              || at.minus(new Vector3(52.8, 9.1, 12)).length() < 6;
      values[n] = (byte) (at.minus(new Vector3(12.2, 27.1, 12)).length() < 9 ? 7 : three ? 3 : 0);
    }
    return Files.write(folder.resolve("labels.raw"), values);
  }

  @Test
  void eachLabelIsMeasuredAlone() throws IOException {
    JsonObject result = json("measure", labels(), "--dimensions=64,40,24", "--smooth");
    assertThat(result.get("components").getAsInt()).isEqualTo(2);
    assertThat(numbers(result, "labels", "label")).containsExactly(3, 7);
    assertThat(numbers(result, "labels", "euler_number")).containsExactly(2, 1);
    double[] volumes = numbers(result, "labels", "volume");
    assertThat(volumes[0] + volumes[1]).isCloseTo(result.get("volume").getAsDouble(), within(1e-6));
    assertThat(numbers(result, "labels", "area")[1]).isCloseTo(324 * Math.PI, withinPercentage(2));
    assertThat(each(result, "labels", "centroid").get(1).getAsJsonArray().get(1).getAsDouble())
        .isCloseTo(27.1, within(0.1));
  }

  @Test
  void eachLabelAndEachPieceGetsAClosedMesh() throws IOException {
    for (String by : List.of("label", "piece")) {
      Object[] call = {
        "export", labels(), "--dimensions=64,40,24", "--by", by, "-o", folder.resolve(by + ".stl")
      };
      assertThat(Invocation.of(call).exitCode()).isZero();
      assertThat(Invocation.of(call).err()).contains("exists");
    }
    Map.of("label-7", 729, "label-3", 2 * 216, "piece-1", 729 + 216, "piece-2", 216)
        .forEach(
            (name, cubes) ->
                assertThat(
                        json("measure", folder.resolve(name + ".stl"), "-n=20")
                            .get("volume")
                            .getAsDouble())
                    .as(name)
                    .isCloseTo(4 * Math.PI / 3 * cubes, withinPercentage(3)));
  }

  @Test
  void noNamedCaseStartsInDoubt() {
    assertThat(NamedCases.names())
        .isNotEmpty()
        .allSatisfy(name -> assertThat(kinds(json("measure", name))).as(name).isEmpty());
  }

  @Test
  void aThinPlateIsDoubted() throws IOException {
    Path plate = Files.writeString(folder.resolve("plate.off"), Samples.OFF);
    assertThat(kinds(json("measure", plate, "--set=shape.scale=[40,30,0.2]", "-n=40")))
        .contains("thin");
  }

  /** A half disk of radius r has the pressure 1 / r, and its centroid 4 r / 3π above the wall. */
  @Test
  void eachDropHasItsOwnPressureAndCentroid() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("drops.toml"),
            """
        [grid]
        size = [6, 2]
        cells = [72, 24]
        [[shape]]
        type = "sphere"
        center = [4, 0]
        radius = 1.25
        [[shape]]
        type = "sphere"
        center = [1.2, 0]
        radius = 0.8
        [capillary]
        surface_tension = 1
        [motion]
        conserve_volume = "each"
        """);
    JsonObject summary = json("run", file, "-o", folder.resolve("out"));
    assertThat(numbers(summary, "pieces", "pressure"))
        .containsExactly(new double[] {0.8, 1.25}, within(0.01));
    assertThat(each(summary, "pieces", "centroid").get(0).getAsJsonArray().get(1).getAsDouble())
        .isCloseTo(5 / (3 * Math.PI), withinPercentage(0.5));
    assertThat(CaseFile.read(file).run().last("centroid_x"))
        .isCloseTo((4 * 1.5625 + 1.2 * 0.64) / 2.2025, withinPercentage(0.5));
  }
}
