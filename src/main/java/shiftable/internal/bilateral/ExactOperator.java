package shiftable.internal.bilateral;

import java.util.Collections;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;

/** The method {@code exact}: the definition, summed in doubles. */
public final class ExactOperator implements BlockOperator<Choice> {
  /** Beyond this many sigmas along an axis lies 3e-12 of a Gaussian's weight. */
  public static final double SIGMAS = 7;

  private final BilateralSpec filter;

  /** The operator for a definition. */
  public ExactOperator(BilateralSpec filter) {
    this.filter = filter;
  }

  @Override
  public int[] halo() {
    return filter.reach(SIGMAS);
  }

  @Override
  public Choice apply(Block block) {
    Plan plan =
        WindowSum.plan(filter, block, Collections.singletonList(filter.guide(block)), halo());
    if (!block.isPlanOnly()) {
      plan.run();
    }
    return plan.choice();
  }
}
