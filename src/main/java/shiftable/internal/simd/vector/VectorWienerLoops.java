package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
import static shiftable.internal.simd.vector.Lanes.INT;
import static shiftable.internal.simd.vector.Lanes.INTS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import shiftable.internal.simd.WienerLoops;

/** The Wiener filters' loops on vectors. They fuse no multiply-add, so the plain ones are twins. */
final class VectorWienerLoops extends WienerLoops {
  @Override
  public void rotate(float[] a, float[] b, float aa, float ab, float ba, float bb, int n) {
    for (int i = 0; i < n; i += COUNT) {
      FloatVector first = FLOAT.cast(fromArray(FLOATS, a, i));
      FloatVector second = FLOAT.cast(fromArray(FLOATS, b, i));
      first.mul(aa).add(second.mul(ab)).intoArray(a, i);
      first.mul(ba).add(second.mul(bb)).intoArray(b, i);
    }
  }

  @Override
  public void weigh(float[] row, float[] weights, float factor, int n) {
    for (int i = 0; i < n; i += COUNT) {
      FLOAT
          .cast(fromArray(FLOATS, row, i))
          .mul(FLOAT.cast(fromArray(FLOATS, weights, i)).mul(factor))
          .intoArray(row, i);
    }
  }

  @Override
  public void energy(
      float[] a, float wa, float[] b, float wb, float[] c, float wc, float[] out, int n) {
    for (int i = 0; i < n; i += COUNT) {
      FloatVector x = FLOAT.cast(fromArray(FLOATS, a, i));
      FloatVector y = FLOAT.cast(fromArray(FLOATS, b, i));
      FloatVector z = FLOAT.cast(fromArray(FLOATS, c, i));
      x.mul(x).mul(wa).add(y.mul(y).mul(wb)).add(z.mul(z).mul(wc)).intoArray(out, i);
    }
  }

  @Override
  public void addEnergy(float[] a, float weight, float[] sum, int n) {
    for (int i = 0; i < n; i += COUNT) {
      FloatVector x = FLOAT.cast(fromArray(FLOATS, a, i));
      FLOAT.cast(fromArray(FLOATS, sum, i)).add(x.mul(x).mul(weight)).intoArray(sum, i);
    }
  }

  @Override
  public void sum(float[] a, float[] b, float[] c, float floor, float[] out, int n) {
    for (int i = 0; i < n; i += COUNT) {
      FloatVector two =
          FLOAT.cast(fromArray(FLOATS, a, i)).add(FLOAT.cast(fromArray(FLOATS, b, i)));
      two.add(FLOAT.cast(fromArray(FLOATS, c, i))).add(floor).intoArray(out, i);
    }
  }

  @Override
  public void losses(
      float[] own,
      float scale,
      float[] near,
      float[] rest,
      int[] powers,
      int rowFactor,
      int[] laneFactors,
      float least,
      float[] out,
      int n) {
    int start = start(powers, rowFactor);
    int floor = floor(least);
    int ownPower = powers[0];
    int nearPower = powers[1];
    int restPower = powers[2];
    FloatVector one = FLOAT.cast(broadcast(FLOATS, 1f));
    for (int i = 0; i < n; i += COUNT) {
      FloatVector x = FLOAT.cast(fromArray(FLOATS, own, i));
      IntVector first = INT.cast(x.mul(x).mul(scale).add(LEAST_ENERGY).reinterpretAsInts());
      IntVector second = INT.cast(FLOAT.cast(fromArray(FLOATS, near, i)).reinterpretAsInts());
      IntVector third = INT.cast(FLOAT.cast(fromArray(FLOATS, rest, i)).reinterpretAsInts());
      IntVector log = INT.cast(IntVector.fromArray(INTS, laneFactors, i)).add(start);
      log = log.add(first.lanewise(ASHR, LOG_SHIFT).mul(ownPower));
      log = log.add(second.lanewise(ASHR, LOG_SHIFT).mul(nearPower));
      log = log.add(third.lanewise(ASHR, LOG_SHIFT).mul(restPower));
      log = log.max(second.lanewise(ASHR, 1).add(floor));
      IntVector bits = log.min(LOG_LIMIT).max(-LOG_LIMIT).lanewise(LSHL, 1).add(0x3f800000);
      one.div(one.add(FLOAT.cast(bits.reinterpretAsFloats()))).intoArray(out, i);
    }
  }

