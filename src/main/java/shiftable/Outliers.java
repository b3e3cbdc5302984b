package shiftable;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import shiftable.internal.block.LazyImage;
import shiftable.internal.block.LruMap;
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

  /** A cell in which one pixel in a hundred is hot has a list of a quarter of so many bytes. */
  private static final long HEAP_PER_LIST = 1 << 16;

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
    // Far more lists than cells fit in memory, and a cell is quickly made again from its list.
    Map<String, double[]> lists =
        Collections.synchronizedMap(new LruMap<>(Runtime.getRuntime().maxMemory() / HEAP_PER_LIST));
    LazyImage mended =
        new LazyImage(
            image.getType(),
            image.dimensionsAsLongArray(),
            cellSize,
            cell -> {
              String place = Arrays.toString(cell.minAsLongArray());
              double[] known = lists.get(place);
              double[] list = known == null ? OutlierSearch.in(image, cell) : known;
              lists.put(place, list);
              PixelCopy.copy(image, cell);
              long[] position = cell.minAsLongArray();
              for (int i = 0; i < list.length; i += 3) {
                position[0] = (long) list[i];
                position[1] = (long) list[i + 1];
                cell.getAt(position).setReal(list[i + 2]);
              }
            });
    return Views.translate(mended.pixels(), source.minAsLongArray());
  }
}
