package shiftable.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/**
 * The cut of an image into blocks. It depends on the image's size and the filter alone, never on
 * the threads, the memory or the part that is wanted, so neither do the results.
 */
public final class Tiling {
  /** A core of this many halos spends a sixth of its reading on the halo, per axis. */
  private static final int HALOS_PER_CORE = 12;

  /** The pixels of a core when the halo is small: a few arrays of them fit a level-2 cache. */
  private static final double SMALL_CORE = 1 << 16;

  /** Cores shrink towards one halo rather than let a block have more pixels than this. */
  private static final double LARGE_BLOCK = 6e6;

  /**
   * A volume's blocks should have at most a quarter of its pixels, or this many, to save memory.
   */
  private static final double MODEST_BLOCK = 1.6e6;

  /** That may cost up to so many times the reading. */
  private static final double MODEST_READING = 1.5;

  private final long[] imageSize;
  private final int[] halo;
  private final long[] coreSize;
  private final long[] first;
  private final long[] count;

  /** The blocks that touch {@code region} in an image whose corner is at zero. */
  Tiling(long[] imageSize, int[] halo, int[] largestCore, Interval region) {
    int axes = imageSize.length;
    this.imageSize = imageSize;
    this.halo = halo;
    coreSize = evenCoreSize(imageSize, largestCore);
    first = new long[axes];
    count = new long[axes];
    for (int axis = 0; axis < axes; axis++) {
      first[axis] = region.min(axis) / coreSize[axis];
      count[axis] = region.max(axis) / coreSize[axis] - first[axis] + 1;
    }
  }

  /** The largest core that keeps the halo's share small and the block's memory bounded. */
  public static int[] defaultCoreSize(long[] imageSize, int[] halo) {
    long side = smallCoreSide(imageSize, SMALL_CORE);
    return coreSize(imageSize, halo, side, side);
  }

  /** As {@link #defaultCoreSize}, but with rows of up to {@code rowLength}, for vector loops. */
  public static int[] longRowCoreSize(long[] imageSize, int[] halo, int rowLength) {
    long[] others = Arrays.copyOfRange(imageSize, 1, imageSize.length);
    // Long rows leave a plane's core few of them, beside which its halo would count for much.
    double pixels = (others.length == 1 ? 2 : 1) * SMALL_CORE;
    long side = smallCoreSide(others, pixels / (double) Math.min(imageSize[0], rowLength));
    return coreSize(imageSize, halo, rowLength, side);
  }

  /** As {@link #defaultCoreSize}, but with at least these sizes along the rows and across them. */
  public static int[] coreSize(long[] imageSize, int[] halo, long rowLength, long side) {
    int[] large = coreSize(imageSize, halo, rowLength, side, LARGE_BLOCK);
    if (Arrays.stream(imageSize).filter(size -> size > 1).count() < 3) {
      return large;
    }
    double quarter = Arrays.stream(imageSize).asDoubleStream().reduce(0.25, (a, b) -> a * b);
    double pixels = Math.min(LARGE_BLOCK, Math.max(MODEST_BLOCK, quarter));
    int[] modest = coreSize(imageSize, halo, rowLength, side, pixels);
    return reading(imageSize, halo, modest) <= MODEST_READING * reading(imageSize, halo, large)
        ? modest
        : large;
  }

  /** About the pixels of all blocks together. */
  private static double reading(long[] imageSize, int[] halo, int[] core) {
    double pixels = 1;
    for (int axis = 0; axis < core.length; axis++) {
      pixels *= imageSize[axis] + 2.0 * halo[axis] * (ceilDiv(imageSize[axis], core[axis]) - 1);
    }
    return pixels;
  }

