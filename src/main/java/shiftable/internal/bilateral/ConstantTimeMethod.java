package shiftable.internal.bilateral;

import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import shiftable.internal.block.Block;

/** An O(1) method, whose cost grows with the span of the values but not with the window. */
public interface ConstantTimeMethod {
  FastMethod name();

  /** The longest span, in range sigmas, that one call may be given. */
  double longestSpan(Block block);

  /** The levels or harmonics for a span, by a supplier that does not hold on to the block. */
  IntSupplier terms(Block block, double span);

  /**
   * Nanoseconds for a band with this span, which holds a share of the block's pixels; infinite if
   * it cannot be served.
   */
  double cost(Block block, double span, double share);

  /**
   * Writes the changes of the core's pixels that are in the band, in the image's units. With a
   * guide or a range kernel other than the Gaussian, it also writes their sums of weights, if it is
   * given an array for them; NaN for one that it cannot vouch for.
   */
  void filter(
      Block block, Band band, float[] changes, float @Nullable [] sums, DoubleConsumer advance);
}
