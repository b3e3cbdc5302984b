package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOAT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;
import static shiftable.internal.simd.vector.Lanes.INT;
import static shiftable.internal.simd.vector.Lanes.INTS;
import static shiftable.internal.simd.vector.VectorWindowLoops.DOWNWARDS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import shiftable.internal.simd.ColourLoops;
import shiftable.internal.simd.QuickWeight;

/** Wide windows over several channels on vectors. A square is one vector, or two, or four. */
final class VectorColourLoops extends ColourLoops {
  @Override
  public void spread(Footprint pixel, float mass, float[] grid) {
    float[] w = pixel.weights;
    int[] lines = pixel.lines;
    int pitch = pixel.pitch;
    int firstLine = pixel.firstLine;
    int count = 4 * pixel.planes;
    for (int lane = 0; lane < SQUARE; lane += COUNT) {
      FloatVector space =
          FLOAT
              .cast(fromArray(FLOATS, pixel.alongRow, pixel.column + lane))
              .mul(FLOAT.cast(fromArray(FLOATS, pixel.acrossRows, lane)))
              .mul(mass);
      FloatVector a = space.mul(w[0]);
      FloatVector b = space.mul(w[1]);
      FloatVector c = space.mul(w[2]);
      FloatVector d = space.mul(w[3]);
      int offset = pixel.offset + lane;
      for (int line = 0; line < count; line++) {
        FloatVector share = FLOAT.cast(broadcast(FLOATS, w[4 + (line & 3)] * w[8 + (line >> 2)]));
        int at = lines[firstLine + line] * pitch + offset;
        a.fma(share, FLOAT.cast(fromArray(FLOATS, grid, at))).intoArray(grid, at);
        at += pitch;
        b.fma(share, FLOAT.cast(fromArray(FLOATS, grid, at))).intoArray(grid, at);
        at += pitch;
        c.fma(share, FLOAT.cast(fromArray(FLOATS, grid, at))).intoArray(grid, at);
        at += pitch;
        d.fma(share, FLOAT.cast(fromArray(FLOATS, grid, at))).intoArray(grid, at);
      }
    }
  }

  @Override
  public void read(Footprint pixel, float[] grid, float[] out) {
    float[] w = pixel.weights;
    float[] s = pixel.slopes;
    int[] lines = pixel.lines;
    int pitch = pixel.pitch;
    int firstLine = pixel.firstLine;
    int count = 4 * pixel.planes;
    for (int lane = 0; lane < SQUARE; lane += COUNT) {
      FloatVector w0 = FLOAT.cast(broadcast(FLOATS, w[0]));
      FloatVector w1 = FLOAT.cast(broadcast(FLOATS, w[1]));
      FloatVector w2 = FLOAT.cast(broadcast(FLOATS, w[2]));
      FloatVector w3 = FLOAT.cast(broadcast(FLOATS, w[3]));
      FloatVector s0 = FLOAT.cast(broadcast(FLOATS, s[0]));
      FloatVector s1 = FLOAT.cast(broadcast(FLOATS, s[1]));
      FloatVector s2 = FLOAT.cast(broadcast(FLOATS, s[2]));
      FloatVector s3 = FLOAT.cast(broadcast(FLOATS, s[3]));
      FloatVector value = FLOAT.cast(FloatVector.zero(FLOATS));
      FloatVector first = value;
      FloatVector second = value;
      FloatVector third = value;
      int offset = pixel.offset + lane;
      for (int line = 0; line < count; line++) {
        int at = lines[firstLine + line] * pitch + offset;
        FloatVector a = FLOAT.cast(fromArray(FLOATS, grid, at));
        FloatVector b = FLOAT.cast(fromArray(FLOATS, grid, at + pitch));
        FloatVector c = FLOAT.cast(fromArray(FLOATS, grid, at + 2 * pitch));
        FloatVector d = FLOAT.cast(fromArray(FLOATS, grid, at + 3 * pitch));
        FloatVector level = a.fma(w0, b.fma(w1, c.fma(w2, d.mul(w3))));
        FloatVector slope = a.fma(s0, b.fma(s1, c.fma(s2, d.mul(s3))));
        int j = 4 + (line & 3);
        int k = 8 + (line >> 2);
        FloatVector share = FLOAT.cast(broadcast(FLOATS, w[j] * w[k]));
        value = level.fma(share, value);
        first = slope.fma(share, first);
        second = level.fma(FLOAT.cast(broadcast(FLOATS, s[j] * w[k])), second);
        third = level.fma(FLOAT.cast(broadcast(FLOATS, w[j] * s[k])), third);
      }
      FloatVector space =
          FLOAT
              .cast(fromArray(FLOATS, pixel.alongRow, pixel.column + lane))
              .mul(FLOAT.cast(fromArray(FLOATS, pixel.acrossRows, lane)));
      value.mul(space).intoArray(out, lane);
      first.mul(space).intoArray(out, SQUARE + lane);
      second.mul(space).intoArray(out, 2 * SQUARE + lane);
      third.mul(space).intoArray(out, 3 * SQUARE + lane);
    }
  }

