package vvof.geometry;

/** Thrown when an {@link ImplicitFunction} is NaN at a point where its value is needed. */
public final class UndefinedShapeException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  UndefinedShapeException(Vector3 point) {
    super("the shape's formula is not a number at " + point);
  }
}
