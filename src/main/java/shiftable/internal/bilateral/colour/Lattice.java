package shiftable.internal.bilateral.colour;

import java.util.stream.IntStream;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.smoothing.SplineAxis;

/**
 * The grid's nodes in space, for one block. Of the axes longer than one pixel, the first runs along
 * the <i>rows</i>, and the last from one <i>layer</i> to the next. A layer of a plane is one row.
 * The axes in between are left to the {@link Palette}.
 */
final class Lattice {
  /** Floats could not add up the pixels of larger cells well enough. */
  private static final double LONGEST_STEP = 128;

  final Box box;
  final Box core;
  final int rowAxis;
  final int layerAxis;
  final int[] middleAxes;
  final SplineAxis[] splines;

  /** The block must have {@link #longAxes two long axes} or more. */
  Lattice(BilateralSpec filter, Accuracy accuracy, Block block) {
    box = block.box();
    core = block.core();
    int[] axes = longAxes(box);
    rowAxis = axes[0];
    layerAxis = axes[axes.length - 1];
    middleAxes = IntStream.range(1, axes.length - 1).map(i -> axes[i]).toArray();
    splines =
        IntStream.range(0, box.axes())
            .mapToObj(
                axis ->
                    new SplineAxis(
                        box.size(axis),
                        filter.sigma(axis),
                        step(filter, accuracy, axis),
                        accuracy.spatialReach()))
            .toArray(SplineAxis[]::new);
  }

  static int[] longAxes(Box box) {
    return IntStream.range(0, box.axes()).filter(axis -> box.size(axis) > 1).toArray();
  }

  /** The pixels from node to node. */
  static double step(BilateralSpec filter, Accuracy accuracy, int axis) {
    double critical = Math.sqrt(2 * Math.log(accuracy.windowWeight()));
    double fineness = Math.min(1, Math.pow(accuracy.tolerance() / 0.05, 0.25));
    return Math.min(LONGEST_STEP, Math.min(0.88, 3.4 / critical) * fineness * filter.sigma(axis));
  }

  int rowLength() {
    return box.size(rowAxis);
  }

  int rowsPerLayer() {
    return box.stride(layerAxis) / rowLength();
  }

  /** The nodes that the block's pixels touch along an axis. */
  int nodes(int axis) {
    return splines[axis].firstNodes()[box.size(axis) - 1] + SplineAxis.TAPS;
  }

  /** The first of the nodes that the core touches. */
  int firstCoreNode(int axis) {
    return splines[axis].firstNodes()[core.min(axis)];
  }

  int coreNodes(int axis) {
    return splines[axis].firstNodes()[core.end(axis) - 1] + SplineAxis.TAPS - firstCoreNode(axis);
  }

  /** The core's nodes along a row, rounded up as the loops need. */
  int width() {
    return BackEnd.padded(coreNodes(rowAxis));
  }

  /** How many nodes the blur reaches along an axis. */
  int radius(int axis) {
    return splines[axis].kernel().length - 1;
  }

  /** The layers of nodes that the blur across them needs for four layers of results. */
  int layersKept() {
    return Math.min(nodes(layerAxis), 2 * radius(layerAxis) + 4);
  }

  /** For each node and one more, the first pixel whose nodes begin there or later. */
  int[] cellStarts(int axis) {
    int[] firstNodes = splines[axis].firstNodes();
    int[] starts = new int[nodes(axis) + 1];
    for (int node = 0, pixel = 0; node < starts.length; node++) {
      while (pixel < firstNodes.length && firstNodes[pixel] < node) {
        pixel++;
      }
      starts[node] = pixel;
    }
    return starts;
  }
}
