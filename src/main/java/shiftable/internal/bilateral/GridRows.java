package shiftable.internal.bilateral;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import shiftable.internal.block.Box;
import shiftable.internal.smooth.SplineAxis;

/**
 * The grid's scalar work: a row of pixels into a plane of nodes, and back. A plane has one run of
 * nodes along axis 0 for each level. Values go in by cubic B-splines and come out by quintic ones,
 * whose slope is still accurate.
 */
final class GridRows {
  /** The unit boxes that the two splines amount to. */
  static final int BOXES = 4 + 6;

  private static final Map<Integer, Tables> TABLES = new ConcurrentHashMap<>();

  private final float[] values;
  private final float low;
  private final float scale;
  private final float limit;
  private final int bits;
  private final Tables tables;
  private final int[] firstNode;
  private final float[] nodeWeights;
  private final int stride;
  private final int levels;
  private final Box core;

  GridRows(Band band, Accuracy accuracy, SplineAxis axis, Box core) {
    // Values are rounded to so many bits between two levels. The coarser tables stay in the cache.
    bits = accuracy.tolerance() >= 0.04 ? 9 : 13;
    tables = TABLES.computeIfAbsent(bits, Tables::new);
    values = band.values;
    low = band.low;
    scale = (float) ((1 << bits) / (accuracy.rangeStep() * band.sigma));
    levels = levels(band.span / accuracy.rangeStep());
    limit = (levels - 5) << bits;
    firstNode = axis.firstNodes();
    nodeWeights = axis.weights();
    stride = axis.nodes() + SplineAxis.TAPS - axis.taps();
    this.core = core;
  }

  /**
   * The levels that hold values so many steps apart, with room for rounding and for the splines.
   */
  static int levels(double steps) {
    return (int) Math.min(Integer.MAX_VALUE, steps + 0.01 + 6);
  }

  int levels() {
    return levels;
  }

  /** The distance between two levels in a plane. */
  int stride() {
    return stride;
  }

  /** Adds the block's row that begins at {@code start}. Each pixel weighs its mass, or 1. */
  void splat(int start, float @Nullable [] mass, float[] plane) {
    float[] cubic = tables.cubic;
    int mask = (1 << bits) - 1;
    for (int x = 0; x < firstNode.length; x++) {
      float position = (values[start + x] - low) * scale + 0.5f;
      if (position >= 0 && position < limit) {
        int code = (int) position;
        int phase = 4 * (code & mask);
        int at = ((code >> bits) + 1) * stride + firstNode[x];
        float a = nodeWeights[4 * x];
        float b = nodeWeights[4 * x + 1];
        float c = nodeWeights[4 * x + 2];
        float d = nodeWeights[4 * x + 3];
        if (mass != null) {
          float m = mass[start + x];
          a *= m;
          b *= m;
          c *= m;
          d *= m;
        }
        add(plane, at, cubic[phase], a, b, c, d);
        add(plane, at + stride, cubic[phase + 1], a, b, c, d);
        add(plane, at + 2 * stride, cubic[phase + 2], a, b, c, d);
        add(plane, at + 3 * stride, cubic[phase + 3], a, b, c, d);
      }
    }
  }

  private static void add(float[] plane, int at, float w, float a, float b, float c, float d) {
    plane[at] += w * a;
    plane[at + 3] += w * d;
    plane[at + 1] += w * b;
    plane[at + 2] += w * c;
  }

  /**
   * Reads the plane at the core's pixels of the row that begins at {@code start}: its value, and
   * its slope per level. A pixel outside the band gets 1 and 0.
   */
  void slice(int start, float[] plane, float[] sums, float[] slopes) {
    float[] q = tables.quintic;
    int mask = (1 << bits) - 1;
    int first = core.min(0);
    for (int x = first; x < core.end(0); x++) {
      float position = (values[start + x] - low) * scale + 0.5f;
      float sum = 1;
      float slope = 0;
      if (position >= 0 && position < limit) {
        int code = (int) position;
        int k = 12 * (code & mask);
        int at = (code >> bits) * stride + firstNode[x];
        float a = nodeWeights[4 * x];
        float b = nodeWeights[4 * x + 1];
        float c = nodeWeights[4 * x + 2];
        float d = nodeWeights[4 * x + 3];
        float v0 = read(plane, at, a, b, c, d);
        float v1 = read(plane, at + stride, a, b, c, d);
        float v2 = read(plane, at + 2 * stride, a, b, c, d);
        float v3 = read(plane, at + 3 * stride, a, b, c, d);
        float v4 = read(plane, at + 4 * stride, a, b, c, d);
        float v5 = read(plane, at + 5 * stride, a, b, c, d);
        sum =
            (q[k] * v0 + q[k + 1] * v1)
                + (q[k + 2] * v2 + q[k + 3] * v3)
                + (q[k + 4] * v4 + q[k + 5] * v5);
        slope =
            (q[k + 6] * v0 + q[k + 7] * v1)
                + (q[k + 8] * v2 + q[k + 9] * v3)
                + (q[k + 10] * v4 + q[k + 11] * v5);
      }
      sums[x - first] = sum;
      slopes[x - first] = slope;
    }
  }

  private static float read(float[] plane, int at, float a, float b, float c, float d) {
    return (a * plane[at] + d * plane[at + 3]) + (b * plane[at + 1] + c * plane[at + 2]);
  }

  /** For each phase between two levels: 4 cubic weights; 6 quintic weights and their 6 slopes. */
  private static final class Tables {
    final float[] cubic;
    final float[] quintic;

    Tables(int bits) {
      int phases = 1 << bits;
      cubic = new float[4 * phases];
      quintic = new float[12 * phases];
      for (int phase = 0; phase < phases; phase++) {
        double t = (double) phase / phases;
        SplineAxis.cubic(t, cubic, 4 * phase);
        double[] quartic = spline(t, 4);
        double[] weights = spline(t, 5);
        for (int k = 0; k < 6; k++) {
          quintic[12 * phase + k] = (float) weights[k];
          quintic[12 * phase + 6 + k] =
              (float) ((k > 0 ? quartic[k - 1] : 0) - (k < 5 ? quartic[k] : 0));
        }
      }
    }

    /** A B-spline's weights for its nodes in rising order, by de Boor's recursion. */
    private static double[] spline(double t, int degree) {
      double[] weights = new double[degree + 1];
      weights[0] = 1;
      for (int p = 1; p <= degree; p++) {
        for (int k = p; k >= 0; k--) {
          weights[k] = ((k > 0 ? (t + p - k) * weights[k - 1] : 0) + (k + 1 - t) * weights[k]) / p;
        }
      }
      return weights;
    }
  }
}
