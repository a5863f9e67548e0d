package vvof.benchmarks;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import vvof.geometry.Shape;
import vvof.geometry.Shapes;
import vvof.geometry.Vector3;
import vvof.solver.FractionField;
import vvof.solver.Grid;
import vvof.solver.Measurements;
import vvof.solver.Motion;
import vvof.solver.Schedule;
import vvof.solver.Simulation;

/**
 * Sinters a random pack of spheres by surface diffusion until its area has fallen by a fifth. The
 * arguments are the cells along the box's side, by default 128 and 256.
 */
public final class Sintering {
  private static final int SPHERES = 50;
  private static final double RADIUS = 0.105;

  /** The distance between spheres that touch. They overlap a little, as in a pressed powder. */
  private static final double CONTACT = 1.96 * RADIUS;

  private static final double LEFT = 0.8;

  private Sintering() {}

  public static void main(String[] arguments) {
    System.out.println(
        "cells  steps  interface cells  seconds  CPU seconds  B t / R⁴  volume drift");
    for (String cells : arguments.length == 0 ? new String[] {"128", "256"} : arguments) {
      run(Integer.parseInt(cells));
    }
  }

  /** Each sphere is put against an earlier one, where it meets no other and no wall. */
  private static Shape pack() {
    Random random = new Random(1);
    Vector3 middle = new Vector3(0.5, 0.5, 0.5);
    List<Vector3> centers = new ArrayList<>(List.of(middle));
    while (centers.size() < SPHERES) {
      Vector3 way =
          new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
      Vector3 center =
          centers.get(random.nextInt(centers.size())).plus(way.times(CONTACT / way.length()));
      Vector3 out = center.minus(middle);
      double furthest = Math.max(Math.abs(out.x()), Math.max(Math.abs(out.y()), Math.abs(out.z())));
      if (furthest < 0.49 - RADIUS
          && centers.stream().allMatch(other -> other.minus(center).length() > 0.999 * CONTACT)) {
        centers.add(center);
      }
    }
    return centers.stream()
        .map(center -> Shapes.sphere(center, RADIUS))
        .reduce(Shape::add)
        .orElseThrow();
  }

  private static void run(int cells) {
    long begun = System.nanoTime();
    double used = cpuSeconds();
    Grid grid = Grid.of(new double[3], 1.0 / cells, cells, cells, cells);
    FractionField field =
        FractionField.of(grid, pack(), Runtime.getRuntime().availableProcessors());
    Motion motion = Motion.none().withSurfaceDiffusion(Math.pow(RADIUS, 4));
    try (Simulation simulation = Simulation.builder(field).motion(motion).build()) {
      Measurements start = simulation.measure();
      simulation.run(
          Schedule.until(0.2),
          (now, moment) -> {
            if (now.measure().area() < LEFT * start.area()) {
              now.requestStop();
            }
          });
      if (simulation.measure().area() > LEFT * start.area()) {
        throw new IllegalStateException("the area has not fallen by a fifth");
      }
      System.out.printf(
          Locale.ROOT,
          "%5d %6d %16d %8.1f %12.1f %9.4f %13.1e%n",
          cells,
          simulation.steps(),
          simulation.statistics().interfaceCellSteps() / simulation.steps(),
          1e-9 * (System.nanoTime() - begun),
          cpuSeconds() - used,
          simulation.time(),
          simulation.measure().volume() / start.volume() - 1);
    }
  }

  private static double cpuSeconds() {
    return 1e-9 * ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO).toNanos();
  }
}
