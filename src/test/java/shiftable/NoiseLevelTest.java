package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shiftable.testing.Images.filtered;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.Images;
import shiftable.testing.Noisy;
import shiftable.testing.Pictures;

class NoiseLevelTest {
  private final Random random = new Random(5);

  private double noisy(double mean, double sd) {
    return mean + sd * random.nextGaussian();
  }

  private static double level(ToDoubleFunction<int[]> value, long... size) {
    return NoiseLevel.of(Images.of(value, size));
  }

  @ParameterizedTest
  @ValueSource(strings = {"camera.png", "astronaut.png", "brick.png", "chelsea.png"})
  void isWithinATenthOnPhotographs(String name) {
    Img<FloatType> clean = Pictures.open(Pictures.sample("images/" + name), 0);
    for (double sd = 10; sd <= 30; sd += 10) {
      assertThat(NoiseLevel.of(Noisy.eightBit(clean, sd))).isCloseTo(sd, withinPercentage(10));
    }
  }

  @Property(seed = "7", tries = 12)
  void followsScaleButNotOffsetOrOrigin(@ForAll @IntRange(min = -30, max = 30) int exponent) {
    double scale = Math.pow(10, exponent);
    Img<DoubleType> image =
        Images.map(
            new DoubleType(), Noisy.gaussian(Noisy.scene(96, 80), 8), v -> (v + 1e7) * scale);
    assertThat(NoiseLevel.of(Views.translate(image, -5, 9)))
        .isCloseTo(8 * scale, withinPercentage(8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 4095, Double.NaN, Double.POSITIVE_INFINITY})
  void ignoresPaddingAndMissingPixels(double padding) {
    assertThat(level(p -> p[0] < 63 ? padding : noisy(1000, 20), 128, 128))
        .isCloseTo(20, withinPercentage(10));
    assertThat(
            level(
                p -> Math.hypot(p[0] - 700, p[1] - 90) > 25 ? padding : noisy(1000, 20), 900, 900))
        .isCloseTo(20, withinPercentage(10));
  }

  @Test
  void ignoresAreasThatArePartlySaturated() {
    assertThat(level(p -> Math.min(4095, noisy(p[0] < 90 ? 4100 : 1000, 20)), 128, 128))
        .isCloseTo(20, withinPercentage(10));
  }

  @Test
  void copesWithScatteredMissingPixels() {
    assertThat(level(p -> random.nextInt(5) == 0 ? Double.NaN : noisy(0, 20), 128, 128))
        .isCloseTo(20, withinPercentage(10));
  }

  @Test
  void respectsAMask() {
    Img<FloatType> image = Images.of(p -> noisy(100, p[0] < 64 ? 3 : 30), 128, 128);
    assertThat(NoiseLevel.of(image, Images.of(p -> p[0] < 64 ? 0 : 1, 128, 128)))
        .isCloseTo(30, withinPercentage(10));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NoiseLevel.of(image, Images.noise(1, 4, 4)))
        .withMessageContaining("mask");
  }

  @Test
  void worksOnLinesAndVolumes() {
    for (long[] size :
        new long[][] {{9000}, {1, 9000}, {3, 60, 60}, {24, 24, 24}, {16, 16, 4, 9}}) {
      assertThat(level(p -> noisy(p[0] / 9.0, 5), size)).isCloseTo(5, withinPercentage(10));
    }
  }

  @Test
  void isZeroWithoutNoise() {
    assertThat(level(p -> -3.5, 10, 10)).isZero();
    assertThat(level(p -> 7, 1, 1)).isZero();
    assertThat(level(p -> Double.NaN, 32, 32)).isZero();
    assertThat(level(p -> (p[0] / 32 + p[1] / 32) % 2 * 255, 256, 256)).isZero();
    assertThat(level(p -> Math.hypot(p[0] - 60, p[1] - 60) < 40 ? 200 : 0, 128, 128)).isZero();
  }

  @Test
  void sparseCountsAreNoise() {
    assertThat(NoiseLevel.of(Noisy.poisson(Images.of(p -> 0.1, 128, 128), 1, 0)))
        .isCloseTo(Math.sqrt(0.1), withinPercentage(35));
  }

  @Test
  void aRangeThatIsLeftOutIsTwiceTheNoiseAndIsReported() {
    Img<FloatType> image = Noisy.gaussian(Noisy.scene(64, 64), 10);
    BilateralFilter filter = BilateralFilter.of(1);
    double range = filter.plan(image).figures().get("range");
    assertThat(range).isCloseTo(20, withinPercentage(10));
    assertThat(filtered(filter, image)).isEqualTo(filtered(BilateralFilter.of(1, range), image));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void copesWithEveryOtherLineMissing(int axis) {
    assertThat(level(p -> p[axis] % 2 == 0 ? Double.NaN : noisy(1000, 20), 128, 128))
        .isCloseTo(20, withinPercentage(10));
  }
}
