package vvof.io.internal.field;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import vvof.io.internal.files.InputException;

/**
 * The fractions of one decoded page. They come from the stored samples, since Java's colour
 * conversion would apply a gamma to grey. What is transparent is outside, also when inverted.
 */
final class Pixels {
  private final Raster raster;
  private final ColorModel model;
  private final Levels levels;
  private final String source;
  private final int bands;
  private final double white;
  private final double[] samples;

  Pixels(BufferedImage image, Levels levels, String source) {
    this.levels = levels;
    this.source = source;
    raster = image.getRaster();
    model = image.getColorModel();
    bands = raster.getNumBands();
    if (model.getNumColorComponents() > 3) {
      throw new InputException(source + " is CMYK; save it as grey or RGB");
    }
    samples = new double[raster.getWidth() * bands];
    int bits = model.getComponentSize(0);
    white =
        switch (raster.getDataBuffer().getDataType()) {
          case DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_DOUBLE -> 1;
          case DataBuffer.TYPE_SHORT -> Short.MAX_VALUE;
          // 32-bit integers are counts or labels, with no white of their own.
          default -> bits > Short.SIZE ? 1 : (1 << bits) - 1;
        };
  }

  void readRow(int row, double[] fractions, int offset) {
    raster.getPixels(0, row, raster.getWidth(), 1, samples);
    for (int x = 0; x < raster.getWidth(); x++) {
      int at = x * bands;
      double grey = samples[at];
      double alpha = 1;
      if (model instanceof IndexColorModel palette) {
        int index = (int) samples[at];
        grey = luma(palette.getRed(index), palette.getGreen(index), palette.getBlue(index));
        alpha = palette.getAlpha(index) / white;
      } else {
        if (model.getNumColorComponents() == 3) {
          grey = luma(samples[at], samples[at + 1], samples[at + 2]);
        }
        if (model.hasAlpha()) {
          alpha = samples[at + model.getNumColorComponents()] / white;
          grey = model.isAlphaPremultiplied() && alpha > 0 ? Math.min(white, grey / alpha) : grey;
        }
      }
      double fraction = levels.fraction(grey, white);
      if (Double.isNaN(fraction)) {
        throw Levels.refusal(source + ", row " + row + ", column " + x, grey);
      }
      fractions[offset + x] =
          fraction * (levels.threshold().isPresent() ? Math.rint(alpha) : alpha);
    }
  }

  /** ITU-R BT.601, in whole weights so that a grey keeps its value exactly. */
  private static double luma(double red, double green, double blue) {
    return (299 * red + 587 * green + 114 * blue) / 1000;
  }
}
