package shiftable.internal.bilateral.grid;

import java.util.Arrays;
import shiftable.internal.block.Box;
import shiftable.internal.smoothing.SplineAxis;

/**
 * The nodes of a {@link Grid} in space. The pixels along an axis whose first node is j make up
 * <i>cell</i> j. Planes are numbered by their nodes, or cells, along axis 1 and those above.
 */
final class Lattice {
  final Box box;
  final Box core;
  final SplineAxis[] axes;
  final int last;

  private final int[] planesBelow;
  private final int[][] cellStarts;

  /** The block has at least two axes. */
  Lattice(Box box, Box core, SplineAxis[] axes) {
    this.box = box;
    this.core = core;
    this.axes = axes;
    last = axes.length - 1;
    planesBelow = new int[axes.length + 1];
    Arrays.setAll(
        planesBelow, axis -> axis < 2 ? 1 : planesBelow[axis - 1] * axes[axis - 1].nodes());
    cellStarts = new int[axes.length][];
    for (int axis = 0; axis <= last; axis++) {
      cellStarts[axis] = new int[axes[axis].nodes() + 1];
      Arrays.fill(cellStarts[axis], box.size(axis));
      for (int pixel = box.size(axis) - 1; pixel >= 0; pixel--) {
        cellStarts[axis][cell(axis, pixel)] = pixel;
      }
    }
  }

  /**
   * From the number of a plane to that of the next along an axis; past the last axis, all planes.
   */
  int planesBelow(int axis) {
    return planesBelow[axis];
  }

  int cell(int axis, int position) {
    return axes[axis].firstNodes()[position];
  }

  /** The first pixel of a cell; the axis' length if there is no such cell. */
  int cellStart(int axis, int cell) {
    return cellStarts[axis][cell];
  }

  /** The first node along an axis that the core reads. */
  int firstUsed(int axis) {
    return cell(axis, core.min(axis));
  }

  /** The node just past the last that the core reads. */
  int endUsed(int axis) {
    return cell(axis, core.end(axis) - 1) + axes[axis].taps();
  }

  /** So many planes from one on, which are {@code stride} apart. */
  static float[][] pick(float[][] planes, int first, int stride, int count) {
    float[][] picked = new float[count][];
    for (int k = 0; k < count; k++) {
      picked[k] = planes[first + k * stride];
    }
    return picked;
  }
}
