package shiftable.internal.bilateral.direct;

import java.util.function.DoubleFunction;
import shiftable.internal.bilateral.Accuracy;
import shiftable.kernel.RangeKernel;

/**
 * A range kernel as a vector loop over two rows. There is no table: exp(-u) is 1 / p(u / m)^m with
 * a short polynomial p, which needs only products and one division, and overflows to a weight of 0.
 * The steps are loops of their own, since Java 8 vectorises only very short ones.
 */
final class RangeWeights {
  /** The sums take every weight as this many times its value, so that none is denormal and slow. */
  static final float UNIT = 0x1p40f;

  /** A minimax fit: the 8th power of this cubic is within 0.2 % of exp(u) up to u = 5. */
  private static final double[] CUBIC = {0.12556080, 0.00726513, 0.00047357};

  private final DoubleFunction<Weigher> loops;
  private final double cost;

  private RangeWeights(double cost, DoubleFunction<Weigher> loops) {
    this.loops = loops;
    this.cost = cost;
  }

  /** The quickest loops that serve a kernel to an accuracy. */
  static RangeWeights of(RangeKernel kernel, Accuracy accuracy) {
    if (kernel.equals(RangeKernel.gaussian()) && cubicSuffices(accuracy)) {
      return new RangeWeights(1, RangeWeights::quickGaussian);
    } else if (kernel.equals(RangeKernel.gaussian())) {
      return new RangeWeights(
          2,
          sigma ->
              (w, a, b, v, s, n) -> gaussian(w, a, b, s, (float) (1 / (128 * sigma * sigma)), n));
    } else if (kernel.equals(RangeKernel.exponential())) {
      return new RangeWeights(
          2, sigma -> (w, a, b, v, s, n) -> exponential(w, a, b, s, (float) (1 / (64 * sigma)), n));
    } else if (kernel.equals(RangeKernel.cauchy())) {
      return new RangeWeights(
          0.8, sigma -> (w, a, b, v, s, n) -> cauchy(w, a, b, s, (float) (1 / (sigma * sigma)), n));
    } else if (kernel.equals(RangeKernel.tukey())) {
      return new RangeWeights(
          0.8,
          sigma -> (w, a, b, v, s, n) -> tukey(w, a, b, s, (float) (0.2 / (sigma * sigma)), n));
    }
    return new RangeWeights(
        50, sigma -> (w, a, b, v, s, n) -> any(w, a, b, v, s, kernel, sigma, n));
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

  /** The loop for values in which one range sigma is {@code sigma}. */
  Weigher forSigma(double sigma) {
    return loops.apply(sigma);
  }

  /** The time for one weight over that of the quickest Gaussian, as measured on rows of 1000. */
  double cost() {
    return cost;
  }

  private static Weigher quickGaussian(double sigma) {
    double u = 1 / (2 * sigma * sigma);
    float c1 = (float) (CUBIC[0] * u);
    float c2 = (float) (CUBIC[1] * u * u);
    float c3 = (float) (CUBIC[2] * u * u * u);
    return (w, a, b, valid, s, n) -> {
      cubicOfSquares(w, a, b, c1, c2, c3, n);
      overEighthPower(w, s, n);
    };
  }

  private static void cubicOfSquares(
      float[] w, float[] a, float[] b, float c1, float c2, float c3, int n) {
    for (int i = 0; i < n; i++) {
      float t = b[i] - a[i];
      float u = t * t;
      w[i] = 1 + u * (c1 + u * (c2 + u * c3));
    }
  }

  private static void overEighthPower(float[] w, float s, int n) {
    for (int i = 0; i < n; i++) {
      float p = w[i] * w[i];
      p *= p;
      w[i] = s / (p * p);
    }
  }

  private static void gaussian(float[] w, float[] a, float[] b, float s, float scale, int n) {
    for (int i = 0; i < n; i++) {
      float t = b[i] - a[i];
      w[i] = t * t * scale;
    }
    overExp64(w, s, n);
  }

  private static void exponential(float[] w, float[] a, float[] b, float s, float scale, int n) {
    for (int i = 0; i < n; i++) {
      w[i] = Math.abs(b[i] - a[i]) * scale;
    }
    overExp64(w, s, n);
  }

  /** Turns v into s / exp(64 v), within 2e-4 of its value up to exp(12). */
  private static void overExp64(float[] w, float s, int n) {
    for (int i = 0; i < n; i++) {
      float v = w[i];
      w[i] = 1 + v * (1 + v * (1f / 2 + v * (1f / 6 + v * (1f / 24))));
    }
    for (int i = 0; i < n; i++) {
      float p = w[i] * w[i];
      p *= p;
      w[i] = p * p;
    }
    overEighthPower(w, s, n);
  }

  private static void cauchy(float[] w, float[] a, float[] b, float s, float scale, int n) {
    for (int i = 0; i < n; i++) {
      float t = b[i] - a[i];
      w[i] = s / (1 + t * t * scale);
    }
  }

  private static void tukey(float[] w, float[] a, float[] b, float s, float scale, int n) {
    for (int i = 0; i < n; i++) {
      float t = b[i] - a[i];
      w[i] = 1 - t * t * scale;
    }
    float half = s / 2;
    for (int i = 0; i < n; i++) {
      float root = w[i];
      // In any other order, the root of a far value would overflow before it met the 0.
      w[i] = (root + Math.abs(root)) * half * root;
    }
  }

  private static void any(
      float[] w,
      float[] a,
      float[] b,
      float[] valid,
      float s,
      RangeKernel kernel,
      double sigma,
      int n) {
    for (int i = 0; i < n; i++) {
      w[i] = valid[i] == 0 ? 0 : (float) (s * kernel.weight(((double) b[i] - a[i]) / sigma));
    }
  }

  /**
   * Writes {@code spatial} times the kernel of b − a where {@code valid} is 1, and else anything
   * finite.
   */
  interface Weigher {
    void weigh(float[] weights, float[] a, float[] b, float[] valid, float spatial, int n);
  }
}
