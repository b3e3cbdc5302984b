package shiftable.internal.bilateral.grid;

import static shiftable.internal.simd.GridLoops.FOLDED;
import static shiftable.internal.simd.GridLoops.WINDOW;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Band;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.GridLoops;
import shiftable.internal.simd.GridLoops.Layout;
import shiftable.internal.smoothing.SplineAxis;
import shiftable.internal.smoothing.Stencil;

/**
 * The planes of the vector back end. A node's levels lie side by side, so one vector holds all that
 * a pixel touches there, and the levels that a node does not hold cost no time.
 */
final class WindowedPlanes implements Planes {
  /** So many rows between the same nodes are spread, or gathered, in one pass over those nodes. */
  private static final int MOST_ROWS = 8;

  private final Levels levels;
  private final LevelWindow window;
  private final Band band;
  private final Lattice lattice;
  private final GridLoops loops;
  private final Layout layout;
  private final Occupancy occupancy;
  private final int length;
  private final int[] order;

  /** The whole kernel of the blur along axis 0. */
  private final float[] kernel;

  WindowedPlanes(Levels levels, LevelWindow window, Band band, Lattice lattice) {
    this.levels = levels;
    this.window = window;
    this.band = band;
    this.lattice = lattice;
    SplineAxis across = lattice.axes[0];
    loops = BackEnd.current().grid(lattice.core.length());
    int pitch = levels.count(band.span);
    int[] firstLevels = Arrays.stream(across.firstNodes()).map(node -> node * pitch).toArray();
    layout = new Layout(firstLevels, across.weights(), pitch, window.table, levels.bits);
    int nodes = across.nodes() + SplineAxis.TAPS - across.taps();
    length = BackEnd.padded(nodes * pitch) + BackEnd.GRANULE;
    occupancy =
        new Occupancy(
            lattice,
            nodes,
            pitch,
            levels.bits,
            blursLevelsFirst(),
            (start, codes) -> locate(start, codes.length, codes));
    order = order(across);
    int radius = across.kernel().length - 1;
    kernel = Stencil.blur(2 * radius + 1, across.kernel()).weights(radius);
  }

  private void locate(int from, int n, int[] codes) {
    loops.locate(band.values, from, n, band.low, levels.scale(band), levels.lastCode(band), codes);
  }

