package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
import static shiftable.internal.simd.vector.VectorSeriesLoops.STATE;

import jdk.incubator.vector.FloatVector;

/**
 * The passes of {@link VectorSeriesLoops#descend} down a column. A letter stands for a harmonic,
 * and a digit for one of the four nodes that the row belongs to.
 */
final class VectorDescent {
  private VectorDescent() {}

  /** Sums the next two harmonics, and leaves the two after them in the state. */
  static void two(
      float[] state,
      int rows,
      float[] weights,
      int step,
      float[] lines,
      int at,
      int next,
      int stride) {
    FloatVector zero = FLOAT.cast(FloatVector.zero(FLOATS));
    FloatVector a0 = zero;
    FloatVector a1 = zero;
    FloatVector a2 = zero;
    FloatVector b0 = zero;
    FloatVector b1 = zero;
    FloatVector b2 = zero;
    for (int top = 0, out = at; top < rows + 3 * step; top += step, out += stride) {
      FloatVector a3 = zero;
      FloatVector b3 = zero;
      for (int row = Math.min(top, rows), end = Math.min(top + step, rows); row != end; row++) {
        FloatVector twice = FLOAT.cast(fromArray(FLOATS, state, STATE * row));
        FloatVector a = FLOAT.cast(fromArray(FLOATS, state, STATE * row + COUNT));
        FloatVector b = FLOAT.cast(fromArray(FLOATS, state, STATE * row + 2 * COUNT));
        FloatVector following = twice.mul(b).sub(a);
        following.intoArray(state, STATE * row + COUNT);
        twice.mul(following).sub(b).intoArray(state, STATE * row + 2 * COUNT);
        FloatVector w = FLOAT.cast(broadcast(FLOATS, weights[4 * row]));
        a0 = a.fma(w, a0);
        b0 = b.fma(w, b0);
        w = FLOAT.cast(broadcast(FLOATS, weights[4 * row + 1]));
        a1 = a.fma(w, a1);
        b1 = b.fma(w, b1);
        w = FLOAT.cast(broadcast(FLOATS, weights[4 * row + 2]));
        a2 = a.fma(w, a2);
        b2 = b.fma(w, b2);
        w = FLOAT.cast(broadcast(FLOATS, weights[4 * row + 3]));
        a3 = a.fma(w, a3);
        b3 = b.fma(w, b3);
      }
      FLOAT.cast(a0).intoArray(lines, out);
      FLOAT.cast(b0).intoArray(lines, out + next);
      a0 = a1;
      a1 = a2;
      a2 = a3;
      b0 = b1;
      b1 = b2;
      b2 = b3;
    }
  }

  /** As {@link #two}, with half the trips to memory. It needs 32 registers. */
  static void four(
      float[] state,
      int rows,
      float[] weights,
      int step,
      float[] lines,
      int at,
      int next,
      int stride) {
    FloatVector zero = FLOAT.cast(FloatVector.zero(FLOATS));
    FloatVector a0 = zero;
    FloatVector a1 = zero;
    FloatVector a2 = zero;
    FloatVector b0 = zero;
    FloatVector b1 = zero;
    FloatVector b2 = zero;
    FloatVector c0 = zero;
    FloatVector c1 = zero;
    FloatVector c2 = zero;
    FloatVector d0 = zero;
    FloatVector d1 = zero;
    FloatVector d2 = zero;
    for (int top = 0, out = at; top < rows + 3 * step; top += step, out += stride) {
      FloatVector a3 = zero;
      FloatVector b3 = zero;
      FloatVector c3 = zero;
      FloatVector d3 = zero;
      for (int row = Math.min(top, rows), end = Math.min(top + step, rows); row != end; row++) {
        FloatVector twice = FLOAT.cast(fromArray(FLOATS, state, STATE * row));
        FloatVector a = FLOAT.cast(fromArray(FLOATS, state, STATE * row + COUNT));
        FloatVector b = FLOAT.cast(fromArray(FLOATS, state, STATE * row + 2 * COUNT));
        FloatVector c = twice.mul(b).sub(a);
        FloatVector d = twice.mul(c).sub(b);
        FloatVector following = twice.mul(d).sub(c);
        following.intoArray(state, STATE * row + COUNT);
        twice.mul(following).sub(d).intoArray(state, STATE * row + 2 * COUNT);
        FloatVector w = FLOAT.cast(broadcast(FLOATS, weights[4 * row]));
        a0 = a.fma(w, a0);
        b0 = b.fma(w, b0);
        c0 = c.fma(w, c0);
        d0 = d.fma(w, d0);
        w = FLOAT.cast(broadcast(FLOATS, weights[4 * row + 1]));
        a1 = a.fma(w, a1);
        b1 = b.fma(w, b1);
        c1 = c.fma(w, c1);
        d1 = d.fma(w, d1);
        w = FLOAT.cast(broadcast(FLOATS, weights[4 * row + 2]));
        a2 = a.fma(w, a2);
        b2 = b.fma(w, b2);
        c2 = c.fma(w, c2);
        d2 = d.fma(w, d2);
        w = FLOAT.cast(broadcast(FLOATS, weights[4 * row + 3]));
        a3 = a.fma(w, a3);
        b3 = b.fma(w, b3);
        c3 = c.fma(w, c3);
        d3 = d.fma(w, d3);
      }
      FLOAT.cast(a0).intoArray(lines, out);
      FLOAT.cast(b0).intoArray(lines, out + next);
      FLOAT.cast(c0).intoArray(lines, out + 2 * next);
      FLOAT.cast(d0).intoArray(lines, out + 3 * next);
      a0 = a1;
      a1 = a2;
      a2 = a3;
      b0 = b1;
      b1 = b2;
      b2 = b3;
      c0 = c1;
      c1 = c2;
      c2 = c3;
      d0 = d1;
      d1 = d2;
      d2 = d3;
    }
  }
}
