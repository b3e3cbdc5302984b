package shiftable.internal.tuning;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import shiftable.internal.block.Box;
import shiftable.internal.noise.Anscombe;
import shiftable.internal.noise.Correlation;
import shiftable.internal.noise.NoiseModel;
import shiftable.internal.smoothing.BoxSmoother;
import shiftable.internal.smoothing.Smoother;

/**
 * A repeatable sample of an image: tiles from all over it, side by side along the first axis, in
 * units of the noise. Constant areas have no noise to remove, and count as missing.
 */
final class Mosaic {
  /** So many places are tried for each tile wanted, where most of the image is blank. */
  private static final int TRIES = 32;

  /** Up to this many noise levels, floats resolve a tenth of one. */
  private static final double LIMIT = 1e5;

  /** So many equal values in a row are padding or saturation. */
  private static final int FLAT_RUN = 16;

  /** Within this radius, the brightness hardly depends on a pixel's own noise. */
  private static final int SURROUNDINGS = 5;

  /** From so many photons on, all pixels count alike, so that dim structure is not given up. */
  private static final double ENOUGH_PHOTONS = 4;

  private final Box tile;
  private final long[] size;
  private final float[] values;
  private final float[] variances;
  private final float[] weights;
  private final NoiseModel noise;

  /** The noise of each tile's slice. */
  private final List<Double> factors = new ArrayList<>();

  /**
   * Samples about {@code pixels} pixels in tiles of the given size. Those near a tile's edge lack
   * their true neighbours, and are not counted. Further axes of the image only offer more places.
   */
  Mosaic(
      RandomAccessibleInterval<? extends RealType<?>> image,
      int[] tileSize,
      int margin,
      double pixels,
      NoiseModel noise) {
    this.noise = noise;
    tile = Box.of(tileSize);
    List<double[]> tiles = pick(image, (int) Math.ceil(pixels / tile.length()));
    size = Arrays.stream(tileSize).asLongStream().toArray();
    size[0] *= Math.max(1, tiles.size());
    values = new float[(int) Intervals.numElements(size)];
    variances = new float[values.length];
    weights = new float[values.length];
    int[] min = new int[tileSize.length];
    int[] inner = new int[tileSize.length];
    Arrays.setAll(min, axis -> tileSize[axis] > 4 * margin ? margin : 0);
    Arrays.setAll(inner, axis -> tileSize[axis] - 2 * min[axis]);
    Box interior = tile.part(min, inner);
    // Noise that was cut off leaves a pixel no variance, and the others the more.
    float variance = (float) (1 / Math.max(0.1, 1 - noise.clippedShare()));
    for (int k = 0; k < tiles.size(); k++) {
      put(tiles.get(k), k, interior, variance);
    }
  }

  private void put(double[] source, int number, Box interior, float variance) {
    int width = tile.size(0);
    Anscombe transform = noise.transform();
    double[] even =
        transform.gain() == 0 ? source : Arrays.stream(source).map(transform::forward).toArray();
    double level = noise.level() * factors.get(number);
    double centre = centre(even);
    for (int i = 0; i < source.length; i++) {
      double value = (even[i] - centre) / level;
      values[place(i, number, width)] = Math.abs(value) <= LIMIT ? (float) value : Float.NaN;
    }
    float[] importance = importance(source);
    for (int row = 0; row < interior.rows(); row++) {
      int start = interior.rowStart(row);
      int at = place(start, number, width);
      for (int x = 0; x < interior.size(0); x++) {
        if (!Float.isNaN(values[at + x]) && !isFlat(source, start + x)) {
          variances[at + x] = noise.isClipped(source[start + x]) ? 0 : variance;
          weights[at + x] = importance[start + x];
        }
      }
    }
  }

