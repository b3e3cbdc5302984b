package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;

import java.util.Arrays;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

class PhotonNoiseTest {
  private static final double[] PHOTONS = {3, 10, 30, 100, 300, 20};
  private static final int STRIPE = 64;

  /** Stripes of even brightness, with fine bars in the lowest third. */
  private static final Img<FloatType> PHANTOM =
      Images.of(
          p -> PHOTONS[p[0] / STRIPE] * (p[1] >= 256 && p[1] / 6 % 2 == 0 ? 1.8 : 1),
          6 * STRIPE,
          384);

  @ParameterizedTest
  @CsvSource({"1, 0, 0", "4.5, 100, 0", "12, 33000, 20"})
  void findsGainAndOffset(double gain, double offset, double readNoise) {
    PhotonNoise noise =
        PhotonNoise.of(Noisy.gaussian(Noisy.poisson(PHANTOM, gain, offset), readNoise));
    assertThat(noise.gain()).isCloseTo(gain, withinPercentage(8));
    assertThat(noise.offset()).isCloseTo(offset - readNoise * readNoise / gain, within(0.7 * gain));
  }

  /** A Gaussian blur leaves 1 / (2√π σ) of white noise, and up to twice that in the corners. */
  @Test
  void givingBackLostLightGivesBackNoNoise() {
    Img<FloatType> flat = Images.of(p -> 4, 256, 256);
    Filter blur = PhotonNoiseFilter.around(BilateralFilter.of(20, 1000)).withGain(1, 0).withDark(1);
    assertThat(Images.rmsError(filtered(blur, Noisy.poisson(flat, 1, 0)), values(flat)))
        .isLessThan(2 * Math.sqrt(4) / (2 * Math.sqrt(Math.PI) * 20));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bilateral", "auto", "nlm", "coarse"})
  void gainsPsnrAndKeepsEachRegionsMean(String name) {
    Filter filter =
        name.equals("bilateral")
            ? BilateralFilter.of(2)
            : name.equals("auto")
                ? AutoTunedBilateralFilter.create()
                : name.equals("nlm") ? NonLocalMeans.auto() : CoarseNonLocalMeans.of(5);
    Img<FloatType> noisy = Noisy.poisson(PHANTOM, 1, 0);
    double[] result = filtered(PhotonNoise.of(noisy).around(filter), noisy);
    assertThat(Noisy.psnr(result, PHANTOM))
        .isGreaterThan(
            Noisy.psnr(filtered(PhotonNoiseFilter.around(filter).withGain(0, 0), noisy), PHANTOM)
                + 1);
    for (int stripe = 0; stripe < PHOTONS.length; stripe++) {
      assertThat(mean(result, stripe)).isCloseTo(mean(values(noisy), stripe), withinPercentage(1));
    }
  }

  private static double mean(double[] image, int stripe) {
    return IntStream.range(0, 250 * 6 * STRIPE)
        .filter(i -> i % (6 * STRIPE) / STRIPE == stripe)
        .mapToDouble(i -> image[i])
        .average()
        .orElse(0);
  }

  @Test
  void noiseThatDoesNotGrowHasNoGainAndChangesNothing() {
    Img<FloatType> image = Noisy.gaussian(Noisy.scene(200, 200), 10);
    Filter filter = BilateralFilter.of(1, 20);
    assertThat(PhotonNoise.of(image).gain()).isZero();
    assertThat(filtered(PhotonNoise.of(image).around(filter), image))
        .isEqualTo(filtered(filter, image));
  }

  @Test
  void everyJointChannelGoesThroughTheTransform() {
    Img<FloatType> plane = Noisy.poisson(Noisy.scene(30, 30), 2, 0);
    Filter filter = PhotonNoise.of(2, 0, 10).around(BilateralFilter.of(2, 30).withJointChannels());
    double[] result = filtered(filter, Views.stack(Arrays.asList(plane, plane)));
    assertThat(Arrays.copyOfRange(result, 900, 1800)).isEqualTo(Arrays.copyOf(result, 900));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 137, 65535})
  void aConstantImageIsUnchanged(double value) {
    Filter filter = PhotonNoise.of(10, 0, 5).around(BilateralFilter.of(2, 10));
    assertThat(filtered(filter, Images.of(new DoubleType(), p -> value, 10, 10)))
        .containsOnly(new double[] {value}, within(1e-9));
  }

  @Test
  void objectsOnADarkBackgroundWithReadNoiseAreSmoothed() {
    Img<FloatType> clean = Images.of(p -> p[0] % 64 < 24 ? 2 + p[1] / 32 * 2 : 0.01, 192, 128);
    Img<FloatType> counts = Noisy.gaussian(Noisy.poisson(clean, 1, 0), 0.05);
    for (Filter filter :
        Arrays.asList(
            BilateralFilter.of(2), AutoTunedBilateralFilter.create(), NonLocalMeans.auto())) {
      double[] result = filtered(PhotonNoise.of(counts).around(filter), counts);
      assertThat(Noisy.psnr(result, clean)).isGreaterThan(Noisy.psnr(values(counts), clean) + 6);
    }
  }

  @Test
  void sparseCountsAreSmoothedAndStayPositive() {
    Img<FloatType> clean = Images.of(p -> p[0] < 40 ? 0.15 : 0.01, 128, 128);
    Img<FloatType> counts = Noisy.poisson(clean, 1, 0);
    for (Filter filter : Arrays.asList(BilateralFilter.of(2), AutoTunedBilateralFilter.create())) {
      double[] result = filtered(PhotonNoise.of(counts).around(filter), counts);
      assertThat(Arrays.stream(result).min().getAsDouble()).isGreaterThan(-1e-9);
      assertThat(Noisy.psnr(result, clean)).isGreaterThan(Noisy.psnr(values(counts), clean) + 3);
    }
  }

  @Test
  void aPartOfTheBlockSizeIsComputedFromOneBlock() {
    Filter filter =
        PhotonNoise.of(1, 0, 10).around(NonLocalMeans.of(10).withPatch(1).withSearch(1));
    Img<FloatType> image = Images.noise(1, 900, 500);
    long[] block = filter.blockSize(image);
    LongAdder reads = new LongAdder();
    RandomAccessibleInterval<FloatType> counted =
        Converters.convert(
            (RandomAccessibleInterval<FloatType>) image,
            (in, out) -> {
              reads.increment();
              out.set(in);
            },
            new FloatType());
    filter
        .withEstimates(filter.estimate(image, new double[] {1, 1}, Progress.NONE))
        .applyToPart(counted, ArrayImgs.floats(block), Progress.NONE);
    assertThat(reads.doubleValue() / (double) (block[0] * block[1])).isBetween(1.0, 1.2);
  }
}
