package shiftable.internal.smoothing;

import java.util.Arrays;
import shiftable.internal.simd.BlurLoops;

/** A linear map along one axis, in which each output is a weighted sum of a run of inputs. */
public final class Stencil {

  private final int[] first;
  private final float[][] weights;

  private Stencil(int outputs) {
    first = new int[outputs];
    weights = new float[outputs][];
  }

  /** From the pixels of an axis to its nodes. */
  public static Stencil down(SplineAxis axis) {
    int[] firstNode = axis.firstNodes();
    Stencil stencil = new Stencil(axis.nodes());
    int from = 0;
    int to = 0;
    for (int node = 0; node < axis.nodes(); node++) {
      while (firstNode[from] + axis.taps() <= node) {
        from++;
      }
      while (to < firstNode.length && firstNode[to] <= node) {
        to++;
      }
      stencil.first[node] = from;
      stencil.weights[node] = new float[to - from];
      for (int pixel = from; pixel < to; pixel++) {
        stencil.weights[node][pixel - from] =
            axis.weights()[SplineAxis.TAPS * pixel + node - firstNode[pixel]];
      }
    }
    return stencil;
  }

  /** A blur of so many nodes by a kernel that is given from its centre outwards. */
  public static Stencil blur(int nodes, float[] kernel) {
    int radius = kernel.length - 1;
    float[] whole = new float[2 * radius + 1];
    for (int k = 0; k < whole.length; k++) {
      whole[k] = kernel[Math.abs(k - radius)];
    }
    Stencil stencil = new Stencil(nodes);
    for (int node = 0; node < nodes; node++) {
      int before = Math.min(radius, node);
      int after = Math.min(radius, nodes - 1 - node);
      stencil.first[node] = node - before;
      stencil.weights[node] =
          before + after == 2 * radius
              ? whole
              : Arrays.copyOfRange(whole, radius - before, radius + after + 1);
    }
    return stencil;
  }

  /** From the nodes of an axis to its pixels. */
  public static Stencil up(SplineAxis axis) {
    Stencil stencil = new Stencil(axis.firstNodes().length);
    for (int pixel = 0; pixel < stencil.outputs(); pixel++) {
      int at = SplineAxis.TAPS * pixel;
      stencil.first[pixel] = axis.firstNodes()[pixel];
      stencil.weights[pixel] = Arrays.copyOfRange(axis.weights(), at, at + axis.taps());
    }
    return stencil;
  }

  /** The first input of an output. */
  public int first(int output) {
    return first[output];
  }

  /** An output's weights for its inputs. Do not change the array. */
  public float[] weights(int output) {
    return weights[output];
  }

  int outputs() {
    return first.length;
  }

  /** Writes one output, where input k is the whole row {@code rows[offset + k · stride]}. */
  public void across(
      BlurLoops loops, int output, float[][] rows, int offset, int stride, float[] out, int n) {
    int count = weights[output].length;
    if (stride == 1) {
      loops.combine(out, weights[output], rows, offset + first[output], n);
      return;
    }
    float[][] inputs = new float[count][];
    for (int k = 0; k < count; k++) {
      inputs[k] = rows[offset + (first[output] + k) * stride];
    }
    loops.combine(out, weights[output], inputs, 0, n);
  }

  /** Writes all outputs, where the inputs are the values of one row. */
  void along(float[] row, float[] out) {
    for (int output = 0; output < first.length; output++) {
      float[] w = weights[output];
      int at = first[output];
      float sum = 0;
      int k = 0;
      for (; k + 3 < w.length; k += 4) {
        sum +=
            (w[k] * row[at + k] + w[k + 1] * row[at + k + 1])
                + (w[k + 2] * row[at + k + 2] + w[k + 3] * row[at + k + 3]);
      }
      for (; k < w.length; k++) {
        sum += w[k] * row[at + k];
      }
      out[output] = sum;
    }
  }
}
