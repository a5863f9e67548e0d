package vvof.solver.internal.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import vvof.solver.internal.support.Workers;

class TilesTest {
  private static final int EDGE = Addressing.TILE;

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void agreesWithADenseArrayThroughRandomWrites(int seed) {
    Random random = new Random(seed);
    int[] n = {9 + random.nextInt(20), 9 + random.nextInt(20), 1 + random.nextInt(20)};
    Tiles tiles = new Tiles(Domain.of(new double[3], 1, n));
    double[] dense = new double[n[0] * n[1] * n[2]];
    for (int write = 0; write < 200; write++) {
      int tile = random.nextInt(tiles.addressing.tileCount());
      int kind = random.nextInt(3);
      double[] block = new double[tiles.tileSize];
      tiles.addressing.forEachCell(
          tile,
          (i, j, k) -> {
            double value = kind == 2 ? random.nextDouble() : kind;
            block[tiles.place(i, j, k)] = value;
            dense[i + n[0] * (j + n[1] * k)] = value;
          });
      tiles.put(tile, block);
      assertThat(tiles.slot(tile) > Tiles.FULL_SLOT).as("owns storage").isEqualTo(kind == 2);
    }
    double[] read = new double[dense.length];
    Arrays.setAll(read, at -> tiles.get(at % n[0], at / n[0] % n[1], at / n[0] / n[1]));
    assertThat(read).isEqualTo(dense);
    assertThat(tiles.content(new Workers(1))).isCloseTo(Arrays.stream(dense).sum(), within(1e-9));
  }

  @Test
  void readsPastAWallInItsMirrorAndPastASeamRoundTheBox() {
    Tiles tiles = new Tiles(Domain.of(new double[2], 1, EDGE, EDGE).withWall(2, new Wall.Seam()));
    double[] block = new double[tiles.tileSize];
    block[tiles.place(1, 2, 0)] = 0.25;
    tiles.put(0, block);
    assertThat(tiles.get(-2, 2, 0)).isEqualTo(0.25);
    assertThat(tiles.get(1, 2 + EDGE, 0)).isEqualTo(0.25);
    assertThat(tiles.get(1, -3, 0)).isZero();
  }

  @Test
  void aFullRingHoldsItsExactVolume() {
    Domain ring = Domain.of(new double[] {1, 0}, 0.5, 6, 4).withAxisymmetry();
    Tiles tiles = new Tiles(ring);
    tiles.flag(0, true);
    assertThat(tiles.content(0) * ring.unitVolume())
        .isCloseTo(Math.PI * (16 - 1) * 2, within(1e-12));
  }

  @Test
  void refusesAFractionOutOfBounds() {
    Tiles tiles = new Tiles(Domain.of(new double[2], 1, EDGE, EDGE));
    double[] block = new double[tiles.tileSize];
    block[0] = 1.001;
    assertThatThrownBy(() -> tiles.put(0, block))
        .hasMessageContaining("(0.500000, 0.500000) is 1.001");
  }
}
