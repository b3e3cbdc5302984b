package shiftable.internal.block;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops that nest.
 *
 * <pre>{@code
 * Workers.forEach(rows, row -> process(row));
 * }</pre>
 *
 * <p>The outermost loop takes its threads from ImgLib2's {@link Parallelization}, and all loops
 * inside it share them: many slices, many blocks of one slice and the rows of one large block all
 * keep every core busy. A loop returns only when none of its tasks runs any more. It throws the
 * first failure of a task, or {@link CancellationException} if the calling thread is interrupted.
 */
public final class Workers {
  private static final ThreadLocal<@Nullable Loop> CURRENT = new ThreadLocal<>();

  private final Thread owner = Thread.currentThread();
  private final Executor executor;
  private final List<Loop> open = new ArrayList<>();
  private int idleThreads;
  private volatile boolean interrupted;

  private Workers() {
    TaskExecutor tasks = Parallelization.getTaskExecutor();
    executor = tasks.getExecutorService();
    // The common pool leaves one core to the caller; a pool of a chosen size does not.
    int threads =
        tasks.equals(TaskExecutors.multiThreaded())
            ? Runtime.getRuntime().availableProcessors()
            : tasks.getParallelism();
    idleThreads = threads - 1;
  }

  /** Runs {@code task} for 0 to {@code count - 1}, starting them in that order. */
  public static void forEach(int count, IntConsumer task) {
    forEach(count, Integer.MAX_VALUE, () -> false, task);
  }

  /** Runs at most {@code atOnce} tasks at a time, and stops when {@code cancelled} says so. */
  public static void forEach(int count, int atOnce, BooleanSupplier cancelled, IntConsumer task) {
    Loop parent = CURRENT.get();
    Workers team = parent == null ? new Workers() : parent.team;
    team.run(new Loop(team, parent, count, atOnce, cancelled, task));
  }

  /** Cuts 0 to {@code count} into ranges of {@code grain}, and runs them in parallel. */
  public static void forRanges(int count, int grain, RangeTask task) {
    forEach(
        (int) ((count + (long) grain - 1) / grain),
        i -> task.run(i * grain, (int) Math.min(count, (i + 1L) * grain)));
  }

  /** Throws {@link CancellationException} if the work is to stop. Long tasks call this often. */
  public static void checkCancelled() {
    Loop current = CURRENT.get();
    if (current == null ? Thread.currentThread().isInterrupted() : current.isStopped()) {
      throw new CancellationException("The filter was cancelled.");
    }
  }

  /** Work on the indices from {@code from} up to, but not including, {@code to}. */
  @FunctionalInterface
  public interface RangeTask {
    /** Does the work. */
    void run(int from, int to);
  }

  private void run(Loop loop) {
    int recruits;
    synchronized (this) {
      open.add(loop);
      recruits = Math.max(0, Math.min(idleThreads, loop.count - 1));
      idleThreads -= recruits;
      notifyAll();
    }
    try {
      for (int i = 0; i < recruits; i++) {
        executor.execute(this::help);
      }
    } catch (RejectedExecutionException ignored) {
      // The caller's own thread does the work that a closed or full pool declines.
    }
    for (Task task = awaitTaskWithin(loop); task != null; task = awaitTaskWithin(loop)) {
      execute(task);
    }
    if (interrupted && Thread.currentThread().equals(owner)) {
      owner.interrupt();
    }
    loop.rethrowFailure();
  }

  private void help() {
    for (Task task = takeTaskOrRetire(); task != null; task = takeTaskOrRetire()) {
      execute(task);
    }
  }

  private synchronized @Nullable Task takeTaskOrRetire() {
    Task task = takeTask(null);
    if (task == null) {
      idleThreads++;
    }
    return task;
  }

  /** A task of the loop or of one nested in it; null once the loop is finished. */
  private synchronized @Nullable Task awaitTaskWithin(Loop loop) {
    while (loop.hasNext() || loop.running > 0) {
      Task task = takeTask(loop);
      if (task != null) {
        return task;
      }
      try {
        wait();
      } catch (InterruptedException e) {
        interrupted = true;
        loop.fail(new CancellationException("The filter was cancelled."));
      }
    }
    open.remove(loop);
    return null;
  }

  private @Nullable Task takeTask(@Nullable Loop within) {
    for (Loop loop : open) {
      if (loop.hasNext() && loop.running < loop.atOnce && (within == null || loop.isIn(within))) {
        loop.running++;
        return new Task(loop, loop.next++);
      }
    }
    return null;
  }

  private void execute(Task task) {
    Loop outer = CURRENT.get();
    CURRENT.set(task.loop);
    try {
      checkCancelled();
      task.loop.body.accept(task.index);
    } catch (Throwable failure) {
      task.loop.fail(failure);
    } finally {
      CURRENT.set(outer);
      synchronized (this) {
        task.loop.running--;
        notifyAll();
      }
    }
  }

  private static final class Task {
    final Loop loop;
    final int index;

    Task(Loop loop, int index) {
      this.loop = loop;
      this.index = index;
    }
  }

  /** One call of {@code forEach}. Its counters are guarded by its team's lock. */
  private static final class Loop {
    final Workers team;
    final @Nullable Loop parent;
    final int count;
    final int atOnce;
    final BooleanSupplier cancelled;
    final IntConsumer body;
    int next;
    int running;
    volatile @Nullable Throwable failure;

    Loop(
        Workers team,
        @Nullable Loop parent,
        int count,
        int atOnce,
        BooleanSupplier cancelled,
        IntConsumer body) {
      this.team = team;
      this.parent = parent;
      this.count = count;
      this.atOnce = atOnce;
      this.cancelled = cancelled;
      this.body = body;
    }

    boolean hasNext() {
      return next < count && failure == null;
    }

    boolean isIn(Loop other) {
      return equals(other) || (parent != null && parent.isIn(other));
    }

    boolean isStopped() {
      return failure != null
          || cancelled.getAsBoolean()
          || (parent != null ? parent.isStopped() : team.interrupted || team.owner.isInterrupted());
    }

    synchronized void fail(Throwable cause) {
      if (failure == null) {
        failure = cause;
      }
    }

    void rethrowFailure() {
      Throwable cause = failure;
      if (cause instanceof Error) {
        throw (Error) cause;
      }
      if (cause != null) {
        throw cause instanceof RuntimeException
            ? (RuntimeException) cause
            : new IllegalStateException(cause);
      }
    }
  }
}
