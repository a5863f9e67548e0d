package vvof.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static vvof.solver.Setups.ball;
import static vvof.solver.Setups.cells;
import static vvof.solver.Setups.disk;
import static vvof.solver.Setups.periodic;
import static vvof.solver.Setups.start;
import static vvof.solver.Setups.unit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PiecesTest {
  @Property(seed = "1", tries = 60)
  void theCountMatchesAFloodFill(@ForAll long seed, @ForAll boolean wraps) {
    Random random = new Random(seed);
    int[] n = {5 + random.nextInt(30), 5 + random.nextInt(30), 1 + random.nextInt(30)};
    Grid grid = wraps ? periodic(unit(n)) : unit(n);
    double[] values = new double[n[0] * n[1] * n[2]];
    for (int box = 0; box < 8; box++) {
      int[] corner = {random.nextInt(n[0]), random.nextInt(n[1]), random.nextInt(n[2])};
      int side = 1 + random.nextInt(24);
      for (int cell = 0; cell < side * side * side; cell++) {
        int x = corner[0] + cell % side;
        values[at(n, x, corner[1] + cell / side % side, corner[2] + cell / side / side)] =
            box % 3 == 2 ? 0 : 1;
      }
    }
    FractionField field =
        FractionField.builder(grid).set(0, 0, 0, n[0], n[1], n[2], values).build();
    assertThat(cells(field)).isEqualTo(values);
    assertThat(Simulation.builder(field).threads(1).build().components())
        .isEqualTo(floodFill(n, values, wraps));
  }

  private static int at(int[] n, int x, int y, int z) {
    return Math.floorMod(x, n[0]) + n[0] * (Math.floorMod(y, n[1]) + n[1] * Math.floorMod(z, n[2]));
  }

  private static int floodFill(int[] n, double[] values, boolean wraps) {
    int count = 0;
    Deque<Integer> open = new ArrayDeque<>();
    for (int first = 0; first < values.length; first++) {
      count += (int) values[first];
      open.push(first);
      while (!open.isEmpty()) {
        int cell = open.pop();
        for (int face = 0; values[cell] == 1 && face < 6; face++) {
          int[] p = {cell % n[0], cell / n[0] % n[1], cell / n[0] / n[1]};
          p[face / 2] += 2 * (face % 2) - 1;
          if (wraps || (p[face / 2] >= 0 && p[face / 2] < n[face / 2])) {
            open.push(at(n, p[0], p[1], p[2]));
          }
        }
        values[cell] = 0;
      }
    }
    return count;
  }

  @Example
  void aShellIsOnePieceAndWhatFloatsInItAnother() {
    var nested =
        ball(0.5, 0.5, 0.5, 0.48).subtract(ball(0.5, 0.5, 0.5, 0.2)).add(ball(0.5, 0.5, 0.5, 0.1));
    assertThat(start(unit(70, 70, 70), nested, Motion.none()).components()).isEqualTo(2);
  }

  @Example
  void bodiesMoreThanACellApartAreTwo() {
    var pair = disk(9.4, 16, 6).add(disk(22.6, 16, 6));
    assertThat(start(Grid.of(new double[2], 1, 32, 32), pair, Motion.none()).components())
        .isEqualTo(2);
  }
}
