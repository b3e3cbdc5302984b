package shiftable.cli.spark;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import shiftable.Progress;
import shiftable.cli.internal.Console;
import shiftable.cli.internal.Outcome;
import shiftable.cli.internal.Runner;
import shiftable.cli.internal.Work;

/** Runs units as Spark tasks. The executors read and write the shared file system themselves. */
final class SparkRunner implements Runner {
  private static final String LOOPBACK = "127.0.0.1";

  /** Each task unpacks the list of all names, so a large folder's files share tasks. */
  private static final int MOST_TASKS = 2000;

  /** Spark's own default for {@code spark.task.maxFailures}. */
  private static final int USUAL_TRIES = 4;

  private @Nullable JavaSparkContext spark;

  /** In cluster mode YARN waits only 100 s for the context, and estimating can take longer. */
  @Override
  public void start(Console console) {
    spark = calling(() -> new JavaSparkContext(configuration(console)));
  }

  /**
   * A task fails on a fault of its machine, so that Spark tries it again and can exclude that
   * machine. Its last try reports the fault as an outcome, since another failure would end the job.
   */
  @Override
  public void run(Work work, Progress progress, Consumer<Outcome> outcomes) {
    JavaSparkContext context = Objects.requireNonNull(spark);
    int tries = tries(context.getConf());
    List<Integer> units = IntStream.range(0, work.units()).boxed().collect(Collectors.toList());
    List<Outcome> all =
        calling(
            () ->
                context
                    .parallelize(units, Math.min(units.size(), MOST_TASKS))
                    .map(
                        unit ->
                            work.attempt(
                                unit, Progress.NONE, TaskContext.get().attemptNumber() + 1 < tries))
                    .collect());
    all.stream().sorted(Comparator.comparing(Outcome::isFailure)).forEach(outcomes);
  }

  /** Executors may still be joining, so a small cluster is not taken at its word. */
  @Override
  public int unitsPerImage() {
    return Math.max(16, 2 * Objects.requireNonNull(spark).defaultParallelism());
  }

  @Override
  public int cores() {
    return Objects.requireNonNull(spark).defaultParallelism();
  }

  /** In local mode the number of tries is part of the master's name, as in local[8,4]. */
  private static int tries(SparkConf conf) {
    String master = conf.get("spark.master");
    if (!master.matches("local(\\[.*)?")) {
      return conf.getInt("spark.task.maxFailures", USUAL_TRIES);
    }
    return master.contains(",") ? Integer.parseInt(master.replaceAll(".*,|\\D", "")) : 1;
  }

  private static <R> R calling(Supplier<R> spark) {
    try {
      return spark.get();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new IllegalStateException(
          "Spark: " + String.valueOf(e.getMessage()).split("\\R", 2)[0], e);
    }
  }

  @Override
  public void close() {
    if (spark != null) {
      spark.close();
    }
  }

  @Override
  public boolean resumes() {
    return true;
  }

  /** What spark-submit has set stands. Without it, Spark runs in this process, on loopback. */
  private static SparkConf configuration(Console console) {
    SparkConf conf = new SparkConf();
    if (!conf.contains("spark.master")) {
      conf.setMaster("local[*," + USUAL_TRIES + "]")
          .set("spark.driver.host", LOOPBACK)
          .set("spark.driver.bindAddress", LOOPBACK);
    }
    return conf.setIfMissing("spark.app.name", "Shiftable Filters")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", Boolean.toString(console.showsProgress()));
  }
}
