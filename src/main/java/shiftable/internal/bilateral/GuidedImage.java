package shiftable.internal.bilateral;

import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BackEnd.Use;

/**
 * The image of a guided filter at a band's pixels, brought to the interval from 0 to 1, with 0 at
 * the others. An extreme value outside the band then costs the rest no digits.
 */
public final class GuidedImage {
  private final float[] values;
  private final float unit;

  /** The values of the block's first source. */
  public GuidedImage(Block block, Band band, Scratch scratch) {
    Samples image = block.samples(0);
    if (!band.hasGaps) {
      unit = (float) image.span();
      values = new ScaledValues(image, image.min(), unit).all(scratch);
      return;
    }
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < image.length(); i++) {
      if (band.holds(i)) {
        double value = image.get(i);
        low = value < low ? value : low;
        high = value > high ? value : high;
      }
    }
    unit = (float) Math.max(Float.MIN_NORMAL, high - low);
    values = scratch.floats(image.length());
    for (int i = 0; i < image.length(); i++) {
      values[i] = band.holds(i) ? (float) (image.get(i) - low) / unit : 0;
    }
  }

  /** The band's own values, for a filter with no guide. They are undefined outside the band. */
  public GuidedImage(Band band, double rangeSigma, int length, Scratch scratch) {
    unit = (float) rangeSigma;
    values = scratch.floats(length);
    BackEnd.current()
        .pixels(Use.RESCALING, length)
        .rescale(band.values, 0, length, band.low, (float) (1 / band.sigma), values, 0);
  }

  /** The values, indexed as the block is. */
  public float[] values() {
    return values;
  }

  /** What 1 stands for. */
  public float unit() {
    return unit;
  }
}
