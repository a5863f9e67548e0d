package vvof.io.internal.files;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Writes files on a thread of its own, in the order given. After a failure it writes nothing more,
 * so a file on the disk vouches for all that were queued before it. One thread may use it.
 */
public final class WriteQueue implements Executor, AutoCloseable {
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(work -> new Thread(work, "vvof-writer"));

  private CompletableFuture<Void> last = CompletableFuture.completedFuture(null);
  private CompletableFuture<Void> marked = last;

  @Override
  public void execute(Runnable write) {
    last = last.thenRunAsync(write, thread);
  }

  /** Throws the failure of a write, if there has been one, and does not wait. */
  public void check() {
    if (last.isCompletedExceptionally()) {
      drain();
    }
  }

  /** Waits for every write, and throws the failure of one. */
  public void drain() {
    await(last);
  }

  /** Notes the writes so far, for {@link #awaitMark}. */
  public void mark() {
    marked = last;
  }

  /** Like {@link #drain}, for the writes before the last {@link #mark}. */
  public void awaitMark() {
    await(marked);
  }

  private static void await(CompletableFuture<Void> write) {
    try {
      write.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Waits for every write, so that a run that fails in another way keeps them. */
  @Override
  public void close() {
    last.exceptionally(reportedByDrain -> null).join();
    thread.shutdown();
  }
}
