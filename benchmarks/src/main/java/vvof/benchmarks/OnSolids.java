package vvof.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import vvof.cases.CaseFile;
import vvof.cases.CaseResult;
import vvof.geometry.Vector3;
import vvof.solver.FractionField;

/** A drop on a sphere against one on the box's floor, and liquid in random packs of spheres. */
public final class OnSolids {
  private static final int ROUNDS = 3;
  private static final int PACKS = 20;

  /** A pack's box, in radii of its mean grain, and the cells along it: 16 a radius. */
  private static final double SIDE = 3;

  private static final int CELLS = 48;
  private static final int GRAINS = 7;
  private static final List<Integer> ANGLES = List.of(30, 60, 90, 120, 150, 20, 45, 135);

  private record Grain(Vector3 center, double radius) {}

  private OnSolids() {}

  /** The arguments name the parts, {@code drop} and {@code packs}; the default is both. */
  public static void main(String[] arguments) throws IOException {
    List<String> parts = arguments.length == 0 ? List.of("drop", "packs") : List.of(arguments);
    if (parts.contains("drop")) {
      List.of(60, 120).forEach(OnSolids::drop);
    }
    if (parts.contains("packs")) {
      packs();
    }
  }

  private static double cpuSeconds() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
  }

  /** The same volume on the same cells, from a ball that is half sunk into what it lies on. */
  private static void drop(int angle) {
    String common =
        """
        shape = [{ type = "sphere", center = [0.01, 0.02, 0], radius = %s }]
        capillary = { surface_tension = 1 }
        grid = { origin = [-1.75, -1.75, %s], size = [3.5, 3.5, 3.5], cells = [56, 56, 56] }
        """;
    String sphere = "solid = [{type='sphere', center=[0, 0, -1], radius=1, contact_angle=%s}]";
    String floor = "boundary = { zmin = { contact_angle = %s } }";
    // Both hold 2 pi / 3.
    List<String> cases =
        List.of(
            common.formatted(0.90694, -1.5) + sphere.formatted(angle),
            common.formatted(1, 0) + floor.formatted(angle));
    double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    for (int n = 0; n < 2 * ROUNDS; n++) {
      double start = cpuSeconds();
      CaseResult result = CaseFile.parse("drop", cases.get(n % 2)).withThreads(1).run();
      if (!result.stop().equals("equilibrium")) {
        throw new IllegalStateException("the drop did not come to rest: " + result.stop());
      }
      best[n % 2] = Math.min(best[n % 2], cpuSeconds() - start);
    }
    System.out.printf(
        Locale.ROOT,
        "A drop at %d degrees: %.2f s on a sphere, %.2f s on the floor, a ratio of %.2f%n",
        angle,
        best[0],
        best[1],
        best[0] / best[1]);
  }

  private static void packs() throws IOException {
    System.out.println(
        "seed angle solids stop         steps seconds energy fall    rise   drift in solids");
    Path scan = Files.createTempFile("pack", ".raw");
    try {
      for (int seed = 0; seed < PACKS; seed++) {
        List<Grain> grains = grains(new Random(seed));
        int angle = ANGLES.get(seed % ANGLES.size());
        Files.write(scan, voxels(grains));
        pack(
            seed,
            angle,
            "shapes",
            grains.stream().map(grain -> table(grain, angle)).collect(Collectors.joining(", ")));
        pack(
            seed,
            angle,
            "voxels",
            "{type='raw', file='%s', dimensions=%s, contact_angle=%s}"
                .formatted(scan, List.of(CELLS, CELLS, CELLS), angle));
      }
    } finally {
      Files.delete(scan);
    }
  }

  private static List<Grain> grains(Random random) {
    return IntStream.range(0, GRAINS)
        .mapToObj(n -> random.doubles(4).toArray())
        .map(r -> new Grain(new Vector3(r[0], r[1], r[2]).times(SIDE), 0.8 + 0.4 * r[3]))
        .toList();
  }

  private static String table(Grain grain, int angle) {
    Vector3 at = grain.center;
    return "{type='sphere', center=%s, radius=%s, contact_angle=%s}"
        .formatted(List.of(at.x(), at.y(), at.z()), grain.radius, angle);
  }

  private static byte[] voxels(List<Grain> grains) {
    byte[] voxels = new byte[CELLS * CELLS * CELLS];
    for (int n = 0; n < voxels.length; n++) {
      int row = n / CELLS;
      int layer = row / CELLS;
      Vector3 at = new Vector3(n % CELLS + 0.5, row % CELLS + 0.5, layer + 0.5).times(SIDE / CELLS);
      boolean solid =
          grains.stream().anyMatch(grain -> at.minus(grain.center).length() < grain.radius);
      voxels[n] = (byte) (solid ? 1 : 0);
    }
    return voxels;
  }

  private static void pack(int seed, int angle, String kind, String solids) {
    String text =
        """
        grid = { size = %s, cells = %s }
        solid = [%s]
        shape = [{ type = "sphere", center = [1.5, 1.5, 1.5], radius = 1.1 }]
        capillary = { surface_tension = 1 }
        """
            .formatted(List.of(SIDE, SIDE, SIDE), List.of(CELLS, CELLS, CELLS), solids);
    double start = cpuSeconds();
    CaseResult result = CaseFile.parse("pack", text).withThreads(1).run();
    double seconds = cpuSeconds() - start;
    double[] energy = result.column("energy");
    double[] volume = result.column("volume");
    double lowest = energy[0];
    double rise = 0;
    for (double value : energy) {
      lowest = Math.min(lowest, value);
      rise = Math.max(rise, value - lowest);
    }
    double fall = energy[0] - result.last("energy");
    FractionField last = result.field();
    System.out.printf(
        Locale.ROOT,
        "%4d %5d %s %-12s %5.0f %7.1f %11.3f %7.4f %7.0e %9.0e%n",
        seed,
        angle,
        kind,
        result.stop(),
        result.last("step"),
        seconds,
        fall,
        rise,
        Arrays.stream(volume).map(value -> Math.abs(value / volume[0] - 1)).max().orElseThrow(),
        last.solids().orElseThrow().hold(last).distanceTo(last));
  }
}
