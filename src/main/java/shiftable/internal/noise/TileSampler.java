package shiftable.internal.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import shiftable.internal.block.Workers;

/**
 * Reads a bounded, repeatable sample of flat tiles from an image of any size: a few planes, each in
 * the order of its rows, so that a lazily loaded source loads little. Not thread-safe.
 */
final class TileSampler {
  private static final long PLANES = 16;

  /** With fewer tiles than this, most of the image is blank, and it is searched more densely. */
  private static final int ENOUGH = 256;

  private final RandomAccess<? extends RealType<?>> access;
  private final int axisX;
  private final int axisY;
  private final int width;
  private final int height;
  private final int stepX;
  private final int stepY;
  private final long columns;
  private final long tilesPerPlane;
  private final long[] planes;
  private final double[] values;
  private final DoubleSummaryStatistics seen;
  private boolean metMissing;

  /**
   * Tiles of at most {@code widest} by {@code highest} pixels, which overlap by half. If {@code
   * staggered}, they lie a pixel closer, so that they keep to no grid of resampling or compression.
   * The first value of each goes to {@code seen}.
   */
  TileSampler(
      RandomAccessibleInterval<? extends RealType<?>> source,
      int widest,
      int highest,
      boolean staggered,
      DoubleSummaryStatistics seen) {
    this.seen = seen;
    RandomAccessibleInterval<? extends RealType<?>> image =
        source.numDimensions() > 1 ? source : Views.addDimension(source, 0, 0);
    access = image.randomAccess();
    long[] size = image.dimensionsAsLongArray();
    int side = Math.max(widest, highest);
    int[] axes =
        IntStream.range(0, size.length)
            .boxed()
            .sorted(Comparator.comparingLong(axis -> -Math.min(side, size[axis])))
            .mapToInt(Integer::intValue)
            .toArray();
    axisX = Math.min(axes[0], axes[1]);
    axisY = Math.max(axes[0], axes[1]);
    width = (int) Math.min(widest, size[axisX]);
    height = (int) Math.min(highest, size[axisY]);
    stepX = (widest + 1) / 2 - (staggered ? 1 : 0);
    stepY = (highest + 1) / 2 - (staggered ? 1 : 0);
    columns = (size[axisX] - width) / stepX + 1;
    tilesPerPlane = columns * ((size[axisY] - height) / stepY + 1);
    planes = size.clone();
    planes[axisX] = 1;
    planes[axisY] = 1;
    values = new double[width * height];
  }

  /** The spectrum for this sampler's tiles, with white noise. */
  TileSpectrum spectrum() {
    return new TileSpectrum(width, height);
  }

  /** Whether the tiles lie along the first two axes, and are squares of this side. */
  boolean hasSquares(int side) {
    return axisX == 0 && axisY == 1 && width == side && height == side;
  }

  /** Describes up to about {@code wanted} tiles that have no missing pixel and are not constant. */
  <T> List<T> sample(long wanted, Function<double[], T> measure) {
    long allPlanes = Intervals.numElements(planes);
    for (long density = 1; ; density *= 8) {
      long planeCount = Math.min(allPlanes, density * Math.max(PLANES, wanted / tilesPerPlane));
      long tileCount = Math.min(tilesPerPlane, density * wanted / planeCount);
      List<T> tiles = sample(allPlanes, planeCount, tileCount, measure);
      if (tiles.size() >= ENOUGH || (planeCount == allPlanes && tileCount == tilesPerPlane)) {
        return tiles;
      }
    }
  }

  /** Whether a tile was dropped for a missing pixel. */
  boolean metMissing() {
    return metMissing;
  }

  private <T> List<T> sample(
      long allPlanes, long planeCount, long tileCount, Function<double[], T> measure) {
    List<T> tiles = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    long[] corner = new long[planes.length];
    for (long plane = 0; plane < planeCount; plane++) {
      IntervalIndexer.indexToPosition(pick(plane, planeCount, allPlanes, random), planes, corner);
      for (long tile = 0; tile < tileCount; tile++) {
        if (tile % ENOUGH == 0) {
          Workers.checkCancelled();
        }
        long index = pick(tile, tileCount, tilesPerPlane, random);
        corner[axisX] = index % columns * stepX;
        corner[axisY] = index / columns * stepY;
        if (readVaried(corner)) {
          tiles.add(measure.apply(values));
        }
      }
    }
    return tiles;
  }

  /** One of {@code all} items from each of {@code parts} runs; jitter avoids locking to a grid. */
  private static long pick(long part, long parts, long all, SplittableRandom random) {
    double run = (double) all / parts;
    long first = (long) (part * run);
    return first + random.nextLong(Math.max(1, (long) run));
  }

  /** Reads a tile, and tells whether it is whole and not constant. */
  private boolean readVaried(long[] corner) {
    boolean varied = false;
    for (int y = 0; y < height; y++) {
      access.setPosition(corner);
      access.move(y, axisY);
      for (int x = 0; x < width; x++) {
        if (x > 0) {
          access.fwd(axisX);
        }
        double value = access.get().getRealDouble();
        if (!Double.isFinite(value)) {
          metMissing = true;
          return false;
        }
        values[y * width + x] = value;
        varied |= value != values[0];
        if (x + y == 0) {
          seen.accept(value);
        }
      }
    }
    return varied;
  }
}
