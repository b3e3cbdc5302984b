package shiftable.internal.bilateral.grid;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;
import shiftable.internal.smoothing.SplineAxis;
import shiftable.internal.smoothing.Stencil;

/**
 * One pass of a block through the bilateral grid: splat, blur, slice.
 *
 * <p>The grid is a row of <i>layers</i> along the block's last axis. A layer has one plane (see
 * {@link Planes}) for each node of the axes between the first and the last; in 2-D, just one. The
 * pass moves along the last axis in batches and reuses the layers it has left behind, so the grid
 * is never whole in memory.
 */
final class Grid {
  static final int PIXELS_PER_TASK = 1 << 14;

  private static final int VALUES_PER_BATCH = 1 << 18;

  private final Lattice lattice;
  private final Box box;
  private final Box core;
  private final SplineAxis[] axes;
  private final Stencil[] blurs;
  private final int last;
  private final int perLayer;
  private final Planes planes;
  private final float @Nullable [] mass;
  private final Planes.Sink sink;

  Grid(Lattice lattice, Planes planes, float @Nullable [] mass, Planes.Sink sink) {
    this.lattice = lattice;
    this.planes = planes;
    this.mass = mass;
    this.sink = sink;
    box = lattice.box;
    core = lattice.core;
    axes = lattice.axes;
    last = lattice.last;
    perLayer = lattice.planesBelow(last);
    blurs =
        Arrays.stream(axes).map(a -> Stencil.blur(a.nodes(), a.kernel())).toArray(Stencil[]::new);
  }

  void run(DoubleConsumer advance) {
    int nodes = axes[last].nodes();
    int taps = axes[last].taps();
    int radius = axes[last].kernel().length - 1;
    // A large plane has few blocks, so each batch must hold work for many threads.
    int fewest = last == 1 ? Math.min(8, box.length() / (16 * PIXELS_PER_TASK)) : 0;
    int batch = Math.max(Math.max(1, fewest), VALUES_PER_BATCH / planes.length() / perLayer);
    int sliced = lattice.firstUsed(last);
    int end = lattice.endUsed(last) - taps + 1;
    int blurred = sliced;
    try (Scratch scratch = new Scratch()) {
      int distinct = Math.min(nodes, batch + 2 * radius + taps - 1) * perLayer;
      float[][] raw = ring(distinct, scratch);
      float[][] smooth = ring(Math.min(nodes, batch + taps - 1) * perLayer, scratch);
      for (int from = 0, cleared = 0; sliced < end; from += batch) {
        int to = Math.min(nodes, from + batch);
        for (; cleared < Math.min(nodes, to + taps - 1) * perLayer; cleared++) {
          if (cleared < distinct) {
            Arrays.fill(raw[cleared], 0, planes.length(), 0f);
          } else {
            planes.clear(raw[cleared], cleared - distinct);
          }
        }
        splat(raw, from, to);
        if (planes.blursLevelsFirst()) {
          blurLevels(raw, from * perLayer, (to - from) * perLayer);
        }
        int ready = Math.min(end + taps - 1, to == nodes ? nodes : to - radius);
        while (blurred < ready) {
          int next = Math.min(ready, blurred + batch);
          blur(raw, smooth, blurred, next);
          blurred = next;
          int complete = Math.max(sliced, blurred - taps + 1);
          slice(smooth, sliced, complete);
          sliced = complete;
        }
        advance.accept((double) (to - from) / nodes);
      }
    }
  }

  /** All the grid's planes, of which only so many are separate arrays. */
  private float[][] ring(int distinct, Scratch scratch) {
    float[][] own = scratch.rows(distinct, planes.length());
    float[][] all = new float[lattice.planesBelow(last + 1)][];
    Arrays.setAll(all, plane -> own[plane % distinct]);
    return all;
  }

  /** Adds the cells from one up to another. Tasks that run together share no layer. */
  private void splat(float[][] layers, int from, int to) {
    int overlap = axes[last].taps() - 1;
    int chunk = Math.max(1, (int) ((long) PIXELS_PER_TASK * axes[last].nodes() / box.length()));
    int colours = 1 + (overlap + chunk - 1) / chunk;
    for (int colour = 0; colour < colours; colour++) {
      int first = from + colour * chunk;
      Workers.forEach(
          Math.max(0, (to - first + colours * chunk - 1) / (colours * chunk)),
          task -> {
            int start = first + task * colours * chunk;
            int end = Math.min(to, start + chunk);
            try (Scratch scratch = new Scratch()) {
              Workspace workspace = new Workspace(scratch);
              Arrays.stream(workspace.own)
                  .flatMap(Arrays::stream)
                  .forEach(plane -> Arrays.fill(plane, 0, planes.length(), 0f));
              workspace.collect(
                  last, 0, 0, lattice.cellStart(last, start), lattice.cellStart(last, end), layers);
            }
          });
    }
  }

