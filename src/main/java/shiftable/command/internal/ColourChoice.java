package shiftable.command.internal;

import static shiftable.command.internal.Hyperstack.C;
import static shiftable.command.internal.Hyperstack.T;
import static shiftable.command.internal.Hyperstack.Z;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.internal.block.Rectangle;
import shiftable.internal.block.Scratch;

/** Decides from a sample whether an XYCZT image is better denoised in {@link OpponentColours}. */
final class ColourChoice {
  /** The choice looks at so many tiles of this side. */
  private static final int TILES = 48;

  private static final int SIDE = 32;

  /** The rotation must leave at most this share of the detail. */
  private static final double WORTHWHILE = 0.9;

  /** The noise of the colour differences may vary by this factor over the image. */
  private static final double EVEN = 1.4;

  /** The sums of the coarser Haar coefficients before and after the rotation. */
  private final double[] detail = new double[2];

  private final double[] noise = new double[TILES];
  private final boolean mayHideClipped;

  /** Samples an image of three channels. */
  ColourChoice(RandomAccessibleInterval<? extends RealType<?>> image) {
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
        Rectangle[] colours =
            OpponentColours.read(image, FinalInterval.createMinSize(min, size), scratch);
        addDetail(colours, detail);
        clipped += OpponentColours.hideClipped(colours, image.getType()) / TILES;
        noise[tile] = colourNoise(colours);
      }
    }
    // The slices of a stack are compared by their noise as it is, clipped or not.
    boolean isStack = image.dimension(Z) * image.dimension(T) > 1;
    mayHideClipped = clipped < (isStack ? 0.03 : 0.75);
  }

  /** Whether the noise can be measured without the regions in which it is cut off. */
  boolean mayHideClipped() {
    return mayHideClipped;
  }

  /**
   * Whether the channels share their detail, as a photograph's do and different stains do not. It
   * compares the absolute sums of the coarser Haar coefficients before and after the rotation. The
   * noise must be even too, since a colour difference does not tell where its photon noise is
   * strong.
   */
  boolean favoursOpponent() {
    // Constant tiles are padding, saturated or grey.
    double[] levels = Arrays.stream(noise).filter(level -> level > 0).sorted().toArray();
    int rare = levels.length / 10;
    return detail[1] < WORTHWHILE * detail[0]
        && mayHideClipped
        && levels.length >= TILES / 4
        && levels[levels.length - 1 - rare] <= EVEN * levels[rare];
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
            for (int c = 0; c < 3 && Double.isFinite(edge[0] + edge[1] + edge[2]); c++) {
              detail[0] += Math.abs(edge[c]);
              detail[1] += Math.abs(OpponentColours.rotated(edge, c));
            }
          }
        }
      }
    }
  }
}
