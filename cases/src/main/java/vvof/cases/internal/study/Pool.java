package vvof.cases.internal.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import vvof.cases.internal.model.Case;
import vvof.cases.internal.result.RunResult;
import vvof.cases.internal.run.CaseRun;
import vvof.cases.internal.shape.MemoryNeed;
import vvof.solver.FractionField;

/**
 * Shares the cores and the heap among runs. As many go at once as there are cores and as fit in the
 * heap, and where those are fewer than the cores, each gets several threads.
 */
public final class Pool {
  private static final long TICK_MILLIS = 200;
  private static final int MEGABYTE = 1 << 20;

  private final int cores;
  private final int megabytes;
  private final Semaphore free;
  private final Set<CaseRun> running = ConcurrentHashMap.newKeySet();
  private final AtomicInteger unfinished = new AtomicInteger();
  private final Object firstFill = new Object();

  /** The most that a run has needed, which is set aside for a run whose need is not yet known. */
  private final AtomicInteger largest = new AtomicInteger();

  /** The least that any run is given. It rises when the estimates prove too low. */
  private final AtomicInteger least = new AtomicInteger(1);

  private volatile boolean stopped;

  public Pool(int cores) {
    this(cores, Runtime.getRuntime().maxMemory());
  }

  Pool(int cores, long heapBytes) {
    this.cores = cores;
    megabytes = (int) Math.min(Integer.MAX_VALUE / 2, heapBytes / MEGABYTE);
    free = new Semaphore(megabytes, /* fair= */ true);
  }

  /** One job's share of the machine. */
  public final class Seat {
    private final boolean alone;
    private int held;

    private Seat(boolean alone) {
      this.alone = alone;
    }

    /** If not, a job that runs out of memory is done again, alone. */
    boolean isAlone() {
      return alone;
    }

    int threads() {
      int byCount = cores / Math.max(1, unfinished.get());
      return Math.max(1, Math.max(byCount, (int) ((long) cores * held / megabytes)));
    }

    /** Makes a field on some threads, and waits until the heap has room for a run of it. */
    FractionField admit(Case source, IntFunction<FractionField> fill) {
      synchronized (firstFill) {
        if (largest.get() == 0) {
          return sized(source, fill.apply(cores));
        }
      }
      hold(largest.get());
      return sized(source, fill.apply(threads()));
    }

    private FractionField sized(Case source, FractionField field) {
      double bytes = MemoryNeed.ample(field, source.bulkMemory());
      int need = (int) Math.min(megabytes, Math.ceil(bytes / MEGABYTE));
      largest.accumulateAndGet(need, Math::max);
      hold(need);
      return field;
    }

    /** It holds nothing while it waits, so that no two seats wait for each other. */
    private void hold(int need) {
      int wanted = alone ? megabytes : Math.max(need, least.get());
      if (wanted <= held) {
        free.release(held - wanted);
      } else {
        leave();
        free.acquireUninterruptibly(wanted);
      }
      held = wanted;
    }

    private void leave() {
      free.release(held);
      held = 0;
    }

    /** Does a run's work, during which {@link #requestStop} reaches it. */
    RunResult during(CaseRun run, Supplier<RunResult> work) {
      running.add(run);
      try {
        if (stopped) {
          run.requestStop();
        }
        return work.get();
      } finally {
        running.remove(run);
      }
    }
  }

  /** Does one job on this thread, with the whole machine. */
  public <T> T alone(Function<Seat, T> job) {
    Seat seat = new Seat(/* alone= */ true);
    try {
      return job.apply(seat);
    } finally {
      seat.leave();
    }
  }

  /**
   * Does the jobs from 0 to {@code count - 1}, begun in that order. If one throws, the pool stops,
   * and the failure of the lowest number is thrown here.
   *
   * @param tick called on this thread now and then, and at the end
   */
  void forEach(int count, ObjIntConsumer<Seat> job, Runnable tick) {
    unfinished.set(count);
    AtomicInteger next = new AtomicInteger();
    ConcurrentSkipListMap<Integer, Throwable> failures = new ConcurrentSkipListMap<>();
    int workerCount = Math.min(cores, count);
    Runnable work =
        () -> {
          for (int index; !stopped && (index = next.getAndIncrement()) < count; ) {
            try {
              attempt(job, index, workerCount == 1);
              unfinished.decrementAndGet();
            } catch (RuntimeException | Error e) {
              failures.put(index, e);
              requestStop();
            }
          }
        };
    List<Thread> workers = new ArrayList<>();
    for (int n = 0; n < workerCount; n++) {
      workers.add(new Thread(work, "vvof-study-" + n));
      workers.get(n).start();
    }
    try {
      await(workers, tick);
    } catch (RuntimeException | Error e) {
      requestStop();
      await(workers, () -> {});
      throw e;
    }
    if (!failures.isEmpty()) {
      Throwable first = failures.firstEntry().getValue();
      if (first instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) first;
    }
  }

  private void attempt(ObjIntConsumer<Seat> job, int index, boolean alone) {
    Seat seat = new Seat(alone);
    try {
      job.accept(seat, index);
      return;
    } catch (OutOfMemoryError e) {
      if (alone) {
        throw e;
      }
      int doubled = Math.min(megabytes, 2 * Math.max(seat.held, megabytes / cores));
      least.accumulateAndGet(doubled, Math::max);
    } finally {
      seat.leave();
    }
    attempt(job, index, /* alone= */ true);
  }

  private void await(List<Thread> workers, Runnable tick) {
    for (Thread worker : workers) {
      while (worker.isAlive()) {
        try {
          worker.join(TICK_MILLIS);
          tick.run();
        } catch (InterruptedException e) {
          requestStop();
        } catch (OutOfMemoryError e) {
          // A job has filled the heap, and will say so itself.
        }
      }
    }
    tick.run();
  }

  /** The sum over the runs in progress of the part that each has done, where that is known. */
  double partsDone() {
    return running.stream()
        .mapToDouble(run -> run.simulation().time() / run.source().endTime())
        .filter(Double::isFinite)
        .sum();
  }

  /** Ends each run after its step, and begins no more jobs. Any thread may call it. */
  public void requestStop() {
    stopped = true;
    running.forEach(CaseRun::requestStop);
  }

  boolean isStopped() {
    return stopped;
  }
}
