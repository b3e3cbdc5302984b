package shiftable.internal.simd;

/**
 * The shiftable bilateral filter with its sums in registers. Each pixel's value is an angle φ from
 * −π/2 to π/2, and the auxiliary images are cos φ, sin φ, cos 3φ, sin 3φ, cos 5φ and so on. Only
 * the vector back end has these loops.
 *
 * <p>Most of them work on one <i>column</i>, which is {@link #lanes} values wide. Weights are those
 * of cubic B-splines, four for each row or pixel.
 */
public interface SeriesLoops {
  /** The columns that the state of {@link #descend} takes for each row. */
  int STATE_COLUMNS = 4;

  /** The width of a column; no result depends on it. */
  int lanes();

  /**
   * Writes cos φ and sin φ, where φ = (value − middle) · scale, for so many columns of values that
   * are {@code stride} apart. Both are 0 for a value that is not finite.
   */
  void phases(
      float[] values,
      int from,
      int stride,
      int columns,
      float middle,
      float scale,
      float[] cos,
      float[] sin);

  /**
   * Prepares {@link #descend} for the rows of a column, which lie end to end. For the cosines,
   * {@code first} holds cos φ and {@code turn} is −1; for the sines, sin φ and +1. The masses,
   * whose rows are {@code stride} apart, go into all harmonics as factors.
   */
  void start(
      float[] first,
      float[] sin,
      float turn,
      float[] masses,
      int from,
      int stride,
      int rows,
      float[] state);

  /**
   * Sums the harmonics of a column into nodes that are {@code step} rows apart; the rows are a
   * whole number of steps. Node j of harmonic k goes to {@code at + k · next + j · stride} in
   * {@code lines}. The harmonics come in twos, so there may be one too many.
   */
  void descend(
      float[] state,
      int rows,
      int harmonics,
      float[] weights,
      int step,
      float[] lines,
      int at,
      int next,
      int stride);

  /** nodes[i] += Σ weights[k + j] · lines[at + i − j], for j from 0 to 3. */
  void addShifted(float[] lines, int at, float[] weights, int k, float[] nodes, int n);

  /**
   * Writes the sums of weights and the changes of two columns of pixels, which lie between the same
   * nodes and are each other's mirror images there.
   *
   * @param at where the first column lies in {@code cos}, {@code sin} and the results
   * @param nodes each auxiliary image's nodes, from {@code from} on and {@code pitch} apart
   * @param weights of the sums of the outer two nodes and the inner two, and then of their
   *     differences, which count against the mirror image
   * @param coefficients for each harmonic, that of the kernel and that of the kernel times the
   *     difference
   */
  void recombine(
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
      float[] pulls);
}
