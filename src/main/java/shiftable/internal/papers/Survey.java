package shiftable.internal.papers;

import java.util.List;
import shiftable.internal.bilateral.Bilateral;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Job;
import shiftable.internal.block.Samples;
import shiftable.internal.range.LocalRangeOperator;

/** What the papers' methods fit their one range kernel to: the whole image's extremes and its T. */
public final class Survey {
  private final double lowest;
  private final double highest;
  private final double localRange;

  /** An image with these extremes, in which no window holds a larger difference than T. */
  public Survey(double lowest, double highest, double localRange) {
    this.lowest = lowest;
    this.highest = highest;
    this.localRange = localRange;
  }

  /** Reads the values that give the filter's range weights. T is for windows of this radius. */
  public static Survey of(Job job, Bilateral filter, int[] radius) {
    List<Survey> parts =
        job.withoutTargets()
            .run(
                new BlockOperator<Survey>() {
                  @Override
                  public int[] halo() {
                    return radius.clone();
                  }

                  @Override
                  public Survey apply(Block block) {
                    return of(block, filter.guide(block), radius);
                  }
                });
    return parts.stream()
        .filter(part -> part.lowest <= part.highest)
        .reduce(Survey::and)
        .orElse(new Survey(0, 0, 0));
  }

  private static Survey of(Block block, Samples guide, int[] radius) {
    for (int i = 0; i < block.box().length(); i++) {
      if (guide.isPresent(i)) {
        double range = LocalRangeOperator.of(guide, block.box(), block.core(), radius);
        return new Survey(guide.min(), guide.max(), range);
      }
    }
    return new Survey(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, 0);
  }

  private Survey and(Survey other) {
    return new Survey(
        Math.min(lowest, other.lowest),
        Math.max(highest, other.highest),
        Math.max(localRange, other.localRange));
  }

  /** The smallest finite value. */
  public double lowest() {
    return lowest;
  }

  /** The largest finite value less the smallest. */
  public double span() {
    return highest - lowest;
  }

  /** T. */
  public double localRange() {
    return localRange;
  }
}
