package shiftable.internal.bilateral.grid;

import static shiftable.internal.simd.GridLoops.WINDOW;

import java.util.Arrays;
import shiftable.internal.block.Workers;
import shiftable.internal.smoothing.SplineAxis;

/**
 * The runs of each plane that a {@link WindowedPlanes} must work on. The values near one node
 * usually fill a small part of a wide band. Only their levels are not zero there, and since a pixel
 * reads the nodes that it was added to, only those need to be blurred.
 *
 * <p>A table has a row for each plane, with two entries for each node along axis 0: the lowest code
 * and the negative of the highest. So the minimum of two rows holds the codes of both.
 */
final class Occupancy {
  /** Writes the codes of the block's row that starts at an index; −1 outside the band. */
  interface Codes {
    void locate(int start, int[] codes);
  }

  private static final int EMPTY = Integer.MAX_VALUE;

  /** With no more levels than this, finding the runs costs more than it saves. */
  static final int FEW_LEVELS = 56;

  private final Lattice lattice;
  private final int pitch;
  private final int bits;
  private final int nodes;
  private final int[][][] spread;
  private final int[][][] blurred;

  /**
   * If the levels are blurred: the tables of what each node holds, and of what others read there.
   */
  private int[][] held = {};

  private int[][] read = {};

  /** The runs that may not be zero before the blurs in space. */
  private final int[][] written;

  /** For planes with so many nodes and levels, and codes whose phases have so many bits. */
  Occupancy(Lattice lattice, int nodes, int pitch, int bits, boolean blursLevels, Codes codes) {
    this.lattice = lattice;
    this.nodes = nodes;
    this.pitch = pitch;
    this.bits = bits;
    int axes = lattice.axes.length;
    spread = new int[axes][][];
    blurred = new int[axes][][];
    if (pitch <= FEW_LEVELS && !blursLevels) {
      int[][] whole = new int[lattice.planesBelow(axes)][];
      Arrays.fill(whole, new int[] {0, roundedUp(nodes * pitch)});
      Arrays.fill(spread, whole);
      Arrays.fill(blurred, whole);
      written = whole;
      return;
    }
    int[][] table = cells(codes);
    for (int axis = 0; axis < axes; axis++) {
      int taps = axis == 0 ? SplineAxis.TAPS : lattice.axes[axis].taps();
      table = widened(table, axis, taps - 1, 0);
      spread[axis] = runs(table);
    }
    held = blursLevels ? table : held;
    blurred[0] = spread[axes - 1];
    for (int axis = 1; axis < axes; axis++) {
      table = blurredAlong(table, axis - 1);
      blurred[axis] = runs(table);
    }
    read = blursLevels ? blurredAlong(table, axes - 1) : read;
    written = blursLevels ? runs(read) : blurred[0];
  }

  private int[][] blurredAlong(int[][] table, int axis) {
    int radius = lattice.axes[axis].kernel().length - 1;
    return widened(table, axis, radius, radius);
  }

  int[] written(int number) {
    return written[number];
  }

  /** Takes the first levels of the lowest and the highest window at a node, as indices. */
  interface Windows {
    void accept(int lowestHeld, int highestHeld, int lowestRead, int highestRead);
  }

  /** For each node of a plane that holds any pixel. */
  void forNodes(int number, Windows action) {
    int[] own = held[number];
    int[] others = read[number];
    for (int node = 0, at = 0; node < nodes; node++, at += pitch) {
      if (own[2 * node] != EMPTY) {
        action.accept(
            at + (own[2 * node] >> bits),
            at + (-own[2 * node + 1] >> bits),
            at + (others[2 * node] >> bits),
            at + (-others[2 * node + 1] >> bits));
      }
    }
  }

  /** What a plane holds once it has been spread along an axis and those below. */
  int[] spread(int axis, int number) {
    return spread[axis][number];
  }

  /** What is needed of a plane that has been blurred along an axis and those above. */
  int[] blurred(int axis, int number) {
    return blurred[axis][number];
  }

