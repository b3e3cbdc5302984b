package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static shiftable.internal.simd.QuickWeight.SHIFT;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
import static shiftable.internal.simd.vector.Lanes.INT;
import static shiftable.internal.simd.vector.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import shiftable.internal.simd.QuickWeight;
import shiftable.internal.simd.RangeShape;
import shiftable.internal.simd.TapList;
import shiftable.internal.simd.WindowLoops;

/** The window's sums on vectors of pixels. {@link QuickWeight} explains the quick weights. */
final class VectorWindowLoops implements WindowLoops {
  static final float OWN = Math.scalb(QuickWeight.MEAN_EXCESS, QuickWeight.TOP - 127);
  private static final float NARROW_OWN =
      Math.scalb(QuickWeight.MEAN_EXCESS, QuickWeight.NARROW_TOP - 127);

  /** Multiplying by this shifts a count and turns its direction, in one instruction. */
  static final int DOWNWARDS = -(1 << SHIFT);

  @Override
  public void quick(
      float[] values,
      float steepness,
      int from,
      int n,
      TapList taps,
      float unit,
      float[] out,
      int at) {
    int[] offsets = taps.offsets;
    FloatVector step = FLOAT.cast(broadcast(FLOATS, QuickWeight.GROUP_STEP));
    FloatVector units = FLOAT.cast(broadcast(FLOATS, unit));
    float[] biases = taps.biases;
    IntVector last = INT.cast(IntVector.broadcast(INTS, QuickWeight.LAST_COUNT));
    for (int i = 0; i < n; i += 2 * COUNT) {
      int centre = from + i;
      FloatVector own0 = FLOAT.cast(fromArray(FLOATS, values, centre));
      FloatVector own1 = FLOAT.cast(fromArray(FLOATS, values, centre + COUNT));
      FloatVector sum0 = FLOAT.cast(broadcast(FLOATS, OWN));
      FloatVector sum1 = sum0;
      FloatVector pull0 = FLOAT.cast(FloatVector.zero(FLOATS));
      FloatVector pull1 = pull0;
      int k = 0;
      for (int end : taps.ends) {
        for (; k < end; k++) {
          FloatVector bias = FLOAT.cast(broadcast(FLOATS, biases[k]));
          int other = centre + offsets[k];
          FloatVector t0 = FLOAT.cast(fromArray(FLOATS, values, other)).sub(own0);
          FloatVector t1 = FLOAT.cast(fromArray(FLOATS, values, other + COUNT)).sub(own1);
          FloatVector w0 =
              FLOAT.cast(
                  INT.cast(t0.mul(steepness).fma(t0, bias).reinterpretAsInts())
                      .min(last)
                      .mul(DOWNWARDS)
                      .reinterpretAsFloats());
          FloatVector w1 =
              FLOAT.cast(
                  INT.cast(t1.mul(steepness).fma(t1, bias).reinterpretAsInts())
                      .min(last)
                      .mul(DOWNWARDS)
                      .reinterpretAsFloats());
          pull0 = w0.fma(t0, pull0);
          pull1 = w1.fma(t1, pull1);
          sum0 = w0.add(sum0);
          sum1 = w1.add(sum1);
        }
        pull0 = FLOAT.cast(step.mul(pull0));
        pull1 = FLOAT.cast(step.mul(pull1));
        sum0 = FLOAT.cast(step.mul(sum0));
        sum1 = FLOAT.cast(step.mul(sum1));
      }
      FLOAT.cast(FLOAT.cast(FLOAT.cast(pull0).div(sum0)).mul(units)).intoArray(out, at + i);
      FLOAT.cast(FLOAT.cast(FLOAT.cast(pull1).div(sum1)).mul(units)).intoArray(out, at + i + COUNT);
    }
  }

