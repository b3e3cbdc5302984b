package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;
import static shiftable.testing.Promise.assertKept;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import shiftable.testing.Definition;
import shiftable.testing.Images;

/** Inputs on which other tools' bilateral filters have gone wrong. */
class AwkwardImagesTest {
  @Retention(RetentionPolicy.RUNTIME)
  @ParameterizedTest
  @EnumSource(names = {"AUTO", "DIRECT", "FOURIER", "GRID", "EXACT"})
  @interface ForEachMethod {}

  private static Filter filter(Method method, double sigma, double range) {
    return BilateralFilter.of(sigma, range).withMethod(method);
  }

  private static void check(
      Method method,
      RandomAccessibleInterval<? extends RealType<?>> image,
      double sigma,
      double range) {
    double[] expected =
        Definition.bilateral(
            image,
            image,
            x -> Math.exp(-(x[0] * x[0] + x[1] * x[1]) / (2 * sigma * sigma)),
            t -> Math.exp(-Math.pow(t / range, 2) / 2));
    assertKept(filtered(filter(method, sigma, range), image), expected, 0.05 * range);
  }

  @ForEachMethod
  void theScaleOfTheValuesDoesNotMatter(Method method) {
    for (double scale : new double[] {1e-36, 1e-25, 1e-6, 1e6, 1e25, 1e35}) {
      check(
          method,
          Images.map(new FloatType(), Images.noise(1, 20, 18), v -> v * scale),
          3,
          30 * scale);
    }
    check(method, Images.map(new DoubleType(), Images.noise(1, 20, 18), v -> v * 1e100), 3, 3e101);
  }

  @ForEachMethod
  void aLargeOffsetCostsNoPrecision(Method method) {
    Img<FloatType> noise = Images.noise(2, 20, 18);
    check(method, Images.map(new UnsignedShortType(), noise, v -> 65280 + v), 3, 4);
    check(method, Images.map(new UnsignedIntType(), noise, v -> 4e9 + v), 3, 4);
    check(method, Images.map(new DoubleType(), noise, v -> 1e9 + v / 1000), 3, 0.02);
    check(method, Images.map(new IntType(), noise, v -> v % 2 == 0 ? v - 2e9 : v + 2e9), 3, 20);
  }

  @ForEachMethod
  void extremeMarkersForNoDataStayAndSpoilNothing(Method method) {
    Img<FloatType> noise = Images.noise(3, 20, 18);
    check(
        method,
        Images.map(
            new FloatType(), noise, v -> v < 40 ? -Float.MAX_VALUE : v > 250 ? Float.MAX_VALUE : v),
        3,
        20);
    check(method, Images.map(new DoubleType(), noise, v -> v < 40 ? -1e308 : v / 1e4), 3, 0.002);
  }

  @ForEachMethod
  void theSameNumbersInAnotherTypeGiveTheSameResult(Method method) {
    Img<FloatType> image = Images.noise(4, 30, 20);
    Filter filter = filter(method, 2, 25);
    double[] expected = filtered(filter, image);
    assertThat(filtered(filter, Images.as(new UnsignedShortType(), image))).isEqualTo(expected);
    Img<UnsignedByteType> bytes = Images.as(new UnsignedByteType(), image);
    filter.apply(bytes, bytes);
    assertThat(values(bytes)).isEqualTo(Arrays.stream(expected).map(Math::round).toArray());
  }

  @ForEachMethod
  void aConstantImageIsUnchanged(Method method) {
    for (double value : new double[] {0, 65535, -3.5, Double.NaN}) {
      Img<FloatType> image = Images.of(p -> value, 10, 10);
      assertThat(filtered(filter(method, 15, 3), image)).isEqualTo(values(image));
    }
  }

  @ForEachMethod
  void nonFinitePixelsStayAndCarryNoWeight(Method method) {
    for (double odd :
        new double[] {Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
      Img<FloatType> flat = Images.of(p -> p[0] == 7 && p[1] == 9 ? odd : 10, 32, 32);
      assertThat(filtered(filter(method, 3, 5), flat)).isEqualTo(values(flat));
      check(
          method,
          Images.map(new FloatType(), Images.noise(5, 20, 18), v -> v % 3 == 0 ? odd : v),
          3,
          30);
    }
  }

  @ForEachMethod
  void resultsStayBetweenTheImagesExtremes(Method method) {
    Img<FloatType> image =
        Images.map(new FloatType(), Images.noise(6, 30, 30), v -> 100 + Math.max(0, v - 200));
    for (double range : new double[] {1, 5, 30, 1000}) {
      assertThat(Arrays.stream(filtered(filter(method, 3, range), image)))
          .allMatch(v -> v >= 100 && v <= 155);
    }
  }

  @ForEachMethod
  void aHugeRangeSigmaGivesTheGaussianBlur(Method method) {
    Img<FloatType> image = Images.noise(7, 30, 26);
    double[] blurred =
        Definition.bilateral(
            image, image, x -> Math.exp(-(x[0] * x[0] + x[1] * x[1]) / 32.0), t -> 1);
    assertKept(filtered(filter(method, 4, 1e9), image), blurred, 0.005 * 255);
  }

  @ForEachMethod
  void aWindowMayBeLargerThanTheImageOrSmallerThanAPixel(Method method) {
    for (long[] size : new long[][] {{1, 1}, {2, 2}, {1, 50}, {50, 1}, {5, 6}}) {
      Img<FloatType> image = Images.map(new FloatType(), Images.noise(8, size), v -> v / 16);
      for (double sigma : new double[] {1e-3, 0.3, 44.5, 10_000}) {
        check(method, image, sigma, 2.7);
      }
    }
  }

  @ForEachMethod
  void theNumberOfThreadsChangesNoBit(Method method) {
    long[] large = method == Method.EXACT ? new long[] {30, 30} : new long[] {420, 400};
    for (long[] size : new long[][] {{200, 9}, {9, 200}, large}) {
      Img<FloatType> image = Images.noise(9, size);
      Filter filter = filter(method, method == Method.DIRECT ? 2 : 5, 20);
      double[] expected = Parallelization.runSingleThreaded(() -> filtered(filter, image));
      for (int threads : new int[] {2, 7, 32}) {
        assertThat(Parallelization.runWithNumThreads(threads, () -> filtered(filter, image)))
            .isEqualTo(expected);
      }
    }
  }
}
