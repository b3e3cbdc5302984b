package shiftable.internal.simd.vector;

import shiftable.internal.simd.PatchLoops;

/** The twin of {@link VectorPatchLoops}: the same bits, one strip at a time. */
final class ScalarPatchLoops implements PatchLoops {
  private static float between(float value, float top) {
    int bits = Math.min(Float.floatToRawIntBits(value), Float.floatToRawIntBits(top));
    return Float.intBitsToFloat(Math.max(0, bits));
  }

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
    for (int lane = 0; lane < STRIPS; lane++) {
      float inCap = data[enteringCaps + lane];
      float outCap = data[leavingCaps + lane];
      for (int i = lane; i < n; i += STEP) {
        float in = data[entering + i] - data[entering + shift + i];
        float out = data[leaving + i] - data[leaving + shift + i];
        data[sums + i] += between(in * in, inCap) - between(out * out, outCap);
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
    int last = sums + patch * STEP;
    for (int lane = 0; lane < STRIPS; lane++) {
      float share = data[shares + lane];
      float total = 0;
      for (int i = sums + lane; i < last; i += STEP) {
        total += data[i];
      }
      for (int i = lane; i < n; i += STEP) {
        total += data[last + i] - data[sums + i];
        float w = between(Math.fma(total, share * -slope, share == 0 ? 0 : start), top);
        w *= w;
        w *= w;
        w *= w;
        int near = here + i;
        int far = near + shift;
        float pull = (data[far] - data[near]) * w;
        data[near + STRIPS] += pull;
        data[far + STRIPS] -= pull;
        data[near + 2 * STRIPS] += w;
        data[far + 2 * STRIPS] += w;
      }
    }
  }
}