  @Override
  public void quickNarrow(
      float[] values, int from, int n, TapList taps, float unit, float[] out, int at) {
    int[] offsets = taps.offsets;
    FloatVector step = FLOAT.cast(broadcast(FLOATS, QuickWeight.GROUP_STEP));
    FloatVector units = FLOAT.cast(broadcast(FLOATS, unit));
    float[] biases = taps.narrowBiases;
    // Four vectors at a time share the work on the tap, and keep the multipliers from waiting.
    for (int i = 0; i < n; i += 4 * COUNT) {
      int centre = from + i;
      FloatVector own0 = FLOAT.cast(fromArray(FLOATS, values, centre));
      FloatVector own1 = FLOAT.cast(fromArray(FLOATS, values, centre + COUNT));
      FloatVector own2 = FLOAT.cast(fromArray(FLOATS, values, centre + 2 * COUNT));
      FloatVector own3 = FLOAT.cast(fromArray(FLOATS, values, centre + 3 * COUNT));
      FloatVector sum0 = FLOAT.cast(broadcast(FLOATS, NARROW_OWN));
      FloatVector sum1 = sum0;
      FloatVector sum2 = sum0;
      FloatVector sum3 = sum0;
      FloatVector pull0 = FLOAT.cast(FloatVector.zero(FLOATS));
      FloatVector pull1 = pull0;
      FloatVector pull2 = pull0;
      FloatVector pull3 = pull0;
      int k = 0;
      for (int end : taps.ends) {
        for (; k < end; k++) {
          FloatVector bias = FLOAT.cast(broadcast(FLOATS, biases[k]));
          int other = centre + offsets[k];
          FloatVector t0 = FLOAT.cast(fromArray(FLOATS, values, other)).sub(own0);
          FloatVector t1 = FLOAT.cast(fromArray(FLOATS, values, other + COUNT)).sub(own1);
          FloatVector t2 = FLOAT.cast(fromArray(FLOATS, values, other + 2 * COUNT)).sub(own2);
          FloatVector t3 = FLOAT.cast(fromArray(FLOATS, values, other + 3 * COUNT)).sub(own3);
          IntVector x0 = INT.cast(t0.fma(t0, bias).reinterpretAsInts());
          IntVector x1 = INT.cast(t1.fma(t1, bias).reinterpretAsInts());
          IntVector x2 = INT.cast(t2.fma(t2, bias).reinterpretAsInts());
          IntVector x3 = INT.cast(t3.fma(t3, bias).reinterpretAsInts());
          FloatVector w0 = FLOAT.cast(x0.lanewise(LSHL, SHIFT).reinterpretAsFloats());
          FloatVector w1 = FLOAT.cast(x1.lanewise(LSHL, SHIFT).reinterpretAsFloats());
          FloatVector w2 = FLOAT.cast(x2.lanewise(LSHL, SHIFT).reinterpretAsFloats());
          FloatVector w3 = FLOAT.cast(x3.lanewise(LSHL, SHIFT).reinterpretAsFloats());
          pull0 = w0.fma(t0, pull0);
          pull1 = w1.fma(t1, pull1);
          pull2 = w2.fma(t2, pull2);
          pull3 = w3.fma(t3, pull3);
          sum0 = w0.add(sum0);
          sum1 = w1.add(sum1);
          sum2 = w2.add(sum2);
          sum3 = w3.add(sum3);
        }
        pull0 = FLOAT.cast(step.mul(pull0));
        pull1 = FLOAT.cast(step.mul(pull1));
        pull2 = FLOAT.cast(step.mul(pull2));
        pull3 = FLOAT.cast(step.mul(pull3));
        sum0 = FLOAT.cast(step.mul(sum0));
        sum1 = FLOAT.cast(step.mul(sum1));
        sum2 = FLOAT.cast(step.mul(sum2));
        sum3 = FLOAT.cast(step.mul(sum3));
      }
      FLOAT.cast(FLOAT.cast(FLOAT.cast(pull0).div(sum0)).mul(units)).intoArray(out, at + i);
      FLOAT.cast(FLOAT.cast(FLOAT.cast(pull1).div(sum1)).mul(units)).intoArray(out, at + i + COUNT);
      FLOAT
          .cast(FLOAT.cast(FLOAT.cast(pull2).div(sum2)).mul(units))
          .intoArray(out, at + i + 2 * COUNT);
      FLOAT
          .cast(FLOAT.cast(FLOAT.cast(pull3).div(sum3)).mul(units))
          .intoArray(out, at + i + 3 * COUNT);
    }
  }

