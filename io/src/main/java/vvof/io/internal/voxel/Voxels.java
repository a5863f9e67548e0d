package vvof.io.internal.voxel;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.ReadProgress;
import vvof.solver.Grid;
import vvof.solver.Warning;

/**
 * A file whose header has been read. Its values can be streamed any number of times.
 *
 * @param source its name in messages
 * @param grid a cell for each voxel, with the file's own origin and walls if it has any
 * @param white the value of a full cell
 */
public record Voxels(
    String source,
    Axes axes,
    Grid grid,
    double white,
    Content content,
    Optional<VoxelSize> size,
    List<Warning> warnings,
    Consumer<Rows> values) {
  /** What the format says of the values. */
  public enum Content {
    /** Grey that is doubtful as fractions is read with a warning. */
    IMAGE,
    /** Such grey is refused. */
    ARRAY,
    /** A snapshot's, which need no survey. */
    FRACTIONS
  }

  /** Reading fewer voxels than this takes too little time to show. */
  private static final long MANY = 1 << 24;

  public Voxels(String source, Axes axes, double white, Content content, Consumer<Rows> values) {
    this(source, axes, axes.grid(), white, content, Optional.empty(), axes.warnings(), values);
  }

  public Voxels on(Grid own) {
    return new Voxels(source, axes, own, white, content, size, warnings, values);
  }

  public Voxels sized(Optional<VoxelSize> own) {
    return new Voxels(source, axes, grid, white, content, own, warnings, values);
  }

  public Voxels doubted(List<Warning> more) {
    List<Warning> all = Stream.concat(warnings.stream(), more.stream()).distinct().toList();
    return new Voxels(source, axes, grid, white, content, size, all, values);
  }

  private long count() {
    return (long) axes.count(0) * axes.count(1) * axes.count(2);
  }

  /** Who hears of a pass over the values: nobody, unless they are many. */
  ReadProgress progress() {
    return count() < MANY ? (task, done) -> {} : ReadProgress.current();
  }

  /** Streams the values, and tells {@link #progress}. */
  void stream(String task, Rows rows) {
    long total = count();
    ReadProgress progress = progress();
    try {
      values.accept(
          new Rows() {
            private long done;

            @Override
            public void row(int u, int v, int w, int count, double[] run, double[] opacity) {
              rows.row(u, v, w, count, run, opacity);
              advance(count);
            }

            @Override
            public void block(int[] start, int[] sides, double value, double opacity) {
              rows.block(start, sides, value, opacity);
              advance((long) sides[0] * sides[1] * sides[2]);
            }

            private void advance(long count) {
              if (100 * done / total < 100 * (done + count) / total) {
                progress.report(task, (double) done / total);
              }
              done += count;
            }
          });
    } finally {
      progress.report(task, 1);
    }
  }

  InputException notANumber() {
    return new InputException(source + " holds a value that is not a number");
  }
}
