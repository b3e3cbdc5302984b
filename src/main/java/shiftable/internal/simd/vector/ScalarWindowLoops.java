package shiftable.internal.simd.vector;

import static shiftable.internal.simd.vector.VectorWindowLoops.DOWNWARDS;

import shiftable.internal.simd.QuickWeight;
import shiftable.internal.simd.RangeShape;
import shiftable.internal.simd.TapList;
import shiftable.internal.simd.WindowLoops;

/** The twin of {@link VectorWindowLoops}: the same bits, one pixel at a time. */
final class ScalarWindowLoops implements WindowLoops {
  private static float weight(float count) {
    return Float.intBitsToFloat(
        Math.min(Float.floatToRawIntBits(count), QuickWeight.LAST_COUNT) * DOWNWARDS);
  }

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
    for (int i = 0; i < n; i++) {
      out[at + i] = quick(values, steepness, from + i, taps) * unit;
    }
  }

  private static float quick(float[] values, float steepness, int centre, TapList taps) {
    float sum = VectorWindowLoops.OWN;
    float pull = 0;
    int k = 0;
    for (int end : taps.ends) {
      for (; k < end; k++) {
        float t = values[centre + taps.offsets[k]] - values[centre];
        float w = weight(Math.fma(t * steepness, t, taps.biases[k]));
        pull = Math.fma(w, t, pull);
        sum += w;
      }
      pull *= QuickWeight.GROUP_STEP;
      sum *= QuickWeight.GROUP_STEP;
    }
    return pull / sum;
  }

  /** The narrow loop's weights are those of the other, times a power of two. */
  @Override
  public void quickNarrow(
      float[] values, int from, int n, TapList taps, float unit, float[] out, int at) {
    quick(values, 1, from, n, taps, unit, out, at);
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
    for (int i = 0; i < n; i++) {
      out[i] = PreciseWindow.change(shape, guide, scale, image, from + i, taps) * unit;
    }
  }

  @Override
  public void quickColour(
      float[][] values, int from, int n, TapList taps, float unit, float[][] out) {
    for (int i = 0; i < n; i++) {
      int centre = from + i;
      float sum = VectorWindowLoops.OWN;
      float pullRed = 0;
      float pullGreen = 0;
      float pullBlue = 0;
      int k = 0;
      for (int end : taps.ends) {
        for (; k < end; k++) {
          int other = centre + taps.offsets[k];
          float r = values[0][other] - values[0][centre];
          float g = values[1][other] - values[1][centre];
          float b = values[2][other] - values[2][centre];
          float w = weight(Math.fma(r, r, Math.fma(g, g, Math.fma(b, b, taps.biases[k]))));
          pullRed = Math.fma(w, r, pullRed);
          pullGreen = Math.fma(w, g, pullGreen);
          pullBlue = Math.fma(w, b, pullBlue);
          sum += w;
        }
        pullRed *= QuickWeight.GROUP_STEP;
        pullGreen *= QuickWeight.GROUP_STEP;
        pullBlue *= QuickWeight.GROUP_STEP;
        sum *= QuickWeight.GROUP_STEP;
      }
      out[0][i] = pullRed / sum * unit;
      out[1][i] = pullGreen / sum * unit;
      out[2][i] = pullBlue / sum * unit;
    }
  }
}
