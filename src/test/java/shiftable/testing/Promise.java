package shiftable.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** The accuracy promise as an assertion. */
public final class Promise {
  private Promise() {}

  /** Every pixel is within {@code bound} of the expected one, and the RMS within a tenth of it. */
  public static void assertKept(double[] actual, double[] expected, double bound) {
    assertThat(actual.length).isEqualTo(expected.length);
    assertThat(share(Images.worstError(actual, expected), bound))
        .as("worst pixel / bound")
        .isLessThanOrEqualTo(1);
    assertThat(share(Images.rmsError(actual, expected), bound))
        .as("RMS / bound")
        .isLessThanOrEqualTo(0.1);
  }

  /** A constant image has a bound of 0, which an exact result keeps. */
  private static double share(double error, double bound) {
    return error == 0 ? 0 : error / bound;
  }
}
