package shiftable.internal.bilateral.direct;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;
import shiftable.internal.pairs.Layers;
import shiftable.internal.pairs.PairSums;
import shiftable.internal.pairs.PairWeights;
import shiftable.internal.pairs.Pairs;
import shiftable.internal.pairs.Pairs.Channel;

/** The direct method for any kernels and channels, with one weight for both pixels of a pair. */
final class PairwiseSums {
  /** Strips of a block run in parallel. Each repeats the pairs that cross its edge. */
  private static final int REACHES_PER_STRIP = 16;

  private static final int PIXELS_PER_STRIP = 1 << 17;

  /** Measured: starting a loop takes as long as so many of its pixels. */
  private static final double LOOP_START = 110;

  private final BilateralSpec filter;
  private final Costs costs;
  private final Taps taps;
  private final RangeWeights range;

  PairwiseSums(BilateralSpec filter, Accuracy accuracy, Costs costs, Taps taps) {
    this.filter = filter;
    this.costs = costs;
    this.taps = taps;
    range = RangeWeights.of(filter.rangeKernel(), accuracy);
  }

  /** Nanoseconds for a block. */
  double cost(Block block, Channels channels) {
    Box box = block.box();
    int axis = Layers.axisOf(box);
    double layers = axis < 0 ? 1 : box.size(axis);
    // Pairs with one pixel in the halo are, on average, a quarter of the reach deep in it.
    double summed = axis < 0 ? 1 : 0.25 * layers + 0.75 * block.core().size(axis);
    int count = channels.guides.size();
    double perPair =
        range.cost() * costs.of(Charge.PAIR_WEIGHT)
            + (count == 1 ? 1 : 2 * count) * costs.of(Charge.PAIR_SUM);
    return summed
        * (box.length() / layers + LOOP_START)
        * (count * costs.of(Charge.PAIR_PIXEL) + taps.estimatedPairs() * perPair);
  }

  /** Fills the block's changes. */
  void run(Block block, Channels channels) {
    Scratch scratch = block.scratch();
    Samples any = channels.guideSamples.get(0);
    float[] present = any.hasMissing() ? any.presence(scratch) : null;
    List<float[]> guides = values(channels.guides, scratch);
    List<float[]> images = filter.isGuided() ? values(channels.images, scratch) : guides;
    float[][] changes = new float[images.size()][];
    Arrays.setAll(changes, unused -> scratch.zeros(block.box().length()));
    Box box = block.box();
    Box core = block.core();
    int axis = Math.max(0, Layers.axisOf(box));
    int reach = taps.reach()[axis];
    int least = Math.max(REACHES_PER_STRIP * reach, PIXELS_PER_STRIP / box.stride(axis) + 1);
    Workers.forRanges(
        core.size(axis),
        Layers.axisOf(box) < 0 ? core.size(axis) : least,
        (from, to) -> {
          Box strip = core.slab(axis, from, to);
          Box region =
              box.slab(
                  axis,
                  Math.max(0, strip.min(axis) - reach),
                  Math.min(box.size(axis), strip.end(axis) + reach));
          try (Scratch own = new Scratch()) {
            Pairs pairs = new Pairs(new Layers(region, new int[box.axes()], own), present);
            List<Channel> weighing = guides.stream().map(pairs::add).collect(Collectors.toList());
            List<Channel> averaged =
                filter.isGuided() ? Collections.singletonList(pairs.add(images.get(0))) : weighing;
            double share = (double) strip.length() / core.length();
            new PairSums(pairs, averaged)
                .average(
                    new Weights(pairs, weighing, channels.sigma),
                    taps.reach(),
                    strip,
                    changes,
                    done -> block.advance(done * share));
          }
        });
    for (int c = 0; c < changes.length; c++) {
      channels.images.get(c).restore(changes[c], block, c);
    }
  }

  private static List<float[]> values(List<ScaledValues> channels, Scratch scratch) {
    return channels.stream().map(channel -> channel.all(scratch)).collect(Collectors.toList());
  }

  /** The two kernels, for the Euclidean distance over all guides. */
  private final class Weights implements PairWeights {
    private final Pairs pairs;
    private final List<Channel> guides;
    private final RangeWeights.Weigher loop;
    private final float[] zeros;
    private final float[] weights;

    Weights(Pairs pairs, List<Channel> guides, double sigma) {
      this.pairs = pairs;
      this.guides = guides;
      loop = range.forSigma(sigma);
      zeros = pairs.layers().layer();
      weights = pairs.layers().layer();
    }

    @Override
    public float own() {
      return RangeWeights.UNIT;
    }

    @Override
    public boolean reaches(int[] offset) {
      return filter.spatialWeight(offset) >= taps.lightest();
    }

    @Override
    public Sweep sweep(int lane, int[] offset, int first) {
      int depth = pairs.layers().across(offset);
      int length = pairs.layers().length();
      float spatial = (float) filter.spatialWeight(offset) * RangeWeights.UNIT;
      return z -> {
        float[] valid = pairs.valid(z, depth);
        if (guides.size() == 1) {
          Channel guide = guides.get(0);
          loop.weigh(weights, guide.here[z], guide.there[z + depth], valid, spatial, length);
        } else {
          Arrays.fill(weights, 0, length, 0f);
          for (Channel guide : guides) {
            addSquares(guide.here[z], guide.there[z + depth], weights, length);
          }
          root(weights, length);
          loop.weigh(weights, zeros, weights, valid, spatial, length);
        }
        pairs.dropInvalid(weights);
        return weights;
      };
    }
  }

  private static void addSquares(float[] a, float[] b, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      float difference = a[i] - b[i];
      sum[i] += difference * difference;
    }
  }

  private static void root(float[] values, int n) {
    for (int i = 0; i < n; i++) {
      values[i] = (float) Math.sqrt(values[i]);
    }
  }
}
