package shiftable.cli.spark;

import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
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

  @Override
  public void run(Work work, Console console, Consumer<Outcome> outcomes) {
    List<Integer> units = IntStream.range(0, work.units()).boxed().collect(Collectors.toList());
    List<Outcome> all;
    try (JavaSparkContext spark = new JavaSparkContext(configuration(console))) {
      all =
          spark
              .parallelize(units, Math.min(units.size(), MOST_TASKS))
              .map(unit -> work.attempt(unit, Progress.NONE))
              .collect();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      throw new IllegalStateException(
          "Spark: " + String.valueOf(e.getMessage()).split("\\R", 2)[0], e);
    }
    all.stream().sorted(Comparator.comparing(Outcome::isFailure)).forEach(outcomes);
  }

  @Override
  public boolean resumes() {
    return true;
  }

  /** What spark-submit has set stands. Without it, Spark runs in this process, on loopback. */
  private static SparkConf configuration(Console console) {
    SparkConf conf = new SparkConf();
    if (!conf.contains("spark.master")) {
      conf.setMaster("local[*]")
          .set("spark.driver.host", LOOPBACK)
          .set("spark.driver.bindAddress", LOOPBACK);
    }
    return conf.setIfMissing("spark.app.name", "Shiftable Filters")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", Boolean.toString(console.showsProgress()));
  }
}
