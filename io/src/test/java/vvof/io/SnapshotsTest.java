package vvof.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.solver.FractionField;
import vvof.solver.Grid;

class SnapshotsTest {
  @TempDir Path folder;

  @Test
  void holdsEveryCellOfAGridThatIsNoMultipleOfTheChunk() {
    Grid grid = Grid.of(new double[] {-1, 2, 3}, 0.5, 101, 70, 35);
    FractionField field = FractionField.of(grid, Shapes.sphere(new Vector3(0, 3, 4), 30), 1);
    Path file = folder.resolve("a.h5");
    Snapshots.write(file, field, 1.5, 7);
    try (HdfFile hdf = new HdfFile(file)) {
      double[][][] read = (double[][][]) hdf.getDatasetByPath("fraction").getData();
      double[][][] expected = new double[35][70][101];
      for (int k = 0; k < 35; k++) {
        for (int j = 0; j < 70; j++) {
          for (int i = 0; i < 101; i++) {
            expected[k][j][i] = field.fraction(i, j, k);
          }
        }
      }
      assertThat(Arrays.deepEquals(read, expected)).isTrue();
      assertThat(hdf.getAttribute("origin").getData()).isEqualTo(new double[] {-1, 2, 3});
      assertThat(hdf.getAttribute("time").getData()).isEqualTo(1.5);
      assertThat(hdf.getAttribute("step").getData()).isEqualTo(7L);
    }
  }

  @Test
  void refusesAnotherFileWithAPublicException() throws IOException {
    Path file = Files.writeString(folder.resolve("notes.h5"), "no snapshot");
    assertThatThrownBy(() -> Snapshots.read(file))
        .isInstanceOf(SnapshotException.class)
        .hasMessageStartingWith(file + ": not an HDF5 file");
    assertThatThrownBy(() -> Snapshots.time(folder.resolve("absent.h5")))
        .isInstanceOf(SnapshotException.class)
        .hasMessageEndingWith("no such file or folder");
  }

  @Test
  void writesAGridOfMoreThanTwoGibibytes() throws IOException {
    Grid grid = Grid.of(new double[3], 1, 648, 648, 648);
    FractionField field = FractionField.of(grid, Shapes.sphere(new Vector3(640, 9, 9), 5), 1);
    Path file = folder.resolve("large.h5");
    Snapshots.write(file, field, 0, 0);
    assertThat(Files.size(file)).isLessThan(5_000_000);
    try (HdfFile hdf = new HdfFile(file)) {
      Dataset fraction = hdf.getDatasetByPath("fraction");
      assertThat(fraction.getDimensions()).containsExactly(648, 648, 648);
      double[][][] centre =
          (double[][][]) fraction.getData(new long[] {9, 9, 640}, new int[] {1, 1, 1});
      assertThat(centre[0][0][0]).isEqualTo(1);
    }
  }
}
