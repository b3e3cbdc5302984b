package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
import static shiftable.internal.simd.vector.Lanes.INT;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import shiftable.internal.simd.RangeShape;
import shiftable.internal.simd.TapList;

/**
 * {@link shiftable.internal.simd.WindowLoops#precise} on vectors, and its twin.
 *
 * <p>A power 2^(−x) is split into a whole power, which goes into the float's exponent, and a
 * polynomial of the rest. Floats that are not negative have the order of their bits, so minima and
 * maxima are taken of integers, which is much faster on x86.
 */
final class PreciseWindow {
  /** Weights are 2 to this power times too large, so that none is denormal and slow. */
  private static final int RAISED = 60;

  private static final float OWN = Math.scalb(1f, RAISED);

  /** The largest x. Its weight times a far value is still negligible. */
  private static final float LAST = 160;

  /** Taking x from this leaves the exponent of the raised whole power in the lowest bits. */
  private static final float ROUNDER = 0x1.8p23f + 127 + RAISED;

  // A minimax fit: 1 + A f + B f² + C f³ + D f⁴ is within 0.0003 % of 2^f from −1/2 to 1/2. A cubic
  // would miss the RMS error that is promised with a guide.
  private static final float A = 0.6931242f;
  private static final float B = 0.2402407f;
  private static final float C = 0.0559065f;
  private static final float D = 0.009584073f;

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
    float steepness = squared ? scale * scale : scale;
    float inverse = 1 / steepness;
    IntVector last = INT.cast(FLOAT.cast(broadcast(FLOATS, LAST * inverse)).reinterpretAsInts());
    FloatVector down = FLOAT.cast(broadcast(FLOATS, -steepness));
    FloatVector rounder = FLOAT.cast(broadcast(FLOATS, ROUNDER));
    FloatVector one = FLOAT.cast(broadcast(FLOATS, 1));
    FloatVector units = FLOAT.cast(broadcast(FLOATS, unit));
    FloatVector a = FLOAT.cast(broadcast(FLOATS, A));
    FloatVector b = FLOAT.cast(broadcast(FLOATS, B));
    FloatVector c = FLOAT.cast(broadcast(FLOATS, C));
    FloatVector d = FLOAT.cast(broadcast(FLOATS, D));
    for (int i = 0; i < n; i += 2 * COUNT) {
      FloatVector ownGuide0 = FLOAT.cast(fromArray(FLOATS, guide, from + i));
      FloatVector ownGuide1 = FLOAT.cast(fromArray(FLOATS, guide, from + i + COUNT));
      FloatVector ownValue0 = FLOAT.cast(fromArray(FLOATS, image, from + i));
      FloatVector ownValue1 = FLOAT.cast(fromArray(FLOATS, image, from + i + COUNT));
      FloatVector sum0 = FLOAT.cast(broadcast(FLOATS, OWN));
      FloatVector sum1 = sum0;
      FloatVector pull0 = FLOAT.cast(FloatVector.zero(FLOATS));
      FloatVector pull1 = pull0;
      for (int k = 0; k < offsets.length; k++) {
        int other = from + i + offsets[k];
        FloatVector bias = FLOAT.cast(broadcast(FLOATS, exponents[k] * inverse));
        FloatVector x0 = FLOAT.cast(fromArray(FLOATS, guide, other)).sub(ownGuide0);
        FloatVector x1 = FLOAT.cast(fromArray(FLOATS, guide, other + COUNT)).sub(ownGuide1);
        if (squared) {
          x0 = x0.fma(x0, bias);
          x1 = x1.fma(x1, bias);
        } else {
          x0 = x0.abs().add(bias);
          x1 = x1.abs().add(bias);
        }
        x0 = FLOAT.cast(INT.cast(x0.reinterpretAsInts()).min(last).reinterpretAsFloats());
        x1 = FLOAT.cast(INT.cast(x1.reinterpretAsInts()).min(last).reinterpretAsFloats());
        FloatVector whole0 = x0.fma(down, rounder);
        FloatVector whole1 = x1.fma(down, rounder);
        FloatVector f0 = x0.fma(down, rounder.sub(whole0));
        FloatVector f1 = x1.fma(down, rounder.sub(whole1));
        FloatVector w0 =
            FLOAT.cast(
                INT.cast(whole0.reinterpretAsInts()).lanewise(LSHL, 23).reinterpretAsFloats());
        FloatVector w1 =
            FLOAT.cast(
                INT.cast(whole1.reinterpretAsInts()).lanewise(LSHL, 23).reinterpretAsFloats());
        w0 = FLOAT.cast(w0.mul(f0.fma(f0.fma(f0.fma(f0.fma(d, c), b), a), one)));
        w1 = FLOAT.cast(w1.mul(f1.fma(f1.fma(f1.fma(f1.fma(d, c), b), a), one)));
        pull0 =
            FLOAT.cast(
                w0.fma(
                    FLOAT.cast(FLOAT.cast(fromArray(FLOATS, image, other)).sub(ownValue0)), pull0));
        pull1 =
            FLOAT.cast(
                w1.fma(
                    FLOAT.cast(FLOAT.cast(fromArray(FLOATS, image, other + COUNT)).sub(ownValue1)),
                    pull1));
        sum0 = FLOAT.cast(w0.add(sum0));
        sum1 = FLOAT.cast(w1.add(sum1));
      }
      FLOAT.cast(FLOAT.cast(FLOAT.cast(pull0).div(sum0)).mul(units)).intoArray(out, i);
      FLOAT.cast(FLOAT.cast(FLOAT.cast(pull1).div(sum1)).mul(units)).intoArray(out, i + COUNT);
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
    FloatVector one = FLOAT.cast(broadcast(FLOATS, 1));
    for (int i = 0; i < n; i += COUNT) {
      FloatVector ownGuide = FLOAT.cast(fromArray(FLOATS, guide, from + i));
      FloatVector ownValue = FLOAT.cast(fromArray(FLOATS, image, from + i));
      FloatVector sum = FLOAT.cast(broadcast(FLOATS, OWN));
      FloatVector pull = FLOAT.cast(FloatVector.zero(FLOATS));
      for (int k = 0; k < offsets.length; k++) {
        int other = from + i + offsets[k];
        FloatVector u = FLOAT.cast(fromArray(FLOATS, guide, other)).sub(ownGuide).mul(scale);
        FloatVector w = FLOAT.cast(broadcast(FLOATS, OWN * weights[k]));
        if (cauchy) {
          w = w.div(u.fma(u, one));
        } else {
          FloatVector root =
              FLOAT.cast(
                  INT.cast(one.sub(u.mul(u)).reinterpretAsInts()).max(0).reinterpretAsFloats());
          w = w.mul(root).mul(root);
        }
        pull = w.fma(FLOAT.cast(fromArray(FLOATS, image, other)).sub(ownValue), pull);
        sum = w.add(sum);
      }
      FLOAT.cast(pull).div(sum).mul(unit).intoArray(out, i);
    }
  }

