package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
import static shiftable.internal.simd.vector.Lanes.INT;
import static shiftable.internal.simd.vector.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import shiftable.internal.simd.PatchLoops;

/**
 * Non-local means on vectors; narrow ones take the strips in several turns. Minima and maxima are
 * taken of the floats' bits, which is much faster on x86.
 */
final class VectorPatchLoops implements PatchLoops {
  @Override
  public void slide(
      float[] data,
      int entering,
      int enteringCaps,
      int leaving,
      int leavingCaps,
      int shift,
      int sums,
      int n) {
    for (int lane = 0; lane < STRIPS; lane += COUNT) {
      IntVector inCap =
          INT.cast(FLOAT.cast(fromArray(FLOATS, data, enteringCaps + lane)).reinterpretAsInts());
      IntVector outCap =
          INT.cast(FLOAT.cast(fromArray(FLOATS, data, leavingCaps + lane)).reinterpretAsInts());
      int enteringThere = entering + shift;
      int leavingThere = leaving + shift;
      for (int i = lane; i < n; i += STEP) {
        FloatVector in =
            FLOAT
                .cast(fromArray(FLOATS, data, entering + i))
                .sub(FLOAT.cast(fromArray(FLOATS, data, enteringThere + i)));
        FloatVector out =
            FLOAT
                .cast(fromArray(FLOATS, data, leaving + i))
                .sub(FLOAT.cast(fromArray(FLOATS, data, leavingThere + i)));
        in = FLOAT.cast(INT.cast(in.mul(in).reinterpretAsInts()).min(inCap).reinterpretAsFloats());
        out =
            FLOAT.cast(
                INT.cast(out.mul(out).reinterpretAsInts()).min(outCap).reinterpretAsFloats());
        FLOAT.cast(fromArray(FLOATS, data, sums + i)).add(in.sub(out)).intoArray(data, sums + i);
      }
    }
  }

  @Override
  public void exchange(
      float[] data,
      int sums,
      int patch,
      int shares,
      float start,
      float slope,
      float top,
      int here,
      int shift,
      int n) {
    int there = here + shift;
    int last = sums + patch * STEP;
    IntVector tops = INT.cast(FLOAT.cast(broadcast(FLOATS, top)).reinterpretAsInts());
    IntVector zero = INT.cast(IntVector.zero(INTS));
    for (int lane = 0; lane < STRIPS; lane += COUNT) {
      FloatVector share = FLOAT.cast(fromArray(FLOATS, data, shares + lane));
      FloatVector slopes = share.mul(-slope);
      FloatVector starts = FLOAT.cast(broadcast(FLOATS, start)).blend(share, share.eq(0));
      FloatVector total = FLOAT.cast(FloatVector.zero(FLOATS));
      for (int i = sums + lane; i < last; i += STEP) {
        total = FLOAT.cast(fromArray(FLOATS, data, i)).add(total);
      }
      for (int i = lane; i < n; i += STEP) {
        total =
            FLOAT
                .cast(fromArray(FLOATS, data, last + i))
                .sub(FLOAT.cast(fromArray(FLOATS, data, sums + i)))
                .add(total);
        FloatVector w =
            FLOAT.cast(
                INT.cast(total.fma(slopes, starts).reinterpretAsInts())
                    .min(tops)
                    .max(zero)
                    .reinterpretAsFloats());
        w = w.mul(w);
        w = w.mul(w);
        w = w.mul(w);
        int near = here + i;
        int far = there + i;
        FloatVector pull =
            FLOAT
                .cast(fromArray(FLOATS, data, far))
                .sub(FLOAT.cast(fromArray(FLOATS, data, near)))
                .mul(w);
        FLOAT.cast(fromArray(FLOATS, data, near + STRIPS)).add(pull).intoArray(data, near + STRIPS);
        FLOAT
            .cast(fromArray(FLOATS, data, near + 2 * STRIPS))
            .add(w)
            .intoArray(data, near + 2 * STRIPS);
        FLOAT.cast(fromArray(FLOATS, data, far + STRIPS)).sub(pull).intoArray(data, far + STRIPS);
        FLOAT
            .cast(fromArray(FLOATS, data, far + 2 * STRIPS))
            .add(w)
            .intoArray(data, far + 2 * STRIPS);
      }
    }
  }
}
