package shiftable.internal.bilateral;

import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BackEnd.Use;

/**
 * The values that a filter averages at a band's pixels, near 0 and in a unit that suits floats. An
 * extreme value outside the band then costs the rest no digits. They are finite at all other pixels
 * if the filter is guided.
 */
public final class GuidedImage {
  private final float[] values;
  private final float unit;

  /** The values of the block's first source, or ones with the same differences among neighbours. */
  public GuidedImage(BilateralSpec filter, Block block, Band band, Scratch scratch) {
    Samples image = block.samples(0);
    int length = image.length();
    if (!filter.isGuided() || (band.isPart && filter.followsItsGuide())) {
      unit = (float) filter.rangeSigma();
      values = scratch.floats(length);
      BackEnd.current()
          .pixels(Use.RESCALING, length)
          .rescale(band.values, 0, length, band.low, (float) (1 / band.sigma), values, 0);
      Samples guide = filter.rawGuide(block);
      for (int i = 0; filter.isGuided() && i < length; i++) {
        values[i] = band.holds(i) ? values[i] + (float) (image.get(i) - guide.get(i)) / unit : 0;
      }
      return;
    } else if (!band.isPart) {
      unit = image.span() > 0 ? (float) image.span() : 1;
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

  /** The values, indexed as the block is. */
  public float[] values() {
    return values;
  }

  /** What 1 stands for. */
  public float unit() {
    return unit;
  }
}
