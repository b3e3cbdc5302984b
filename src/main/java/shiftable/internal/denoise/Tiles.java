package shiftable.internal.denoise;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import shiftable.internal.block.Box;
import shiftable.internal.simd.WienerLoops;

/**
 * The last stage: large overlapping tiles, each a group by itself. They resolve the low frequencies
 * that hold all of a dim micrograph, and gather enough evidence to bring back faint texture.
 */
final class Tiles implements Stage {
  private static final int PLANE_SIDE = 32;

  /** A tile's size in a volume and along further axes; beyond these it is 1. */
  private static final int[][] SIZES = {{16, 16, 8}, {16, 16, 4, 4}};

  private static final Gain[] GAINS = {
    new Gain(0.24, 0.59, 0.19, 0.49, 0.95, 6.86, -0.79, -2.70, -1.83),
    new Gain(-0.17, 1.06, -0.53, 0.93, -1.51, -9.48, -2.10, -2.21, -0.36)
  };

  @Override
  public int[] patch(Box box) {
    int[] patch = new int[box.axes()];
    int[] wanted =
        box.axes() == 2 ? new int[] {PLANE_SIDE, PLANE_SIDE} : SIZES[box.axes() == 3 ? 0 : 1];
    Arrays.setAll(
        patch,
        axis ->
            axis < wanted.length
                ? Integer.highestOneBit(Math.min(wanted[axis], box.size(axis)))
                : 1);
    return patch;
  }

  @Override
  public int members() {
    return 1;
  }

  @Override
  public Gain[] gains() {
    return GAINS.clone();
  }

  @Override
  public float[] window(int axis, int length) {
    return Stage.bell(length, axis < 2 ? 0.12 : 0.4);
  }

  @Override
  public void forEachGroup(
      Box box,
      float[] pilot,
      float[] residual,
      WienerLoops loops,
      Consumer<int[]> groups,
      DoubleConsumer progress) {
    int[] patch = patch(box);
    int[] step = new int[patch.length];
    int[] count = new int[patch.length];
    for (int axis = 0; axis < patch.length; axis++) {
      step[axis] = Math.max(1, patch[axis] / (patch.length == 2 || axis == 2 ? 4 : 2));
      count[axis] = (box.size(axis) - patch[axis] + step[axis] - 1) / step[axis] + 1;
    }
    Box lattice = Box.of(count);
    int[] at = new int[patch.length];
    int[] group = new int[1];
    for (int tile = 0, tiles = lattice.length(); tile < tiles; tile++) {
      lattice.locate(tile, at);
      group[0] = 0;
      for (int axis = 0; axis < patch.length; axis++) {
        group[0] +=
            Math.min(at[axis] * step[axis], box.size(axis) - patch[axis]) * box.stride(axis);
      }
      groups.accept(group);
      if (at[0] == 0) {
        progress.accept(1.0 / lattice.rows());
      }
    }
  }
}
