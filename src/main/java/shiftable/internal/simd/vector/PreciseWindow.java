package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.VectorOperators;
import shiftable.internal.simd.RangeShape;
import shiftable.internal.simd.TapList;

/**
 * {@link shiftable.internal.simd.WindowLoops#precise} on vectors, and its twin.
 *
 * <p>A power 2^(−x) is split into a whole power, which goes into the float's exponent, and a cubic
 * of the rest. Floats that are not negative have the order of their bits, so minima and maxima are
 * taken of integers, which is much faster on x86.
 */
final class PreciseWindow {
  /** Weights are 2 to this power times too large, so that none is denormal and slow. */
  private static final int RAISED = 60;

  private static final float OWN = Math.scalb(1f, RAISED);

  /** The bits of the largest x. Its weight times a far value is still negligible. */
  private static final int LAST = Float.floatToRawIntBits(160);

  /** Taking x from this leaves the raised whole power in the lowest bits. */
  private static final float ROUNDER = 0x1.8p23f + RAISED;

  // A minimax fit: 1 + A f + B f² + C f³ is within 0.01 % of 2^f from −1/2 to 1/2.
  private static final float A = 0.6932829f;
  private static final float B = 0.24221098f;
  private static final float C = 0.055009102f;

  private PreciseWindow() {}

  /** For the Gaussian and the exponential kernel. */
  static void powers(
      boolean squared,
      float[] guide,
      float scale,
      float[] image,
      int from,
      int n,
      TapList taps,
      float unit,
      float[] out) {
    int[] offsets = taps.offsets;
    float[] exponents = taps.exponents;
    for (int i = 0; i < n; i += COUNT) {
      FloatVector ownGuide = fromArray(FLOATS, guide, from + i);
      FloatVector ownValue = fromArray(FLOATS, image, from + i);
      FloatVector sum = broadcast(FLOATS, OWN);
      FloatVector pull = FloatVector.zero(FLOATS);
      for (int k = 0; k < offsets.length; k++) {
        int other = from + i + offsets[k];
        FloatVector u = fromArray(FLOATS, guide, other).sub(ownGuide).mul(scale);
        FloatVector x = broadcast(FLOATS, exponents[k]);
        x = squared ? u.fma(u, x) : u.abs().add(x);
        x = x.reinterpretAsInts().min(LAST).reinterpretAsFloats();
        FloatVector whole = broadcast(FLOATS, ROUNDER).sub(x);
        FloatVector f = broadcast(FLOATS, ROUNDER).sub(whole).sub(x);
        FloatVector cubic = f.fma(broadcast(FLOATS, C), broadcast(FLOATS, B));
        cubic = f.fma(f.fma(cubic, broadcast(FLOATS, A)), broadcast(FLOATS, 1));
        IntVector power = whole.reinterpretAsInts().lanewise(VectorOperators.LSHL, 23);
        FloatVector w = cubic.reinterpretAsInts().add(power).reinterpretAsFloats();
        pull = w.fma(fromArray(FLOATS, image, other).sub(ownValue), pull);
        sum = sum.add(w);
      }
      pull.div(sum).mul(unit).intoArray(out, i);
    }
  }

  /** For Cauchy's and Tukey's kernel. */
  static void rationals(
      boolean cauchy,
      float[] guide,
      float scale,
      float[] image,
      int from,
      int n,
      TapList taps,
      float unit,
      float[] out) {
    int[] offsets = taps.offsets;
    float[] weights = taps.weights;
    FloatVector one = broadcast(FLOATS, 1);
    for (int i = 0; i < n; i += COUNT) {
      FloatVector ownGuide = fromArray(FLOATS, guide, from + i);
      FloatVector ownValue = fromArray(FLOATS, image, from + i);
      FloatVector sum = broadcast(FLOATS, OWN);
      FloatVector pull = FloatVector.zero(FLOATS);
      for (int k = 0; k < offsets.length; k++) {
        int other = from + i + offsets[k];
        FloatVector u = fromArray(FLOATS, guide, other).sub(ownGuide).mul(scale);
        FloatVector w = broadcast(FLOATS, OWN * weights[k]);
        if (cauchy) {
          w = w.div(u.fma(u, one));
        } else {
          FloatVector root = one.sub(u.mul(u)).reinterpretAsInts().max(0).reinterpretAsFloats();
          w = w.mul(root).mul(root);
        }
        pull = w.fma(fromArray(FLOATS, image, other).sub(ownValue), pull);
        sum = sum.add(w);
      }
      pull.div(sum).mul(unit).intoArray(out, i);
    }
  }

  /** The twin of both loops, for one pixel. */
  static float change(
      RangeShape shape, float[] guide, float scale, float[] image, int centre, TapList taps) {
    float sum = OWN;
    float pull = 0;
    for (int k = 0; k < taps.offsets.length; k++) {
      int other = centre + taps.offsets[k];
      float w = weight(shape, (guide[other] - guide[centre]) * scale, taps, k);
      pull = Math.fma(w, image[other] - image[centre], pull);
      sum += w;
    }
    return pull / sum;
  }

  private static float weight(RangeShape shape, float u, TapList taps, int k) {
    if (shape == RangeShape.GAUSSIAN) {
      return power(Math.fma(u, u, taps.exponents[k]));
    } else if (shape == RangeShape.EXPONENTIAL) {
      return power(Math.abs(u) + taps.exponents[k]);
    } else if (shape == RangeShape.CAUCHY) {
      return OWN * taps.weights[k] / Math.fma(u, u, 1);
    }
    float root = Math.max(0, 1 - u * u);
    return OWN * taps.weights[k] * root * root;
  }

  private static float power(float exponent) {
    float x = Float.intBitsToFloat(Math.min(Float.floatToRawIntBits(exponent), LAST));
    float whole = ROUNDER - x;
    float f = ROUNDER - whole - x;
    float cubic = Math.fma(f, Math.fma(f, Math.fma(f, C, B), A), 1);
    return Float.intBitsToFloat(
        Float.floatToRawIntBits(cubic) + (Float.floatToRawIntBits(whole) << 23));
  }
}
