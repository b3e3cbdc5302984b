package shiftable;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import shiftable.internal.block.LazyImage;
import shiftable.internal.block.PixelCopy;
import shiftable.internal.outliers.OutlierSearch;

/**
 * Replaces hot and dead pixels, which a denoising filter would keep as detail.
 *
 * <pre>{@code
 * NonLocalMeans.auto().apply(Outliers.replacedIn(source), target);
 * }</pre>
 *
 * <p>A pixel becomes the median of its eight neighbours in the plane if it differs from that median
 * by more than six standard deviations of the noise around it, and stands nearly alone. It stays if
 * it belongs to a group of four or more touching pixels that share 15 % of that difference, as in
 * any spot that the optics have blurred.
 */
public final class Outliers {
  private static final long CELL_SIDE = 256;

  private Outliers() {}

  /**
   * Shows an image without its outliers.
   *
   * @param source an image whose first two axes are the camera's
   * @return an image of the same size, origin and type, which is computed as it is read; the source
   *     must not change meanwhile
   * @throws IllegalArgumentException if the source has fewer than two axes
   */
  public static RandomAccessibleInterval<? extends RealType<?>> replacedIn(
      RandomAccessibleInterval<? extends RealType<?>> source) {
    if (source.numDimensions() < 2) {
      throw new IllegalArgumentException("Outliers can be found only in an image with two axes.");
    }
    RandomAccessibleInterval<? extends RealType<?>> image = Views.zeroMin(source);
    long[] cellSize = new long[image.numDimensions()];
    Arrays.setAll(cellSize, axis -> axis < 2 ? CELL_SIDE : 1);
    LazyImage mended =
        new LazyImage(
            image.getType(),
            image.dimensionsAsLongArray(),
            cellSize,
            cell -> {
              PixelCopy.copy(image, cell);
              OutlierSearch.replace(image, cell);
            });
    return Views.translate(mended.pixels(), source.minAsLongArray());
  }
}
