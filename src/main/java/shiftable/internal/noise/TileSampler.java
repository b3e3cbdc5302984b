package shiftable.internal.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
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
  /** The median of a quarter of this many tiles has a standard error of 0.6 %. */
  private static final long TILES = 4096;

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
  private final TileSpectrum spectrum;
  private final double[] values;
  private final DoubleSummaryStatistics seen;
  private boolean metMissing;

  /**
   * Tiles of at most {@code widest} by {@code highest} pixels, which overlap by half. The first
   * value of each goes to {@code seen}.
   */
  TileSampler(
      RandomAccessibleInterval<? extends RealType<?>> source,
      int widest,
      int highest,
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
    stepX = (widest + 1) / 2;
    stepY = (highest + 1) / 2;
    columns = (size[axisX] - width) / stepX + 1;
    tilesPerPlane = columns * ((size[axisY] - height) / stepY + 1);
    planes = size.clone();
    planes[axisX] = 1;
    planes[axisY] = 1;
    spectrum = new TileSpectrum(width, height);
    values = new double[width * height];
  }

  /** Tiles that have no missing pixel and are not constant. */
  List<NoiseTile> sample() {
    long allPlanes = Intervals.numElements(planes);
    for (long density = 1; ; density *= 8) {
      long planeCount = Math.min(allPlanes, density * Math.max(PLANES, TILES / tilesPerPlane));
      long tileCount = Math.min(tilesPerPlane, density * TILES / planeCount);
      List<NoiseTile> tiles = sample(allPlanes, planeCount, tileCount);
      if (tiles.size() >= ENOUGH || (planeCount == allPlanes && tileCount == tilesPerPlane)) {
        return tiles;
      }
    }
  }

  /** Whether a tile was dropped for a missing pixel. */
  boolean metMissing() {
    return metMissing;
  }

  private List<NoiseTile> sample(long allPlanes, long planeCount, long tileCount) {
    List<NoiseTile> tiles = new ArrayList<>();
    SplittableRandom random = new SplittableRandom(0);
    long[] corner = new long[planes.length];
    for (long plane = 0; plane < planeCount; plane++) {
      IntervalIndexer.indexToPosition(pick(plane, planeCount, allPlanes, random), planes, corner);
      for (long tile = 0; tile < tileCount; tile++) {
        if (tile % TILES == 0) {
          Workers.checkCancelled();
        }
        long index = pick(tile, tileCount, tilesPerPlane, random);
        corner[axisX] = index % columns * stepX;
        corner[axisY] = index / columns * stepY;
        if (readVaried(corner)) {
          tiles.add(spectrum.measure(values));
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
