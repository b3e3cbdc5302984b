package shiftable.internal.bilateral.colour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.ExactOperator;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.bilateral.WindowSum;
import shiftable.internal.bilateral.direct.DirectMethod;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Samples;
import shiftable.internal.pairs.Layers;
import shiftable.internal.series.Component;
import shiftable.internal.series.MultiGuideSeriesFilter;
import shiftable.internal.series.ProductSeries;
import shiftable.internal.smoothing.BoxSmoother;
import shiftable.internal.smoothing.SplineGaussian;

/**
 * The bilateral filter of several channels, each a source of the block, with one range distance
 * over all. Narrow windows are summed directly, and wide ones go to the {@link ColourGrid}. The
 * cosine series has about (T / σr)ᶜ terms for c channels, so it pays only for a wide box.
 */
public final class JointOperator implements BlockOperator<Choice> {
  /** The share of the tolerance for the series. The smoother takes most of the rest. */
  private static final double SHARE = 0.4;

  /** Floats allow the series no smaller error. */
  private static final double FINEST = 1e-6;

  private static final double MOST_TERMS = 1e5;

  /** Measured nanoseconds for each pixel, term and channel, the weights counting as one more. */
  private static final double TERM_COST = 3;

  /** With fewer neighbours than this the series cannot win, and is not even planned. */
  private static final double FEW_NEIGHBOURS = 1000;

  /** Asked for by name, the grid may take so many nanoseconds more than ten direct sums. */
  private static final double PATIENCE = 4e8;

  private final BilateralSpec filter;
  private final int channels;
  private final FastMethod method;
  private final Accuracy accuracy;
  private final int[] halo;
  private final DirectMethod direct;
  private final @Nullable RingSums rings;
  private final @Nullable ColourGrid grid;

  /** The operator for a method. It refuses one that cannot serve. */
  public JointOperator(
      BilateralSpec filter, int channels, double tolerance, FastMethod method, Costs costs) {
    this.filter = filter;
    this.channels = channels;
    this.method = method;
    if (method == FastMethod.FOURIER && !hasSeries()) {
      throw new IllegalArgumentException(
          "joint with method fourier needs the Gaussian range kernel and a Gaussian or box window.");
    }
    boolean gaussian = filter.hasGaussianRange() && filter.hasGaussianWindow();
    if (method == FastMethod.GRID && !gaussian) {
      throw new IllegalArgumentException(
          "joint with method grid needs the Gaussian range kernel and the Gaussian window.");
    }
    accuracy =
        new Accuracy(
            filter,
            filter.hasCustomRange()
                ? tolerance
                : tolerance * filter.toleranceShare(Double.MAX_VALUE));
    boolean strict = method == FastMethod.EXACT || filter.hasCustomRange();
    halo = filter.reach(strict ? ExactOperator.SIGMAS : accuracy.spatialReach());
    direct = new DirectMethod(filter, accuracy, costs, halo);
    rings =
        gaussian && RingSums.serves(filter, accuracy, channels, halo)
            ? new RingSums(filter, accuracy, halo)
            : null;
    boolean gridMayWin =
        DirectMethod.neighbours(filter, halo)
            > ColourGrid.fewestNeighbours(channels, filter.axes(), costs);
    grid =
        method == FastMethod.GRID || (method == FastMethod.AUTO && gaussian && gridMayWin)
            ? new ColourGrid(filter, accuracy, halo)
            : null;
  }

  private boolean hasSeries() {
    return filter.hasGaussianRange() && filter.hasSeparableWindow();
  }

  @Override
  public int[] halo() {
    return halo.clone();
  }

  @Override
  public int[] coreSize(long[] imageSize) {
    return grid == null ? Layers.coreSize(imageSize, halo) : grid.coreSize(imageSize);
  }

  @Override
  public double scratchBytes(double pixels) {
    boolean likelySeries =
        method == FastMethod.FOURIER || (hasSeries() && !filter.hasGaussianWindow());
    return (likelySeries ? 40.0 : 16.0) * (channels + 1) * pixels
        + (grid == null ? 0 : grid.mostBytes(pixels));
  }

