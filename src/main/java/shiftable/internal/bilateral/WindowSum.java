package shiftable.internal.bilateral;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Workers;

/** The bilateral filter's definition at single pixels of a block, in doubles. Thread-safe. */
public final class WindowSum {
  /** Measured nanoseconds, most of them for the exponential function. */
  private static final double NEIGHBOUR_COST = 15;

  private final BilateralSpec filter;
  private final Box box;
  private final Samples image;
  private final int target;
  private final Samples guide;
  private final Samples[] furtherGuides;
  private final int[] reach;
  private final double[][] axisWeights;

  /** Sums over the pixels up to {@code reach} away along each axis. */
  public WindowSum(BilateralSpec filter, Block block, Samples guide, int[] reach) {
    this(filter, block, 0, Collections.singletonList(guide), reach);
  }

  /** For one of several channels, by the Euclidean distance over guides with the same gaps. */
  public WindowSum(
      BilateralSpec filter, Block block, int target, List<Samples> guides, int[] reach) {
    this.filter = filter;
    this.box = block.box();
    this.image = block.samples(target);
    this.target = target;
    guide = guides.get(0);
    furtherGuides = guides.subList(1, guides.size()).toArray(new Samples[0]);
    this.reach = reach.clone();
    axisWeights = filter.axisWeights(box, reach);
  }

  /** About the nanoseconds for one pixel. */
  public static double cost(int[] reach) {
    return Arrays.stream(reach)
        .mapToDouble(r -> 2.0 * r + 1)
        .reduce(NEIGHBOUR_COST, (a, b) -> a * b);
  }

  /** The plan that sums a block's whole core, with one target for each of the guides. */
  public static Plan plan(BilateralSpec filter, Block block, List<Samples> guides, int[] reach) {
    int pixels = block.core().length();
    return new Plan(
        new Choice(
            FastMethod.EXACT,
            guides.stream().mapToDouble(Samples::span).max().orElse(0),
            (int) Math.round(Math.min(Integer.MAX_VALUE, cost(reach) / NEIGHBOUR_COST)),
            pixels,
            cost(reach) * pixels * guides.size()),
        () -> {
          for (int target = 0; target < guides.size(); target++) {
            new WindowSum(filter, block, target, guides, reach).fill(block);
          }
        });
  }

  /** The filtered value at an index less the value itself. */
  public double changeAt(int index) {
    if (!guide.isPresent(index)) {
      return 0;
    }
    Workers.checkCancelled();
    int[] position = new int[box.axes()];
    box.locate(index, position);
    Box near = box.around(position, reach);
    int[] offset = new int[box.axes()];
    double weights = 0;
    double pull = 0;
    for (int row = 0; row < near.rows(); row++) {
      int start = near.rowStart(row);
      box.locate(start, offset);
      Arrays.setAll(offset, axis -> offset[axis] - position[axis]);
      for (int other = start; other < start + near.size(0); other++, offset[0]++) {
        if (guide.isPresent(other)) {
          double weight =
              spatialWeight(offset) * filter.rangeKernel().weight(distance(index, other));
          if (weight > 0) {
            weights += weight;
            pull += weight * (image.get(other) - image.get(index));
          }
        }
      }
    }
    return pull / weights;
  }

  /** In range sigmas. */
  private double distance(int index, int other) {
    double distance = (guide.get(other) - guide.get(index)) / filter.rangeSigma();
    for (Samples further : furtherGuides) {
      double difference = (further.get(other) - further.get(index)) / filter.rangeSigma();
      distance = Math.sqrt(distance * distance + difference * difference);
    }
    return distance;
  }

  private double spatialWeight(int[] offset) {
    if (!filter.hasSeparableWindow()) {
      return filter.spatialWeight(offset);
    }
    double weight = 1;
    for (int axis = 0; axis < offset.length; axis++) {
      weight *= axisWeights[axis][Math.abs(offset[axis])];
    }
    return weight;
  }

  private void fill(Block block) {
    double[] changes = block.preciseChanges(target);
    Box core = block.core();
    Workers.forEach(
        core.rows(),
        row -> {
          int start = core.rowStart(row);
          for (int i = start; i < start + core.size(0); i++) {
            changes[i] = changeAt(i);
          }
          block.advance(1.0 / core.rows() / (1 + furtherGuides.length));
        });
  }
}
