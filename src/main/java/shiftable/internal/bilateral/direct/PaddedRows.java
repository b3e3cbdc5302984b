package shiftable.internal.bilateral.direct;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.direct.Taps.Tap;
import shiftable.internal.block.Box;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.QuickWeight;
import shiftable.internal.simd.TapList;

/**
 * The layout of a block for {@link WindowLoops}: its rows with a gap between them, so that no tap
 * reaches from one into the next. Along the other axes, a row near the block's edge gets a shorter
 * list of taps.
 */
final class PaddedRows {
  private final Box box;
  private final int[] reach;
  private final int pitch;
  private final List<Tap> taps;

  PaddedRows(Box box, Taps taps) {
    this.box = box;
    this.taps = taps.grouped();
    reach = taps.reach();
    pitch = box.size(0) + reach[0];
  }

  /** The length of the array; more than an array can have if the block is too large. */
  static long length(Box box, int[] reach) {
    return ((long) box.size(0) + reach[0]) * box.rows() + reach[0] + BackEnd.GRANULE;
  }

  /** The values in this layout, with a filler in the gaps and for the missing ones. */
  float[] copy(ScaledValues values, float filler, Scratch scratch) {
    int length = (int) length(box, reach);
    int width = box.size(0);
    float[] padded = scratch.floats(length);
    box.forRows(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            Arrays.fill(padded, row * pitch, row * pitch + reach[0], filler);
            values.copy(row * width, width, filler, padded, row * pitch + reach[0]);
          }
        });
    Arrays.fill(padded, box.rows() * pitch, length, filler);
    return padded;
  }

  /** Where the block's pixel with this index lies in the layout. */
  int indexOf(int index) {
    return index + (index / box.size(0) + 1) * reach[0];
  }

  /** Gives the taps of one pixel after another, and makes a new list only where it differs. */
  IntFunction<TapList> tapsInTurn() {
    return new IntFunction<TapList>() {
      private int previous;
      private @Nullable TapList list;

      @Override
      public TapList apply(int index) {
        list = list != null && haveSameRoom(index, previous) ? list : tapsAt(index);
        previous = index;
        return list;
      }
    };
  }

  /** The check of quick sums over values in this layout. */
  SpotCheck check(float steepness, double unit, float[]... values) {
    return new SpotCheck(this::indexOf, tapsInTurn(), values, steepness, unit);
  }

  /** Whether the same taps fit the rows of two pixels. */
  private boolean haveSameRoom(int index, int other) {
    for (int axis = 1; axis < box.axes(); axis++) {
      int one = coordinate(index, axis);
      int two = coordinate(other, axis);
      if (one != two
          && (Math.min(one, two) < reach[axis]
              || Math.max(one, two) >= box.size(axis) - reach[axis])) {
        return false;
      }
    }
    return true;
  }

  private int coordinate(int index, int axis) {
    return index / box.stride(axis) % box.size(axis);
  }

  /** The taps that stay in the block from a pixel's row. */
  private TapList tapsAt(int index) {
    int[] position = new int[box.axes()];
    box.locate(index, position);
    int[] offsets = new int[taps.size()];
    float[] weights = new float[taps.size()];
    float[] exponents = new float[taps.size()];
    int[] ends = new int[QuickWeight.GROUPS];
    int count = 0;
    for (Tap tap : taps) {
      offsets[count] = distance(position, tap.offset);
      weights[count] = (float) tap.weight;
      exponents[count] = (float) tap.exponent;
      count += offsets[count] == 0 ? 0 : 1;
      ends[tap.group] = count;
    }
    for (int group = 1; group < ends.length; group++) {
      ends[group] = Math.max(ends[group], ends[group - 1]);
    }
    return new TapList(
        Arrays.copyOf(offsets, count),
        Arrays.copyOf(weights, count),
        Arrays.copyOf(exponents, count),
        ends);
  }

  /** How far an offset leads in the layout; 0 if it leaves the block across the rows. */
  private int distance(int[] position, int[] offset) {
    int rows = 0;
    for (int axis = offset.length - 1; axis > 0; axis--) {
      int reached = position[axis] + offset[axis];
      if (reached < 0 || reached >= box.size(axis)) {
        return 0;
      }
      rows = rows * box.size(axis) + offset[axis];
    }
    return rows * pitch + offset[0];
  }
}
