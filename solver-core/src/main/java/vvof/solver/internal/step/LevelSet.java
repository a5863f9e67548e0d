package vvof.solver.internal.step;

import java.util.Arrays;
import vvof.geometry.UnitCube;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Addressing;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.State;

/**
 * A baseline to compare with: 2D curvature flow of a dense level set, φ_t = mobility κ |∇φ|, with φ
 * in cells and negative inside. φ is kept near a distance either by reinitialisation, φ_τ =
 * sign(φ₀) (1 - |∇φ|) (Sussman, Smereka and Osher), or by the diffusion ∇·(d(|∇φ|) ∇φ) of Li, Xu,
 * Gui and Fox, "Distance regularized level set evolution and its application to image
 * segmentation".
 */
public final class LevelSet implements Stepper {
  /** Cells within this distance of the surface start from its osculating circle. */
  private static final double NEAR = 3;

  /** A slope, or its square, below this has no direction. */
  private static final double FLAT = 1e-12;

  /** Of a reinitialisation step, in cells: below the limit of 1/2 in 2D. */
  private static final double PSEUDO_STEP = 0.3;

  /** The strength of the regularisation, over the mobility. */
  private static final double REGULARIZATION = 0.2;

  private final Addressing addressing;
  private final Body body;
  private final StepSize size;
  private final double mobility;
  private final boolean regularized;
  private final int reinitializationSteps;
  private final int width;
  private final int height;
  private double[] values;

  /** Starts from the distance to the planes of a reconstructed band. */
  public LevelSet(
      Body body, StepSize size, double mobility, boolean regularized, int reinitializationSteps) {
    this.body = body;
    this.size = size;
    this.mobility = mobility;
    this.regularized = regularized;
    this.reinitializationSteps = reinitializationSteps;
    BandIndex cells = body.surface().curved();
    addressing = cells.tiles.addressing;
    width = addressing.domain.cells(0);
    height = addressing.domain.cells(1);
    values = new double[Math.multiplyExact(width, height)];
    Arrays.setAll(values, n -> distance(cells, n % width, n / width));
  }

