package shiftable.internal.simd.vector;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import shiftable.internal.simd.BackEnd.Use;

/**
 * Has a group of vector loops compiled before they get real work. Java would wait for many long
 * calls before it compiled them. Empty calls reach its thresholds within milliseconds. Only a few
 * of the {@link Drills} do any work, since more would make Java compile the Vector API's own slow
 * code too. That code makes an object for each vector, and the compiled loops make none, which
 * tells them apart.
 */
final class Priming {
  /** The twins filter so many pixels in less time than the compiler takes: one usual image. */
  private static final long FEW_PIXELS = 1_500_000;

  /** Where the twin is a plain loop that Java vectorises in part, it loses less. */
  private static final long FEW_FOR_PLAIN_TWINS = 4_000_000;

  /** The calls in one round. */
  private static final int CALLS = 256;

  /** So many of them do work. With one, the compiler takes less care, and loops lose a tenth. */
  private static final int WORKING_CALLS = 4;

  /** By then Java has queued a loop for its optimising compiler, which needs the core. */
  private static final int BUSY_ROUNDS = 24;

  /** The pauses grow by this, but Java drops a loop from its queue if it rests for 50 ms. */
  private static final long PAUSE_NANOS = 250_000;

  private static final long LONGEST_PAUSE_NANOS = 20_000_000;

  /** A drill allocates several times this while any of its loops is not compiled. */
  private static final long COMPILED_BYTES = 600;

  private static final long LONGEST_WAIT_NANOS = 3_000_000_000L;

  private final Use use;
  private final AtomicLong allowance;
  private volatile boolean done;
  private int attempts;

  Priming(Use use) {
    this.use = use;
    boolean scalar =
        use == Use.PATCHES
            || use == Use.SERIES
            || use == Use.QUICK_WINDOW
            || use == Use.COLOUR_WINDOW
            || use == Use.PRECISE_WINDOW;
    allowance = new AtomicLong(scalar ? FEW_PIXELS : FEW_FOR_PLAIN_TWINS);
  }

  /** Counts more pixels, has the loops compiled if they are due, and tells whether they are. */
  boolean isDoneAfter(long pixels) {
    if (!done && allowance.addAndGet(-pixels) < 0) {
      prime();
    }
    return done;
  }

  /** Makes the loops due after so many times fewer pixels. */
  void hasten(int times) {
    allowance.updateAndGet(pixels -> pixels / Math.max(1, times));
  }

  /** On a very busy machine it may not succeed in time. It then tries again, ever more rarely. */
  private synchronized void prime() {
    if (done || allowance.get() >= 0) {
      return;
    }
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Drills drills = new Drills();
    int[] mostlyEmpty = new int[CALLS];
    Arrays.fill(mostlyEmpty, 0, WORKING_CALLS, Drills.N);
    mostlyEmpty[0] = Drills.N - 3;
    int[] whole = {Drills.N};
    long start = System.nanoTime();
    for (int round = 0; !done && System.nanoTime() - start < LONGEST_WAIT_NANOS; round++) {
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      LockSupport.parkNanos(Math.min(LONGEST_PAUSE_NANOS, (round - BUSY_ROUNDS) * PAUSE_NANOS));
      drills.run(use, mostlyEmpty);
      long before = allocated(threads);
      drills.run(use, whole);
      // A thread whose allocations Java does not count gets the loops after a fair wait.
      done = before < 0 ? round > 3 * BUSY_ROUNDS : allocated(threads) - before < COMPILED_BYTES;
    }
    allowance.set(FEW_FOR_PLAIN_TWINS << Math.min(30, 2 * ++attempts));
  }

  @SuppressWarnings("deprecation") // Thread.threadId needs Java 19.
  private static long allocated(ThreadMXBean threads) {
    return threads.getThreadAllocatedBytes(Thread.currentThread().getId());
  }
}
