package vvof.cases.internal.shape;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.io.internal.files.InputFormat;

class InputFormatsTest {
  @TempDir Path folder;

  @Test
  void aSignatureWinsOverAName() throws IOException {
    assertThat(typeOf("scan.h5", "\u0089PNG\r\n")).contains("image");
    assertThat(typeOf("part.stl", "\u0089HDF\r\n")).contains("hdf5");
    assertThat(typeOf("stack", "MM\0*")).contains("image");
  }

  @Test
  void aNameDecidesWhereThereIsNoSignature() throws IOException {
    assertThat(typeOf("PART.OBJ", "v 0 0 0")).contains("stl");
    assertThat(typeOf("empty.hdf5", "")).contains("hdf5");
    assertThat(typeOf("drop.toml", "# not \u0089PNG")).isEmpty();
  }

  @Test
  void noTwoFormatsShareATypeOrAnEnding() {
    List<InputFormat> all = new ArrayList<>(InputFormats.MESHES);
    all.addAll(InputFormats.VOXELS);
    assertThat(all.stream().flatMap(format -> format.types().stream())).doesNotHaveDuplicates();
    assertThat(all.stream().flatMap(format -> format.endings().stream())).doesNotHaveDuplicates();
  }

  private Optional<String> typeOf(String name, String bytes) throws IOException {
    return InputFormats.typeOf(
        Files.writeString(folder.resolve(name), bytes, StandardCharsets.ISO_8859_1));
  }
}
