package shiftable.internal.bilateral.auto;

import static shiftable.internal.block.ScaledValues.fitsFloats;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.bilateral.RowWeights;
import shiftable.internal.bilateral.WindowSum;
import shiftable.internal.bilateral.direct.DirectMethod;
import shiftable.internal.bilateral.grid.GridMethod;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Tiling;
import shiftable.internal.simd.BackEnd;
import shiftable.kernel.RangeKernel;

/** The methods {@code auto}, {@code direct}, {@code fourier} and {@code grid}, block by block. */
public final class FastOperator implements BlockOperator<Choice> {
  /** Floats cannot bring a guided filter's error below this share of the image's span. */
  private static final double FLOOR = 1 / 20_000.0;

  /** Finer weights take more than so many nanoseconds for a pixel, and so does planning them. */
  private static final double CHEAP = 8;

  /** The direct method wants long rows, and tends to win with fewer neighbours than this. */
  private static final int FEW_NEIGHBOURS = 300;

  /** The same in a volume, on the vector back end. */
  private static final int FEW_IN_VOLUMES = 1000;

  private static final int ROW_LENGTH = 1024;

  /** The fused series loses more by its halo than by its span, so it wants so many rows. */
  private static final int PLANE_ROWS = 384;

  /** It wants about a hundred cells to a row, which takes long rows from this halo on. */
  private static final int WIDE_HALO = 28;

  private final BilateralSpec filter;
  private final double tolerance;
  private final FastMethod method;
  private final int[] halo;
  private final Planners planners;

  /** The operator for a method. It refuses one that cannot serve the kernels. */
  public FastOperator(BilateralSpec filter, double tolerance, FastMethod method, Costs costs) {
    if (method == FastMethod.GRID && !filter.hasGaussianWindow()) {
      throw new IllegalArgumentException(
          "method grid serves the Gaussian window only: choose auto.");
    }
    if (method == FastMethod.FOURIER && !filter.hasSeparableWindow()) {
      throw new IllegalArgumentException(
          "method fourier serves a Gaussian or box window only: choose auto or direct.");
    }
    if (method == FastMethod.FOURIER && filter.rangeKernel().equals(RangeKernel.exponential())) {
      throw new IllegalArgumentException(
          "method fourier would need thousands of terms for the exponential kernel's peak: choose auto or direct.");
    }
    this.filter = filter;
    this.tolerance = tolerance;
    this.method = method;
    double strictest =
        filter.hasCustomRange()
            ? 1e-7
            : filter.isGuided()
                ? Planners.FINEST / 10
                : tolerance * filter.toleranceShare(Double.MAX_VALUE);
    halo = filter.reach(new Accuracy(filter, strictest).spatialReach());
    planners = new Planners(filter, tolerance, method, costs, halo);
  }

  @Override
  public int[] halo() {
    return halo.clone();
  }

  private boolean isNarrow() {
    int few = filter.axes() > 2 && BackEnd.current().isVector() ? FEW_IN_VOLUMES : FEW_NEIGHBOURS;
    return DirectMethod.neighbours(filter, halo) < few;
  }

  @Override
  public int[] coreSize(long[] imageSize) {
    boolean likelyDirect = isNarrow() || method == FastMethod.DIRECT;
    if (likelyDirect) {
      return Tiling.longRowCoreSize(imageSize, halo, ROW_LENGTH);
    }
    boolean likelyFused =
        imageSize.length == 2 && filter.hasGaussianWindow() && BackEnd.current().isVector();
    return likelyFused
        ? Tiling.coreSize(
            imageSize, halo, halo[0] < WIDE_HALO ? ROW_LENGTH / 2 : ROW_LENGTH, PLANE_ROWS)
        : Tiling.defaultCoreSize(imageSize, halo);
  }

  @Override
  public double scratchBytes(double pixels) {
    double perPixel = method == FastMethod.FOURIER ? 48 : filter.isGuided() ? 32 : 12;
    // A plane's grid is only a few rows of nodes.
    boolean largeGrid =
        filter.axes() > 2
            && (method == FastMethod.GRID
                || DirectMethod.neighbours(filter, halo) >= FEW_NEIGHBOURS);
    return perPixel * pixels + (largeGrid ? GridMethod.usualBytes(pixels, filter.axes()) : 0);
  }

