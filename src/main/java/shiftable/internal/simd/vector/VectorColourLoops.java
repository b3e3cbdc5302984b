package shiftable.internal.simd.vector;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static shiftable.internal.simd.vector.Lanes.COUNT;
import static shiftable.internal.simd.vector.Lanes.FLOATS;

import jdk.incubator.vector.FloatVector;
import shiftable.internal.simd.ColourLoops;

/** The grid over several channels on vectors. A square is one vector, or two, or four. */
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
          fromArray(FLOATS, pixel.alongRow, pixel.column + lane)
              .mul(fromArray(FLOATS, pixel.acrossRows, lane))
              .mul(mass);
      FloatVector a = space.mul(w[0]);
      FloatVector b = space.mul(w[1]);
      FloatVector c = space.mul(w[2]);
      FloatVector d = space.mul(w[3]);
      int offset = pixel.offset + lane;
      for (int line = 0; line < count; line++) {
        FloatVector share = broadcast(FLOATS, w[4 + (line & 3)] * w[8 + (line >> 2)]);
        int at = lines[firstLine + line] * pitch + offset;
        a.fma(share, fromArray(FLOATS, grid, at)).intoArray(grid, at);
        at += pitch;
        b.fma(share, fromArray(FLOATS, grid, at)).intoArray(grid, at);
        at += pitch;
        c.fma(share, fromArray(FLOATS, grid, at)).intoArray(grid, at);
        at += pitch;
        d.fma(share, fromArray(FLOATS, grid, at)).intoArray(grid, at);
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
      FloatVector w0 = broadcast(FLOATS, w[0]);
      FloatVector w1 = broadcast(FLOATS, w[1]);
      FloatVector w2 = broadcast(FLOATS, w[2]);
      FloatVector w3 = broadcast(FLOATS, w[3]);
      FloatVector s0 = broadcast(FLOATS, s[0]);
      FloatVector s1 = broadcast(FLOATS, s[1]);
      FloatVector s2 = broadcast(FLOATS, s[2]);
      FloatVector s3 = broadcast(FLOATS, s[3]);
      FloatVector value = FloatVector.zero(FLOATS);
      FloatVector first = value;
      FloatVector second = value;
      FloatVector third = value;
      int offset = pixel.offset + lane;
      for (int line = 0; line < count; line++) {
        int at = lines[firstLine + line] * pitch + offset;
        FloatVector a = fromArray(FLOATS, grid, at);
        FloatVector b = fromArray(FLOATS, grid, at + pitch);
        FloatVector c = fromArray(FLOATS, grid, at + 2 * pitch);
        FloatVector d = fromArray(FLOATS, grid, at + 3 * pitch);
        FloatVector level = a.fma(w0, b.fma(w1, c.fma(w2, d.mul(w3))));
        FloatVector slope = a.fma(s0, b.fma(s1, c.fma(s2, d.mul(s3))));
        int j = 4 + (line & 3);
        int k = 8 + (line >> 2);
        FloatVector share = broadcast(FLOATS, w[j] * w[k]);
        value = level.fma(share, value);
        first = slope.fma(share, first);
        second = level.fma(broadcast(FLOATS, s[j] * w[k]), second);
        third = level.fma(broadcast(FLOATS, w[j] * s[k]), third);
      }
      FloatVector space =
          fromArray(FLOATS, pixel.alongRow, pixel.column + lane)
              .mul(fromArray(FLOATS, pixel.acrossRows, lane));
      value.mul(space).intoArray(out, lane);
      first.mul(space).intoArray(out, SQUARE + lane);
      second.mul(space).intoArray(out, 2 * SQUARE + lane);
      third.mul(space).intoArray(out, 3 * SQUARE + lane);
    }
  }

  @Override
  public void convolve(float[] in, int from, float[] weights, float[] out, int at, int n) {
    for (int i = 0; i < n; i += 2 * COUNT) {
      FloatVector a = FloatVector.zero(FLOATS);
      FloatVector b = a;
      for (int k = 0; k < weights.length; k++) {
        FloatVector weight = broadcast(FLOATS, weights[k]);
        a = fromArray(FLOATS, in, from + i + k).fma(weight, a);
        b = fromArray(FLOATS, in, from + i + k + COUNT).fma(weight, b);
      }
      a.intoArray(out, at + i);
      b.intoArray(out, at + i + COUNT);
    }
  }

  @Override
  public void mix(float[] in, int from, int pitch, float[] weights, float[] out, int[] at, int n) {
    for (int i = 0; i < n; i += 2 * COUNT) {
      FloatVector a0 = FloatVector.zero(FLOATS);
      FloatVector a1 = a0;
      FloatVector b0 = a0;
      FloatVector b1 = a0;
      FloatVector c0 = a0;
      FloatVector c1 = a0;
      FloatVector d0 = a0;
      FloatVector d1 = a0;
      for (int k = 0, run = from + i; k < weights.length; k += 4, run += pitch) {
        FloatVector left = fromArray(FLOATS, in, run);
        FloatVector right = fromArray(FLOATS, in, run + COUNT);
        FloatVector a = broadcast(FLOATS, weights[k]);
        FloatVector b = broadcast(FLOATS, weights[k + 1]);
        FloatVector c = broadcast(FLOATS, weights[k + 2]);
        FloatVector d = broadcast(FLOATS, weights[k + 3]);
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
