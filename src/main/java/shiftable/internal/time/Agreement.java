package shiftable.internal.time;

import java.util.Arrays;
import shiftable.internal.block.Rectangle;
import shiftable.internal.block.Scratch;

/**
 * Finds where the difference of two frames is mere noise. It works on cells of 2 x 2 pixels. It
 * tests each cell's energy, which shows small bright changes, and the means over three wider
 * windows, which show large faint ones. The noise's variance is read from the finest detail of the
 * difference nearby, so it may vary with brightness and from frame to frame.
 */
final class Agreement {
  /** How far, in pixels, the widest window and the growth of a change reach. */
  static final int REACH = 16;

  /** The windows are triangles with these half widths in cells, each made from the one before. */
  private static final int[] WINDOWS = {2, 4, 8};

  /** The median of χ² with four degrees of freedom, and where doubt begins and ends. */
  private static final double[] ENERGY = {3.36, 20, 30};

  /** The same for one degree of freedom: a mean is doubted from 3 to 4 standard deviations. */
  private static final double[] MEAN = {0.455, 9, 16};

  private final int columns;
  private final int length;
  private final double mostInflation;
  private final double[] sums;
  private final double[] squares;
  private final double[] variances;
  private final double[] present;
  private final double[] spare;
  private final double[] doubts;

  /**
   * For differences of the size of this rectangle.
   *
   * @param mostInflation noise that is correlated between pixels may vary so many times more than
   *     its finest detail suggests
   */
  Agreement(Rectangle like, double mostInflation, Scratch scratch) {
    this.mostInflation = mostInflation;
    columns = (like.width + 1) / 2;
    length = columns * ((like.height + 1) / 2);
    sums = scratch.doubles(length);
    squares = scratch.doubles(length);
    variances = scratch.doubles(length);
    present = scratch.doubles(length);
    spare = scratch.doubles(length);
    doubts = scratch.doubles(length);
  }

  /** After {@link #examine}: 1 where a pixel's difference is noise, down to 0 where it is not. */
  double at(int x, int y) {
    return 1 - doubts[(y >> 1) * columns + (x >> 1)];
  }

  /** Judges a difference, less an offset. */
  void examine(Rectangle difference, double offset) {
    bin(difference, offset);
    System.arraycopy(present, 0, doubts, 0, length);
    for (int window : WINDOWS) {
      smooth(variances, window / 2);
      smooth(doubts, window / 2);
    }
    for (int i = 0; i < length; i++) {
      variances[i] = Math.max(Double.MIN_NORMAL, variances[i] / (4 * doubts[i] + 1e-9));
    }
    Arrays.fill(doubts, 0, length, 0);
    test(ENERGY);
    for (int window : WINDOWS) {
      smooth(sums, window / 2);
      // The sum of a triangle's squared weights, along one axis.
      double share = (2.0 * window * window + 1) / (3.0 * window * window * window);
      double scale = 1 / (4 * share * share);
      for (int i = 0; i < length; i++) {
        squares[i] = sums[i] * sums[i] * scale;
      }
      test(MEAN);
    }
    grow(doubts, spare, 1);
    grow(spare, doubts, columns);
  }

  private void bin(Rectangle difference, double offset) {
    for (double[] array : Arrays.asList(sums, squares, variances, present)) {
      Arrays.fill(array, 0, length, 0);
    }
    for (int y = 0; y < difference.height; y++) {
      int row = (y >> 1) * columns;
      for (int x = 0; x < difference.width; x++) {
        double value = difference.values[y * difference.width + x] - offset;
        if (!Double.isNaN(value)) {
          int cell = row + (x >> 1);
          sums[cell] += value;
          squares[cell] += value * value;
          variances[cell] += ((x ^ y) & 1) == 0 ? value : -value;
          present[cell] += 0.25;
        }
      }
    }
    for (int i = 0; i < length; i++) {
      variances[i] *= variances[i];
    }
  }

  /** Raises the doubts where the squares, in units of the variance, exceed a test's limits. */
  private void test(double[] limits) {
    int count = 0;
    for (int i = 0, step = length / 400 | 1; i < length; i += step) {
      if (present[i] == 1) {
        spare[count++] = squares[i] / variances[i];
      }
    }
    double inflation = FrameMean.median(spare, count) / limits[0];
    inflation = inflation > 1 ? Math.min(inflation, mostInflation) : 1;
    double begin = limits[1] * inflation;
    double end = limits[2] * inflation;
    for (int i = 0; i < length; i++) {
      // Written so that a sum that has overflowed counts as a change.
      if (!(squares[i] <= begin * variances[i] && variances[i] <= Double.MAX_VALUE)) {
        double doubt = (squares[i] / variances[i] - begin) / (end - begin);
        doubts[i] = doubt >= 0 && doubt < 1 ? Math.max(doubts[i], doubt) : 1;
      }
    }
  }

  /** Rows run on into each other, which affects only the margin. */
  private void smooth(double[] values, int step) {
    blur(values, spare, step);
    blur(spare, values, step * columns);
  }

  private void blur(double[] from, double[] to, int step) {
    for (int i = step; i < length - step; i++) {
      to[i] = 0.25 * (from[i - step] + from[i + step]) + 0.5 * from[i];
    }
    keepEnds(from, to, step);
  }

  private void grow(double[] from, double[] to, int step) {
    for (int i = step; i < length - step; i++) {
      to[i] = Math.max(from[i], Math.max(from[i - step], from[i + step]));
    }
    keepEnds(from, to, step);
  }

  private void keepEnds(double[] from, double[] to, int step) {
    System.arraycopy(from, 0, to, 0, step);
    System.arraycopy(from, length - step, to, length - step, step);
  }
}
