package shiftable.internal.nlm;

import java.util.Arrays;

/**
 * The weights of non-local means, as {@code shiftable.NonLocalMeans} defines them. The mean squared
 * difference of two noisy copies of a patch of n pixels scatters by 1/√n, so the thresholds do too.
 * The constants gave the best worst case against scikit-image's best settings on a dozen
 * photographs and micrographs, with noise of standard deviation 10 to 30.
 *
 * <p>For a mean squared difference d, a pair weighs (top · (1 − slope · (d − alike)))⁸, with the
 * inner bracket kept between 0 and 1.
 */
final class Similarity {
  /** Up to ALIKE − SLACK/√n, in units of strength², a mean squared difference has full weight. */
  private static final double ALIKE = 2.2;

  private static final double SLACK = 4;

  /** Over a further FALL/√n the weight falls to nothing. */
  private static final double FALL = 52;

  /** A pixel's weight in its own mean, times √n. */
  private static final double OWN = 1.6;

  /** A weight is halved at the search radius over this. */
  private static final double FOCUS = 3;

  /** The radii for each axis. Do not change them. */
  final int[] patch;

  final int[] search;

  final double alike;
  final double slope;

  /** A pixel's weight in its own mean. */
  final float own;

  /**
   * One square of this size leaves a patch no weight. Cutting the squares there keeps a hot pixel
   * from leaving its rounding error in a moving sum.
   */
  final float cap;

  /** The patch's radius is 0 along an axis that is one pixel long. */
  Similarity(int[] patch, int[] search, double strength) {
    this.patch = patch;
    this.search = search;
    double pixels = Arrays.stream(patch).mapToDouble(r -> 2 * r + 1).reduce(1, (a, b) -> a * b);
    double root = Math.sqrt(pixels);
    alike = (ALIKE - SLACK / root) * strength * strength;
    slope = root / (FALL * strength * strength);
    own = (float) (OWN / root);
    cap = (float) ((alike + 1 / slope) * pixels);
  }

  /** The eighth root of the weight of two equal patches at an offset. */
  double top(int[] offset) {
    double distance = 0;
    for (int axis = 0; axis < offset.length; axis++) {
      double scaled = offset[axis] == 0 ? 0 : FOCUS * offset[axis] / search[axis];
      distance += scaled * scaled;
    }
    return 1 / Math.sqrt(Math.sqrt(Math.sqrt(1 + distance)));
  }
}
