package shiftable.internal.block;

import java.util.function.DoubleConsumer;

/**
 * Shows the estimates and the filtering after them as one rising fraction. The estimates get a
 * tenth of it if they report any progress, and nothing if they are too quick for that.
 */
public final class EstimateStage {
  private static final double SHARE = 0.1;

  private final DoubleConsumer listener;
  private double estimated;

  /** The listener is called by one thread at a time. */
  public EstimateStage(DoubleConsumer listener) {
    this.listener = listener;
  }

  /** A stage that reports to a job's listener. */
  public static EstimateStage of(Job job) {
    return new EstimateStage(job.progress());
  }

  /** Tells how far the estimates have come. */
  public synchronized void estimating(double fraction) {
    if (fraction > estimated) {
      estimated = fraction;
      listener.accept(SHARE * fraction);
    }
  }

  /** The job, reporting as the estimates. */
  public Job estimating(Job job) {
    return job.watchedBy(this::estimating, job.cancelled());
  }

  /** Tells how far the filtering has come. */
  public synchronized void filtering(double fraction) {
    listener.accept(estimated == 0 || fraction >= 1 ? fraction : SHARE + (1 - SHARE) * fraction);
  }

  /** The job, reporting as the filtering. */
  public Job filtering(Job job) {
    return job.watchedBy(this::filtering, job.cancelled());
  }
}