  /**
   * A row's pixels in an order in which successive ones share no node. A load that overlaps a
   * recent store in part would have to wait for it.
   */
  private static int[] order(SplineAxis axis) {
    int width = axis.firstNodes().length;
    int stride = SplineAxis.TAPS * width / axis.nodes() + 1;
    int[] order = new int[width];
    for (int first = 0, next = 0; first < stride; first++) {
      for (int x = first; x < width; x += stride) {
        order[next++] = x;
      }
    }
    return order;
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public void clear(float[] plane, int number) {
    clear(plane, 0, occupancy.written(number));
  }

  private static void clear(float[] plane, int at, int[] runs) {
    for (int run = 0; run < runs.length; run += 2) {
      Arrays.fill(plane, at + runs[run], at + runs[run + 1], 0f);
    }
  }

  private static void copy(float[] from, float[] to, int shift, int[] runs) {
    for (int run = 0; run < runs.length; run += 2) {
      System.arraycopy(from, runs[run], to, shift + runs[run], runs[run + 1] - runs[run]);
    }
  }

  @Override
  public void spread(int axis, int position, float[] plane, int number, float[][] nodes) {
    int[] runs = occupancy.spread(axis - 1, number);
    if (nodes.length == 1) {
      // The node is this position's alone.
      copy(plane, nodes[0], 0, runs);
    } else {
      loops.spread(plane, 1, 1, lattice.axes[axis].weights(), 4 * position, nodes, runs);
    }
    clear(plane, 0, runs);
  }

  @Override
  public void gather(int axis, int position, float[] plane, int number, float[][] nodes) {
    int[] runs = occupancy.spread(axis - 1, number);
    if (nodes.length == 1) {
      copy(nodes[0], plane, 0, runs);
    } else {
      loops.gather(plane, 1, 1, lattice.axes[axis].weights(), 4 * position, nodes, runs);
    }
  }

  @Override
  public boolean blursLevelsFirst() {
    return window.kernel.length > 0;
  }

  @Override
  public void blurLevels(float[][] planes, int first, int count, Scratch scratch) {
    float[] out = scratch.floats(layout.pitch + GridLoops.MARGIN);
    for (int number = first; number < first + count; number++) {
      float[] plane = planes[number];
      occupancy.forNodes(
          number,
          (lowest, highest, lowestRead, highestRead) -> {
            int n = highestRead + SplineAxis.TAPS - lowestRead;
            loops.convolve(
                plane, lowest, highest + SplineAxis.TAPS, window.kernel, lowestRead, n, out);
            System.arraycopy(out, 0, plane, lowestRead, n);
          });
    }
  }

  @Override
  public void blurAcross(int axis, float[] plane, int number, float[] weights, float[][] inputs) {
    loops.combine(plane, weights, inputs, 0, occupancy.blurred(axis, number));
  }

  @Override
  public int planesPerBlur() {
    return Math.max(1, (1 << 16) / length);
  }

  @Override
  public void blurWithin(float[][] planes, int first, int count, Scratch scratch) {
    int margin = kernel.length / 2 * layout.pitch;
    float[] padded = scratch.floats(length + 2 * margin);
    float[][] inputs = new float[kernel.length][];
    Arrays.fill(inputs, padded);
    int end = margin + lattice.axes[0].nodes() * layout.pitch;
    Arrays.fill(padded, 0, margin, 0f);
    for (int number = first; number < first + count; number++) {
      copy(planes[number], padded, margin, occupancy.blurred(1, number));
      Arrays.fill(padded, end, length + 2 * margin, 0f);
      loops.combine(planes[number], kernel, inputs, layout.pitch, occupancy.blurred(0, number));
    }
  }

  @Override
  public Rows rows(Scratch scratch) {
    return new WindowRows(scratch);
  }

  private final class WindowRows implements Rows {
    private final SplineAxis down = lattice.axes[1];
    private final int mostRows = Math.min(MOST_ROWS, (int) Math.ceil(down.step()));
    private final int width = order.length;
    private final int[] codes;
    private final float[] ones;
    private final float[] windows;
    private final float[] foldedSums;
    private final float[] foldedMoments;
    private final float[] sums;
    private final float[] pulls;

    /** The planes of some rows, end to end. */
    private final float[] rows;

    WindowRows(Scratch scratch) {
      codes = scratch.ints(width);
      ones = scratch.floats(width);
      Arrays.fill(ones, 1);
      windows = scratch.floats(WINDOW * (width + 1));
      foldedSums = scratch.floats(FOLDED * width + WINDOW);
      foldedMoments = scratch.floats(FOLDED * width + WINDOW);
      sums = scratch.floats(width);
      pulls = scratch.floats(width);
      rows = scratch.floats(mostRows * length);
    }

    /** How many rows from a position on, and before another, are served in one pass. */
    private int together(int from, int to) {
      return Math.min(
          mostRows, Math.min(to, lattice.cellStart(1, lattice.cell(1, from) + 1)) - from);
    }

    @Override
    public void splat(
        int index, int number, int from, int to, float @Nullable [] mass, float[][] nodes) {
      for (int y = from, count; y < to; y += count) {
        count = together(y, to);
        int cell = lattice.cell(1, y);
        float[] plane = down.taps() == 1 ? nodes[cell] : rows;
        int[] runs = occupancy.spread(0, number + cell);
        for (int row = 0, start = index + y * width; row < count; row++, start += width) {
          clear(rows, row * length, runs);
          locate(start, width, codes);
          loops.splat(
              layout,
              order,
              codes,
              mass == null ? ones : mass,
              mass == null ? 0 : start,
              plane,
              row * length);
        }
        if (down.taps() > 1) {
          loops.spread(
              rows, count, length, down.weights(), 4 * y, Lattice.pick(nodes, cell, 1, 4), runs);
        }
      }
    }

    @Override
    public void slice(int index, int number, int from, int to, float[][] nodes, Sink sink) {
      Box core = lattice.core;
      for (int y = from, count; y < to; y += count) {
        count = together(y, to);
        int cell = lattice.cell(1, y);
        float[] plane = down.taps() == 1 ? nodes[cell] : rows;
        if (down.taps() > 1) {
          int[] runs = occupancy.spread(0, number + cell);
          loops.gather(
              rows, count, length, down.weights(), 4 * y, Lattice.pick(nodes, cell, 1, 4), runs);
        }
        for (int row = 0, start = index + y * width; row < count; row++, start += width) {
          locate(start + core.min(0), core.size(0), codes);
          loops.read(layout, core.min(0), core.size(0), codes, plane, row * length, windows);
          loops.fold(windows, core.size(0), foldedSums, foldedMoments);
          finish(core.min(0), core.size(0));
          sink.accept(start, sums, pulls);
        }
      }
    }

    /** Sums what is left of each window, and finds its centre of mass. */
    private void finish(int first, int n) {
      float[] s = foldedSums;
      float[] m = foldedMoments;
      int mask = (1 << levels.bits) - 1;
      float perPhase = 1f / (1 << levels.bits);
      // A neighbour lies twice as far from the pixel as the levels through which they meet.
      float perLevel = (float) (2 * levels.step);
      for (int p = 0; p < n; p++) {
        int i = FOLDED * p;
        float last = s[i + 3];
        float lastTwo = s[i + 2] + last;
        float lastThree = s[i + 1] + lastTwo;
        float sum = s[i] + lastThree;
        float moment =
            FOLDED * ((m[i] + m[i + 3]) + (m[i + 1] + m[i + 2])) + (last + lastTwo + lastThree);
        sums[first + p] = sum * (1 / LevelWindow.PEAK / LevelWindow.PEAK);
        pulls[first + p] =
            (moment / sum - (LevelWindow.MIDDLE + (codes[p] & mask) * perPhase)) * perLevel;
      }
    }
  }
}
