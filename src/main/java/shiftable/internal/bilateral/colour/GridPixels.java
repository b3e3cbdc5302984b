package shiftable.internal.bilateral.colour;

import static shiftable.internal.simd.ColourLoops.SQUARE;

import java.util.Arrays;
import shiftable.internal.simd.ColourLoops;
import shiftable.internal.simd.ColourLoops.Footprint;

/**
 * Takes runs of pixels into and out of four layers of the grid, for one thread. The layers are
 * interleaved: for each colour and each node of a row, layer n is at place n mod 4.
 */
final class GridPixels {
  private final ColourLoops loops;
  private final Lattice lattice;
  private final Cells cells;
  private final Palette palette;
  private final NodeWeights[] axes;
  private final int[] firstNodes;
  private final Footprint footprint = new Footprint();
  private final float[] squares = new float[4 * SQUARE];
  private final float[] slopes;

  /** The loops serve three axes, and are called for each node along the others. */
  private final int inner;

  private final int calls;

  GridPixels(
      ColourLoops loops,
      Lattice lattice,
      Cells cells,
      Palette palette,
      NodeWeights[] axes,
      float[] alongRow) {
    this.loops = loops;
    this.lattice = lattice;
    this.cells = cells;
    this.palette = palette;
    this.axes = axes;
    firstNodes = lattice.splines[lattice.rowAxis].firstNodes();
    slopes = new float[Math.max(3, axes.length)];
    inner = Math.min(3, axes.length);
    calls = 1 << (2 * (axes.length - inner));
    footprint.alongRow = alongRow;
    footprint.lines = palette.lines;
    footprint.planes = inner == 3 ? 4 : 1;
    footprint.weights[8] = 1;
  }

  /** A square of weights for each pixel of a row. */
  static float[] alongRow(Lattice lattice) {
    float[] weights = lattice.splines[lattice.rowAxis].weights();
    float[] squares = new float[4 * weights.length];
    for (int i = 0; i < squares.length; i++) {
      squares[i] = weights[i / 4];
    }
    return squares;
  }

  /** Prepares for the rows of one layer of pixels. */
  void enter(int layer) {
    float[] weights = lattice.splines[lattice.layerAxis].weights();
    int firstNode = lattice.splines[lattice.layerAxis].firstNodes()[layer];
    for (int lane = 0; lane < SQUARE; lane++) {
      footprint.acrossRows[lane] = weights[4 * layer + ((lane - firstNode) & 3)];
    }
  }

  /** Adds pixels of the row that starts at an index to a grid with so many floats to a colour. */
  void spread(int row, int from, int to, float[] grid, int pitch) {
    footprint.pitch = pitch;
    for (int x = from; x < to; x++) {
      int index = row + x;
      if (locate(index, x, 0)) {
        for (int axis = 0; axis < inner; axis++) {
          copy(axes[axis].source, cells.phases[axis][index], footprint.weights, axis);
        }
        for (int call = 0; call < calls; call++, footprint.firstLine += SQUARE) {
          float mass = 1;
          for (int axis = inner; axis < axes.length; axis++) {
            mass *= axes[axis].source[entry(axis, index, call)];
          }
          if (mass != 0) {
            loops.spread(footprint, mass, grid);
          }
        }
      }
    }
  }

  /** Adds the blurred grid, which starts at the core's first node, to the pixels' sums. */
  void read(int row, int from, int to, float[] grid, int pitch, Sums sums) {
    footprint.pitch = pitch;
    int firstNode = lattice.firstCoreNode(lattice.rowAxis);
    for (int x = from; x < to; x++) {
      int index = row + x;
      if (locate(index, x, firstNode) && palette.isTarget[cells.ofPixel[index]]) {
        for (int axis = 0; axis < inner; axis++) {
          copy(axes[axis].target, cells.phases[axis][index], footprint.weights, axis);
          copy(axes[axis].slopes, cells.phases[axis][index], footprint.slopes, axis);
        }
        Arrays.fill(slopes, 0);
        float value = 0;
        for (int call = 0; call < calls; call++, footprint.firstLine += SQUARE) {
          loops.read(footprint, grid, squares);
          value += collect(index, call);
        }
        sums.set(index, value, slopes);
      }
    }
  }

  /** Adds one call's share to the slopes, and returns its share of the value. */
  private float collect(int index, int call) {
    float value = total(0);
    float share = outerWeight(index, call, -1);
    for (int axis = 0; axis < inner; axis++) {
      slopes[axis] += share * total(axis + 1);
    }
    for (int axis = inner; axis < axes.length; axis++) {
      slopes[axis] += value * outerWeight(index, call, axis);
    }
    return share * value;
  }

  /** The weight along the outer axes, or its derivative along one of them. */
  private float outerWeight(int index, int call, int derived) {
    float product = 1;
    for (int axis = inner; axis < axes.length; axis++) {
      product *=
          (axis == derived ? axes[axis].slopes : axes[axis].target)[entry(axis, index, call)];
    }
    return product;
  }

  private int entry(int axis, int index, int call) {
    return 4 * cells.phases[axis][index] + ((call >> (2 * (axis - inner))) & 3);
  }

  /** Points the footprint at a pixel; false if the grid does not serve it. */
  private boolean locate(int index, int x, int firstNode) {
    int cell = cells.ofPixel[index];
    footprint.firstLine = cell * palette.linesPerCell;
    footprint.column = SQUARE * x;
    footprint.offset = 4 * (firstNodes[x] - firstNode);
    return cell >= 0 && palette.lines[footprint.firstLine] >= 0;
  }

  private static void copy(float[] table, int phase, float[] weights, int axis) {
    weights[4 * axis] = table[4 * phase];
    weights[4 * axis + 1] = table[4 * phase + 1];
    weights[4 * axis + 2] = table[4 * phase + 2];
    weights[4 * axis + 3] = table[4 * phase + 3];
  }

  private float total(int square) {
    int at = square * SQUARE;
    return (four(at) + four(at + 4)) + (four(at + 8) + four(at + 12));
  }

  private float four(int at) {
    return (squares[at] + squares[at + 1]) + (squares[at + 2] + squares[at + 3]);
  }
}
