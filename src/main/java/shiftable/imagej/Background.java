package shiftable.imagej;

import ij.IJ;
import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import shiftable.Progress;

/**
 * Does a dialog's slow work off the event thread. Each task cancels the one before it.
 *
 * <p>Cancelling is by a flag: an interrupt would close the file behind a virtual stack.
 */
final class Background implements AutoCloseable {
  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "Shiftable Filters preview"));
  private final AtomicInteger latest = new AtomicInteger();

  /**
   * Starts a task. Unless it has been cancelled by then, the event thread runs what the task
   * returns, or hands the reason why it failed to {@code refusal}.
   */
  void start(Function<Progress, Runnable> task, Consumer<String> refusal) {
    int number = latest.incrementAndGet();
    Progress progress =
        new Progress() {
          @Override
          public void update(double fraction) {
            IJ.showProgress(fraction);
          }

          @Override
          public boolean isCancelled() {
            return latest.get() != number;
          }
        };
    thread.execute(
        () ->
            MenuCommand.onImageJThreads(
                () -> unlessCancelled(progress, run(task, progress, refusal))));
  }

  /** Lets the event thread show something of a task, unless that has been cancelled by then. */
  static void unlessCancelled(Progress task, Runnable outcome) {
    EventQueue.invokeLater(
        () -> {
          if (!task.isCancelled()) {
            outcome.run();
          }
        });
  }

  private static Runnable run(
      Function<Progress, Runnable> task, Progress progress, Consumer<String> refusal) {
    try {
      return progress.isCancelled() ? () -> {} : task.apply(progress);
    } catch (CancellationException e) {
      return () -> {};
    } catch (IllegalArgumentException e) {
      return () -> refusal.accept(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      return () -> refusal.accept(MenuCommand.OUT_OF_MEMORY);
    } catch (RuntimeException e) {
      return () -> IJ.handleException(e);
    }
  }

  /** Cancels the work, and returns when it has stopped. */
  @Override
  public void close() {
    latest.incrementAndGet();
    CompletableFuture.runAsync(thread::shutdown, thread).join();
  }
}
