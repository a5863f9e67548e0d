package vvof.solver;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Shape;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.meniscus.Law;
import vvof.solver.internal.meniscus.MeniscusStepper;
import vvof.solver.internal.solid.Carving;
import vvof.solver.internal.solid.Obstacle;
import vvof.solver.internal.solid.SolidField;
import vvof.solver.internal.solid.Substrate;
import vvof.solver.internal.step.StepSize;
import vvof.solver.internal.support.Workers;

/**
 * Some solids on a grid. A field that they {@link #fill} or {@link #hold} knows them, and a {@link
 * Simulation} of it moves among them. Memory follows their surfaces. Immutable.
 */
public final class Solids {
  /** A volume is reached when it is missed by less than this part. */
  private static final double REACHED = 1e-13;

  /** A body that gets no nearer to a volume in this many steps never will. */
  private static final int PATIENCE = 20;

  final SolidField field;
  private final Grid grid;
  private @Nullable FractionField fraction;

  private Solids(Grid grid, SolidField field) {
    this.grid = grid;
    this.field = field;
  }

  /**
   * Samples solids, or none. Where they overlap, the surface belongs to the one that lies
   * outermost.
   *
   * @throws IllegalArgumentException if an angle is out of range somewhere
   */
  public static Solids of(Grid grid, List<Solid> solids, int threads) {
    try (Workers workers = new Workers(threads)) {
      List<Obstacle> obstacles = solids.stream().map(solid -> solid.obstacle).toList();
      return new Solids(grid, SolidField.of(grid.domain, obstacles, workers));
    }
  }

  /** The solids' part of each cell. */
  public synchronized FractionField fraction() {
    if (fraction == null) {
      fraction =
          new FractionField(
              grid, combined(field.openTiles(), (open, same) -> 1 - open, true), true);
    }
    return fraction;
  }

  List<String> names() {
    return field.obstacles().stream().map(Obstacle::name).toList();
  }

  /** The volume of the box less the solids. */
  public double openVolume() {
    return new FractionField(grid, field.openTiles(), true).volume();
  }

  /** The body that is a shape less these solids. */
  public FractionField fill(Shape shape, int threads) {
    Tiles whole = FractionField.of(grid, shape, threads).tiles;
    Tiles body = combined(whole, (part, open) -> part * open, false);
    new Carving(field, shape, whole).correct(body);
    return among(body);
  }

  /**
   * A field on the same grid among these solids, less what it has beyond the open part of a cell.
   */
  public FractionField hold(FractionField body) {
    return among(combined(body.on(grid).tiles, Math::min, false));
  }

  private FractionField among(Tiles body) {
    return new FractionField(
        grid, body, true, field.obstacles().isEmpty() ? Optional.empty() : Optional.of(this));
  }

  /** A function of each cell's value and its open part. */
  private Tiles combined(Tiles values, DoubleBinaryOperator function, boolean everywhere) {
    Tiles result = new Tiles(grid.domain);
    Tiles open = field.openTiles();
    double[] block = new double[result.tileSize];
    for (int tile :
        (everywhere ? IntStream.range(0, open.addressing.tileCount()) : values.wetTiles())
            .toArray()) {
      if (values.slot(tile) <= Tiles.FULL_SLOT && open.slot(tile) <= Tiles.FULL_SLOT) {
        result.flag(tile, function.applyAsDouble(values.slot(tile), open.slot(tile)) == 1);
      } else {
        open.addressing.forEachCell(
            tile,
            (i, j, k) ->
                block[result.place(i, j, k)] =
                    function.applyAsDouble(values.get(i, j, k), open.get(i, j, k)));
        result.put(tile, block);
      }
    }
    return result;
  }

  /**
   * A body brought to a volume, as if it were slowly filled or drained, with no weight.
   *
   * @throws IllegalArgumentException if the volume does not fit, or the body cannot reach it
   */
  public FractionField resize(FractionField body, double volume, int threads) {
    double room = openVolume();
    if (!(volume > 0 && volume < room)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the volume %s does not fit: the box, less its solids, has room for %.6g",
              volume,
              room));
    }
    Tiles tiles = hold(body).tiles;
    Law law = new Law(1, () -> (position, normal, curvature, time) -> 0, false, Law.Volumes.TOTAL);
    try (Workers workers = Workers.forSteps(threads)) {
      MeniscusStepper stepper =
          new MeniscusStepper(
              tiles,
              new Substrate(field),
              law,
              workers,
              new StepSize.Bounds(Double.POSITIVE_INFINITY, 1));
      double wanted = volume / grid.domain.unitVolume();
      double least = Double.POSITIVE_INFINITY;
      for (int idle = 0; idle < PATIENCE && stepper.all.size > 0; idle++) {
        double missing = wanted - tiles.content(workers);
        if (Math.abs(missing) <= REACHED * wanted) {
          if (Double.isFinite(least)) {
            stepper.smooth();
          }
          return among(tiles);
        }
        idle = Math.abs(missing) < least ? 0 : idle;
        least = Math.min(least, Math.abs(missing));
        stepper.inflate(missing);
      }
    }
    throw new IllegalArgumentException(
        String.format(
            Locale.ROOT,
            "the volume %s does not fit: from where it starts, the body comes to %.6g and no nearer",
            volume,
            among(tiles).volume()));
  }
}