  @Override
  public Choice apply(Block block) {
    List<Samples> colour = colour(block);
    double span = colour.stream().mapToDouble(Samples::span).max().orElse(0);
    if (span == 0) {
      return new Choice(method == FastMethod.AUTO ? FastMethod.DIRECT : method, 0, 0, 0, 0);
    }
    Plan plan = plan(block, colour, span);
    if (!block.isPlanOnly()) {
      plan.run();
      // The scheduler spares a pixel only in the channels in which it is missing itself.
      for (int c = 0; c < channels && colour.get(c).hasMissing(); c++) {
        colour.get(c).markMissing(block.changes(c), 0);
      }
    }
    return plan.choice();
  }

  /**
   * The cheapest plan. A method that was asked for by name gives way only where it cannot serve.
   */
  private Plan plan(Block block, List<Samples> colour, double span) {
    Optional<Plan> summed =
        method == FastMethod.EXACT ? Optional.empty() : direct.plan(block, colour);
    Plan best = summed.orElseGet(() -> WindowSum.plan(filter, block, colour, halo));
    if (rings != null && summed.isPresent()) {
      best = rings.plan(block, colour, span, best).orElse(best);
    }
    if (grid != null) {
      double limit = method == FastMethod.GRID ? PATIENCE + 10 * best.cost() : best.cost();
      best = grid.plan(block, colour, span, limit).orElse(best);
    }
    boolean wide = hasSeries() && DirectMethod.neighbours(filter, halo) > FEW_NEIGHBOURS;
    if (method == FastMethod.FOURIER || (method == FastMethod.AUTO && wide)) {
      double limit = method == FastMethod.FOURIER ? Double.POSITIVE_INFINITY : best.cost();
      best = series(block, colour, span, limit).orElse(best);
    }
    return best;
  }

  /** The cosine series, if it costs less than {@code limit}. */
  private Optional<Plan> series(Block block, List<Samples> colour, double span, double limit) {
    // A pixel's own weight of 1 then vouches for it, wherever floats allow that.
    double error = Math.max(FINEST, SHARE * accuracy.tolerance() / 8 / accuracy.windowWeight());
    double termCost = TERM_COST * (channels + 1) * block.box().length();
    if (new ProductSeries(new double[channels], error).estimatedTerms() * termCost >= limit) {
      return Optional.empty();
    }
    List<Component> guide =
        colour.stream().map(channel -> component(block, channel)).collect(Collectors.toList());
    ProductSeries series =
        new ProductSeries(guide.stream().mapToDouble(Component::range).toArray(), error);
    double cost = series.estimatedTerms() * termCost;
    if (series.estimatedTerms() > MOST_TERMS || cost >= limit) {
      return Optional.empty();
    }
    MultiGuideSeriesFilter loop =
        new MultiGuideSeriesFilter(
            block,
            colour.get(0),
            guide,
            series,
            scratch ->
                filter.hasGaussianWindow()
                    ? new SplineGaussian(block.box(), accuracy.splineAxes(block.box()), scratch)
                    : new BoxSmoother(block.box(), halo));
    Choice choice = new Choice(FastMethod.FOURIER, span, loop.terms(), block.core().length(), cost);
    return Optional.of(new Plan(choice, () -> sumSeries(block, colour, guide, loop)));
  }

  /** The channels, each missing wherever any is. */
  private List<Samples> colour(Block block) {
    Samples first = block.samples(0);
    for (int c = 1; c < channels; c++) {
      first = first.missingWith(block.samples(c), block.scratch());
    }
    List<Samples> colour = new ArrayList<>();
    colour.add(first);
    for (int c = 1; c < channels; c++) {
      colour.add(block.samples(c).missingWith(first, block.scratch()));
    }
    return colour;
  }

  private Component component(Block block, Samples channel) {
    int length = block.box().length();
    double[] values = block.scratch().doubles(length);
    for (int i = 0; i < length; i++) {
      values[i] = channel.isPresent(i) ? channel.get(i) : Double.NaN;
    }
    // The smoother's nodes reach a little further than the window does.
    return new Component(
        block, values, filter.rangeSigma(), Arrays.stream(halo).map(r -> 2 * r).toArray());
  }

  private void sumSeries(
      Block block, List<Samples> colour, List<Component> guide, MultiGuideSeriesFilter loop) {
    List<WindowSum> definitions = new ArrayList<>();
    for (int c = 0; c < channels; c++) {
      definitions.add(new WindowSum(filter, block, c, colour, halo));
    }
    loop.filter(
        guide.stream().map(Component::values).collect(Collectors.toList()),
        filter.rangeSigma(),
        SHARE * accuracy.tolerance(),
        (c, index) -> definitions.get(c).changeAt(index));
  }
}
