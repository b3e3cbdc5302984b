package shiftable.internal.denoise;

import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.noise.Correlation;
import shiftable.internal.simd.Loops;
import shiftable.internal.smoothing.BoxSmoother;
import shiftable.internal.smoothing.Smoother;

/**
 * Gives back faint spots that went with the noise. A spot spreads over many coefficients, and each
 * is too small to be kept. In the blurred residual it is one peak, which chance hardly explains.
 */
final class FaintSpots {
  /** Half of a peak of so many standard deviations is given back. Noise has one in 1500 pixels. */
  private static final double SIGNIFICANT = 3.4;

  /** Makes up for the two blurs, which leave a spot of their own width a third of its height. */
  private static final double BOOST = 2.5;

  /** The autocorrelation, by distance, of the blur along an axis: two sums of three pixels. */
  private static final int[] OVERLAP = {19, 16, 10, 4, 1};

  private FaintSpots() {}

  /** Takes them from the residual, which is in units of the noise's standard deviation. */
  static void giveBack(Box box, float[] residual, Correlation correlation) {
    int[] radii = new int[box.axes()];
    double variance = 1;
    double weight = 1;
    for (int axis = 0; axis < Math.min(3, radii.length) && box.size(axis) > 1; axis++) {
      radii[axis] = 1;
      double alongAxis = 0;
      for (int distance = 1 - OVERLAP.length; distance < OVERLAP.length; distance++) {
        alongAxis += OVERLAP[Math.abs(distance)] * correlation.at(axis, distance);
      }
      variance *= alongAxis;
      weight *= 9;
    }
    int length = box.length();
    Smoother sum = new BoxSmoother(box, radii);
    try (Scratch scratch = new Scratch()) {
      float[] spots = scratch.floats(length);
      Loops.scale(spots, (float) (1 / (SIGNIFICANT * Math.sqrt(variance))), residual, length);
      sum.smooth(spots);
      sum.smooth(spots);
      keepPeaks(spots, length);
      sum.smooth(spots);
      sum.smooth(spots);
      double factor = BOOST * SIGNIFICANT * Math.sqrt(variance) / (weight * weight);
      Loops.addScaled(residual, (float) -factor, spots, length);
    }
  }

  /** Multiplies each value v by v⁸ / (1 + v⁸). */
  private static void keepPeaks(float[] values, int length) {
    for (int i = 0; i < length; i++) {
      float square = values[i] * values[i];
      float fourth = square * square;
      values[i] -= values[i] / (1 + fourth * fourth);
    }
  }
}
