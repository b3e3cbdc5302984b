package shiftable.internal.simd.vector;

import java.util.Arrays;
import shiftable.internal.simd.GridLoops;

/** The twin of {@link VectorGridLoops}. */
final class ScalarGridLoops implements GridLoops {
  @Override
  public void locate(
      float[] values, int from, int n, float low, float scale, int limit, int[] codes) {
    for (int x = 0; x < n; x++) {
      int code = GridLoops.code(values[from + x], low, scale);
      codes[x] = code >= 0 && code <= limit ? code : -1;
    }
  }

  @Override
  public void splat(
      Layout layout, int[] order, int[] codes, float[] masses, int from, float[] plane, int at) {
    float[] table = layout.table;
    for (int x : order) {
      int phase = WINDOW * (codes[x] & ((1 << layout.bits) - 1));
      float mass = masses[from + x];
      for (int node = 0; node < 4 && codes[x] >= 0; node++) {
        float weight = layout.weights[4 * x + node];
        int i = at + layout.nodes[x] + (codes[x] >> layout.bits) + node * layout.pitch;
        for (int level = 0; level < WINDOW; level++, i++) {
          plane[i] = Math.fma(table[phase + level] * mass, weight, plane[i]);
        }
      }
    }
  }

  @Override
  public void read(
      Layout layout, int first, int n, int[] codes, float[] plane, int at, float[] out) {
    int pitch = layout.pitch;
    float[] w = layout.weights;
    for (int p = 0, k = 4 * first; p < n; p++, k += 4) {
      int phase = WINDOW * (codes[p] & ((1 << layout.bits) - 1));
      int i = at + layout.nodes[first + p] + (codes[p] >> layout.bits);
      for (int level = 0; level < WINDOW && codes[p] >= 0; level++, i++) {
        float outer = Math.fma(plane[i + 3 * pitch], w[k + 3], plane[i] * w[k]);
        float inner = Math.fma(plane[i + 2 * pitch], w[k + 2], plane[i + pitch] * w[k + 1]);
        out[WINDOW * p + level] = (outer + inner) * layout.table[phase + level];
      }
    }
  }

  @Override
  public void fold(float[] windows, int n, float[] sums, float[] moments) {
    for (int p = 0; p < n; p++) {
      for (int i = 0, at = WINDOW * p; i < FOLDED; i++, at++) {
        float last = windows[at + 3 * FOLDED];
        float lastTwo = windows[at + 2 * FOLDED] + last;
        float lastThree = windows[at + FOLDED] + lastTwo;
        sums[FOLDED * p + i] = windows[at] + lastThree;
        moments[FOLDED * p + i] = last + lastTwo + lastThree;
      }
    }
  }

  @Override
  public void spread(
      float[] rows, int count, int stride, float[] weights, int k, float[][] nodes, int[] runs) {
    for (int row = 0, at = 0; row < count; row++, at += stride) {
      for (int run = 0; run < runs.length; run += 2) {
        for (int node = 0; node < 4; node++) {
          float weight = weights[k + 4 * row + node];
          float[] plane = nodes[node];
          for (int i = runs[run]; i < runs[run + 1]; i++) {
            plane[i] = Math.fma(rows[at + i], weight, plane[i]);
          }
        }
      }
    }
  }

  @Override
  public void gather(
      float[] rows, int count, int stride, float[] weights, int k, float[][] nodes, int[] runs) {
    for (int row = 0, w = k; row < count; row++, w += 4) {
      for (int run = 0; run < runs.length; run += 2) {
        for (int i = runs[run]; i < runs[run + 1]; i++) {
          float outer = Math.fma(nodes[3][i], weights[w + 3], nodes[0][i] * weights[w]);
          rows[row * stride + i] =
              Math.fma(nodes[2][i], weights[w + 2], Math.fma(nodes[1][i], weights[w + 1], outer));
        }
      }
    }
  }

  @Override
  public void convolve(
      float[] plane, int from, int to, float[] kernel, int at, int n, float[] out) {
    int centre = kernel.length / 2;
    int radius = centre - MARGIN;
    Arrays.fill(out, 0, n, 0f);
    for (int j = from; j < to; j++) {
      float value = plane[j];
      int end = value == 0 ? 0 : Math.min(n, j - at + radius + 1);
      for (int i = Math.max(0, j - at - radius); i < end; i++) {
        out[i] = Math.fma(kernel[centre + at + i - j], value, out[i]);
      }
    }
  }

  @Override
  public void combine(float[] out, float[] weights, float[][] planes, int shift, int[] runs) {
    for (int run = 0; run < runs.length; run += 2) {
      int from = runs[run];
      int to = runs[run + 1];
      Arrays.fill(out, from, to, 0f);
      for (int k = 0; k < weights.length; k++) {
        float[] plane = planes[k];
        for (int i = from; i < to; i++) {
          out[i] = Math.fma(plane[i + k * shift], weights[k], out[i]);
        }
      }
    }
  }
}
