package shiftable.internal.bilateral;

import java.util.Arrays;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Workers;

/** The bilateral filter's definition at single pixels of a block, in doubles. Thread-safe. */
final class WindowSum {
  private final Bilateral filter;
  private final Box box;
  private final Samples image;
  private final Samples guide;
  private final int[] reach;
  private final Box window;
  private final double[] spatialWeights;

  /** Sums over the pixels up to {@code halo} away along each axis. */
  WindowSum(Bilateral filter, Block block, Samples guide, int[] halo) {
    this.filter = filter;
    this.box = block.box();
    this.image = block.samples(0);
    this.guide = guide;
    reach = new int[halo.length];
    Arrays.setAll(reach, axis -> Math.min(halo[axis], box.size(axis) - 1));
    window = Box.of(Arrays.stream(reach).map(r -> 2 * r + 1).toArray());
    spatialWeights = block.scratch().doubles(window.length());
    int[] offset = new int[reach.length];
    for (int i = 0; i < window.length(); i++) {
      window.locate(i, offset);
      Arrays.setAll(offset, axis -> offset[axis] - reach[axis]);
      spatialWeights[i] = filter.spatialWeight(offset);
    }
  }

  /** The filtered value at an index less the value itself. */
  double changeAt(int index) {
    if (!guide.isPresent(index)) {
      return 0;
    }
    Workers.checkCancelled();
    int[] position = new int[box.axes()];
    box.locate(index, position);
    Box near = box.around(position, reach);
    int[] corner = new int[box.axes()];
    Arrays.setAll(corner, axis -> near.min(axis) - position[axis] + reach[axis]);
    Box nearInWindow = window.part(corner, near.size());

    double weights = 0;
    double pull = 0;
    for (int row = 0; row < near.rows(); row++) {
      int start = near.rowStart(row);
      int startInWindow = nearInWindow.rowStart(row);
      for (int x = 0; x < near.size(0); x++) {
        if (guide.isPresent(start + x)) {
          double difference = (guide.get(start + x) - guide.get(index)) / filter.rangeSigma();
          double weight =
              spatialWeights[startInWindow + x] * filter.rangeKernel().weight(difference);
          if (weight > 0) {
            weights += weight;
            pull += weight * (image.get(start + x) - image.get(index));
          }
        }
      }
    }
    return pull / weights;
  }

  /** Computes the block's whole core. */
  void fill(Block block) {
    double[] changes = block.preciseChanges(0);
    Box core = block.core();
    Workers.forEach(
        core.rows(),
        row -> {
          int start = core.rowStart(row);
          for (int i = start; i < start + core.size(0); i++) {
            changes[i] = changeAt(i);
          }
          block.advance(1.0 / core.rows());
        });
  }
}