  private void blurLevels(float[][] raw, int first, int count) {
    Workers.forRanges(
        count,
        planes.planesPerBlur(),
        (start, end) -> {
          try (Scratch scratch = new Scratch()) {
            planes.blurLevels(raw, first + start, end - start, scratch);
          }
        });
  }

  /** Writes the blurred layers from one up to another. */
  private void blur(float[][] raw, float[][] smooth, int from, int to) {
    int grain = last == 1 ? planes.planesPerBlur() : 1;
    int tasks = (to - from + grain - 1) / grain;
    Workers.forRanges(
        to - from,
        (to - from + tasks - 1) / tasks,
        (start, end) -> {
          try (Scratch scratch = new Scratch()) {
            float[][] spare = scratch.rows(last == 1 ? 0 : perLayer, planes.length());
            for (int layer = from + start; layer < from + end; layer++) {
              blurAcross(raw, layer, Lattice.pick(smooth, layer * perLayer, 1, perLayer), spare);
            }
            int below = lattice.planesBelow(last - 1);
            int skipped = last == 1 ? 0 : lattice.firstUsed(last - 1) * below;
            int count = last == 1 ? end - start : lattice.endUsed(last - 1) * below - skipped;
            planes.blurWithin(smooth, (from + start) * perLayer + skipped, count, scratch);
          }
        });
  }

  private void blurAcross(float[][] raw, int layer, float[][] result, float[][] spare) {
    float[][] in = raw;
    for (int axis = last; axis >= 1; axis--) {
      float[][] out = axis % 2 == 1 ? result : spare;
      int stride = lattice.planesBelow(axis);
      for (int plane = 0; plane < perLayer; plane++) {
        int number = layer * perLayer + plane;
        int node = number / stride % axes[axis].nodes();
        int first = (axis == last ? number : plane) + (blurs[axis].first(node) - node) * stride;
        float[] weights = blurs[axis].weights(node);
        if (node >= lattice.firstUsed(axis) && node < lattice.endUsed(axis)) {
          planes.blurAcross(
              axis, out[plane], number, weights, Lattice.pick(in, first, stride, weights.length));
        }
      }
      in = out;
    }
  }

  private void slice(float[][] layers, int from, int to) {
    int first = Math.max(core.min(last), lattice.cellStart(last, from));
    int count = Math.min(core.end(last), lattice.cellStart(last, to)) - first;
    Workers.forRanges(
        Math.max(0, count),
        Math.max(1, PIXELS_PER_TASK / box.stride(last)),
        (start, end) -> {
          try (Scratch scratch = new Scratch()) {
            new Workspace(scratch).expand(last, 0, 0, first + start, first + end, layers);
          }
        });
  }

  /**
   * One task's working arrays. Its methods take the pixels from one position up to another along an
   * axis. Position 0 is at an index of the block, and its cell has a number.
   */
  private final class Workspace {
    /** For each axis above 1, the planes of one position along it. */
    final float[][][] own = new float[axes.length][][];

    final Planes.Rows rows;

    Workspace(Scratch scratch) {
      Arrays.setAll(own, a -> scratch.rows(a < 2 ? 0 : lattice.planesBelow(a), planes.length()));
      rows = planes.rows(scratch);
    }

    /** Adds the pixels to the axis' nodes. The own planes are clear before and after. */
    void collect(int axis, int index, int number, int from, int to, float[][] nodes) {
      if (axis == 1) {
        rows.splat(index, number, from, to, mass, nodes);
        return;
      }
      int count = own[axis].length;
      for (int position = from; position < to; position++) {
        Workers.checkCancelled();
        int start = index + position * box.stride(axis);
        int first = lattice.cell(axis, position) * count;
        collect(axis - 1, start, number + first, 0, box.size(axis - 1), own[axis]);
        for (int plane = 0; plane < count; plane++) {
          float[][] around = Lattice.pick(nodes, first + plane, count, axes[axis].taps());
          planes.spread(axis, position, own[axis][plane], number + first + plane, around);
        }
      }
    }

    /** Gives the sink the core's pixels. */
    void expand(int axis, int index, int number, int from, int to, float[][] nodes) {
      if (axis == 1) {
        rows.slice(index, number, from, to, nodes, sink);
        return;
      }
      int count = own[axis].length;
      int below = lattice.planesBelow(axis - 1);
      for (int position = from; position < to; position++) {
        Workers.checkCancelled();
        int first = lattice.cell(axis, position) * count;
        int end = lattice.endUsed(axis - 1) * below;
        for (int plane = lattice.firstUsed(axis - 1) * below; plane < end; plane++) {
          float[][] around = Lattice.pick(nodes, first + plane, count, axes[axis].taps());
          planes.gather(axis, position, own[axis][plane], number + first + plane, around);
        }
        int start = index + position * box.stride(axis);
        expand(axis - 1, start, number + first, core.min(axis - 1), core.end(axis - 1), own[axis]);
      }
    }
  }
}
