package shiftable;

import static org.assertj.core.api.Assertions.assertThatCode;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Promise.assertKept;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The accuracy promise for every combination of kernel, window, guide, axes and tolerance. */
class CombinationsTest {
  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  @Property(tries = 150, seed = "5", shrinking = ShrinkingMode.OFF)
  void thePromiseHolds(@ForAll("seeds") long seed) {
    check(seed);
  }

  /**
   * No-data marks in a constant image, a bead and a tiny image; custom kernels' tails; a guide at
   * the finest tolerance.
   */
  @ParameterizedTest
  @ValueSource(longs = {1914, 3208, 650, 4731, 6606, 8029, 20343, 50490})
  void itHoldsForCombinationsThatAreRarelyDrawn(long seed) {
    check(seed);
  }

  private static void check(long seed) {
    Combination combination = new Combination(seed);
    double[] expected = combination.expected();
    for (Method method : combination.methods()) {
      assertThatCode(
              () ->
                  assertKept(
                      filtered(combination.filter().withMethod(method), combination.image()),
                      expected,
                      combination.bound()))
          .as("%s by %s", combination, method)
          .doesNotThrowAnyException();
    }
  }
}
