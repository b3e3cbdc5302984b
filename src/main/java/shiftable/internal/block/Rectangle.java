package shiftable.internal.block;

import java.util.Arrays;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;

/** A piece of one plane of an image, row by row. It is NaN outside the image and where missing. */
public final class Rectangle {
  /** The pixels of a row. */
  public final int width;

  /** The number of rows. */
  public final int height;

  /** The values. The array may be longer. */
  public final double[] values;

  /** A rectangle with arbitrary values. */
  public Rectangle(int width, int height, Scratch scratch) {
    this.width = width;
    this.height = height;
    values = scratch.doubles(width * height);
  }

  /** Reads a piece, which is one pixel long beyond its first two axes, and a margin around it. */
  public static Rectangle read(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Interval piece,
      int margin,
      Scratch scratch) {
    Interval wanted = Intervals.expand(Intervals.expand(piece, margin, 0), margin, 1);
    Rectangle result = new Rectangle((int) wanted.dimension(0), (int) wanted.dimension(1), scratch);
    FinalInterval inside = Intervals.intersect(wanted, image);
    if (!Intervals.equals(inside, wanted)) {
      Arrays.fill(result.values, Double.NaN);
    }
    try (Scratch briefly = new Scratch()) {
      Samples samples = new BlockReader(image).read(inside, briefly);
      int length = (int) inside.dimension(0);
      int left = (int) (inside.min(0) - wanted.min(0));
      int top = (int) (inside.min(1) - wanted.min(1));
      for (int y = 0; y < inside.dimension(1); y++) {
        result.setRow((top + y) * result.width + left, samples, y * length, length);
      }
    }
    return result;
  }

  private void setRow(int to, Samples samples, int from, int length) {
    for (int x = 0; x < length; x++) {
      values[to + x] = samples.isPresent(from + x) ? samples.get(from + x) : Double.NaN;
    }
  }
}
