package shiftable.internal.noise;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.internal.Numbers;

/** What a range or strength is if it is left out, whatever the entry point. */
public final class Defaults {
  /** On photographs the best σr for σs = 2 lies between 1.7 and 2.5 times the noise. */
  private static final double RANGE_PER_NOISE = 2;

  private Defaults() {}

  /** The range sigma for the image that gives the range weights. */
  public static double range(RandomAccessibleInterval<? extends RealType<?>> guide) {
    return Numbers.rounded(
        RANGE_PER_NOISE * NoiseSample.of(guide).positiveLevel(), NoiseSample.DIGITS);
  }
}
