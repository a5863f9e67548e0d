package vvof.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Domain;
import vvof.solver.internal.grid.Regions;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.grid.Wall;
import vvof.solver.internal.measure.Blocks;
import vvof.solver.internal.measure.Census;
import vvof.solver.internal.measure.Flaws;
import vvof.solver.internal.measure.SurfaceSums;
import vvof.solver.internal.support.Workers;

/**
 * The measures of a body that stands still: in total, by piece and at the walls. A field is taken a
 * block at a time, so a survey needs little memory beside it. Pieces do not disturb each other's
 * measures, and a plain wall counts as a mirror only if the surface meets it squarely.
 */
public final class Survey {
  /** A ball or a thread that is fewer cells across has no curvature worth the name. */
  private static final int FEWEST_CELLS_ACROSS = 5;

  /** Curvature flow for this time, in squared voxels, evens out their steps and little else. */
  private static final double SMOOTHING_TIME = 2;

  /** A staircase has no piece of less than a cell, so a smaller one is a tip that came off. */
  private static final double CRUMB = 0.99;

  /** About the part of a survey's time that passes before its blocks. */
  private static final double CENSUS_SHARE = 0.3;

  private final FractionField field;
  private final Domain domain;
  private final Regions regions;
  private final Census census;
  private final List<Integer> labels;
  private final List<PieceMeasures> pieces;
  private final Supplier<List<Contact>> contacts;
  private final List<Warning> wallDoubts;
  private @Nullable Flaws flaws;

  Survey(
      FractionField field,
      Regions regions,
      Census census,
      IntFunction<OptionalDouble> pressure,
      Supplier<List<Contact>> contacts,
      List<Warning> wallDoubts) {
    this.wallDoubts = wallDoubts;
    this.field = field;
    this.regions = regions;
    this.census = census;
    this.contacts = contacts;
    domain = field.grid().domain;
    labels = census.largestFirst();
    pieces =
        labels.stream()
            .map(label -> new PieceMeasures(domain, census, label, pressure.apply(label)))
            .toList();
  }

  /**
   * Measures a field, which must not change while the survey is in use.
   *
   * @param progress is told the part of the work that is done, from 0 to 1
   */
  public static Survey of(FractionField field, int threads, DoubleConsumer progress) {
    if (field.solids().isPresent()) {
      try (Simulation still = Simulation.builder(field).threads(threads).build()) {
        return still.survey();
      }
    }
    return of(field, new PlainWalls(field), 0, threads, progress);
  }

  static Survey of(
      FractionField field, PlainWalls walls, double crumb, int threads, DoubleConsumer progress) {
    Regions regions = new Regions(field.tiles);
    regions.find();
    progress.accept(CENSUS_SHARE / 2);
    Census census = new Census(field.tiles, regions, crumb);
    progress.accept(CENSUS_SHARE);
    try (Workers workers = new Workers(threads)) {
      new Blocks(field.tiles, walls.obliqueAs(new Wall.Cut()))
          .addSurfaces(
              census, workers, done -> progress.accept(CENSUS_SHARE + (1 - CENSUS_SHARE) * done));
    }
    return new Survey(
        field, regions, census, label -> OptionalDouble.empty(), walls::contacts, walls.warnings());
  }

  /**
   * Measures a black-and-white scan without its staircase. A short curvature flow takes that off,
   * while each piece keeps its volume and stays apart from the others. It needs the memory of a
   * run.
   *
   * @param voxel the size of the steps, in the grid's units
   */
  public static Survey ofSmoothed(
      FractionField field, double voxel, int threads, DoubleConsumer progress) {
    PlainWalls walls = new PlainWalls(field);
    // A mirror would bend an oblique surface towards a right angle.
    Grid walled = new Grid(walls.obliqueAs(new Wall.Rim(OptionalDouble.empty())));
    Motion smoothing = Motion.none().withCurvature(1).withConservation(Conservation.APART);
    double end = SMOOTHING_TIME * voxel * voxel;
    FractionField smoothed;
    try (Simulation flow =
        Simulation.builder(field.on(walled)).motion(smoothing).threads(threads).build()) {
      flow.run(
          Schedule.until(end),
          (state, moment) -> progress.accept((1 - CENSUS_SHARE) * state.time() / end));
      smoothed = flow.field();
    }
    return of(
        smoothed.on(field.grid()),
        walls,
        new Flaws(field.tiles).isStaircase() ? CRUMB : 0,
        threads,
        done -> progress.accept(1 - CENSUS_SHARE * (1 - done)));
  }

