package shiftable.internal.bilateral.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Band;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.ConstantTimeMethod;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Scratch;

/**
 * Lets an O(1) method serve a block whose values span many range sigmas.
 *
 * <p>Values further apart than the range kernel's reach do not interact. So a gap in the histogram
 * is closed to that reach, which changes no weight; values that few pixels have are left to {@link
 * RarePixels}; and what remains is cut into bands, each with a margin of one reach.
 */
final class WideRange {
  private final BilateralSpec filter;
  private final ConstantTimeMethod method;
  private final Costs costs;
  private final Block block;
  private final Samples guide;
  private final Bins bins;
  private final RarePixels rarePixels;

  /** Bins up to so many widths apart can interact. */
  private final int near;

  /** A bin's width in range sigmas. */
  private final double width;

  private final double longest;
  private final boolean[] rare;

  /** Where each bin that a band needs begins, in widths, once gaps are closed; else -1. */
  private final int[] place;

  private final List<BinRun> runs = new ArrayList<>();
  private double rareCost;

  WideRange(
      BilateralSpec filter,
      Costs costs,
      ConstantTimeMethod method,
      Block block,
      Samples guide,
      Bins bins,
      double reach,
      int[] halo) {
    this.filter = filter;
    this.method = method;
    this.costs = costs;
    this.block = block;
    this.guide = guide;
    this.bins = bins;
    width = bins.width / filter.rangeSigma();
    near = (int) Math.ceil(reach / width);
    rarePixels = new RarePixels(filter, block, guide, bins, near, halo);
    rare = new boolean[bins.count()];
    place = new int[bins.count()];
    longest = method.longestSpan(block);
    divide();
  }

  /**
   * The width of bins for a kernel that reaches so far: a power of two, two to four to the reach.
   */
  static double binWidth(double reach) {
    return Math.scalb(1.0, Math.getExponent(reach) - 1);
  }

  private void divide() {
    // The cost is linear in the span, and short spans are quick to fit.
    double costPerWidth = (method.cost(block, 16, 1) - method.cost(block, 8, 1)) / 8 * width;
    boolean[] needed = new boolean[bins.count()];
    for (int bin = 0; bin < bins.count(); bin++) {
      double cost = rarePixels.pairs(bin) * costs.of(Charge.RARE_PAIR);
      rare[bin] = bins.corePixels[bin] > 0 && !(cost > costPerWidth * gapBelow(bin));
      rareCost += rare[bin] ? cost : 0;
      for (int other = bins.firstNear(bin, near);
          isDense(bin) && other < bins.endNear(bin, near);
          other++) {
        needed[other] = true;
      }
    }
    int previous = -1;
    for (int bin = 0; bin < bins.count(); bin++) {
      place[bin] = !needed[bin] ? -1 : previous < 0 ? 0 : place[previous] + gap(previous, bin);
      previous = needed[bin] ? bin : previous;
    }
    for (int bin = 0; bin < bins.count(); bin++) {
      if (isDense(bin)) {
        BinRun open = runs.isEmpty() ? null : runs.get(runs.size() - 1);
        if (open != null && new BinRun(open.first, bin).span() <= longest) {
          runs.set(runs.size() - 1, new BinRun(open.first, bin));
        } else {
          runs.add(new BinRun(bin, bin));
        }
      }
    }
  }

  private boolean isDense(int bin) {
    return bins.corePixels[bin] > 0 && !rare[bin];
  }

  private int gapBelow(int bin) {
    return bin == 0 ? 1 : gap(bin - 1, bin);
  }

  private int gap(int lower, int upper) {
    return (int) Math.min(near + 1, bins.edges[upper] - bins.edges[lower]);
  }

  Plan plan(float @Nullable [] sums) {
    double cost = rareCost + runs.stream().mapToDouble(BinRun::cost).sum();
    return new Plan(choice(cost), () -> run(cost, sums));
  }

  private Choice choice(double cost) {
    double[] spans = runs.stream().mapToDouble(BinRun::span).toArray();
    IntSupplier[] terms =
        Arrays.stream(spans)
            .mapToObj(span -> method.terms(block, span))
            .toArray(IntSupplier[]::new);
    return new Choice(
        method.name(),
        Math.min(guide.span(), Arrays.stream(spans).max().orElse(0) * filter.rangeSigma()),
        () -> Arrays.stream(terms).mapToInt(IntSupplier::getAsInt).sum(),
        block.core().length(),
        cost);
  }

  private void run(double totalCost, float @Nullable [] sums) {
    float[] changes = block.changes(0);
    for (BinRun run : runs) {
      try (Scratch scratch = new Scratch()) {
        run.filter(changes, sums, scratch, share -> block.advance(share * run.cost() / totalCost));
      }
    }
    rarePixels.filter(rare, changes, sums, share -> block.advance(share * rareCost / totalCost));
  }

  /** The dense bins from one to another, which one band serves. */
  private final class BinRun {
    final int first;
    final int last;
    final int lowest;
    final int highest;

    BinRun(int first, int last) {
      this.first = first;
      this.last = last;
      lowest = bins.firstNear(first, near);
      highest = bins.endNear(last, near) - 1;
    }

    double span() {
      return (place[highest] + 1 - place[lowest]) * width;
    }

    double cost() {
      double length = block.box().length();
      double share = Arrays.stream(bins.pixels, lowest, highest + 1).sum() / length;
      return span() <= longest
          ? method.cost(block, span(), share) + costs.of(Charge.BAND_PIXEL) * length
          : Double.POSITIVE_INFINITY;
    }

    void filter(float[] changes, float @Nullable [] sums, Scratch scratch, DoubleConsumer advance) {
      int length = block.box().length();
      float[] values = scratch.floats(length);
      double perWidth = 1 / bins.width;
      for (int i = 0; i < length; i++) {
        int bin = bins.ofPixel[i];
        values[i] =
            bin >= lowest && bin <= highest && place[bin] >= 0
                ? (float) (guide.get(i) * perWidth - bins.edges[bin] + (place[bin] - place[lowest]))
                : Float.NaN;
      }
      // Rounding may put a value a hair below its bin.
      Band band = Band.part(values, -1e-6f, 1 / width, span());
      if (runs.size() == 1) {
        method.filter(block, band, changes, sums, advance);
        return;
      }
      float[] own = scratch.floats(length);
      float[] ownSums = sums == null ? null : scratch.floats(length);
      method.filter(block, band, own, ownSums, advance);
      Box core = block.core();
      for (int row = 0; row < core.rows(); row++) {
        int start = core.rowStart(row);
        for (int i = start; i < start + core.size(0); i++) {
          if (bins.ofPixel[i] >= first && bins.ofPixel[i] <= last) {
            changes[i] = own[i];
            if (sums != null && ownSums != null) {
              sums[i] = ownSums[i];
            }
          }
        }
      }
    }
  }
}
