package shiftable.internal.bilateral;

import shiftable.internal.block.Samples;

/**
 * The guide's values as the O(1) methods see them: floats within a bounded interval. A value that
 * is not finite is left out.
 */
public final class Band {
  public final float[] values;
  public final float low;

  /** One range sigma, in the units of the values. */
  public final double sigma;

  /** The interval's length, in range sigmas. */
  public final double span;

  public final boolean hasGaps;

  /** Whether it holds only some of the guide's values, which may have been moved together. */
  final boolean isPart;

  private Band(
      float[] values, float low, double sigma, double span, boolean hasGaps, boolean isPart) {
    this.isPart = isPart;
    this.values = values;
    this.low = low;
    this.sigma = sigma;
    this.span = span;
    this.hasGaps = hasGaps;
  }

  /** All the values of a block. */
  public static Band whole(Samples guide, double rangeSigma) {
    float low = (float) (guide.min() - guide.offset());
    return new Band(
        guide.floats(), low, rangeSigma, guide.span() / rangeSigma, guide.hasMissing(), false);
  }

  /** Some of the values of a block. */
  public static Band part(float[] values, float low, double sigma, double span) {
    return new Band(values, low, sigma, span, true, true);
  }

  public boolean holds(int index) {
    return Math.abs(values[index]) <= Float.MAX_VALUE;
  }
}
