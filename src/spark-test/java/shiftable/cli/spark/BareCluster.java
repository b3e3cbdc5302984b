package shiftable.cli.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;

/**
 * Spark's own scheduler for executor processes that a test starts. Its standalone master and
 * workers would each open a web page, which no setting turns off.
 */
public final class BareCluster implements ExternalClusterManager {
  /** Followed by a folder, in which the driver creates a file named after its port when ready. */
  static final String MASTER = "bare:";

  @Override
  public boolean canCreate(String master) {
    return master.startsWith(MASTER);
  }

  @Override
  public TaskScheduler createTaskScheduler(SparkContext context, String master) {
    return new TaskSchedulerImpl(context);
  }

  @Override
  public SchedulerBackend createSchedulerBackend(
      SparkContext context, String master, TaskScheduler scheduler) {
    return new CoarseGrainedSchedulerBackend(
        (TaskSchedulerImpl) scheduler, context.env().rpcEnv()) {
      /** Spark asks this once the driver can take executors, and waits until it is true. */
      @Override
      public boolean sufficientResourcesRegistered() {
        try {
          String port = context.getConf().get("spark.driver.port");
          Files.write(Paths.get(master.substring(MASTER.length()), port), new byte[0]);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        return totalRegisteredExecutors().get() == 2;
      }
    };
  }

  @Override
  public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
    ((TaskSchedulerImpl) scheduler).initialize(backend);
  }
}
