package shiftable.internal.denoise;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.Loops;
import shiftable.internal.simd.WienerLoops;

/**
 * The first Wiener stage: small patches, each grouped with the most similar ones nearby. It keeps
 * edges and fibres sharp.
 */
final class SimilarPatches implements Stage {
  /**
   * Patches are compared on the pilot with this share of the residual, which it needs for detail.
   */
  private static final float RESIDUAL_SHARE = 0.45f;

  private static final Gain[] GAINS = {
    new Gain(0.01, 3.36, 4.50, 2.30, -0.82, 3.00, 3.78, -0.90, -0.16),
    new Gain(0.54, 1.55, 0.54, 4.32, -1.13, -4.08, -0.28, 0.58, -2.46)
  };

  @Override
  public int[] patch(Box box) {
    int[] patch = new int[box.axes()];
    Arrays.setAll(patch, axis -> axis < 2 ? PatchSearch.SIDE : 1);
    return patch;
  }

  @Override
  public int members() {
    return PatchSearch.MEMBERS;
  }

  @Override
  public Gain[] gains() {
    return GAINS.clone();
  }

  @Override
  public float[] window(int axis, int length) {
    return Stage.bell(length, 0.44);
  }

  @Override
  public void forEachGroup(
      Box box,
      float[] pilot,
      float[] residual,
      WienerLoops loops,
      Consumer<int[]> groups,
      DoubleConsumer progress) {
    try (Scratch scratch = new Scratch()) {
      float[] guide = scratch.floats(box.length());
      Loops.scale(guide, RESIDUAL_SHARE, residual, box.length());
      Loops.add(guide, pilot, box.length());
      new PatchSearch(box, guide, loops, scratch).forEachGroup(groups, progress);
    }
  }
}
