package shiftable.internal.bilateral;

import java.util.Arrays;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Workers;
import shiftable.kernel.RangeKernel;

/**
 * The weights between one pixel and whole rows of a block, for a separable window. They are doubles
 * within 10⁻⁵ of their value, and several times quicker than those of {@link WindowSum}.
 * Thread-safe.
 */
public final class RowWeights {
  /** Measured nanoseconds for one neighbour. */
  private static final double NEIGHBOUR_COST = 2;

  /** A weight that no sum of values within floats' digits of each other would miss. */
  private static final double NEGLIGIBLE = 1e-8;

  /** The tables' errors move a mean by less than this share of its values' span. */
  public static final double TABLE_ERROR = 2e-6;

  private static final int ENTRIES = 1 << 13;

  private final RangeKernel kernel;
  private final Box box;
  private final Samples guide;
  private final int[] reach;
  private final double lightest;
  private final double[][] window;
  private final double perSigma;

  /** Beyond so many range sigmas the kernel is 0, or below 10⁻²⁷. */
  private final double end;

  /** The kernel up to its end if it is slow to compute; else empty. */
  private final double[] table;

  /** For values whose span floats can serve. */
  public RowWeights(BilateralSpec filter, Box box, Samples guide, int[] reach) {
    this(filter, box, guide, reach, NEGLIGIBLE, false);
  }

  /**
   * Neighbours beyond the reach, or whose window weight is below the lightest, are left out. If it
   * is to be {@code exact}, the kernel is not taken from a table.
   */
  public RowWeights(
      BilateralSpec filter, Box box, Samples guide, int[] reach, double lightest, boolean exact) {
    kernel = filter.rangeKernel();
    this.box = box;
    this.guide = guide;
    this.reach = reach.clone();
    this.lightest = lightest;
    window = filter.axisWeights(box, reach);
    perSigma = 1 / filter.rangeSigma();
    end = end(filter);
    table =
        exact
            ? new double[0]
            : filter.hasGaussianRange()
                ? Tables.GAUSSIAN
                : kernel.equals(RangeKernel.exponential()) ? Tables.EXPONENTIAL : new double[0];
  }

  /** The difference in range sigmas from which on pixels have no weight; it may be infinite. */
  public static double end(BilateralSpec filter) {
    return filter.rangeKernel().equals(RangeKernel.exponential())
        ? Tables.EXPONENTIAL_END
        : filter.hasLightTail() ? Tables.GAUSSIAN_END : Double.POSITIVE_INFINITY;
  }

  /** About the nanoseconds for one pixel's window in a box. */
  public static double cost(Box box, int[] reach) {
    double cost = NEIGHBOUR_COST;
    for (int axis = 0; axis < reach.length; axis++) {
      cost *= Math.min(box.size(axis), 1.6 * reach[axis] + 1);
    }
    return cost;
  }

  /** The range kernel at a difference in the guide's units; 0 if that is not finite. */
  public double byValue(double difference) {
    double t = Math.abs(difference) * perSigma;
    if (!(t < end)) {
      return 0;
    } else if (table.length == 0) {
      return kernel.weight(t);
    }
    double place = t * (ENTRIES / end);
    int k = (int) place;
    return table[k] + (place - k) * (table[k + 1] - table[k]);
  }

  /** The window's weight between two positions, along the axes from one on. */
  public double byPlace(int[] one, int[] other, int firstAxis) {
    double weight = 1;
    for (int axis = firstAxis; axis < reach.length; axis++) {
      weight *= window[axis][Math.abs(one[axis] - other[axis])];
    }
    return weight;
  }

  /** How far along a row with this window weight the neighbours count; −1 if none does. */
  public int halfWidth(double rowWeight) {
    int half = Math.min(reach[0], box.size(0) - 1);
    while (half >= 0 && !(window[0][half] * rowWeight > lightest)) {
      half--;
    }
    return half;
  }

  /**
   * Writes the weights of a row's pixels, from one up to another, for a pixel in column x with this
   * guide value. They are indexed as the row is.
   */
  public void weigh(
      int x, double value, int rowStart, double rowWeight, int from, int to, double[] weights) {
    double[] across = window[0];
    for (int i = from; i < to; i++) {
      weights[i] = rowWeight * across[Math.abs(i - x)] * byValue(guide.get(rowStart + i) - value);
    }
  }

  /**
   * For a pixel with these values of the guide and the image: the sum of its neighbours' weights,
   * and that of their weighted differences in the image.
   */
  public double[] sums(int[] position, double guideValue, Samples image, double imageValue) {
    Workers.checkCancelled();
    Box near = box.around(position, reach);
    double[] weights = new double[box.size(0)];
    int[] rowPosition = new int[reach.length];
    double sum = 0;
    double pull = 0;
    for (int row = 0; row < near.rows(); row++) {
      int start = near.rowStart(row) - near.min(0);
      box.locate(start, rowPosition);
      double rowWeight = byPlace(position, rowPosition, 1);
      int half = halfWidth(rowWeight);
      int from = Math.max(0, position[0] - half);
      int to = Math.min(box.size(0), position[0] + half + 1);
      weigh(position[0], guideValue, start, rowWeight, from, to, weights);
      for (int x = from; x < to; x++) {
        if (weights[x] > 0) {
          sum += weights[x];
          pull += weights[x] * (image.get(start + x) - imageValue);
        }
      }
    }
    return new double[] {sum, pull};
  }

  /** Made when they are first needed. */
  private static final class Tables {
    static final double GAUSSIAN_END = 12;
    static final double EXPONENTIAL_END = 64;
    static final double[] GAUSSIAN = of(RangeKernel.gaussian(), GAUSSIAN_END);
    static final double[] EXPONENTIAL = of(RangeKernel.exponential(), EXPONENTIAL_END);

    private static double[] of(RangeKernel kernel, double end) {
      double[] table = new double[ENTRIES + 2];
      Arrays.setAll(table, k -> kernel.weight(k * end / ENTRIES));
      return table;
    }
  }
}
