package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Promise.assertKept;

import java.util.Arrays;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.Definition;
import shiftable.testing.Images;
import shiftable.testing.Traps;

class AccuracyPromiseTest {
  private static final Method[] FAST = {Method.AUTO, Method.DIRECT, Method.FOURIER, Method.GRID};

  @Provide
  Arbitrary<Long> seeds() {
    return Arbitraries.randomValue(Random::nextLong);
  }

  private static double logUniform(Random random, double low, double high) {
    return low * Math.pow(high / low, random.nextDouble());
  }

  private static void check(
      Img<FloatType> image, double[] sigma, double tolerance, Method... methods) {
    double[] expected = Definition.ofFewValues(image, sigma, 1);
    for (Method method : methods) {
      BilateralFilter filter =
          BilateralFilter.of(sigma, 1).withTolerance(tolerance).withMethod(method);
      assertKept(filtered(filter, image), expected, tolerance);
    }
  }

  @Property(tries = 200, seed = "1", shrinking = ShrinkingMode.OFF)
  void holdsOnTrapsInThePlane(@ForAll Traps trap, @ForAll("seeds") long seed) {
    Random random = new Random(seed);
    double sigma = logUniform(random, 0.5, 8);
    check(
        trap.image(seed, sigma, 30 + random.nextInt(50), 30 + random.nextInt(50)),
        new double[] {sigma, sigma},
        0.05,
        FAST);
  }

  @Property(tries = 80, seed = "2", shrinking = ShrinkingMode.OFF)
  void holdsAtEveryTolerance(@ForAll Traps trap, @ForAll("seeds") long seed) {
    Random random = new Random(seed);
    double sigma = logUniform(random, 0.5, 7);
    double tolerance = new double[] {0.002, 0.01, 0.15, 0.5}[random.nextInt(4)];
    check(trap.image(seed, sigma, 57, 49), new double[] {sigma, sigma}, tolerance, FAST);
  }

  @Property(tries = 60, seed = "3", shrinking = ShrinkingMode.OFF)
  void holdsInOneToFourDimensionsWithASigmaPerAxis(@ForAll Traps trap, @ForAll("seeds") long seed) {
    Random random = new Random(seed);
    long[][] shapes = {{300}, {26, 22, 18}, {30, 1, 24}, {1, 40, 12}, {12, 10, 9, 8}};
    long[] size = shapes[random.nextInt(shapes.length)];
    double[] sigma = new double[size.length];
    Arrays.setAll(
        sigma, axis -> axis > 0 && random.nextInt(6) == 0 ? 0 : logUniform(random, 0.4, 4));
    check(trap.image(seed, sigma[0], size), sigma, 0.05, FAST);
  }

  /** At these sigmas the quick weights' errors line up, or the series takes its longest steps. */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 0.85, 1, 1.2, 1.7, 2, 3, 4, 5})
  void holdsOnRegularPatternsAtTheSigmasThatSuitThemLeast(double sigma) {
    for (int seed = 0; seed < 40; seed++) {
      check(
          Traps.SAWTOOTH.image(seed, sigma, 40, 36),
          new double[] {sigma, sigma},
          0.05,
          Method.DIRECT,
          Method.FOURIER);
    }
  }

  /** On a steep slope, a pixel has like neighbours only along one line, which has a sawtooth. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3})
  void holdsWhereEveryPixelHasTheSameFewNeighbours(double sigma) {
    Random random = new Random(7);
    for (int trial = 0; trial < 150; trial++) {
      double rise = 0.8 + random.nextDouble();
      int steps = 2 + random.nextInt(3);
      int width = 1 + random.nextInt(2);
      int slant = random.nextInt(3) - 1;
      Img<FloatType> image =
          Images.of(p -> 12 * (p[0] + slant * p[1]) + rise * (p[1] / width % steps), 32, 24);
      double[][] values = {Images.values(image)};
      double[] expected =
          Definition.separable(
              values,
              values,
              image.dimensionsAsLongArray(),
              offset -> Math.exp(-offset * offset / (2 * sigma * sigma)),
              t -> Math.exp(-t * t / 2));
      assertKept(filtered(BilateralFilter.of(sigma, 1), image), expected, 0.05);
    }
  }

  @ParameterizedTest
  @EnumSource(Traps.class)
  void holdsUnderWideWindows(Traps trap) {
    check(trap.image(4, 12, 470, 90), new double[] {12, 12}, 0.05, Method.AUTO, Method.FOURIER);
    check(trap.image(5, 50, 200, 170), new double[] {50, 50}, 0.05, Method.AUTO, Method.FOURIER);
  }

  @ParameterizedTest
  @CsvSource({"STEP,1", "WIDE_RANGE,1.5", "DISTANT_REGION,3", "WIDE_RANGE,4"})
  void holdsAcrossTheEdgesOfBlocks(Traps trap, double sigma) {
    Img<FloatType> image = trap.image(6, sigma, 1100, 290);
    assertThat(BilateralFilter.of(sigma, 1).blockSize(image)[0]).isLessThan(1100);
    check(image, new double[] {sigma, sigma}, 0.05, FAST);
  }

  @Property(tries = 60, seed = "4", shrinking = ShrinkingMode.OFF)
  void holdsOnNoisyRampsForRangeSigmasFromOnePercentToAll(@ForAll("seeds") long seed) {
    Random random = new Random(seed);
    double sigma = logUniform(random, 0.5, 6);
    double range = 255 * logUniform(random, 0.01, 1);
    double slope = logUniform(random, 0.5, 40);
    double tilt = random.nextInt(2);
    double noise = random.nextInt(3) * 8;
    Img<FloatType> image =
        Images.of(p -> slope * (p[0] + tilt * p[1]) % 255 + noise * random.nextGaussian(), 48, 40);
    double[] expected = Definition.windowed(image, new double[] {sigma, sigma}, range);
    for (Method method : FAST) {
      assertKept(
          filtered(BilateralFilter.of(sigma, range).withMethod(method), image),
          expected,
          0.05 * range);
    }
  }

  @ParameterizedTest
  @CsvSource({"300,3", "3000,8", "10000,5", "1e7,8"})
  void holdsWhereValuesFillAWideRangeAndTheTermsStayFew(double span, double sigma) {
    Random random = new Random(7);
    Img<FloatType> image =
        Images.of(
            p -> span * Math.pow((p[0] + p[1]) / 190.0, 6) + 2 * random.nextGaussian(), 100, 90);
    double[] expected = Definition.windowed(image, new double[] {sigma, sigma}, 1);
    for (Method method : FAST) {
      BilateralFilter filter = BilateralFilter.of(sigma, 1).withMethod(method);
      assertKept(filtered(filter, image), expected, 0.05);
      if (method == Method.GRID || method == Method.FOURIER) {
        // The grid's empty levels cost no time, so it need not close the gaps in a short span.
        double most = method == Method.GRID ? 5000 : Math.min(span, 5000);
        assertThat(filter.plan(image).figures().get("terms")).isLessThan(most);
      }
    }
  }
}
