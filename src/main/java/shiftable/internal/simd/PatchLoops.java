package shiftable.internal.simd;

/**
 * Non-local means on {@link #STRIPS} strips of an image at once. The strips are interleaved: one
 * <i>slot</i> holds the same pixel of each. So a step to any neighbour is a step of whole vectors,
 * and a moving sum along a row stays in a register. Only the vector back end has these loops.
 *
 * <p>All rows lie in the one array {@code data}. Indices and lengths count floats, and a {@code
 * shift} leads from a pixel to the other of its pair. The loops touch nothing beyond n.
 */
public interface PatchLoops {
  /** The floats in one slot: the widest vector's, and one cache line. */
  int STRIPS = 16;

  /**
   * The step along any row. A pixel has three slots: its value, its sum of weighted differences,
   * and its sum of weights. One address then serves all three.
   */
  int STEP = 3 * STRIPS;

  /**
   * Moves sums of squared differences down by a row: those of the row {@code entering} are added to
   * the row {@code sums}, and those of {@code leaving} are taken from it. The squares are cut at
   * the caps in the slots {@code enteringCaps} and {@code leavingCaps}; a cap of 0 leaves a strip
   * out.
   */
  void slide(
      float[] data,
      int entering,
      int enteringCaps,
      int leaving,
      int leavingCaps,
      int shift,
      int sums,
      int n);

  /**
   * Gives both pixels of each pair its weight, and their weighted difference to the other.
   *
   * <p>A pair's distance is the total of the {@code patch} sums that follow its own place in the
   * row {@code sums}, times the slot {@code shares}. Its weight is (start − slope · distance)⁸,
   * with the bracket kept between 0 and {@code top}; it is 0 where the share is.
   */
  void exchange(
      float[] data,
      int sums,
      int patch,
      int shares,
      float start,
      float slope,
      float top,
      int here,
      int shift,
      int n);
}
