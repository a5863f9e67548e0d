package vvof.solver.internal.moment;

import java.util.Arrays;
import vvof.solver.internal.advection.FaceVelocities;
import vvof.solver.internal.advection.Slabs;
import vvof.solver.internal.advection.SplitAdvection;
import vvof.solver.internal.advection.Transport;
import vvof.solver.internal.advection.Trial;
import vvof.solver.internal.advection.WeymouthYue;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.band.Planes;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Workers;

/**
 * The moment-of-fluid method in the plane, after Dyadechko and Shashkov, "Moment-of-fluid interface
 * reconstruction", with second moments too. Each cell carries the moments of its part of the body,
 * and takes its shape from them alone, so near interfaces do not disturb each other. The fractions
 * move by the usual sweeps, which keep the volume.
 */
public final class MomentAdvection implements Transport, Slabs {
  private static final int MOMENTS = Polygon.MOMENTS;
  private static final String STORED = "advection.moments";

  /** A thinner slab is taken to be this wide, so that its share is defined. */
  private static final double THINNEST = 1e-12;

  private final Tiles tiles;
  private final Band band;
  private final Workers workers;
  private final SplitAdvection sweeps;
  private final Tools[] tools;

  /** For each place in the pool of the tiles. They hold only where the cell is partly filled. */
  private double[] moments = {};

  /** For each band cell, what {@link StripFit} found. */
  private double[] strips = {};

  private int axis;
  private final Workers.Task fit = this::fit;
  private final Workers.Task carry = this::carry;

  private static final class Tools {
    final StripFit fit = new StripFit();
    final Polygon polygon = new Polygon();
    final double[] sums = new double[MOMENTS];
  }

  public MomentAdvection(BandIndex cells, Workers workers, FaceVelocities faces) {
    this.workers = workers;
    tiles = cells.tiles;
    band = cells.band;
    tools = new Tools[workers.count()];
    Arrays.setAll(tools, worker -> new Tools());
    sweeps = new SplitAdvection(cells, workers, faces, new WeymouthYue(true), this);
    sweeps.listen(this::carry);
  }

  @Override
  public void assemble(Trial trial) {
    sweeps.assemble(trial);
  }

  @Override
  public void advect(double step, long number) {
    if (moments.length == 0) {
      startFromPlanes();
    }
    sweeps.advect(step, number);
  }

  private void startFromPlanes() {
    reserve();
    double[] sums = tools[0].sums;
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      if (isPartial(cell)) {
        double offset = Planes.offset(band, cell, band.fraction[cell]);
        Arrays.fill(sums, 0);
        Polygon whole = tools[0].polygon.slab(0, -0.5, 0.5);
        whole
            .between(band.normal[3 * cell], band.normal[3 * cell + 1], -1, offset)
            .addMoments(1, sums);
        System.arraycopy(sums, 0, moments, place(cell), MOMENTS);
      }
    }
  }

  @Override
  public void prepare() {
    strips = band.fit(strips, StripFit.NUMBERS);
    workers.run(Band.FIRST, band.end, Band.SMALL_CHUNK, fit);
  }

  private void fit(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      if (isPartial(cell)) {
        tools[worker].fit.fit(
            band.fraction[cell], moments, place(cell), strips, StripFit.NUMBERS * cell);
      }
    }
  }

  @Override
  public double share(int worker, int cell, double located, int face, double width) {
    double side = 0.5 * Face.sign(face);
    double inner = side * (1 - 2 * Math.max(width, THINNEST));
    Polygon slab = tools[worker].polygon.slab(Face.axis(face), inner, side);
    double share = Math.min(withinStrip(slab, cell).area() / Math.abs(side - inner), 1);
    return phase(cell) > 0 ? share : 1 - share;
  }

  private void carry(int axis) {
    this.axis = axis;
    reserve();
    workers.run(Band.FIRST, band.end, Band.SMALL_CHUNK, carry);
  }

  /** What lay between the departure points of a cell's two faces is stretched to fill it. */
  private void carry(int worker, int from, int to) {
    double[] sums = tools[worker].sums;
    for (int cell = from; cell < to; cell++) {
      double low = band.courant[6 * cell + 2 * axis];
      double high = band.courant[6 * cell + 2 * axis + 1];
      double next = band.fraction[cell] + sweeps.change(cell, low, high);
      // Summing only the lesser phase keeps the digits of a sliver.
      int greater = next > 0.5 ? 1 : 0;
      Arrays.fill(sums, 0);
      for (int side = -1; side <= 1; side++) {
        int source = side == 0 ? cell : band.neighbor[6 * cell + 2 * axis + (side + 1) / 2];
        gather(tools[worker], source, -0.5 - low - side, 0.5 - high - side, greater);
      }
      // The sweep's fraction is not quite the stretched one; the lesser phase keeps its centroid.
      double scale = (next - greater) / sums[0];
      for (int k = 0, at = place(cell); k < MOMENTS; k++) {
        moments[at + k] = scale > 0 && Double.isFinite(scale) ? scale * sums[k] : 0;
      }
    }
  }

  /** Adds the moments of C - {@code greater} over a cell's part between two positions. */
  private void gather(Tools tools, int source, double from, double to, int greater) {
    double start = Math.max(from, -0.5);
    double end = Math.min(to, 0.5);
    if (end <= start) {
      return;
    }
    double shift = -0.5 * (from + to);
    double stretch = 1 / (to - from);
    boolean partial = isPartial(source);
    int around = (partial ? phase(source) < 0 : band.fraction[source] > 0.5) ? 1 : 0;
    if (around != greater) {
      Polygon slab = tools.polygon.slab(axis, start, end);
      slab.move(axis, shift, stretch).addMoments(around - greater, tools.sums);
    }
    if (partial) {
      Polygon part = withinStrip(tools.polygon.slab(axis, start, end), source);
      part.move(axis, shift, stretch).addMoments(phase(source), tools.sums);
    }
  }

  private Polygon withinStrip(Polygon polygon, int cell) {
    int at = StripFit.NUMBERS * cell;
    return polygon.between(strips[at], strips[at + 1], strips[at + 2], strips[at + 3]);
  }

  private double phase(int cell) {
    return strips[StripFit.NUMBERS * cell + 4];
  }

  private boolean isPartial(int cell) {
    double fraction = Tiles.snap(band.fraction[cell]);
    return fraction > 0 && fraction < 1;
  }

  private int place(int cell) {
    return MOMENTS
        * tiles.address(tiles.addressing.key(band.index[3 * cell], band.index[3 * cell + 1], 0));
  }

  private void reserve() {
    if (moments.length < MOMENTS * tiles.values.length) {
      moments = Arrays.copyOf(moments, MOMENTS * tiles.values.length);
    }
  }

  @Override
  public void save(State state) {
    double[] listed = new double[moments.length == 0 ? 0 : MOMENTS * band.size()];
    for (int n = 0; MOMENTS * n < listed.length; n++) {
      if (isPartial(Band.FIRST + n)) {
        System.arraycopy(moments, place(Band.FIRST + n), listed, MOMENTS * n, MOMENTS);
      }
    }
    state.put(STORED, listed);
  }

  /** A run that had no moments yet takes them from its planes. */
  @Override
  public void restore(State state) {
    if (state.array(STORED, new double[0]).length > 0) {
      double[] listed = state.array(STORED, MOMENTS * band.size());
      reserve();
      for (int n = 0; n < band.size(); n++) {
        System.arraycopy(listed, MOMENTS * n, moments, place(Band.FIRST + n), MOMENTS);
      }
    }
  }
}
