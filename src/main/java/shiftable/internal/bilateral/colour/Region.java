package shiftable.internal.bilateral.colour;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Cells whose pixels one {@link Sweep} filters, and the cells near enough to bear on them. A block
 * whose palette would not fit in memory is filtered region by region.
 */
final class Region {
  /** The numbers of the cells that are read back, in rising order. */
  final int[] targets;

  /** The cells that go into the grid. */
  final int[] sources;

  private final Cells cells;
  private final NodeWeights[] axes;
  private final int[] low;
  private final int[] high;

  private Region(Cells cells, NodeWeights[] axes, int[] targets, int[] candidates) {
    this.cells = cells;
    this.axes = axes;
    this.targets = targets;
    low = new int[axes.length];
    high = new int[axes.length];
    Arrays.setAll(low, axis -> coordinates(axis).min().orElse(0));
    Arrays.setAll(high, axis -> coordinates(axis).max().orElse(0));
    sources = Arrays.stream(candidates).filter(this::isNear).toArray();
  }

  /** All cells that have at least so many pixels. */
  static Region of(Cells cells, NodeWeights[] axes, int fewest) {
    int[] common =
        IntStream.range(0, cells.keys.count())
            .filter(cell -> cells.population(cell) >= fewest)
            .toArray();
    return new Region(cells, axes, common, common);
  }

  /** The halves across its longest axis; none if they would be little but their margins. */
  List<Region> halves() {
    int longest = 0;
    for (int axis = 1; axis < axes.length; axis++) {
      longest = length(axis) > length(longest) ? axis : longest;
    }
    if (length(longest) < 0.5) {
      return Collections.emptyList();
    }
    int axis = longest;
    IntPredicate below = cell -> cells.coordinate(cell, axis) <= (low[axis] + high[axis]) / 2;
    return Arrays.asList(part(below), part(below.negate()));
  }

  /** The pixels in its targets and in its sources, on average. */
  double pixels() {
    return IntStream.concat(Arrays.stream(targets), Arrays.stream(sources))
            .mapToDouble(cells::population)
            .sum()
        / 2;
  }

  private Region part(IntPredicate chosen) {
    return new Region(cells, axes, Arrays.stream(targets).filter(chosen).toArray(), sources);
  }

  private IntStream coordinates(int axis) {
    return Arrays.stream(targets).map(cell -> cells.coordinate(cell, axis));
  }

  /** In margins. */
  private double length(int axis) {
    return (double) (high[axis] - low[axis]) / margin(axis);
  }

  /** Cells further apart than the blur and the four nodes of a pixel do not meet. */
  private int margin(int axis) {
    return axes[axis].kernel.length + 2;
  }

  private boolean isNear(int cell) {
    for (int axis = 0; axis < axes.length; axis++) {
      int coordinate = cells.coordinate(cell, axis);
      if (coordinate < low[axis] - margin(axis) || coordinate > high[axis] + margin(axis)) {
        return false;
      }
    }
    return true;
  }
}
