package shiftable.internal.simd;

/**
 * The bilateral filter, summed for each pixel over its neighbours, so that the sums stay in
 * registers. Only the vector back end has these loops: plain loops are faster if they sum over
 * pairs, with {@link PairLoops}.
 *
 * <p>Each loop takes n pixels from the index {@code from} on, and writes their changes, times
 * {@code unit}, to {@code out} from {@code at} on.
 *
 * <p>The quick loops serve the Gaussian range kernel. Each of their weights is a {@link
 * QuickWeight}: up to 3 % off, but the errors of the groups of a {@link TapList} mostly cancel.
 */
public interface WindowLoops {
  /** The largest difference that {@link #quickNarrow} can weigh. */
  float NARROW_SPAN = 14.8f;

  /** The largest sum of the window's weights that {@link #quickNarrow} can hold. */
  double NARROW_WINDOW_WEIGHT = 1024;

  /** {@link #quickNarrow} takes a multiple of so many pixels: four of the widest vectors. */
  int NARROW_GRANULE = 2 * BackEnd.GRANULE;

  /** The filter of any finite values, in which a difference t weighs 2^(−steepness · t²). */
  void quick(
      float[] values,
      float steepness,
      int from,
      int n,
      TapList taps,
      float unit,
      float[] out,
      int at);

  /**
   * As {@link #quick}, but faster, for a steepness of 1 and values within {@link #NARROW_SPAN} of
   * each other.
   */
  void quickNarrow(float[] values, int from, int n, TapList taps, float unit, float[] out, int at);

  /** The filter of three channels with one weight, from their Euclidean distance; steepness 1. */
  void quickColour(float[][] values, int from, int n, TapList taps, float unit, float[][] out);

  /**
   * The filter of an image with a guide, which may be the image, and with weights that are within
   * 0.001 %. The kernel gets the guide's differences times {@code scale}.
   */
  void precise(
      RangeShape shape,
      float[] guide,
      float scale,
      float[] image,
      int from,
      int n,
      TapList taps,
      float unit,
      float[] out);
}
