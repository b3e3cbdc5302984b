package shiftable.internal.noise;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import shiftable.internal.Numbers;

/** What a range or strength is if it is left out, whatever the entry point. */
public final class Defaults {
  /** On photographs the best σr for σs = 2 lies between 1.7 and 2.5 times the noise. */
  private static final double RANGE_PER_NOISE = 2;

  private Defaults() {}

  /** The range sigma for the image that gives the range weights. */
  public static double range(RandomAccessibleInterval<? extends RealType<?>> guide) {
    return range(guide, 1);
  }

  /** The range sigma for a guide in which smoothing leaves only a share of the image's noise. */
  public static double range(RandomAccessibleInterval<? extends RealType<?>> image, double share) {
    return rangeFor(share * NoiseSample.of(image).positiveLevel());
  }

  /** The range sigma for one distance over the channels, which lie along the last axis. */
  public static double jointRange(RandomAccessibleInterval<? extends RealType<?>> image) {
    int axis = image.numDimensions() - 1;
    double noise = 0;
    for (long channel = image.min(axis); channel <= image.max(axis); channel++) {
      noise =
          StrictMath.hypot(noise, NoiseSample.of(Views.hyperSlice(image, axis, channel)).level());
    }
    return noise == 0 ? range(image) : rangeFor(noise);
  }

  private static double rangeFor(double noise) {
    return Numbers.rounded(RANGE_PER_NOISE * noise, NoiseSample.DIGITS);
  }
}
