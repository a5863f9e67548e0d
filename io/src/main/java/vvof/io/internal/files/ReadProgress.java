package vvof.io.internal.files;

import java.util.function.Supplier;

/** Hears how far the reading of a large file has come. */
@FunctionalInterface
public interface ReadProgress {
  /** {@code done} rises from 0 to 1 within each task, and ends at 1 also if the task fails. */
  void report(String task, double done);

  /** Does some work, and hears of the files that it reads on this thread. */
  default <T> T during(Supplier<T> work) {
    Current.LISTENER.set(this);
    try {
      return work.get();
    } finally {
      Current.LISTENER.remove();
    }
  }

  static ReadProgress current() {
    return Current.LISTENER.get();
  }

  /** Files are read lazily, deep within a case, so the listener goes with the thread. */
  final class Current {
    private static final ThreadLocal<ReadProgress> LISTENER =
        ThreadLocal.withInitial(() -> (task, done) -> {});

    private Current() {}
  }
}
