package vvof.solver.internal.grid;

import java.util.Arrays;
import vvof.geometry.Box;
import vvof.geometry.Shape;
import vvof.solver.internal.support.IntList;
import vvof.solver.internal.support.Workers;

/** Turns a shape into fractions, halving only the blocks that its surface may cross. */
public final class ShapeSampler {
  /** Tiles computed side by side before they are stored. */
  private static final int BATCH = 256;

  private final Domain domain;
  private final Shape shape;
  private final Tiles tiles;
  private final IntList crossed = new IntList();

  private ShapeSampler(Domain domain, Shape shape) {
    this.domain = domain;
    this.shape = shape;
    tiles = new Tiles(domain);
  }

  public static Tiles sample(Domain domain, Shape shape, Workers workers) {
    ShapeSampler sampler = new ShapeSampler(domain, shape);
    sampler.findTiles(new Block(0, 0, 0, domain.cells(0), domain.cells(1), domain.cells(2)));
    sampler.fillTiles(workers);
    return sampler.tiles;
  }

  private void findTiles(Block block) {
    Shape.Overlap overlap = shape.overlap(box(domain, block));
    if (overlap == Shape.Overlap.INSIDE) {
      block.forEach(
          Addressing.TILE, (i, j, k) -> tiles.flag(tiles.addressing.tileAt(i, j, k), true));
    } else if (overlap == Shape.Overlap.PARTIAL) {
      if (block.longestSide() <= Addressing.TILE) {
        crossed.add(tiles.addressing.tileAt(block.i0, block.j0, block.k0));
      } else {
        Arrays.stream(block.halves(Addressing.TILE)).forEach(this::findTiles);
      }
    }
  }

  private void fillTiles(Workers workers) {
    crossed.sort();
    Addressing at = tiles.addressing;
    double[][] batch = new double[Math.min(BATCH, crossed.size())][tiles.tileSize];
    for (int first = 0, end; first < crossed.size(); first = end) {
      end = Math.min(first + (Workers.isStarting() ? 1 : BATCH), crossed.size());
      workers.run(
          first,
          end,
          1,
          (worker, from, to) -> {
            int tile = crossed.get(from);
            Arrays.fill(batch[from % BATCH], 0);
            fillCells(
                new Block(
                    at.start(tile, 0),
                    at.start(tile, 1),
                    at.start(tile, 2),
                    at.end(tile, 0),
                    at.end(tile, 1),
                    at.end(tile, 2)),
                batch[from % BATCH]);
          });
      for (int n = first; n < end; n++) {
        tiles.put(crossed.get(n), batch[n % BATCH]);
      }
    }
  }

  private void fillCells(Block block, double[] values) {
    Box box = box(domain, block);
    Shape.Overlap overlap = shape.overlap(box);
    if (overlap == Shape.Overlap.INSIDE) {
      block.forEach(1, (i, j, k) -> values[tiles.place(i, j, k)] = 1);
    } else if (overlap == Shape.Overlap.PARTIAL) {
      if (block.longestSide() == 1) {
        values[tiles.place(block.i0, block.j0, block.k0)] =
            fraction(domain, shape, block.i0, block.j0, block.k0);
      } else {
        for (Block half : block.halves(1)) {
          fillCells(half, values);
        }
      }
    }
  }

  /** The fraction of one cell. */
  public static double fraction(Domain domain, Shape shape, int i, int j, int k) {
    Box box = box(domain, new Block(i, j, k, i + 1, j + 1, k + 1));
    return domain.isAxisymmetric() ? shape.revolvedFraction(box) : shape.fraction(box);
  }

  private static Box box(Domain domain, Block block) {
    return new Box(
        domain.coordinate(0, block.i0),
        domain.coordinate(1, block.j0),
        domain.coordinate(2, block.k0),
        domain.coordinate(0, block.i1),
        domain.coordinate(1, block.j1),
        domain.coordinate(2, block.k1));
  }

  /** The cells from (i0, j0, k0) up to, but without, (i1, j1, k1). */
  private record Block(int i0, int j0, int k0, int i1, int j1, int k1) {
    int longestSide() {
      return Math.max(i1 - i0, Math.max(j1 - j0, k1 - k0));
    }

    /** Splits the longest side at a multiple of {@code unit}. */
    Block[] halves(int unit) {
      int longest = longestSide();
      int half = (longest + unit - 1) / unit / 2 * unit;
      if (i1 - i0 == longest) {
        return new Block[] {
          new Block(i0, j0, k0, i0 + half, j1, k1), new Block(i0 + half, j0, k0, i1, j1, k1)
        };
      }
      if (j1 - j0 == longest) {
        return new Block[] {
          new Block(i0, j0, k0, i1, j0 + half, k1), new Block(i0, j0 + half, k0, i1, j1, k1)
        };
      }
      return new Block[] {
        new Block(i0, j0, k0, i1, j1, k0 + half), new Block(i0, j0, k0 + half, i1, j1, k1)
      };
    }

    void forEach(int stride, Addressing.CellVisitor visitor) {
      for (int k = k0; k < k1; k += stride) {
        for (int j = j0; j < j1; j += stride) {
          for (int i = i0; i < i1; i += stride) {
            visitor.visit(i, j, k);
          }
        }
      }
    }
  }
}
