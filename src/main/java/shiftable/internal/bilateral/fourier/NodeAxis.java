package shiftable.internal.bilateral.fourier;

import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.smoothing.SplineAxis;

/**
 * A Gaussian along one axis at low resolution, as in {@link SplineAxis}, but with a whole number of
 * pixels from node to node. So the weights repeat from cell to cell. A <i>cell</i> is the run of
 * pixels between two nodes, and a pixel's <i>phase</i> is its place in its cell.
 */
final class NodeAxis {
  final int step;
  final int cells;
  final int nodes;

  /** The blur between the nodes, from its centre outwards. */
  final float[] kernel;

  NodeAxis(int size, double sigma, int step, double reach) {
    this.step = step;
    cells = (size + step - 1) / step;
    nodes = cells + SplineAxis.TAPS - 1;
    kernel = SplineAxis.curvedKernel(sigma / step, Accuracy.CURVATURE, reach, nodes - 1);
  }

  /** The four weights of each of so many pixels, from the start of a cell on. */
  float[] weights(int pixels) {
    float[] weights = new float[SplineAxis.TAPS * pixels];
    for (int pixel = 0; pixel < pixels; pixel++) {
      double t = (pixel % step + 0.5) / step;
      SplineAxis.curved(t, Accuracy.CURVATURE, weights, SplineAxis.TAPS * pixel);
    }
    return weights;
  }

  /**
   * For each phase up to the middle of the cell, the parts of its weights that it shares with its
   * mirror image and those that change their sign: each for the outer nodes and the inner ones.
   */
  float[][] mirroredWeights() {
    float[] w = weights(step);
    float[][] parts = new float[(step + 1) / 2][];
    for (int phase = 0, k = 0; phase < parts.length; phase++, k += SplineAxis.TAPS) {
      parts[phase] =
          new float[] {
            (w[k] + w[k + 3]) / 2,
            (w[k + 1] + w[k + 2]) / 2,
            (w[k] - w[k + 3]) / 2,
            (w[k + 1] - w[k + 2]) / 2
          };
    }
    return parts;
  }
}
