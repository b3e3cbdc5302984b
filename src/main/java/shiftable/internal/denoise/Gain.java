package shiftable.internal.denoise;

import shiftable.internal.simd.WienerLoops;

/**
 * The share of a coefficient that is kept: odds / (1 + odds). In Wiener's filter the odds are the
 * signal's energy over the noise's. The signal's is not known, and the pilot's coefficient alone
 * tells it poorly. So the odds are a product of powers of five energies, each over the noise's:
 *
 * <ul>
 *   <li><i>own</i>: that of the pilot's coefficient;
 *   <li><i>near</i>: the pilot's mean over the 3 x 3 frequencies around it;
 *   <li><i>rest</i>: the residual's mean there, which is above 1 where the pilot has lost detail;
 *   <li><i>band</i>: the residual's mean over all frequencies of about the same magnitude;
 *   <li><i>sharpness</i>: the pilot's mean over the group, weighted by the squared frequency.
 * </ul>
 *
 * <p>Further factors depend only on the coefficient's place: on its frequency in the plane, on its
 * frequency across planes or patches, and on its share of a correlated noise.
 *
 * <p>The constants were fitted by Gauss-Newton steps to the least squared error of the whole
 * filter, each image's relative to its own. The images were six confocal and widefield frames,
 * seven photographs, and simulated spots, fibres, textures, volumes and correlated noise.
 */
final class Gain {
  private final int[] powers;
  private final int bandPower;
  private final int sharpnessPower;
  private final double[] byPlace;

  /**
   * The first five are the powers of the energies. The other factors are exp(constant + inPlane · f
   * + across · g) for the two frequencies, from 0 to about 1, and a power of the noise's variance.
   */
  Gain(
      double own,
      double near,
      double rest,
      double band,
      double sharpness,
      double constant,
      double inPlane,
      double across,
      double variancePower) {
    powers = new int[] {whole(own), whole(near), whole(rest)};
    bandPower = whole(band);
    sharpnessPower = whole(sharpness);
    byPlace = new double[] {constant, inPlane, across, variancePower};
  }

  private static int whole(double power) {
    return (int) Math.round(power * WienerLoops.POWER_ONE);
  }

  /** The powers of own, near and rest, as the loops take them. */
  int[] powers() {
    return powers.clone();
  }

  /** The factor that is the same for all groups, as the loops take it. */
  int rowFactor(double inPlane, double across, float variance) {
    double factor = StrictMath.exp(byPlace[0] + byPlace[1] * inPlane + byPlace[2] * across);
    return WienerLoops.POWER_ONE * WienerLoops.log((float) factor)
        + whole(byPlace[3]) * WienerLoops.log(variance);
  }

  /** The factor that is the same for a group's coefficients in a band, as the loops take it. */
  int laneFactor(float band, float sharpness) {
    return bandPower * WienerLoops.log(band) + sharpnessPower * WienerLoops.log(sharpness);
  }
}
