package shiftable.internal.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.junit.jupiter.api.Test;

/** The powers that are taken on a float's bits. {@link TwinLoopsTest} has the vector loops. */
class WienerLoopsTest {
  /** Each logarithm is up to 0.09 octaves low, and the exponential as much high. */
  @Test
  void lossesFollowTheirFormulaForWeakAndStrongEnergies() {
    Random random = new Random(1);
    int[] powers = {64, 32, -32};
    float[] loss = new float[1];
    for (int trial = 0; trial < 1000; trial++) {
      float[][] e = new float[3][1];
      for (float[] energy : e) {
        energy[0] = (float) Math.pow(10, 5 * random.nextDouble() - 2);
      }
      float least = trial % 2 * 0.5f;
      int[] lane = {64 * WienerLoops.log(4)};
      new WienerLoops()
          .losses(e[0], 3, e[1], e[2], powers, 64 * WienerLoops.log(0.5f), lane, least, loss, 1);
      double odds = 2 * (3.0 * e[0][0] * e[0][0] + 0.02) * Math.sqrt(e[1][0] / e[2][0]);
      odds = Math.max(odds, least * e[1][0]);
      assertThat((double) loss[0]).isCloseTo(1 / (1 + odds), withinPercentage(10));
    }
  }
}
