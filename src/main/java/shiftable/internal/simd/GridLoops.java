package shiftable.internal.simd;

/**
 * The loops of a bilateral grid whose intensity levels lie side by side in memory. A pixel touches
 * a <i>window</i> of {@link #WINDOW} levels in each of four neighbouring nodes. Only the vector
 * back end has these loops.
 *
 * <p>Loops over whole planes visit only their <i>runs</i>: pairs of a first index and an end, which
 * are multiples of {@link #WINDOW}.
 */
public interface GridLoops {
  /** The levels of a window: one of the widest vectors. */
  int WINDOW = 16;

  /** {@link #fold} leaves so many values of a window. */
  int FOLDED = 4;

  /** Adding this to a float from 0 up to it leaves the nearest integer in the lowest bits. */
  float ROUNDING = 0x1p23f;

  /** The bits of {@link #ROUNDING}. */
  int ROUNDED_ZERO = 0x4b000000;

  /** (value − low) · scale, rounded sooner than by a cast; outside 0 to 2²³ if that product is. */
  static int code(float value, float low, float scale) {
    return Float.floatToRawIntBits((value - low) * scale + ROUNDING) - ROUNDED_ZERO;
  }

  /** Where a row's pixels lie among the nodes, and their weights for the nodes and the levels. */
  final class Layout {
    /** For each pixel, the index of its first node's first level. */
    public final int[] nodes;

    /** For each pixel, the weights of its four nodes. */
    public final float[] weights;

    /** From one node to the next. */
    public final int pitch;

    /** For each phase, the weights of a window. */
    public final float[] table;

    /** So many of a code's lowest bits are its phase, and the others its window's first level. */
    public final int bits;

    /** The arrays are not copied. */
    public Layout(int[] nodes, float[] weights, int pitch, float[] table, int bits) {
      this.nodes = nodes;
      this.weights = weights;
      this.pitch = pitch;
      this.table = table;
      this.bits = bits;
    }
  }

  /**
   * Writes the {@link #code} of n values from an index on, or −1 unless it is from 0 to a limit.
   */
  void locate(float[] values, int from, int n, float low, float scale, int limit, int[] codes);

  /**
   * Adds each pixel that has a code to its four windows in the plane that begins at {@code at}.
   * Pixel x has the mass {@code masses[from + x]}. The pixels take their turns in the given order.
   */
  void splat(
      Layout layout, int[] order, int[] codes, float[] masses, int from, float[] plane, int at);

  /**
   * For each of n pixels from {@code first} on that has a code, interpolates its window between its
   * four nodes, and writes it to {@code out}, times its weights for the levels. The codes and the
   * windows are counted from that first pixel.
   */
  void read(Layout layout, int first, int n, int[] codes, float[] plane, int at, float[] out);

  /**
   * Cuts each of n windows into quarters a, b, c and d, and writes a + b + c + d to {@code sums}
   * and b + 2c + 3d to {@code moments}. All three arrays need room for one more window.
   */
  void fold(float[] windows, int n, float[] sums, float[] moments);

  /**
   * Adds so many planes, which lie {@code stride} apart in {@code rows}, to four others. Each has
   * four weights, from index k on.
   */
  void spread(
      float[] rows, int count, int stride, float[] weights, int k, float[][] nodes, int[] runs);

  /** The way back of {@link #spread}: interpolates the rows between the four nodes. */
  void gather(
      float[] rows, int count, int stride, float[] weights, int k, float[][] nodes, int[] runs);

  /**
   * The zeros that {@link #convolve} needs at each end of a kernel, and its overrun of the output.
   */
  int MARGIN = 4 * WINDOW;

  /**
   * out[i] = Σ plane[j] · kernel[centre + at + i − j], for j from one index up to another and n
   * values of i. The kernel has its centre in the middle.
   */
  void convolve(float[] plane, int from, int to, float[] kernel, int at, int n, float[] out);

  /**
   * out[i] = Σ weights[k] · planes[k][i + k · shift]. It may go one window beyond each run, so
   * {@code out} is not among the planes.
   */
  void combine(float[] out, float[] weights, float[][] planes, int shift, int[] runs);
}
