package shiftable.benchmark;

import java.util.Arrays;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times tasks with JMH. They share one JVM, as filters do in Fiji, and take turns, so that a ratio
 * between them does not depend on the minute in which each ran.
 */
public class Stopwatch {
  private static final int ROUNDS = Integer.getInteger("rounds", 3);

  private static volatile Runnable task;

  /** What JMH calls. */
  @Benchmark
  public void run() {
    task.run();
  }

  /** Each task's milliseconds: the lowest of its rounds' medians. */
  public static double[] millis(Runnable... tasks) {
    double[] best = new double[tasks.length];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < tasks.length; i++) {
        best[i] = Math.min(best[i], median(tasks[i], round == 0));
      }
    }
    return best;
  }

  private static double median(Runnable work, boolean warmUp) {
    task = work;
    Options options =
        new OptionsBuilder()
            .include(Stopwatch.class.getName())
            .mode(Mode.SampleTime)
            .forks(0)
            .warmupIterations(warmUp ? 1 : 0)
            .warmupTime(TimeValue.milliseconds(200))
            .measurementIterations(1)
            .measurementTime(TimeValue.milliseconds(200))
            .shouldFailOnError(true)
            .verbosity(VerboseMode.SILENT)
            .build();
    try {
      return 1000
          * new Runner(options).runSingle().getPrimaryResult().getStatistics().getPercentile(50);
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
  }
}
