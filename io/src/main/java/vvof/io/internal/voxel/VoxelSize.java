package vvof.io.internal.voxel;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  /**
   * The largest cosine between axes that count as square: a shear that changes no length by 0.1%.
   */
  private static final double SQUARE = 1e-3;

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

  /**
   * A warning if the steps from voxel to voxel are not at right angles, as from a tilted gantry.
   */
  public static List<Warning> askew(Path file, List<double[]> steps) {
    for (int a = 0; a < steps.size(); a++) {
      for (int b = 0; b < a; b++) {
        if (Math.abs(dot(steps.get(a), steps.get(b)))
            > SQUARE * length(steps.get(a)) * length(steps.get(b))) {
          return List.of(
              new Warning(
                  "voxel-size",
                  file
                      + ": its axes are not at right angles, but are read as if they were; resample it first"));
        }
      }
    }
    return List.of();
  }

  public static double length(double[] step) {
    return Math.sqrt(dot(step, step));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, Math.min(a.length, b.length)).mapToDouble(n -> a[n] * b[n]).sum();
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
