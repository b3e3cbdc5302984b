package shiftable.internal.bilateral.grid;

import shiftable.internal.smoothing.SplineAxis;

/**
 * How a pixel goes into the levels of {@link SplinePlanes}, and comes out again: here by cubic
 * B-splines both ways. A pixel has the index of its first node in a plane, or −1 if it is left out,
 * and a phase. The loops touch the two ends of a run of values first, so that two bounds checks
 * serve all of it.
 */
class LevelSpline {
  /** The unit boxes that the two splines amount to. */
  static final int BOXES = 4 + 4;

  private final float[] cubic;

  LevelSpline(int phases) {
    cubic = new float[4 * phases];
    for (int phase = 0; phase < phases; phase++) {
      SplineAxis.cubic((double) phase / phases, cubic, 4 * phase);
    }
  }

  /** The levels that a pixel touches. */
  int taps() {
    return 4;
  }

  /** Adds n pixels, each with four weights for its nodes, to a plane with levels so far apart. */
  void splat(int[] nodes, int[] phases, float[] weights, float[] plane, int stride, int n) {
    scatter(nodes, phases, weights, plane, 0, stride, n);
  }

  final void scatter(
      int[] nodes, int[] phases, float[] weights, float[] plane, int shift, int stride, int n) {
    float[] table = cubic;
    for (int x = 0; x < n; x++) {
      int at = nodes[x];
      if (at >= 0) {
        int k = 4 * phases[x];
        float a = weights[4 * x];
        float b = weights[4 * x + 1];
        float c = weights[4 * x + 2];
        float d = weights[4 * x + 3];
        float w0 = table[k];
        float w3 = table[k + 3];
        float w1 = table[k + 1];
        float w2 = table[k + 2];
        add(plane, at += shift, w0, a, b, c, d);
        add(plane, at += stride, w1, a, b, c, d);
        add(plane, at += stride, w2, a, b, c, d);
        add(plane, at + stride, w3, a, b, c, d);
      }
    }
  }

  /** Reads the plane at the pixels from one up to another. Only {@link Sloped} has slopes. */
  void slice(
      int[] nodes,
      int[] phases,
      float[] weights,
      float[] plane,
      int stride,
      int from,
      int to,
      float[] sums,
      float[] slopes) {
    float[] table = cubic;
    for (int x = from; x < to; x++) {
      int at = nodes[x];
      if (at >= 0) {
        int k = 4 * phases[x];
        float a = weights[4 * x];
        float b = weights[4 * x + 1];
        float c = weights[4 * x + 2];
        float d = weights[4 * x + 3];
        float outer =
            table[k] * read(plane, at, a, b, c, d)
                + table[k + 3] * read(plane, at + 3 * stride, a, b, c, d);
        float inner =
            table[k + 1] * read(plane, at + stride, a, b, c, d)
                + table[k + 2] * read(plane, at + 2 * stride, a, b, c, d);
        sums[x] = outer + inner;
      }
    }
  }

  private static void add(float[] plane, int at, float w, float a, float b, float c, float d) {
    plane[at] += w * a;
    plane[at + 3] += w * d;
    plane[at + 1] += w * b;
    plane[at + 2] += w * c;
  }

  private static float read(float[] plane, int at, float a, float b, float c, float d) {
    return (a * plane[at] + d * plane[at + 3]) + (b * plane[at + 1] + c * plane[at + 2]);
  }

  /** For values that lie exactly on the levels, which need no spline. */
  static final class None extends LevelSpline {
    None() {
      super(0);
    }

    @Override
    int taps() {
      return 1;
    }

    @Override
    void splat(int[] nodes, int[] phases, float[] w, float[] plane, int stride, int n) {
      for (int x = 0; x < n; x++) {
        if (nodes[x] >= 0) {
          add(plane, nodes[x], 1, w[4 * x], w[4 * x + 1], w[4 * x + 2], w[4 * x + 3]);
        }
      }
    }

    @Override
    void slice(
        int[] nodes,
        int[] phases,
        float[] w,
        float[] plane,
        int stride,
        int from,
        int to,
        float[] sums,
        float[] slopes) {
      for (int x = from; x < to; x++) {
        if (nodes[x] >= 0) {
          sums[x] = read(plane, nodes[x], w[4 * x], w[4 * x + 1], w[4 * x + 2], w[4 * x + 3]);
        }
      }
    }
  }

  /** Values come out by quintic B-splines, whose slope per level is still accurate. */
  static final class Sloped extends LevelSpline {
    static final int SLOPED_BOXES = 4 + 6;

    /** For each phase, 6 weights and their 6 slopes. */
    private final float[] quintic;

    Sloped(int phases) {
      super(phases);
      quintic = new float[12 * phases];
      for (int phase = 0; phase < phases; phase++) {
        double t = (double) phase / phases;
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

    @Override
    int taps() {
      return 6;
    }

    @Override
    void splat(int[] nodes, int[] phases, float[] weights, float[] plane, int stride, int n) {
      scatter(nodes, phases, weights, plane, stride, stride, n);
    }

    @Override
    void slice(
        int[] nodes,
        int[] phases,
        float[] weights,
        float[] plane,
        int stride,
        int from,
        int to,
        float[] sums,
        float[] slopes) {
      float[] q = quintic;
      for (int x = from; x < to; x++) {
        int at = nodes[x];
        if (at >= 0) {
          int k = 12 * phases[x];
          float a = weights[4 * x];
          float b = weights[4 * x + 1];
          float c = weights[4 * x + 2];
          float d = weights[4 * x + 3];
          float v0 = read(plane, at, a, b, c, d);
          float v1 = read(plane, at += stride, a, b, c, d);
          float v2 = read(plane, at += stride, a, b, c, d);
          float v3 = read(plane, at += stride, a, b, c, d);
          float v4 = read(plane, at += stride, a, b, c, d);
          float v5 = read(plane, at + stride, a, b, c, d);
          float s0 = q[k] * v0;
          slopes[x] =
              (q[k + 11] * v5 + q[k + 6] * v0)
                  + (q[k + 7] * v1 + q[k + 8] * v2)
                  + (q[k + 9] * v3 + q[k + 10] * v4);
          sums[x] =
              (s0 + q[k + 1] * v1)
                  + (q[k + 2] * v2 + q[k + 3] * v3)
                  + (q[k + 4] * v4 + q[k + 5] * v5);
        }
      }
    }
  }
}
