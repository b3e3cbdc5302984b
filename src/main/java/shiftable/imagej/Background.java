package shiftable.imagej;

import ij.IJ;
import java.awt.EventQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import shiftable.Progress;

/**
 * Does a dialog's slow work off the event thread. Each task cancels the one before it.
 *
 * <p>Cancelling is by a flag: an interrupt would close the file behind a virtual stack.
 */
final class Background implements AutoCloseable {
  /** Hears, on the event thread, what the latest task has to say. */
  interface Listener {
    void tell(String text, boolean isRefusal);
  }

  private final ExecutorService thread =
      Executors.newSingleThreadExecutor(task -> new Thread(task, "Shiftable Filters preview"));
  private final AtomicInteger latest = new AtomicInteger();

  void start(Function<Progress, String> task, Listener listener) {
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
    Listener unlessLate =
        (text, isRefusal) ->
            EventQueue.invokeLater(
                () -> {
                  if (!progress.isCancelled()) {
                    listener.tell(text, isRefusal);
                  }
                });
    thread.execute(() -> MenuCommand.onImageJThreads(() -> run(task, progress, unlessLate)));
  }

  private static void run(Function<Progress, String> task, Progress progress, Listener listener) {
    try {
      if (!progress.isCancelled()) {
        listener.tell(task.apply(progress), false);
      }
    } catch (CancellationException e) {
      listener.tell("", false);
    } catch (IllegalArgumentException e) {
      listener.tell(String.valueOf(e.getMessage()), true);
    } catch (OutOfMemoryError e) {
      listener.tell(MenuCommand.OUT_OF_MEMORY, true);
    } catch (RuntimeException e) {
      IJ.handleException(e);
    }
  }

  /** Cancels the work, and returns when it has stopped. */
  @Override
  public void close() {
    latest.incrementAndGet();
    CompletableFuture.runAsync(thread::shutdown, thread).join();
  }
}
