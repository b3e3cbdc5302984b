package shiftable.internal.bilateral.direct;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;

/**
 * The method {@code direct}: the window summed in floats, for one channel or several. It takes the
 * cheaper of {@link PixelwiseSums} and {@link PairwiseSums}.
 */
public final class DirectMethod {
  private final BilateralSpec filter;
  private final Accuracy accuracy;
  private final Taps taps;
  private final PixelwiseSums pixelwise;
  private final PairwiseSums pairwise;

  /** For blocks with this halo. */
  public DirectMethod(BilateralSpec filter, Accuracy accuracy, Costs costs, int[] halo) {
    this.filter = filter;
    this.accuracy = accuracy;
    // A custom kernel may pull harder than the bound behind the negligible weight allows.
    int[] reach = filter.hasCustomRange() ? halo.clone() : filter.reach(accuracy.spatialReach());
    Arrays.setAll(reach, axis -> Math.min(reach[axis], halo[axis]));
    taps = Taps.of(filter, reach, filter.hasCustomRange() ? 1e-9 : accuracy.negligibleWeight());
    pixelwise = new PixelwiseSums(filter, accuracy, costs, taps);
    pairwise = new PairwiseSums(filter, accuracy, costs, taps);
  }

  /** About how many neighbours lie within a reach. */
  public static double neighbours(BilateralSpec filter, int[] reach) {
    return 2 * Taps.estimate(filter, reach);
  }

  /**
   * The plan for a block, unless floats cannot hold its values well enough. The guides give the
   * distance between two pixels, and are all missing at the same ones. Without a guide of its own,
   * the filter averages them; with one, the block's first source.
   */
  public Optional<Plan> plan(Block block, List<Samples> guides) {
    double allowedError =
        filter.hasCustomRange() ? 0 : accuracy.tolerance() * filter.rangeSigma() / 100;
    double span = 0;
    for (Samples guide : guides) {
      span = Math.max(span, guide.span());
      if (guide.floatError() > allowedError) {
        return Optional.empty();
      }
    }
    double unit = ScaledValues.unitFor(filter.rangeSigma(), span == 0 ? Double.MAX_VALUE : span);
    Channels channels = new Channels(filter, block, guides, unit, span);
    if (filter.hasCustomRange() && channels.guides.stream().anyMatch(ScaledValues::isHuge)) {
      return Optional.empty();
    }
    double byPixels = pixelwise.cost(block, channels);
    double byPairs = pairwise.cost(block, channels);
    double cost = Math.min(byPixels, byPairs);
    int neighbours = (int) Math.round(2 * taps.estimatedPairs());
    Choice choice = new Choice(FastMethod.DIRECT, span, neighbours, block.core().length(), cost);
    Runnable work =
        () -> {
          if (byPixels >= byPairs || !pixelwise.run(block, channels)) {
            pairwise.run(block, channels);
          }
        };
    return Optional.of(new Plan(choice, work));
  }
}
