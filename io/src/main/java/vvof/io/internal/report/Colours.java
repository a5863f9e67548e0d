package vvof.io.internal.report;

import java.util.List;

/** The colour map viridis, by Nathaniel Smith and Stéfan van der Walt, from nine of its colours. */
final class Colours {
  static final List<Integer> STOPS =
      List.of(
          0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30, 0xfde725);

  private Colours() {}

  /** Red, green and blue from 0 to 255, at a place from 0 to 1. */
  static float[] at(double share) {
    double place = share * (STOPS.size() - 1);
    int stop = Math.min((int) place, STOPS.size() - 2);
    float[] colour = new float[3];
    for (int n = 0; n < 3; n++) {
      int from = (STOPS.get(stop) >> (16 - 8 * n)) & 255;
      int to = (STOPS.get(stop + 1) >> (16 - 8 * n)) & 255;
      colour[n] = (float) (from + (place - stop) * (to - from));
    }
    return colour;
  }
}
