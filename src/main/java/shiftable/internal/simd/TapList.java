package shiftable.internal.simd;

/**
 * A pixel's neighbours for {@link WindowLoops}, in the groups of {@link QuickWeight}; the pixel
 * itself is not among them. A <i>tap</i> is one neighbour's offset and its weight in the window.
 */
public final class TapList {
  /** Each tap's distance in the array. */
  public final int[] offsets;

  /** The index just past each group. */
  public final int[] ends;

  /** Each tap's weight. */
  public final float[] weights;

  /** The weights are 2 to the minus these. */
  public final float[] exponents;

  /** The exponents as {@link WindowLoops#quick} adds them to t². */
  public final float[] biases;

  /** The exponents as {@link WindowLoops#quickNarrow} adds them to t². */
  public final float[] narrowBiases;

  /** The arrays are not copied. */
  public TapList(int[] offsets, float[] weights, float[] exponents, int[] ends) {
    this.offsets = offsets;
    this.weights = weights;
    this.exponents = exponents;
    this.ends = ends;
    biases = new float[offsets.length];
    narrowBiases = new float[offsets.length];
    for (int k = 0, group = 0; k < offsets.length; k++) {
      while (k == ends[group]) {
        group++;
      }
      double exponent = exponents[k] - (double) group / QuickWeight.GROUPS;
      biases[k] = (float) (QuickWeight.COUNTING + 512 - QuickWeight.TOP + exponent);
      narrowBiases[k] = (float) (exponent - QuickWeight.COUNTING - QuickWeight.NARROW_TOP);
    }
  }
}
