package vvof.solver.internal.doubt;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import vvof.solver.internal.band.Band;
import vvof.solver.internal.grid.Face;
import vvof.solver.internal.speed.NormalMotion;
import vvof.solver.internal.support.State;

/**
 * Pins and contact angles act through the curvature. Against a speed or a flow V they hold in a
 * layer of width mobility / V, which the grid must resolve: the Péclet number V h / mobility of the
 * cells at the contact line must be small.
 */
public final class WallWatch implements Watch {
  private static final double REFUSED = 1;
  private static final double DOUBTED = 0.3;

  private final Band band;
  private final NormalMotion law;
  private final DoubleConsumer findSpeeds;

  /** The largest Péclet number so far, its wall, and when that was first in doubt. */
  private double peclet;

  private int wall;
  private double since = Double.NaN;

  /**
   * @param findSpeeds sets {@link Band#speed} and the curvatures for a time
   */
  public WallWatch(Band band, NormalMotion law, DoubleConsumer findSpeeds) {
    this.band = band;
    this.law = law;
    this.findSpeeds = findSpeeds;
  }

  @Override
  public void observe(double time) {
    findSpeeds.accept(time);
    for (int n = 6 * Band.FIRST; n < 6 * band.end; n++) {
      if (n % 6 < 2 * band.dimensions
          && band.neighbor[n] == Band.SOLID
          && band.fraction[n / 6] < 1) {
        double here = Math.abs(band.speed[n / 6] - law.restoring(n / 6)) / law.grip();
        wall = here > peclet ? n % 6 : wall;
        peclet = here > peclet ? here : peclet;
      }
    }
    Arrays.fill(band.speed, 0);
    since = peclet > DOUBTED && Double.isNaN(since) ? time : since;
  }

  @Override
  public Optional<String> objection() {
    observe(0);
    return peclet > REFUSED
        ? Optional.of(condition() + " cannot hold" + cause())
        : Optional.empty();
  }

  @Override
  public void reportDoubts(Listener listener) {
    if (peclet > DOUBTED) {
      listener.doubt(
          "wall",
          String.format(
              Locale.ROOT, "from t = %.4g, %s may not have held%s", since, condition(), cause()));
    }
  }

  private String condition() {
    return (band.domain.wall(wall).isPinned() ? "the pinned rim on " : "the contact angle on ")
        + Face.label(wall);
  }

  private String cause() {
    return law.grip() == 0
        ? " under a speed or a velocity alone, since it acts through the curvature; add a curvature coefficient, or make the wall a plain one"
        : String.format(
            Locale.ROOT,
            " against the speed or velocity there, which is %.2g times the curvature coefficient over the cell size; use more cells or a larger coefficient, to bring that below %s",
            peclet,
            DOUBTED);
  }

  @Override
  public void save(State state) {
    state.put("wall.peclet", peclet);
    state.put("wall.face", wall);
    state.put("wall.since", since);
  }

  @Override
  public void restore(State state) {
    peclet = state.number("wall.peclet", 0);
    wall = (int) state.number("wall.face", 0);
    since = state.number("wall.since", Double.NaN);
  }
}
