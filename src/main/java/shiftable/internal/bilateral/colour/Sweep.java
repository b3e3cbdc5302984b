package shiftable.internal.bilateral.colour;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.ColourLoops;

/**
 * One pass of the grid through a block, layer by layer: pixels go in at the front, and are read
 * back one blur's reach behind. Only the layers in between are kept.
 */
final class Sweep {
  /** Runs of this many cells of a row share no node unless they are neighbours. */
  private static final int CELLS_PER_TASK = 3;

  private static final int FLOATS_PER_TASK = 1 << 15;

  private final ColourLoops loops;
  private final Lattice lattice;
  private final Palette palette;
  private final Supplier<GridPixels> pixels;
  private final int[] columnStarts;
  private final int[] layerStarts;
  private final int width;
  private final int frontPitch;
  private final int backPitch;

  /** The four layers that pixels are going into, and the four that they are read from. */
  private final float[] front;

  private final float[] back;

  /** The layers behind the front, blurred along their rows. Each colour has its rows together. */
  private final float[] ring;

  /** Four layers that are blurred across the layers too. */
  private final float[] blurred;

  private final float[][] stages;

  Sweep(Lattice lattice, Cells cells, Palette palette, NodeWeights[] axes, Scratch scratch) {
    this.lattice = lattice;
    this.palette = palette;
    // A pixel is as much work as so many of the grey filter's.
    long work = 16L * lattice.box.length();
    loops = BackEnd.current().colour(work);
    float[] alongRow = GridPixels.alongRow(lattice);
    pixels = () -> new GridPixels(loops, lattice, cells, palette, axes, alongRow);
    columnStarts = lattice.cellStarts(lattice.rowAxis);
    layerStarts = lattice.cellStarts(lattice.layerAxis);
    width = lattice.width();
    frontPitch = pitch(lattice.nodes(lattice.rowAxis));
    backPitch = pitch(lattice.coreNodes(lattice.rowAxis));
    front = scratch.zeros(palette.size * frontPitch);
    back = scratch.zeros(palette.size * backPitch);
    ring = scratch.floats(palette.size * lattice.layersKept() * width);
    blurred = scratch.floats(4 * palette.size * width);
    stages = scratch.rows(2, palette.largestStage() * width);
  }

  /** An odd number of cache lines, so that the colours do not compete for the same few. */
  private static int pitch(int nodes) {
    return ((nodes + 3) / 4 | 1) * ColourLoops.SQUARE;
  }

  /** The memory for each colour, if the blur's stages have three times as many as the palette. */
  static long bytesPerColour(Lattice lattice) {
    return 4L
        * (pitch(lattice.nodes(lattice.rowAxis))
            + pitch(lattice.coreNodes(lattice.rowAxis))
            + (lattice.layersKept() + 10L) * lattice.width());
  }

  void run(Sums sums, DoubleConsumer advance) {
    int axis = lattice.layerAxis;
    int first = lattice.firstCoreNode(axis);
    int count = lattice.coreNodes(axis);
    int filled = 0;
    for (int node = first; node < first + count; node++) {
      int turn = (node - first) % 4;
      if (turn == 0) {
        for (; filled < Math.min(lattice.nodes(axis), node + lattice.radius(axis) + 4); filled++) {
          spread(filled);
          takeFromFront(filled);
        }
        blurAcross(node, filled);
      }
      putAtBack(node, palette.blur(loops, blurred, turn * palette.size * width, stages, width));
      if (node - 3 >= first) {
        read(node - 3, sums);
      }
      advance.accept(1.0 / count);
    }
  }

  /** Adds the pixels whose first layer is this one, in an order that no thread can change. */
  private void spread(int node) {
    int cells = columnStarts.length - 1;
    int runs = (cells + CELLS_PER_TASK - 1) / CELLS_PER_TASK;
    for (int turn = 0; turn < 2; turn++) {
      int odd = turn;
      Workers.forEach(
          (runs + 1 - odd) / 2,
          task -> {
            int cell = (2 * task + odd) * CELLS_PER_TASK;
            spread(node, cell, Math.min(cells, cell + CELLS_PER_TASK));
          });
    }
  }

