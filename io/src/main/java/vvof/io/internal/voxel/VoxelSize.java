package vvof.io.internal.voxel;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import vvof.io.internal.text.Numbers;
import vvof.solver.Warning;

/**
 * The sides of a voxel, as its file gives them.
 *
 * @param sides along x, y and, in 3D, z; NaN where the file is silent
 * @param unit empty if the file names none
 * @param isDefault whether they apply without {@code scale = "file"}
 */
public record VoxelSize(List<Double> sides, String unit, boolean isDefault) {
  /** The largest cosine between axes that count as square: it changes an area by 0.1% at most. */
  public static final double SQUARE = 1e-3;

  private static final Map<String, Double> NANOMETRES =
      Map.of("nm", 1.0, "um", 1e3, "micron", 1e3, "mm", 1e6, "cm", 1e7, "m", 1e9);

  /** A side in another unit; NaN if either unit is unknown. */
  public static double converted(double side, String from, String to) {
    return from.equals(to)
        ? side
        : side
            * NANOMETRES.getOrDefault(from, Double.NaN)
            / NANOMETRES.getOrDefault(to, Double.NaN);
  }

  public static Warning askew(Path file) {
    return new Warning(
        "voxel-size",
        file
            + ": its axes are not at right angles, but are read as if they were; resample it first");
  }

  /** Empty unless the file gives a usable side along x. */
  public static Optional<VoxelSize> of(double[] sides, String unit, boolean isDefault) {
    List<Double> usable =
        Arrays.stream(sides)
            .map(side -> side > 0 && Double.isFinite(side) ? side : Double.NaN)
            .boxed()
            .toList();
    return usable.get(0).isNaN()
        ? Optional.empty()
        : Optional.of(new VoxelSize(usable, unit, isDefault));
  }

  /** A side that the file does not give is taken to be that along x. */
  public double side(int axis) {
    return axis < sides.size() && !sides.get(axis).isNaN() ? sides.get(axis) : sides.get(0);
  }

  public boolean isComplete() {
    return sides.stream().noneMatch(side -> side.isNaN());
  }

  /** The decimal that a float was rounded from, so that 0.1 and 0.3 keep their ratio. */
  public static double decimal(float side) {
    return Double.parseDouble(Float.toString(side));
  }

  public String described() {
    return sides.stream()
            .map(side -> side.isNaN() ? "?" : Numbers.rounded(side, 7))
            .collect(Collectors.joining(" x "))
        + (unit.isEmpty() ? "" : " " + unit);
  }
}
