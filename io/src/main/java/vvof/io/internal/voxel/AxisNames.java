package vvof.io.internal.voxel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import vvof.io.internal.files.InputException;
import vvof.io.internal.files.KeyNeededException;
import vvof.solver.Warning;

/**
 * Decides which axes of an array are x, y and z. An axis is named x, y, z, c for channels, t for
 * frames, or ? if the file does not say.
 */
public final class AxisNames {
  /**
   * More channels than this are taken for slices without a word: tifffile so names a plain stack.
   */
  private static final int MOST_CHANNELS = 4;

  private final String source;
  private final long[] shape;
  private final char[] names;
  final int[] chosen;
  final List<Warning> warnings = new ArrayList<>();

  AxisNames(String source, long[] shape, String given, AxisKeys keys) {
    this.source = source;
    this.shape = shape;
    names = keys.names().map(this::spread).orElse(given).toCharArray();
    chosen = new int[shape.length];
    if (Arrays.stream(shape).anyMatch(length -> length < 1) || shape.length < 2) {
      throw new InputException(described() + ", but a body needs 2 or 3 axes and some values");
    }
    if (indexOf('x') < 0 || indexOf('y') < 0) {
      throw unnamed();
    }
    keys.channel().ifPresent(index -> choose('c', "channel", index));
    keys.frame().ifPresent(index -> choose('t', "frame", index));
    int[] spare =
        IntStream.range(0, shape.length)
            .filter(
                n -> shape[n] > 1 && names[n] != '-' && (names[n] < 'x' || indexOf(names[n]) != n))
            .toArray();
    if (spare.length == 1 && indexOf('z') < 0 && keys.names().isEmpty()) {
      takeAsSlices(spare[0]);
    } else if (spare.length > 0) {
      throw refusal(spare[spare.length - 1]);
    }
  }

  /** The names of an array indexed [z][y][x] or [y][x], with any further axes of length 1. */
  public static String ofArray(long[] shape) {
    int[] real =
        IntStream.range(0, shape.length).filter(n -> shape.length <= 3 || shape[n] > 1).toArray();
    char[] names = "?".repeat(shape.length).toCharArray();
    for (int n = 0; real.length <= 3 && n < real.length; n++) {
      names[real[n]] = "zyx".charAt(3 - real.length + n);
    }
    return new String(names);
  }

  int indexOf(char name) {
    return new String(names).indexOf(name);
  }

  /** The user may leave out the axes of length 1. */
  private String spread(String letters) {
    if (letters.length() == shape.length) {
      return letters;
    }
    if (letters.length() != Arrays.stream(shape).filter(length -> length > 1).count()) {
      throw new InputException(
          described() + ", but shape.axes has " + letters.length() + " letters");
    }
    StringBuilder all = new StringBuilder();
    int next = 0;
    for (long length : shape) {
      all.append(length > 1 ? letters.charAt(next++) : '?');
    }
    return all.toString();
  }

  private void choose(char name, String key, int index) {
    int axis = indexOf(name);
    if (index >= (axis < 0 ? 1 : shape[axis])) {
      throw new InputException(
          "%s has no %s %s: it has %s, numbered from 0%s"
              .formatted(
                  source,
                  key,
                  index,
                  axis < 0 ? 1 : shape[axis],
                  axis < 0 ? ", unless shape.axes names an axis " + name : ""));
    }
    if (axis >= 0) {
      chosen[axis] = index;
      names[axis] = '-';
    }
  }

  private void takeAsSlices(int axis) {
    if (names[axis] == 't' || (names[axis] == 'c' && shape[axis] <= MOST_CHANNELS)) {
      warnings.add(
          new Warning(
              "axes",
              "%s: its %s %ss are taken as slices along z; shape.%3$s chooses one of them instead"
                  .formatted(source, shape[axis], key(axis))));
    }
    names[axis] = 'z';
  }

  private String key(int axis) {
    return names[axis] == 'c' ? "channel" : "frame";
  }

  private InputException refusal(int axis) {
    if (names[axis] != 'c' && names[axis] != 't') {
      return unnamed();
    }
    return new KeyNeededException(
        "%s has %s %ss; choose one with shape.%3$s, from 0"
            .formatted(source, shape[axis], key(axis)),
        "shape." + key(axis) + "=0");
  }

  private InputException unnamed() {
    return new KeyNeededException(
        described()
            + ", not 2 or 3 axes in space; name them with shape.axes, and choose a"
            + " shape.channel of c and a shape.frame of t",
        "shape.axes=czyx");
  }

  private String described() {
    return source
        + " has the shape "
        + Arrays.toString(Arrays.stream(shape).filter(n -> n != 1).toArray());
  }
}
