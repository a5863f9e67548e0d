package vvof.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.io.internal.files.InputException;

class FrameTest {
  private static final Frame FRAME =
      new Frame(1e-7, 12, List.of(-1.0, 2.0), List.of(3.0, 4.5), 0, List.of(0.0, 0.0), "AAECAw==");

  private static Frame read(Path folder, String json) throws IOException {
    return Frame.read(Files.writeString(folder.resolve("frame.json"), json));
  }

  @Test
  void aFrameReadsBackInAnyLayoutOfItsJson(@TempDir Path folder) throws IOException {
    String json = FRAME.toJson();
    assertThat(read(folder, json)).isEqualTo(FRAME);
    assertThat(read(folder, json.replace(":", " : ").replace(",", ",\n"))).isEqualTo(FRAME);
  }

  @Test
  void markupInItsDataNeverReachesAPage(@TempDir Path folder) {
    assertThatThrownBy(() -> read(folder, FRAME.toJson().replace("AAEC", "</script>")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }
}
