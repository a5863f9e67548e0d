package vvof.solver.internal.support;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Shares a loop among threads, in chunks whose bounds do not depend on the thread count. Each
 * thread starts on its own run of chunks, which keeps its cache warm from pass to pass, and then
 * helps the others. A step has a dozen short passes, so idle threads spin briefly before they
 * sleep; the JDK's pools park at once and allocate for every task.
 */
@SuppressWarnings("ThreadPriorityCheck") // A yield only frees the core; no result depends on it.
public final class Workers implements AutoCloseable {
  /** Fewer chunks than this cost less than sharing them does. */
  private static final int FEWEST_SHARED_CHUNKS = 8;

  /**
   * While the JVM warms up, threads fight over its profile counters and starve its compiler, so a
   * loop with fewer items than this is slower shared than alone.
   */
  private static final int FEWEST_ITEMS_WHILE_COLD = 32_768;

  /** Tests have no warm-up, so that their loops are shared. */
  private static final long WARM_UP_NANOS = 1_000_000 * Long.getLong("vvof.warmUpMillis", 4000);

  private static final long WARM_AT_NANOS = System.nanoTime() + WARM_UP_NANOS;

  private static final long SPIN_NANOS = 50_000;

  /** About as long as a helper needs for its last chunk. */
  private static final int SPINS_BEFORE_YIELD = 2_000;

  /** Waking is slow, so an idle thread only yields for as long as a step's serial parts last. */
  private static final long YIELD_NANOS = 5_000_000;

  /** Entries between the threads' places in a shared array, to give each a cache line. */
  public static final int PADDING = 32;

  @FunctionalInterface
  public interface Task {
    void run(int worker, int from, int to);
  }

  private final int threads;
  private final @Nullable Thread[] helpers;
  private final AtomicIntegerArray cursors;
  private final AtomicInteger busy = new AtomicInteger();
  private volatile int generation;
  private volatile boolean open;
  private volatile boolean closed;

  private boolean cold;
  private Task task = (worker, from, to) -> {};
  private int first;
  private int end;
  private int chunkSize;
  private int chunks;
  private @Nullable Throwable failure;
  private int failedChunk;

  /** For loops of any cost, which are shared from the start. */
  public Workers(int threads) {
    this(threads, false);
  }

  private Workers(int threads, boolean cold) {
    this.cold = cold;
    if (threads < 1) {
      throw new IllegalArgumentException("the number of threads must be at least 1");
    }
    this.threads = threads;
    helpers = new Thread[threads];
    cursors = new AtomicIntegerArray(threads * PADDING);
  }

  /** For the many short loops of time steps. */
  public static Workers forSteps(int threads) {
    return new Workers(threads, true);
  }

  /**
   * Whether the JVM is in the first tenth of its warm-up, when even a costly loop is as quick
   * alone.
   */
  public static boolean isStarting() {
    return System.nanoTime() - WARM_AT_NANOS < -WARM_UP_NANOS / 10 * 9;
  }

  public int count() {
    return threads;
  }

  /** Runs the task over [first, end) and returns when all of it is done. */
  public void run(int first, int end, int chunkSize, Task task) {
    int chunks = (end - first + chunkSize - 1) / chunkSize;
    cold = cold && System.nanoTime() - WARM_AT_NANOS < 0;
    boolean small =
        chunks < FEWEST_SHARED_CHUNKS || (cold && end - first < FEWEST_ITEMS_WHILE_COLD);
    if (threads == 1 || small || closed) {
      for (int from = first; from < end; from += chunkSize) {
        task.run(0, from, Math.min(end, from + chunkSize));
      }
      return;
    }
    this.task = task;
    this.first = first;
    this.end = end;
    this.chunkSize = chunkSize;
    this.chunks = chunks;
    for (int worker = 0; worker < threads; worker++) {
      cursors.set(worker * PADDING, firstChunk(worker));
    }
    open = true;
    int next = generation + 1;
    generation = next;
    wakeHelpers();
    work(0);
    open = false;
    for (int spins = 0; busy.get() > 0; spins++) {
      if (spins < SPINS_BEFORE_YIELD) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
    rethrow();
  }

  private int firstChunk(int worker) {
    return (int) ((long) chunks * worker / threads);
  }

  private void wakeHelpers() {
    for (int worker = 1; worker < threads; worker++) {
      Thread helper = helpers[worker];
      if (helper == null) {
        int number = worker;
        helper = new Thread(() -> help(number), "vvof-worker-" + worker);
        helper.setDaemon(true);
        helpers[worker] = helper;
        helper.start();
      }
      LockSupport.unpark(helper);
    }
  }

  private void help(int worker) {
    int seen = 0;
    long idleSince = System.nanoTime();
    while (!closed) {
      if (generation != seen) {
        seen = generation;
        busy.incrementAndGet();
        if (open) {
          work(worker);
        }
        busy.decrementAndGet();
        idleSince = System.nanoTime();
      } else if (System.nanoTime() - idleSince < SPIN_NANOS) {
        Thread.onSpinWait();
      } else if (System.nanoTime() - idleSince < YIELD_NANOS) {
        Thread.yield();
      } else {
        LockSupport.park();
      }
    }
  }

  private void work(int worker) {
    for (int turn = 0; turn < threads; turn++) {
      int owner = (worker + turn) % threads;
      int limit = firstChunk(owner + 1);
      int chunk;
      while ((chunk = cursors.getAndIncrement(owner * PADDING)) < limit) {
        int from = first + chunk * chunkSize;
        try {
          task.run(worker, from, Math.min(end, from + chunkSize));
        } catch (RuntimeException | Error thrown) {
          fail(chunk, thrown);
        }
      }
    }
  }

  /** Keeps the failure that one thread would have met first. */
  private synchronized void fail(int chunk, Throwable thrown) {
    if (failure == null || chunk < failedChunk) {
      failure = thrown;
      failedChunk = chunk;
    }
  }

  private void rethrow() {
    Throwable thrown = failure;
    failure = null;
    if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
  }

  @Override
  public void close() {
    closed = true;
    for (Thread helper : helpers) {
      LockSupport.unpark(helper);
    }
  }
}
