package shiftable.internal.nlm;

import shiftable.internal.simd.BackEnd;

/**
 * Foretells the time of non-local means on one core. The constants are from an AMD EPYC (Zen 5).
 */
public final class NonLocalCost {
  /** The nanoseconds for a pixel, whatever its window. */
  private static final double PIXEL = 20;

  /** For a pixel and one place in its window: in a plane on the vector back end, and otherwise. */
  private static final double QUICK_PLACE = 0.2;

  private static final double PLACE = 1;

  /** The trials that choose the settings filter about so many pixels in all. */
  private static final double TRIAL_PIXELS = 2e6;

  private NonLocalCost() {}

  /** The nanoseconds for so many images of a size, with or without trials of settings. */
  public static double nanos(long[] size, int[] search, double images, boolean tunes) {
    double pixels = 1;
    double window = 1;
    for (int axis = 0; axis < size.length; axis++) {
      pixels *= (double) size[axis];
      window *= 2.0 * Math.min(search[axis], size[axis] - 1) + 1;
    }
    double place = BackEnd.current().isVector() && size.length == 2 ? QUICK_PLACE : PLACE;
    return (images * pixels + (tunes ? TRIAL_PIXELS : 0)) * (PIXEL + place * window);
  }
}
