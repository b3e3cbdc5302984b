package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static shiftable.testing.Images.values;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.Images;
import shiftable.testing.Noisy;
import shiftable.testing.Pictures;

class OutliersTest {
  private static int[] changed(double[] before, double[] after) {
    return IntStream.range(0, before.length)
        .filter(i -> Double.compare(before[i], after[i]) != 0)
        .toArray();
  }

  private static int[] changedIn(Img<FloatType> image) {
    return changed(values(image), values(Outliers.replacedIn(image)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everyHotAndDeadPixelGoesAndNoOther(int seed) {
    Random random = new Random(seed);
    Img<UnsignedShortType> image =
        Images.of(
            new UnsignedShortType(),
            p -> {
              double chance = random.nextDouble();
              return chance < 0.005 ? 5000 : chance < 0.01 ? 0 : 500 + 20 * random.nextGaussian();
            },
            300,
            270);
    double[] before = values(image);
    double[] after = values(Outliers.replacedIn(Views.translate(image, -7, 1000)));
    assertThat(Arrays.stream(after).map(value -> Math.abs(value - 500)).max().getAsDouble())
        .isLessThan(120);
    assertThat(Arrays.stream(changed(before, after)).mapToDouble(i -> before[i]).distinct())
        .containsOnly(0.0, 5000.0);
  }

  /** The widths at half height are 1.5, 2 and 3 pixels. */
  @ParameterizedTest
  @ValueSource(doubles = {0.64, 0.85, 1.27})
  void spotsStayWhereverTheyLieWithinAPixel(double sigma) {
    for (double peak : new double[] {400, 5000, -450}) {
      Img<FloatType> spots =
          Images.of(
              p -> {
                double x = p[0] % 16 - 8 - Math.floorDiv(p[0], 16) / 8.0;
                double y = p[1] % 16 - 8 - Math.floorDiv(p[1], 16) / 8.0;
                return 500 + peak * Math.exp(-(x * x + y * y) / (2 * sigma * sigma));
              },
              128,
              128);
      assertThat(changedIn(Noisy.gaussian(spots, 10))).isEmpty();
    }
  }

  @Test
  void squaresOfTwoPixelsThinLinesAndEdgesStay() {
    Img<FloatType> drawing =
        Images.of(
            p ->
                (p[0] / 2 == 5 && p[1] / 2 == 5)
                        || (p[0] == p[1] && p[0] > 20 && p[0] < 30)
                        || (p[1] == 40 && p[0] < 30)
                        || p[0] > 50
                    ? 5000
                    : 500,
            64,
            64);
    assertThat(changedIn(drawing)).isEmpty();
    assertThat(changedIn(Noisy.gaussian(drawing, 20))).isEmpty();
  }

  @Test
  void photonNoiseInBrightPartsIsNoOutlier() {
    Img<FloatType> photons = Images.of(p -> p[0] % 40 < 10 ? 400 : 8, 160, 100);
    assertThat(changedIn(Noisy.poisson(photons, 5, 100))).isEmpty();
  }

  @Test
  void cornersAndHugeValuesAreMendedAndMissingPixelsStay() {
    Img<FloatType> image = Noisy.gaussian(Images.of(p -> 100, 20, 20, 2), 3);
    image.getAt(0, 0, 0).set(900);
    image.getAt(5, 5, 1).set(-3.4e38f);
    image.getAt(6, 5, 1).set(Float.NaN);
    image.getAt(12, 12, 1).set(Float.POSITIVE_INFINITY);
    assertThat(changedIn(image)).containsExactly(0, 505);
    assertThat(values(Outliers.replacedIn(image))[505]).isBetween(90.0, 110.0);
  }

  @Test
  void aRealHotPixelGoesAndRealSpotsStay() {
    Img<FloatType> hot = Pictures.open(Pictures.sample("images/hot_pixel_2ch_16bit.tif"), 0);
    assertThat(Arrays.stream(values(hot)).max().getAsDouble()).isGreaterThan(60000);
    assertThat(Arrays.stream(values(Outliers.replacedIn(hot))).max().getAsDouble()).isLessThan(300);

    Img<FloatType> spots = Pictures.open(Pictures.sample("images/eres_noisy_16bit.tif"), 0);
    double[] before = values(spots);
    int[] inSpots =
        IntStream.range(512, before.length - 512)
            .filter(
                i -> before[i - 1] + before[i + 1] + before[i - 512] + before[i + 512] > 4 * 1100)
            .toArray();
    assertThat(inSpots).hasSizeGreaterThan(100).doesNotContain(changedIn(spots));
  }
}
