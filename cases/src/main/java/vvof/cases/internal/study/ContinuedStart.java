package vvof.cases.internal.study;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.run.GivenStart;
import vvof.solver.Fill;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Solids;

/**
 * One point's rest shape as the start of the next. Where a solid has drawn back, the body follows
 * it. If the earlier point held its volume, the body is brought to the next one's.
 */
final class ContinuedStart {
  private static final int BLOCK = FractionField.TILE_EDGE;

  /** Volumes that agree to this part are the same. */
  private static final double HELD = 1e-9;

  /** A cell with a smaller open part says nothing reliable of what fills it. */
  private static final double SLIVER = 0.01;

  /** A share this close to 0 or 1 is that, but for rounding. */
  private static final double ROUNDING = 1e-6;

  /** The shape cannot be the start of this point. */
  static final class Misfit extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Misfit(IllegalArgumentException cause) {
      super("it cannot start from the shape before it: " + cause.getMessage(), cause);
    }
  }

  private record Cell(int i, int j, int k) {
    Stream<Cell> neighbours(Grid grid) {
      return Stream.of(
              new Cell(i - 1, j, k),
              new Cell(i + 1, j, k),
              new Cell(i, j - 1, k),
              new Cell(i, j + 1, k),
              new Cell(i, j, k - 1),
              new Cell(i, j, k + 1))
          .filter(cell -> cell.isIn(grid));
    }

    boolean isIn(Grid grid) {
      return Math.min(i, Math.min(j, k)) >= 0
          && i < grid.cells(0)
          && j < grid.cells(1)
          && k < grid.cells(2);
    }

    double of(FractionField field) {
      return field.fraction(i, j, k);
    }
  }

  private final Grid grid;
  private final FractionField body;
  private final FractionField solidBefore;
  private final FractionField solidNow;

  /** The body's share of the open part, in the cells whose open part has changed. */
  private final Map<Cell, Double> shares = new HashMap<>();

  private ContinuedStart(FractionField body, Solids before, Solids now) {
    this.body = body;
    grid = body.grid();
    solidBefore = before.fraction();
    solidNow = now.fraction();
  }

  static FractionField of(Case next, Case before, FractionField rest, int threads) {
    FractionField startBefore = before.initialField(threads);
    FractionField ownStart = next.initialField(threads);
    Solids solids = solidsOf(ownStart, threads);
    FractionField body = GivenStart.on(next.grid(), rest);
    boolean held = agree(body.volume(), startBefore.volume());
    if (before.hasSolids() || next.hasSolids()) {
      body = new ContinuedStart(body, solidsOf(startBefore, threads), solids).amongMovedSolids();
    }
    try {
      return held && !agree(body.volume(), ownStart.volume())
          ? solids.resize(body, ownStart.volume(), threads)
          : body;
    } catch (IllegalArgumentException e) {
      throw new Misfit(e);
    }
  }

  private static Solids solidsOf(FractionField field, int threads) {
    return field.solids().orElseGet(() -> Solids.of(field.grid(), List.of(), threads));
  }

  private static boolean agree(double volume, double other) {
    return Math.abs(volume - other) <= HELD * other;
  }

  private FractionField amongMovedSolids() {
    Set<Cell> uncovered = new LinkedHashSet<>();
    forEachBlock(
        corner -> {
          Fill fill = fill(solidBefore, corner);
          if (fill == Fill.MIXED || fill != fill(solidNow, corner)) {
            cellsOf(corner)
                .filter(cell -> cell.of(solidBefore) != cell.of(solidNow))
                .forEach(
                    cell -> {
                      if (wasOpen(cell)) {
                        shares.put(cell, shareBefore(cell));
                      } else {
                        uncovered.add(cell);
                      }
                    });
          }
        });
    extendInto(uncovered);
    return filled(
        cell ->
            shares.containsKey(cell) ? shares.get(cell) * (1 - cell.of(solidNow)) : cell.of(body));
  }

  /** Layer by layer, each cell takes the share of its most open neighbour that has one. */
  private void extendInto(Set<Cell> uncovered) {
    Map<Cell, Double> layer = new HashMap<>();
    do {
      layer.clear();
      for (Cell cell : uncovered) {
        cell.neighbours(grid)
            .filter(other -> wasOpen(other) || shares.containsKey(other))
            .min(Comparator.comparingDouble(other -> other.of(solidBefore)))
            .map(other -> wasOpen(other) ? shareBefore(other) : shares.getOrDefault(other, 0.0))
            .ifPresent(share -> layer.put(cell, share));
      }
      shares.putAll(layer);
      layer.keySet().forEach(uncovered::remove);
    } while (!layer.isEmpty());
    uncovered.forEach(enclosed -> shares.put(enclosed, 0.0));
  }

  private boolean wasOpen(Cell cell) {
    return 1 - cell.of(solidBefore) > SLIVER;
  }

  private double shareBefore(Cell cell) {
    double share = cell.of(body) / (1 - cell.of(solidBefore));
    return share < ROUNDING ? 0 : share > 1 - ROUNDING ? 1 : share;
  }

  private FractionField filled(ToDoubleFunction<Cell> fraction) {
    FractionField.Builder result = FractionField.builder(grid);
    forEachBlock(
        corner -> {
          if (fill(body, corner) != Fill.EMPTY || fill(solidBefore, corner) != Fill.EMPTY) {
            int ni = Math.min(BLOCK, grid.cells(0) - corner.i);
            int nj = Math.min(BLOCK, grid.cells(1) - corner.j);
            int nk = Math.min(BLOCK, grid.cells(2) - corner.k);
            double[] values = cellsOf(corner).mapToDouble(fraction).toArray();
            result.set(corner.i, corner.j, corner.k, ni, nj, nk, values);
          }
        });
    return result.build();
  }

  private Fill fill(FractionField field, Cell corner) {
    return field.fill(corner.i, corner.j, corner.k, BLOCK, BLOCK, Math.min(BLOCK, grid.cells(2)));
  }

  private void forEachBlock(Consumer<Cell> action) {
    for (int k = 0; k < grid.cells(2); k += BLOCK) {
      for (int j = 0; j < grid.cells(1); j += BLOCK) {
        for (int i = 0; i < grid.cells(0); i += BLOCK) {
          action.accept(new Cell(i, j, k));
        }
      }
    }
  }

  /** With x fastest. */
  private Stream<Cell> cellsOf(Cell corner) {
    return IntStream.range(0, BLOCK * BLOCK * Math.min(BLOCK, grid.cells(2)))
        .mapToObj(
            n ->
                new Cell(
                    corner.i + n % BLOCK,
                    corner.j + n / BLOCK % BLOCK,
                    corner.k + n / (BLOCK * BLOCK)))
        .filter(cell -> cell.isIn(grid));
  }
}
