package shiftable.internal.bilateral.auto;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.RowWeights;
import shiftable.internal.block.Block;
import shiftable.internal.block.Samples;

/**
 * The few pixels whose values lie far from all others, such as hot pixels and marks for missing
 * data. With a guide or a long-tailed range kernel, they have weight for the rest. An error in a
 * weight moves a result in proportion to the neighbour's value, so they alone would demand very
 * fine weights of the whole block.
 *
 * <p>If the image resembles its guide, what counts is a pixel's difference from the guide.
 */
final class Outliers {
  /** An image that spans fewer range sigmas than this needs no such fine weights anyway. */
  private static final double NARROW = 60;

  /** The nanoseconds for each of the core's pixels that may be spent to avoid fine weights. */
  private static final double BUDGET = 40;

  /** At so many times the allowed error, a value would ruin the floats of the rest. */
  private static final double RUINOUS = 2e6;

  /** The same for a smoothed copy as the guide, which keeps the tolerance whatever the span. */
  private static final double RUINOUS_IF_PRESMOOTHED = 2.5e4;

  private static final int SAMPLES = 128;
  private static final int OCTAVES = 24;

  /** The pixels' indices in the block, in rising order. */
  final int[] indices;

  /** The nanoseconds for weighing them against their neighbours. */
  final double cost;

  /** About how many of them have weight for other pixels. */
  final int mixing;

  /** Whether floats could not serve the block with them in it. */
  final boolean ruinous;

  private Outliers(int[] indices, int mixing, double cost, boolean ruinous) {
    this.indices = indices;
    this.mixing = mixing;
    this.cost = cost;
    this.ruinous = ruinous;
  }

  /** Those of a block whose results may err by so much; empty if none are worth taking out. */
  static Optional<Outliers> find(
      BilateralSpec filter, Block block, Samples guide, int[] halo, double error) {
    if (block.samples(0).span() < NARROW * filter.rangeSigma() || !filter.hasSeparableWindow()) {
      return Optional.empty();
    }
    double ruin =
        error * (filter.isGuided() && !filter.hasErrorFloor() ? RUINOUS_IF_PRESMOOTHED : RUINOUS);
    return new Search(filter, block, guide).run(RowWeights.cost(block.box(), halo), ruin);
  }

  private static final class Search {
    private final Samples image;
    private final Samples guide;
    private final int corePixels;
    private final double slope;
    private final double centre;
    private final double usual;
    private final double guideCentre;
    private final double guideReach;

    Search(BilateralSpec filter, Block block, Samples guide) {
      image = block.samples(0);
      this.guide = guide;
      corePixels = block.core().length();
      int[] some =
          new Random(1).ints(SAMPLES, 0, image.length()).filter(guide::isPresent).toArray();
      double[] values = middleAndSpread(some, image::get);
      double[] residues = middleAndSpread(some, i -> image.get(i) - guide.get(i));
      double[] guides = middleAndSpread(some, guide::get);
      slope = filter.isGuided() && (residues[1] <= values[1] || !filter.hasErrorFloor()) ? 1 : 0;
      centre = (slope == 1 ? residues : values)[0];
      usual = Math.max(2 * (slope == 1 ? residues : values)[1], NARROW / 4 * filter.rangeSigma());
      guideCentre = guides[0];
      guideReach = 3 * guides[1] + RowWeights.end(filter) * filter.rangeSigma();
    }

    /** The median, and the length of the interval that holds nine tenths. */
    private static double[] middleAndSpread(int[] indices, IntToDoubleFunction value) {
      double[] sorted = Arrays.stream(indices).mapToDouble(value).sorted().toArray();
      int n = sorted.length;
      return n == 0
          ? new double[2]
          : new double[] {sorted[n / 2], sorted[n - 1 - n / 20] - sorted[n / 20]};
    }

    /** NaN or infinite if the pixel is missing. */
    private double distance(int index) {
      return Math.abs(image.get(index) - slope * guide.get(index) - centre);
    }

    private boolean mixes(int index) {
      return Math.abs(guide.get(index) - guideCentre) < guideReach;
    }

    Optional<Outliers> run(double windowCost, double ruin) {
      IntStream.Builder far = IntStream.builder();
      for (int i = 0; i < image.length(); i++) {
        if (distance(i) > usual && guide.isPresent(i)) {
          far.add(i);
        }
      }
      int[] candidates = far.build().toArray();
      double[] costs = new double[OCTAVES + 1];
      double furthest = 0;
      int ruinous = 0;
      for (int index : candidates) {
        double distance = distance(index);
        costs[Math.min(OCTAVES, Math.getExponent(distance / usual))] +=
            cost(index, windowCost, candidates.length);
        furthest = Math.max(furthest, distance);
        ruinous += distance > ruin ? 1 : 0;
      }
      int octave = OCTAVES + 1;
      for (double left = BUDGET * corePixels; octave > 0 && costs[octave - 1] <= left; ) {
        left -= costs[--octave];
      }
      boolean forced = ruinous > 0 && ruinous <= image.length() / 4;
      double limit = Math.min(Math.scalb(usual, octave), forced ? ruin : Double.MAX_VALUE);
      if (!forced && (ruinous > 0 || limit > furthest / 2)) {
        return Optional.empty();
      }
      int[] chosen = Arrays.stream(candidates).filter(i -> distance(i) > limit).toArray();
      int mixing = (int) Arrays.stream(chosen).filter(this::mixes).count();
      double cost =
          Arrays.stream(chosen).mapToDouble(i -> cost(i, windowCost, chosen.length)).sum();
      return Optional.of(new Outliers(chosen, mixing, cost, forced));
    }

    /** One that mixes is weighed against its window twice; any other only against the outliers. */
    private double cost(int index, double windowCost, int outliers) {
      return mixes(index) ? 2 * windowCost : 200 + Math.min(windowCost, 2.0 * outliers);
    }
  }
}
