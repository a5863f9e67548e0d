package vvof.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import vvof.cases.CaseFile;
import vvof.solver.FractionField;

/**
 * Drains a pack of 100 spheres that is given as black and white voxels, from command to exit and in
 * a heap of 2 GB. The arguments are the launcher, a folder for the runs, and the voxels along a
 * side for each run.
 */
public final class Packs {
  private static final double SIDE = 1.28e-3;

  private static final String GRID =
      """
      [grid]
      size = [%1$s, %1$s, %1$s]
      cells = [%2$s, %2$s, %2$s]
      """;

  private static final String SPHERES =
      """
      [[shape]]
      type = "pack"
      count = 100
      radius = 0.147e-3
      [time]
      end = 0
      """;

  private static final String DRAINAGE =
      """
      [[solid]]
      type = "raw"
      file = "pack%1$s.raw"
      dimensions = [%1$s, %1$s, %1$s]
      scale = %2$s
      contact_angle = 20
      [capillary]
      surface_tension = 0.072
      [drainage]
      inlet = "xmin"
      outlet = "xmax"
      pressures = [1000, 1400, 1800, 2100, 2400, 2700, 3000, 3300, 3700, 4200, 5000, 6000]
      """;

  private Packs() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of(arguments[1]));
    for (String voxels : List.of(arguments).subList(2, arguments.length)) {
      int side = Integer.parseInt(voxels);
      String grid = GRID.formatted(SIDE, side);
      Files.write(folder.resolve("pack" + side + ".raw"), voxels(grid, side));
      Files.writeString(
          folder.resolve("pack" + side + ".toml"), grid + DRAINAGE.formatted(side, SIDE / side));
      run(arguments[0], folder, "pack" + side);
    }
  }

  private static byte[] voxels(String grid, int side) {
    FractionField spheres = CaseFile.parse("spheres", grid + SPHERES).initialField();
    byte[] voxels = new byte[side * side * side];
    for (int n = 0; n < voxels.length; n++) {
      boolean solid = spheres.fraction(n % side, n / side % side, n / side / side) > 0.5;
      voxels[n] = (byte) (solid ? 255 : 0);
    }
    return voxels;
  }

  private static void run(String launcher, Path folder, String name)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        new ProcessBuilder(launcher, "run", name + ".toml", "-o", name, "--overwrite")
            .directory(folder.toFile())
            .inheritIO();
    command.environment().put("JAVA_OPTS", "-Xmx2g");
    long begun = System.nanoTime();
    Process process = command.start();
    Duration busy = Duration.ZERO;
    while (!process.waitFor(200, TimeUnit.MILLISECONDS)) {
      busy = process.info().totalCpuDuration().orElse(busy);
    }
    if (process.exitValue() != 0) {
      throw new IllegalStateException(name + " ended with the code " + process.exitValue());
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %.0f s, and %d s of processor time%n%n",
        name,
        (System.nanoTime() - begun) / 1e9,
        busy.toSeconds());
  }
}
