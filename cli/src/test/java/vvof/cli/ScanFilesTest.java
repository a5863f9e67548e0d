package vvof.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.cases.CaseFile;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.source.CaseSource;
import vvof.solver.FractionField;

/** The files that {@code .ci/inputs/samples.py} writes: a body of 54 voxels, 18 in each slice. */
class ScanFilesTest {
  @TempDir Path folder;

  static Path sample(String name) {
    try {
      return Path.of(ScanFilesTest.class.getResource("/scans/" + name).toURI());
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      mask.tif; ; 54
      mask-16.tif; ; 54
      mask.png; ; 18
      labels.tif; ; 54
      labels.tif; labels=[5]; 24
      blue.tif; ; 54
      painted.png; ; 18
      bool.tif; ; 54
      fax.tif; ; 18
      three.tif; ; 54
      float.tif; threshold=-500; 54
      i1.tif; ; 54
      i8.tif; ; 54
      u8.tif; ; 54
      calibrated.tif; threshold=100; 54
      channels.tif; channel=1; 54
      imagej.tif; ; 54
      truncated.tif; ; 54
      volumetric.tif; ; 54
      premultiplied.tif; ; 10.8
      sized.tif; ; 54
      sized.tif; scale=file; 2.025
      slices; ; 54
      sparse.h5; ; 108
      bitshuffle.h5; threshold=100; 54
      extra-axes.h5; ; 54
      haze.h5; threshold=0.5; 54
      matlab.mat; ; 54
      packed.nc; ; 54
      fortran.npy; ; 54
      sized.nii; ; 27
      second.nii.gz; ; 54
      raw.nrrd; ; 27
      gzip.nrrd; scale=1; 54
      bytes.raw; dimensions=[9,7,6]; 54
      """)
  void aFileGivesTheBodyThatWasWritten(String name, @Nullable String key, double volume) {
    assertThat(field(name, key).volume()).isCloseTo(volume, within(1e-10));
  }

  /** The notch is in the second row as stored, and the body starts in the second slice. */
  @ParameterizedTest
  @CsvSource({
    "mask.png, 5, 2, 0",
    "bottom-up.tif, 1, 4, 0",
    "slices, 5, 2, 1",
    "fortran.npy, 1, 4, 1",
    "matlab.mat, 1, 4, 1",
    "second.nii.gz, 1, 4, 1"
  })
  void theBodyLiesWhereItsProgramShowsIt(String name, int notchRow, int farRow, int slice) {
    FractionField field = field(name, null);
    assertThat(field.fraction(2, notchRow, slice)).isZero();
    assertThat(field.fraction(6, notchRow, slice)).isOne();
    assertThat(field.fraction(2, farRow, slice)).isOne();
  }

  @ParameterizedTest
  @CsvSource({
    "float.tif, shape.threshold",
    "channels.tif, shape.channel",
    "haze.h5, shape.threshold",
    "layout-5.h5, without libver",
    "bytes.raw, shape.dimensions"
  })
  void anAmbiguousFileIsRefusedWithWhatSettlesIt(String name, String advice) {
    assertRefused(Invocation.of("measure", sample(name)), advice);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "imagej.tif",
        "truncated.tif",
        "mask.png",
        "fortran.npy",
        "sized.nii",
        "second.nii.gz",
        "raw.nrrd",
        "gzip.nrrd",
        "binary.ply",
        "sparse.h5"
      })
  void aFileThatIsCutShortIsRefused(String name) throws IOException {
    byte[] whole = Files.readAllBytes(sample(name));
    for (int length : new int[] {whole.length / 2, whole.length * 7 / 8}) {
      Path part = Files.write(folder.resolve(name), Arrays.copyOf(whole, length));
      assertRefused(Invocation.of("measure", part), name);
    }
  }

  @Test
  void anArrayPastTheLimitIsRefusedByItsHeader() throws IOException {
    String header =
        "\u0093NUMPY\1\0\100\0{'descr':'|u1','fortran_order':False,'shape':(5000,5000,5000)}  ";
    Path file = Files.writeString(folder.resolve("huge.npy"), header, StandardCharsets.ISO_8859_1);
    assertRefused(Invocation.of("measure", file), "the limit is 4096");
  }

  @Test
  void aVoxelSizeThatIsNotUsedIsNamed() {
    assertThat(Invocation.of("measure", sample("sized.tif")).err())
        .contains("0.25 x 0.25 x 0.6 um");
    assertThat(Invocation.of("measure", sample("sized.tif"), "--set=shape.scale=file").err())
        .doesNotContain("not used");
    assertThat(Invocation.of("measure", sample("imagej.tif")).err()).doesNotContain("not used");
    assertRefused(
        Invocation.of("measure", sample("mask.png"), "--set=shape.scale=file"), "no voxel size");
  }

  @Test
  void eachLabelHasAFieldOfItsOwn() {
    Case body = CaseSource.file(sample("labels.tif")).withCells(13).load();
    body.initialField(1);
    SortedMap<Double, Supplier<FractionField>> fields = body.labelFields(1);
    assertThat(fields.keySet()).containsExactly(2.0, 5.0);
    assertThat(fields.get(2.0).get().volume()).isCloseTo(30, within(1e-10));
    assertThat(fields.get(5.0).get().volume()).isCloseTo(24, within(1e-10));
  }

  @Test
  void aFileIsKnownByItsSignatureAndAnotherFormatByItsName() throws IOException {
    for (String name : List.of("fortran.npy", "matlab.mat", "second.nii.gz")) {
      Path renamed = Files.copy(sample(name), folder.resolve(name + ".dat"));
      assertThat(CaseFile.read(renamed).initialField().volume()).isEqualTo(54);
    }
    assertRefused(
        Invocation.of("measure", Files.writeString(folder.resolve("a"), "\0".repeat(128) + "DICM")),
        "DICOM");
    assertRefused(
        Invocation.of("measure", Files.writeString(folder.resolve("b.xyz"), "1 2 3\n")), "NRRD");
  }

  @ParameterizedTest
  @ValueSource(strings = {"text.ply", "binary.ply"})
  void aPlyMeshGivesItsPyramid(String name) {
    assertThat(CaseFile.read(sample(name)).withCells(9).initialField().volume())
        .isCloseTo(4, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5, 12, 17})
  void aBodyStoredTwiceHasOneVerdictOnEveryGrid(int cells) throws IOException {
    Path twice = Files.writeString(folder.resolve("twice.stl"), Samples.STL + Samples.STL);
    assertRefused(Invocation.of("measure", twice, "-n", cells), "shape.merge");
    assertThat(
            CaseFile.read(twice)
                .with("shape.merge", "true")
                .withCells(cells)
                .initialField()
                .volume())
        .isCloseTo(2.5, within(1e-12));
  }

  @Test
  void overwritingSparesTheInput() throws IOException {
    Path picture = Files.copy(sample("mask.png"), folder.resolve("picture.png"));
    assertRefused(Invocation.of("run", picture, "-o", folder, "--overwrite"), "would be lost");
    assertThat(picture).hasSameBinaryContentAs(sample("mask.png"));
  }

  private static FractionField field(String name, @Nullable String key) {
    CaseFile file = CaseFile.read(sample(name)).withThreads(1);
    return (key == null ? file : file.with("shape." + key.split("=")[0], key.split("=")[1]))
        .initialField();
  }

  private static void assertRefused(Invocation call, String words) {
    assertThat(call.err()).contains(words);
    assertThat(call.exitCode()).isEqualTo(Main.BAD_INPUT);
  }

  @Test
  void optionsSetTheKeys() {
    Invocation call =
        Invocation.of(
            "measure",
            sample("bytes.raw"),
            "--json",
            "--dimensions=9,7,6",
            "--labels=255",
            "--invert",
            "--scale=1,1,2");
    assertThat(call.json().get("volume").getAsDouble()).isEqualTo(2 * (9 * 7 * 6 - 54));
  }

  @Test
  void aMissingSliceIsNamed() throws IOException {
    for (String name : List.of("s7.png", "s8.png", "s10.png")) {
      Files.copy(sample("slices/" + name), folder.resolve(name));
    }
    assertThat(Invocation.of("measure", folder).err()).contains("s10.png follows s8.png");
  }

  @Test
  void aShearedScanGetsAWarning() throws IOException {
    ByteBuffer bytes =
        ByteBuffer.wrap(Files.readAllBytes(sample("sized.nii"))).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(Invocation.of("measure", sample("sized.nii")).err()).doesNotContain("right angles");
    // The third step gains a part along x.
    Path sheared = Files.write(folder.resolve("sheared.nii"), bytes.putFloat(288, 0.3f).array());
    assertThat(Invocation.of("measure", sheared).err()).contains("right angles");
  }

  @Test
  void aBigEndianPlyMayHaveOtherProperties() throws IOException {
    String header =
        "ply\nformat binary_big_endian 1.0\nelement vertex 4\nproperty short z\nproperty uchar red\nproperty double x\nproperty int y\n"
            + "element face 4\nproperty list uchar ushort vertex_indices\nend_header\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(header.length() + 4 * 15 + 4 * 7)
            .put(header.getBytes(StandardCharsets.US_ASCII));
    for (int n = 0; n < 4; n++) {
      bytes
          .putShort((short) (n == 3 ? -3 : 0))
          .put((byte) 200)
          .putDouble(n == 1 ? 0.5 : 0)
          .putInt(n == 2 ? 4 : 0);
    }
    for (int n = 0; n < 4; n++) {
      bytes
          .put((byte) 3)
          .putShort((short) n)
          .putShort((short) ((n + 1) % 4))
          .putShort((short) ((n + 2) % 4));
    }
    Path file = Files.write(folder.resolve("big.ply"), bytes.array());
    assertThat(CaseFile.read(file).withCells(5).initialField().volume())
        .isCloseTo(1, within(1e-12));
  }

  @Test
  void aBodyThatIsCutWithinACellGetsAWarning() {
    Path scan = sample("three.tif");
    assertThat(Invocation.of("measure", scan, "--scale=1,1,1.5").err())
        .contains("within a cell along z");
    assertThat(Invocation.of("measure", scan, "--scale=1,1,2").err())
        .doesNotContain("within a cell");
  }
}
