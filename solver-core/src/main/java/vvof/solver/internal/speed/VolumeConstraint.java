package vvof.solver.internal.speed;

import java.util.Arrays;
import vvof.solver.internal.advection.CellAreas;
import vvof.solver.internal.advection.SweepRule;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.band.BandIndex;
import vvof.solver.internal.grid.Tiles;
import vvof.solver.internal.support.State;
import vvof.solver.internal.support.Stateful;
import vvof.solver.internal.support.Workers;

/**
 * Holds the volume of the body, or of each piece, by adding a multiplier λ to the normal speed. The
 * volume that a step adds is linear in the speeds ({@link CellAreas}), so λ makes it zero exactly.
 * The little that clipping and wisps take is given back before the step ends.
 */
public final class VolumeConstraint implements Stateful {
  /** A piece with less area than this, in cells, has only rounding errors to divide by. */
  private static final double LEAST_WEIGHT = 1e-14;

  /**
   * The multiples of C (1 - C) that repay a piece's own loss and the shared debt. Their sum is
   * below 1, so C stays in (0, 1).
   */
  private static final double LARGEST_OWN_SHARE = 0.5;

  private static final double LARGEST_COMMON_SHARE = 0.4;

  /** A piece repays its own loss in up to this many rounds before the others are asked to. */
  private static final int MOST_OWN_ROUNDS = 16;

  /** How the mean speed is taken: by what the sweeps add, by 4 C (1 - C), or by |∇C|. */
  public enum Weighting {
    EXACT,
    DELTA,
    GRADIENT
  }

  private final VolumeTarget target;
  private final BandIndex cells;
  private final Band band;
  private final Workers workers;
  private final SweepRule rule;
  private final Weighting kind;
  private final boolean carried;
  private int pieces = 1;

  /** For each cell, the volume that its speeds add, and that a unit of λ adds. */
  private double[] gains = {};

  private double[] weights = {};
  private double[] response = {};

  /** Sums of those, by piece. */
  private double[] pieceGains = {};

  private double[] pieceWeights = {};

  /** The volume, in cells, that no interface cell was able to take back yet. */
  private double debt;

  private final Workers.Task weigh = this::weigh;
  private final Workers.Task measureGains = this::measureGains;

  public VolumeConstraint(
      BandIndex cells,
      Workers workers,
      SweepRule rule,
      Weighting kind,
      boolean carried,
      VolumeTarget target) {
    this.target = target;
    this.cells = cells;
    this.workers = workers;
    this.rule = rule;
    this.kind = kind;
    this.carried = carried;
    band = cells.band;
  }

  /** Labels the present surface. */
  void prepare() {
    pieces = target.label();
    if (pieceGains.length < pieces) {
      pieceGains = new double[2 * pieces];
      pieceWeights = new double[2 * pieces];
    }
  }

  /** Shifts the speeds, each as far as it yields, so that their weighted mean is the target's. */
  void center(double[] yielding) {
    response = yielding;
    gains = band.fit(gains, 1);
    weights = band.fit(weights, 1);
    workers.run(Band.FIRST, band.end, Band.CHUNK, weigh);
    shift(yielding);
  }

