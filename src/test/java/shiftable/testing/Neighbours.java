package shiftable.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/** An image in plain doubles, for naive evaluations of the definitions. */
public final class Neighbours {
  private final double[] values;
  private final int[] size;

  /** The values of an image. */
  public Neighbours(RandomAccessibleInterval<? extends RealType<?>> image) {
    this(Images.values(image), Intervals.dimensionsAsIntArray(image));
  }

  /** Values in flat order. */
  public Neighbours(double[] values, int[] size) {
    this.values = values;
    this.size = size;
  }

  /** Every offset within the radii. */
  public static List<int[]> offsets(int... radii) {
    int[] window = Arrays.stream(radii).map(r -> 2 * r + 1).toArray();
    int[] lowest = Arrays.stream(radii).map(r -> -r).toArray();
    List<int[]> offsets = new ArrayList<>();
    for (int i = 0; i < Intervals.numElements(window); i++) {
      int[] offset = new int[radii.length];
      IntervalIndexer.indexToPositionWithOffset(i, window, lowest, offset);
      offsets.add(offset);
    }
    return offsets;
  }

  /** The value at a position plus an offset; NaN outside the image, and for an infinite value. */
  public double at(int[] position, int... offset) {
    int index = 0;
    for (int axis = size.length - 1; axis >= 0; axis--) {
      int x = position[axis] + (axis < offset.length ? offset[axis] : 0);
      if (x < 0 || x >= size[axis]) {
        return Double.NaN;
      }
      index = index * size[axis] + x;
    }
    return Double.isFinite(values[index]) ? values[index] : Double.NaN;
  }

  /** Each finite pixel's mean over the finite ones within the radii, weighted by w(x, y). */
  public double[] means(int[] radii, ToDoubleBiFunction<int[], int[]> weight) {
    double[] result = values.clone();
    List<int[]> window = offsets(radii);
    int[] x = new int[size.length];
    int[] y = new int[size.length];
    for (int i = 0; i < values.length; i++) {
      IntervalIndexer.indexToPosition(i, size, x);
      double sum = 0;
      double total = 0;
      for (int[] offset : window) {
        Arrays.setAll(y, axis -> x[axis] + offset[axis]);
        if (!Double.isNaN(at(x) + at(y))) {
          double w = weight.applyAsDouble(x, y);
          sum += w * (at(y) - at(x));
          total += w;
        }
      }
      result[i] += total > 0 ? sum / total : 0;
    }
    return result;
  }
}
