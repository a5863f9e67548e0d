package vvof.io.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PngTest {
  @Test
  void anotherReaderFindsEveryPixel(@TempDir Path folder) throws IOException {
    BufferedImage image = new BufferedImage(37, 23, BufferedImage.TYPE_3BYTE_BGR);
    Random random = new Random(2);
    for (int n = 0; n < 60; n++) {
      image.setRGB(random.nextInt(37), random.nextInt(23), random.nextInt() << 8 * (n % 3));
    }
    Path file = folder.resolve("picture.png");
    Png.write(image, file);
    assertThat(ImageIO.read(file.toFile()).getRGB(0, 0, 37, 23, null, 0, 37))
        .isEqualTo(image.getRGB(0, 0, 37, 23, null, 0, 37));
  }
}
