package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.kernel.ShiftableWindow;
import shiftable.kernel.ShiftableWindow.Shape;
import shiftable.testing.Images;

class SpatialFilterTest {
  /** Sums are handed on in floats; this is 2e-6 of the test images' range. */
  private static final double ROUNDING = 0.0005;

  /** The untruncated Gaussian mean of a plane's finite pixels, one axis after the other. */
  private static double[] trueGaussian(double[] pixels, int width, double sigma) {
    double[] sums = Arrays.stream(pixels).map(v -> Double.isFinite(v) ? v : 0).toArray();
    double[] weights = Arrays.stream(pixels).map(v -> Double.isFinite(v) ? 1 : 0).toArray();
    double[] top =
        blurAndTranspose(blurAndTranspose(sums, width, sigma), sums.length / width, sigma);
    double[] bottom =
        blurAndTranspose(blurAndTranspose(weights, width, sigma), sums.length / width, sigma);
    Arrays.setAll(top, i -> Double.isFinite(pixels[i]) ? top[i] / bottom[i] : pixels[i]);
    return top;
  }

  private static double[] blurAndTranspose(double[] pixels, int width, double sigma) {
    double[] kernel = new double[(int) Math.min(width, 8 * sigma + 1)];
    Arrays.setAll(kernel, t -> Naive.bell(t / sigma));
    int height = pixels.length / width;
    double[] result = new double[pixels.length];
    for (int i = 0; i < pixels.length; i++) {
      int x = i % width;
      double sum = 0;
      for (int t = Math.max(-x, 1 - kernel.length); t < Math.min(width - x, kernel.length); t++) {
        sum += kernel[Math.abs(t)] * pixels[i + t];
      }
      result[x * height + i / width] = sum;
    }
    return result;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.77, 1, 2, 2.59, 2.6, 3, 4, 5.5, 10, 33, 100, 200})
  void noImageTakesTheGaussianFurtherThanATenthOfAPercent(double sigma) {
    // The worst image for a pixel is 1 wherever its weights are too high, and the errors of the
    // axes add up. So half the distance between true and actual weights bounds each axis's share.
    int length = (int) (9 * sigma) + 3;
    int lines = Math.min(length, 250);
    double[] distances = new double[length];
    for (int line = 0; line < lines; line++) {
      int from = line * length / lines;
      int to = (line + 1) * length / lines;
      Img<FloatType> pulse = Images.of(p -> p[0] >= from && p[0] < to ? 1 : 0, length);
      double[] actual = filtered(SpatialFilter.gaussian(sigma), pulse);
      double[] expected = trueGaussian(values(pulse), length, sigma);
      Arrays.setAll(distances, x -> distances[x] + Math.abs(actual[x] - expected[x]) / 2);
    }
    assertThat(3 * Arrays.stream(distances).max().getAsDouble()).isLessThan(0.001);
  }

  @ParameterizedTest
  @CsvSource({"0.5,0", "2,0", "3.3,60000", "7,0", "20,-1e6", "200,0"})
  void theGaussianHoldsAcrossBlocksAndOnAnOffset(double sigma, double offset) {
    Random random = new Random(1);
    int width = sigma < 10 ? 1300 : 400;
    Img<DoubleType> image =
        Images.of(
            new DoubleType(),
            p -> offset + (p[0] / 37 + p[1] / 23 + (random.nextInt(9) == 0 ? 1 : 0)) % 2,
            width,
            150);
    assertThat(
            worstError(
                filtered(SpatialFilter.gaussian(sigma), image),
                trueGaussian(values(image), width, sigma)))
        .isLessThan(0.001);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 3, 9, 25})
  void aLonePixelAmongMissingOnesFeelsTheFarTail(double sigma) {
    int size = (int) (14 * sigma);
    for (double gap : new double[] {3, 4, 4.7}) {
      Img<FloatType> image =
          Images.of(
              p -> {
                double distance = Math.hypot(p[0] - size / 2, p[1] - size / 2);
                return distance == 0 ? 0 : distance < gap * sigma ? Double.NaN : 1;
              },
              size,
              size);
      assertThat(
              worstError(
                  filtered(SpatialFilter.gaussian(sigma), image),
                  trueGaussian(values(image), size, sigma)))
          .isLessThan(0.001);
    }
  }

  @Property(seed = "43", tries = 80)
  void eachWindowEqualsItsFormulaSummedPlainly(
      @ForAll Shape shape,
      @ForAll @IntRange(min = 2, max = 8) int degree,
      @ForAll @DoubleRange(min = 0.05, max = 5) double sigma,
      @ForAll @IntRange(min = 1, max = 50) int width,
      @ForAll long seed) {
    Random random = new Random(seed);
    Img<FloatType> image =
        Images.of(p -> random.nextInt(30) == 0 ? Double.NaN : random.nextInt(256), width, 12);
    ShiftableWindow window =
        shape == Shape.BOX || shape == Shape.HAT
            ? ShiftableWindow.of(shape)
            : ShiftableWindow.of(shape, degree);
    assertThat(
            worstError(
                filtered(SpatialFilter.gaussian(sigma).withWindow(window), image),
                Naive.of(window, sigma).apply(image)))
        .isLessThan(ROUNDING);
  }

  @ParameterizedTest
  @CsvSource({
    "BOX,0",
    "HAT,0",
    "RAISED_COSINE,5",
    "POLYNOMIAL,12",
    "DIRECTIONAL_COSINE,4",
    "DIRECTIONAL_POLYNOMIAL,4"
  })
  void nothingIsLostFarFromTheOriginOfALargeImage(Shape shape, int degree) {
    byte[] pixels = new byte[4096 * 4096];
    new Random(2).nextBytes(pixels);
    Img<UnsignedByteType> image = ArrayImgs.unsignedBytes(pixels, 4096, 4096);
    ShiftableWindow window =
        degree == 0 ? ShiftableWindow.of(shape) : ShiftableWindow.of(shape, degree);
    RandomAccessibleInterval<DoubleType> part =
        Views.translate(ArrayImgs.doubles(1040, 40), 3056, 4056);
    SpatialFilter.gaussian(6.5).withWindow(window).applyToPart(image, part, Progress.NONE);
    Naive naive = Naive.of(window, 6.5);
    for (long x : new long[] {3071, 3072, 3500, 4090, 4095}) {
      for (long y : new long[] {4056, 4095}) {
        assertThat(part.getAt(x, y).get()).isCloseTo(naive.at(image, x, y), within(ROUNDING));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BOX", "HAT", "RAISED_COSINE", "POLYNOMIAL"})
  void separableWindowsFilterVolumes(Shape shape) {
    Img<FloatType> volume = Images.noise(3, 9, 8, 7);
    ShiftableWindow window = ShiftableWindow.of(shape);
    assertThat(
            worstError(
                filtered(SpatialFilter.gaussian(1.6).withWindow(window), volume),
                Naive.of(window, 1.6).apply(volume)))
        .isLessThan(ROUNDING);
  }

  @Test
  void theFourDirectionKernelDipsToMinusTwoPercent() {
    Img<FloatType> impulses =
        Images.of(p -> p[0] + p[1] == 0 ? -1 : p[0] == 150 && p[1] == 150 ? 1 : 0, 301, 301);
    SpatialFilter filter =
        SpatialFilter.gaussian(30).withWindow(ShiftableWindow.of(Shape.DIRECTIONAL_COSINE));
    double[] response = filtered(filter, impulses);
    double lowest = 0;
    for (int t = 150; t < 220; t++) {
      lowest = Math.min(lowest, response[t * 301 + t]);
    }
    assertThat(lowest / response[150 * 301 + 150]).isCloseTo(-0.0196, within(0.0002));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-40, 1e-6, 1e36, 1e300})
  void theResultScalesWithTheImage(double scale) {
    Img<FloatType> image = Images.noise(4, 30, 20);
    Filter filter = SpatialFilter.gaussian(3);
    double[] scaled = filtered(filter, Images.map(new DoubleType(), image, v -> v * scale));
    assertThat(Arrays.stream(scaled).map(v -> v / scale).toArray())
        .containsExactly(filtered(filter, image), within(ROUNDING));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e12, -1e9, -Float.MAX_VALUE, -1e300})
  void anExtremeValueSpoilsNoPixelBeyondTheWindow(double extreme) {
    Img<FloatType> plain = Images.noise(6, 90, 12);
    Img<DoubleType> wide = Images.as(new DoubleType(), plain);
    Views.interval(wide, new long[] {0, 0}, new long[] {9, 5}).forEach(p -> p.set(extreme));
    Img<FloatType> narrow = Images.map(new FloatType(), wide, v -> Math.max(v, -Float.MAX_VALUE));
    for (Shape shape : Shape.values()) {
      Filter filter = SpatialFilter.gaussian(2).withWindow(ShiftableWindow.of(shape));
      double[] expected = Naive.of(ShiftableWindow.of(shape), 2).apply(plain);
      assertThat(errorFarFromTheLeft(filtered(filter, wide), expected)).isLessThan(ROUNDING);
      assertThat(errorFarFromTheLeft(filtered(filter, narrow), expected)).isLessThan(ROUNDING);
    }
    double[] expected = trueGaussian(values(plain), 90, 2);
    Filter gaussian = SpatialFilter.gaussian(2);
    assertThat(errorFarFromTheLeft(filtered(gaussian, wide), expected)).isLessThan(0.255);
    assertThat(errorFarFromTheLeft(filtered(gaussian, narrow), expected)).isLessThan(0.255);
    assertThat(filtered(gaussian, wide)[12] / extreme)
        .isCloseTo(trueGaussian(values(wide), 90, 2)[12] / extreme, within(0.001));
  }

  private static double errorFarFromTheLeft(double[] actual, double[] expected) {
    return IntStream.range(0, actual.length)
        .filter(i -> i % 90 >= 25)
        .mapToDouble(i -> Math.abs(actual[i] - expected[i]))
        .max()
        .getAsDouble();
  }
}
