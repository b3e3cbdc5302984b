package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
import static shiftable.internal.simd.vector.Lanes.INT;
import static shiftable.internal.simd.vector.Lanes.INTS;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;
import shiftable.internal.simd.PixelLoops;

/** The conversions on vectors. The plain loops do the pixels that fill no whole vector. */
final class VectorPixelLoops extends PixelLoops {
  /** No vector is as short as four bytes, so 128-bit processors take 8-bit pixels one by one. */
  private static final boolean HAS_BYTES = COUNT >= 8;

  private static final VectorSpecies<Byte> BYTES =
      ByteVector.SPECIES_64.withShape(VectorShape.forBitSize(Math.max(64, Lanes.BITS / 4)));
  private static final VectorSpecies<Short> SHORTS =
      ShortVector.SPECIES_64.withShape(VectorShape.forBitSize(Lanes.BITS / 2));
  private static final Class<? extends ByteVector> BYTE =
      BYTES.vectorType().asSubclass(ByteVector.class);
  private static final Class<? extends ShortVector> SHORT =
      SHORTS.vectorType().asSubclass(ShortVector.class);

  /**
   * Adding this leaves a small float, rounded, in the lowest bits of the sum. Java 17 has no vector
   * instruction for a cast to integers.
   */
  private static final float ROUNDER = 0x1.8p23f;

  private static final int ROUNDED_ZERO = Float.floatToRawIntBits(ROUNDER);

  @Override
  public void widen(
      byte[] stored, int mask, int from, int to, float[] values, int at, int[] extremes) {
    IntVector low = INT.cast(IntVector.broadcast(INTS, extremes[0]));
    IntVector high = INT.cast(IntVector.broadcast(INTS, extremes[1]));
    int end = HAS_BYTES ? from + ((to - from) & -COUNT) : from;
    for (int i = from; i < end; i += COUNT) {
      IntVector value =
          INT.cast(
                  BYTE.cast(ByteVector.fromArray(BYTES, stored, i))
                      .convertShape(VectorOperators.B2I, INTS, 0))
              .and(mask);
      low = value.min(low);
      high = value.max(high);
      FLOAT.cast(value.convert(VectorOperators.I2F, 0)).intoArray(values, at + i);
    }
    extremes[0] = low.reduceLanes(VectorOperators.MIN);
    extremes[1] = high.reduceLanes(VectorOperators.MAX);
    super.widen(stored, mask, end, to, values, at, extremes);
  }

  @Override
  public void widen(
      short[] stored, int mask, int from, int to, float[] values, int at, int[] extremes) {
    IntVector low = INT.cast(IntVector.broadcast(INTS, extremes[0]));
    IntVector high = INT.cast(IntVector.broadcast(INTS, extremes[1]));
    int end = from + ((to - from) & -COUNT);
    for (int i = from; i < end; i += COUNT) {
      IntVector value =
          INT.cast(
                  SHORT
                      .cast(ShortVector.fromArray(SHORTS, stored, i))
                      .convertShape(VectorOperators.S2I, INTS, 0))
              .and(mask);
      low = value.min(low);
      high = value.max(high);
      FLOAT.cast(value.convert(VectorOperators.I2F, 0)).intoArray(values, at + i);
    }
    extremes[0] = low.reduceLanes(VectorOperators.MIN);
    extremes[1] = high.reduceLanes(VectorOperators.MAX);
    super.widen(stored, mask, end, to, values, at, extremes);
  }

