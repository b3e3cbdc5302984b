package shiftable.internal.bilateral.direct;

import java.util.Arrays;
import java.util.List;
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

  /** How far the taps may go down and up along each axis but the first, from a pixel's row. */
  int[] room(int index) {
    int[] position = new int[box.axes()];
    box.locate(index, position);
    int[] room = new int[2 * box.axes()];
    for (int axis = 1; axis < box.axes(); axis++) {
      room[2 * axis] = Math.min(reach[axis], position[axis]);
      room[2 * axis + 1] = Math.min(reach[axis], box.size(axis) - 1 - position[axis]);
    }
    return room;
  }

  /** The taps that fit that room. */
  TapList within(int[] room) {
    int[] offsets = new int[taps.size()];
    float[] weights = new float[taps.size()];
    float[] exponents = new float[taps.size()];
    int count = 0;
    int[] ends = new int[QuickWeight.GROUPS];
    for (int k = 0; k < taps.size(); k++) {
      int[] offset = taps.get(k).offset;
      boolean fits = true;
      offsets[count] = offset[0];
      for (int axis = 1; axis < offset.length; axis++) {
        fits &= offset[axis] >= -room[2 * axis] && offset[axis] <= room[2 * axis + 1];
        offsets[count] += offset[axis] * (box.stride(axis) / box.size(0)) * pitch;
      }
      weights[count] = (float) taps.get(k).weight;
      exponents[count] = (float) taps.get(k).exponent;
      count += fits ? 1 : 0;
      Arrays.fill(ends, taps.get(k).group, ends.length, count);
    }
    return new TapList(
        Arrays.copyOf(offsets, count),
        Arrays.copyOf(weights, count),
        Arrays.copyOf(exponents, count),
        ends);
  }
}
