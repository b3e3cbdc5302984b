package shiftable.internal.bilateral.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.Band;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.ConstantTimeMethod;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.bilateral.direct.DirectMethod;
import shiftable.internal.bilateral.fourier.FourierMethod;
import shiftable.internal.bilateral.grid.GridMethod;
import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;

/**
 * Finds the cheapest way to compute a block to one accuracy. A method that was asked for by name
 * gives way to another only on blocks where it cannot keep the tolerance.
 */
final class Planner {
  private final Costs costs;
  private final BilateralSpec filter;
  private final FastMethod method;
  private final int[] halo;
  private final Accuracy accuracy;
  private final double rangeReach;
  private final DirectMethod direct;
  private final List<ConstantTimeMethod> constantTime = new ArrayList<>();

  Planner(BilateralSpec filter, Accuracy accuracy, Costs costs, FastMethod method, int[] halo) {
    this.filter = filter;
    this.method = method;
    this.costs = costs;
    this.halo = halo.clone();
    this.accuracy = accuracy;
    rangeReach = accuracy.rangeReach();
    direct = new DirectMethod(filter, accuracy, costs, halo);
    boolean hasGrid = filter.hasGaussianWindow() && filter.axes() > 1;
    GridMethod grid = hasGrid ? new GridMethod(filter, accuracy, costs) : null;
    // A series errs as much at distant values as at near ones, so its lever is the whole span.
    if (filter.hasSeparableWindow() && !filter.followsItsGuide()) {
      constantTime.add(new FourierMethod(filter, accuracy, costs, halo, grid));
    }
    if (grid != null) {
      constantTime.add(grid);
    }
  }

  /** The tolerance for which the weights are fine enough. */
  double tolerance() {
    return accuracy.tolerance();
  }

  /**
   * Empty if only doubles will do. A method in constant time fills the {@code sums} of weights too.
   * Doing without them takes so many more nanoseconds.
   */
  Optional<Plan> plan(Block block, Samples guide, float @Nullable [] sums, double withoutSums) {
    Optional<Plan> byWindow =
        suitsDirect(block.samples(0))
            ? direct
                .plan(block, Collections.singletonList(guide))
                .map(plan -> plan.then(withoutSums, () -> {}))
            : Optional.empty();
    Optional<Plan> named =
        method == FastMethod.DIRECT
            ? byWindow
            : method == FastMethod.AUTO
                ? Optional.empty()
                : cheapest(block, guide, sums, method, Optional.empty());
    return named.isPresent() ? named : cheapest(block, guide, sums, FastMethod.AUTO, byWindow);
  }

  /** With a guide, the direct method measures the image in units of its span. */
  private boolean suitsDirect(Samples image) {
    return !filter.isGuided()
        || (ScaledValues.fitsFloats(image.span())
            && !(filter.followsItsGuide() && image.span() > 1e12 * filter.rangeSigma()));
  }

  private Optional<Plan> cheapest(
      Block block,
      Samples guide,
      float @Nullable [] sums,
      FastMethod wanted,
      Optional<Plan> rival) {
    boolean any = wanted == FastMethod.AUTO;
    Optional<Plan> best = rival;
    List<ConstantTimeMethod> candidates = new ArrayList<>(constantTime);
    candidates.removeIf(candidate -> !any && wanted != candidate.name());
    for (ConstantTimeMethod candidate : candidates) {
      if (candidate.cost(block, 0, 1) < costOf(best)) {
        best = cheaper(best, whole(candidate, block, guide, sums));
      }
    }
    double worthwhile = costOf(best) - costs.of(Charge.BINNED_PIXEL) * block.box().length();
    // A band is seldom shorter than its two margins.
    double shortest = Math.min(guide.span() / filter.rangeSigma(), 2 * rangeReach);
    candidates.removeIf(
        candidate -> !hasBins(guide) || candidate.cost(block, shortest, 1) >= worthwhile);
    if (!candidates.isEmpty()) {
      Bins bins = new Bins(block, guide, binWidth());
      for (ConstantTimeMethod candidate : candidates) {
        best =
            cheaper(
                best,
                new WideRange(filter, costs, candidate, block, guide, bins, rangeReach, halo)
                    .plan(sums));
      }
    }
    return best;
  }

  private static double costOf(Optional<Plan> plan) {
    return plan.map(Plan::cost).orElse(Double.POSITIVE_INFINITY);
  }

  private static Optional<Plan> cheaper(Optional<Plan> best, Plan other) {
    return other.cost() < costOf(best) ? Optional.of(other) : best;
  }

  private Plan whole(
      ConstantTimeMethod candidate, Block block, Samples guide, float @Nullable [] sums) {
    Band band = Band.whole(guide, filter.rangeSigma());
    boolean fits = band.span <= candidate.longestSpan(block);
    double cost = fits ? candidate.cost(block, band.span, 1) : Double.POSITIVE_INFINITY;
    return new Plan(
        new Choice(
            candidate.name(),
            guide.span(),
            fits ? candidate.terms(block, band.span) : () -> 0,
            block.core().length(),
            cost),
        () -> candidate.filter(block, band, block.changes(0), sums, block::advance));
  }

  private double binWidth() {
    return WideRange.binWidth(rangeReach * filter.rangeSigma());
  }

  private boolean hasBins(Samples guide) {
    return Double.isFinite(rangeReach)
        && Double.isFinite(Math.max(-guide.min(), guide.max()) / binWidth());
  }
}