  private static double distance(BandIndex cells, int i, int j) {
    Band band = cells.band;
    int nearest = Band.EMPTY;
    double least = Double.POSITIVE_INFINITY;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double x = apart(band, cell, 0, i);
      double y = apart(band, cell, 1, j);
      nearest = x * x + y * y < least ? cell : nearest;
      least = Math.min(least, x * x + y * y);
    }
    double sign = cells.tiles.get(i, j, 0) > 0.5 ? -1 : 1;
    if (least > NEAR * NEAR) {
      return sign * Math.min(Math.sqrt(least), band.domain.cells(0) + band.domain.cells(1));
    }
    // Near the surface, the distance to the osculating circle at the nearest interface point.
    double normal =
        apart(band, nearest, 0, i) * band.normal[3 * nearest]
            + apart(band, nearest, 1, j) * band.normal[3 * nearest + 1];
    double power = 2 * normal + band.curvature[nearest] * least;
    return power / (1 + Math.sqrt(Math.max(0, 1 + band.curvature[nearest] * power)));
  }

  private static double apart(Band band, int cell, int axis, int index) {
    return band.shortest(axis, index + 0.5 - band.position(cell, axis));
  }

  private double at(int i, int j) {
    return values[addressing.fold(0, i) + width * addressing.fold(1, j)];
  }

  @FunctionalInterface
  private interface Rate {
    double of(int i, int j);
  }

  private void advance(double step, Rate rate) {
    double[] next = new double[values.length];
    Arrays.setAll(next, n -> values[n] + step * rate.of(n % width, n / width));
    values = next;
  }

  @Override
  public double step(Clock clock) {
    Trial trial = new Trial();
    trial.begin(clock.time(), size.propose(clock), clock.steps());
    diffuse(mobility * trial.step() / Math.pow(body.domain().spacing(), 2));
    size.accept(trial);
    body.tally().cellSteps += body.band().size();
    writeTo(body.cells().tiles);
    body.cells().rescan();
    body.surface().forget();
    return trial.step();
  }

  /** Takes a step of mobility × dt / h². */
  private void diffuse(double diffusion) {
    advance(diffusion, this::curvatureTerm);
    if (regularized) {
      advance(REGULARIZATION * diffusion, this::regularization);
    }
    double[] start = values;
    for (int n = 0; n < reinitializationSteps; n++) {
      advance(PSEUDO_STEP, (i, j) -> reinitialization(i, j, start[i + width * j]));
    }
  }

  private double curvatureTerm(int i, int j) {
    double x = 0.5 * (at(i + 1, j) - at(i - 1, j));
    double y = 0.5 * (at(i, j + 1) - at(i, j - 1));
    double xx = at(i + 1, j) - 2 * at(i, j) + at(i - 1, j);
    double yy = at(i, j + 1) - 2 * at(i, j) + at(i, j - 1);
    double xy = 0.25 * (at(i + 1, j + 1) - at(i + 1, j - 1) - at(i - 1, j + 1) + at(i - 1, j - 1));
    double squared = x * x + y * y;
    return squared < FLAT ? 0.5 * (xx + yy) : (xx * y * y - 2 * x * y * xy + yy * x * x) / squared;
  }

  private double regularization(int i, int j) {
    return flux(i, j, 1, 0) - flux(i - 1, j, 1, 0) + flux(i, j, 0, 1) - flux(i, j - 1, 0, 1);
  }

  /** d(s) ∂φ on the face towards (i + x, j + y), for the potential with wells at s = 0 and 1. */
  private double flux(int i, int j, int x, int y) {
    double along = at(i + x, j + y) - at(i, j);
    double across =
        0.25 * (at(i + y, j + x) - at(i - y, j - x) + at(i + 1, j + 1) - at(i + x - y, j + y - x));
    double slope = Math.sqrt(along * along + across * across) + FLAT;
    return along / slope * (slope < 1 ? Math.sin(2 * Math.PI * slope) / (2 * Math.PI) : slope - 1);
  }

  private double reinitialization(int i, int j, double start) {
    double sign = start / Math.sqrt(start * start + 1);
    double x = upwind(i, j, 1, 0, sign);
    double y = upwind(i, j, 0, 1, sign);
    return sign * (1 - Math.sqrt(x * x + y * y));
  }

  /** Godunov's choice between the two second-order (ENO) one-sided differences. */
  private double upwind(int i, int j, int x, int y, double sign) {
    double here = at(i, j);
    double before = at(i - x, j - y);
    double after = at(i + x, j + y);
    double bend = before - 2 * here + after;
    double back = here - before + 0.5 * minmod(bend, at(i - 2 * x, j - 2 * y) - 2 * before + here);
    double ahead = after - here - 0.5 * minmod(bend, at(i + 2 * x, j + 2 * y) - 2 * after + here);
    return Math.max(0, sign > 0 ? Math.max(back, -ahead) : Math.max(-back, ahead));
  }

  private static double minmod(double a, double b) {
    return a * b <= 0 ? 0 : Math.abs(a) < Math.abs(b) ? a : b;
  }

  /** Replaces the fractions by those of the plane that φ and its gradient give in each cell. */
  private void writeTo(Tiles tiles) {
    double[] block = new double[tiles.tileSize];
    for (int tile = 0; tile < addressing.tileCount(); tile++) {
      addressing.forEachCell(
          tile,
          (i, j, k) -> {
            double x = 0.5 * (at(i + 1, j) - at(i - 1, j));
            double y = 0.5 * (at(i, j + 1) - at(i, j - 1));
            double mean =
                (at(i + 1, j) + at(i - 1, j) + at(i, j + 1) + at(i, j - 1) + 20 * at(i, j)) / 24;
            block[tiles.place(i, j, k)] = UnitCube.fraction(x, y, 0, -mean);
          });
      tiles.put(tile, block);
    }
  }

  @Override
  public void save(State state) {
    state.put("level_set", values);
  }

  @Override
  public void restore(State state) {
    values = state.array("level_set", values.length);
  }
}
