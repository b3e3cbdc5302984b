package shiftable.internal.denoise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.internal.simd.WienerLoops;

/** The rotations make up the transforms of the textbooks, but for each coefficient's sign. */
class RotationsTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8, 16, 32})
  void cosinesAreTheOrthonormalDct(int n) {
    assertTransform(
        Rotations.cosine(n),
        n,
        (k, i) -> Math.sqrt((k == 0 ? 1.0 : 2.0) / n) * Math.cos(Math.PI * k * (i + 0.5) / n));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 16})
  void haarGivesTheMeanAndThenEverFinerSteps(int n) {
    assertTransform(
        Rotations.haar(n),
        n,
        (k, i) -> {
          if (k == 0) {
            return 1 / Math.sqrt(n);
          }
          double steps = Integer.highestOneBit((int) k);
          double along = i * steps / n - (k - steps);
          return along < 0 || along >= 1 ? 0 : (along < 0.5 ? 1 : -1) * Math.sqrt(steps / n);
        });
  }

  /** Lane i holds an impulse at i, so each row becomes a function of the basis. */
  private static void assertTransform(Rotations transform, int n, DoubleBinaryOperator basis) {
    float[][] rows = new float[n][n];
    for (int i = 0; i < n; i++) {
      rows[i][i] = 1;
    }
    transform.forward(new WienerLoops(), rows, 0, 1, n);
    for (int k = 0; k < n; k++) {
      float[] row = rows[transform.placeOf(k)];
      double sign = 0;
      for (int i = 0; i < n; i++) {
        sign += row[i] * basis.applyAsDouble(k, i);
      }
      for (int i = 0; i < n; i++) {
        assertThat(Math.signum(sign) * row[i]).isCloseTo(basis.applyAsDouble(k, i), within(1e-6));
      }
    }
    transform.inverse(new WienerLoops(), rows, 0, 1, n);
    for (int i = 0; i < n * n; i++) {
      assertThat(rows[i / n][i % n]).isCloseTo(i / n == i % n ? 1 : 0, within(1e-6f));
    }
  }
}
