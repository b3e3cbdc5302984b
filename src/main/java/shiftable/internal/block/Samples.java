package shiftable.internal.block;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BackEnd.Use;
import shiftable.internal.simd.PixelLoops;

/**
 * One source's values in a block, halo included. NaN and infinite values are <i>missing</i>: they
 * carry no weight, and the scheduler leaves such pixels as they are.
 */
public final class Samples {
  private final float[] floats;
  private final double @Nullable [] doubles;
  private final int length;
  private final Extremes extremes;
  private final double floatError;
  private volatile @Nullable Boolean whole;

  /** Values that floats hold exactly. */
  Samples(float[] floats, int length, Extremes extremes) {
    this.floats = floats;
    this.doubles = null;
    this.length = length;
    this.extremes = extremes;
    this.floatError = 0;
  }

  /** Values that floats may not hold; {@link #floats} has them less their minimum. */
  Samples(double[] doubles, int length, Scratch scratch) {
    this.floats = scratch.floats(length);
    this.doubles = doubles;
    this.length = length;
    this.extremes = Extremes.of(doubles, length);
    double min = extremes.min();
    double error = 0;
    for (int i = 0; i < length; i++) {
      if (Double.isFinite(doubles[i])) {
        double shifted = doubles[i] - min;
        floats[i] = shifted < Float.MAX_VALUE ? (float) shifted : Float.MAX_VALUE;
        // The subtraction may round too, if the minimum is huge.
        double own = Math.abs(floats[i] + min - doubles[i]);
        error = own > error ? own : error;
      } else {
        floats[i] = (float) doubles[i];
      }
    }
    this.floatError = error;
  }

  /** Samples of values that were derived from a block's. The array is not copied. */
  public static Samples of(double[] values, int length, Scratch scratch) {
    return new Samples(values, length, scratch);
  }

  /** The same for floats. */
  public static Samples of(float[] values, int length) {
    PixelLoops loops = BackEnd.current().pixels(Use.FLOATS, length);
    return new Samples(values, length, Extremes.of(loops, values, 0, length));
  }

  /** The values less {@link #offset}, in an array that may be longer. Do not change it. */
  public float[] floats() {
    return floats;
  }

  /** What was taken from the values to make {@link #floats}: 0 unless floats might not do. */
  public double offset() {
    return doubles == null ? 0 : extremes.min();
  }

  /** The largest rounding error in {@link #floats}; 0 for 8-bit, 16-bit and float images. */
  public double floatError() {
    return floatError;
  }

  /** The number of values. */
  public int length() {
    return length;
  }

  /** The true value at an index. */
  public double get(int index) {
    return doubles == null ? floats[index] : doubles[index];
  }

  /** Whether the value at an index is finite. */
  public boolean isPresent(int index) {
    return Math.abs(floats[index]) <= Float.MAX_VALUE;
  }

  /** The smallest finite value; 0 if there is none. */
  public double min() {
    return extremes.min();
  }

  /** The largest finite value; 0 if there is none. */
  public double max() {
    return extremes.max();
  }

  /** The largest finite value less the smallest. */
  public double span() {
    return max() - min();
  }

  /** Whether any value is NaN or infinite. */
  public boolean hasMissing() {
    return extremes.hasMissing();
  }

  /** Whether all finite values are whole numbers. */
  public boolean isWhole() {
    Boolean known = whole;
    if (known == null) {
      int i = 0;
      while (i < length && !(Math.abs(get(i) - Math.rint(get(i))) > 0)) {
        i++;
      }
      known = i == length;
      whole = known;
    }
    return known;
  }

  /** Whether no value lies between the lowest and the highest, as in a mask. */
  public boolean isTwoValued() {
    int i = 0;
    while (i < length && !(get(i) > min() && get(i) < max())) {
      i++;
    }
    return i == length;
  }

  /** No two different values are nearer to each other than this. */
  public double smallestStep() {
    if (isWhole()) {
      return 1;
    } else if (span() > 0 && isTwoValued()) {
      return span();
    }
    double smallest = Double.MAX_VALUE;
    for (int i = 0; i < length; i++) {
      double size = Math.abs(get(i));
      smallest = size > 0 && size < smallest ? size : smallest;
    }
    return doubles == null ? Math.ulp((float) smallest) : Math.ulp(smallest);
  }

  /** These samples, but missing at some indices, which are in rising order. */
  public Samples without(int[] indices, Scratch scratch) {
    if (doubles != null) {
      double[] values = scratch.doubles(length);
      System.arraycopy(doubles, 0, values, 0, length);
      Arrays.stream(indices).forEach(index -> values[index] = Double.NaN);
      return new Samples(values, length, scratch);
    }
    float[] values = scratch.floats(length);
    System.arraycopy(floats, 0, values, 0, length);
    PixelLoops loops = BackEnd.current().pixels(Use.FLOATS, length);
    Extremes rest = Extremes.NONE;
    int from = 0;
    for (int k = 0; k <= indices.length; k++) {
      int to = k < indices.length ? indices[k] : length;
      rest = to > from ? rest.and(Extremes.of(loops, values, from, to)) : rest;
      from = to + 1;
    }
    Arrays.stream(indices).forEach(index -> values[index] = Float.NaN);
    return new Samples(
        values,
        length,
        rest.and(new Extremes(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, true)));
  }

  /** The values less the middle of their span, in a unit; 0 where they are missing. */
  public float[] centred(double unit, Scratch scratch) {
    float[] result = scratch.floats(length);
    double centre = min() / 2 + max() / 2;
    for (int i = 0; i < length; i++) {
      result[i] = isPresent(i) ? (float) ((get(i) - centre) / unit) : 0;
    }
    return result;
  }

  /** 1 where a value is finite and 0 where it is missing. */
  public float[] presence(Scratch scratch) {
    float[] result = scratch.floats(length);
    Arrays.fill(result, 0, length, 1f);
    markMissing(result, 0);
    return result;
  }

  /** Sets {@code array} to {@code mark} wherever a value is missing. */
  public void markMissing(float[] array, float mark) {
    if (hasMissing()) {
      for (int i = 0; i < length; i++) {
        if (!isPresent(i)) {
          array[i] = mark;
        }
      }
    }
  }

  /** These samples, but missing also where {@code other} is. */
  public Samples missingWith(Samples other, Scratch scratch) {
    if (!other.hasMissing()) {
      return this;
    }
    if (doubles == null) {
      // As doubles, they would be counted from their minimum, and a no-data value would round them.
      float[] values = scratch.floats(length);
      System.arraycopy(floats, 0, values, 0, length);
      other.markMissing(values, Float.NaN);
      PixelLoops loops = BackEnd.current().pixels(Use.FLOATS, length);
      return new Samples(values, length, Extremes.of(loops, values, 0, length));
    }
    double[] values = scratch.doubles(length);
    for (int i = 0; i < length; i++) {
      values[i] = other.isPresent(i) ? get(i) : Double.NaN;
    }
    return new Samples(values, length, scratch);
  }

  /** The samples after a function of each finite value. */
  Samples mapped(DoubleUnaryOperator function, Scratch scratch) {
    double[] values = scratch.doubles(length);
    for (int i = 0; i < length; i++) {
      values[i] = isPresent(i) ? function.applyAsDouble(get(i)) : get(i);
    }
    return new Samples(values, length, scratch);
  }

  /** Whether {@link #floats} are the values themselves. */
  boolean isNarrow() {
    return doubles == null;
  }
}
