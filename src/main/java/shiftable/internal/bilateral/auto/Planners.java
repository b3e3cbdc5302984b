package shiftable.internal.bilateral.auto;

import static shiftable.internal.bilateral.BilateralSpec.USUAL_PULL;
import static shiftable.internal.block.ScaledValues.fitsFloats;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.RowWeights;
import shiftable.internal.block.Samples;

/**
 * Finds how fine the weights must be for a block's values, and keeps a {@link Planner} for each
 * fineness. An error in a weight moves a pixel in proportion to the <i>lever</i>, the difference
 * between the two pixels. The Gaussian kernel keeps that to about 3 range sigmas. A long-tailed
 * kernel allows more, and a guide the image's whole span.
 */
final class Planners {
  /** The finest accuracy that floats allow the weights of a guided filter. */
  static final double FINEST = 1e-4;

  /** Over fewer range sigmas, little is gained if an image follows its guide. */
  private static final double NARROW = 40;

  /** Against a span so many octaves smaller, every range sigma gives the same weights in floats. */
  private static final int OCTAVES_TO_FLAT = 26;

  private final BilateralSpec filter;
  private final double tolerance;
  private final FastMethod method;
  private final Costs costs;
  private final int[] halo;
  private final Map<List<Object>, Planner> made = new ConcurrentHashMap<>();

  Planners(BilateralSpec filter, double tolerance, FastMethod method, Costs costs, int[] halo) {
    this.filter = filter;
    this.tolerance = tolerance;
    this.method = method;
    this.costs = costs;
    this.halo = halo.clone();
  }

  /**
   * The planner for an image and its guide; empty if floats will not do. A range sigma above the
   * span would allow errors larger than the image's contrast. The guided way has none, since it
   * averages the values themselves.
   */
  Optional<Planner> of(Samples image, Samples guide) {
    // A constant image is served as one of any span would be.
    double span = image.span() > 0 ? image.span() : Math.min(1, filter.rangeSigma());
    double range = filter.rangeSigma();
    boolean flat = !filter.isGuided() && span < range / 2;
    boolean guided = flat || filter.isGuided();
    double used = guided ? serviceableRange(guide) : range;
    double share =
        guided ? USUAL_PULL * Math.min(range / span, 0.1) : filter.toleranceShare(span / range);
    boolean strict = filter.isGuided() && !filter.hasErrorFloor() && used == range;
    boolean byGrid =
        filter.hasGaussianWindow() && filter.axes() > 1 && method != FastMethod.FOURIER;
    boolean mayFollow =
        filter.isGuided()
            && used == range
            && span >= NARROW * range
            && (byGrid || (strict && isTooFine(share)));
    double followingShare = mayFollow ? followingShare(image, guide) : 0;
    boolean follows = followingShare > (isTooFine(share) ? 1 : 2) * share;
    share = follows ? followingShare : share;
    if (!fitsFloats(used)
        || (guided && !follows && !fitsFloats(span))
        || (strict && isTooFine(share))) {
      return Optional.empty();
    }
    double steps = Math.scalb(1.0, Math.getExponent(share * Math.sqrt(2)));
    double fineness = Math.max(FINEST, tolerance * steps);
    return Optional.of(
        made.computeIfAbsent(
            Arrays.asList(fineness, used, flat, follows),
            key -> {
              BilateralSpec way =
                  flat ? filter.guidedByItself() : follows ? filter.followingItsGuide() : filter;
              way = way.withRangeSigma(used);
              return new Planner(way, new Accuracy(way, fineness), costs, method, halo);
            }));
  }

  /** The finest weights use a little under half of their tolerance. */
  private boolean isTooFine(double share) {
    return tolerance * share < FINEST / 2;
  }

  /** The range sigma, or one nearer to the guide's values that gives them the same weights. */
  private double serviceableRange(Samples guide) {
    double range = filter.rangeSigma();
    if (range >= 1 && !fitsFloats(range) && !filter.hasCustomRange()) {
      double flat =
          guide.span() == 0 ? 1 : Math.scalb(1.0, Math.getExponent(guide.span()) + OCTAVES_TO_FLAT);
      return Math.min(range, flat);
    }
    return !fitsFloats(range) && filter.hasLightTail()
        ? Math.max(range, guide.smallestStep() / RowWeights.end(filter))
        : range;
  }

  /**
   * The tolerance's share if the lever is taken as the guide's own, plus the span of the image's
   * differences from the guide.
   */
  private double followingShare(Samples image, Samples guide) {
    double range = filter.rangeSigma();
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < image.length(); i++) {
      double residue = image.get(i) - guide.get(i);
      if (!(residue >= low && residue <= high) && guide.isPresent(i)) {
        low = Math.min(low, residue);
        high = Math.max(high, residue);
      }
    }
    double offset = Math.max(Math.abs(low), Math.abs(high)) / range * 1e-3;
    return 1
        / (1 / filter.toleranceShare(guide.span() / range)
            + Math.max(offset, (high - low) / range) / USUAL_PULL);
  }
}
