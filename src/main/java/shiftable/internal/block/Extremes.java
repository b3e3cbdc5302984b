package shiftable.internal.block;

import shiftable.internal.simd.PixelLoops;

/** The smallest and largest finite value of a set, and whether it has values that are neither. */
final class Extremes {
  static final Extremes NONE =
      new Extremes(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, false);

  private final double min;
  private final double max;
  private final boolean missing;

  Extremes(double min, double max, boolean missing) {
    this.min = min;
    this.max = max;
    this.missing = missing;
  }

  static Extremes of(PixelLoops loops, float[] values, int from, int to) {
    float[] ends = loops.extremes(values, from, to);
    return Float.isFinite(ends[0]) && Float.isFinite(ends[1])
        ? new Extremes(ends[0], ends[1], false)
        : ofFinite(values, from, to);
  }

  private static Extremes ofFinite(float[] values, int from, int to) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    boolean missing = false;
    for (int i = from; i < to; i++) {
      float value = values[i];
      if (!(value >= low && value <= high)) {
        if (Float.isFinite(value)) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        } else {
          missing = true;
        }
      }
    }
    return new Extremes(low, high, missing);
  }

  static Extremes of(double[] values, int length) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    int finite = 0;
    for (int i = 0; i < length; i++) {
      if (Double.isFinite(values[i])) {
        if (values[i] < low || values[i] > high) {
          low = Math.min(low, values[i]);
          high = Math.max(high, values[i]);
        }
        finite++;
      }
    }
    return new Extremes(low, high, finite < length);
  }

  Extremes and(Extremes other) {
    return new Extremes(
        Math.min(min, other.min), Math.max(max, other.max), missing || other.missing);
  }

  double min() {
    return min <= max ? min : 0;
  }

  double max() {
    return min <= max ? max : 0;
  }

  boolean hasMissing() {
    return missing;
  }
}
