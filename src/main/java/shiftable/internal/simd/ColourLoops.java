package shiftable.internal.simd;

import java.util.Arrays;

/**
 * The loops for wide windows over several channels. In their grid, a pixel touches 4 × 4 nodes in
 * space, and they lie side by side as a <i>square</i> of {@link #SQUARE} floats. It has such a
 * square at each of four colours along each of three colour axes. A length n is a multiple of
 * {@link BackEnd#GRANULE}.
 */
public class ColourLoops {
  /** The floats of a square. */
  public static final int SQUARE = 16;

  /** A pixel's place in the grid, and its weights there. */
  public static final class Footprint {
    /** The weight of each node of a square is the product of one of these and one of the next. */
    public float[] alongRow = new float[SQUARE];

    public final float[] acrossRows = new float[SQUARE];

    /** Where the pixel's weights begin in {@link #alongRow}. */
    public int column;

    /** Four weights for each colour axis. */
    public final float[] weights = new float[12];

    /** Their derivatives. */
    public final float[] slopes = new float[12];

    /** The colours that it touches along the third axis: 4, or 1 if there is no such axis. */
    public int planes;

    /** The first of the four colours along the first axis, for each place on the other two. */
    public int[] lines = new int[SQUARE];

    /** Where the pixel's entries begin in {@link #lines}. */
    public int firstLine;

    /** The distance in the grid from a colour to the next. */
    public int pitch;

    /** The distance from a colour's start to the square. */
    public int offset;

    /** Working space of the plain loops. */
    private final float[] squares = new float[4 * SQUARE];
  }

  /** a · b + c, rounded as the back end does. */
  protected float multiplyAdd(float a, float b, float c) {
    return a * b + c;
  }

  /** Adds a pixel that weighs {@code mass} to the grid. */
  public void spread(Footprint pixel, float mass, float[] grid) {
    float[] w = pixel.weights;
    float[] squares = pixel.squares;
    for (int i = 0; i < 4 * SQUARE; i++) {
      int lane = i & (SQUARE - 1);
      squares[i] =
          pixel.alongRow[pixel.column + lane] * pixel.acrossRows[lane] * mass * w[i / SQUARE];
    }
    for (int line = 0; line < 4 * pixel.planes; line++) {
      float share = w[4 + (line & 3)] * w[8 + (line >> 2)];
      int at = pixel.lines[pixel.firstLine + line] * pixel.pitch + pixel.offset;
      for (int k = 0; k < 4; k++, at += pixel.pitch) {
        for (int lane = 0; lane < SQUARE; lane++) {
          grid[at + lane] = multiplyAdd(squares[k * SQUARE + lane], share, grid[at + lane]);
        }
      }
    }
  }

  /**
   * Writes four squares to {@code out}. Their sums are the grid's value at the pixel, and its slope
   * along each colour axis.
   */
  public void read(Footprint pixel, float[] grid, float[] out) {
    float[] w = pixel.weights;
    float[] s = pixel.slopes;
    int pitch = pixel.pitch;
    float w0 = w[0];
    float w1 = w[1];
    float w2 = w[2];
    float w3 = w[3];
    float s0 = s[0];
    float s1 = s[1];
    float s2 = s[2];
    float s3 = s[3];
    Arrays.fill(out, 0, 4 * SQUARE, 0);
    for (int line = 0; line < 4 * pixel.planes; line++) {
      int at = pixel.lines[pixel.firstLine + line] * pitch + pixel.offset;
      int j = 4 + (line & 3);
      int k = 8 + (line >> 2);
      float share = w[j] * w[k];
      float second = s[j] * w[k];
      float third = w[j] * s[k];
      for (int lane = 0; lane < SQUARE; lane++) {
        float a = grid[at + lane];
        float b = grid[at + pitch + lane];
        float c = grid[at + 2 * pitch + lane];
        float d = grid[at + 3 * pitch + lane];
        float level = multiplyAdd(a, w0, multiplyAdd(b, w1, multiplyAdd(c, w2, d * w3)));
        float slope = multiplyAdd(a, s0, multiplyAdd(b, s1, multiplyAdd(c, s2, d * s3)));
        out[lane] = multiplyAdd(level, share, out[lane]);
        out[SQUARE + lane] = multiplyAdd(slope, share, out[SQUARE + lane]);
        out[2 * SQUARE + lane] = multiplyAdd(level, second, out[2 * SQUARE + lane]);
        out[3 * SQUARE + lane] = multiplyAdd(level, third, out[3 * SQUARE + lane]);
      }
    }
    for (int i = 0; i < 4 * SQUARE; i++) {
      int lane = i & (SQUARE - 1);
      out[i] *= pixel.alongRow[pixel.column + lane] * pixel.acrossRows[lane];
    }
  }

