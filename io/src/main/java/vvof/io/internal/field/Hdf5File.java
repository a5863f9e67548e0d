package vvof.io.internal.field;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import vvof.io.internal.files.FileErrors;
import vvof.io.internal.files.FileHead;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.KeyNeededException;
import vvof.io.internal.files.Keys;
import vvof.solver.FractionField;
import vvof.solver.Grid;

/** Reads a 2D or 3D dataset of an HDF5 file as a field, indexed {@code [z][y][x]}. */
public final class Hdf5File {
  private static final int DEEPEST_GROUP = 8;
  private static final int MOST_LISTED = 20;

  /** The key {@code dataset} chooses among a file's arrays. */
  public static final class Format implements VoxelFormat {
    private static final String DATASET = "dataset";

    @Override
    public List<String> types() {
      return List.of("hdf5");
    }

    @Override
    public List<String> keys() {
      return List.of(DATASET);
    }

    @Override
    public boolean hasSignature(FileHead file) {
      return file.startsWith("\\x89HDF");
    }

    @Override
    public List<String> endings() {
      return List.of(".h5", ".hdf", ".hdf5");
    }

    @Override
    public VoxelSource open(Path file, Keys keys) {
      Optional<String> named =
          keys.has(DATASET) ? Optional.of(keys.text(DATASET)) : Optional.empty();
      return levels -> read(file, named.orElseGet(() -> defaultDataset(file)), levels);
    }
  }

  private Hdf5File() {}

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
    } catch (RuntimeException e) {
      // jhdf reports damage with every kind of exception.
      String cause = FileErrors.reason(e);
      throw new InputException(
          file
              + ": not an HDF5 file, or a damaged or unsupported one"
              + (cause.equals("null") ? "" : ": " + cause),
          e);
    }
  }

  /** The dataset to read when none is named: {@code fraction}, or the only 2D or 3D one. */
  public static String defaultDataset(Path file) {
    List<String> names = with(file, hdf -> arrays(hdf, 0).toList());
    if (names.size() == 1 || names.contains(SnapshotFile.DATASET)) {
      return names.size() == 1 ? names.get(0) : SnapshotFile.DATASET;
    }
    if (names.isEmpty()) {
      throw new InputException(file + ": holds no 2D or 3D dataset");
    }
    throw new KeyNeededException(
        file + ": choose a dataset for shape.dataset, from " + list(names), "shape.dataset=NAME");
  }

  /**
   * A dataset's fractions. A snapshot gives its own grid; other cells are 1 wide and start at 0.
   */
  public static FractionField read(Path file, String name, Levels levels) {
    return with(
        file,
        hdf -> {
          Dataset dataset = find(hdf, name, file);
          String source = file + ": " + name;
          long[] shape = dataset.getDimensionsAsLong();
          if (shape.length != 2 && shape.length != 3) {
            throw new InputException(source + " has " + shape.length + " dimensions, not 2 or 3");
          }
          int[] cells = new int[shape.length];
          Arrays.setAll(cells, n -> (int) Math.min(Integer.MAX_VALUE, shape[shape.length - 1 - n]));
          Grid grid;
          try {
            grid = GridAttributes.read(hdf, cells);
          } catch (IllegalArgumentException e) {
            throw new InputException(source + ": " + e.getMessage(), e);
          }
          return new Hdf5Blocks(dataset, grid, levels, source).read();
        });
  }

  private static Dataset find(HdfFile hdf, String name, Path file) {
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
    return hdf.getDatasetByPath(name);
  }

  private static Stream<String> arrays(Node node, int depth) {
    if (node instanceof Group group && depth < DEEPEST_GROUP) {
      return group.getChildren().values().stream().flatMap(child -> arrays(child, depth + 1));
    }
    int rank = node instanceof Dataset dataset ? dataset.getDimensionsAsLong().length : 0;
    return rank == 2 || rank == 3 ? Stream.of(node.getPath().substring(1)) : Stream.empty();
  }

  private static String list(List<String> names) {
    return names.isEmpty()
        ? "none in 2D or 3D"
        : names.stream().sorted().limit(MOST_LISTED).collect(Collectors.joining(", "));
  }
}
