package shiftable.internal.nlm;

import shiftable.internal.pairs.PairWeights;
import shiftable.internal.pairs.Pairs;
import shiftable.internal.pairs.Pairs.Channel;

/** The {@link Similarity} of pairs, layer by layer: for the plain back end, and missing pixels. */
final class PatchWeights implements PairWeights {
  private final Pairs pairs;
  private final Similarity similarity;
  private final PatchDistances distances;
  private final float[] weights;

  PatchWeights(Pairs pairs, Channel image, Similarity similarity, double span) {
    this.pairs = pairs;
    this.similarity = similarity;
    distances = new PatchDistances(pairs, image, similarity.patch, similarity.cap, span);
    weights = pairs.layers().layer();
  }

  @Override
  public float own() {
    return similarity.own;
  }

  @Override
  public void moved() {
    distances.moved();
  }

  @Override
  public Sweep sweep(int lane, int[] offset, int first) {
    int depth = pairs.layers().across(offset);
    int length = pairs.layers().length();
    double top = similarity.top(offset);
    double slope = top * similarity.slope;
    distances.start(lane, first, depth);
    return z -> {
      float[] squares = distances.next(lane, z, depth);
      float scale = (float) (slope * distances.layerShare(z, depth));
      pairs
          .loops()
          .patchWeights(
              squares,
              distances.shares(),
              scale,
              (float) (slope * similarity.alike),
              pairs.valid(z, depth),
              (float) top,
              weights,
              length);
      return weights;
    };
  }
}
