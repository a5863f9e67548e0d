package vvof.cli;

import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;

/** Makes SIGINT and SIGTERM ask the work to stop, and wait until it has written its files. */
final class StopOnSignal {
  private StopOnSignal() {}

  /** Returns the work's exit code. After a signal it does not return: the JVM exits 130 or 143. */
  static int during(Runnable requestStop, IntSupplier work) {
    CompletableFuture<Boolean> finished = new CompletableFuture<>();
    Thread hook =
        new Thread(
            () -> {
              requestStop.run();
              finished.join();
            });
    Runtime.getRuntime().addShutdownHook(hook);
    try {
      return work.getAsInt();
    } finally {
      finished.complete(true);
      try {
        Runtime.getRuntime().removeShutdownHook(hook);
      } catch (IllegalStateException shuttingDown) {
        // Exiting from this thread could replace the signal's exit code, so wait for the halt.
        new CompletableFuture<>().join();
      }
    }
  }
}
