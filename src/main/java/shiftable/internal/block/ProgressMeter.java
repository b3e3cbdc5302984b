package shiftable.internal.block;

import java.util.function.DoubleConsumer;

/** Adds up the progress of equal parts that run in parallel, into one fraction that only rises. */
public final class ProgressMeter {
  private final DoubleConsumer listener;
  private final double[] done;
  private double total;
  private int finished;

  /** A meter for {@code parts} parts. The listener is called by one thread at a time. */
  public ProgressMeter(int parts, DoubleConsumer listener) {
    this.listener = listener;
    done = new double[parts];
  }

  /** Tells that another share of a part is done. Only {@link #reach} finishes the part. */
  public synchronized void advance(int part, double share) {
    reach(part, Math.min(Math.nextDown(1.0), done[part] + share));
  }

  /** Tells that a part has come to {@code fraction}; 1 finishes it. */
  public synchronized void reach(int part, double fraction) {
    if (fraction > done[part] && done[part] < 1) {
      total += fraction - done[part];
      done[part] = fraction;
      finished += fraction >= 1 ? 1 : 0;
      listener.accept(
          finished == done.length ? 1 : Math.min(Math.nextDown(1.0), total / done.length));
    }
  }
}
