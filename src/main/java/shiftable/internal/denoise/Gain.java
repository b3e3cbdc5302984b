package shiftable.internal.denoise;

import shiftable.internal.simd.WienerLoops;

/**
 * The share of a coefficient that is kept: odds / (1 + odds). In Wiener's filter the odds are the
 * signal's energy over the noise's. The signal's is not known, and the pilot's coefficient alone
 * tells it poorly. So the odds are a product of powers of four energies, each over the noise's:
 *
 * <ul>
 *   <li><i>own</i>: that of the pilot's coefficient;
 *   <li><i>near</i>: the pilot's mean over the 3 x 3 frequencies around it;
 *   <li><i>rest</i>: the residual's mean there, which is above 1 where the pilot has lost detail;
 *   <li><i>sharpness</i>: the pilot's mean over the group, weighted by the squared frequency.
 * </ul>
 *
 * <p>Further factors depend only on the coefficient's place: on its frequency in the plane, on its
 * frequency across planes or patches, and on its share of a correlated noise.
 */
final class Gain {
  private final int[] powers;
  private final int sharpnessPower;
  private final double constant;
  private final double inPlane;
  private final double across;
  private final double variancePower;

  /**
   * The first four are the powers of the energies. The other factors are exp(constant + inPlane · f
   * + across · g) for the two frequencies, from 0 to about 1, and a power of the noise's variance.
   */
  Gain(
      double own,
      double near,
      double rest,
      double sharpness,
      double constant,
      double inPlane,
      double across,
      double variancePower) {
    powers = new int[] {whole(own), whole(near), whole(rest)};
    sharpnessPower = whole(sharpness);
    this.constant = constant;
    this.inPlane = inPlane;
    this.across = across;
    this.variancePower = variancePower;
  }

  private static int whole(double power) {
    return (int) Math.round(power * WienerLoops.POWER_ONE);
  }

  /** The powers of own, near and rest, as the loops take them. */
  int[] powers() {
    return powers.clone();
  }

  /** The factor that is the same for all groups, as the loops take it. */
  int rowFactor(double frequencyInPlane, double frequencyAcross, float variance) {
    double factor =
        StrictMath.exp(constant + inPlane * frequencyInPlane + across * frequencyAcross);
    return WienerLoops.POWER_ONE * WienerLoops.log((float) factor)
        + whole(variancePower) * WienerLoops.log(variance);
  }

  /** The factor that is the same for all coefficients of a group, as the loops take it. */
  int laneFactor(float sharpness) {
    return sharpnessPower * WienerLoops.log(sharpness);
  }
}
