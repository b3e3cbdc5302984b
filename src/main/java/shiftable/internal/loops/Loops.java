package shiftable.internal.loops;

/**
 * Arithmetic on the first {@code n} values of arrays. HotSpot vectorises a loop only if it is
 * small, has no branch or call, and indexes every array by the same variable; so bring shifted data
 * into place with {@link System#arraycopy} first. The result may be one of the inputs.
 */
public final class Loops {
  private Loops() {}

  /** out = a · x. */
  public static void scale(float[] out, float a, float[] x, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i];
    }
  }

  /** out = a · x + b. */
  public static void affine(float[] out, float a, float[] x, float b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a * x[i] + b;
    }
  }

  /** out = x · y. */
  public static void multiply(float[] out, float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] * y[i];
    }
  }

  /** out = x / y. */
  public static void divide(float[] out, float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] / y[i];
    }
  }

  /** out = x - y. */
  public static void subtract(float[] out, float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = x[i] - y[i];
    }
  }

  /** sum += x. */
  public static void add(float[] sum, float[] x, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += x[i];
    }
  }

  /** sum += a · x. */
  public static void addScaled(float[] sum, float a, float[] x, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += a * x[i];
    }
  }

  /** sum += x · y. */
  public static void addProduct(float[] sum, float[] x, float[] y, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += x[i] * y[i];
    }
  }

  /** out = Σ weights[k] · rows[first + k], four rows to a pass. {@code out} is not among them. */
  public static void combine(
      float[] out, float[] weights, float[][] rows, int first, int count, int n) {
    int k = count >= 4 ? 4 : 1;
    if (count >= 4) {
      setFour(out, weights, rows[first], rows[first + 1], rows[first + 2], rows[first + 3], n);
    } else {
      scale(out, weights[0], rows[first], n);
    }
    for (; k + 4 <= count; k += 4) {
      int at = first + k;
      addFour(out, weights, k, rows[at], rows[at + 1], rows[at + 2], rows[at + 3], n);
    }
    for (; k < count; k++) {
      addScaled(out, weights[k], rows[first + k], n);
    }
  }

  private static void setFour(
      float[] out, float[] w, float[] p, float[] q, float[] r, float[] s, int n) {
    float a = w[0];
    float b = w[1];
    float c = w[2];
    float d = w[3];
    for (int i = 0; i < n; i++) {
      out[i] = (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }

  private static void addFour(
      float[] sum, float[] w, int k, float[] p, float[] q, float[] r, float[] s, int n) {
    float a = w[k];
    float b = w[k + 1];
    float c = w[k + 2];
    float d = w[k + 3];
    for (int i = 0; i < n; i++) {
      sum[i] += (a * p[i] + b * q[i]) + (c * r[i] + d * s[i]);
    }
  }
}
