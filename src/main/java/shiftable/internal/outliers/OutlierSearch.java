package shiftable.internal.outliers;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import shiftable.internal.block.Rectangle;
import shiftable.internal.block.Scratch;

/** Finds the outliers of a piece of a plane, as {@code shiftable.Outliers} defines them. */
public final class OutlierSearch {
  /** An outlier lies so many standard deviations of the noise from its neighbours. */
  private static final double LEAST_EXCESS = 6;

  /** A pixel within so many of its square's is not looked at more closely. */
  private static final double SUSPECT = 3;

  /** One in four differences between neighbours exceeds 1.63 SD of noise, and one in ten 2.33. */
  private static final double QUARTER = 1.63;

  private static final double TENTH = 2.33;

  /** The radii in which those are taken. */
  private static final int NEAR = 4;

  private static final int WIDE = 7;

  private static final int SQUARE = 8;
  private static final int MARGIN = SQUARE;

  /** A Gaussian spot 1.5 pixels wide at half its height raises three or more neighbours by more. */
  private static final double SUPPORT = 0.15;

  /** So many pixels that touch are a real object. */
  private static final int SPOT = 4;

  private final double[] values;
  private final int width;
  private final int[] around;
  private final double step;
  private final int[] ring;
  private final double[] sorted = new double[16];
  private final double[] largest = new double[(2 * WIDE + 1) * (2 * WIDE + 1)];
  private final int[] group = new int[SPOT];

  private OutlierSearch(Rectangle piece, double step) {
    values = piece.values;
    width = piece.width;
    around = new int[] {-1, 1, -width, width, -width - 1, -width + 1, width - 1, width + 1};
    ring =
        IntStream.range(0, 25)
            .filter(i -> i / 5 % 4 == 0 || i % 5 % 4 == 0)
            .map(i -> (i / 5 - 2) * piece.width + i % 5 - 2)
            .toArray();
    this.step = step;
  }

  /** For each outlier in a piece of the image, three numbers: its x, its y and its new value. */
  public static double[] in(
      RandomAccessibleInterval<? extends RealType<?>> image, Interval region) {
    DoubleStream.Builder found = DoubleStream.builder();
    try (Scratch scratch = new Scratch()) {
      Rectangle piece = Rectangle.read(image, region, MARGIN, scratch);
      OutlierSearch search =
          new OutlierSearch(piece, image.getType() instanceof IntegerType ? 1 : 0);
      for (int top = 0; top < region.dimension(1); top += SQUARE) {
        for (int left = 0; left < region.dimension(0); left += SQUARE) {
          int corner = (top + MARGIN) * piece.width + left + MARGIN;
          double suspect = SUSPECT / QUARTER * search.roughness(corner, SQUARE, false, 4);
          for (int y = 0; y < Math.min(SQUARE, region.dimension(1) - top); y++) {
            for (int x = 0; x < Math.min(SQUARE, region.dimension(0) - left); x++) {
              double replacement = search.replacement(corner + y * piece.width + x, suspect);
              if (!Double.isNaN(replacement)) {
                found
                    .add((double) (region.min(0) + left + x))
                    .add((double) (region.min(1) + top + y))
                    .add(replacement);
              }
            }
          }
        }
      }
    }
    return found.build().toArray();
  }

  /** The median of an outlier's neighbours; NaN for any other pixel. */
  private double replacement(int index, double suspect) {
    int near = 0;
    for (int k = 0; k < 4; k++) {
      near += Math.abs(values[index] - values[index + around[k]]) <= suspect ? 1 : 0;
    }
    if (near > 2 || Double.isNaN(values[index])) {
      return Double.NaN;
    }
    double median = median(index, around);
    double excess = values[index] - median;
    if (!(Math.abs(excess) > suspect) || isPartOfSpot(index, median)) {
      return Double.NaN;
    }
    // A small spot raises the neighbours too, so its background lies further out.
    double background = median(index, ring);
    if ((median - background) / excess > 0 && isPartOfSpot(index, background)) {
      return Double.NaN;
    }
    // The first follows the photon noise of small objects. The second sees scattered photons.
    double noise =
        Math.max(
            roughness(index - NEAR * (width + 1), 2 * NEAR + 1, true, 4) / QUARTER,
            roughness(index - WIDE * (width + 1), 2 * WIDE + 1, true, 10) / TENTH);
    return Math.abs(excess) > LEAST_EXCESS * noise ? median : Double.NaN;
  }

  /** The median of the pixels at these offsets; NaN if there are fewer than three. */
  private double median(int index, int[] offsets) {
    int count = 0;
    for (int offset : offsets) {
      if (!Double.isNaN(values[index + offset])) {
        sorted[count++] = values[index + offset];
      }
    }
    Arrays.sort(sorted, 0, count);
    return count < 3 ? Double.NaN : sorted[count / 2] / 2 + sorted[(count - 1) / 2] / 2;
  }

  /** Grows a group of touching pixels that share a part of the excess. */
  private boolean isPartOfSpot(int index, double background) {
    double excess = values[index] - background;
    group[0] = index;
    int size = 1;
    for (int done = 0; done < size; done++) {
      for (int offset : around) {
        int next = group[done] + offset;
        if ((values[next] - background) / excess > SUPPORT && !isInGroup(next, size)) {
          group[size++] = next;
          if (size == SPOT) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private boolean isInGroup(int index, int size) {
    for (int k = 0; k < size; k++) {
      if (group[k] == index) {
        return true;
      }
    }
    return false;
  }

  /**
   * The difference between neighbours that one in {@code oneIn} of those in a square exceed, along
   * the rows or also across them. It is at least the step between two values of an integer type.
   */
  private double roughness(int corner, int side, boolean across, int oneIn) {
    int kept = side * (side - 1) * (across ? 2 : 1) / oneIn + 1;
    Arrays.fill(largest, 0, kept, 0);
    int count = 0;
    for (int y = 0; y < side; y++) {
      for (int x = 1; x < side; x++) {
        count += keep(corner + y * width + x, 1, kept);
        count += across ? keep(corner + x * width + y, width, kept) : 0;
      }
    }
    // Where few pixels exist, one outlier's own four differences are too many.
    return Math.max(step, largest[Math.min(kept - 1, Math.max(4, count / oneIn))]);
  }

  /** Sorts a difference into the largest ones, and counts it unless it is missing. */
  private int keep(int index, int stride, int kept) {
    double difference = Math.abs(values[index] - values[index - stride]);
    if (difference > largest[kept - 1]) {
      int at = kept - 1;
      for (; at > 0 && largest[at - 1] < difference; at--) {
        largest[at] = largest[at - 1];
      }
      largest[at] = difference;
    }
    return Double.isNaN(difference) ? 0 : 1;
  }
}
