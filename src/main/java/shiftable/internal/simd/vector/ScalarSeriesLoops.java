package shiftable.internal.simd.vector;

import static shiftable.internal.simd.vector.VectorSeriesLoops.COS;
import static shiftable.internal.simd.vector.VectorSeriesLoops.SIN;

import shiftable.internal.simd.SeriesLoops;

/** The twin of {@link VectorSeriesLoops}: the same bits, with columns one pixel wide. */
final class ScalarSeriesLoops implements SeriesLoops {
  @Override
  public int lanes() {
    return 1;
  }

  @Override
  public void phases(
      float[] values,
      int from,
      int stride,
      int columns,
      float middle,
      float scale,
      float[] cos,
      float[] sin) {
    for (int i = 0; i < columns; i++) {
      float angle = (values[from + i * stride] - middle) * scale;
      float q = angle * angle;
      float c = COS[0];
      float s = SIN[0];
      for (int k = 1; k < COS.length; k++) {
        c = Math.fma(c, q, COS[k]);
        s = Math.fma(s, q, SIN[k]);
      }
      cos[i] = q < 4 ? c : 0;
      sin[i] = q < 4 ? s * angle : 0;
    }
  }

  @Override
  public void start(
      float[] first,
      float[] sin,
      float turn,
      float[] masses,
      int from,
      int stride,
      int rows,
      float[] state) {
    for (int row = 0; row < rows; row++) {
      float twice = Math.fma(-4 * sin[row], sin[row], 2);
      int i = STATE_COLUMNS * row;
      state[i] = twice;
      state[i + 1] = first[row] * masses[from + row * stride];
      state[i + 2] = (twice + turn) * state[i + 1];
    }
  }

  @Override
  public void descend(
      float[] state,
      int rows,
      int harmonics,
      float[] weights,
      int step,
      float[] lines,
      int at,
      int next,
      int stride) {
    for (int done = 0; done < harmonics; done += 2) {
      sumDown(state, 1, rows, weights, step, lines, at + done * next, stride);
      sumDown(state, 2, rows, weights, step, lines, at + (done + 1) * next, stride);
      for (int i = 0; i < STATE_COLUMNS * rows; i += STATE_COLUMNS) {
        state[i + 1] = state[i] * state[i + 2] - state[i + 1];
        state[i + 2] = state[i] * state[i + 1] - state[i + 2];
      }
    }
  }

  private static void sumDown(
      float[] state,
      int column,
      int rows,
      float[] weights,
      int step,
      float[] lines,
      int at,
      int stride) {
    float first = 0;
    float second = 0;
    float third = 0;
    int out = at;
    for (int row = 0; row < rows; out += stride) {
      float done = first;
      first = second;
      second = third;
      third = 0;
      for (int end = row + step; row < end; row++) {
        float value = state[STATE_COLUMNS * row + column];
        done = Math.fma(value, weights[4 * row], done);
        first = Math.fma(value, weights[4 * row + 1], first);
        second = Math.fma(value, weights[4 * row + 2], second);
        third = Math.fma(value, weights[4 * row + 3], third);
      }
      lines[out] = done;
    }
    lines[out] = first;
    lines[out + stride] = second;
    lines[out + 2 * stride] = third;
  }

  @Override
  public void addShifted(float[] lines, int at, float[] weights, int k, float[] nodes, int n) {
    for (int i = 0; i < n; i++) {
      float sum = Math.fma(lines[at + i], weights[k], nodes[i]);
      sum = Math.fma(lines[at + i - 1], weights[k + 1], sum);
      sum = Math.fma(lines[at + i - 2], weights[k + 2], sum);
      nodes[i] = Math.fma(lines[at + i - 3], weights[k + 3], sum);
    }
  }

  @Override
  public void recombine(
      float[] cos,
      float[] sin,
      int at,
      int mirror,
      float[] nodes,
      int from,
      int pitch,
      float[] weights,
      float[] coefficients,
      float[] sums,
      float[] pulls) {
    for (int side = 0; side < 2; side++) {
      int i = side == 0 ? at : mirror;
      float c = cos[i];
      float s = sin[i];
      float twice = Math.fma(-4 * s, s, 2);
      float lastC = c;
      float lastS = -s;
      float sum = 0;
      float pull = 0;
      for (int h = 0; h < coefficients.length; h += 2) {
        float x = interpolate(nodes, from + h * pitch, weights, side);
        float y = interpolate(nodes, from + (h + 1) * pitch, weights, side);
        sum = Math.fma(Math.fma(c, x, s * y), coefficients[h], sum);
        pull = Math.fma(c * y - s * x, coefficients[h + 1], pull);
        float nextC = twice * c - lastC;
        float nextS = twice * s - lastS;
        lastC = c;
        lastS = s;
        c = nextC;
        s = nextS;
      }
      sums[i] = sum;
      pulls[i] = pull / sum;
    }
  }

  private static float interpolate(float[] nodes, int i, float[] weights, int side) {
    float even =
        Math.fma(nodes[i] + nodes[i + 3], weights[0], (nodes[i + 1] + nodes[i + 2]) * weights[1]);
    float odd =
        Math.fma(nodes[i] - nodes[i + 3], weights[2], (nodes[i + 1] - nodes[i + 2]) * weights[3]);
    return side == 0 ? even + odd : even - odd;
  }
}