  /**
   * At few photons, the noise after the transform is far from the Gaussian that Stein's estimate
   * assumes, and an error there shrinks when it is transformed back. So such pixels count less.
   */
  private float[] importance(double[] source) {
    float[] sums = new float[source.length];
    Anscombe transform = noise.transform();
    if (transform.gain() == 0) {
      Arrays.fill(sums, 1);
      return sums;
    }
    float[] counts = new float[source.length];
    for (int i = 0; i < source.length; i++) {
      if (Double.isFinite(source[i])) {
        sums[i] = (float) Math.min(LIMIT, (source[i] - transform.offset()) / transform.gain());
        counts[i] = 1;
      }
    }
    int[] radius = new int[tile.axes()];
    Arrays.fill(radius, SURROUNDINGS);
    Smoother box = new BoxSmoother(tile, radius);
    box.smooth(sums);
    box.smooth(counts);
    for (int i = 0; i < source.length; i++) {
      sums[i] = (float) Math.max(0, Math.min(ENOUGH_PHOTONS, sums[i] / counts[i]));
    }
    return sums;
  }

  /** A tile's size along the image's first axes, with these sides in a plane and in a volume. */
  static int[] tileSize(long[] imageSize, int axes, int inPlane, int inVolume) {
    long longAxes = Arrays.stream(imageSize, 0, axes).filter(n -> n > 1).count();
    double pixels = longAxes > 2 ? Math.pow(inVolume, 3) : Math.pow(inPlane, 2);
    long side = Math.round(Math.pow(pixels, 1.0 / Math.max(1, longAxes)));
    return Arrays.stream(imageSize, 0, axes).mapToInt(n -> (int) Math.min(n, side)).toArray();
  }

  private int place(int index, int tileNumber, int width) {
    return index / width * (int) size[0] + tileNumber * width + index % width;
  }

  private List<double[]> pick(RandomAccessibleInterval<? extends RealType<?>> image, int wanted) {
    long[] extent = new long[image.numDimensions()];
    long[] cells = new long[extent.length];
    Arrays.setAll(extent, axis -> axis < tile.axes() ? tile.size(axis) : 1);
    Arrays.setAll(cells, axis -> (image.dimension(axis) + extent[axis] / 2) / extent[axis]);
    long places = Intervals.numElements(cells);
    long step = spreadingStep(places);
    List<double[]> tiles = new ArrayList<>();
    long[] corner = new long[extent.length];
    for (long k = 0; k < Math.min(places, (long) TRIES * wanted) && tiles.size() < wanted; k++) {
      long rest = (places / 2 + k * step) % places;
      for (int axis = 0; axis < corner.length; axis++) {
        long room = image.dimension(axis) - extent[axis];
        corner[axis] = cells[axis] == 1 ? room / 2 : rest % cells[axis] * room / (cells[axis] - 1);
        rest /= cells[axis];
      }
      double[] read = new double[tile.length()];
      Cursor<? extends RealType<?>> cursor =
          Views.flatIterable(Views.offsetInterval(image, corner, extent)).cursor();
      Arrays.setAll(read, i -> cursor.next().getRealDouble());
      if (IntStream.range(0, read.length)
          .anyMatch(i -> Double.isFinite(read[i]) && !isFlat(read, i))) {
        tiles.add(read);
        factors.add(noise.slices().factorAt(corner));
      }
    }
    return tiles;
  }

  /** A step near the golden section that visits every place once, and spreads the first ones. */
  private static long spreadingStep(long places) {
    long step = (long) (0.618 * places);
    while (!BigInteger.valueOf(step).gcd(BigInteger.valueOf(places)).equals(BigInteger.ONE)) {
      step++;
    }
    return step;
  }

  private static boolean isFlat(double[] values, int index) {
    int start = index - index % FLAT_RUN;
    for (int i = start; i < Math.min(values.length, start + FLAT_RUN); i++) {
      if (values[i] != values[index]) {
        return false;
      }
    }
    return true;
  }

  /** The median of some of the values. */
  private static double centre(double[] values) {
    double[] some =
        Arrays.stream(values).filter(Double::isFinite).limit(FLAT_RUN).sorted().toArray();
    return some[some.length / 2];
  }

  long[] size() {
    return size;
  }

  /** The pixels in flat order; NaN where missing. */
  float[] values() {
    return values;
  }

  Correlation correlation() {
    return noise.correlation();
  }

  /** How much each pixel's error counts; 0 where a filter is not to be judged. */
  float[] weights() {
    return weights;
  }

  /** The noise's variance at each pixel that has a weight. */
  float[] variances() {
    return variances;
  }
}
