package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
import static shiftable.internal.simd.vector.Lanes.INT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import shiftable.internal.simd.GridLoops;

/** The grid's loops on vectors of intensity levels. */
final class VectorGridLoops implements GridLoops {
  @Override
  public void locate(
      float[] values, int from, int n, float low, float scale, int limit, int[] codes) {
    int x = 0;
    for (; x + COUNT <= n; x += COUNT) {
      IntVector code =
          INT.cast(
                  FLOAT
                      .cast(fromArray(FLOATS, values, from + x))
                      .sub(low)
                      .mul(scale)
                      .add(ROUNDING)
                      .reinterpretAsInts())
              .sub(ROUNDED_ZERO);
      IntVector outside = code.or(code.neg().add(limit)).lanewise(VectorOperators.ASHR, 31);
      code.or(outside).intoArray(codes, x);
    }
    for (; x < n; x++) {
      int code = GridLoops.code(values[from + x], low, scale);
      codes[x] = code | ((code | (limit - code)) >> 31);
    }
  }

  @Override
  public void splat(
      Layout layout, int[] order, int[] codes, float[] masses, int from, float[] plane, int at) {
    int[] nodes = layout.nodes;
    float[] weights = layout.weights;
    float[] table = layout.table;
    int pitch = layout.pitch;
    int bits = layout.bits;
    int mask = (1 << bits) - 1;
    // Windows overlap, so each pixel is finished before the next: the sums' order sets their bits.
    for (int x : order) {
      int code = codes[x];
      if (code >= 0) {
        for (int level = 0; level < WINDOW; level += COUNT) {
          FloatVector v =
              FLOAT
                  .cast(fromArray(FLOATS, table, WINDOW * (code & mask) + level))
                  .mul(masses[from + x]);
          int a = at + level + nodes[x] + (code >> bits);
          int b = a + pitch;
          int c = b + pitch;
          int d = c + pitch;
          FloatVector toA =
              v.fma(
                  FLOAT.cast(broadcast(FLOATS, weights[4 * x])),
                  FLOAT.cast(fromArray(FLOATS, plane, a)));
          FloatVector toD =
              v.fma(
                  FLOAT.cast(broadcast(FLOATS, weights[4 * x + 3])),
                  FLOAT.cast(fromArray(FLOATS, plane, d)));
          FloatVector toB =
              v.fma(
                  FLOAT.cast(broadcast(FLOATS, weights[4 * x + 1])),
                  FLOAT.cast(fromArray(FLOATS, plane, b)));
          FloatVector toC =
              v.fma(
                  FLOAT.cast(broadcast(FLOATS, weights[4 * x + 2])),
                  FLOAT.cast(fromArray(FLOATS, plane, c)));
          toA.intoArray(plane, a);
          toB.intoArray(plane, b);
          toC.intoArray(plane, c);
          toD.intoArray(plane, d);
        }
      }
    }
  }

  @Override
  public void read(
      Layout layout, int first, int n, int[] codes, float[] plane, int at, float[] out) {
    int[] nodes = layout.nodes;
    float[] weights = layout.weights;
    float[] table = layout.table;
    int pitch = layout.pitch;
    int bits = layout.bits;
    int mask = (1 << bits) - 1;
    for (int level = 0; level < WINDOW; level += COUNT) {
      for (int p = 0; p < n; p++) {
        int code = codes[p];
        if (code >= 0) {
          int k = 4 * (first + p);
          int i = at + level + nodes[first + p] + (code >> bits);
          FloatVector outer = FLOAT.cast(fromArray(FLOATS, plane, i)).mul(weights[k]);
          outer =
              FLOAT
                  .cast(fromArray(FLOATS, plane, i + 3 * pitch))
                  .fma(FLOAT.cast(broadcast(FLOATS, weights[k + 3])), outer);
          FloatVector inner = FLOAT.cast(fromArray(FLOATS, plane, i + pitch)).mul(weights[k + 1]);
          FLOAT
              .cast(fromArray(FLOATS, plane, i + 2 * pitch))
              .fma(FLOAT.cast(broadcast(FLOATS, weights[k + 2])), inner)
              .add(outer)
              .mul(FLOAT.cast(fromArray(FLOATS, table, WINDOW * (code & mask) + level)))
              .intoArray(out, WINDOW * p + level);
        }
      }
    }
  }

  /** Only the first four lanes count. The next window's results replace the others. */
  @Override
  public void fold(float[] windows, int n, float[] sums, float[] moments) {
    for (int p = 0; p < n; p++) {
      FloatVector last = FLOAT.cast(fromArray(FLOATS, windows, WINDOW * p + 3 * FOLDED));
      FloatVector lastTwo =
          FLOAT.cast(fromArray(FLOATS, windows, WINDOW * p + 2 * FOLDED)).add(last);
      FloatVector lastThree =
          FLOAT.cast(fromArray(FLOATS, windows, WINDOW * p + FOLDED)).add(lastTwo);
      FLOAT.cast(fromArray(FLOATS, windows, WINDOW * p)).add(lastThree).intoArray(sums, FOLDED * p);
      last.add(lastTwo).add(lastThree).intoArray(moments, FOLDED * p);
    }
  }

