package vvof.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import vvof.geometry.Shape.Overlap;

/** Lays a grid over a shape the way a solver does: by descending into the boxes it may cross. */
final class Cells {
  private final Shape shape;
  private final List<Box> full = new ArrayList<>();
  private final List<Box> crossed = new ArrayList<>();

  /** A grid of 2^levels cells a side. */
  Cells(Shape shape, Box domain, int levels) {
    this.shape = shape;
    descend(domain, levels);
  }

  static Box square(double min, double max) {
    return Box.rectangle(min, min, max, max);
  }

  static Box cube(double min, double max) {
    return new Box(min, min, min, max, max, max);
  }

  /** The same body, hiding its functions as a mesh or an image does. */
  static Shape opaque(Shape shape) {
    return new Shape() {
      @Override
      public Overlap overlap(Box box) {
        return Overlap.PARTIAL;
      }

      @Override
      public double fraction(Box box) {
        return shape.fraction(box);
      }

      @Override
      public double revolvedFraction(Box rectangle) {
        return shape.revolvedFraction(rectangle);
      }
    };
  }

  private void descend(Box box, int levels) {
    Overlap overlap = shape.overlap(box);
    if (overlap == Overlap.INSIDE) {
      full.add(box);
    } else if (overlap == Overlap.PARTIAL && levels == 0) {
      crossed.add(box);
    } else if (overlap == Overlap.PARTIAL) {
      box.children().forEach(child -> descend(child, levels - 1));
    }
  }

  List<Box> crossed() {
    return crossed;
  }

  double volume() {
    return sum(Box::volume, shape::fraction);
  }

  double revolvedVolume() {
    return sum(box -> 2 * Math.PI * box.center().x() * box.volume(), shape::revolvedFraction);
  }

  private double sum(ToDoubleFunction<Box> size, ToDoubleFunction<Box> fraction) {
    return full.stream().mapToDouble(size).sum()
        + crossed.stream()
            .mapToDouble(c -> size.applyAsDouble(c) * fraction.applyAsDouble(c))
            .sum();
  }
}
