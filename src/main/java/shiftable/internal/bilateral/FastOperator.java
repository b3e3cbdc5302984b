package shiftable.internal.bilateral;

import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Samples;

/** The bilateral filter to within a tolerance. */
public final class FastOperator implements BlockOperator<Choice> {
  private final Bilateral filter;
  private final double tolerance;
  private final String method;

  /** The operator for a definition. */
  public FastOperator(Bilateral filter, double tolerance, String method) {
    this.filter = filter;
    this.tolerance = tolerance;
    this.method = method;
  }

  @Override
  public int[] halo() {
    return filter.reach(Math.sqrt(2 * Math.log(1000 / tolerance)));
  }

  @Override
  public Choice apply(Block block) {
    Samples guide = filter.guide(block);
    if (!block.isPlanOnly()) {
      new WindowSum(filter, block, guide, halo()).fill(block);
    }
    return new Choice(
        method.equals("auto") ? "direct" : method, guide.span(), 1, block.core().length());
  }
}
