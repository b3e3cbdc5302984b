package shiftable.internal.spatial;

import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;
import shiftable.internal.smooth.Smoother;

/**
 * The smoothed image over the smoothed mask of its finite pixels, for any window and any values.
 */
final class WeightedMean {
  /** A pixel's own weight is 1. Only a window's negative corners can bring the sum below that. */
  private static final double LEAST_WEIGHT = 0.5;

  private WeightedMean() {}

  /** Fills in the block's changes. The smoother's window has a peak of 1. */
  static void fill(Block block, Smoother smoother) {
    Samples samples = block.samples(0);
    int length = block.box().length();
    double centre = samples.min() / 2 + samples.max() / 2;
    double unit = samples.max() / 2 - samples.min() / 2;
    float[] sums = samples.centred(unit, block.scratch());
    float[] weights = samples.presence(block.scratch());
    smoother.smooth(sums);
    block.advance(0.5);
    smoother.smooth(weights);
    double[] changes = block.preciseChanges(0);
    for (int i = 0; i < length; i++) {
      changes[i] =
          weights[i] > LEAST_WEIGHT ? unit * sums[i] / weights[i] - (samples.get(i) - centre) : 0;
    }
  }
}
