package shiftable.internal.nlm;

import static shiftable.internal.simd.PatchLoops.STEP;
import static shiftable.internal.simd.PatchLoops.STRIPS;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.PatchLoops;

/**
 * One pass of non-local means on the vector back end, over {@link Strips}. A weight serves both
 * pixels of its pair, so only the offsets that do not lead up are visited. All offsets along the
 * rows go down a narrow <i>band</i> of columns together, so that its rows stay in the level-1
 * cache.
 */
final class StripSums {
  /** The width of a band. Narrower ones lose more at their ends than they gain. */
  private static final int BAND = 64;

  /** The most that the strips may take, in floats for each pixel of the block. */
  private static final int MOST_PER_PIXEL = 14;

  /** So many floats are allowed however small the block is. */
  private static final int ALWAYS_ALLOWED = 1 << 20;

  /** To the back end, a pixel is worth so many pairs. */
  private static final int USUAL_PAIRS = 25;

  /** The floats on which the alignment is tried. */
  private static final int PROBE = 48 * STEP;

  private final Box box;
  private final Box wanted;
  private final Similarity similarity;
  private final Strips strips;
  private final PatchLoops loops;
  private final int[] patch;

  /** The search radii, cut to the block. */
  private final int[] reach;

  private final float[] data;

  // Where the strips, the tables of caps and shares for each row, and the bands' sums start in it.
  private final int values;
  private final int caps;
  private final int shares;
  private final int sums;

  private final int sumsPitch;

  StripSums(Box box, Box wanted, Similarity similarity, Scratch scratch) {
    this.box = box;
    this.wanted = wanted;
    this.similarity = similarity;
    patch = similarity.patch;
    reach = new int[box.axes()];
    Arrays.setAll(reach, axis -> Math.min(similarity.search[axis], box.size(axis) - 1));
    strips = new Strips(box, wanted, patch[1], reach[1]);
    long pairs = Arrays.stream(reach).asLongStream().reduce(1, (n, r) -> n * (2 * r + 1)) / 2;
    loops = BackEnd.current().patches(wanted.length() * pairs / USUAL_PAIRS);
    int pixels = (int) strips.length();
    int table = (strips.height + 2 * patch[1] + 1) * STRIPS;
    sumsPitch = (BAND + 2 * patch[0] + 1) * STEP;
    int length = pixels + 2 * table + sumsLength(2 * reach[0] + 1);
    data = scratch.zeros(Math.max(length, PROBE) + STRIPS);
    values = alignedStart();
    caps = values + pixels + (patch[1] + 1) * STRIPS;
    shares = caps + table;
    sums = values + pixels + 2 * table;
  }

  /** The rows of sums for so many offsets; three are interleaved. */
  private int sumsLength(int offsets) {
    return (offsets + 2) / 3 * sumsPitch;
  }

  /** Whether a block without missing pixels is best served by this class. */
  static boolean serves(Box box, Box wanted, Similarity similarity) {
    if (!BackEnd.current().isVector() || box.axes() < 2 || box.size(1) < STRIPS / 2) {
      return false;
    }
    long length = new Strips(box, wanted, similarity.patch[1], similarity.search[1]).length();
    return length
        <= Math.min(Scratch.MAX_LENGTH / 2, (long) MOST_PER_PIXEL * box.length() + ALWAYS_ALLOWED);
  }

  /**
   * The index at which a cache line starts. Java does not tell, but vectors are fastest there. No
   * result depends on the answer.
   */
  private int alignedStart() {
    int best = 0;
    long least = Long.MAX_VALUE;
    for (int trial = 0; trial < 3 * STRIPS; trial += 2) {
      int start = trial % STRIPS;
      long before = System.nanoTime();
      loops.slide(data, start, start, start, start, 0, start, PROBE);
      long nanos = System.nanoTime() - before;
      best = nanos < least ? start : best;
      least = Math.min(least, nanos);
    }
    return best;
  }