  private void weigh(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      double c = band.fraction[cell];
      weights[cell] =
          switch (kind) {
            case EXACT -> CellAreas.gain(band, cell, band.ones, rule);
            case DELTA -> (4 * c * (1 - c) + Tiles.ROUNDING) * band.metric(cell);
            case GRADIENT -> gradient(cell) * band.metric(cell);
          };
      gains[cell] = weights[cell] * band.speed[cell];
      weights[cell] *= response[cell];
    }
  }

  private double gradient(int cell) {
    double squared = 0;
    for (int face = 0; face < 2 * band.dimensions; face += 2) {
      double difference = band.fractionAcross(cell, face + 1) - band.fractionAcross(cell, face);
      squared += difference * difference;
    }
    return 0.5 * Math.sqrt(squared);
  }

  /**
   * After {@link #center}, adds the multiple of the response that makes the sweeps move the surface
   * by exactly the target's mean speed.
   */
  void balance(double[] uniformResponse) {
    response = target.restrain(uniformResponse);
    if (kind == Weighting.EXACT) {
      workers.run(Band.FIRST, band.end, Band.CHUNK, measureGains);
      shift(response);
    }
    target.adjustSpeeds();
  }

  private void measureGains(int worker, int from, int to) {
    for (int cell = from; cell < to; cell++) {
      gains[cell] = CellAreas.gain(band, cell, band.speed, rule);
      gains[cell] += carried ? CellAreas.flowGain(band, cell, rule) : 0;
      if (response != band.ones) {
        weights[cell] = CellAreas.gain(band, cell, response, rule);
      }
    }
  }

  private void shift(double[] shape) {
    double mean = target.meanSpeed();
    sumByPiece();
    for (int piece = 0; piece < pieces; piece++) {
      pieceGains[piece] =
          pieceWeights[piece] > LEAST_WEIGHT ? mean - pieceGains[piece] / pieceWeights[piece] : 0;
    }
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      band.speed[cell] += pieceGains[band.piece[cell]] * shape[cell];
    }
  }

  private void sumByPiece() {
    Arrays.fill(pieceGains, 0, pieces, 0);
    Arrays.fill(pieceWeights, 0, pieces, 0);
    for (int cell = Band.FIRST; cell < band.end; ) {
      int piece = band.piece[cell];
      double gain = 0;
      double weight = 0;
      for (; cell < band.end && band.piece[cell] == piece; cell++) {
        gain += gains[cell];
        weight += weights[cell];
      }
      pieceGains[piece] += gain;
      pieceWeights[piece] += weight;
    }
  }

  /** Undoes each piece's change of volume in the step, by a multiple of C (1 - C) in its cells. */
  void repay() {
    target.undoGains();
    if (kind != Weighting.EXACT || !target.isFixed()) {
      return;
    }
    gains = band.fit(gains, 1);
    weights = band.fit(weights, 1);
    sumLosses();
    for (int round = 0; round < MOST_OWN_ROUNDS && pieces > 1 && hasExcess(); round++) {
      for (int piece = 0; piece < pieces; piece++) {
        double taken = clamp(-pieceGains[piece], LARGEST_OWN_SHARE * pieceWeights[piece]);
        pieceGains[piece] = taken == 0 ? 0 : taken / pieceWeights[piece];
      }
      give(0);
      sumLosses();
    }
    // What a piece cannot take itself is shared among all.
    double room = 0;
    for (int piece = 0; piece < pieces; piece++) {
      double taken = clamp(-pieceGains[piece], LARGEST_OWN_SHARE * pieceWeights[piece]);
      debt -= pieceGains[piece] + taken;
      pieceGains[piece] = taken == 0 ? 0 : taken / pieceWeights[piece];
      room += pieceWeights[piece];
    }
    double shared = clamp(debt, LARGEST_COMMON_SHARE * room);
    debt -= shared;
    give(shared == 0 ? 0 : shared / room);
  }

  private void sumLosses() {
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double c = band.fraction[cell];
      gains[cell] = (c - band.initial[cell]) * band.metric(cell);
      weights[cell] = target.isFree(cell) ? c * (1 - c) * band.metric(cell) : 0;
    }
    sumByPiece();
  }

  /** Whether some piece has more to repay than it can in one round, but has room for some. */
  private boolean hasExcess() {
    for (int piece = 0; piece < pieces; piece++) {
      double room = LARGEST_OWN_SHARE * pieceWeights[piece];
      if (room > LEAST_WEIGHT && Math.abs(pieceGains[piece]) > room) {
        return true;
      }
    }
    return false;
  }

  /** Adds to each cell its piece's multiple of C (1 - C), and a common one. */
  private void give(double share) {
    for (int cell = Band.FIRST; cell < band.end; cell++) {
      double c = band.fraction[cell];
      double repaid = c + (pieceGains[band.piece[cell]] + share) * c * (1 - c);
      cells.set(cell, target.isFree(cell) && Tiles.snap(repaid) == repaid ? repaid : c);
    }
  }

  private static double clamp(double value, double bound) {
    return Math.max(-bound, Math.min(value, bound));
  }

  @Override
  public void save(State state) {
    state.put("volume.debt", debt);
  }

  @Override
  public void restore(State state) {
    debt = state.number("volume.debt");
  }
}
