package shiftable.internal.block;

/** Brings a block's results back from a function through which the operator saw its source. */
@FunctionalInterface
public interface Restoration {
  /** Replaces the results at the core's pixels that are present in {@code seen}, the source. */
  void restore(Block block, Samples seen, double[] results);
}