  /** Sets the wanted part of {@code changes} to each pixel's weighted mean less its value. */
  void average(float[] image, float[] changes, DoubleConsumer progress) {
    strips.interleave(image, data, values);
    int[] size = new int[reach.length];
    Arrays.setAll(size, axis -> axis == 0 ? 1 : axis == 1 ? reach[1] + 1 : 2 * reach[axis] + 1);
    Box offsets = Box.of(size);
    Box planes = planes(box.around(wanted, reach));
    int from = Math.max(0, wanted.min(0) - reach[0]);
    int width = Math.min(box.size(0), wanted.end(0) + reach[0]) - from;
    int bands = (width + BAND - 1) / BAND;
    int[] position = new int[reach.length];
    int[] offset = new int[reach.length];
    for (int band = 0; band < bands; band++) {
      int left = from + (int) ((long) width * band / bands);
      int right = from + (int) ((long) width * (band + 1) / bands);
      for (int plane = 0; plane < planes.rows(); plane++) {
        box.locate(planes.rowStart(plane), position);
        for (int k = 0; k < offsets.length(); k++) {
          offsets.locate(k, offset);
          for (int axis = 2; axis < offset.length; axis++) {
            offset[axis] -= reach[axis];
          }
          sumBand(position, offset, left, right);
        }
        progress.accept(1.0 / bands / planes.rows());
      }
    }
    strips.collect(data, values, similarity.own, wanted, changes);
  }

  /** The first pixel of each plane that a part of the block touches. */
  private Box planes(Box part) {
    int[] min = new int[reach.length];
    int[] size = new int[reach.length];
    Arrays.setAll(min, axis -> axis < 2 ? 0 : part.min(axis));
    Arrays.setAll(size, axis -> axis < 2 ? 1 : part.size(axis));
    return box.part(min, size);
  }

  /** The plane that holds a position, or how many planes further an offset leads. */
  private int planeOf(int[] vector) {
    int plane = 0;
    for (int axis = 2; axis < vector.length; axis++) {
      plane += vector[axis] * (box.stride(axis) / box.stride(2));
    }
    return plane;
  }

  /**
   * The steps to the planes of a patch in which both pixels of a pair exist; none if the pair does
   * not exist or is not wanted.
   */
  private int[] patchPlanes(int[] position, int[] offset) {
    int[] min = new int[reach.length];
    int[] size = new int[reach.length];
    Arrays.fill(size, 1);
    boolean hereWanted = true;
    boolean thereWanted = true;
    for (int axis = 2; axis < reach.length; axis++) {
      int here = position[axis];
      int there = here + offset[axis];
      if (there < 0 || there >= box.size(axis)) {
        return new int[0];
      }
      hereWanted &= here >= wanted.min(axis) && here < wanted.end(axis);
      thereWanted &= there >= wanted.min(axis) && there < wanted.end(axis);
      min[axis] = here - Math.min(patch[axis], Math.min(here, there));
      int after = Math.min(patch[axis], box.size(axis) - 1 - Math.max(here, there));
      size[axis] = here + after + 1 - min[axis];
    }
    Box part = box.part(min, size);
    int[] planes = new int[hereWanted || thereWanted ? part.rows() : 0];
    Arrays.setAll(planes, k -> part.rowStart(k) / box.size(0) / box.size(1));
    return planes;
  }

  /**
   * Fills the tables for pairs that lead so many rows down. The row before the first has no caps.
   */
  private void tabulate(int down) {
    int end = box.size(1) - down;
    for (int row = -patch[1]; row < strips.height + patch[1]; row++) {
      for (int strip = 0; strip < STRIPS; strip++) {
        int y = strips.blockRow(strip, row);
        boolean exists = y >= 0 && y < end;
        data[caps + row * STRIPS + strip] = exists ? similarity.cap : 0;
        data[shares + row * STRIPS + strip] = exists ? 1f / covered(y, patch[1], 0, end) : 0;
      }
    }
  }