  private void spread(int node, int firstCell, int endCell) {
    GridPixels run = pixels.get();
    int rows = lattice.rowsPerLayer();
    for (int cell = firstCell; cell < endCell; cell++) {
      for (int layer = layerStarts[node]; layer < layerStarts[node + 1]; layer++) {
        run.enter(layer);
        for (int row = layer * rows; row < (layer + 1) * rows; row++) {
          run.spread(
              row * lattice.rowLength(),
              columnStarts[cell],
              columnStarts[cell + 1],
              front,
              frontPitch);
        }
      }
    }
  }

  /** Moves a finished layer into the ring, and blurs it along the rows on the way. */
  private void takeFromFront(int node) {
    int nodes = lattice.nodes(lattice.rowAxis);
    int radius = lattice.radius(lattice.rowAxis);
    int first = lattice.firstCoreNode(lattice.rowAxis);
    float[] kernel = lattice.splines[lattice.rowAxis].kernel();
    float[] weights = new float[2 * radius + 1];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = kernel[Math.abs(k - radius)];
    }
    int kept = lattice.layersKept();
    forColours(
        (from, to) -> {
          float[] line = new float[nodes + 2 * radius + BackEnd.GRANULE];
          for (int colour = from; colour < to; colour++) {
            for (int x = 0, at = colour * frontPitch + (node & 3); x < nodes; x++, at += 4) {
              line[radius + x] = front[at];
              front[at] = 0;
            }
            loops.convolve(
                line, first, weights, ring, (colour * kept + node % kept) * width, width);
          }
        });
  }

  /** Blurs four layers, from this one on, across the layers. */
  private void blurAcross(int node, int filled) {
    int kept = lattice.layersKept();
    int[] places = new int[Math.min(kept, filled)];
    for (int layer = filled - places.length; layer < filled; layer++) {
      places[layer % kept] = layer - node;
    }
    float[] matrix = ColourBlur.matrix(lattice.splines[lattice.layerAxis].kernel(), places);
    forColours(
        (from, to) -> {
          int[] at = new int[4];
          for (int colour = from; colour < to; colour++) {
            for (int k = 0; k < 4; k++) {
              at[k] = (k * palette.size + colour) * width;
            }
            loops.mix(ring, colour * kept * width, width, matrix, blurred, at, width);
          }
        });
  }

  private void putAtBack(int node, float[] layer) {
    int nodes = lattice.coreNodes(lattice.rowAxis);
    forColours(
        (from, to) -> {
          for (int colour = from; colour < to; colour++) {
            for (int x = 0, at = colour * backPitch + (node & 3); x < nodes; x++, at += 4) {
              back[at] = layer[colour * width + x];
            }
          }
        });
  }

  /** Reads the core's pixels whose first layer is this one. */
  private void read(int node, Sums sums) {
    Box core = lattice.core;
    int first = lattice.firstCoreNode(lattice.rowAxis);
    int[] rows = coreRows(node);
    Workers.forRanges(
        lattice.coreNodes(lattice.rowAxis) - 3,
        CELLS_PER_TASK,
        (from, to) -> {
          GridPixels run = pixels.get();
          for (int cell = first + from; cell < first + to; cell++) {
            int left = Math.max(core.min(lattice.rowAxis), columnStarts[cell]);
            int right = Math.min(core.end(lattice.rowAxis), columnStarts[cell + 1]);
            for (int row : rows) {
              run.enter(row / lattice.box.stride(lattice.layerAxis));
              run.read(row, left, right, back, backPitch, sums);
            }
          }
        });
  }

  /** Where those rows of a layer of cells start that cross the core. */
  private int[] coreRows(int node) {
    int perLayer = lattice.rowsPerLayer();
    int[] rows = new int[(layerStarts[node + 1] - layerStarts[node]) * perLayer];
    int[] position = new int[lattice.box.axes()];
    int count = 0;
    for (int k = 0; k < rows.length; k++) {
      int start = (layerStarts[node] * perLayer + k) * lattice.rowLength();
      lattice.box.locate(start + lattice.core.min(lattice.rowAxis), position);
      if (lattice.core.contains(position)) {
        rows[count++] = start;
      }
    }
    return Arrays.copyOf(rows, count);
  }

  private void forColours(Workers.RangeTask task) {
    Workers.forRanges(palette.size, Math.max(1, FLOATS_PER_TASK / width), task);
  }
}
