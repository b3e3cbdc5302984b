package shiftable.internal.bilateral.auto;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.RowWeights;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;

/**
 * Filters pixels whose values are rare, in doubles, by visiting only the pixels with nearby values.
 * The cost is that of their pairs, whatever the window and the range of values.
 */
final class RarePixels {
  private static final int PIXELS_PER_TASK = 256;

  private final BilateralSpec filter;
  private final Block block;
  private final Samples guide;
  private final Bins bins;
  private final int near;
  private final int[] reach;

  /** The window's weight by the distance along each axis. */
  private final double[][] window;

  /** For bins of which those up to {@code near} widths apart can interact. */
  RarePixels(BilateralSpec filter, Block block, Samples guide, Bins bins, int near, int[] reach) {
    this.filter = filter;
    this.block = block;
    this.guide = guide;
    this.bins = bins;
    this.near = near;
    this.reach = reach.clone();
    window = filter.axisWeights(block.box(), reach);
  }

  /** The work for the core's pixels in a bin, in pairs of pixels. */
  double pairs(int bin) {
    double partners =
        Arrays.stream(bins.pixels, bins.firstNear(bin, near), bins.endNear(bin, near)).sum();
    double inWindow = 1;
    for (int axis = 0; axis < reach.length; axis++) {
      inWindow *= Math.min(1, (2.0 * reach[axis] + 1) / block.box().size(axis));
    }
    // Like values cluster, so more partners are in the window than its share of the block.
    return bins.corePixels[bin] * (15 + partners * Math.sqrt(inWindow));
  }

  /**
   * Writes the changes of the core's pixels in the bins that are marked, and their sums of weights.
   */
  void filter(boolean[] rare, float[] changes, float @Nullable [] sums, DoubleConsumer advance) {
    int[] start = new int[bins.count() + 1];
    for (int bin = 0; bin < bins.count(); bin++) {
      boolean needed = false;
      for (int other = bins.firstNear(bin, near); other < bins.endNear(bin, near); other++) {
        needed |= rare[other];
      }
      start[bin + 1] = start[bin] + (needed ? bins.pixels[bin] : 0);
    }
    int total = start[bins.count()];
    if (total == 0) {
      return;
    }
    try (Scratch scratch = new Scratch()) {
      Members members = new Members(start, scratch);
      RowWeights weights = new RowWeights(filter, block.box(), guide, reach);
      Workers.forRanges(
          total,
          PIXELS_PER_TASK,
          (from, to) -> {
            int[] position = new int[reach.length];
            for (int member = from; member < to; member++) {
              int index = members.index[member];
              block.box().locate(index, position);
              if (rare[bins.ofPixel[index]] && block.core().contains(position)) {
                double[] own = sumsAt(index, position, members, weights);
                changes[index] = (float) (own[1] / own[0]);
                if (sums != null) {
                  sums[index] = (float) own[0];
                }
              }
            }
            advance.accept((double) (to - from) / total);
          });
    }
  }

  /** The sum of a pixel's weights, and that of its weighted differences. */
  private double[] sumsAt(int index, int[] position, Members members, RowWeights kernel) {
    Samples image = block.samples(0);
    int last = reach.length - 1;
    int lowestIndex = Math.max(0, position[last] - reach[last]) * block.box().stride(last);
    int highest = position[last] + reach[last];
    int own = bins.ofPixel[index];
    int endBin = bins.endNear(own, near);
    double weights = 0;
    double pull = 0;
    for (int bin = bins.firstNear(own, near); bin < endBin; bin++) {
      int end = members.start[bin + 1];
      int found = Arrays.binarySearch(members.index, members.start[bin], end, lowestIndex);
      for (int m = found < 0 ? ~found : found;
          m < end && members.position[last][m] <= highest;
          m++) {
        double weight = 1;
        for (int axis = 0; axis <= last && weight > 0; axis++) {
          weight *= window[axis][Math.abs(members.position[axis][m] - position[axis])];
        }
        if (weight > 0) {
          int other = members.index[m];
          weight *= kernel.byValue(guide.get(other) - guide.get(index));
          weights += weight;
          pull += weight * (image.get(other) - image.get(index));
        }
      }
    }
    return new double[] {weights, pull};
  }

  /** The pixels of the bins that are needed: bin after bin, each in the order of the block. */
  private final class Members {
    final int[] start;
    final int[] index;
    final int[][] position = new int[reach.length][];

    Members(int[] start, Scratch scratch) {
      this.start = start;
      int total = start[start.length - 1];
      index = scratch.ints(total);
      Arrays.setAll(position, axis -> scratch.ints(total));
      int[] next = start.clone();
      int[] here = new int[reach.length];
      Box box = block.box();
      int length = box.length();
      for (int i = 0; i < length; i++) {
        int bin = bins.ofPixel[i];
        if (bin >= 0 && next[bin] < start[bin + 1]) {
          box.locate(i, here);
          for (int axis = 0; axis < here.length; axis++) {
            position[axis][next[bin]] = here[axis];
          }
          index[next[bin]++] = i;
        }
      }
    }
  }
}
