package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.kernel.ShiftableWindow;
import shiftable.kernel.ShiftableWindow.Shape;
import shiftable.testing.Images;

class SpatialMapTest {
  /** Each pixel's Gaussian mean with its own sigma. */
  private static double[] definition(
      Img<FloatType> image, Img<FloatType> map, DoubleBinaryOperator range) {
    double[] pixels = values(image);
    double[] sigmas = values(map);
    int width = (int) image.dimension(0);
    double[] result = pixels.clone();
    for (int i = 0; i < pixels.length; i++) {
      double sum = 0;
      double total = 0;
      for (int j = 0; j < pixels.length; j++) {
        double u = Math.hypot(i % width - j % width, i / width - j / width) / sigmas[i];
        if (Double.isFinite(pixels[j]) && (u < 7 || i == j)) {
          double weight = (i == j ? 1 : Naive.bell(u)) * range.applyAsDouble(pixels[i], pixels[j]);
          sum += weight * pixels[j];
          total += weight;
        }
      }
      result[i] = Double.isFinite(pixels[i]) ? sum / total : pixels[i];
    }
    return result;
  }

  /** Steps, lone values and a missing pixel. */
  private static Img<FloatType> scene(Random random) {
    return Images.of(
        p ->
            p[0] == 5 && p[1] == 5
                ? Double.NaN
                : random.nextInt(12) == 0 ? random.nextInt(256) : p[0] / 11 * 85,
        36,
        20);
  }

  private static Img<FloatType> randomMap(Random random, double largest) {
    return Images.of(
        p -> random.nextInt(20) == 0 ? 0 : largest * Math.pow(0.02, random.nextDouble()), 36, 20);
  }

  @Property(seed = "44", tries = 12)
  void eachPixelGetsTheGaussianOfItsOwnSigma(
      @ForAll @DoubleRange(min = 1, max = 30) double largest, @ForAll long seed) {
    Random random = new Random(seed);
    Img<FloatType> image = scene(random);
    Img<FloatType> map = randomMap(random, largest);
    double[] result = filtered(SpatialFilter.gaussian(1).withSpatialMap(map), image);
    assertThat(worstError(result, definition(image, map, (a, b) -> 1))).isLessThan(0.001 * 255);
  }

  @Property(seed = "45", tries = 12)
  void theBilateralFilterKeepsItsToleranceWithAMap(
      @ForAll @DoubleRange(min = 1, max = 20) double largest,
      @ForAll @DoubleRange(min = 5, max = 80) double range,
      @ForAll boolean tight,
      @ForAll long seed) {
    Random random = new Random(seed);
    Img<FloatType> image = scene(random);
    Img<FloatType> map = randomMap(random, largest);
    double tolerance = tight ? 0.005 : 0.05;
    Filter filter = BilateralFilter.of(1, range).withTolerance(tolerance).withSpatialMap(map);
    double[] expected = definition(image, map, (a, b) -> Naive.bell((a - b) / range));
    assertThat(worstError(filtered(filter, image), expected)).isLessThan(tolerance * range);
  }

  @ParameterizedTest
  @EnumSource(value = Method.class, names = "EXACT", mode = EnumSource.Mode.EXCLUDE)
  void aMapOfFewValuesGivesThePlainFiltersWithAnyMethodAndAGuide(Method method) {
    Img<FloatType> image = Images.noise(1, 30, 20);
    Img<FloatType> guide = Images.of(p -> p[0] / 15 * 200 + p[1] % 2, 30, 20);
    Img<FloatType> map = Images.of(p -> p[1] < 5 ? 0 : p[1] < 12 ? 1.5 : 3, 30, 20);
    double[] result =
        filtered(
            BilateralFilter.of(7, 30).withMethod(method).withGuide(guide).withSpatialMap(map),
            image);
    double[] expected =
        filtered(BilateralFilter.of(3, 30).withMethod(method).withGuide(guide), image);
    double[] narrow =
        filtered(BilateralFilter.of(1.5, 30).withMethod(method).withGuide(guide), image);
    System.arraycopy(narrow, 0, expected, 0, 12 * 30);
    System.arraycopy(values(image), 0, expected, 0, 5 * 30);
    assertThat(result).containsExactly(expected, within(1e-4));
  }

  @Test
  void blocksJoinAndDoublesKeepTheirDigits() {
    Random random = new Random(2);
    Img<DoubleType> image = Images.of(new DoubleType(), p -> 1e9 + random.nextDouble(), 3000, 30);
    Img<FloatType> map = Images.of(p -> 1 + p[0] / 7 % 3, 3000, 30);
    ShiftableWindow box = ShiftableWindow.of(Shape.BOX);
    double[] result =
        filtered(SpatialFilter.gaussian(1).withWindow(box).withSpatialMap(map), image);
    for (int x = 0; x < 3000; x++) {
      assertThat(result[4 * 3000 + x])
          .isCloseTo(Naive.of(box, 1 + x / 7 % 3).at(image, x, 4), within(1e-5));
    }
  }

  @Test
  void axesKeepTheirRatios() {
    Img<FloatType> volume = Images.noise(3, 12, 11, 10);
    Filter mapped =
        SpatialFilter.gaussian(new double[] {4, 4, 1})
            .withSpatialMap(Images.of(p -> 2, 12, 11, 10));
    assertThat(filtered(mapped, volume))
        .containsExactly(
            filtered(SpatialFilter.gaussian(new double[] {2, 2, 0.5}), volume), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY, 1e9})
  void aBadSigmaIsRefusedBeforeAnythingIsWritten(double bad) {
    Img<FloatType> image = Images.noise(4, 700, 300);
    double[] before = values(image);
    Img<FloatType> map = Images.of(p -> p[0] == 699 && p[1] == 299 ? bad : 1, 700, 300);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SpatialFilter.gaussian(1).withSpatialMap(map).apply(image, image))
        .withMessageStartingWith("spatial_map must");
    assertThat(Arrays.equals(values(image), before)).isTrue();
  }
}
