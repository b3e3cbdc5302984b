package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.rmsError;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.Images;
import shiftable.testing.NoiseKind;
import shiftable.testing.Noisy;

/** What {@link Denoiser} promises, beyond the cases that it shares with the other denoisers. */
class DenoiserTest {
  private static final Denoiser AUTO = Denoiser.create();
  private static final Denoiser SD_10 = AUTO.withStrength(10);

  private static double bestBlur(Img<FloatType> noisy, Img<FloatType> truth) {
    return DoubleStream.of(0.5, 0.7, 1, 1.4, 2, 2.8, 4)
        .map(sigma -> Noisy.psnr(filtered(SpatialFilter.gaussian(sigma), noisy), truth))
        .max()
        .getAsDouble();
  }

  private static double[] where(double[] values, IntPredicate wanted) {
    return IntStream.range(0, values.length).filter(wanted).mapToDouble(i -> values[i]).toArray();
  }

  @ParameterizedTest
  @EnumSource(NoiseKind.class)
  void withNoSettingsItBeatsTheBestBlur(NoiseKind kind) {
    Img<FloatType> truth = kind.truth(Noisy.scene(144, 120));
    Img<FloatType> noisy = kind.noisy(truth);
    assertThat(Noisy.psnr(filtered(AUTO, noisy), truth)).isGreaterThan(bestBlur(noisy, truth));
  }

  /** No filter can do much better than a blur on texture that is itself blurred noise. */
  @Test
  void onRandomTextureItIsCloseToTheBestBlur() {
    Img<FloatType> truth = Images.noise(7, 96, 96);
    SpatialFilter.gaussian(1.5).apply(truth, truth);
    Img<FloatType> noisy = Noisy.gaussian(truth, 20);
    assertThat(Noisy.psnr(filtered(AUTO, noisy), truth))
        .isGreaterThan(bestBlur(noisy, truth) - 0.5);
  }

  @Test
  void aFaintFibreKeepsMostOfItsContrastAndTheImageItsLight() {
    Img<FloatType> truth = Images.of(p -> p[1] % 32 / 2 == 8 ? 115 : 100, 128, 96);
    Img<FloatType> noisy = Noisy.gaussian(truth, 10);
    double[] clean = values(truth);
    double[] result = filtered(AUTO, noisy);
    assertThat(Arrays.stream(where(result, i -> clean[i] > 100)).average().getAsDouble())
        .isGreaterThan(100 + 0.7 * 15);
    assertThat(Arrays.stream(result).average().getAsDouble())
        .isCloseTo(Arrays.stream(values(noisy)).average().getAsDouble(), within(0.1));
  }

  /** Each spot holds 5.4 times the noise of its sum, so it is plain to see after a blur. */
  @Test
  void faintSpotsKeepOverAThirdOfTheirContrast() {
    Img<FloatType> truth =
        Images.of(p -> Math.hypot(p[0] % 24 - 12, p[1] % 24 - 12) <= 2 ? 115 : 100, 144, 144);
    double[] clean = values(truth);
    double[] result = filtered(SD_10, Noisy.gaussian(truth, 10));
    assertThat(Arrays.stream(where(result, i -> clean[i] > 100)).average().getAsDouble())
        .isGreaterThan(100 + 15 / 3.0);
  }

  @Test
  void textureFarAboveTheNoiseIsNotHarmed() {
    for (double contrast : new double[] {0.3, 1, 10}) {
      Img<FloatType> truth =
          Images.map(new FloatType(), Images.noise(7, 64, 64), v -> contrast * v);
      Img<FloatType> noisy = Noisy.gaussian(truth, 10);
      assertThat(rmsError(filtered(SD_10, noisy), values(truth)))
          .isLessThan(1.05 * rmsError(values(noisy), values(truth)));
    }
  }

  @Test
  void aLargerAmountRemovesMore() {
    Img<FloatType> noisy = Noisy.gaussian(Noisy.scene(64, 64), 10);
    double[] removed =
        DoubleStream.of(0.1, 0.5, 0.8, 1, 2, 10)
            .map(amount -> rmsError(filtered(SD_10.withAmount(amount), noisy), values(noisy)))
            .toArray();
    assertThat(removed).isSorted();
    assertThat(removed[0]).isLessThan(1);
    assertThat(filtered(SD_10.withAmount(2), noisy))
        .isEqualTo(filtered(AUTO.withStrength(20), noisy));
  }

