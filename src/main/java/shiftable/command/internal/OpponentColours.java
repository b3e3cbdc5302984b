package shiftable.command.internal;

import static shiftable.command.internal.Hyperstack.C;
import static shiftable.command.internal.Hyperstack.T;
import static shiftable.command.internal.Hyperstack.Z;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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

  /** The choice looks at so many tiles of this side. */
  private static final int TILES = 48;

  private static final int SIDE = 32;

  /** The rotation must leave at most this share of the detail. */
  private static final double WORTHWHILE = 0.9;

  /** The noise of the colour differences may vary by this factor over the image. */
  private static final double EVEN = 1.4;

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

  /**
   * Whether the channels share their detail, as a photograph's do and different stains do not. It
   * compares the absolute sums of the coarser Haar coefficients before and after the rotation. The
   * noise must be even too, since a colour difference does not tell where its photon noise is
   * strong.
   */
  static boolean suit(RandomAccessibleInterval<? extends RealType<?>> image) {
    double[] detail = new double[2];
    double[] noise = new double[TILES];
    double clipped = 0;
    // Multiples of these fractions spread evenly along each axis, and independently.
    double[] steps = {0.7548776662, 0.5698402910, 0, 0.6180339887, 0.4142135624};
    long[] size = {Math.min(SIDE, image.dimension(0)), Math.min(SIDE, image.dimension(1)), 1, 1, 1};
    for (int tile = 0; tile < TILES; tile++) {
      long[] min = new long[size.length];
      for (int axis = 0; axis < min.length; axis++) {
        // Few planes are visited, since each may be a file to open.
        double share = (0.5 + (axis < C ? tile : tile % 4) * steps[axis]) % 1;
        min[axis] = axis == C ? 0 : (long) (share * (image.dimension(axis) - size[axis] + 1));
      }
      try (Scratch scratch = new Scratch()) {
        Rectangle[] colours = read(image, FinalInterval.createMinSize(min, size), scratch);
        addDetail(colours, detail);
        clipped += hideClipped(colours, image.getType()) / TILES;
        noise[tile] = colourNoise(colours);
      }
    }
    // Constant tiles are padding or saturated.
    double[] levels = Arrays.stream(noise).filter(level -> level > 0).sorted().toArray();
    int rare = levels.length / 10;
    // The slices of a stack are compared by their noise as it is, clipped or not.
    boolean isStack = image.dimension(Z) * image.dimension(T) > 1;
    return detail[1] < WORTHWHILE * detail[0]
        && clipped < (isStack ? 0.03 : 0.75)
        && (levels.length == 0 || levels[levels.length - 1 - rare] <= EVEN * levels[rare]);
  }

  /** The mean size of the finest detail in the difference of red and blue. */
  private static double colourNoise(Rectangle[] tile) {
    int width = tile[0].width;
    IntToDoubleFunction difference = i -> tile[0].values[i] - tile[2].values[i];
    return IntStream.range(0, width * (tile[0].height - 1))
        .filter(i -> (i + 1) % width > 0)
        .mapToDouble(
            i ->
                difference.applyAsDouble(i)
                    - difference.applyAsDouble(i + 1)
                    - difference.applyAsDouble(i + width)
                    + difference.applyAsDouble(i + width + 1))
        .filter(Double::isFinite)
        .map(Math::abs)
        .average()
        .orElse(0);
  }

  /**
   * Makes the squares missing in which the type's limits cut off the noise, and gives their share.
   */
  private static double hideClipped(Rectangle[] colours, RealType<?> type) {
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

  private static void addDetail(Rectangle[] tile, double[] detail) {
    for (int half = 4; half <= 8; half *= 2) {
      for (int y = 0; y + 2 * half <= tile[0].height; y += half) {
        for (int x = 0; x + 2 * half <= tile[0].width; x += half) {
          double[][] edges = new double[2][3];
          for (int i = 0; i < 4 * half * half; i++) {
            int column = i % (2 * half);
            int row = i / (2 * half);
            for (int c = 0; c < 3; c++) {
              double value = tile[c].values[(y + row) * tile[c].width + x + column] / half;
              edges[0][c] += column < half ? value : -value;
              edges[1][c] += row < half ? value : -value;
            }
          }
          for (double[] edge : edges) {
            for (int c = 0; c < 3 && Double.isFinite(dot(edge, edge)); c++) {
              detail[0] += Math.abs(edge[c]);
              detail[1] += Math.abs(dot(edge, AXES[c]));
            }
          }
        }
      }
    }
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

  private static Rectangle[] read(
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