  @Override
  public void addWindows(
      float[][] values,
      int from,
      int pitch,
      int[] offsets,
      float[] biases,
      int first,
      int end,
      float[] sums) {
    float[] red = values[0];
    float[] green = values[1];
    float[] blue = values[2];
    IntVector last = INT.cast(IntVector.broadcast(INTS, QuickWeight.LAST_COUNT));
    for (int lane = 0; lane < SQUARE; lane += COUNT) {
      int centre = from + lane;
      FloatVector ownRed0 = FLOAT.cast(fromArray(FLOATS, red, centre));
      FloatVector ownGreen0 = FLOAT.cast(fromArray(FLOATS, green, centre));
      FloatVector ownBlue0 = FLOAT.cast(fromArray(FLOATS, blue, centre));
      FloatVector ownRed1 = FLOAT.cast(fromArray(FLOATS, red, centre + pitch));
      FloatVector ownGreen1 = FLOAT.cast(fromArray(FLOATS, green, centre + pitch));
      FloatVector ownBlue1 = FLOAT.cast(fromArray(FLOATS, blue, centre + pitch));
      FloatVector red0 = FLOAT.cast(fromArray(FLOATS, sums, lane));
      FloatVector green0 = FLOAT.cast(fromArray(FLOATS, sums, SQUARE + lane));
      FloatVector blue0 = FLOAT.cast(fromArray(FLOATS, sums, 2 * SQUARE + lane));
      FloatVector sum0 = FLOAT.cast(fromArray(FLOATS, sums, 3 * SQUARE + lane));
      FloatVector red1 = FLOAT.cast(fromArray(FLOATS, sums, 4 * SQUARE + lane));
      FloatVector green1 = FLOAT.cast(fromArray(FLOATS, sums, 5 * SQUARE + lane));
      FloatVector blue1 = FLOAT.cast(fromArray(FLOATS, sums, 6 * SQUARE + lane));
      FloatVector sum1 = FLOAT.cast(fromArray(FLOATS, sums, 7 * SQUARE + lane));
      for (int k = first; k < end; k++) {
        FloatVector r = FLOAT.cast(fromArray(FLOATS, red, centre + offsets[k]));
        FloatVector g = FLOAT.cast(fromArray(FLOATS, green, centre + offsets[k]));
        FloatVector b = FLOAT.cast(fromArray(FLOATS, blue, centre + offsets[k]));
        FloatVector r0 = r.sub(ownRed0);
        FloatVector g0 = g.sub(ownGreen0);
        FloatVector b0 = b.sub(ownBlue0);
        FloatVector count0 =
            r0.fma(r0, g0.fma(g0, b0.fma(b0, FLOAT.cast(broadcast(FLOATS, biases[2 * k])))));
        FloatVector w0 =
            FLOAT.cast(
                INT.cast(count0.reinterpretAsInts())
                    .min(last)
                    .mul(DOWNWARDS)
                    .reinterpretAsFloats());
        red0 = w0.fma(r0, red0);
        green0 = w0.fma(g0, green0);
        blue0 = w0.fma(b0, blue0);
        sum0 = w0.add(sum0);
        FloatVector r1 = r.sub(ownRed1);
        FloatVector g1 = g.sub(ownGreen1);
        FloatVector b1 = b.sub(ownBlue1);
        FloatVector count1 =
            r1.fma(r1, g1.fma(g1, b1.fma(b1, FLOAT.cast(broadcast(FLOATS, biases[2 * k + 1])))));
        FloatVector w1 =
            FLOAT.cast(
                INT.cast(count1.reinterpretAsInts())
                    .min(last)
                    .mul(DOWNWARDS)
                    .reinterpretAsFloats());
        red1 = w1.fma(r1, red1);
        green1 = w1.fma(g1, green1);
        blue1 = w1.fma(b1, blue1);
        sum1 = w1.add(sum1);
      }
      FLOAT.cast(red0).intoArray(sums, lane);
      FLOAT.cast(green0).intoArray(sums, SQUARE + lane);
      FLOAT.cast(blue0).intoArray(sums, 2 * SQUARE + lane);
      FLOAT.cast(sum0).intoArray(sums, 3 * SQUARE + lane);
      FLOAT.cast(red1).intoArray(sums, 4 * SQUARE + lane);
      FLOAT.cast(green1).intoArray(sums, 5 * SQUARE + lane);
      FLOAT.cast(blue1).intoArray(sums, 6 * SQUARE + lane);
      FLOAT.cast(sum1).intoArray(sums, 7 * SQUARE + lane);
    }
  }

