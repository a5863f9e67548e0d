package vvof.io.internal.field;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.files.Keys;
import vvof.io.internal.text.Numbers;
import vvof.io.internal.voxel.Axes;
import vvof.io.internal.voxel.AxisKeys;
import vvof.io.internal.voxel.AxisNames;
import vvof.io.internal.voxel.FlatArray;
import vvof.io.internal.voxel.Levels;
import vvof.io.internal.voxel.Rows;
import vvof.io.internal.voxel.Scan;
import vvof.io.internal.voxel.ValueSurvey;
import vvof.io.internal.voxel.VoxelFormat;
import vvof.io.internal.voxel.VoxelSize;
import vvof.io.internal.voxel.Voxels;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Warning;

/** Reads a dataset of an HDF5, netCDF-4 or MATLAB 7.3 file, indexed {@code [z][y][x]}. */
public final class Hdf5File {
  private static final int DEEPEST_GROUP = 8;
  private static final int MOST_LISTED = 20;

  /** How ilastik names an axis. */
  private static final Pattern AXIS_TAG = Pattern.compile("\"key\":\\s*\"([xyzct])\"");

  /** The key {@code dataset} chooses among a file's arrays. */
  public static final class Format implements VoxelFormat {
    private static final String DATASET = "dataset";

    @Override
    public List<String> types() {
      return List.of("hdf5", "netcdf", "matlab");
    }

    @Override
    public String title() {
      return "HDF5, netCDF-4, MATLAB 7.3";
    }

    @Override
    public List<String> keys() {
      return List.of(DATASET);
    }

    @Override
    public boolean hasSignature(FileHead file) {
      return file.startsWith("(.{512}|.{1024}|.{2048}|.{4096})?\\x89HDF");
    }

    @Override
    public List<String> endings() {
      return List.of(".h5", ".hdf", ".hdf5");
    }

    @Override
    public Supplier<Voxels> open(Path file, Keys keys) {
      Optional<String> named =
          keys.has(DATASET) ? Optional.of(keys.text(DATASET)) : Optional.empty();
      AxisKeys axes = AxisKeys.of(keys);
      return () -> Hdf5File.open(file, named.orElseGet(() -> defaultDataset(file)), axes);
    }
  }

  private Hdf5File() {}

  /** The fractions of a file's default dataset, as they stand. */
  public static FractionField read(Path file) {
    Scan scan = Scan.read(open(file, defaultDataset(file), AxisKeys.NONE), Levels.PLAIN);
    return scan.toField(scan.grid());
  }

  /** Opens the file for one job, and turns the library's failures into a message. */
  static <T> T with(Path file, Function<HdfFile, T> job) {
    FileHead.checkReadable(file);
    try (HdfFile hdf = new HdfFile(file)) {
      return job.apply(hdf);
    } catch (InputException e) {
      throw e;
    } catch (OutOfMemoryError e) {
      // jhdf allocates whatever size a damaged header claims.
      throw new InputException(
          file + ": damaged, or too large for the memory that JAVA_OPTS=-Xmx... allows", e);
    } catch (RuntimeException | StackOverflowError e) {
      // jhdf reports damage with every kind of exception.
      String cause = FileErrors.reason(e);
      if (cause.matches(
          "(?s)Unsupported data layout message version.*= 5|.*datatype version '5'.*")) {
        throw new InputException(
            file
                + ": has the layout of HDF5 2.0, which vvof cannot read yet; save it without libver",
            e);
      }
      throw new InputException(
          file
              + ": not an HDF5 file, or a damaged or unsupported one"
              + (cause.equals("null") ? "" : ": " + cause),
          e);
    }
  }

  /** The dataset to read when none is named: {@code fraction}, or the only 2D or 3D one. */
  private static String defaultDataset(Path file) {
    return with(
        file,
        hdf -> {
          List<Dataset> all = arrays(hdf, 0).toList();
          List<Dataset> plain = all.stream().filter(array -> realAxes(array) <= 3).toList();
          if (names(all).contains(SnapshotFile.DATASET)) {
            return SnapshotFile.DATASET;
          }
          if (all.size() == 1 || plain.size() == 1) {
            return names(all.size() == 1 ? all : plain).get(0);
          }
          if (all.isEmpty()) {
            throw new InputException(file + ": holds no 2D or 3D dataset");
          }
          throw new KeyNeededException(
              file + ": choose a dataset for shape.dataset, from " + list(all),
              "shape.dataset=NAME");
        });
  }

  /** A snapshot gives its own grid; other cells are 1 wide and start at 0. */
  static Voxels open(Path file, String name, AxisKeys keys) {
    String source = file + ": " + name;
    return with(
        file,
        hdf -> {
          DatasetBase dataset = find(hdf, name, file);
          Axes axes = axes(dataset, source, keys);
          Grid grid;
          try {
            grid =
                GridAttributes.read(
                    hdf,
                    IntStream.range(0, axes.grid().dimensions()).map(axes.grid()::cells).toArray());
          } catch (IllegalArgumentException e) {
            throw new InputException(source + ": " + e.getMessage(), e);
          }
          boolean snapshot =
              dataset.getName().equals(SnapshotFile.DATASET)
                  && hdf.getAttribute("format_version") != null;
          Hdf5Samples samples = new Hdf5Samples(dataset, source);
          Voxels voxels =
              new Voxels(
                  source,
                  axes,
                  samples.white(),
                  snapshot ? Voxels.Content.FRACTIONS : Voxels.Content.ARRAY,
                  rows -> with(file, again -> stream(find(again, name, file), axes, source, rows)));
          return (samples.whiteMayBeUnwritten ? withWhiteSettled(voxels) : voxels)
              .on(grid)
              .sized(size(dataset, grid));
        });
  }