  @Override
  public void precise(
      RangeShape shape,
      float[] guide,
      float scale,
      float[] image,
      int from,
      int n,
      TapList taps,
      float unit,
      float[] out) {
    if (shape == RangeShape.GAUSSIAN || shape == RangeShape.EXPONENTIAL) {
      PreciseWindow.powers(
          shape == RangeShape.GAUSSIAN, guide, scale, image, from, n, taps, unit, out);
    } else {
      PreciseWindow.rationals(
          shape == RangeShape.CAUCHY, guide, scale, image, from, n, taps, unit, out);
    }
  }

  @Override
  public void quickColour(
      float[][] values, int from, int n, TapList taps, float unit, float[][] out) {
    float[] red = values[0];
    float[] green = values[1];
    float[] blue = values[2];
    int[] offsets = taps.offsets;
    FloatVector step = FLOAT.cast(broadcast(FLOATS, QuickWeight.GROUP_STEP));
    FloatVector units = FLOAT.cast(broadcast(FLOATS, unit));
    float[] biases = taps.biases;
    IntVector last = INT.cast(IntVector.broadcast(INTS, QuickWeight.LAST_COUNT));
    for (int i = 0; i < n; i += COUNT) {
      int centre = from + i;
      FloatVector ownRed = FLOAT.cast(fromArray(FLOATS, red, centre));
      FloatVector ownGreen = FLOAT.cast(fromArray(FLOATS, green, centre));
      FloatVector ownBlue = FLOAT.cast(fromArray(FLOATS, blue, centre));
      FloatVector sum = FLOAT.cast(broadcast(FLOATS, OWN));
      FloatVector pullRed = FLOAT.cast(FloatVector.zero(FLOATS));
      FloatVector pullGreen = pullRed;
      FloatVector pullBlue = pullRed;
      int k = 0;
      for (int end : taps.ends) {
        for (; k < end; k++) {
          int other = centre + offsets[k];
          FloatVector r = FLOAT.cast(fromArray(FLOATS, red, other)).sub(ownRed);
          FloatVector g = FLOAT.cast(fromArray(FLOATS, green, other)).sub(ownGreen);
          FloatVector b = FLOAT.cast(fromArray(FLOATS, blue, other)).sub(ownBlue);
          FloatVector count =
              r.fma(r, g.fma(g, b.fma(b, FLOAT.cast(broadcast(FLOATS, biases[k])))));
          FloatVector w =
              FLOAT.cast(
                  INT.cast(count.reinterpretAsInts())
                      .min(last)
                      .mul(DOWNWARDS)
                      .reinterpretAsFloats());
          pullRed = w.fma(r, pullRed);
          pullGreen = w.fma(g, pullGreen);
          pullBlue = w.fma(b, pullBlue);
          sum = w.add(sum);
        }
        pullRed = FLOAT.cast(step.mul(pullRed));
        pullGreen = FLOAT.cast(step.mul(pullGreen));
        pullBlue = FLOAT.cast(step.mul(pullBlue));
        sum = FLOAT.cast(step.mul(sum));
      }
      units.mul(FLOAT.cast(pullRed).div(sum)).intoArray(out[0], i);
      units.mul(FLOAT.cast(pullGreen).div(sum)).intoArray(out[1], i);
      units.mul(FLOAT.cast(pullBlue).div(sum)).intoArray(out[2], i);
    }
  }
}
