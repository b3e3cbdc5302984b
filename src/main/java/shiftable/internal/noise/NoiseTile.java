package shiftable.internal.noise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * What one small tile says about noise. In an orthonormal cosine basis, white noise has the same
 * variance in every coefficient, while a picture keeps mostly to the coarse ones.
 */
final class NoiseTile {
  /** Fewer tiles than this give too unsteady a median to choose among them. */
  private static final int FEWEST_SMOOTH = 32;

  /** More pixels than this at the image's lowest or highest value mean that a tile is clipped. */
  private static final int CLIPPED_PIXELS = 3;

  /** So many pixels at each end of a tile's values may be hot or dead ones. */
  private static final int ODD_PIXELS = 3;

  /** Noise alone widens the span of the other values about 1.5 times, and never this much. */
  static final double SPIKE = 6;

  private final int pixels;
  private double usualSpan = Double.NaN;
  private final double mean;
  private final double coarse;
  private final double fine;
  private final int fineCount;
  private final boolean flat;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;
  private int atMin;
  private int atMax;

  /**
   * Describes a tile.
   *
   * @param coarse the mean of the squared coarse coefficients, without the constant one
   * @param fine the mean of the {@code fineCount} squared fine coefficients
   * @param flat whether it lies partly in a constant area
   */
  NoiseTile(double[] values, double coarse, double fine, int fineCount, boolean flat) {
    this.coarse = coarse;
    this.fine = fine;
    this.fineCount = fineCount;
    this.flat = flat;
    double sum = 0;
    for (double value : values) {
      sum += value;
      atMin = value < min ? 1 : value == min ? atMin + 1 : atMin;
      atMax = value > max ? 1 : value == max ? atMax + 1 : atMax;
      min = value < min ? value : min;
      max = value > max ? value : max;
    }
    pixels = values.length;
    mean = sum / values.length;
  }

  /** Measures the {@link #usualSpan} too, which takes half as long again. */
  NoiseTile withUsualSpan(double[] values) {
    usualSpan = usualSpan(values);
    return this;
  }

  private static double usualSpan(double[] values) {
    int rank = values.length < 32 ? 1 : ODD_PIXELS + 1;
    return ranked(values, rank, 1) + ranked(values, rank, -1);
  }

  /** The value, times {@code sign}, that is the highest but {@code rank} − 1. */
  private static double ranked(double[] values, int rank, int sign) {
    double[] top = new double[rank];
    Arrays.fill(top, Double.NEGATIVE_INFINITY);
    for (double value : values) {
      double signed = sign * value;
      if (signed > top[0]) {
        int place = 0;
        for (; place + 1 < rank && signed > top[place + 1]; place++) {
          top[place] = top[place + 1];
        }
        top[place] = signed;
      }
    }
    return top[0];
  }

  /** Whether a few of a tile's values lie far from all the others. */
  static boolean hasSpike(double[] values) {
    return ranked(values, 1, 1) + ranked(values, 1, -1) > SPIKE * usualSpan(values);
  }

  /** The span without the few highest and lowest values. */
  double usualSpan() {
    return usualSpan;
  }

  int fineCount() {
    return fineCount;
  }

  double mean() {
    return mean;
  }

  double min() {
    return min;
  }

  double max() {
    return max;
  }

  double span() {
    return max - min;
  }

  double coarse() {
    return coarse;
  }

  /** The share of the pixels that have a value which is an extreme of the image. */
  double shareAt(double limit) {
    return (double) (min == limit ? atMin : max == limit ? atMax : 0) / pixels;
  }

  /** Whether every pixel has one of two values. */
  boolean hasOnly(double low, double high) {
    return min == low && max == high && atMin + atMax == pixels;
  }

  boolean isFlat() {
    return flat;
  }

  /** Whether the coarse coefficients are far larger than white noise makes them. */
  boolean isEdge() {
    return coarse > 3 * fine;
  }

  /** Whether it is an exact ramp, or an edge between two constant areas. */
  boolean isDrawn() {
    return fine == 0 || (isEdge() && atMin + atMax == pixels);
  }

  boolean isClippedAt(double limit) {
    return (min == limit && atMin > CLIPPED_PIXELS) || (max == limit && atMax > CLIPPED_PIXELS);
  }

  /**
   * The share of the tiles that has least structure. The choice looks at the coarse coefficients
   * only, so it leaves the noise in the fine ones unbiased.
   */
  static List<NoiseTile> smoothest(List<NoiseTile> tiles, double share) {
    return tiles.stream()
        .sorted(Comparator.comparingDouble(tile -> tile.coarse))
        .limit(Math.max(FEWEST_SMOOTH, Math.round(share * tiles.size())))
        .collect(Collectors.toList());
  }

  /** The noise variance, from the median tile; 0 without tiles. */
  static double variance(List<NoiseTile> tiles) {
    if (tiles.isEmpty()) {
      return 0;
    }
    double[] sorted = tiles.stream().mapToDouble(tile -> tile.fine).sorted().toArray();
    double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    // The median of a chi-squared variable over its mean, after Wilson and Hilferty.
    return median / Math.pow(1 - 2.0 / (9 * tiles.get(0).fineCount), 3);
  }
}
