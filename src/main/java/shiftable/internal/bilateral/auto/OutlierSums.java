package shiftable.internal.bilateral.auto;

import java.util.Arrays;
import java.util.stream.IntStream;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.RowWeights;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Workers;

/**
 * Puts the {@link Outliers} back into a block that was filtered without them. Each adds its exact
 * weight to the sums of the pixels around it. A pixel that they move far, so that the error in its
 * sum of weights would show, is summed anew.
 */
final class OutlierSums {
  /** The relative error of a fast method's sum of weights W is below this, plus the next over W. */
  private static final double RELATIVE_ERROR = 0.1;

  private static final double ABSOLUTE_ERROR = 0.5;

  /** The share of the allowed error that may come from the outliers. */
  private static final double SHARE = 0.4;

  /** The same if their windows cover the block, so that all pixels err. */
  private static final double RMS_SHARE = 0.08;

  private static final int ROWS_PER_TASK = 16;

  private final Block block;
  private final Samples image;
  private final Samples guide;
  private final Samples restGuide;
  private final int[] indices;
  private final int[][] positions;
  private final int[] halo;
  private final RowWeights weights;
  private final double valueReach;
  private final double allowed;
  private final double fineness;

  /**
   * The results may err by {@code error}. The rest of the guide is missing at the outliers, and was
   * filtered with weights for a tolerance of {@code fineness}.
   */
  OutlierSums(
      BilateralSpec filter,
      Block block,
      Samples guide,
      Samples restGuide,
      int[] indices,
      int[] halo,
      double error,
      double fineness) {
    this.block = block;
    image = block.samples(0);
    this.guide = guide;
    this.restGuide = restGuide;
    this.indices = indices;
    this.halo = halo.clone();
    this.fineness = fineness;
    double covered = indices.length * Math.min(1, filter.windowWeight() / image.length());
    allowed = error * Math.min(SHARE, RMS_SHARE / Math.sqrt(Math.min(1, covered)));
    positions = new int[indices.length][halo.length];
    for (int k = 0; k < indices.length; k++) {
      block.box().locate(indices[k], positions[k]);
    }
    // So many outliers may lie just beyond the part of a window that is summed.
    double crowd = 4 + 20 * covered;
    double lightest = Math.min(4e-6, allowed / image.span() / crowd);
    boolean exact = RowWeights.TABLE_ERROR * image.span() > allowed;
    weights = new RowWeights(filter, block.box(), restGuide, halo, lightest, exact);
    valueReach = RowWeights.end(filter) * filter.rangeSigma();
  }

  /** {@code sums} has the rest's sums of weights, or NaN where they are not known. */
  void complete(float[] sums) {
    Box core = block.core();
    float[] changes = block.changes(0);
    double[] own = new double[indices.length];
    Workers.forRanges(
        core.rows(),
        ROWS_PER_TASK,
        (from, to) -> {
          double[][] work = new double[3][block.box().size(0)];
          for (int row = from; row < to; row++) {
            completeRow(core.rowStart(row) - core.min(0), changes, sums, own, work);
          }
        });
    guide.markMissing(changes, 0);
    if (Arrays.stream(own).anyMatch(change -> !(Math.abs(change - (float) change) < allowed))) {
      double[] precise = block.preciseChanges(0);
      IntStream.range(0, image.length()).forEach(i -> precise[i] = changes[i]);
      IntStream.range(0, indices.length).forEach(k -> precise[indices[k]] = own[k]);
    }
  }

  /** Also writes the changes of the row's outliers to {@code own}. */
  private void completeRow(
      int start, float[] changes, float[] sums, double[] own, double[][] work) {
    Box core = block.core();
    int[] position = new int[halo.length];
    block.box().locate(start, position);
    double[] added = work[0];
    double[] pulls = work[1];
    int first = firstFrom(position, -halo[halo.length - 1]);
    int end = firstFrom(position, halo[halo.length - 1] + 1);
    boolean touched = false;
    for (int k = first; k < end; k++) {
      touched |= mixes(indices[k]) && add(k, start, position, work);
    }
    for (int x = core.min(0), i = start + x; touched && x < core.end(0); x++, i++) {
      if (added[x] > 0) {
        double pull = pulls[x] - added[x] * (image.get(i) + changes[i]);
        // An unknown sum is at least the pixel's own weight.
        double shift = pull / (added[x] + (sums[i] > 0 ? sums[i] : 1));
        double error = sums[i] > 0 ? fineness * (RELATIVE_ERROR + ABSOLUTE_ERROR / sums[i]) : 1;
        position[0] = x;
        changes[i] =
            (float)
                (Math.abs(shift) * error > allowed
                    ? changeAt(i, position, first, end)
                    : changes[i] + (sums[i] > 0 ? shift : 0));
        added[x] = 0;
        pulls[x] = 0;
      }
    }
    int found = Arrays.binarySearch(indices, start + core.min(0));
    for (int k = found < 0 ? ~found : found;
        k < indices.length && indices[k] < start + core.end(0);
        k++) {
      own[k] = changeAt(indices[k], positions[k], first, end);
      changes[indices[k]] = (float) own[k];
    }
  }

  /** The first outlier that is at least so far beyond a position along the last axis. */
  private int firstFrom(int[] position, int offset) {
    int last = halo.length - 1;
    if (last == 0) {
      return offset <= 0 ? 0 : indices.length;
    }
    int size = block.box().size(last);
    int index = Math.max(0, Math.min(size, position[last] + offset)) * block.box().stride(last);
    int found = Arrays.binarySearch(indices, index);
    return found < 0 ? ~found : found;
  }

  /** Whether a pixel's guide value is near enough to the rest's to have any weight there. */
  private boolean mixes(int index) {
    return guide.get(index) >= restGuide.min() - valueReach
        && guide.get(index) <= restGuide.max() + valueReach;
  }

  /**
   * Adds an outlier's weights in a row, and their products with its value, unless it is too far.
   */
  private boolean add(int outlier, int start, int[] position, double[][] work) {
    double rowWeight = weights.byPlace(positions[outlier], position, 1);
    int half = weights.halfWidth(rowWeight);
    int column = positions[outlier][0];
    int from = Math.max(block.core().min(0), column - half);
    int to = Math.min(block.core().end(0), column + half + 1);
    double value = image.get(indices[outlier]);
    double[] own = work[2];
    weights.weigh(column, guide.get(indices[outlier]), start, rowWeight, from, to, own);
    for (int x = from; x < to; x++) {
      work[0][x] += own[x];
      work[1][x] += own[x] * value;
    }
    return from < to;
  }

  /** The definition at a pixel, near which lie the outliers from one up to another. */
  private double changeAt(int index, int[] position, int first, int end) {
    double value = image.get(index);
    double[] sums =
        mixes(index) ? weights.sums(position, guide.get(index), image, value) : new double[2];
    for (int k = first; k < end; k++) {
      double weight = weights.byPlace(positions[k], position, 0);
      if (weight > 0) {
        weight *= weights.byValue(guide.get(indices[k]) - guide.get(index));
        sums[0] += weight;
        sums[1] += weight * (image.get(indices[k]) - value);
      }
    }
    return sums[1] / sums[0];
  }
}
