package shiftable.internal.bilateral.auto;

import static shiftable.internal.block.ScaledValues.fitsFloats;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.bilateral.WindowSum;
import shiftable.internal.bilateral.direct.DirectMethod;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Tiling;
import shiftable.internal.simd.BackEnd;
import shiftable.kernel.RangeKernel;

/** The methods {@code auto}, {@code direct}, {@code fourier} and {@code grid}, block by block. */
public final class FastOperator implements BlockOperator<Choice> {
  /** The finest accuracy that floats allow the weights of a guided filter. */
  private static final double FINEST = 1e-4;

  /** The direct method wants long rows, and tends to win with fewer neighbours than this. */
  private static final int FEW_NEIGHBOURS = 300;

  private static final int ROW_LENGTH = 1024;

  /** The fused series wants many cells to a row, and loses more by its halo than by its span. */
  private static final int PLANE_SIDE = 512;

  private final BilateralSpec filter;
  private final double tolerance;
  private final FastMethod method;
  private final Costs costs;
  private final int[] halo;
  private final Map<Double, Planner> plannersByTolerance = new ConcurrentHashMap<>();
  private final Map<Double, Planner> flatPlanners = new ConcurrentHashMap<>();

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
    this.costs = costs;
    double strictest =
        filter.hasCustomRange()
            ? 1e-7
            : filter.isGuided() ? FINEST / 10 : tolerance * filter.toleranceShare(Double.MAX_VALUE);
    halo = filter.reach(new Accuracy(filter, strictest).spatialReach());
  }

  @Override
  public int[] halo() {
    return halo.clone();
  }

  @Override
  public int[] coreSize(long[] imageSize) {
    boolean likelyDirect =
        DirectMethod.neighbours(filter, halo) < FEW_NEIGHBOURS || method == FastMethod.DIRECT;
    if (likelyDirect) {
      return Tiling.longRowCoreSize(imageSize, halo, ROW_LENGTH);
    }
    boolean likelyFused =
        imageSize.length == 2 && filter.hasGaussianWindow() && BackEnd.current().isVector();
    return likelyFused
        ? Tiling.coreSize(imageSize, halo, PLANE_SIDE, PLANE_SIDE)
        : Tiling.defaultCoreSize(imageSize, halo);
  }

  @Override
  public double scratchBytesPerPixel() {
    return method == FastMethod.FOURIER || filter.isGuided() ? 48 : 20;
  }

  @Override
  public Choice apply(Block block) {
    Samples guide = filter.guide(block);
    double span = block.samples(0).span();
    if (span == 0) {
      return new Choice(
          method == FastMethod.AUTO ? FastMethod.DIRECT : method, guide.span(), 0, 0, 0);
    }
    Optional<Plan> found = planner(span).flatMap(planner -> planner.plan(block, guide));
    Plan plan =
        found.orElseGet(
            () -> WindowSum.plan(filter, block, Collections.singletonList(guide), halo));
    if (!block.isPlanOnly()) {
      plan.run();
      if (filter.isGuided() && found.isPresent()) {
        guide.markMissing(block.changes(0), 0);
      }
    }
    return plan.choice();
  }

  /**
   * With a guide, a wrong weight may move a pixel by the image's whole span, and with a long-tailed
   * kernel by many range sigmas, so the weights must be finer. Blocks share a few such steps.
   */
  private double toleranceFor(double span) {
    double share =
        filter.isGuided()
            ? 3 * Math.min(filter.rangeSigma() / span, 0.1)
            : filter.toleranceShare(span / filter.rangeSigma());
    return Math.max(FINEST, tolerance * Math.scalb(1.0, Math.getExponent(share * Math.sqrt(2))));
  }

  /**
   * The planner for a block whose image has this span; empty if floats will not do. A range sigma
   * above the span would allow errors larger than the image's contrast. The guided way has none,
   * since it averages the values themselves.
   */
  private Optional<Planner> planner(double span) {
    boolean flat = !filter.isGuided() && span < filter.rangeSigma() / 2;
    if (!fitsFloats(filter.rangeSigma()) || ((flat || filter.isGuided()) && !fitsFloats(span))) {
      return Optional.empty();
    }
    BilateralSpec way = flat ? filter.guidedByItself() : filter;
    return Optional.of(
        (flat ? flatPlanners : plannersByTolerance)
            .computeIfAbsent(
                toleranceFor(span),
                fineness -> new Planner(way, new Accuracy(way, fineness), costs, method, halo)));
  }
}