  /**
   * Adds some taps to the windows of {@link #SQUARE} pixels from the index {@code from} on, and of
   * those {@code pitch} further. Both rows weigh each neighbour that is loaded, as in {@link
   * WindowLoops#quickColour}. So a tap has one offset, and a bias for each row.
   *
   * @param sums for each row, the sums of the three channels' weighted differences and of the
   *     weights
   */
  public void addWindows(
      float[][] values,
      int from,
      int pitch,
      int[] offsets,
      float[] biases,
      int first,
      int end,
      float[] sums) {
    for (int pixel = 0; pixel < 2 * SQUARE; pixel++) {
      int row = pixel / SQUARE;
      int centre = from + pixel % SQUARE;
      int at = 3 * row * SQUARE + pixel;
      for (int k = first; k < end; k++) {
        float r = values[0][centre + offsets[k]] - values[0][centre + row * pitch];
        float g = values[1][centre + offsets[k]] - values[1][centre + row * pitch];
        float b = values[2][centre + offsets[k]] - values[2][centre + row * pitch];
        float count = multiplyAdd(r, r, multiplyAdd(g, g, multiplyAdd(b, b, biases[2 * k + row])));
        int bits = Math.min(Float.floatToRawIntBits(count), QuickWeight.LAST_COUNT);
        float weight = Float.intBitsToFloat(-(bits << QuickWeight.SHIFT));
        sums[at] = multiplyAdd(weight, r, sums[at]);
        sums[at + SQUARE] = multiplyAdd(weight, g, sums[at + SQUARE]);
        sums[at + 2 * SQUARE] = multiplyAdd(weight, b, sums[at + 2 * SQUARE]);
        sums[at + 3 * SQUARE] += weight;
      }
    }
  }

  /** out[at + i] = Σ weights[k] · in[from + i + k], for n values of i. */
  public void convolve(float[] in, int from, float[] weights, float[] out, int at, int n) {
    Arrays.fill(out, at, at + n, 0);
    for (int k = 0; k < weights.length; k++) {
      float weight = weights[k];
      for (int i = 0; i < n; i++) {
        out[at + i] = multiplyAdd(in[from + k + i], weight, out[at + i]);
      }
    }
  }

  /**
   * Makes four weighted sums of the same runs of n floats, which start {@code pitch} apart. There
   * are four weights for each run, and the sums start at the four places in {@code at}.
   */
  public void mix(float[] in, int from, int pitch, float[] weights, float[] out, int[] at, int n) {
    for (int i = 0; i < n; i += 2) {
      float a0 = 0;
      float a1 = 0;
      float b0 = 0;
      float b1 = 0;
      float c0 = 0;
      float c1 = 0;
      float d0 = 0;
      float d1 = 0;
      for (int k = 0, run = from + i; k < weights.length; k += 4, run += pitch) {
        float left = in[run];
        float right = in[run + 1];
        a0 = multiplyAdd(left, weights[k], a0);
        a1 = multiplyAdd(right, weights[k], a1);
        b0 = multiplyAdd(left, weights[k + 1], b0);
        b1 = multiplyAdd(right, weights[k + 1], b1);
        c0 = multiplyAdd(left, weights[k + 2], c0);
        c1 = multiplyAdd(right, weights[k + 2], c1);
        d0 = multiplyAdd(left, weights[k + 3], d0);
        d1 = multiplyAdd(right, weights[k + 3], d1);
      }
      out[at[0] + i] = a0;
      out[at[0] + i + 1] = a1;
      out[at[1] + i] = b0;
      out[at[1] + i + 1] = b1;
      out[at[2] + i] = c0;
      out[at[2] + i + 1] = c1;
      out[at[3] + i] = d0;
      out[at[3] + i + 1] = d1;
    }
  }
}
