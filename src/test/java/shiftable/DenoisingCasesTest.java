package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.rmsError;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import net.imglib2.img.Img;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

/** The faults that users of other denoising filters meet, for each of ours. */
class DenoisingCasesTest {
  /** Each filter for a noise level; those that need none ignore it. */
  enum Kind {
    DENOISE,
    DENOISE_AUTO,
    NLM,
    NLM_AUTO,
    COMPONENTS,
    COARSE_AUTO,
    AUTO_BILATERAL,
    BILATERAL_AUTO_RANGE,
    PRESMOOTHED;

    Filter filter(double noise) {
      switch (this) {
        case DENOISE:
          return Denoiser.create().withStrength(noise);
        case DENOISE_AUTO:
          return Denoiser.create();
        case NLM:
          return NonLocalMeans.of(noise).withPatch(2).withSearch(44);
        case NLM_AUTO:
          return NonLocalMeans.auto();
        case COMPONENTS:
          return CoarseNonLocalMeans.of(44, 3 * noise).withComponents(2, 1);
        case COARSE_AUTO:
          return CoarseNonLocalMeans.of(5);
        case AUTO_BILATERAL:
          return AutoTunedBilateralFilter.create();
        case BILATERAL_AUTO_RANGE:
          return BilateralFilter.of(15);
        default:
          return BilateralFilter.of(2).withPresmoothing(1);
      }
    }
  }

  private static final Img<FloatType> CLEAN = Noisy.scene(48, 40);
  private static final Img<FloatType> NOISY = Noisy.eightBit(CLEAN, 10);

  @ParameterizedTest
  @EnumSource(Kind.class)
  void resultsFollowTheScaleAndOffsetOfTheValues(Kind kind) {
    double[] plain = filtered(kind.filter(10), NOISY);
    assertThat(Noisy.psnr(plain, CLEAN)).isGreaterThan(Noisy.psnr(values(NOISY), CLEAN) + 1);
    for (double scale : new double[] {1e-6, 1e6, 1e-30}) {
      double[] scaled =
          filtered(kind.filter(10 * scale), Images.map(new FloatType(), NOISY, v -> v * scale));
      assertThat(worstError(Arrays.stream(scaled).map(v -> v / scale).toArray(), plain))
          .isLessThan(0.5);
    }
    double[] high =
        filtered(kind.filter(10), Images.map(new UnsignedShortType(), NOISY, v -> v + 60000));
    assertThat(worstError(Arrays.stream(high).map(v -> v - 60000).toArray(), plain))
        .isLessThan(0.5);
    assertThat(filtered(kind.filter(10), Images.as(new UnsignedByteType(), NOISY)))
        .isEqualTo(plain);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void constantImagesAndMissingPixelsStayAsTheyAre(Kind kind) {
    List<Img<FloatType>> images = new ArrayList<>();
    for (double value : new double[] {0, 65535, -3.5, Double.NaN}) {
      images.add(Images.of(p -> value, 10, 10));
    }
    for (double odd : new double[] {Double.NaN, Double.POSITIVE_INFINITY}) {
      images.add(Images.of(p -> p[0] == 5 && p[1] == 9 ? odd : 10, 32, 32));
    }
    for (Img<FloatType> image : images) {
      assertThat(worstError(filtered(kind.filter(10), image), values(image))).isZero();
    }
  }

  @ParameterizedTest
  @EnumSource(value = Kind.class, names = "COMPONENTS", mode = EnumSource.Mode.EXCLUDE)
  void aHotPixelHarmsNoPixelFarFromIt(Kind kind) {
    Img<FloatType> hot = NOISY.copy();
    hot.getAt(3, 3).set(60000);
    double[] result = filtered(kind.filter(10), hot);
    double[] without = filtered(kind.filter(10), NOISY);
    System.arraycopy(without, 0, result, 0, 6 * 48);
    assertThat(Noisy.psnr(result, CLEAN)).isGreaterThan(Noisy.psnr(without, CLEAN) - 0.5);
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void imagesSmallerThanTheWindowStayWithinTheirValues(Kind kind) {
    for (long[] size : new long[][] {{1, 1}, {2, 2}, {1, 50}, {50}, {2, 1, 3}}) {
      Img<FloatType> image = Images.map(new FloatType(), Images.noise(1, size), v -> 100 + v / 8);
      assertThat(Arrays.stream(filtered(kind.filter(10), image)))
          .allMatch(v -> v >= 100 && v <= 132);
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void threadsAndFilteringInPlaceChangeNoBit(Kind kind) {
    Img<FloatType> image = Noisy.gaussian(Noisy.scene(9, 600), 10);
    Img<FloatType> expected = image.copy();
    Parallelization.runSingleThreaded(() -> kind.filter(10).apply(image, expected));
    for (int threads : new int[] {2, 32}) {
      Img<FloatType> own = image.copy();
      Parallelization.runWithNumThreads(threads, () -> kind.filter(10).apply(own, own));
      assertThat(values(own)).isEqualTo(values(expected));
    }
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void maskedDataIsStillDenoised(Kind kind) {
    Random random = new Random(1);
    Img<FloatType> clean = Images.of(p -> p[0] < 32 ? 0 : 1000, 64, 48);
    Img<FloatType> image =
        Images.map(new FloatType(), clean, v -> v + v / 50 * random.nextGaussian());
    assertThat(rmsError(filtered(kind.filter(20), image), values(clean)))
        .isLessThan(0.5 * rmsError(values(image), values(clean)));
  }

  @ParameterizedTest
  @EnumSource(Kind.class)
  void progressOnlyRisesAndCancellingStopsTheWork(Kind kind) {
    List<Double> seen = new ArrayList<>();
    kind.filter(10).apply(NOISY, NOISY.copy(), seen::add);
    assertThat(seen).isSorted().endsWith(1.0);
    Img<FloatType> image = NOISY.copy();
    Progress cancelled =
        new Progress() {
          @Override
          public void update(double fraction) {}

          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> kind.filter(10).apply(image, image, cancelled))
        .isInstanceOf(CancellationException.class);
    assertThat(values(image)).isEqualTo(values(NOISY));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -3, Double.NaN})
  void badParametersAreRefusedByName(double bad) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NonLocalMeans.of(bad))
        .withMessageStartingWith("strength");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NonLocalMeans.auto().withPatch((int) bad))
        .withMessageStartingWith("patch");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CoarseNonLocalMeans.of((int) bad))
        .withMessageStartingWith("search");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CoarseNonLocalMeans.of(5).withPixels((int) bad))
        .withMessageStartingWith("pixels");
  }
}
