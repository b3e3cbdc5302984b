package shiftable.internal.bilateral;

import shiftable.kernel.RangeKernel;

/**
 * A range kernel as a vector loop over two rows. There is no table: exp(-u) is 1 / p(u / m)^m with
 * a short polynomial p, which needs only products and one division, and overflows to a weight of 0.
 */
final class RangeWeights {
  /** A value so far from every real one, in about range sigmas, that it carries no weight. */
  static final float FAR = 0x1p60f;

  /** Every weight is this many times its value, so that none is denormal and slow. */
  static final float UNIT = 0x1p40f;

  /** A minimax fit: the 8th power of this cubic is within 0.2 % of exp(u) up to u = 5. */
  private static final double[] CUBIC = {0.12556080, 0.00726513, 0.00047357};

  private final Loop loop;
  private final double cost;

  private RangeWeights(Loop loop, double cost) {
    this.loop = loop;
    this.cost = cost;
  }

  /** The loop for values in which one range sigma is {@code sigma}. */
  static RangeWeights of(RangeKernel kernel, double sigma, Accuracy accuracy) {
    double square = sigma * sigma;
    if (kernel.equals(RangeKernel.gaussian()) && cubicSuffices(accuracy)) {
      double u = 1 / (2 * square);
      float c1 = (float) (CUBIC[0] * u);
      float c2 = (float) (CUBIC[1] * u * u);
      float c3 = (float) (CUBIC[2] * u * u * u);
      return new RangeWeights((w, a, b, s, n) -> quickGaussian(w, a, b, s, c1, c2, c3, n), 0.3);
    } else if (kernel.equals(RangeKernel.gaussian())) {
      return new RangeWeights(
          (w, a, b, s, n) -> gaussian(w, a, b, s, (float) (1 / (64 * square)), n), 0.6);
    } else if (kernel.equals(RangeKernel.exponential())) {
      return new RangeWeights(
          (w, a, b, s, n) -> exponential(w, a, b, s, (float) (1 / (32 * sigma)), n), 0.6);
    } else if (kernel.equals(RangeKernel.cauchy())) {
      return new RangeWeights((w, a, b, s, n) -> cauchy(w, a, b, s, (float) (1 / square), n), 0.25);
    } else if (kernel.equals(RangeKernel.tukey())) {
      return new RangeWeights(
          (w, a, b, s, n) -> tukey(w, a, b, s / 4, (float) (0.2 / square), n), 0.25);
    }
    return new RangeWeights((w, a, b, s, n) -> any(w, a, b, s, kernel, sigma, n), 15);
  }

  /** Whether a full window at any one difference moves a rare pixel by little, with the cubic. */
  private static boolean cubicSuffices(Accuracy accuracy) {
    double worst = 0;
    for (double t = 0.25; t < 12; t += 0.25) {
      double u = t * t / 2;
      double population = accuracy.windowWeight() * Math.exp(-u);
      double error =
          Math.exp(u) / Math.pow(1 + u * (CUBIC[0] + u * (CUBIC[1] + u * CUBIC[2])), 8) - 1;
      worst = Math.max(worst, t * Math.abs(error) * population / (1 + population));
    }
    return worst < accuracy.tolerance() / 5;
  }

  /** Writes {@code spatial} times the kernel of b - a, times {@link #UNIT}. */
  void weigh(float[] weights, float[] a, float[] b, float spatial, int n) {
    loop.run(weights, a, b, spatial * UNIT, n);
  }

  /** Nanoseconds for one weight, as measured on rows of 1000. */
  double cost() {
    return cost;
  }

  private static void quickGaussian(
      float[] w, float[] a, float[] b, float s, float c1, float c2, float c3, int n) {
    for (int i = 0; i < n; i++) {
      float t = b[i] - a[i];
      float u = t * t;
      float p = 1 + u * (c1 + u * (c2 + u * c3));
      p *= p;
      p *= p;
      w[i] = s / (p * p);
    }
  }

  private static void gaussian(float[] w, float[] a, float[] b, float s, float scale, int n) {
    for (int i = 0; i < n; i++) {
      float t = b[i] - a[i];
      w[i] = s / exp32(t * t * scale);
    }
  }

  private static void exponential(float[] w, float[] a, float[] b, float s, float scale, int n) {
    for (int i = 0; i < n; i++) {
      w[i] = s / exp32(Math.abs(b[i] - a[i]) * scale);
    }
  }

  /** exp(32 v), within 1e-4 of its value up to exp(12). */
  private static float exp32(float v) {
    float p = 1 + v * (1 + v * (1f / 2 + v * (1f / 6 + v * (1f / 24 + v * (1f / 120)))));
    p *= p;
    p *= p;
    p *= p;
    p *= p;
    return p * p;
  }

  private static void cauchy(float[] w, float[] a, float[] b, float s, float scale, int n) {
    for (int i = 0; i < n; i++) {
      float t = b[i] - a[i];
      w[i] = s / (1 + t * t * scale);
    }
  }

  private static void tukey(float[] w, float[] a, float[] b, float quarter, float scale, int n) {
    for (int i = 0; i < n; i++) {
      float t = b[i] - a[i];
      float p = 1 - t * t * scale;
      p += Math.abs(p);
      w[i] = quarter * p * p;
    }
  }

  private static void any(
      float[] w, float[] a, float[] b, float s, RangeKernel kernel, double sigma, int n) {
    for (int i = 0; i < n; i++) {
      boolean missing = a[i] == FAR || b[i] == FAR;
      w[i] = missing ? 0 : (float) (s * kernel.weight(((double) b[i] - a[i]) / sigma));
    }
  }

  private interface Loop {
    void run(float[] weights, float[] a, float[] b, float spatial, int n);
  }
}
