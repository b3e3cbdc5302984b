package shiftable.internal.block;

import java.util.function.Function;

/**
 * What a filter or a measurement does to each block. Several threads call it at once, and it may
 * use {@link Workers} inside a block. Its result must depend on the block alone.
 *
 * @param <R> what it has to say about one block
 */
public interface BlockOperator<R> {
  /** How far, along each axis, a result depends on other pixels. */
  int[] halo();

  /** Fills the block's changes, if it is a filter, and returns its findings. */
  R apply(Block block);

  /** An operator that only measures each block. */
  static <R> BlockOperator<R> measuring(int[] halo, Function<Block, R> measurement) {
    return new BlockOperator<R>() {
      @Override
      public int[] halo() {
        return halo.clone();
      }

      @Override
      public R apply(Block block) {
        return measurement.apply(block);
      }
    };
  }

  /** The largest core wanted along each axis of an image of the given size. */
  default int[] coreSize(long[] imageSize) {
    return Tiling.defaultCoreSize(imageSize, halo());
  }

  /** The most working memory for a block of so many pixels, beyond its samples and changes. */
  default double scratchBytes(double pixels) {
    return 16 * pixels;
  }

  /** Whether results are means with positive weights, to be kept between the block's extremes. */
  default boolean staysInRange() {
    return true;
  }
}
