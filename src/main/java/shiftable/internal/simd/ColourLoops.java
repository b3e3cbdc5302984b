package shiftable.internal.simd;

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
  }

  /** a · b + c, rounded as the back end does. */
  protected float multiplyAdd(float a, float b, float c) {
    return a * b + c;
  }

  /** Adds a pixel that weighs {@code mass} to the grid. */
  public void spread(Footprint pixel, float mass, float[] grid) {
    float[] w = pixel.weights;
    int pitch = pixel.pitch;
    for (int lane = 0; lane < SQUARE; lane++) {
      float space = pixel.alongRow[pixel.column + lane] * pixel.acrossRows[lane] * mass;
      float a = space * w[0];
      float b = space * w[1];
      float c = space * w[2];
      float d = space * w[3];
      for (int line = 0; line < 4 * pixel.planes; line++) {
        float share = w[4 + (line & 3)] * w[8 + (line >> 2)];
        int at = pixel.lines[pixel.firstLine + line] * pitch + pixel.offset + lane;
        grid[at] = multiplyAdd(a, share, grid[at]);
        grid[at + pitch] = multiplyAdd(b, share, grid[at + pitch]);
        grid[at + 2 * pitch] = multiplyAdd(c, share, grid[at + 2 * pitch]);
        grid[at + 3 * pitch] = multiplyAdd(d, share, grid[at + 3 * pitch]);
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
    for (int lane = 0; lane < SQUARE; lane++) {
      float value = 0;
      float first = 0;
      float second = 0;
      float third = 0;
      for (int line = 0; line < 4 * pixel.planes; line++) {
        int at = pixel.lines[pixel.firstLine + line] * pitch + pixel.offset + lane;
        float a = grid[at];
        float b = grid[at + pitch];
        float c = grid[at + 2 * pitch];
        float d = grid[at + 3 * pitch];
        float level = multiplyAdd(a, w[0], multiplyAdd(b, w[1], multiplyAdd(c, w[2], d * w[3])));
        float slope = multiplyAdd(a, s[0], multiplyAdd(b, s[1], multiplyAdd(c, s[2], d * s[3])));
        int j = 4 + (line & 3);
        int k = 8 + (line >> 2);
        value = multiplyAdd(level, w[j] * w[k], value);
        first = multiplyAdd(slope, w[j] * w[k], first);
        second = multiplyAdd(level, s[j] * w[k], second);
        third = multiplyAdd(level, w[j] * s[k], third);
      }
      float space = pixel.alongRow[pixel.column + lane] * pixel.acrossRows[lane];
      out[lane] = value * space;
      out[SQUARE + lane] = first * space;
      out[2 * SQUARE + lane] = second * space;
      out[3 * SQUARE + lane] = third * space;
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
    for (int i = 0; i < n; i++) {
      float sum = 0;
      for (int k = 0; k < weights.length; k++) {
        sum = multiplyAdd(in[from + i + k], weights[k], sum);
      }
      out[at + i] = sum;
    }
  }

  /**
   * Makes four weighted sums of the same runs of n floats, which start {@code pitch} apart. There
   * are four weights for each run, and the sums start at the four places in {@code at}.
   */
  public void mix(float[] in, int from, int pitch, float[] weights, float[] out, int[] at, int n) {
    for (int i = 0; i < n; i++) {
      float a = 0;
      float b = 0;
      float c = 0;
      float d = 0;
      for (int k = 0, run = from + i; k < weights.length; k += 4, run += pitch) {
        float value = in[run];
        a = multiplyAdd(value, weights[k], a);
        b = multiplyAdd(value, weights[k + 1], b);
        c = multiplyAdd(value, weights[k + 2], c);
        d = multiplyAdd(value, weights[k + 3], d);
      }
      out[at[0] + i] = a;
      out[at[1] + i] = b;
      out[at[2] + i] = c;
      out[at[3] + i] = d;
    }
  }
}
