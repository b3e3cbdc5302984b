package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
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
      IntVector inCap = fromArray(FLOATS, data, enteringCaps + lane).reinterpretAsInts();
      IntVector outCap = fromArray(FLOATS, data, leavingCaps + lane).reinterpretAsInts();
      int enteringThere = entering + shift;
      int leavingThere = leaving + shift;
      for (int i = lane; i < n; i += STEP) {
        FloatVector in =
            fromArray(FLOATS, data, entering + i).sub(fromArray(FLOATS, data, enteringThere + i));
        FloatVector out =
            fromArray(FLOATS, data, leaving + i).sub(fromArray(FLOATS, data, leavingThere + i));
        in = in.mul(in).reinterpretAsInts().min(inCap).reinterpretAsFloats();
        out = out.mul(out).reinterpretAsInts().min(outCap).reinterpretAsFloats();
        fromArray(FLOATS, data, sums + i).add(in.sub(out)).intoArray(data, sums + i);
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
    IntVector tops = broadcast(FLOATS, top).reinterpretAsInts();
    IntVector zero = IntVector.zero(INTS);
    for (int lane = 0; lane < STRIPS; lane += COUNT) {
      FloatVector share = fromArray(FLOATS, data, shares + lane);
      FloatVector slopes = share.mul(-slope);
      FloatVector starts = broadcast(FLOATS, start).blend(share, share.eq(0));
      FloatVector total = FloatVector.zero(FLOATS);
      for (int i = sums + lane; i < last; i += STEP) {
        total = total.add(fromArray(FLOATS, data, i));
      }
      for (int i = lane; i < n; i += STEP) {
        total = total.add(fromArray(FLOATS, data, last + i).sub(fromArray(FLOATS, data, sums + i)));
        FloatVector w =
            total.fma(slopes, starts).reinterpretAsInts().min(tops).max(zero).reinterpretAsFloats();
        w = w.mul(w);
        w = w.mul(w);
        w = w.mul(w);
        int near = here + i;
        int far = there + i;
        FloatVector pull = fromArray(FLOATS, data, far).sub(fromArray(FLOATS, data, near)).mul(w);
        fromArray(FLOATS, data, near + STRIPS).add(pull).intoArray(data, near + STRIPS);
        fromArray(FLOATS, data, near + 2 * STRIPS).add(w).intoArray(data, near + 2 * STRIPS);
        fromArray(FLOATS, data, far + STRIPS).sub(pull).intoArray(data, far + STRIPS);
        fromArray(FLOATS, data, far + 2 * STRIPS).add(w).intoArray(data, far + 2 * STRIPS);
      }
    }
  }
}
