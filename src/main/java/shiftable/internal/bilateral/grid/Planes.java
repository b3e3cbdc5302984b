package shiftable.internal.bilateral.grid;

import org.jspecify.annotations.Nullable;
import shiftable.internal.block.Scratch;

/**
 * The work on the planes of a {@link Grid}, for one band of one block. A <i>plane</i> holds every
 * intensity level of every node along axis 0, in a layout that only this class knows. Planes are
 * numbered as in the {@link Lattice}, so that work on their empty parts can be left out.
 */
interface Planes {
  /** The length of an array that holds a plane. */
  int length();

  /** Clears a plane that has not been through {@link #blurAcross}. */
  void clear(float[] plane, int number);

  /**
   * Adds the plane of a position along an axis above 1 to its one or four nodes, and clears it. Its
   * number counts cells along this axis and those above.
   */
  void spread(int axis, int position, float[] plane, int number, float[][] nodes);

  /** The way back of {@link #spread}: interpolates the plane between its nodes. */
  void gather(int axis, int position, float[] plane, int number, float[][] nodes);

  /** Whether a plane needs {@link #blurLevels} before the other blurs. */
  default boolean blursLevelsFirst() {
    return false;
  }

  /** Blurs so many planes along the levels, once all their pixels have been added. */
  default void blurLevels(float[][] planes, int first, int count, Scratch scratch) {}

  /** Writes one plane of the blur along an axis above 0, as the weighted sum of others. */
  void blurAcross(int axis, float[] plane, int number, float[] weights, float[][] inputs);

  /** How many planes {@link #blurWithin} should get at once. */
  int planesPerBlur();

  /** Blurs so many planes along axis 0, and along the levels if that is still to do. */
  void blurWithin(float[][] planes, int first, int count, Scratch scratch);

  /** Working arrays for one task. */
  Rows rows(Scratch scratch);

  /**
   * Moves rows of pixels into or out of the planes of the nodes along axis 1. The rows are those
   * from one position up to another along that axis. Position 0 is at an index of the block, and
   * its cell has a number.
   */
  interface Rows {
    /** Each pixel of the band weighs its mass, or 1. */
    void splat(int index, int number, int from, int to, float @Nullable [] mass, float[][] nodes);

    void slice(int index, int number, int from, int to, float[][] nodes, Sink sink);
  }

  /** Takes the results for one row of the core. */
  interface Sink {
    /**
     * For each pixel of the band, the weighted sum of its neighbours' masses, and the weighted mean
     * of their differences from it, in range sigmas. The latter is right only for a Gaussian range
     * kernel and no masses. The arrays are indexed as the row is, and may be changed.
     */
    void accept(int rowStart, float[] sums, float[] pulls);
  }
}
