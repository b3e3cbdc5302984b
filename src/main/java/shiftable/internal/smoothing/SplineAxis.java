package shiftable.internal.smoothing;

/**
 * A Gaussian along one axis, computed at low resolution: pixels are spread over evenly spaced nodes
 * by cubic B-splines, the nodes are blurred, and the same splines bring them back. The effective
 * kernel has a peak of 1, and its <i>relative</i> error at r sigmas is about 4 (r · step / 2πσ)⁴.
 *
 * <p>Where the step would be hardly more than a pixel, the nodes are the pixels themselves.
 */
public final class SplineAxis {
  /** The nodes that a cubic spline touches. */
  public static final int TAPS = 4;

  /** Below this step the splines cost more than they save. */
  private static final double SHORTEST_STEP = 1.3;

  private final boolean decimated;
  private final double step;
  private final int nodes;
  private final int[] firstNode;
  private final float[] weights;
  private final float[] kernel;

  /**
   * For an axis of {@code size} pixels. The {@code step}, in pixels, is at most 0.95 sigma; the
   * Gaussian is cut off at about {@code reach} sigmas.
   */
  public SplineAxis(int size, double sigma, double step, double reach) {
    this(size, sigma, step, reach, 0);
  }

  /** The same with splines to which so much of their second derivative is added. */
  public SplineAxis(int size, double sigma, double step, double reach, double curvature) {
    decimated = isDecimated(size, step);
    this.step = decimated ? step : 1;
    nodes = nodes(size, step);
    firstNode = new int[size];
    weights = new float[TAPS * size];
    for (int pixel = 0; pixel < size; pixel++) {
      if (decimated) {
        firstNode[pixel] = (int) (pixel / step);
        curved(pixel / step - firstNode[pixel], curvature, weights, TAPS * pixel);
      } else {
        firstNode[pixel] = pixel;
        weights[TAPS * pixel] = 1;
      }
    }
    kernel =
        decimated
            ? curvedKernel(sigma / step, curvature, reach, nodes - 1)
            : kernel(sigma, 0, reach, size - 1);
  }

  private static boolean isDecimated(int size, double step) {
    return step >= SHORTEST_STEP && size > TAPS;
  }

  /** The number of nodes of an axis. */
  public static int nodes(int size, double step) {
    return isDecimated(size, step) ? (int) ((size - 1) / step) + TAPS : size;
  }

  /** The pixels from one node to the next. */
  public double step() {
    return step;
  }

  /** The number of nodes. */
  public int nodes() {
    return nodes;
  }

  /** Writes the four weights of a cubic B-spline at a fraction of the way between two nodes. */
  public static void cubic(double t, float[] weights, int at) {
    double s = 1 - t;
    weights[at] = (float) (s * s * s / 6);
    weights[at + 1] = (float) (2.0 / 3 - t * t * (1 - t / 2));
    weights[at + 2] = (float) (2.0 / 3 - s * s * (1 - s / 2));
    weights[at + 3] = (float) (t * t * t / 6);
  }

  /** As {@link #cubic}, plus so much of the spline's second derivative. */
  public static void curved(double t, double curvature, float[] weights, int at) {
    cubic(t, weights, at);
    double[] second = {1 - t, 3 * t - 2, 1 - 3 * t, t};
    for (int k = 0; k < TAPS; k++) {
      weights[at + k] += (float) (curvature * second[k]);
    }
  }

  /** The blur that makes a Gaussian of {@code sigma} nodes between two {@link #curved} splines. */
  public static float[] curvedKernel(double sigma, double curvature, double reach, int longest) {
    double variance = 2 * (4 / 12.0 + 2 * curvature);
    double cumulant = -2 * (4 / 120.0 + 12 * curvature * curvature);
    // The curvature takes variance from the blur, which then needs more of its own sigmas.
    return kernel(sigma, variance, cumulant, reach + (curvature > 0 ? 0.3 : 0), longest);
  }

  /**
   * The blur, from its centre outwards, that together with so many unit boxes (a cubic B-spline is
   * four) makes a Gaussian of {@code sigma} nodes. Each box has a variance of 1/12, which is taken
   * off, and a fourth cumulant of -1/120, which Edgeworth's term cancels.
   */
  public static float[] kernel(double sigma, int boxes, double reach, int longest) {
    return kernel(sigma, boxes / 12.0, -boxes / 120.0, reach, longest);
  }

  /** The same for any splines, which have this variance and this fourth cumulant together. */
  public static float[] kernel(
      double sigma, double taken, double cumulant, double reach, int longest) {
    if (taken == 0 && reach * sigma < 1) {
      return new float[] {1};
    }
    double variance = sigma * sigma - taken;
    double radius = reach * Math.sqrt(variance);
    float[] kernel =
        new float[1 + (int) Math.min(longest, taken == 0 ? radius : Math.max(2, radius + 0.5))];
    double kurtosis = -cumulant / variance / variance;
    double[] factor =
        taken > 0 && variance < 1
            ? sampled(variance, kurtosis)
            : new double[] {1 + kurtosis / 8, -kurtosis / 4, kurtosis / 24};
    for (int k = 0; k < kernel.length; k++) {
      double q = (double) k * k / variance;
      double edgeworth = factor[0] + q * (factor[1] + q * factor[2]);
      kernel[k] = (float) (Math.exp(-q / 2) * edgeworth * sigma / Math.sqrt(variance));
    }
    return kernel;
  }

  /**
   * Edgeworth's polynomial in q = k² / variance for a Gaussian so narrow that sampling changes its
   * moments: the one that gives the samples the right moments of order 0, 2 and 4.
   */
  private static double[] sampled(double variance, double kurtosis) {
    double[] m = new double[5];
    for (int k = -8; k <= 8; k++) {
      double q = k * k / variance;
      double term = Math.exp(-q / 2) / Math.sqrt(2 * Math.PI * variance);
      for (int power = 0; power < m.length; power++, term *= q) {
        m[power] += term;
      }
    }
    double[] wanted = {1, 1, 3 + kurtosis};
    double[] a = {m[0], m[1], m[2]};
    double[] b = {m[1], m[2], m[3]};
    double[] c = {m[2], m[3], m[4]};
    double whole = determinant(a, b, c);
    return new double[] {
      determinant(wanted, b, c) / whole,
      determinant(a, wanted, c) / whole,
      determinant(a, b, wanted) / whole
    };
  }

  private static double determinant(double[] a, double[] b, double[] c) {
    return a[0] * (b[1] * c[2] - b[2] * c[1])
        - a[1] * (b[0] * c[2] - b[2] * c[0])
        + a[2] * (b[0] * c[1] - b[1] * c[0]);
  }

  /** The blur between the nodes, from its centre outwards. Do not change it. */
  public float[] kernel() {
    return kernel;
  }

  /** The nodes that each pixel touches: 4, or 1 if they are the pixels. */
  public int taps() {
    return decimated ? TAPS : 1;
  }

  /** The first node that each pixel touches. Do not change the array. */
  public int[] firstNodes() {
    return firstNode;
  }

  /** Each pixel's weights for four nodes from its first on. Do not change the array. */
  public float[] weights() {
    return weights;
  }
}
