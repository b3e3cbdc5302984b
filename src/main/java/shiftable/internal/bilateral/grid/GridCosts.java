package shiftable.internal.bilateral.grid;

import java.util.Random;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.simd.GridLoops;
import shiftable.internal.smoothing.SplineAxis;

/** The time and the memory that one pass of a block through a {@link Grid} takes. */
final class GridCosts {
  /** The places at which the values near a node are sampled, and the samples at each. */
  private static final int PLACES = 32;

  private static final int SAMPLES = 12;

  /** The values near a node span about this many times as much as so few samples of them. */
  private static final double UNSEEN = 1.9;

  private final BilateralSpec filter;
  private final Accuracy accuracy;
  private final Costs costs;
  private final Block block;
  private final Box box;

  GridCosts(BilateralSpec filter, Accuracy accuracy, Costs costs, Block block) {
    this.filter = filter;
    this.accuracy = accuracy;
    this.costs = costs;
    this.block = block;
    box = block.box();
  }

  private int nodes(int axis) {
    return SplineAxis.nodes(box.size(axis), step(axis));
  }

  private double step(int axis) {
    return Math.max(1, accuracy.spatialStep(axis, box.size(axis)));
  }

  private double blurTaps(int axis) {
    return Math.min(
        nodes(axis), 1 + 1.7 * accuracy.spatialReach() * filter.sigma(axis) / step(axis));
  }

  /** The floats that are in use at once, for each level. */
  double floatsPerLevel() {
    int last = box.axes() - 1;
    double floats = Math.min(nodes(last), blurTaps(last) + SplineAxis.TAPS) + 2 * SplineAxis.TAPS;
    for (int axis = 0; axis < last; axis++) {
      floats *= nodes(axis);
    }
    return floats;
  }

  /** Nanoseconds for a band with this span, which holds a share of the block's pixels. */
  double nanos(Levels levels, double span, double share) {
    double count = span / levels.step + levels.taps;
    double allNodes = accuracy.nodeShare(box, box.axes());
    double blurs = 0;
    double spreads = 0;
    for (int axis = 0; axis < box.axes(); axis++) {
      blurs += (blurTaps(axis) + 3) * allNodes;
      // Planes of several nodes along axis 1 are out of the cache.
      spreads += axis == 0 ? 0 : (axis == 1 ? 1 : 2) * accuracy.nodeShare(box, axis);
    }
    double pixels = (0.2 + 0.8 * share) * (box.length() + block.core().length());
    if (!levels.isWindowed) {
      double taps = blurs + 12 * spreads + levels.blurTaps.applyAsDouble((int) count) * allNodes;
      return pixels * (costs.of(Charge.SPLINE_PIXEL) + levels.taps * costs.of(Charge.SPLINE_LEVEL))
          + box.length() * count * taps * costs.of(Charge.SPLINE_TAP);
    }
    double occupied =
        count <= Occupancy.FEW_LEVELS
            ? count
            : Math.min(count, share * localSpan(span / share) / levels.step + 2 * GridLoops.WINDOW);
    // The nodes around read a wider range of levels than one node holds.
    double pairs =
        occupied * levels.blurTaps.applyAsDouble((int) Math.min(count + 32, 1.5 * occupied + 32));
    return pixels * costs.of(Charge.WINDOWED_PIXEL)
        + box.length() * allNodes * pairs * costs.of(Charge.WINDOWED_LEVEL_PAIR)
        + box.length()
            * occupied
            * (blurs * costs.of(Charge.WINDOWED_TAP) + spreads * costs.of(Charge.WINDOWED_SPREAD))
        + floatsPerLevel() * count * costs.of(Charge.WINDOWED_MEMORY);
  }

  /** The mean span of the values near a node, in range sigmas, if none is above a limit. */
  private double localSpan(double limit) {
    Samples guide = filter.rawGuide(block);
    Random random = new Random(1);
    int[] place = new int[box.axes()];
    double sum = 0;
    for (int k = 0; k < PLACES; k++) {
      box.locate(random.nextInt(box.length()), place);
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int sample = 0; sample < SAMPLES; sample++) {
        int index = 0;
        for (int axis = 0; axis < place.length; axis++) {
          int position = place[axis] + (int) (step(axis) * (random.nextInt(7) - 3));
          index += Math.max(0, Math.min(box.size(axis) - 1, position)) * box.stride(axis);
        }
        low = guide.isPresent(index) ? Math.min(low, guide.get(index)) : low;
        high = guide.isPresent(index) ? Math.max(high, guide.get(index)) : high;
      }
      sum += Math.min(limit, UNSEEN * Math.max(0, high - low) / filter.rangeSigma());
    }
    return sum / PLACES;
  }
}