  /** The twin of both loops, for one pixel. */
  static float change(
      RangeShape shape, float[] guide, float scale, float[] image, int centre, TapList taps) {
    float sum = OWN;
    float pull = 0;
    for (int k = 0; k < taps.offsets.length; k++) {
      int other = centre + taps.offsets[k];
      float w = weight(shape, guide[other] - guide[centre], scale, taps, k);
      pull = Math.fma(w, image[other] - image[centre], pull);
      sum += w;
    }
    return pull / sum;
  }

  private static float weight(RangeShape shape, float t, float scale, TapList taps, int k) {
    if (shape == RangeShape.GAUSSIAN) {
      float steepness = scale * scale;
      return power(Math.fma(t, t, taps.exponents[k] * (1 / steepness)), steepness);
    } else if (shape == RangeShape.EXPONENTIAL) {
      return power(Math.abs(t) + taps.exponents[k] * (1 / scale), scale);
    }
    float u = t * scale;
    if (shape == RangeShape.CAUCHY) {
      return OWN * taps.weights[k] / Math.fma(u, u, 1);
    }
    float root = Math.max(0, 1 - u * u);
    return OWN * taps.weights[k] * root * root;
  }

  private static float power(float size, float steepness) {
    float last = LAST * (1 / steepness);
    float x = size < last ? size : last;
    float whole = Math.fma(x, -steepness, ROUNDER);
    float f = Math.fma(x, -steepness, ROUNDER - whole);
    float rest = Math.fma(f, Math.fma(f, Math.fma(f, Math.fma(f, D, C), B), A), 1);
    return Float.intBitsToFloat(Float.floatToRawIntBits(whole) << 23) * rest;
  }
}
