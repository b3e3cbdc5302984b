package shiftable.internal.nlm;

import java.util.Arrays;
import shiftable.internal.pairs.Layers;
import shiftable.internal.pairs.PairSums;
import shiftable.internal.pairs.Pairs;
import shiftable.internal.pairs.Pairs.Channel;
import shiftable.internal.simd.Loops;

/**
 * The squared differences between the patches of each pair, summed by a moving sum that runs from
 * layer to layer, and the share that each existing difference has in their mean.
 */
final class PatchDistances {
  /** Squares of up to so many caps round nearly as well; 8-bit images mostly stay below. */
  private static final double HARMLESS = 4;

  private final Pairs pairs;
  private final Channel image;
  private final int radius;
  private final int length;
  private final float cap;
  private final PatchSum patchSum;
  private final float[] zeros;
  private final float[] shares;
  private final float[][] squareSums;
  private final float[][] validSums;
  private final float[][] masked;

  /** Squares are cut at the {@link Similarity#cap}, unless the values' {@code span} is small. */
  PatchDistances(Pairs pairs, Channel image, int[] patch, float cap, double span) {
    this.pairs = pairs;
    this.image = image;
    this.cap = span * span > HARMLESS * cap ? cap : Float.POSITIVE_INFINITY;
    Layers layers = pairs.layers();
    radius = layers.across(patch);
    length = layers.length();
    patchSum = new PatchSum(layers, pairs.loops());
    zeros = layers.layer();
    shares = layers.layer();
    squareSums = layers.layers(PairSums.LANES);
    validSums = layers.layers(pairs.hasMissing() ? PairSums.LANES : 0);
    masked = layers.layers(pairs.hasMissing() ? 4 : 0);
  }

  /** Tells that the pairs have moved to another offset within the layers. */
  void moved() {
    if (!pairs.hasMissing()) {
      share(pairs.overlap(), patchSum.of(pairs.overlap()));
    }
  }

  /** Gets a lane ready for {@link #next} to give layer {@code z} against {@code z + depth}. */
  void start(int lane, int z, int depth) {
    Arrays.fill(squareSums[lane], 0, length, 0f);
    if (pairs.hasMissing()) {
      Arrays.fill(validSums[lane], 0, length, 0f);
    }
    for (int entering = Math.max(0, z - radius - 1); entering < z + radius; entering++) {
      slide(lane, entering, -1, depth);
    }
  }

  /** The sums of squares of a lane's next layer, z. */
  float[] next(int lane, int z, int depth) {
    slide(lane, z + radius, z - radius - 1, depth);
    if (pairs.hasMissing()) {
      share(pairs.valid(z, depth), patchSum.of(validSums[lane]));
    }
    return patchSum.of(squareSums[lane]);
  }

  /** Times {@link #layerShare}, what turns the last sums into means. */
  float[] shares() {
    return shares;
  }

  /** The factor that a layer's {@link #shares} have in common. */
  double layerShare(int z, int depth) {
    int last = Math.min(image.here.length - depth - 1, z + radius);
    return 1.0 / (pairs.hasMissing() ? 1 : last - Math.max(0, z - radius) + 1);
  }

  private void slide(int lane, int entering, int leaving, int depth) {
    boolean enters = entering + depth < image.here.length;
    float[] newHere = enters ? image.here[entering] : zeros;
    float[] newThere = enters ? image.there[entering + depth] : zeros;
    float[] oldHere = leaving >= 0 ? image.here[leaving] : zeros;
    float[] oldThere = leaving >= 0 ? image.there[leaving + depth] : zeros;
    if (pairs.hasMissing()) {
      float[] valid = enters ? pairs.valid(entering, depth) : zeros;
      Loops.addScaled(validSums[lane], 1, valid, length);
      newHere = mask(newHere, valid, masked[0]);
      newThere = mask(newThere, valid, masked[1]);
      valid = leaving >= 0 ? pairs.valid(leaving, depth) : zeros;
      Loops.addScaled(validSums[lane], -1, valid, length);
      oldHere = mask(oldHere, valid, masked[2]);
      oldThere = mask(oldThere, valid, masked[3]);
    }
    pairs
        .loops()
        .slideSquares(
            newHere, newThere, oldHere, oldThere, pairs.overlap(), cap, squareSums[lane], length);
  }

  /** 1 / count where valid, and there the count is at least 1; 0 elsewhere. */
  private void share(float[] valid, float[] count) {
    Loops.affine(shares, 1, count, 1e-20f, length);
    Loops.divide(shares, valid, shares, length);
  }

  private float[] mask(float[] values, float[] valid, float[] out) {
    Loops.multiply(out, values, valid, length);
    return out;
  }
}
