package shiftable.internal.simd.vector;

import shiftable.internal.simd.ColourLoops;

/** The twin of {@link VectorColourLoops}: the plain loops, with fused multiply-add. */
final class ScalarColourLoops extends ColourLoops {
  @Override
  protected float multiplyAdd(float a, float b, float c) {
    return Math.fma(a, b, c);
  }
}
