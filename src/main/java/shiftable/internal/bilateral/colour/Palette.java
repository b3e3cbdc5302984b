package shiftable.internal.bilateral.colour;

import java.util.Arrays;
import java.util.Optional;
import shiftable.internal.block.Workers;
import shiftable.internal.simd.ColourLoops;

/**
 * The colours at which a grid has nodes: the 4 × 4 × 4 around each source of a {@link Region}. They
 * are numbered in the order of their keys, so the four along the first axis follow each other. In a
 * volume, the place along the lattice's middle axis counts as part of the colour.
 */
final class Palette {
  /** The number of colours. */
  final int size;

  /** A cell's lines of four colours along the first axis. */
  final int linesPerCell;

  /** The first colour of each line of each cell; -1 for a cell that is left out. */
  final int[] lines;

  /** Whether each cell's pixels are read back. */
  final boolean[] isTarget;

  private final ColourBlur[] passes;

  private Palette(Cells cells, Region region, long[] colours, ColourBlur[] passes) {
    this.passes = passes;
    size = colours.length;
    linesPerCell = 1 << (2 * (cells.axes - 1));
    Keys numbers = new Keys();
    Arrays.stream(colours).forEach(numbers::add);
    lines = new int[cells.keys.count() * linesPerCell];
    Arrays.fill(lines, -1);
    for (int cell : region.sources) {
      for (int line = 0; line < linesPerCell; line++) {
        long key = cells.keys.get(cell);
        for (int axis = 1, rest = line; axis < cells.axes; axis++, rest >>= 2) {
          key += (long) (rest & 3) << (axis * cells.bits);
        }
        lines[cell * linesPerCell + line] = numbers.find(key);
      }
    }
    isTarget = new boolean[cells.keys.count()];
    Arrays.stream(region.targets).forEach(cell -> isTarget[cell] = true);
  }

  /**
   * The palette of a region. It is empty if it would have more than {@code most} colours, or three
   * times as many halfway through the blur.
   */
  static Optional<Palette> of(Cells cells, Region region, NodeWeights[] axes, int most) {
    Workers.checkCancelled();
    if (region.sources.length > most) {
      return Optional.empty();
    }
    Keys touched = new Keys();
    Arrays.stream(region.sources).forEach(cell -> touched.add(cells.keys.get(cell)));
    for (int axis = 0; axis < cells.axes; axis++) {
      for (int i = 0, count = touched.count(); i < count && touched.count() <= most; i++) {
        for (long node = 1; node < 4; node++) {
          touched.add(touched.get(i) + (node << (axis * cells.bits)));
        }
      }
    }
    if (touched.count() > most) {
      return Optional.empty();
    }
    long[] colours = touched.sorted();
    ColourBlur[] passes = new ColourBlur[cells.axes];
    long[] input = colours;
    for (int axis = 0; axis < cells.axes; axis++) {
      Keys output = reached(input, colours, cells, axis, axes[axis].kernel.length - 1, 3 * most);
      if (output.count() > 3 * most) {
        return Optional.empty();
      }
      long[] sorted = output.sorted();
      passes[axis] = new ColourBlur(input, output, sorted, cells, axes[axis].kernel);
      input = sorted;
    }
    return Optional.of(new Palette(cells, region, colours, passes));
  }

  /**
   * The keys that the blur along an axis must compute: those that it reaches, if they agree with a
   * colour of the palette on all axes so far. The input has this axis in its lowest bits. The
   * output has it in its highest, so that sorting it lines it up for the next axis.
   */
  private static Keys reached(
      long[] input, long[] colours, Cells cells, int axis, int radius, int most) {
    int done = (axis + 1) * cells.bits;
    Keys wanted = new Keys();
    Arrays.stream(colours).forEach(colour -> wanted.add(colour & ((1L << done) - 1)));
    Keys output = new Keys();
    long next = 0;
    for (int i = 0; i < input.length && output.count() <= most; i++) {
      for (next = Math.max(next, input[i] - radius); next <= input[i] + radius; next++) {
        long turned = cells.turned(next, 1);
        if (wanted.find(turned >>> (cells.axes * cells.bits - done)) >= 0) {
          output.add(turned);
        }
      }
    }
    return output;
  }

  /** The rows that each of the arrays for {@link #blur} needs. */
  int largestStage() {
    return Math.max(size, Arrays.stream(passes).mapToInt(ColourBlur::rows).max().orElse(0));
  }

  /** The weighted rows that one blur adds up. */
  long taps() {
    return Arrays.stream(passes).mapToLong(ColourBlur::taps).sum();
  }

  /**
   * Blurs a row of {@code width} floats for each colour along all axes. The rows start at an index
   * of {@code in}. It works in the two {@code stages}, and returns the one that holds the result.
   */
  float[] blur(ColourLoops loops, float[] in, int from, float[][] stages, int width) {
    passes[0].run(loops, in, from, stages[0], width);
    for (int axis = 1; axis < passes.length; axis++) {
      passes[axis].run(loops, stages[(axis - 1) % 2], 0, stages[axis % 2], width);
    }
    return stages[(passes.length - 1) % 2];
  }
}
