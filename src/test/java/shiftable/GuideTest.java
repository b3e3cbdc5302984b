package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Promise.assertKept;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.kernel.RangeKernel;
import shiftable.testing.Definition;
import shiftable.testing.Images;
import shiftable.testing.Traps;

class GuideTest {
  private static final Method[] METHODS = {Method.AUTO, Method.DIRECT, Method.FOURIER, Method.GRID};

  private static ToDoubleFunction<long[]> gaussian(double sigma) {
    return x -> Math.exp(-(x[0] * x[0] + x[1] * x[1]) / (2 * sigma * sigma));
  }

  /** The bound is the tolerance times the range sigma, or a tenth of the image's span if less. */
  @ParameterizedTest
  @CsvSource({"1.2,12,0.05", "3,12,0.05", "8,12,0.05", "5,300,0.05", "5,1e-3,5e-6"})
  void edgesComeFromTheGuide(double sigma, double span, double bound) {
    for (Traps trap : Traps.values()) {
      Img<FloatType> guide = trap.image(9, sigma, 34, 28);
      Img<FloatType> image =
          Images.map(new FloatType(), Images.noise(trap.ordinal(), 34, 28), v -> v * span / 255);
      image.getAt(5, 6).set(Float.NaN);
      double[] expected =
          Definition.bilateral(image, guide, gaussian(sigma), t -> Math.exp(-t * t / 2));
      for (Method method : METHODS) {
        Filter filter =
            BilateralFilter.of(sigma, 1)
                .withMethod(method)
                .withGuide(Views.translate(guide, 7, -2));
        assertKept(filtered(filter, image), expected, bound);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Traps.class)
  void theImageAsItsOwnGuideGivesThePlainFilter(Traps trap) {
    Img<FloatType> image = trap.image(10, 6, 70, 60);
    double[] expected = Definition.ofFewValues(image, new double[] {6, 6}, 1);
    for (Method method : METHODS) {
      assertKept(
          filtered(BilateralFilter.of(6, 1).withMethod(method).withGuide(image), image),
          expected,
          0.05);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,1e9", "6,1e9", "6,-1e20", "6,6e4"})
  void anExtremePixelCostsPresmoothingNoAccuracy(double sigma, float extreme) {
    Img<FloatType> image = Images.map(new FloatType(), Images.noise(2, 60, 50), v -> v / 40);
    image.getAt(20, 30).set(extreme);
    BilateralFilter filter = BilateralFilter.of(sigma, 1).withPresmoothing(0.5);
    double[] expected = filtered(filter.withMethod(Method.EXACT), image);
    for (Method method : METHODS) {
      assertKept(filtered(filter.withMethod(method), image), expected, 0.05);
    }
  }

  /** The floor of the guided filter's accuracy holds only within the extreme pixel's window. */
  @ParameterizedTest
  @CsvSource({"1.5,6e4", "4,6e4", "4,1e9", "1.5,-3.4e38", "4,-3.4e38"})
  void anExtremePixelCostsDistantPixelsNoAccuracy(double sigma, float extreme) {
    Img<FloatType> guide = Traps.STEP.image(3, sigma, 70, 24);
    Img<FloatType> image = Images.map(new FloatType(), Images.noise(2, 70, 24), v -> v / 20);
    Img<FloatType> spoiled = image.copy();
    spoiled.getAt(2, 9).set(extreme);
    BilateralFilter filter = BilateralFilter.of(sigma, 1).withGuide(guide);
    double[] expected =
        Definition.bilateral(image, guide, gaussian(sigma), t -> Math.exp(-t * t / 2));
    for (Method method : METHODS) {
      double[] actual = filtered(filter.withMethod(method), spoiled);
      for (int i = 0; i < actual.length; i++) {
        actual[i] = i % 70 < 2 + 7 * sigma ? expected[i] : actual[i];
      }
      assertKept(actual, expected, 0.05);
      assertThat(filter.withMethod(method).plan(spoiled).method()).isNotEqualTo("exact");
    }
  }

  @ParameterizedTest
  @CsvSource({"3,30,0", "7,900,0", "5,30,-3.4e38"})
  void presmoothingKeepsThePromiseOverThousandsOfRangeSigmas(double sigma, int rise, float mark) {
    Img<FloatType> image =
        Images.of(
            p ->
                mark != 0 && p[0] > 50
                    ? mark
                    : rise * Math.max(0, p[0] - 20) + (p[0] * 7 + p[1] * 3) % 5,
            64,
            40);
    assertPresmoothingKept(image, sigma);
  }

  /** Pixels that are far apart in the image then have the same value in the guide. */
  @ParameterizedTest
  @CsvSource({"1500,6", "5000,2", "30000,8", "1e6,2"})
  void presmoothingKeepsThePromiseOnSaltAndPepper(double height, double sigma) {
    Random random = new Random(1);
    assertPresmoothingKept(
        Images.of(p -> (random.nextBoolean() ? height : 0) + random.nextGaussian(), 36, 30), sigma);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-25, 1e15, 1e25})
  void presmoothingKeepsThePromiseInAnyUnit(double range) {
    Img<FloatType> image = Images.of(p -> range * (p[0] - p[0] % 9 + p[0] * p[1] % 3), 30, 20);
    assertKept(
        filtered(BilateralFilter.of(3, range).withPresmoothing(0.5), image),
        presmoothed(image, 0.5, 3, t -> Math.exp(-t * t / (2 * range * range))),
        0.05 * range);
  }

  /** The hot pixel and its eight neighbours have nearly the same value in the guide. */
  @ParameterizedTest
  @CsvSource({"3e5,0.05", "1.2e4,0.002"})
  void theStrongestPresmoothingSharesOutAHotPixelPrecisely(double height, double tolerance) {
    Random random = new Random(1);
    Img<FloatType> image =
        Images.of(p -> p[0] == 10 && p[1] == 12 ? height : 2 * random.nextGaussian(), 50, 40);
    BilateralFilter filter = BilateralFilter.of(1, 1).withRangeKernel(RangeKernel.exponential());
    assertKept(
        filtered(filter.withPresmoothing(1).withTolerance(tolerance), image),
        presmoothed(image, 1, 1, t -> Math.exp(-t)),
        tolerance);
  }

  private static double[] presmoothed(
      Img<FloatType> image, double weight, double sigma, DoubleUnaryOperator rangeKernel) {
    double[][] values = {Images.values(image)};
    long[] size = image.dimensionsAsLongArray();
    return Definition.separable(
        values,
        new double[][] {Definition.presmoothed(values[0], size, weight)},
        size,
        d -> Math.exp(-d * d / (2 * sigma * sigma)),
        rangeKernel);
  }

  private static void assertPresmoothingKept(Img<FloatType> image, double sigma) {
    double[] expected = presmoothed(image, 0.5, sigma, t -> Math.exp(-t * t / 2));
    for (Method method : METHODS) {
      Filter filter = BilateralFilter.of(sigma, 1).withPresmoothing(0.5).withMethod(method);
      assertKept(filtered(filter, image), expected, 0.05);
    }
  }

  @ParameterizedTest
  @ValueSource(floats = {-1e9f, -3.4e38f})
  void aValueAtWhichTheGuideIsNanCostsNeitherAccuracyNorTime(float extreme) {
    Img<FloatType> guide = Traps.STEP.image(3, 4, 40, 24);
    Img<FloatType> image = Images.map(new FloatType(), Images.noise(2, 40, 24), v -> v / 20);
    guide.getAt(2, 9).set(Float.NaN);
    image.getAt(2, 9).set(extreme);
    double[] expected = Definition.bilateral(image, guide, gaussian(4), t -> Math.exp(-t * t / 2));
    for (Method method : METHODS) {
      Filter filter = BilateralFilter.of(4, 1).withGuide(guide).withMethod(method);
      assertKept(filtered(filter, image), expected, 0.05);
      assertThat(filter.plan(image).method()).isNotEqualTo("exact");
    }
  }

  @Test
  void aConstantGuideGivesTheSpatialFilter() {
    Img<FloatType> image = Images.of(p -> p[0] > 20 && p[1] > 9 ? 4000 : 100, 50, 40);
    Img<FloatType> guide = Images.of(p -> 7, 50, 40);
    double[] expected = Definition.bilateral(image, guide, gaussian(6), t -> 1);
    for (Method method : METHODS) {
      assertKept(
          filtered(BilateralFilter.of(6, 20).withMethod(method).withGuide(guide), image),
          expected,
          1);
    }
  }

  @Test
  void aGuideOfAnotherSizeIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                filtered(
                    BilateralFilter.of(2, 9).withGuide(Images.noise(1, 8, 9)),
                    Images.noise(1, 9, 8)))
        .withMessage("The guide is 8 x 9, but the image is 9 x 8.");
  }
}
