package shiftable.internal.simd;

import java.util.Arrays;

/** Weighted sums of rows, from which all Gaussian blurs are made. */
public class BlurLoops {
  /** The rows that {@link #convolve} needs beside the padded one. */
  public static final int SPARE_ROWS = 4;

  /** out = Σ weights[k] · rows[first + k], four rows to a pass. {@code out} is not among them. */
  public void combine(float[] out, float[] weights, float[][] rows, int first, int n) {
    int count = weights.length;
    int last = first + count - 1;
    for (int k = 0; k < count; k += 4) {
      float a = weights[k];
      float b = k + 1 < count ? weights[k + 1] : 0;
      float c = k + 2 < count ? weights[k + 2] : 0;
      float d = k + 3 < count ? weights[k + 3] : 0;
      float[] p = rows[first + k];
      float[] q = rows[Math.min(last, first + k + 1)];
      float[] r = rows[Math.min(last, first + k + 2)];
      float[] s = rows[Math.min(last, first + k + 3)];
      if (k == 0) {
        setFour(out, a, p, b, q, c, r, d, s, n);
      } else {
        addFour(out, a, p, b, q, c, r, d, s, n);
      }
    }
  }

  /** Adds a row to four others, with the weights from index k on, and clears it. */
  public void spread(
      float[] row, float[] weights, int k, float[] p, float[] q, float[] r, float[] s, int n) {
    spreadToTwo(row, weights[k], p, weights[k + 1], q, n);
    spreadToTwo(row, weights[k + 2], r, weights[k + 3], s, n);
    Arrays.fill(row, 0, n, 0f);
  }

  private static void spreadToTwo(float[] row, float a, float[] p, float b, float[] q, int n) {
    for (int i = 0; i < n; i++) {
      float value = row[i];
      p[i] += a * value;
      q[i] += b * value;
    }
  }

  /** The length of the padded row that {@link #convolve} needs. */
  public static int paddedLength(float[] kernel, int n) {
    return BackEnd.padded(n) + 2 * (kernel.length - 1);
  }

  /**
   * Convolves a row in place with a symmetric kernel, given from its centre outwards. Zeros lie
   * beyond the row's ends. The last two arguments are working space: see {@link #paddedLength} and
   * {@link #SPARE_ROWS}.
   */
  public final void convolve(float[] row, float[] kernel, int n, float[] padded, float[][] spare) {
    int margin = kernel.length - 1;
    Arrays.fill(padded, 0, margin, 0f);
    System.arraycopy(row, 0, padded, margin, n);
    Arrays.fill(padded, margin + n, paddedLength(kernel, n), 0f);
    convolvePadded(row, kernel, n, padded, spare);
  }

  /** As {@link #convolve}, once {@code padded} holds the row between zeros. */
  protected void convolvePadded(
      float[] row, float[] kernel, int n, float[] padded, float[][] spare) {
    int radius = kernel.length - 1;
    Loops.scale(row, kernel[0], row, n);
    for (int k = 1; k <= radius; k += 2) {
      System.arraycopy(padded, radius - k, spare[0], 0, n);
      System.arraycopy(padded, radius + k, spare[1], 0, n);
      if (k < radius) {
        System.arraycopy(padded, radius - k - 1, spare[2], 0, n);
        System.arraycopy(padded, radius + k + 1, spare[3], 0, n);
        addPairs(row, kernel[k], spare[0], spare[1], kernel[k + 1], spare[2], spare[3], n);
      } else {
        addPairs(row, kernel[k], spare[0], spare[1], 0, spare[0], spare[1], n);
      }
    }
  }

  private static void addPairs(
      float[] sum, float a, float[] p, float[] q, float b, float[] r, float[] s, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = sum[i] + a * (p[i] + q[i]) + b * (r[i] + s[i]);
    }
  }

  /**
   * out = a·p + b·q + c·r + d·s. The sum runs from left to right: with its terms in pairs, Java 17
   * may not vectorise it.
   */
  protected void setFour(
      float[] out,
      float a,
      float[] p,
      float b,
      float[] q,
      float c,
      float[] r,
      float d,
      float[] s,
      int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * p[i] + b * q[i] + c * r[i] + d * s[i];
    }
  }

  /** sum += a·p + b·q + c·r + d·s. */
  private static void addFour(
      float[] sum,
      float a,
      float[] p,
      float b,
      float[] q,
      float c,
      float[] r,
      float d,
      float[] s,
      int n) {
    for (int i = 0; i < n; i++) {
      sum[i] = sum[i] + a * p[i] + b * q[i] + c * r[i] + d * s[i];
    }
  }
}