  @Override
  public void spread(
      float[] rows, int count, int stride, float[] weights, int k, float[][] nodes, int[] runs) {
    float[] p = nodes[0];
    float[] q = nodes[1];
    float[] r = nodes[2];
    float[] s = nodes[3];
    for (int run = 0; run < runs.length; run += 2) {
      for (int i = runs[run], end = runs[run + 1]; i < end; i += COUNT) {
        FloatVector a = FLOAT.cast(fromArray(FLOATS, p, i));
        FloatVector b = FLOAT.cast(fromArray(FLOATS, q, i));
        FloatVector c = FLOAT.cast(fromArray(FLOATS, r, i));
        FloatVector d = FLOAT.cast(fromArray(FLOATS, s, i));
        // The compiler does not unroll a loop with this end, which would not pay for so few turns.
        for (int w = k, at = i; at != i + count * stride; w += 4, at += stride) {
          FloatVector v = FLOAT.cast(fromArray(FLOATS, rows, at));
          a = v.fma(FLOAT.cast(broadcast(FLOATS, weights[w])), a);
          d = v.fma(FLOAT.cast(broadcast(FLOATS, weights[w + 3])), d);
          b = v.fma(FLOAT.cast(broadcast(FLOATS, weights[w + 1])), b);
          c = v.fma(FLOAT.cast(broadcast(FLOATS, weights[w + 2])), c);
        }
        a.intoArray(p, i);
        b.intoArray(q, i);
        c.intoArray(r, i);
        d.intoArray(s, i);
      }
    }
  }

  @Override
  public void gather(
      float[] rows, int count, int stride, float[] weights, int k, float[][] nodes, int[] runs) {
    float[] p = nodes[0];
    float[] q = nodes[1];
    float[] r = nodes[2];
    float[] s = nodes[3];
    for (int run = 0; run < runs.length; run += 2) {
      for (int i = runs[run], end = runs[run + 1]; i < end; i += COUNT) {
        FloatVector a = FLOAT.cast(fromArray(FLOATS, p, i));
        FloatVector b = FLOAT.cast(fromArray(FLOATS, q, i));
        FloatVector c = FLOAT.cast(fromArray(FLOATS, r, i));
        FloatVector d = FLOAT.cast(fromArray(FLOATS, s, i));
        for (int w = k, at = i; at != i + count * stride; w += 4, at += stride) {
          FloatVector sum = a.mul(weights[w]);
          sum = d.fma(FLOAT.cast(broadcast(FLOATS, weights[w + 3])), sum);
          sum = b.fma(FLOAT.cast(broadcast(FLOATS, weights[w + 1])), sum);
          c.fma(FLOAT.cast(broadcast(FLOATS, weights[w + 2])), sum).intoArray(rows, at);
        }
      }
    }
  }

  @Override
  public void convolve(
      float[] plane, int from, int to, float[] kernel, int at, int n, float[] out) {
    int centre = kernel.length / 2;
    int radius = centre - MARGIN;
    for (int i = 0; i < n; i += 4 * COUNT) {
      FloatVector a = FLOAT.cast(FloatVector.zero(FLOATS));
      FloatVector b = a;
      FloatVector c = a;
      FloatVector d = a;
      int end = Math.min(to, at + i + 4 * COUNT + radius);
      for (int j = Math.max(from, at + i - radius); j < end; j++) {
        FloatVector value = FLOAT.cast(broadcast(FLOATS, plane[j]));
        int k = centre + at + i - j;
        a = FLOAT.cast(fromArray(FLOATS, kernel, k)).fma(value, a);
        d = FLOAT.cast(fromArray(FLOATS, kernel, k + 3 * COUNT)).fma(value, d);
        b = FLOAT.cast(fromArray(FLOATS, kernel, k + COUNT)).fma(value, b);
        c = FLOAT.cast(fromArray(FLOATS, kernel, k + 2 * COUNT)).fma(value, c);
      }
      a.intoArray(out, i);
      b.intoArray(out, i + COUNT);
      c.intoArray(out, i + 2 * COUNT);
      d.intoArray(out, i + 3 * COUNT);
    }
  }

  @Override
  public void combine(float[] out, float[] weights, float[][] planes, int shift, int[] runs) {
    for (int run = 0; run < runs.length; run += 2) {
      for (int i = runs[run], end = runs[run + 1]; i < end; i += 2 * COUNT) {
        FloatVector first = FLOAT.cast(FloatVector.zero(FLOATS));
        FloatVector second = first;
        for (int k = 0, at = i; k < weights.length; k++, at += shift) {
          FloatVector weight = FLOAT.cast(broadcast(FLOATS, weights[k]));
          first = FLOAT.cast(fromArray(FLOATS, planes[k], at)).fma(weight, first);
          second = FLOAT.cast(fromArray(FLOATS, planes[k], at + COUNT)).fma(weight, second);
        }
        first.intoArray(out, i);
        second.intoArray(out, i + COUNT);
      }
    }
  }
}
