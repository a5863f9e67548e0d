package vvof.cases.internal.shape;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import vvof.cases.internal.toml.Table;
import vvof.geometry.Shape;
import vvof.io.internal.voxel.Levels;
import vvof.io.internal.voxel.Scan;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.VoxelSize;
import vvof.io.internal.voxel.Voxels;
import vvof.solver.Grid;

/** The keys of a shape that is an image, a scan or an array, and its place on a grid. */
public final class ScanShape {
  static final List<String> KEYS =
      List.of(
          "threshold",
          "labels",
          "white",
          "invert",
          "axes",
          "channel",
          "frame",
          "scale",
          "fit",
          "move");

  /** The steps that are left in a grey scan, in voxels. */
  private static final double GREY_ROUGHNESS = 0.6;

  private final Table table;
  private final Grid grid;
  private final Supplier<Scan> source;
  private final Placement placement;

  /** What the last reading found, without its voxels. */
  private Supplier<SortedMap<Double, Scan>> labelled = TreeMap::new;

  private OptionalDouble stairStep = OptionalDouble.empty();

  private double roughness;

  private ScanShape(VoxelFormat format, Table table, Grid grid) {
    this.table = table;
    this.grid = grid;
    source = open(format, table);
    placement = new Placement(table, grid.dimensions());
  }

  /** A scan, which can also give a shape for each of its labels. */
  static final class Deferred extends DeferredShape {
    private final ScanShape scan;

    Deferred(VoxelFormat format, Table table, Grid grid) {
      this(new ScanShape(format, table, grid));
    }

    private Deferred(ScanShape scan) {
      super(scan::read);
      this.scan = scan;
    }

    OptionalDouble stairStep() {
      return scan.stairStep;
    }

    /** Once the shape has been used, the size of the steps that its surface has. */
    double roughness() {
      return scan.roughness;
    }

    /** Empty unless the shape has been used, and has several labels or was given some. */
    SortedMap<Double, Shape> byLabel() {
      SortedMap<Double, Shape> shapes = new TreeMap<>();
      scan.labelled.get().forEach((label, part) -> shapes.put(label, scan.placed(part)));
      return shapes;
    }
  }

  /** The fractions of a shape's file, one for each voxel. */
  public static Supplier<Scan> open(VoxelFormat format, Table table) {
    Supplier<Voxels> voxels = format.open(table.file("file"), table);
    Levels levels = levels(table);
    return () -> table.takeKept(Scan.class).orElseGet(() -> Scan.read(voxels.get(), levels));
  }

  private static Levels levels(Table table) {
    List<String> given = Stream.of("threshold", "labels", "white").filter(table::has).toList();
    if (given.size() > 1) {
      throw table.error(given.get(1), "cannot be given with " + table.path(given.get(0)));
    }
    boolean every = table.is("labels", "all");
    List<Double> labels = List.of();
    if (every) {
      table.text("labels");
    } else if (table.has("labels")) {
      labels =
          table.required("labels") instanceof Number
              ? List.of(table.number("labels"))
              : table.numbers("labels");
      if (labels.isEmpty()) {
        throw table.error("labels", "must list at least one value, or be \"all\"");
      }
    }
    return new Levels(
        table.has("threshold")
            ? OptionalDouble.of(table.number("threshold"))
            : OptionalDouble.empty(),
        labels,
        every,
        table.has("white") ? OptionalDouble.of(table.positive("white")) : OptionalDouble.empty(),
        table.flag("invert", false));
  }

  /** The file's voxel size if it applies. One that is passed over without a key gets a warning. */
  public static Optional<VoxelSize> voxelSize(Voxels voxels, Table table, Placement placement) {
    if (placement.hasFactors()) {
      return Optional.empty();
    }
    if (voxels.size().isEmpty()) {
      if (placement.isByFile()) {
        throw table.error("scale", "is \"file\", but " + voxels.source() + " gives no voxel size");
      }
      return Optional.empty();
    }
    VoxelSize size = voxels.size().get();
    String found = voxels.source() + " gives its voxels as " + size.described();
    if (!placement.isByFile() && !size.isDefault()) {
      if (size.sides().stream().anyMatch(side -> side != 1 && !side.isNaN())) {
        table.warn("voxel-size", found + ", which is not used; shape.scale = \"file\" uses it");
      }
      return Optional.empty();
    }
    if (!size.isComplete()) {
      table.warn(
          "voxel-size",
          found
              + ", so the missing side is taken to be that along x; shape.scale can list all sides");
    }
    return voxels.size();
  }

  private Shape read() {
    Scan scan = source.get();
    scan.warnings().forEach(warning -> table.warn(warning.kind(), warning.message()));
    Voxels voxels = scan.voxels();
    List<Double> labels = scan.labels();
    if (labels.size() > 1 || (table.has("labels") && !labels.isEmpty())) {
      labelled = () -> Scan.byLabel(voxels, labels);
    }
    VoxelShape shape = placed(scan);
    // Grey values place the surface within its voxel.
    roughness = shape.longestSide() * (scan.isBlackAndWhite() ? 1 : GREY_ROUGHNESS);
    stairStep =
        scan.isBlackAndWhite() ? shape.resampledStep(grid.spacing()) : OptionalDouble.empty();
    return shape;
  }

  private VoxelShape placed(Scan scan) {
    Grid pixels = scan.grid();
    if (pixels.dimensions() > grid.dimensions() && pixels.cells(2) > 1) {
      throw table.error("file", "is 3D, with " + pixels.cells(2) + " layers, but the grid is 2D");
    }
    Optional<VoxelSize> size = voxelSize(scan.voxels(), table, placement);
    double[] counts = placement.perAxis(pixels::cells);
    if (placement.fits()) {
      double[] pitch = placement.perAxis(n -> size.map(own -> own.side(n)).orElse(1.0));
      double[] sides = placement.perAxis(n -> counts[n] * pitch[n]);
      double[] factors = placement.fittedScale(sides, grid);
      return new VoxelShape(
          scan, placement.fittedCorner(sides, grid), placement.perAxis(n -> factors[n] * pitch[n]));
    }
    // A 2D image on a 3D grid is drawn out over the whole depth.
    return new VoxelShape(
        scan,
        placement.perAxis(n -> grid.origin(n) + placement.move(n)),
        placement.perAxis(
            n ->
                size.isPresent() && n < pixels.dimensions()
                    ? size.get().side(n)
                    : placement.scale(n, grid.cells(n) * grid.spacing() / counts[n])));
  }
}
