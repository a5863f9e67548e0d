package vvof.io;

/** A file is missing, damaged or no snapshot. The message names it, and is fit to show a user. */
public final class SnapshotException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  SnapshotException(RuntimeException cause) {
    super(cause.getMessage(), cause);
  }
}