  private static int[] coreSize(
      long[] imageSize, int[] halo, long rowLength, long side, double mostPixels) {
    int[] core = new int[imageSize.length];
    for (int halos = HALOS_PER_CORE; halos >= 1; halos--) {
      for (int axis = 0; axis < core.length; axis++) {
        long wanted = Math.max(axis == 0 ? rowLength : side, (long) halos * halo[axis]);
        // A cut gains nothing if the halo would bring in the rest of the axis anyway.
        boolean whole = wanted + 2L * halo[axis] >= imageSize[axis];
        core[axis] = (int) Math.min(Integer.MAX_VALUE, whole ? imageSize[axis] : wanted);
      }
      if (paddedPixels(imageSize, halo, evenCoreSize(imageSize, core)) <= mostPixels) {
        break;
      }
    }
    return core;
  }

  /** The side of a small core, after the axes shorter than it have given up their share. */
  private static long smallCoreSide(long[] imageSize, double corePixels) {
    long[] sorted = imageSize.clone();
    Arrays.sort(sorted);
    double pixels = corePixels;
    long side = 1;
    for (int i = 0; i < sorted.length; i++) {
      side = Math.round(Math.pow(pixels, 1.0 / (sorted.length - i)));
      pixels /= (double) Math.min(sorted[i], side);
    }
    return side;
  }

  /** The size of the cores when each axis is cut into equal parts no longer than those given. */
  public static long[] evenCoreSize(long[] imageSize, int[] largestCore) {
    long[] size = new long[imageSize.length];
    Arrays.setAll(size, a -> ceilDiv(imageSize[a], ceilDiv(imageSize[a], largestCore[a])));
    return size;
  }

  /** Cuts a region evenly into pieces of at most this size, which is 1 along further axes. */
  public static List<Interval> pieces(Interval region, int... largest) {
    long[] size = region.dimensionsAsLongArray();
    int[] core = new int[size.length];
    Arrays.setAll(core, axis -> axis < largest.length ? largest[axis] : 1);
    Tiling tiling = new Tiling(size, new int[size.length], core, new FinalInterval(size));
    List<Interval> pieces = new ArrayList<>();
    for (int i = 0; i < tiling.count(); i++) {
      pieces.add(Intervals.translate(tiling.tile(i).core(), region.minAsLongArray()));
    }
    return pieces;
  }

  private static double paddedPixels(long[] imageSize, int[] halo, long[] coreSize) {
    double pixels = 1;
    for (int axis = 0; axis < imageSize.length; axis++) {
      long sides = Math.min(2, ceilDiv(imageSize[axis], coreSize[axis]) - 1);
      pixels *= (double) Math.min(imageSize[axis], coreSize[axis] + sides * halo[axis]);
    }
    return pixels;
  }

  private static long ceilDiv(long dividend, long divisor) {
    return (dividend + divisor - 1) / divisor;
  }

  /** No block has more pixels than this, halo included. */
  double largestBlock() {
    return paddedPixels(imageSize, halo, coreSize);
  }

  int count() {
    return Math.toIntExact(Intervals.numElements(count));
  }

  Tile tile(int index) {
    long[] min = cell(index);
    long[] max = new long[min.length];
    long[] paddedMin = new long[min.length];
    long[] paddedMax = new long[min.length];
    for (int axis = 0; axis < min.length; axis++) {
      min[axis] = (first[axis] + min[axis]) * coreSize[axis];
      max[axis] = Math.min(imageSize[axis], min[axis] + coreSize[axis]) - 1;
      paddedMin[axis] = Math.max(0, min[axis] - halo[axis]);
      paddedMax[axis] = Math.min(imageSize[axis] - 1, max[axis] + halo[axis]);
    }
    return new Tile(new FinalInterval(min, max), new FinalInterval(paddedMin, paddedMax));
  }

  /** The highest index among the blocks whose halo reaches into this block's core. */
  int lastReader(int index) {
    long[] cell = cell(index);
    for (int axis = 0; axis < cell.length; axis++) {
      cell[axis] = Math.min(count[axis] - 1, cell[axis] + ceilDiv(halo[axis], coreSize[axis]));
    }
    return (int) IntervalIndexer.positionToIndex(cell, count);
  }

  private long[] cell(int index) {
    long[] cell = new long[count.length];
    IntervalIndexer.indexToPosition(index, count, cell);
    return cell;
  }
}
