package shiftable.internal.nlm;

import static shiftable.internal.simd.PatchLoops.STEP;
import static shiftable.internal.simd.PatchLoops.STRIPS;

import java.util.Arrays;
import shiftable.internal.block.Box;

/**
 * The layout of a block for {@link shiftable.internal.simd.PatchLoops}. Each plane of the first two
 * axes is cut into strips of rows, which are interleaved. Each strip also has the rows that its
 * patches and pairs reach beyond it; what is summed in those is added to the strips below in the
 * end.
 */
final class Strips {
  /** The block's row in which the first strip starts. */
  private final int top;

  /** The rows that a strip has for itself. */
  final int height;

  private final Box box;
  private final int above;
  private final int spill;
  private final int rows;
  private final int pitch;

  /** For the pairs that lead down by up to {@code reach} rows, with a pixel in the wanted part. */
  Strips(Box box, Box wanted, int patchRadius, int reach) {
    this.box = box;
    above = patchRadius;
    spill = Math.min(reach, box.size(1) - 1);
    top = Math.max(0, wanted.min(1) - spill);
    height = (wanted.end(1) - top + STRIPS - 1) / STRIPS;
    rows = height + spill + 2 * patchRadius;
    // An odd number of cache lines spreads the rows over the cache.
    pitch = box.size(0) | 1;
  }

  /** The floats that it takes. */
  long length() {
    return (long) planes() * rows * pitch * STEP;
  }

  private int planes() {
    return box.rows() / box.size(1);
  }

  /** Where a pixel's value lies. It is linear in all three, so it also gives shifts. */
  int index(int plane, int row, int x) {
    return ((plane * rows + above + row) * pitch + x) * STEP;
  }

  /** The block's row that is a strip's row; it may lie outside the block. */
  int blockRow(int strip, int row) {
    return top + strip * height + row;
  }

  /** Writes the block's values to the layout at {@code start}, but for rows outside the block. */
  void interleave(float[] image, float[] data, int start) {
    int width = box.size(0);
    for (int plane = 0; plane < planes(); plane++) {
      for (int row = -above; row < rows - above; row++) {
        for (int strip = 0; strip < STRIPS; strip++) {
          int y = blockRow(strip, row);
          if (y >= 0 && y < box.size(1)) {
            int from = (plane * box.size(1) + y) * width;
            spread(image, from, width, data, start + index(plane, row, 0) + strip);
          }
        }
      }
    }
  }

  private static void spread(float[] row, int from, int n, float[] data, int at) {
    for (int x = 0; x < n; x++) {
      data[at + x * STEP] = row[from + x];
    }
  }

  /** Writes pull / (weight + own) for the wanted part to an array that is indexed as the block. */
  void collect(float[] data, int start, float own, Box wanted, float[] changes) {
    int width = wanted.size(0);
    float[] weights = new float[width];
    for (int line = 0; line < wanted.rows(); line++) {
      int to = wanted.rowStart(line);
      int plane = to / box.size(0) / box.size(1);
      int y = to / box.size(0) % box.size(1) - top;
      Arrays.fill(weights, own);
      Arrays.fill(changes, to, to + width, 0);
      for (int strip = y / height; strip >= 0 && y < (strip + 1) * height + spill; strip--) {
        int at = start + STRIPS + index(plane, y - strip * height, wanted.min(0)) + strip;
        gather(data, at, width, changes, to);
        gather(data, at + STRIPS, width, weights, 0);
      }
      for (int x = 0; x < width; x++) {
        changes[to + x] /= weights[x];
      }
    }
  }

  private static void gather(float[] data, int at, int n, float[] row, int to) {
    for (int x = 0; x < n; x++) {
      row[to + x] += data[at + x * STEP];
    }
  }
}
