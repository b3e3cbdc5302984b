package shiftable.internal.spatial;

import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.smoothing.window.Window;

/**
 * Constant-time spatial filtering by moving sums (Chaudhury 2011, "Constant-time filtering using
 * shiftable kernels", Algorithm 1). We take its sums along one axis after the other, so that their
 * number is the sum, not the product, of the axes' orders. Each block returns that number.
 */
public final class WindowOperator implements BlockOperator<Integer> {
  private final Window window;

  /** The mean under a window. */
  public WindowOperator(Window window) {
    this.window = window;
  }

  @Override
  public int[] halo() {
    return window.radius();
  }

  @Override
  public int[] coreSize(long[] imageSize) {
    return window.coreSize(imageSize);
  }

  @Override
  public double scratchBytes(double pixels) {
    return 32 * pixels;
  }

  @Override
  public Integer apply(Block block) {
    if (!block.isPlanOnly() && block.samples(0).span() > 0) {
      WeightedMean.fill(block, window.on(block.box()), window.radius());
    }
    return window.sums();
  }
}