  /** The measures of all pieces together. */
  public Piece whole() {
    SurfaceSums sums = new SurfaceSums();
    labels.forEach(label -> sums.add(census.surface(label)));
    double area = labels.stream().mapToDouble(census::area).sum();
    return new Piece(
        field.volume(), area, sums.meanCurvature(domain), sums.curvatureSpread(domain));
  }

  /** Each piece that has a surface, the largest first. */
  public List<PieceMeasures> pieces() {
    return pieces;
  }

  /** Where the surface meets the walls: each point in 2D, and a mean for each wall in 3D. */
  public List<Contact> contacts() {
    return contacts.get();
  }

  /** One of the {@link #pieces} alone, on the part of the grid around it. */
  public FractionField fieldOf(int piece) {
    int label = labels.get(piece);
    int[] low = new int[3];
    int[] end = new int[3];
    Arrays.setAll(
        low,
        axis -> Math.max(0, census.lowest(label, axis) - 2) / Addressing.TILE * Addressing.TILE);
    Arrays.setAll(end, axis -> Math.min(domain.cells(axis), census.highest(label, axis) + 3));
    Grid around = new Grid(domain.part(low, end));
    Addressing at = field.tiles.addressing;
    Tiles alone = new Tiles(around.domain);
    double[] block = new double[alone.tileSize];
    Addressing.CellVisitor copy =
        (i, j, k) -> {
          long key = at.key(low[0] + i, low[1] + j, low[2] + k);
          block[alone.place(i, j, k)] = regions.label(key) == label ? field.tiles.get(key) : 0;
        };
    for (int tile = 0; tile < alone.addressing.tileCount(); tile++) {
      alone.addressing.forEachCell(tile, copy);
      alone.put(tile, block);
    }
    return new FractionField(around, alone, true);
  }

  /** The doubts about these measures: a blurred edge, and what is too small for the grid. */
  public List<Warning> warnings() {
    if (census.isAmongSolids()) {
      return List.of();
    }
    List<Warning> warnings = new ArrayList<>();
    flaws()
        .thinShare()
        .ifPresent(
            share ->
                warnings.add(
                    new Warning(
                        "thin",
                        "parts or gaps are thinner than a cell or two, in %s%% of the surface's cells, so the area is too small and the curvature in doubt; use more cells, as with -n"
                            .formatted(Math.round(100 * share)))));
    if (flaws().isBlurred()) {
      warnings.add(
          new Warning(
              "blurred",
              "the body's edge is blurred, or its greys stop short of black and white, so its curvature is wrong; a shape.threshold and --smooth sharpen it, but contact angles are better from the grey"));
    }
    long small = labels.stream().filter(label -> cellsAcross(label) < FEWEST_CELLS_ACROSS).count();
    if (small > 0 || (labels.isEmpty() && field.hasInterface())) {
      String subject =
          labels.size() <= 1
              ? "the body is"
              : small + " of " + labels.size() + " pieces " + (small == 1 ? "is" : "are");
      warnings.add(
          new Warning(
              "small",
              "%s less than %s cells across, which is too small for this grid; use more cells, as with -n"
                  .formatted(subject, FEWEST_CELLS_ACROSS)));
    }
    warnings.addAll(wallDoubts);
    return warnings;
  }

  /** Whether the surface runs in steps of whole cells, as that of a black-and-white image does. */
  public boolean isStaircase() {
    return !census.isAmongSolids() && flaws().isStaircase();
  }

  private Flaws flaws() {
    if (flaws == null) {
      flaws = new Flaws(field.tiles);
    }
    return flaws;
  }

  /** 2 d V / A is the diameter of a ball, and d times the thickness of a sheet. */
  private double cellsAcross(int label) {
    double area = Math.max(census.area(label), census.roughArea(label));
    return (domain.isPlanar() ? 4 : 6) * census.volume(label) / area / domain.spacing();
  }
}