  /** White is a body in a mask and among greys. Beside labels it is netCDF's mark. */
  private static Voxels withWhiteSettled(Voxels voxels) {
    ValueSurvey survey = ValueSurvey.of(voxels);
    if (survey.isMask() || survey.max() < voxels.white()) {
      return voxels;
    }
    boolean mark = survey.isPatchy();
    Warning doubt =
        new Warning(
            "fill-value",
            "%s has no _FillValue, so %s may mark missing values; it is read as %s"
                .formatted(
                    voxels.source(), Numbers.exact(voxels.white()), mark ? "missing" : "white"));
    Consumer<Rows> masked =
        rows ->
            voxels
                .values()
                .accept(
                    (u, v, w, count, values, opacity) -> {
                      for (int n = 0; n < count; n++) {
                        opacity[n] = mark && values[n] == voxels.white() ? 0 : opacity[n];
                      }
                      rows.row(u, v, w, count, values, opacity);
                    });
    return new Voxels(voxels.source(), voxels.axes(), voxels.white(), voxels.content(), masked)
        .doubted(List.of(doubt));
  }

  /** MATLAB stores its first index fastest, so HDF5 shows its axes reversed. */
  private static Axes axes(Dataset dataset, String source, AxisKeys keys) {
    long[] stored = dataset.getDimensionsAsLong();
    if (isMatlab(dataset)) {
      long[] shape =
          IntStream.range(0, stored.length).mapToLong(n -> stored[stored.length - 1 - n]).toArray();
      return new Axes(source, shape, AxisNames.ofArray(shape), Axes.Order.FIRST_FASTEST, "", keys);
    }
    String tags =
        AXIS_TAG
            .matcher(Attributes.text(dataset, "axistags"))
            .results()
            .map(tag -> tag.group(1))
            .collect(Collectors.joining());
    String names =
        stored.length > 3 && tags.length() == stored.length ? tags : AxisNames.ofArray(stored);
    return new Axes(source, stored, names, Axes.Order.LAST_FASTEST, "", keys);
  }

  private static boolean isMatlab(Dataset dataset) {
    return dataset.getAttribute("MATLAB_class") != null;
  }

  /** Fiji and ilastik give the size slowest axis first. */
  private static Optional<VoxelSize> size(Dataset dataset, Grid grid) {
    double[] given = Attributes.numbers(dataset, "element_size_um");
    double[] sides = new double[grid.dimensions()];
    if (given.length >= sides.length) {
      Arrays.setAll(sides, n -> VoxelSize.decimal((float) given[given.length - 1 - n]));
    }
    return VoxelSize.of(sides, "um", false);
  }

  private static boolean stream(DatasetBase dataset, Axes axes, String source, Rows rows) {
    Hdf5Samples samples = new Hdf5Samples(dataset, source);
    if (dataset instanceof ChunkedDatasetBase chunked) {
      new Hdf5Chunks(chunked, samples, source).stream(axes, rows);
      return true;
    }
    if (dataset.isEmpty()) {
      throw new InputException(source + " was created but never written, or lies in another file");
    }
    long[] done = {0};
    FlatArray.Values values =
        count -> {
          int length = count * samples.type.bytes();
          long at = done[0];
          done[0] += length;
          return samples.in(
              dataset instanceof ContiguousDataset flat
                  ? dataset
                      .getHdfFile()
                      .getHdfBackingStorage()
                      .readBufferFromAddress(flat.getDataAddress() + at, length)
                  : dataset.getDataBuffer().slice((int) at, length));
        };
    try {
      if (FlatArray.count(axes.shape()) * samples.type.bytes()
          > (double) dataset.getHdfFile().size()) {
        throw new EOFException("it is cut short");
      }
      FlatArray.stream(axes, values, rows);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return true;
  }

  private static DatasetBase find(HdfFile hdf, String name, Path file) {
    Node node = hdf;
    for (String part : name.split("/", -1)) {
      if (!part.isEmpty()) {
        node = node instanceof Group group ? group.getChildren().get(part) : null;
      }
    }
    if (node == null || node.isGroup()) {
      throw new InputException(
          file + ": no dataset '" + name + "'; it has " + list(arrays(hdf, 0).toList()));
    }
    return (DatasetBase) hdf.getDatasetByPath(name);
  }

  /** MATLAB gives even a number two axes, and keeps the contents of cells in {@code #refs#}. */
  private static Stream<Dataset> arrays(Node node, int depth) {
    if (node instanceof Group group && depth < DEEPEST_GROUP && !group.getName().startsWith("#")) {
      return group.getChildren().values().stream().flatMap(child -> arrays(child, depth + 1));
    }
    return node instanceof Dataset dataset
            && dataset.getDimensionsAsLong().length >= 2
            && (realAxes(dataset) >= 2 || !isMatlab(dataset))
        ? Stream.of(dataset)
        : Stream.empty();
  }

  private static long realAxes(Dataset dataset) {
    return Arrays.stream(dataset.getDimensionsAsLong()).filter(length -> length > 1).count();
  }

  private static List<String> names(List<Dataset> arrays) {
    return arrays.stream().map(array -> array.getPath().substring(1)).toList();
  }

  private static String list(List<Dataset> arrays) {
    return arrays.isEmpty()
        ? "none in 2D or 3D"
        : names(arrays).stream().sorted().limit(MOST_LISTED).collect(Collectors.joining(", "));
  }
}
