package shiftable.internal.denoise;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.WienerLoops;

/**
 * Finds, for every fourth patch of 8 x 8 pixels along x and y, the 16 that are most like it nearby,
 * also in neighbouring planes.
 *
 * <p>A patch is four cells of 4 x 4 pixels, which it shares with its neighbours. Each plane is
 * stored as 16 small images, one for each place in a cell. The distances of all cells to those at
 * one offset are then sums over 16 pairs of unbroken runs.
 */
final class PatchSearch {
  static final int SIDE = 8;
  static final int MEMBERS = 16;

  private static final int CELL = SIDE / 2;

  /** The search radius along x and y, and along each further axis, in planes and beyond. */
  private static final int[][] RADII = {{18, 0}, {8, 3}, {5, 1}};

  /** Stands for the pixels outside the block. No real patch is as far from another. */
  private static final float OUTSIDE = 0x1p50f;

  /** So many patches are searched for at once. */
  private static final int STRIP = 1024;

  private final Box box;
  private final WienerLoops loops;
  private final int[][] candidates;
  private final int margin;
  private final int pitch;
  private final int phaseLength;
  private final float[][] planes;
  private final int stripRows;
  private final float[] cells;
  private final int[][] offers;
  private final int[][] best;

  /** For a block of at least one patch. */
  PatchSearch(Box box, float[] guide, WienerLoops loops, Scratch scratch) {
    this.box = box;
    this.loops = loops;
    int[] radii = RADII[Math.min(box.axes(), 4) - 2];
    candidates = candidates(box.axes(), radii[0], radii[1]);
    margin = radii[0] / CELL + 2;
    pitch = box.size(0) / CELL + margin;
    phaseLength = (box.size(1) / CELL + 2 * margin + 2) * pitch + 2 * BackEnd.GRANULE;
    stripRows = Math.max(1, STRIP / pitch);
    cells = scratch.floats((stripRows + 1) * pitch + 2 * BackEnd.GRANULE);
    offers = new int[WienerLoops.OFFERS][cells.length];
    best = new int[MEMBERS][cells.length];
    planes = scratch.rows(box.rows() / box.size(1), CELL * CELL * phaseLength);
    for (int plane = 0, i = 0; plane < planes.length; plane++) {
      float[] phases = planes[plane];
      Arrays.fill(phases, OUTSIDE);
      for (int y = 0; y < box.size(1); y++, i += box.size(0)) {
        for (int phase = 0; phase < CELL; phase++) {
          for (int x = phase, to = place(phase, y); x < box.size(0); x += CELL) {
            phases[to++] = guide[i + x];
          }
        }
      }
    }
  }

  /** The offsets within a disc in each nearby plane, the shortest first. */
  private static int[][] candidates(int axes, int radius, int depth) {
    int[] reach = new int[axes];
    Arrays.setAll(reach, axis -> axis < 2 ? radius : axis < 4 ? depth : 0);
    Box window = Box.of(Arrays.stream(reach).map(r -> 2 * r + 1).toArray());
    return IntStream.range(0, window.length())
        .mapToObj(
            index -> {
              int[] offset = new int[axes];
              window.locate(index, offset);
              Arrays.setAll(offset, axis -> offset[axis] - reach[axis]);
              return offset;
            })
        .filter(offset -> offset[0] * offset[0] + offset[1] * offset[1] <= radius * radius)
        .sorted(Comparator.comparingInt(offset -> Arrays.stream(offset).map(d -> d * d).sum()))
        .toArray(int[][]::new);
  }

  /** Where a pixel lies in its plane's array. It may be outside the block by the search radius. */
  private int place(int x, int y) {
    int phase = Math.floorMod(y, CELL) * CELL + Math.floorMod(x, CELL);
    return phase * phaseLength + (Math.floorDiv(y, CELL) + margin) * pitch + Math.floorDiv(x, CELL);
  }

  void forEachGroup(Consumer<int[]> groups, DoubleConsumer progress) {
    int rows = box.size(1) / CELL - 1;
    int[] origin = new int[box.axes()];
    for (int plane = 0; plane < planes.length; plane++) {
      box.locate(plane * box.size(0) * box.size(1), origin);
      for (int first = 0; first < rows; first += stripRows) {
        int count = Math.min(stripRows, rows - first);
        search(origin, first, count);
        // Where the lattice stops short of the edge, one more patch takes its neighbour's matches.
        int end = first + count + (first + count == rows && box.size(1) % CELL > 0 ? 1 : 0);
        for (int row = first; row < end; row++) {
          origin[1] = row * CELL;
          handOnRow(origin, (Math.min(row, rows - 1) - first) * pitch, groups);
        }
        progress.accept((double) count / rows / planes.length);
      }
    }
  }

  /** Fills {@code best} for so many rows of patches in the plane of {@code origin}. */
  private void search(int[] origin, int firstRow, int rows) {
    for (int[] keys : best) {
      Arrays.fill(keys, Integer.MAX_VALUE);
    }
    float[] own = planes[planeAt(origin, candidates[0])];
    int[] here = new int[CELL * CELL];
    int[] there = new int[CELL * CELL];
    cellStarts(0, firstRow * CELL, here);
    int waiting = 0;
    for (int candidate = 0; candidate < candidates.length; candidate++) {
      int[] offset = candidates[candidate];
      int plane = planeAt(origin, offset);
      if (plane >= 0) {
        cellStarts(offset[0], firstRow * CELL + offset[1], there);
        Arrays.fill(cells, 0);
        for (int from = 0; from < here.length; from += CELL) {
          loops.addDistances(own, here, planes[plane], there, from, cells, (rows + 1) * pitch);
        }
        loops.keys(cells, pitch, candidate, offers[waiting++], rows * pitch);
      }
      if (waiting == offers.length || candidate == candidates.length - 1) {
        for (; waiting < offers.length; waiting++) {
          Arrays.fill(offers[waiting], Integer.MAX_VALUE);
        }
        loops.keepBest(offers, best, rows * pitch);
        waiting = 0;
      }
    }
  }

  private void cellStarts(int x, int y, int[] starts) {
    for (int k = 0; k < starts.length; k++) {
      starts[k] = place(x + k % CELL, y + k / CELL);
    }
  }

  /** The number of the plane at an offset from another; -1 if that is outside the block. */
  private int planeAt(int[] origin, int[] offset) {
    int plane = 0;
    for (int axis = origin.length - 1; axis >= 2; axis--) {
      int at = origin[axis] + offset[axis];
      if (at < 0 || at >= box.size(axis)) {
        return -1;
      }
      plane = plane * box.size(axis) + at;
    }
    return plane;
  }

  private void handOnRow(int[] origin, int from, Consumer<int[]> groups) {
    int lastX = box.size(0) - SIDE;
    int lastY = box.size(1) - SIDE;
    int y = Math.min(origin[1], lastY);
    int[] group = new int[MEMBERS];
    for (int x = 0; x < lastX + CELL; x += CELL) {
      int list = from + Math.min(x, lastX) / CELL;
      for (int k = 0; k < MEMBERS; k++) {
        int[] offset = candidates[best[k][list] & ((1 << WienerLoops.CANDIDATE_BITS) - 1)];
        int row = planeAt(origin, offset) * box.size(1) + clamp(y + offset[1], lastY);
        group[k] = row * box.size(0) + clamp(Math.min(x, lastX) + offset[0], lastX);
      }
      groups.accept(group);
    }
  }

  private static int clamp(int value, int last) {
    return Math.max(0, Math.min(last, value));
  }
}
