package shiftable.internal.bilateral.colour;

import java.util.List;
import java.util.Optional;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.bilateral.direct.DirectMethod;
import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Tiling;

/**
 * The method {@code grid} for several channels. With each channel as one more axis, the sum of
 * weights D is a Gaussian blur of a cloud of points, and a pixel's change is σr² ∇D / D. The grid
 * has nodes only at the colours that the block has (its {@link Palette}), and leaves the rarest of
 * them to {@link RareColours}.
 */
final class ColourGrid {
  /** A pixel touches 4 to the power of this many colours at most. */
  private static final int MOST_AXES = 5;

  /** Longer rows of nodes spend less on the halo, but more on colours that most of them lack. */
  private static final int ROW_NODES = 64;

  private static final int LONGEST_SIDE = 1536;

  /** A block's grid may take so much memory for each pixel, within these bounds. */
  private static final double BYTES_PER_PIXEL = 512;

  private static final double FEWEST_BYTES = 32 << 20;
  private static final double MOST_BYTES = 128 << 20;

  /** With more neighbours than this, the direct method is so slow that the grid gets twice that. */
  private static final double MANY_NEIGHBOURS = 20_000;

  final BilateralSpec filter;
  final Accuracy accuracy;
  final int[] reach;

  /** For blocks whose halo is this reach. */
  ColourGrid(BilateralSpec filter, Accuracy accuracy, int[] reach) {
    this.filter = filter;
    this.accuracy = accuracy;
    this.reach = reach;
  }

  /** With fewer neighbours in the window, summing them is cheaper than any grid. */
  static double fewestNeighbours(int channels, int axes, Costs costs) {
    double pair = costs.of(Charge.PAIR_WEIGHT) + channels * costs.of(Charge.PAIR_SUM);
    double tap =
        channels > 3 || costs.of(Charge.COLOUR_TAP) == 0 ? pair / 2 : costs.of(Charge.COLOUR_TAP);
    return GridPrices.ofPixel(channels + axes - 2) / tap;
  }

  /** The most memory that the grid of a block with so many pixels takes. */
  double mostBytes(double pixels) {
    return (DirectMethod.neighbours(filter, reach) > MANY_NEIGHBOURS ? 2 : 1)
        * Math.min(MOST_BYTES, Math.max(FEWEST_BYTES, BYTES_PER_PIXEL * pixels));
  }

  /** Cores whose rows have about {@link #ROW_NODES}. Their height costs the grid no memory. */
  int[] coreSize(long[] imageSize) {
    int[] core = Tiling.defaultCoreSize(imageSize, reach);
    for (int axis = 0; axis < core.length; axis++) {
      double nodes = core.length == 2 ? (axis + 1) * ROW_NODES : ROW_NODES / 2.0;
      double side = (nodes - 5) * Lattice.step(filter, accuracy, axis);
      if (core.length == 2) {
        core[axis] = (int) Math.max(3.0 * reach[axis] + 64, Math.min(side, LONGEST_SIDE));
      } else if (axis < core.length - 1) {
        core[axis] = (int) Math.min(core[axis], Math.max(3.0 * reach[axis] + 16, side));
      }
    }
    return core;
  }

  /** The plan for a block, unless it needs too much memory or costs more than {@code limit}. */
  Optional<Plan> plan(Block block, List<Samples> colour, double span, double limit) {
    int middleAxes = Lattice.longAxes(block.box()).length - 2;
    int axes = colour.size() + middleAxes;
    if (middleAxes < 0
        || axes < 2
        || axes > MOST_AXES
        || !ScaledValues.fitsFloats(Math.min(span, filter.rangeSigma()))) {
      return Optional.empty();
    }
    return new GridPlan(this, block, colour, span).within(limit);
  }
}
