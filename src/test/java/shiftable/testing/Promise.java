package shiftable.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** The accuracy promise as an assertion. */
public final class Promise {
  private Promise() {}

  /** Every pixel is within {@code bound} of the expected one, and the RMS within a tenth of it. */
  public static void assertKept(double[] actual, double[] expected, double bound) {
    assertThat(actual.length).isEqualTo(expected.length);
    assertThat(Images.worstError(actual, expected) / bound)
        .as("worst pixel / bound")
        .isLessThanOrEqualTo(1);
    assertThat(Images.rmsError(actual, expected) / bound)
        .as("RMS / bound")
        .isLessThanOrEqualTo(0.1);
  }
}
