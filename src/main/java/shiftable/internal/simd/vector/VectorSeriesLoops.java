package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import shiftable.internal.simd.SeriesLoops;

/**
 * The series on vectors. Chebyshev's recurrence gives each harmonic from the two before it: f(k +
 * 1) = 2 cos 2φ · f(k) − f(k − 1), for the cosines and the sines alike.
 */
final class VectorSeriesLoops implements SeriesLoops {
  // Minimax fits of sin φ / φ and cos φ in φ², up to φ = π/2. Their errors are below the rounding.
  static final float[] SIN = {
    -2.3889498e-08f, 2.7525286e-06f, -0.00019840861f, 0.008333331f, -0.16666667f, 1.0f
  };
  static final float[] COS = {
    -2.6051077e-07f, 2.4760135e-05f, -0.0013888361f, 0.041666634f, -0.5f, 1.0f
  };

  /** A power of two, which lets the compiler drop the bounds checks. */
  static final int STATE = STATE_COLUMNS * COUNT;

  @Override
  public int lanes() {
    return COUNT;
  }

  @Override
  public void phases(
      float[] values,
      int from,
      int stride,
      int columns,
      float middle,
      float scale,
      float[] cos,
      float[] sin) {
    for (int i = 0; i < columns; i++) {
      FloatVector angle =
          FLOAT.cast(fromArray(FLOATS, values, from + i * stride)).sub(middle).mul(scale);
      FloatVector q = angle.mul(angle);
      VectorMask<Float> present = q.lt(4);
      FloatVector c = FLOAT.cast(broadcast(FLOATS, COS[0]));
      FloatVector s = FLOAT.cast(broadcast(FLOATS, SIN[0]));
      for (int k = 1; k < 6; k++) {
        c = q.fma(c, FLOAT.cast(broadcast(FLOATS, COS[k])));
        s = q.fma(s, FLOAT.cast(broadcast(FLOATS, SIN[k])));
      }
      FLOAT.cast(FloatVector.zero(FLOATS)).blend(c, present).intoArray(cos, COUNT * i);
      FLOAT.cast(FloatVector.zero(FLOATS)).blend(angle.mul(s), present).intoArray(sin, COUNT * i);
    }
  }

  @Override
  public void start(
      float[] first,
      float[] sin,
      float turn,
      float[] masses,
      int from,
      int stride,
      int rows,
      float[] state) {
    for (int row = 0; row < rows; row++) {
      FloatVector s = FLOAT.cast(fromArray(FLOATS, sin, COUNT * row));
      FloatVector mass = FLOAT.cast(fromArray(FLOATS, masses, from + row * stride));
      FloatVector a = FLOAT.cast(fromArray(FLOATS, first, COUNT * row)).mul(mass);
      FloatVector twice = s.mul(-4).fma(s, FLOAT.cast(broadcast(FLOATS, 2)));
      int i = STATE * row;
      twice.intoArray(state, i);
      a.intoArray(state, i + COUNT);
      twice.add(turn).mul(a).intoArray(state, i + 2 * COUNT);
    }
  }

  @Override
  public void descend(
      float[] state,
      int rows,
      int harmonics,
      float[] weights,
      int step,
      float[] lines,
      int at,
      int next,
      int stride) {
    int done = 0;
    for (; COUNT == 16 && done + 2 < harmonics; done += 4) {
      VectorDescent.four(state, rows, weights, step, lines, at + done * next, next, stride);
    }
    for (; done < harmonics; done += 2) {
      VectorDescent.two(state, rows, weights, step, lines, at + done * next, next, stride);
    }
  }

  @Override
  public void addShifted(float[] lines, int at, float[] weights, int k, float[] nodes, int n) {
    FloatVector a = FLOAT.cast(broadcast(FLOATS, weights[k]));
    FloatVector b = FLOAT.cast(broadcast(FLOATS, weights[k + 1]));
    FloatVector c = FLOAT.cast(broadcast(FLOATS, weights[k + 2]));
    FloatVector d = FLOAT.cast(broadcast(FLOATS, weights[k + 3]));
    for (int i = 0; i < n; i += COUNT) {
      FloatVector sum =
          FLOAT
              .cast(fromArray(FLOATS, lines, at + i))
              .fma(a, FLOAT.cast(fromArray(FLOATS, nodes, i)));
      sum = FLOAT.cast(fromArray(FLOATS, lines, at + i - 1)).fma(b, sum);
      sum = FLOAT.cast(fromArray(FLOATS, lines, at + i - 2)).fma(c, sum);
      FLOAT.cast(fromArray(FLOATS, lines, at + i - 3)).fma(d, sum).intoArray(nodes, i);
    }
  }

