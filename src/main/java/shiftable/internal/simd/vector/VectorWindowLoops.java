package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static shiftable.internal.simd.QuickWeight.SHIFT;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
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
    float[] biases = taps.biases;
    IntVector last = IntVector.broadcast(INTS, QuickWeight.LAST_COUNT);
    for (int i = 0; i < n; i += 2 * COUNT) {
      int centre = from + i;
      FloatVector own0 = fromArray(FLOATS, values, centre);
      FloatVector own1 = fromArray(FLOATS, values, centre + COUNT);
      FloatVector sum0 = broadcast(FLOATS, OWN);
      FloatVector sum1 = sum0;
      FloatVector pull0 = FloatVector.zero(FLOATS);
      FloatVector pull1 = pull0;
      int k = 0;
      for (int end : taps.ends) {
        for (; k < end; k++) {
          FloatVector bias = broadcast(FLOATS, biases[k]);
          int other = centre + offsets[k];
          FloatVector t0 = fromArray(FLOATS, values, other).sub(own0);
          FloatVector t1 = fromArray(FLOATS, values, other + COUNT).sub(own1);
          FloatVector w0 =
              t0.mul(steepness)
                  .fma(t0, bias)
                  .reinterpretAsInts()
                  .min(last)
                  .mul(DOWNWARDS)
                  .reinterpretAsFloats();
          FloatVector w1 =
              t1.mul(steepness)
                  .fma(t1, bias)
                  .reinterpretAsInts()
                  .min(last)
                  .mul(DOWNWARDS)
                  .reinterpretAsFloats();
          pull0 = w0.fma(t0, pull0);
          pull1 = w1.fma(t1, pull1);
          sum0 = sum0.add(w0);
          sum1 = sum1.add(w1);
        }
        pull0 = pull0.mul(QuickWeight.GROUP_STEP);
        pull1 = pull1.mul(QuickWeight.GROUP_STEP);
        sum0 = sum0.mul(QuickWeight.GROUP_STEP);
        sum1 = sum1.mul(QuickWeight.GROUP_STEP);
      }
      pull0.div(sum0).mul(unit).intoArray(out, at + i);
      pull1.div(sum1).mul(unit).intoArray(out, at + i + COUNT);
    }
  }

  @Override
  public void quickNarrow(
      float[] values, int from, int n, TapList taps, float unit, float[] out, int at) {
    int[] offsets = taps.offsets;
    float[] biases = taps.narrowBiases;
    // Four vectors at a time share the work on the tap, and keep the multipliers from waiting.
    for (int i = 0; i < n; i += 4 * COUNT) {
      int centre = from + i;
      FloatVector own0 = fromArray(FLOATS, values, centre);
      FloatVector own1 = fromArray(FLOATS, values, centre + COUNT);
      FloatVector own2 = fromArray(FLOATS, values, centre + 2 * COUNT);
      FloatVector own3 = fromArray(FLOATS, values, centre + 3 * COUNT);
      FloatVector sum0 = broadcast(FLOATS, NARROW_OWN);
      FloatVector sum1 = sum0;
      FloatVector sum2 = sum0;
      FloatVector sum3 = sum0;
      FloatVector pull0 = FloatVector.zero(FLOATS);
      FloatVector pull1 = pull0;
      FloatVector pull2 = pull0;
      FloatVector pull3 = pull0;
      int k = 0;
      for (int end : taps.ends) {
        for (; k < end; k++) {
          FloatVector bias = broadcast(FLOATS, biases[k]);
          int other = centre + offsets[k];
          FloatVector t0 = fromArray(FLOATS, values, other).sub(own0);
          FloatVector t1 = fromArray(FLOATS, values, other + COUNT).sub(own1);
          FloatVector t2 = fromArray(FLOATS, values, other + 2 * COUNT).sub(own2);
          FloatVector t3 = fromArray(FLOATS, values, other + 3 * COUNT).sub(own3);
          FloatVector w0 =
              t0.fma(t0, bias).reinterpretAsInts().lanewise(LSHL, SHIFT).reinterpretAsFloats();
          FloatVector w1 =
              t1.fma(t1, bias).reinterpretAsInts().lanewise(LSHL, SHIFT).reinterpretAsFloats();
          FloatVector w2 =
              t2.fma(t2, bias).reinterpretAsInts().lanewise(LSHL, SHIFT).reinterpretAsFloats();
          FloatVector w3 =
              t3.fma(t3, bias).reinterpretAsInts().lanewise(LSHL, SHIFT).reinterpretAsFloats();
          pull0 = w0.fma(t0, pull0);
          pull1 = w1.fma(t1, pull1);
          pull2 = w2.fma(t2, pull2);
          pull3 = w3.fma(t3, pull3);
          sum0 = sum0.add(w0);
          sum1 = sum1.add(w1);
          sum2 = sum2.add(w2);
          sum3 = sum3.add(w3);
        }
        pull0 = pull0.mul(QuickWeight.GROUP_STEP);
        pull1 = pull1.mul(QuickWeight.GROUP_STEP);
        pull2 = pull2.mul(QuickWeight.GROUP_STEP);
        pull3 = pull3.mul(QuickWeight.GROUP_STEP);
        sum0 = sum0.mul(QuickWeight.GROUP_STEP);
        sum1 = sum1.mul(QuickWeight.GROUP_STEP);
        sum2 = sum2.mul(QuickWeight.GROUP_STEP);
        sum3 = sum3.mul(QuickWeight.GROUP_STEP);
      }
      pull0.div(sum0).mul(unit).intoArray(out, at + i);
      pull1.div(sum1).mul(unit).intoArray(out, at + i + COUNT);
      pull2.div(sum2).mul(unit).intoArray(out, at + i + 2 * COUNT);
      pull3.div(sum3).mul(unit).intoArray(out, at + i + 3 * COUNT);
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
    float[] biases = taps.biases;
    IntVector last = IntVector.broadcast(INTS, QuickWeight.LAST_COUNT);
    for (int i = 0; i < n; i += COUNT) {
      int centre = from + i;
      FloatVector ownRed = fromArray(FLOATS, red, centre);
      FloatVector ownGreen = fromArray(FLOATS, green, centre);
      FloatVector ownBlue = fromArray(FLOATS, blue, centre);
      FloatVector sum = broadcast(FLOATS, OWN);
      FloatVector pullRed = FloatVector.zero(FLOATS);
      FloatVector pullGreen = pullRed;
      FloatVector pullBlue = pullRed;
      int k = 0;
      for (int end : taps.ends) {
        for (; k < end; k++) {
          int other = centre + offsets[k];
          FloatVector r = fromArray(FLOATS, red, other).sub(ownRed);
          FloatVector g = fromArray(FLOATS, green, other).sub(ownGreen);
          FloatVector b = fromArray(FLOATS, blue, other).sub(ownBlue);
          FloatVector count = r.fma(r, g.fma(g, b.fma(b, broadcast(FLOATS, biases[k]))));
          FloatVector w = count.reinterpretAsInts().min(last).mul(DOWNWARDS).reinterpretAsFloats();
          pullRed = w.fma(r, pullRed);
          pullGreen = w.fma(g, pullGreen);
          pullBlue = w.fma(b, pullBlue);
          sum = sum.add(w);
        }
        pullRed = pullRed.mul(QuickWeight.GROUP_STEP);
        pullGreen = pullGreen.mul(QuickWeight.GROUP_STEP);
        pullBlue = pullBlue.mul(QuickWeight.GROUP_STEP);
        sum = sum.mul(QuickWeight.GROUP_STEP);
      }
      pullRed.div(sum).mul(unit).intoArray(out[0], i);
      pullGreen.div(sum).mul(unit).intoArray(out[1], i);
      pullBlue.div(sum).mul(unit).intoArray(out[2], i);
    }
  }
}
