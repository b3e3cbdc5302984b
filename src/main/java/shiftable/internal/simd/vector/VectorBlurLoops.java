package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import shiftable.internal.simd.BlurLoops;

/** The weighted sums of rows on vectors. A convolution keeps its sums in registers. */
final class VectorBlurLoops extends BlurLoops {
  @Override
  protected void convolvePadded(
      float[] row, float[] kernel, int n, float[] padded, float[][] spare) {
    int margin = kernel.length - 1;
    for (int i = 0; i < n; i += 2 * COUNT) {
      int centre = margin + i;
      FloatVector first = FLOAT.cast(fromArray(FLOATS, padded, centre)).mul(kernel[0]);
      FloatVector second = FLOAT.cast(fromArray(FLOATS, padded, centre + COUNT)).mul(kernel[0]);
      for (int k = 1; k < kernel.length; k++) {
        FloatVector weight = FLOAT.cast(broadcast(FLOATS, kernel[k]));
        int before = centre - k;
        int after = centre + k;
        first =
            FLOAT
                .cast(fromArray(FLOATS, padded, before))
                .add(FLOAT.cast(fromArray(FLOATS, padded, after)))
                .mul(weight)
                .add(first);
        second =
            FLOAT
                .cast(fromArray(FLOATS, padded, before + COUNT))
                .add(FLOAT.cast(fromArray(FLOATS, padded, after + COUNT)))
                .mul(weight)
                .add(second);
      }
      first.intoArray(row, i);
      second.intoArray(row, i + COUNT);
    }
  }

  @Override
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
    for (int i = 0; i < n; i += COUNT) {
      FloatVector sum = FLOAT.cast(fromArray(FLOATS, p, i)).mul(a);
      sum = sum.add(FLOAT.cast(fromArray(FLOATS, q, i)).mul(b));
      sum = sum.add(FLOAT.cast(fromArray(FLOATS, r, i)).mul(c));
      sum.add(FLOAT.cast(fromArray(FLOATS, s, i)).mul(d)).intoArray(out, i);
    }
  }

  @Override
  public void combine(float[] out, float[] weights, float[][] rows, int first, int n) {
    if (weights.length <= 4) {
      super.combine(out, weights, rows, first, n);
    } else {
      combineMany(out, weights, rows, first, n);
    }
  }

  static void combineMany(float[] out, float[] weights, float[][] rows, int first, int n) {
    for (int i = 0; i < n; i += 2 * COUNT) {
      FloatVector left = FLOAT.cast(fromArray(FLOATS, rows[first], i)).mul(weights[0]);
      FloatVector right = FLOAT.cast(fromArray(FLOATS, rows[first], i + COUNT)).mul(weights[0]);
      for (int k = 1; k < weights.length; k++) {
        FloatVector weight = FLOAT.cast(broadcast(FLOATS, weights[k]));
        float[] row = rows[first + k];
        left = FLOAT.cast(fromArray(FLOATS, row, i)).mul(weight).add(left);
        right = FLOAT.cast(fromArray(FLOATS, row, i + COUNT)).mul(weight).add(right);
      }
      left.intoArray(out, i);
      right.intoArray(out, i + COUNT);
    }
  }

  @Override
  public void spread(
      float[] row, float[] weights, int k, float[] p, float[] q, float[] r, float[] s, int n) {
    FloatVector a = FLOAT.cast(broadcast(FLOATS, weights[k]));
    FloatVector b = FLOAT.cast(broadcast(FLOATS, weights[k + 1]));
    FloatVector c = FLOAT.cast(broadcast(FLOATS, weights[k + 2]));
    FloatVector d = FLOAT.cast(broadcast(FLOATS, weights[k + 3]));
    for (int i = 0; i < n; i += COUNT) {
      FloatVector value = FLOAT.cast(fromArray(FLOATS, row, i));
      FloatVector toP = value.mul(a).add(FLOAT.cast(fromArray(FLOATS, p, i)));
      FloatVector toQ = value.mul(b).add(FLOAT.cast(fromArray(FLOATS, q, i)));
      FloatVector toR = value.mul(c).add(FLOAT.cast(fromArray(FLOATS, r, i)));
      FloatVector toS = value.mul(d).add(FLOAT.cast(fromArray(FLOATS, s, i)));
      toP.intoArray(p, i);
      toQ.intoArray(q, i);
      toR.intoArray(r, i);
      toS.intoArray(s, i);
      FLOAT.cast(FloatVector.zero(FLOATS)).intoArray(row, i);
    }
  }
}