  /** How much of a patch lies between two limits. */
  private static int covered(int centre, int radius, int from, int to) {
    return Math.min(to, centre + radius + 1) - Math.max(from, centre - radius);
  }

  /** Sums the pairs of one band of a plane at an offset, and at all others along the rows. */
  private void sumBand(int[] position, int[] offset, int left, int right) {
    Workers.checkCancelled();
    int[] planes = patchPlanes(position, offset);
    if (planes.length == 0 || (offset[1] == 0 && planeOf(offset) < 0)) {
      return;
    }
    tabulate(offset[1]);
    int first = offset[1] > 0 || planeOf(offset) > 0 ? -reach[0] : 1;
    Sweep[] sweeps = new Sweep[reach[0] + 1 - first];
    for (int k = 0; k < sweeps.length; k++) {
      offset[0] = first + k;
      sweeps[k] =
          new Sweep(
              planeOf(position),
              planes,
              offset,
              left,
              right,
              sums + k / 3 * sumsPitch + k % 3 * STRIPS);
    }
    Arrays.fill(data, sums, sums + sumsLength(sweeps.length), 0f);
    for (int row = -2 * patch[1]; row < strips.height; row++) {
      for (Sweep sweep : sweeps) {
        sweep.slideTo(row);
      }
      for (int k = 0; row >= 0 && k < sweeps.length; k++) {
        sweeps[k].exchange(row);
      }
    }
  }

  /** The pairs of a band at one offset, row after row. */
  private final class Sweep {
    private final int plane;
    private final int[] planes;
    private final int shift;
    private final float top;

    /** The columns in which pairs exist, and those of them that this sweep sums. */
    private final int low;

    private final int high;
    private final int left;
    private final int right;

    /** Where the sum of squares for column 0 would lie. */
    private final int squares;

    Sweep(int plane, int[] planes, int[] offset, int from, int to, int space) {
      this.plane = plane;
      this.planes = planes;
      int dx = offset[0];
      shift = strips.index(planeOf(offset), offset[1], dx) - strips.index(0, 0, 0);
      top = (float) similarity.top(offset);
      low = Math.max(0, -dx);
      high = Math.min(box.size(0), box.size(0) - dx);
      left = Math.max(Math.max(low, from), wanted.min(0) - Math.max(0, dx));
      right = Math.min(Math.min(high, to), wanted.end(0) - Math.min(0, dx));
      squares = space + (patch[0] + 1 - left) * STEP;
    }

    /** Moves the columns' sums of squares to the patches of a row. */
    void slideTo(int row) {
      int from = Math.max(low, left - patch[0]);
      int n = left < right ? (Math.min(high, right + patch[0]) - from) * STEP : 0;
      int entering = row + patch[1];
      int leaving = Math.max(row, 0) - patch[1] - 1;
      for (int k = 0; n > 0 && k < planes.length; k++) {
        loops.slide(
            data,
            values + strips.index(planes[k], entering, from),
            caps + entering * STRIPS,
            values + strips.index(planes[k], row > 0 ? leaving : entering, from),
            caps + leaving * STRIPS,
            shift,
            squares + from * STEP,
            n);
      }
    }

    /** Sums a row's pairs. Near the ends, each patch has its own number of columns. */
    void exchange(int row) {
      int x = left;
      while (x < right) {
        int columns = covered(x, patch[0], low, high);
        int end = columns > 2 * patch[0] ? Math.min(right, high - patch[0]) : x + 1;
        loops.exchange(
            data,
            squares + (x - patch[0] - 1) * STEP,
            2 * patch[0] + 1,
            shares + row * STRIPS,
            (float) (top * (1 + similarity.slope * similarity.alike)),
            (float) (top * similarity.slope) / (columns * planes.length),
            top,
            values + strips.index(plane, row, x),
            shift,
            (end - x) * STEP);
        x = end;
      }
    }
  }
}
