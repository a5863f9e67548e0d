package vvof.cases.internal.shape;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.io.internal.text.Numbers;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Solids;
import vvof.solver.Warning;

/** The body that the {@code [[shape]]} tables describe, applied in order, less the solids. */
public final class ShapeTables {

  /** The voxels that are kept around a label: enough for it to be smoothed and measured. */
  private static final int LABEL_ROOM = 6;

  /** A smaller share of the open volume is rounding. */
  private static final double NOTHING = 1e-12;

  private final List<Table> tables;
  private final List<Shape> parts;
  private final Shape body;
  private final SolidTables solids;

  /** A fluid flows whether or not it has a surface, and full pores drain. */
  private final boolean needsInterface;

  private ShapeTables(
      List<Table> tables,
      List<Shape> parts,
      Shape body,
      SolidTables solids,
      boolean needsInterface) {
    this.needsInterface = needsInterface;
    this.solids = solids;
    this.tables = tables;
    this.parts = parts;
    this.body = body;
  }

  public static ShapeTables read(Table document, Grid grid) {
    List<Table> tables = document.has("shape") ? document.tables("shape") : List.of();
    boolean mayFill = document.has(SolidTables.FLUID) || document.has("drainage");
    if (tables.isEmpty() && mayFill) {
      Shape all =
          Shapes.halfspace(
              new Vector3(grid.origin(0) - grid.spacing(), 0, 0), new Vector3(-1, 0, 0));
      return new ShapeTables(tables, List.of(all), all, new SolidTables(document, grid), false);
    }
    if (tables.isEmpty()) {
      throw document.error("shape", "is missing: a case needs at least one [[shape]]");
    }
    List<Shape> parts =
        tables.stream().map(table -> ShapeType.read(table, grid, List.of())).toList();
    if (!ShapeOperations.adds(tables.get(0))) {
      throw tables
          .get(0)
          .error("op", "must be \"add\" in the first shape, since the box starts empty");
    }
    return new ShapeTables(
        tables,
        parts,
        ShapeOperations.combine(tables, parts),
        new SolidTables(document, grid),
        !mayFill);
  }

  public SolidTables solids() {
    return solids;
  }

  /** The body's fractions on the grid, which must hold some of its surface. */
  public FractionField fill(Grid grid, int threads) {
    FractionField field = sample(grid, threads);
    MemoryNeed.check(grid, field);
    return field;
  }

  /** The same, without asking whether a run of it would fit in memory. */
  public FractionField sample(Grid grid, int threads) {
    FractionField field;
    try {
      MemoryNeed.checkAhead(grid, coarse -> trial(coarse, threads));
      // Files are read on this thread, which is the one that hears of their progress.
      parts.stream()
          .filter(DeferredShape.class::isInstance)
          .forEach(file -> ((DeferredShape) file).get());
      Optional<FractionField> copied =
          body instanceof DeferredShape file && file.get() instanceof VoxelShape voxels
              ? voxels.asCellsOf(grid)
              : Optional.empty();
      field = copied.orElseGet(() -> FractionField.of(grid, body, threads));
      if (field.volume() > 0 && !solids.names().isEmpty()) {
        return amongSolids(field.volume(), threads);
      }
    } catch (IllegalArgumentException e) {
      throw culprit(grid, threads).error(String.valueOf(e.getMessage()));
    } finally {
      for (Shape part : parts) {
        if (part instanceof DeferredShape file) {
          file.release();
        }
      }
    }
    if (!field.hasInterface() && (needsInterface || field.volume() == 0)) {
      throw tables
          .get(0)
          .error(whyUniform(field) + ", so there is no interface; the box has " + extent(grid));
    }
    return field;
  }

  private String whyUniform(FractionField field) {
    if (field.volume() > 0) {
      return "the body fills the whole box";
    }
    if (tables.size() > 1) {
      return "the shapes together leave nothing inside the box";
    }
    return parts.get(0) instanceof ScanShape.Deferred
        ? "nothing in the box is bright, or reaches the threshold"
        : "the body lies wholly outside the box, or is far smaller than a cell";
  }

  /** The body less the solids; without them it has {@code wholeVolume}. */
  private FractionField amongSolids(double wholeVolume, int threads) {
    Solids sampled = solids.sample(threads);
    if (sampled.openVolume() <= NOTHING * wholeVolume) {
      throw solids.error(
          "the solids fill the whole box; if a scan's pores and grains are swapped, set invert");
    }
    FractionField field = sampled.fill(body, threads);
    double share = field.volume() / sampled.openVolume();
    if (!(share > NOTHING && (share < 1 - NOTHING || !needsInterface)) && !tables.isEmpty()) {
      throw tables
          .get(0)
          .error(
              (share > NOTHING
                      ? "the body fills all that the solids leave open"
                      : "the body lies wholly inside a solid")
                  + ", so there is no interface");
    }
    return field;
  }

  /**
   * The field of each label, by label, if the body is one label image with several labels or with
   * the key {@code labels}; else empty. Ask after {@link #fill}. The file is read once more, and
   * each field is made when it is asked for, on the part of the grid around its label.
   */
  public SortedMap<Double, Supplier<FractionField>> labelFields(Grid grid, int threads) {
    SortedMap<Double, Supplier<FractionField>> fields = new TreeMap<>();
    int margin = (int) Math.ceil(LABEL_ROOM * Math.max(1, stairStep().orElse(0) / grid.spacing()));
    if (parts.size() == 1 && parts.get(0) instanceof ScanShape.Deferred scan) {
      scan.byLabel()
          .forEach(
              (label, shape) ->
                  fields.put(
                      label,
                      () -> FractionField.of(Crop.around(grid, shape, margin), shape, threads)));
    }
    return fields;
  }

  /** After {@link #fill}, the largest voxel of the black-and-white scans that were resampled. */
  public OptionalDouble stairStep() {
    return parts.stream()
        .filter(ScanShape.Deferred.class::isInstance)
        .flatMapToDouble(scan -> ((ScanShape.Deferred) scan).stairStep().stream())
        .max();
  }

  public List<Path> files() {
    return Stream.concat(
            tables.stream().filter(table -> table.has("file")).map(table -> table.file("file")),
            solids.files())
        .toList();
  }

  /** The doubts that came up while the files were read, so ask after {@link #fill}. */
  public List<Warning> warnings() {
    return Stream.concat(
            tables.stream().flatMap(table -> table.warnings().stream()), solids.warnings())
        .distinct()
        .toList();
  }

  /** A body with a file in it counts as empty, since a mesh is cut for its own grid alone. */
  private FractionField trial(Grid coarse, int threads) {
    return parts.stream().anyMatch(DeferredShape.class::isInstance)
        ? FractionField.builder(coarse).build()
        : FractionField.of(coarse, body, threads);
  }

  /** The first shape that fails by itself. */
  private Table culprit(Grid grid, int threads) {
    for (int n = 0; n < parts.size() - 1; n++) {
      try {
        FractionField.of(grid, parts.get(n), threads);
      } catch (IllegalArgumentException e) {
        return tables.get(n);
      }
    }
    return tables.get(parts.size() - 1);
  }

  private static String extent(Grid grid) {
    List<String> sides = new ArrayList<>();
    for (int axis = 0; axis < grid.dimensions(); axis++) {
      double end = grid.origin(axis) + grid.cells(axis) * grid.spacing();
      sides.add(
          "xyz".charAt(axis)
              + " from "
              + Numbers.rounded(grid.origin(axis), 7)
              + " to "
              + Numbers.rounded(end, 7));
    }
    return String.join(", ", sides);
  }
}
