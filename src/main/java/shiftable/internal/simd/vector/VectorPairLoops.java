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
import shiftable.internal.simd.PairLoops;

/**
 * The loops over pairs on vectors, where those beat what the compiler makes of the plain ones.
 * Floats that are not negative have the order of their bits, so minima and maxima are taken of
 * integers, which is much faster on x86.
 */
final class VectorPairLoops extends PairLoops {
  @Override
  public void addSides(
      float[] centre, float[] sides, int shift, float[] out, int n, float[][] spare) {
    for (int i = shift; i < n - shift; i += COUNT) {
      FloatVector sum =
          FLOAT
              .cast(fromArray(FLOATS, sides, i - shift))
              .add(FLOAT.cast(fromArray(FLOATS, centre, i)));
      sum.add(FLOAT.cast(fromArray(FLOATS, sides, i + shift))).intoArray(out, i);
    }
  }

  @Override
  public void patchWeights(
      float[] sum,
      float[] share,
      float scale,
      float allowed,
      float[] valid,
      float top,
      float[] out,
      int n) {
    FloatVector scales = FLOAT.cast(broadcast(FLOATS, scale));
    FloatVector less = FLOAT.cast(broadcast(FLOATS, -allowed));
    IntVector zero = INT.cast(IntVector.zero(INTS));
    for (int i = 0; i < n; i += COUNT) {
      FloatVector excess =
          FLOAT
              .cast(fromArray(FLOATS, sum, i))
              .mul(FLOAT.cast(fromArray(FLOATS, share, i)))
              .mul(scales)
              .add(less);
      excess = FLOAT.cast(INT.cast(excess.reinterpretAsInts()).max(zero).reinterpretAsFloats());
      FloatVector power = FLOAT.cast(fromArray(FLOATS, valid, i)).mul(top).sub(excess);
      power = FLOAT.cast(INT.cast(power.reinterpretAsInts()).max(zero).reinterpretAsFloats());
      power = power.mul(power);
      power = power.mul(power);
      power.mul(power).intoArray(out, i);
    }
  }
}