  @Test
  void eachFurtherAxisHelps() {
    Img<FloatType> plane = Noisy.scene(40, 32);
    double before = 0;
    for (long[] size : new long[][] {{40, 32}, {40, 32, 5}, {40, 32, 5, 4}}) {
      Img<FloatType> truth = Images.of(p -> plane.getAt(p[0], p[1]).get(), size);
      double psnr = Noisy.psnr(filtered(AUTO.withStrength(20), Noisy.gaussian(truth, 20)), truth);
      assertThat(psnr).isGreaterThan(before + 2);
      before = psnr;
    }
  }

  @Test
  void axesOfOnePixelChangeNothing() {
    Img<FloatType> noisy = Noisy.gaussian(Noisy.scene(40, 30), 10);
    double[] expected = filtered(SD_10, noisy);
    RandomAccessibleInterval<FloatType> deeper = Views.addDimension(noisy, 0, 0);
    for (int axis = 0; axis < 3; axis++) {
      assertThat(worstError(filtered(SD_10, Views.moveAxis(deeper, 2, axis)), expected))
          .isLessThan(0.5);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 6})
  void missingPixelsStayAndDoNotHarmTheOthers(int depth) {
    Img<FloatType> truth = Noisy.scene(72, 60, depth);
    Img<FloatType> noisy = Noisy.gaussian(truth, 10);
    double[] whole = filtered(SD_10, noisy);
    double[][] results = new double[2][];
    float[] marks = {Float.NaN, Float.NEGATIVE_INFINITY};
    for (int k = 0; k < 2; k++) {
      float mark = marks[k];
      Random random = new Random(3);
      Img<FloatType> holed =
          Images.of(
              p -> p[0] < 30 || random.nextInt(20) == 0 ? mark : noisy.getAt(p).get(),
              72,
              60,
              depth);
      double[] source = values(holed);
      results[k] = filtered(SD_10, holed);
      assertThat(where(results[k], i -> !Double.isFinite(source[i]))).containsOnly(mark);
    }
    IntPredicate present = i -> !Double.isNaN(results[0][i]);
    assertThat(where(results[1], present)).isEqualTo(where(results[0], present));
    double[] clean = where(values(truth), present);
    assertThat(rmsError(where(results[0], present), clean))
        .isLessThan(1.3 * rmsError(where(whole, present), clean));
  }

  @Test
  void blocksLeaveNoSeamAndAPartHasTheBitsOfTheWhole() {
    Img<FloatType> noisy = Noisy.gaussian(Images.of(p -> 100, 64, 600), 10);
    int seam = (int) SD_10.blockSize(noisy)[1];
    assertThat(seam).isLessThan(600);
    double[] whole = filtered(SD_10, noisy);
    double step =
        rmsError(where(whole, i -> i / 64 == seam), where(whole, i -> i / 64 == seam - 1));
    assertThat(step).isLessThan(0.5);
    RandomAccessibleInterval<DoubleType> part =
        Views.translate(ArrayImgs.doubles(64, 10), 0, seam - 5);
    SD_10.applyToPart(noisy, part, Progress.NONE);
    assertThat(values(part)).isEqualTo(Arrays.copyOfRange(whole, 64 * (seam - 5), 64 * (seam + 5)));
  }

  @Test
  void aCleanConstantBinaryOrTinyImageComesBackAsItIsWithANote() {
    for (Img<FloatType> image :
        Arrays.asList(
            Images.of(
                p -> p[0] + 50 * (p[1] / 20) + (Math.hypot(p[0] - 40, p[1] - 30) < 9 ? 99 : 0),
                96,
                80),
            Images.of(p -> 7, 40, 40),
            Images.of(p -> (p[0] / 5 + p[1] / 7) % 2 * 255, 64, 64),
            Images.noise(1, 3, 3))) {
      Img<FloatType> result = image.factory().create(image);
      assertThat(AUTO.apply(image, result).notes()).isNotEmpty();
      assertThat(values(result)).isEqualTo(values(image));
    }
  }

  @Test
  void badSettingsAreRefusedByName() {
    for (double bad : new double[] {0, -3, Double.NaN, Double.POSITIVE_INFINITY}) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> AUTO.withAmount(bad))
          .withMessageStartingWith("amount");
      assertThatIllegalArgumentException()
          .isThrownBy(() -> AUTO.withStrength(bad))
          .withMessageStartingWith("strength");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AUTO.withCorrelation(0, 1, 2))
        .withMessageStartingWith("correlation_y");
  }
}
