package shiftable.command.internal;

import static shiftable.command.internal.Hyperstack.C;

import java.util.Arrays;
import java.util.List;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.IntegerType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import shiftable.internal.block.Box;
import shiftable.internal.block.LazyImage;
import shiftable.internal.block.Rectangle;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Tiling;
import shiftable.internal.block.Workers;

/**
 * Turns the three channels of an XYCZT image into brightness, red against blue, and green against
 * both. The rotation leaves the noise as it is, but gathers a photograph's detail in the
 * brightness, so that the other two can be smoothed much more.
 */
final class OpponentColours {
  private static final double[][] AXES = {unit(1, 1, 1), unit(1, 0, -1), unit(1, -2, 1)};
  private static final int PIECE = 256;

  /**
   * In a square of this side, noise counts as cut off if this share of the values is at a limit.
   */
  private static final int SQUARE = 8;

  private static final double CLIPPED = 0.06;

  private OpponentColours() {}

  private static double[] unit(double... axis) {
    double length = Math.sqrt(dot(axis, axis));
    return Arrays.stream(axis).map(value -> value / length).toArray();
  }

  private static double dot(double[] a, double[] b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
  }

  /** One opponent colour of a red, a green and a blue. */
  static double rotated(double[] colour, int axis) {
    return dot(colour, AXES[axis]);
  }

  /**
   * Makes the squares missing in which the type's limits cut off the noise, and gives their share.
   */
  static double hideClipped(Rectangle[] colours, RealType<?> type) {
    Interval all = new FinalInterval(colours[0].width, colours[0].height);
    List<Interval> squares = Tiling.pieces(all, SQUARE, SQUARE);
    int hidden = 0;
    for (Interval square : squares) {
      Box box =
          Box.of(colours[0].width, colours[0].height)
              .part(Intervals.minAsIntArray(square), Intervals.dimensionsAsIntArray(square));
      int[] atLimit = {0};
      for (Rectangle colour : colours) {
        double[] values = colour.values;
        box.forEach(
            i ->
                atLimit[0] +=
                    values[i] == type.getMinValue() || values[i] == type.getMaxValue() ? 1 : 0);
      }
      if (atLimit[0] > CLIPPED * 3 * box.length()) {
        box.forEach(i -> colours[0].values[i] = Double.NaN);
        hidden++;
      }
    }
    return hidden / (double) squares.size();
  }

  /**
   * The image in opponent colours. A pixel that is missing in one channel is missing in all.
   *
   * @param forEstimates whether clipped regions are missing too; after the rotation, nothing else
   *     shows why they have little noise
   */
  static RandomAccessibleInterval<? extends RealType<?>> of(
      RandomAccessibleInterval<? extends RealType<?>> image, boolean forEstimates) {
    return new LazyImage(
            LazyImage.fractionalType(image.getType()),
            image.dimensionsAsLongArray(),
            new long[] {PIECE, PIECE, 3, 1, 1},
            cell -> {
              try (Scratch scratch = new Scratch()) {
                Rectangle[] colours = read(image, cell, scratch);
                if (forEstimates) {
                  hideClipped(colours, image.getType());
                }
                for (int c = 0; c < 3; c++) {
                  write(colours, AXES[c], Views.hyperSlice(cell, C, c), null);
                }
              }
            })
        .pixels();
  }

  /** Turns a part of the result back into the target, which has all channels. */
  static void turnBack(
      RandomAccessibleInterval<? extends RealType<?>> opponent,
      RandomAccessibleInterval<? extends RealType<?>> source,
      RandomAccessibleInterval<? extends RealType<?>> target) {
    List<Interval> pieces = Tiling.pieces(target, PIECE, PIECE, 3);
    Workers.forEach(
        pieces.size(),
        i -> {
          try (Scratch scratch = new Scratch()) {
            Rectangle[] filtered = read(opponent, pieces.get(i), scratch);
            for (int c = 0; c < 3; c++) {
              write(
                  filtered,
                  new double[] {AXES[0][c], AXES[1][c], AXES[2][c]},
                  Views.hyperSlice(Views.interval(target, pieces.get(i)), C, c),
                  Views.hyperSlice(source, C, c));
            }
          }
        });
  }

  static Rectangle[] read(
      RandomAccessibleInterval<? extends RealType<?>> image, Interval piece, Scratch scratch) {
    Rectangle[] channels = new Rectangle[3];
    Interval plane = Intervals.hyperSlice(piece, C);
    Arrays.setAll(channels, c -> Rectangle.read(Views.hyperSlice(image, C, c), plane, 0, scratch));
    return channels;
  }

  /** Writes a weighted sum of channels; where one is missing, the other image's pixel or NaN. */
  private static void write(
      Rectangle[] channels,
      double[] weights,
      RandomAccessibleInterval<? extends RealType<?>> target,
      @Nullable RandomAccessibleInterval<? extends RealType<?>> otherwise) {
    RealType<?> type = target.getType();
    boolean whole = type instanceof IntegerType;
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(target).cursor();
    for (int i = 0; i < channels[0].width * channels[0].height; i++) {
      RealType<?> pixel = cursor.next();
      double value = 0;
      for (int c = 0; c < 3; c++) {
        value += weights[c] * channels[c].values[i];
      }
      if (Double.isNaN(value) && otherwise != null) {
        value = otherwise.getAt(cursor).getRealDouble();
      }
      pixel.setReal(
          whole ? Math.max(type.getMinValue(), Math.min(type.getMaxValue(), value)) : value);
    }
  }
}