  @Override
  public void recombine(
      float[] cos,
      float[] sin,
      int at,
      int mirror,
      float[] nodes,
      int from,
      int pitch,
      float[] weights,
      float[] coefficients,
      float[] sums,
      float[] pulls) {
    FloatVector c = FLOAT.cast(fromArray(FLOATS, cos, at));
    FloatVector s = FLOAT.cast(fromArray(FLOATS, sin, at));
    FloatVector c2 = FLOAT.cast(fromArray(FLOATS, cos, mirror));
    FloatVector s2 = FLOAT.cast(fromArray(FLOATS, sin, mirror));
    FloatVector twice = s.mul(-4).fma(s, FLOAT.cast(broadcast(FLOATS, 2)));
    FloatVector twice2 = s2.mul(-4).fma(s2, FLOAT.cast(broadcast(FLOATS, 2)));
    FloatVector lastC = c;
    FloatVector lastS = s.neg();
    FloatVector lastC2 = c2;
    FloatVector lastS2 = s2.neg();
    FloatVector w0 = FLOAT.cast(broadcast(FLOATS, weights[0]));
    FloatVector w1 = FLOAT.cast(broadcast(FLOATS, weights[1]));
    FloatVector w2 = FLOAT.cast(broadcast(FLOATS, weights[2]));
    FloatVector w3 = FLOAT.cast(broadcast(FLOATS, weights[3]));
    FloatVector sum = FLOAT.cast(FloatVector.zero(FLOATS));
    FloatVector pull = sum;
    FloatVector sum2 = sum;
    FloatVector pull2 = sum;
    for (int h = 0, i = from; h < coefficients.length; h += 2, i += 2 * pitch) {
      FloatVector p = FLOAT.cast(fromArray(FLOATS, nodes, i));
      FloatVector q = FLOAT.cast(fromArray(FLOATS, nodes, i + 1));
      FloatVector r = FLOAT.cast(fromArray(FLOATS, nodes, i + 2));
      FloatVector t = FLOAT.cast(fromArray(FLOATS, nodes, i + 3));
      FloatVector even = p.add(t).fma(w0, q.add(r).mul(w1));
      FloatVector odd = p.sub(t).fma(w2, q.sub(r).mul(w3));
      FloatVector x = even.add(odd);
      FloatVector x2 = even.sub(odd);
      p = FLOAT.cast(fromArray(FLOATS, nodes, i + pitch));
      q = FLOAT.cast(fromArray(FLOATS, nodes, i + pitch + 1));
      r = FLOAT.cast(fromArray(FLOATS, nodes, i + pitch + 2));
      t = FLOAT.cast(fromArray(FLOATS, nodes, i + pitch + 3));
      even = p.add(t).fma(w0, q.add(r).mul(w1));
      odd = p.sub(t).fma(w2, q.sub(r).mul(w3));
      FloatVector y = even.add(odd);
      FloatVector y2 = even.sub(odd);
      FloatVector a = FLOAT.cast(broadcast(FLOATS, coefficients[h]));
      FloatVector b = FLOAT.cast(broadcast(FLOATS, coefficients[h + 1]));
      sum = a.fma(x.fma(c, y.mul(s)), sum);
      sum2 = a.fma(x2.fma(c2, y2.mul(s2)), sum2);
      pull = b.fma(FLOAT.cast(y.mul(c)).sub(x.mul(s)), pull);
      pull2 = b.fma(FLOAT.cast(y2.mul(c2)).sub(x2.mul(s2)), pull2);
      p = FLOAT.cast(twice.mul(c)).sub(lastC);
      q = FLOAT.cast(twice.mul(s)).sub(lastS);
      r = FLOAT.cast(twice2.mul(c2)).sub(lastC2);
      t = FLOAT.cast(twice2.mul(s2)).sub(lastS2);
      lastC = c;
      lastS = s;
      lastC2 = c2;
      lastS2 = s2;
      c = p;
      s = q;
      c2 = r;
      s2 = t;
    }
    FLOAT.cast(sum).intoArray(sums, at);
    FLOAT.cast(FLOAT.cast(pull).div(sum)).intoArray(pulls, at);
    FLOAT.cast(sum2).intoArray(sums, mirror);
    FLOAT.cast(FLOAT.cast(pull2).div(sum2)).intoArray(pulls, mirror);
  }
}
