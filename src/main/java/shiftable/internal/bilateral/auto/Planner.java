package shiftable.internal.bilateral.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.Band;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.ConstantTimeMethod;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.bilateral.direct.DirectMethod;
import shiftable.internal.bilateral.fourier.FourierMethod;
import shiftable.internal.bilateral.grid.GridMethod;
import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;

/**
 * Finds the cheapest way to compute a block to one accuracy. A method that was asked for by name
 * gives way to another only on blocks where it cannot keep the tolerance.
 */
final class Planner {
  /** A histogram is worth making once a block's span costs more than this, in ns a pixel. */
  private static final double WIDE = 35;

  private final BilateralSpec filter;
  private final FastMethod method;
  private final int[] halo;
  private final double rangeReach;
  private final DirectMethod direct;
  private final List<ConstantTimeMethod> constantTime = new ArrayList<>();

  Planner(BilateralSpec filter, Accuracy accuracy, Costs costs, FastMethod method, int[] halo) {
    this.filter = filter;
    this.method = method;
    this.halo = halo.clone();
    rangeReach = accuracy.rangeReach();
    direct = new DirectMethod(filter, accuracy, costs, halo);
    boolean hasGrid = filter.hasGaussianWindow() && filter.axes() > 1;
    GridMethod grid = hasGrid ? new GridMethod(filter, accuracy, costs) : null;
    if (filter.hasSeparableWindow()) {
      constantTime.add(new FourierMethod(filter, accuracy, costs, halo, grid));
    }
    if (grid != null) {
      constantTime.add(grid);
    }
  }

  /** Empty if only doubles will do. */
  Optional<Plan> plan(Block block, Samples guide) {
    Optional<Plan> named =
        method == FastMethod.AUTO ? Optional.empty() : cheapest(block, guide, method);
    return named.isPresent() ? named : cheapest(block, guide, FastMethod.AUTO);
  }

  private Optional<Plan> cheapest(Block block, Samples guide, FastMethod wanted) {
    boolean any = wanted == FastMethod.AUTO;
    Optional<Plan> best =
        any || wanted == FastMethod.DIRECT
            ? direct.plan(block, Collections.singletonList(guide))
            : Optional.empty();
    List<ConstantTimeMethod> candidates = new ArrayList<>(constantTime);
    candidates.removeIf(candidate -> !any && wanted != candidate.name());
    for (ConstantTimeMethod candidate : candidates) {
      if (candidate.cost(block, 0, 1) < costOf(best)) {
        best = cheaper(best, whole(candidate, block, guide));
      }
    }
    double worthwhile = costOf(best) - WIDE * block.box().length();
    candidates.removeIf(candidate -> candidate.cost(block, 0, 1) >= worthwhile);
    if (!candidates.isEmpty() && hasBins(guide)) {
      Bins bins = new Bins(block, guide, binWidth());
      for (ConstantTimeMethod candidate : candidates) {
        best =
            cheaper(
                best,
                new WideRange(filter, candidate, block, guide, bins, rangeReach, halo).plan());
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

  private Plan whole(ConstantTimeMethod candidate, Block block, Samples guide) {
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
        () -> candidate.filter(block, band, block.changes(0), block::advance));
  }

  private double binWidth() {
    return WideRange.binWidth(rangeReach * filter.rangeSigma());
  }

  private boolean hasBins(Samples guide) {
    return Double.isFinite(rangeReach)
        && Double.isFinite(Math.max(-guide.min(), guide.max()) / binWidth());
  }
}