  @Override
  public void shrink(
      float[] pilot,
      float[] pilotLoss,
      float[] residual,
      float[] residualLoss,
      float variance,
      float[] noise,
      int n) {
    FloatVector one = FLOAT.cast(broadcast(FLOATS, 1f));
    for (int i = 0; i < n; i += COUNT) {
      FloatVector first = FLOAT.cast(fromArray(FLOATS, pilotLoss, i));
      FloatVector second = FLOAT.cast(fromArray(FLOATS, residualLoss, i));
      FloatVector taken = FLOAT.cast(fromArray(FLOATS, pilot, i)).mul(first);
      taken.add(FLOAT.cast(fromArray(FLOATS, residual, i)).mul(second)).intoArray(residual, i);
      FloatVector kept = one.sub(first.add(second).mul(0.5f));
      FLOAT.cast(fromArray(FLOATS, noise, i)).add(kept.mul(kept).mul(variance)).intoArray(noise, i);
    }
  }

  @Override
  public void addDistances(
      float[] a, int[] aStarts, float[] b, int[] bStarts, int from, float[] sum, int n) {
    int a0 = aStarts[from];
    int a1 = aStarts[from + 1];
    int a2 = aStarts[from + 2];
    int a3 = aStarts[from + 3];
    int b0 = bStarts[from];
    int b1 = bStarts[from + 1];
    int b2 = bStarts[from + 2];
    int b3 = bStarts[from + 3];
    for (int i = 0; i < n; i += COUNT) {
      FloatVector d0 =
          FLOAT.cast(fromArray(FLOATS, a, a0 + i)).sub(FLOAT.cast(fromArray(FLOATS, b, b0 + i)));
      FloatVector d1 =
          FLOAT.cast(fromArray(FLOATS, a, a1 + i)).sub(FLOAT.cast(fromArray(FLOATS, b, b1 + i)));
      FloatVector d2 =
          FLOAT.cast(fromArray(FLOATS, a, a2 + i)).sub(FLOAT.cast(fromArray(FLOATS, b, b2 + i)));
      FloatVector d3 =
          FLOAT.cast(fromArray(FLOATS, a, a3 + i)).sub(FLOAT.cast(fromArray(FLOATS, b, b3 + i)));
      FloatVector four = d0.mul(d0).add(d1.mul(d1)).add(d2.mul(d2).add(d3.mul(d3)));
      FLOAT.cast(fromArray(FLOATS, sum, i)).add(four).intoArray(sum, i);
    }
  }

  @Override
  public void keys(float[] cells, int pitch, int candidate, int[] keys, int n) {
    for (int i = 0; i < n; i += COUNT) {
      FloatVector top =
          FLOAT.cast(fromArray(FLOATS, cells, i)).add(FLOAT.cast(fromArray(FLOATS, cells, i + 1)));
      FloatVector bottom =
          FLOAT
              .cast(fromArray(FLOATS, cells, i + pitch))
              .add(FLOAT.cast(fromArray(FLOATS, cells, i + pitch + 1)));
      IntVector bits = INT.cast(top.add(bottom).reinterpretAsInts());
      bits.and(-1 << CANDIDATE_BITS).or(candidate).intoArray(keys, i);
    }
  }

  /** Each place keeps the least of its key and the offers, and the others go on to the next. */
  @Override
  public void keepBest(int[][] offers, int[][] best, int n) {
    for (int i = 0; i < n; i += COUNT) {
      IntVector a = INT.cast(IntVector.fromArray(INTS, offers[0], i));
      IntVector b = INT.cast(IntVector.fromArray(INTS, offers[1], i));
      IntVector c = INT.cast(IntVector.fromArray(INTS, offers[2], i));
      IntVector d = INT.cast(IntVector.fromArray(INTS, offers[3], i));
      for (int[] place : best) {
        IntVector held = INT.cast(IntVector.fromArray(INTS, place, i));
        IntVector first = held.min(a);
        IntVector second = first.min(b);
        IntVector third = second.min(c);
        third.min(d).intoArray(place, i);
        a = held.max(a);
        b = first.max(b);
        c = second.max(c);
        d = third.max(d);
      }
    }
  }
}