  /** Compares integers in the order of the floats, since the minimum of floats is slow on x86. */
  @Override
  public float[] extremes(float[] values, int from, int to) {
    if (to - from < COUNT) {
      return super.extremes(values, from, to);
    }
    IntVector low = INT.cast(IntVector.broadcast(INTS, Integer.MAX_VALUE));
    IntVector high = INT.cast(IntVector.broadcast(INTS, Integer.MIN_VALUE));
    for (int i = from; i < to; i += COUNT) {
      IntVector bits =
          INT.cast(
              FLOAT.cast(fromArray(FLOATS, values, Math.min(i, to - COUNT))).reinterpretAsInts());
      IntVector flip = bits.lanewise(VectorOperators.ASHR, 31).and(Integer.MAX_VALUE);
      IntVector ordered = bits.lanewise(VectorOperators.XOR, flip);
      low = ordered.min(low);
      high = ordered.max(high);
    }
    return new float[] {
      unordered(low.reduceLanes(VectorOperators.MIN)),
      unordered(high.reduceLanes(VectorOperators.MAX))
    };
  }

  private static float unordered(int ordered) {
    return Float.intBitsToFloat(ordered < 0 ? ordered ^ Integer.MAX_VALUE : ordered);
  }

  @Override
  public void rescale(
      float[] values, int from, int n, float origin, float scale, float[] out, int at) {
    int end = n & -COUNT;
    for (int i = 0; i < end; i += COUNT) {
      FLOAT.cast(fromArray(FLOATS, values, from + i)).sub(origin).mul(scale).intoArray(out, at + i);
    }
    super.rescale(values, from + end, n - end, origin, scale, out, at + end);
  }

  @Override
  public void narrow(
      float[] values, float[] changes, int from, int n, int low, int high, byte[] out, int at) {
    int end = HAS_BYTES ? n & -COUNT : 0;
    for (int i = 0; i < end; i += COUNT) {
      FloatVector sum =
          FLOAT
              .cast(fromArray(FLOATS, values, from + i))
              .add(FLOAT.cast(fromArray(FLOATS, changes, from + i)));
      FloatVector even = sum.add(ROUNDER);
      FloatVector up = even.blend(even.add(1), sum.sub(even.sub(ROUNDER)).eq(0.5f));
      IntVector kept =
          INT.cast(up.reinterpretAsInts()).max(ROUNDED_ZERO + low).min(ROUNDED_ZERO + high);
      BYTE.cast(kept.convertShape(VectorOperators.I2B, BYTES, 0)).intoArray(out, at + i);
    }
    super.narrow(values, changes, from + end, n - end, low, high, out, at + end);
  }

  @Override
  public void narrow(
      float[] values, float[] changes, int from, int n, int low, int high, short[] out, int at) {
    int end = n & -COUNT;
    for (int i = 0; i < end; i += COUNT) {
      FloatVector sum =
          FLOAT
              .cast(fromArray(FLOATS, values, from + i))
              .add(FLOAT.cast(fromArray(FLOATS, changes, from + i)));
      FloatVector even = sum.add(ROUNDER);
      FloatVector up = even.blend(even.add(1), sum.sub(even.sub(ROUNDER)).eq(0.5f));
      IntVector kept =
          INT.cast(up.reinterpretAsInts()).max(ROUNDED_ZERO + low).min(ROUNDED_ZERO + high);
      SHORT.cast(kept.convertShape(VectorOperators.I2S, SHORTS, 0)).intoArray(out, at + i);
    }
    super.narrow(values, changes, from + end, n - end, low, high, out, at + end);
  }

  @Override
  public void narrow(
      float[] values,
      float[] changes,
      int from,
      int n,
      float low,
      float high,
      float[] out,
      int at) {
    FloatVector floor = FLOAT.cast(broadcast(FLOATS, low));
    FloatVector ceiling = FLOAT.cast(broadcast(FLOATS, high));
    int end = n & -COUNT;
    for (int i = 0; i < end; i += COUNT) {
      FloatVector sum =
          FLOAT
              .cast(fromArray(FLOATS, values, from + i))
              .add(FLOAT.cast(fromArray(FLOATS, changes, from + i)));
      sum.blend(floor, sum.lt(floor)).blend(ceiling, ceiling.lt(sum)).intoArray(out, at + i);
    }
    super.narrow(values, changes, from + end, n - end, low, high, out, at + end);
  }
}
