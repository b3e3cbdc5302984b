package shiftable.internal.denoise;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import shiftable.internal.block.Box;
import shiftable.internal.simd.WienerLoops;

/** What tells the two Wiener filters apart: which patches form a group, and how it is shrunk. */
interface Stage {
  /** A patch's size along each axis of a block: powers of two that fit into it. */
  int[] patch(Box box);

  /** The number of patches in a group, a power of two. */
  int members();

  /** The gain of the pilot, and that of the residual. */
  Gain[] gains();

  /** The weight of each pixel of a patch along an axis. */
  float[] window(int axis, int length);

  /**
   * Finds the groups of a block, and hands each on as the indices of its patches' first pixels.
   *
   * @param progress is told each further share of the work, from 0 to 1
   */
  void forEachGroup(
      Box box,
      float[] pilot,
      float[] residual,
      WienerLoops loops,
      Consumer<int[]> groups,
      DoubleConsumer progress);

  /** A Gaussian window that has fallen to {@code edge} at the ends. */
  static float[] bell(int length, double edge) {
    float[] window = new float[length];
    for (int i = 0; i < length; i++) {
      double fromCentre = length == 1 ? 0 : 2.0 * i / (length - 1) - 1;
      window[i] = (float) StrictMath.pow(edge, fromCentre * fromCentre);
    }
    return window;
  }
}
