package shiftable.internal.bilateral.colour;

import java.util.Arrays;
import java.util.List;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;

/**
 * A block's pixels, sorted into the cells between the nodes of a {@link Palette}. A cell's key
 * holds its coordinates, the first axis in the lowest bits. The colour axes come first, and then
 * the lattice's middle axes.
 */
final class Cells {
  /** In place of a cell: the pixel is NaN or infinite. */
  static final int MISSING = -1;

  /** In place of a cell: the colour is too far out for a key. */
  static final int OUTLYING = -2;

  /** Coordinates keep this far from the ends of their bits, so that a blur stays within them. */
  private static final int MARGIN = 256;

  final int axes;
  final int bits;
  final Keys keys = new Keys();

  /** The number of each pixel's cell. */
  final int[] ofPixel;

  /** For each axis, each pixel's {@linkplain NodeWeights phase}. */
  final short[][] phases;

  private int[] populations = new int[256];
  private int outlying;

  Cells(int pixels, int axes, Scratch scratch) {
    this.axes = axes;
    bits = Math.min(20, 63 / axes);
    ofPixel = scratch.ints(pixels);
    phases = new short[axes][];
    Arrays.setAll(phases, axis -> scratch.shorts(pixels));
  }

  /**
   * Finds each pixel's cell, for nodes that are {@code step} pixel values apart. It gives up, and
   * returns false, if there are more than {@code most}.
   */
  boolean fill(List<Samples> colour, ColourAxes turn, double step, Lattice lattice, int most) {
    int length = lattice.rowLength();
    long[] rowKeys = new long[length];
    double[][] offsets = new double[colour.size()][length];
    double[] places = new double[length];
    for (int start = 0; start < lattice.box.length() && keys.count() <= most; start += length) {
      Workers.checkCancelled();
      Arrays.fill(rowKeys, placeRow(lattice, start));
      for (int c = 0; c < offsets.length; c++) {
        Samples channel = colour.get(c);
        for (int x = 0; x < length; x++) {
          offsets[c][x] = channel.get(start + x) - turn.centre[c];
        }
      }
      for (int axis = 0; axis < offsets.length; axis++) {
        Arrays.fill(places, (double) NodeWeights.PHASES * (1 << (bits - 1)));
        for (int c = 0; c < offsets.length; c++) {
          addScaled(places, turn.directions[axis][c] * NodeWeights.PHASES / step, offsets[c]);
        }
        place(axis, places, start, rowKeys);
      }
      count(rowKeys, start, colour.get(0));
    }
    return keys.count() <= most;
  }

  /** A key with its coordinates moved down by so many axes; the lowest go round to the top. */
  long turned(long key, int by) {
    return (key >>> (by * bits)) | ((key & ((1L << (by * bits)) - 1)) << ((axes - by) * bits));
  }

  int coordinate(int cell, int axis) {
    return (int) (keys.get(cell) >>> (axis * bits)) & ((1 << bits) - 1);
  }

  /** The pixels in a cell. */
  int population(int cell) {
    return populations[cell];
  }

  /** Whether a pixel is outlying, or in a cell with fewer than so many. */
  boolean isRare(int index, int fewest) {
    int cell = ofPixel[index];
    return cell >= 0 ? populations[cell] < fewest : cell == OUTLYING;
  }

  /** The number of those pixels. */
  int rarePixels(int fewest) {
    return outlying + Arrays.stream(populations).filter(count -> count < fewest).sum();
  }

  /** Sets a row's phases along the middle axes, and returns their part of its keys. */
  private long placeRow(Lattice lattice, int start) {
    int[] position = new int[lattice.box.axes()];
    lattice.box.locate(start, position);
    long key = 0;
    int axis = axes - lattice.middleAxes.length;
    for (int middle : lattice.middleAxes) {
      key |=
          (long) (MARGIN + lattice.splines[middle].firstNodes()[position[middle]]) << (axis * bits);
      Arrays.fill(phases[axis++], start, start + lattice.rowLength(), (short) position[middle]);
    }
    return key;
  }

  /** Whether keys and phases can hold the lattice's middle axes. */
  boolean canHold(Lattice lattice) {
    return Arrays.stream(lattice.middleAxes)
        .allMatch(
            axis ->
                lattice.box.size(axis) <= Short.MAX_VALUE
                    && lattice.nodes(axis) < (1 << bits) - 2 * MARGIN
                    && lattice.radius(axis) < MARGIN);
  }

  private static void addScaled(double[] sum, double factor, double[] values) {
    for (int x = 0; x < sum.length; x++) {
      sum[x] += factor * values[x];
    }
  }

  /** Enters places, counted in phases, into the keys. A key that cannot hold one turns negative. */
  private void place(int axis, double[] places, int start, long[] rowKeys) {
    short[] phase = phases[axis];
    int lowest = MARGIN * NodeWeights.PHASES;
    int highest = ((1 << bits) - MARGIN) * NodeWeights.PHASES;
    int shift = axis * bits;
    for (int x = 0; x < places.length; x++) {
      int place = (int) places[x];
      phase[start + x] = (short) (place & (NodeWeights.PHASES - 1));
      rowKeys[x] |=
          place >= lowest && place < highest ? (long) (place / NodeWeights.PHASES) << shift : -1;
    }
  }

  private void count(long[] rowKeys, int start, Samples first) {
    for (int x = 0; x < rowKeys.length; x++) {
      if (rowKeys[x] < 0) {
        boolean present = first.isPresent(start + x);
        ofPixel[start + x] = present ? OUTLYING : MISSING;
        outlying += present ? 1 : 0;
        continue;
      }
      int cell = keys.add(rowKeys[x]);
      if (cell == populations.length) {
        populations = Arrays.copyOf(populations, 2 * cell);
      }
      populations[cell]++;
      ofPixel[start + x] = cell;
    }
  }
}
