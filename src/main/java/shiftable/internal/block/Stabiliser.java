package shiftable.internal.block;

/** A function of each value that evens out an image's noise, and the way back from it. */
public interface Stabiliser {
  /** What an operator sees in place of a value. */
  double forward(double value);

  /** The standard deviation that the noise is evened out to. */
  double level();

  /** The stabiliser that gives the mean of so many frames the same level. */
  Stabiliser ofMean(int frames);

  /** Replaces the results at the core's pixels that are present in {@code seen}, the source. */
  void restore(Block block, Samples seen, double[] results);
}
