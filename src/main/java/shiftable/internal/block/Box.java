package shiftable.internal.block;

import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * A box of pixels in a flat array whose axis 0 runs fastest. Its pixels are visited as rows along
 * axis 0:
 *
 * <pre>{@code
 * for (int row = 0; row < box.rows(); row++) {
 *   process(values, box.rowStart(row), box.size(0));
 * }
 * }</pre>
 */
public final class Box {
  /** Enough work to hide the cost of handing a task to another thread. */
  private static final int PIXELS_PER_TASK = 1 << 15;

  private final int[] min;
  private final int[] size;
  private final int[] stride;

  private Box(int[] min, int[] size, int[] stride) {
    this.min = min;
    this.size = size;
    this.stride = stride;
  }

  /** The whole of an array with the given size along each axis. */
  public static Box of(int... size) {
    int[] stride = new int[size.length];
    int step = 1;
    for (int axis = 0; axis < size.length; axis++) {
      stride[axis] = step;
      step = Math.multiplyExact(step, size[axis]);
    }
    return new Box(new int[size.length], size.clone(), stride);
  }

  /** Another box in the same array; {@code partMin} counts from the array's corner. */
  public Box part(int[] partMin, int[] partSize) {
    return new Box(partMin.clone(), partSize.clone(), stride);
  }

  /** The number of axes. */
  public int axes() {
    return size.length;
  }

  /** The first coordinate along an axis. */
  public int min(int axis) {
    return min[axis];
  }

  /** The coordinate just past the last along an axis. */
  public int end(int axis) {
    return min[axis] + size[axis];
  }

  /** The number of pixels along an axis. */
  public int size(int axis) {
    return size[axis];
  }

  /** The number of pixels along each axis. */
  public int[] size() {
    return size.clone();
  }

  /** The distance in the array between neighbours along an axis. */
  public int stride(int axis) {
    return stride[axis];
  }

  /** The number of pixels. */
  public int length() {
    return rows() * size[0];
  }

  /** The number of rows along axis 0. */
  public int rows() {
    int rows = 1;
    for (int axis = 1; axis < size.length; axis++) {
      rows *= size[axis];
    }
    return rows;
  }

  /** The array index of a row's first pixel. */
  public int rowStart(int row) {
    int index = min[0];
    int rest = row;
    for (int axis = 1; axis < size.length; axis++) {
      index += (min[axis] + rest % size[axis]) * stride[axis];
      rest /= size[axis];
    }
    return index;
  }

  /** Writes the coordinates of an array index into {@code position}. */
  public void locate(int index, int[] position) {
    int rest = index;
    for (int axis = size.length - 1; axis > 0; axis--) {
      position[axis] = rest / stride[axis];
      rest -= position[axis] * stride[axis];
    }
    position[0] = rest;
  }

  /** Whether a position lies in this box. */
  public boolean contains(int[] position) {
    for (int axis = 0; axis < size.length; axis++) {
      if (position[axis] < min[axis] || position[axis] >= end(axis)) {
        return false;
      }
    }
    return true;
  }

  /** The part of this box that is within {@code reach} of a position along each axis. */
  public Box around(int[] position, int[] reach) {
    int[] one = new int[size.length];
    Arrays.fill(one, 1);
    return around(new Box(position, one, stride), reach);
  }

  /** The part of this box that is within {@code reach} of another part along each axis. */
  public Box around(Box inner, int[] reach) {
    int[] low = new int[size.length];
    int[] extent = new int[size.length];
    for (int axis = 0; axis < size.length; axis++) {
      low[axis] = Math.max(min[axis], inner.min(axis) - reach[axis]);
      extent[axis] = Math.min(end(axis), inner.end(axis) + reach[axis]) - low[axis];
    }
    return new Box(low, extent, stride);
  }

  /** The part from one layer up to another along an axis, counted from this box's corner. */
  public Box slab(int axis, int from, int to) {
    Box slab = part(min, size);
    slab.min[axis] += from;
    slab.size[axis] = to - from;
    return slab;
  }

  /** Visits the index of each pixel, in order. */
  public void forEach(IntConsumer visitor) {
    for (int row = 0, rows = rows(); row < rows; row++) {
      for (int i = rowStart(row), end = i + size[0]; i < end; i++) {
        visitor.accept(i);
      }
    }
  }

  /** Runs a task on ranges of rows in parallel. */
  public void forRows(Workers.RangeTask task) {
    Workers.forRanges(rows(), Math.max(1, PIXELS_PER_TASK / size[0]), task);
  }

  @Override
  public String toString() {
    return Arrays.toString(size) + " at " + Arrays.toString(min);
  }
}
