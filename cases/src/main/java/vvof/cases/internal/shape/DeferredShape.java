package vvof.cases.internal.shape;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import vvof.geometry.Box;
import vvof.geometry.Shape;

/** A shape that is made at its first use, so that a case loads without reading its files. */
class DeferredShape implements Shape {
  private final Supplier<Shape> maker;
  private volatile @Nullable Shape made;

  DeferredShape(Supplier<Shape> maker) {
    this.maker = maker;
  }

  Shape get() {
    Shape shape = made;
    return shape != null ? shape : make();
  }

  private synchronized Shape make() {
    Shape shape = made;
    if (shape == null) {
      shape = maker.get();
      made = shape;
    }
    return shape;
  }

  /** Frees the memory. A later use makes the shape again. */
  void release() {
    made = null;
  }

  @Override
  public Overlap overlap(Box box) {
    return get().overlap(box);
  }

  @Override
  public double fraction(Box box) {
    return get().fraction(box);
  }

  @Override
  public double revolvedFraction(Box rectangle) {
    return get().revolvedFraction(rectangle);
  }
}