  @Override
  public void convolve(float[] in, int from, float[] weights, float[] out, int at, int n) {
    for (int i = 0; i < n; i += 2 * COUNT) {
      FloatVector a = FLOAT.cast(FloatVector.zero(FLOATS));
      FloatVector b = a;
      for (int k = 0; k < weights.length; k++) {
        FloatVector weight = FLOAT.cast(broadcast(FLOATS, weights[k]));
        a = FLOAT.cast(fromArray(FLOATS, in, from + i + k)).fma(weight, a);
        b = FLOAT.cast(fromArray(FLOATS, in, from + i + k + COUNT)).fma(weight, b);
      }
      a.intoArray(out, at + i);
      b.intoArray(out, at + i + COUNT);
    }
  }

  @Override
  public void mix(float[] in, int from, int pitch, float[] weights, float[] out, int[] at, int n) {
    for (int i = 0; i < n; i += 2 * COUNT) {
      FloatVector a0 = FLOAT.cast(FloatVector.zero(FLOATS));
      FloatVector a1 = a0;
      FloatVector b0 = a0;
      FloatVector b1 = a0;
      FloatVector c0 = a0;
      FloatVector c1 = a0;
      FloatVector d0 = a0;
      FloatVector d1 = a0;
      for (int k = 0, run = from + i; k < weights.length; k += 4, run += pitch) {
        FloatVector left = FLOAT.cast(fromArray(FLOATS, in, run));
        FloatVector right = FLOAT.cast(fromArray(FLOATS, in, run + COUNT));
        FloatVector a = FLOAT.cast(broadcast(FLOATS, weights[k]));
        FloatVector b = FLOAT.cast(broadcast(FLOATS, weights[k + 1]));
        FloatVector c = FLOAT.cast(broadcast(FLOATS, weights[k + 2]));
        FloatVector d = FLOAT.cast(broadcast(FLOATS, weights[k + 3]));
        a0 = left.fma(a, a0);
        a1 = right.fma(a, a1);
        b0 = left.fma(b, b0);
        b1 = right.fma(b, b1);
        c0 = left.fma(c, c0);
        c1 = right.fma(c, c1);
        d0 = left.fma(d, d0);
        d1 = right.fma(d, d1);
      }
      a0.intoArray(out, at[0] + i);
      a1.intoArray(out, at[0] + i + COUNT);
      b0.intoArray(out, at[1] + i);
      b1.intoArray(out, at[1] + i + COUNT);
      c0.intoArray(out, at[2] + i);
      c1.intoArray(out, at[2] + i + COUNT);
      d0.intoArray(out, at[3] + i);
      d1.intoArray(out, at[3] + i + COUNT);
    }
  }
}
