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
    for (int i = 0; i < n; i++) {
      float in = data[entering + i] - data[entering + shift + i];
      float out = data[leaving + i] - data[leaving + shift + i];
      data[sums + i] +=
          between(in * in, data[enteringCaps + i % STRIPS])
              - between(out * out, data[leavingCaps + i % STRIPS]);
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
      int layer,
      int n) {
    int last = sums + patch - STRIPS;
    for (int lane = 0; lane < STRIPS; lane++) {
      float share = data[shares + lane];
      float total = 0;
      for (int i = sums + lane; i < last; i += STRIPS) {
        total += data[i];
      }
      for (int i = lane; i < n; i += STRIPS) {
        total += data[last + i];
        float w = between(Math.fma(total, share * -slope, share == 0 ? 0 : start), top);
        total -= data[sums + i];
        w *= w;
        w *= w;
        w *= w;
        int near = here + i;
        int far = near + shift;
        float pull = (data[far] - data[near]) * w;
        data[near + layer] += pull;
        data[far + layer] -= pull;
        data[near + 2 * layer] += w;
        data[far + 2 * layer] += w;
      }
    }
  }
}