  private int[][] cells(Codes codes) {
    int last = lattice.last;
    int[][] table = new int[lattice.planesBelow(last + 1)][2 * nodes];
    int width = lattice.box.size(0);
    int cells = lattice.axes[last].nodes();
    Workers.forRanges(
        cells,
        Math.max(1, (int) ((long) Grid.PIXELS_PER_TASK * cells / lattice.box.length())),
        (from, to) -> {
          int below = lattice.planesBelow(last);
          Arrays.stream(table, from * below, to * below).forEach(row -> Arrays.fill(row, EMPTY));
          addCells(last, 0, 0, from, to, codes, table, new int[3][width]);
        });
    return table;
  }

  private void addCells(
      int axis, int index, int number, int from, int to, Codes codes, int[][] table, int[][] work) {
    for (int cell = from; cell < to; cell++) {
      int own = number + cell * lattice.planesBelow(axis);
      int first = lattice.cellStart(axis, cell);
      int end = lattice.cellStart(axis, cell + 1);
      if (axis == 1) {
        addRows(index + first * lattice.box.size(0), end - first, codes, table[own], work);
      }
      for (int position = first; axis > 1 && position < end; position++) {
        int start = index + position * lattice.box.stride(axis);
        addCells(axis - 1, start, own, 0, lattice.axes[axis - 1].nodes(), codes, table, work);
      }
    }
  }

  private void addRows(int start, int count, Codes codes, int[] entries, int[][] work) {
    int[] own = work[0];
    int[] lows = work[1];
    int[] highs = work[2];
    Arrays.fill(lows, EMPTY);
    Arrays.fill(highs, -1);
    for (int row = 0; row < count; row++) {
      codes.locate(start + row * own.length, own);
      enclose(own, lows, highs);
    }
    int[] cells = lattice.axes[0].firstNodes();
    for (int x = 0; count > 0 && x < own.length; x++) {
      int at = 2 * cells[x];
      entries[at] = Math.min(entries[at], lows[x]);
      entries[at + 1] = Math.min(entries[at + 1], -highs[x]);
    }
  }

  private static void enclose(int[] codes, int[] lows, int[] highs) {
    for (int x = 0; x < codes.length; x++) {
      // Without its sign, the code -1 is EMPTY.
      lows[x] = Math.min(lows[x], codes[x] & EMPTY);
      highs[x] = Math.max(highs[x], codes[x]);
    }
  }

  /** Each node takes in the codes of so many before and after it along an axis. */
  private int[][] widened(int[][] table, int axis, int before, int after) {
    int[][] wider = new int[table.length][];
    int[] shifted = new int[2 * nodes];
    int stride = lattice.planesBelow(axis);
    int count = axis == 0 ? nodes : lattice.axes[axis].nodes();
    for (int number = 0; number < table.length; number++) {
      int[] row = table[number].clone();
      int node = number / stride % count;
      for (int k = -before; k <= after; k++) {
        if (axis == 0 && k != 0 && Math.abs(k) < count) {
          int length = 2 * (count - Math.abs(k));
          System.arraycopy(table[number], Math.max(0, 2 * k), shifted, Math.max(0, -2 * k), length);
          lower(row, shifted, Math.max(0, -2 * k), Math.max(0, -2 * k) + length);
        } else if (axis > 0 && k != 0 && node + k >= 0 && node + k < count) {
          lower(row, table[number + k * stride], 0, row.length);
        }
      }
      wider[number] = row;
    }
    return wider;
  }

  private static void lower(int[] row, int[] other, int from, int to) {
    for (int i = from; i < to; i++) {
      row[i] = Math.min(row[i], other[i]);
    }
  }

  private int[][] runs(int[][] table) {
    int[][] all = new int[table.length][];
    int[] runs = new int[2 * nodes];
    for (int number = 0; number < table.length; number++) {
      int[] row = table[number];
      int length = 0;
      for (int node = 0; node < nodes; node++) {
        if (row[2 * node] != EMPTY) {
          int from = (node * pitch + (row[2 * node] >> bits)) & -WINDOW;
          if (length == 0 || from > runs[length - 1] + WINDOW) {
            runs[length] = from;
            length += 2;
          }
          runs[length - 1] = roundedUp(node * pitch + (-row[2 * node + 1] >> bits) + WINDOW);
        }
      }
      all[number] = Arrays.copyOf(runs, length);
    }
    return all;
  }

  private static int roundedUp(int index) {
    return (index + WINDOW - 1) & -WINDOW;
  }
}