  @Override
  public Choice apply(Block stored) {
    Samples guide = filter.guide(stored);
    Block block = filter.isGuided() ? masked(stored, guide) : stored;
    if (block.samples(0).span() == 0 || (!filter.isGuided() && keepsEveryValueApart(guide))) {
      return new Choice(
          method == FastMethod.AUTO ? FastMethod.DIRECT : method, guide.span(), 0, 0, 0);
    }
    Plan plan = plan(block, guide);
    if (!block.isPlanOnly()) {
      plan.run();
    }
    return plan.choice();
  }

  /** Where the guide is missing, the image's values have no weight, and must not widen its span. */
  private Block masked(Block block, Samples guide) {
    Samples image = block.samples(0).missingWith(filter.rawGuide(block), block.scratch());
    return block.reading(Arrays.asList(image, guide));
  }

  /** Whether the range sigma is so small that no window of other values moves a pixel. */
  private boolean keepsEveryValueApart(Samples image) {
    double range = filter.rangeSigma();
    if (filter.hasCustomRange()
        || range > 0.2
        || (fitsFloats(range) && !image.isWhole() && !image.isTwoValued())) {
      return false;
    }
    // From 1 on, the pull of every built-in kernel falls with the difference.
    double t = Math.min(1e100, image.smallestStep() / range);
    return t >= 1 && filter.windowWeight() * t * filter.rangeKernel().weight(t) < tolerance / 100;
  }

  private Plan plan(Block block, Samples guide) {
    Optional<Outliers> outliers =
        filter.isGuided() || !filter.hasLightTail()
            ? Outliers.find(filter, block, guide, halo, tolerance * filter.rangeSigma())
            : Optional.empty();
    Optional<Plan> apart = outliers.flatMap(found -> planWithout(found, block, guide));
    if (apart.isPresent()
        && (outliers.get().ruinous || outliers.get().cost < CHEAP * block.core().length())) {
      return apart.get();
    }
    Plan whole =
        planners
            .of(block.samples(0), guide)
            .flatMap(planner -> planner.plan(block, guide, null, 0))
            .map(
                plan ->
                    filter.isGuided()
                        ? plan.then(0, () -> guide.markMissing(block.changes(0), 0))
                        : plan)
            .orElseGet(() -> WindowSum.plan(filter, block, Collections.singletonList(guide), halo));
    return apart.filter(plan -> plan.cost() < whole.cost()).orElse(whole);
  }

  /** Filters the block without its outliers, and then puts them back. */
  private Optional<Plan> planWithout(Outliers outliers, Block block, Samples guide) {
    Samples image = block.samples(0).without(outliers.indices, block.scratch());
    Samples restGuide =
        filter.isGuided() ? guide.without(outliers.indices, block.scratch()) : image;
    Block rest = block.reading(Arrays.asList(image, restGuide));
    int length = block.box().length();
    float[] sums = block.scratch().floats(length);
    Arrays.fill(sums, 0, length, Float.NaN);
    double window = RowWeights.cost(block.box(), halo);
    // The direct method does not tell its sums of weights, so every pixel near an outlier is summed
    // anew.
    double anew =
        !filter.isGuided()
            ? 0
            : Math.min(block.core().length(), outliers.mixing * window / 4) * window;
    Optional<Planner> planner = planners.of(image, restGuide);
    Optional<Plan> plan = planner.flatMap(found -> found.plan(rest, restGuide, sums, anew));
    double floor = filter.hasErrorFloor() ? FLOOR * block.samples(0).span() : 0;
    double error = Math.max(floor, tolerance * filter.rangeSigma());
    double fineness = planner.map(Planner::tolerance).orElse(1.0);
    Runnable completion =
        () ->
            new OutlierSums(
                    filter, block, guide, restGuide, outliers.indices, halo, error, fineness)
                .complete(sums);
    return plan.map(found -> found.then(outliers.cost + 4.0 * length, completion));
  }
}
