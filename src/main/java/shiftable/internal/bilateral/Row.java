package shiftable.internal.bilateral;

import java.util.Arrays;
import java.util.Iterator;

/** A row's values, and for each pixel the sum of its weights and of its weighted differences. */
final class Row {
  /** The values that give the weights. */
  final float[] guide;

  /** The values that are averaged; without a guide, the same array. */
  final float[] image;

  final float[] weight;
  final float[] pull;
  private final boolean guided;

  /** A row in the next {@link #arrays} of those given. */
  Row(boolean guided, Iterator<float[]> arrays) {
    this.guided = guided;
    guide = arrays.next();
    image = guided ? arrays.next() : guide;
    weight = arrays.next();
    pull = arrays.next();
  }

  /** How many arrays a row takes. */
  static int arrays(boolean guided) {
    return guided ? 4 : 3;
  }

  /** Starts the sums anew, with one weight for every pixel. */
  void reset(float ownWeight, int width) {
    Arrays.fill(weight, 0, width, ownWeight);
    Arrays.fill(pull, 0, width, 0f);
  }

  /** Takes {@code n} values of another row, from its pixel {@code from} on. */
  void copyValues(Row other, int from, int n) {
    System.arraycopy(other.guide, from, guide, 0, n);
    if (guided) {
      System.arraycopy(other.image, from, image, 0, n);
    }
  }

  /** Moves the first {@code n} sums one pixel forwards, and starts the first anew. */
  void advanceSums(int n) {
    System.arraycopy(weight, 0, weight, 1, n);
    System.arraycopy(pull, 0, pull, 1, n);
    weight[0] = 0;
    pull[0] = 0;
  }
}
