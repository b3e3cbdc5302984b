package shiftable.internal.bilateral.colour;

import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.smoothing.SplineAxis;

/**
 * A Gaussian along one axis of a {@link Palette}. A pixel's <i>phase</i> says where it lies between
 * two nodes, and each table has four weights for each phase.
 */
final class NodeWeights {
  /** The phases along a colour axis. Rounding to them moves a pixel by 0.0003 range sigmas. */
  static final int PHASES = 1024;

  /**
   * The splines are the cubic B-spline plus so much of its second derivative. A scan found that
   * these take a third off the error of a lone pixel, and off the drift of a flat region.
   */
  private static final double SOURCE_CURVATURE = 0.035;

  private static final double TARGET_CURVATURE = 0.008;

  /** The weights with which a pixel goes into the grid. */
  final float[] source;

  /** Those with which it is read back. */
  final float[] target;

  /** The derivatives of the latter. */
  final float[] slopes;

  /** The blur between the nodes, from its centre outwards. */
  final float[] kernel;

  /** For an axis of space, on which a pixel's phase is its coordinate. */
  NodeWeights(SplineAxis axis) {
    source = axis.weights();
    target = source;
    slopes = new float[source.length];
    kernel = axis.kernel();
  }

  /** For a colour axis with a step and a reach in range sigmas. */
  NodeWeights(double step, double reach) {
    source = spline(SOURCE_CURVATURE);
    target = spline(TARGET_CURVATURE);
    slopes = new float[target.length];
    for (int phase = 0; phase < PHASES; phase++) {
      double t = (phase + 0.5) / PHASES;
      double s = 1 - t;
      slopes[4 * phase] = (float) (-s * s / 2 - TARGET_CURVATURE);
      slopes[4 * phase + 1] = (float) (t * (1.5 * t - 2) + 3 * TARGET_CURVATURE);
      slopes[4 * phase + 2] = (float) (s * (2 - 1.5 * s) - 3 * TARGET_CURVATURE);
      slopes[4 * phase + 3] = (float) (t * t / 2 + TARGET_CURVATURE);
    }
    double variance = 8 / 12.0 + 2 * (SOURCE_CURVATURE + TARGET_CURVATURE);
    double cumulant =
        -8 / 120.0
            - 12 * (SOURCE_CURVATURE * SOURCE_CURVATURE + TARGET_CURVATURE * TARGET_CURVATURE);
    kernel = SplineAxis.kernel(1 / step, variance, cumulant, reach, Integer.MAX_VALUE);
  }

  /**
   * The distance between the nodes of a colour axis, in range sigmas. It was fitted so that the
   * worst lone pixel, beside a flat region of any colour, uses 0.7 of the tolerance. The longest
   * step lets a flat region drift by 0.7 of the RMS bound. Both errors are of third order.
   */
  static double step(Accuracy accuracy) {
    double critical = Math.sqrt(2 * Math.log(accuracy.windowWeight()));
    return Math.min(0.51, 3.6 / Math.pow(critical, 1.55))
        * Math.min(1.4, Math.cbrt(accuracy.tolerance() / 0.05));
  }

  private static float[] spline(double curvature) {
    float[] weights = new float[4 * PHASES];
    for (int phase = 0; phase < PHASES; phase++) {
      double t = (phase + 0.5) / PHASES;
      SplineAxis.cubic(t, weights, 4 * phase);
      double[] second = {1 - t, 3 * t - 2, 1 - 3 * t, t};
      for (int k = 0; k < 4; k++) {
        weights[4 * phase + k] += (float) (curvature * second[k]);
      }
    }
    return weights;
  }
}
