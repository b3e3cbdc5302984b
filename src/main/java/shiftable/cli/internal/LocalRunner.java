package shiftable.cli.internal;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import shiftable.Progress;
import shiftable.cli.internal.io.image.Memory;
import shiftable.internal.block.ProgressMeter;
import shiftable.internal.simd.BackEnd;

/**
 * Runs units in this process, several at once, so that one is filtered while another is read or
 * written. {@link Memory} holds back those that would not fit.
 */
public final class LocalRunner implements Runner {
  @Override
  public void run(Work work, Progress progress, Consumer<Outcome> outcomes) {
    int atOnce =
        work.request.threads() < Integer.MAX_VALUE
            ? 1
            : Runtime.getRuntime().availableProcessors() + 1;
    BackEnd.current().expectRepeats(work.units());
    ExecutorService threads = Executors.newFixedThreadPool(atOnce);
    ProgressMeter meter = new ProgressMeter(work.units(), progress::update);
    try {
      Queue<CompletableFuture<Outcome>> pending = new ArrayDeque<>();
      for (int i = 0; i < work.units(); i++) {
        int unit = i;
        pending.add(CompletableFuture.supplyAsync(() -> attempt(work, unit, meter), threads));
      }
      while (!pending.isEmpty()) {
        outcomes.accept(pending.remove().join());
      }
    } finally {
      threads.shutdownNow();
    }
  }

  private static Outcome attempt(Work work, int unit, ProgressMeter meter) {
    Outcome outcome = work.attempt(unit, done -> meter.reach(unit, Math.min(done, 0.99)), false);
    meter.reach(unit, 1);
    return outcome;
  }
}
