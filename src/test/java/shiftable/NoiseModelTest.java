package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.rmsError;
import static shiftable.testing.Images.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.EstimatedSettings.Quantity;
import shiftable.internal.block.Job;
import shiftable.internal.noise.Correlation;
import shiftable.internal.noise.NoiseModel;
import shiftable.testing.Images;
import shiftable.testing.Noisy;
import shiftable.testing.Pictures;

/** The noise model, and what the filters that choose their own strength make of it. */
class NoiseModelTest {
  private static final int SIDE = 160;
  private static final Img<FloatType> SCENE = Noisy.scene(SIDE, SIDE);

  /** With both radii given there are no trials, so it is quick. */
  private static final Filter NLM = NonLocalMeans.auto().withPatch(2).withSearch(5);

  static Stream<Filter> filters() {
    return Stream.of(NonLocalMeans.auto(), AutoTunedBilateralFilter.create());
  }

  private static NoiseModel model(Img<FloatType> image) {
    return NoiseModel.of(Job.reading(image));
  }

  private static Img<FloatType> sum(Img<FloatType> clean, double[] noise, double sd) {
    double[] values = values(clean);
    double scale = sd / rmsError(noise, new double[noise.length]);
    return Images.of(
        p -> values[p[1] * SIDE + p[0]] + scale * noise[p[1] * SIDE + p[0]], SIDE, SIDE);
  }

  private static double[] white(long seed) {
    Random random = new Random(seed);
    return IntStream.range(0, SIDE * SIDE).mapToDouble(i -> random.nextGaussian()).toArray();
  }

  private static double[] blurred(double sigma) {
    Img<FloatType> zero = Images.of(p -> 0, SIDE, SIDE);
    return filtered(SpatialFilter.gaussian(sigma), sum(zero, white(2), 1));
  }

  /** White noise of SD 30, and an offset of SD 26 for each row. */
  private static double[] stripes() {
    double[] noise = white(3);
    double[] rows = white(4);
    Arrays.setAll(noise, i -> 30 * noise[i] + 26 * rows[i / SIDE]);
    return noise;
  }

  private static double bestBlur(Img<FloatType> noisy, Img<FloatType> clean) {
    return Stream.of(0.7, 1.0, 1.4, 2.0, 2.8, 4.0)
        .mapToDouble(sigma -> Noisy.psnr(filtered(SpatialFilter.gaussian(sigma), noisy), clean))
        .max()
        .getAsDouble();
  }

  @Test
  void constantWhiteNoiseIsTakenForNothingElse() {
    Random random = new Random(5);
    for (int trial = 0; trial < 30; trial++) {
      int width = 40 + random.nextInt(120);
      double sd = 3 + 30 * random.nextDouble();
      Img<FloatType> clean =
          trial % 3 == 0 ? Images.of(p -> 500, width, 90) : Noisy.scene(width, 90);
      Img<FloatType> image =
          Images.map(new FloatType(), clean, v -> v + sd * random.nextGaussian());
      NoiseModel noise = model(image);
      assertThat(noise.transform().gain()).as("trial %d", trial).isZero();
      assertThat(noise.correlation().isWhite()).as("trial %d", trial).isTrue();
      assertThat(noise.level()).isEqualTo(NoiseLevel.of(image));
    }
  }

  @Test
  void noiseThatIsCutOffAtBlackIsNoPhotonNoise() {
    Img<FloatType> dim = Images.map(new FloatType(), SCENE, v -> 1.3 * (v - 35));
    assertThat(model(Noisy.eightBit(dim, 45)).transform().gain()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {5000, 60000, 1e9, -3.4e38})
  void hotAndDeadPixelsDoNotMisleadTheModel(double odd) {
    Random random = new Random(9);
    DoubleUnaryOperator spoil = v -> random.nextInt(200) == 0 ? odd : v;
    Img<FloatType> flat = Noisy.gaussian(Images.of(p -> 500, SIDE, SIDE), 20);
    NoiseModel constant = model(Images.map(new FloatType(), flat, spoil));
    assertThat(constant.transform().gain()).isZero();
    assertThat(constant.level()).isCloseTo(20, withinPercentage(5));
    Img<FloatType> counts = Noisy.poisson(Images.of(p -> 5 + p[0] / 4.0, SIDE, SIDE), 3, 100);
    assertThat(model(Images.map(new FloatType(), counts, spoil)).transform().gain())
        .isCloseTo(3, withinPercentage(10));
    NoiseModel correlated = model(Images.map(new FloatType(), sum(SCENE, blurred(1), 20), spoil));
    assertThat(correlated.level()).isCloseTo(20, withinPercentage(15));
  }

  /** A Gaussian blur of σ correlates neighbours by exp(−1 / 4σ²). */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 1, 1.3})
  void findsTheCorrelationAndTotalLevelOfBlurredNoise(double sigma) {
    NoiseModel noise = model(sum(SCENE, blurred(sigma), 20));
    double expected = Math.exp(-1 / (4 * sigma * sigma));
    assertThat(noise.correlation().x()).isCloseTo(expected, within(0.05));
    assertThat(noise.correlation().y()).isCloseTo(expected, within(0.05));
    assertThat(noise.level()).isCloseTo(20, withinPercentage(15));
  }

  @Test
  void findsStripes() {
    NoiseModel noise = model(sum(SCENE, stripes(), 40));
    assertThat(noise.correlation().x()).isCloseTo(26.0 * 26 / (26 * 26 + 30 * 30), within(0.1));
    assertThat(noise.correlation().y()).isLessThan(0.1);
    assertThat(noise.correlation().decay()).isZero();
    assertThat(noise.level()).isCloseTo(40, withinPercentage(12));
  }

  @Test
  void aSmoothDenseSpecimenIsNoCorrelatedNoise() {
    Img<FloatType> specimen = sum(Images.of(p -> 200, SIDE, SIDE), blurred(2), 40);
    NoiseModel noise = model(Noisy.gaussian(specimen, 10));
    assertThat(noise.correlation().isWhite()).isTrue();
    assertThat(noise.level()).isCloseTo(10, withinPercentage(10));
  }

  /** Stripes put their whole share into the constant coefficient. */
  @Test
  void theVariancesOfCoefficientsFollowFromTheCorrelation() {
    assertThat(new Correlation(0.25, 0.5, 0).variances(0, 4))
        .containsExactly(new double[] {0.75 + 4 * 0.25, 0.75, 0.75, 0.75}, within(1e-12));
    assertThat(new Correlation(0.25, 0.5, 2).variances(1, 2))
        .containsExactly(new double[] {1.5, 0.5}, within(1e-12));
    assertThat(new Correlation(0.25, 0.5, 2).variances(2, 3)).containsOnly(1);
  }

  @Test
  void correlatedNoiseAndStripesAreRemovedAtLeastAsWellAsByABlur() {
    for (double[] noise : Arrays.asList(blurred(0.8), stripes())) {
      Img<FloatType> noisy = sum(SCENE, noise, 40);
      assertThat(Noisy.psnr(filtered(NonLocalMeans.auto(), noisy), SCENE))
          .isGreaterThan(bestBlur(noisy, SCENE));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 10})
  void fewPhotonsWithReadNoiseLeaveNoBlackSpecks(double photons) {
    Img<FloatType> counts = Images.map(new FloatType(), SCENE, v -> photons * (v - 35) / 60);
    Img<FloatType> clean = Images.map(new FloatType(), counts, v -> 100 + 2 * v);
    Random random = new Random(7);
    Img<FloatType> noisy =
        Images.map(
            new FloatType(), Noisy.poisson(counts, 2, 100), v -> v + 2 * random.nextGaussian());
    assertThat(model(noisy).transform().gain()).isCloseTo(2, withinPercentage(30));
    double[] result = filtered(NonLocalMeans.auto(), noisy);
    assertThat(Noisy.psnr(result, clean)).isGreaterThan(bestBlur(noisy, clean));
    assertThat(Arrays.stream(values(noisy)).min().getAsDouble()).isLessThan(96);
    assertThat(Arrays.stream(result).min().getAsDouble()).isGreaterThan(98.5);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void aSaturatedRegionStaysSaturatedAndTheRestIsDenoised(Filter filter) {
    Img<FloatType> light = Images.of(p -> p[0] < 48 ? 900 : 20 + 1.5 * p[1], 128, 128);
    Img<FloatType> clean = Images.map(new FloatType(), light, v -> Math.min(4095, 10 * v));
    Img<FloatType> noisy =
        Images.map(new FloatType(), Noisy.poisson(light, 10, 0), v -> Math.min(4095, v));
    double[] result = filtered(filter, noisy);
    assertThat(
            IntStream.range(0, result.length).filter(i -> i % 128 < 44).mapToDouble(i -> result[i]))
        .allMatch(value -> Math.abs(value - 4095) < 0.5);
    assertThat(Noisy.psnr(result, clean)).isGreaterThan(Noisy.psnr(values(noisy), clean) + 10);
  }

  @Test
  void whatWasReportedOfPhotonNoiseRepeatsTheRun() {
    Img<FloatType> noisy = Noisy.poisson(Images.map(new FloatType(), SCENE, v -> v / 8 - 4), 3, 50);
    Report report = NLM.plan(noisy);
    Map<String, Double> found = report.figures();
    Filter given =
        PhotonNoiseFilter.around(NonLocalMeans.of(found.get("strength")).withPatch(2).withSearch(5))
            .withGain(found.get("gain"), found.get("offset"))
            .withDark(found.get("dark"))
            .withLevel(found.get("noise"));
    assertThat(report.toString()).endsWith("noise_model=photon");
    assertThat(filtered(given, noisy)).isEqualTo(filtered(NLM, noisy));
    assertThat(NonLocalMeans.of(5).withPatch(2).plan(noisy).figures()).containsOnlyKeys("search");
  }

  private static List<Img<FloatType>> frames(double... sds) {
    Random random = new Random(6);
    List<Img<FloatType>> frames = new ArrayList<>();
    for (double sd : sds) {
      frames.add(Images.of(p -> 500 + sd * random.nextGaussian(), 64, 64));
    }
    return frames;
  }

  private static EstimatedSettings estimates(Filter filter, List<Img<FloatType>> frames) {
    RandomAccessibleInterval<FloatType> stack = Views.stack(frames);
    return filter.estimate(stack, new double[] {1, 1}, Progress.NONE);
  }

  @ParameterizedTest
  @MethodSource("filters")
  void slicesWhoseNoiseDiffersAreAllDenoised(Filter filter) {
    double[] sds = {10, 40, 2};
    List<Img<FloatType>> frames = frames(sds);
    Filter filled = filter.withEstimates(estimates(filter, frames));
    double[] clean = values(Images.of(p -> 500, 64, 64));
    for (int i = 0; i < sds.length; i++) {
      assertThat(rmsError(filtered(filled, frames.get(i)), clean)).isLessThan(sds[i] / 5);
    }
    assertThat(filled.plan(frames.get(1)).notes()).singleElement().asString().contains("differs");
  }

  @Test
  void framesWithTheSameNoiseGetExactlyTheSameFilter() {
    double[] sds = new double[40];
    Arrays.fill(sds, 20);
    List<Img<FloatType>> frames = frames(sds);
    EstimatedSettings found = estimates(NLM, frames);
    Filter fixed =
        NonLocalMeans.of(found.values().get(Quantity.STRENGTH)).withPatch(2).withSearch(5);
    for (Img<FloatType> frame : frames) {
      assertThat(filtered(NLM.withEstimates(found), frame)).isEqualTo(filtered(fixed, frame));
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void cleanConstantBinaryAndTinyImagesComeBackUnharmedWithANote(Filter filter) {
    Random random = new Random(8);
    String[] reasons = {"no noise", "no noise", "no noise", "constant", "two values", "too small"};
    List<Img<FloatType>> images =
        Arrays.asList(
            SCENE,
            Images.of(p -> p[0] / 20 * 37 + p[1] / 25 * 11, 100, 100),
            Images.of(
                p -> Math.rint(2000 + 1500 * Math.sin(p[0] / 9.0) * Math.cos(p[1] / 7.0)), 99, 99),
            Images.of(p -> 7, 50, 50),
            Images.of(p -> random.nextBoolean() ? 255 : 0, 64, 64),
            Images.of(p -> random.nextInt(256), 9, 7));
    for (int i = 0; i < reasons.length; i++) {
      Img<FloatType> result = images.get(i).copy();
      Report report = filter.apply(images.get(i), result);
      assertThat(report.notes()).singleElement().asString().contains(reasons[i]);
      assertThat(Images.worstError(values(result), values(images.get(i)))).isLessThan(0.01);
    }
  }

  @ParameterizedTest
  @MethodSource("filters")
  void progressRisesDuringTheEstimatesOneCallAtATime(Filter filter) {
    List<Double> seen = new ArrayList<>();
    Semaphore alone = new Semaphore(1);
    filter.estimate(
        frames(20).get(0),
        new double[] {1, 1},
        fraction -> {
          assertThat(alone.tryAcquire()).as("no other call is under way").isTrue();
          LockSupport.parkNanos(2_000_000);
          seen.add(fraction);
          alone.release();
        });
    assertThat(seen).hasSizeGreaterThan(3).isSorted().doesNotHaveDuplicates();
  }

  /** The best blur's PSNR comes from SciPy's gaussian_filter, with the truth at hand. */
  @ParameterizedTest
  @CsvSource({"fmd_fish, 31.28", "w2s_049_0, 35.33"})
  void realFluorescenceIsDenoisedAsWellAsByTheBestBlur(String name, double blur) {
    Img<FloatType> noisy = Pictures.open(Pictures.sample("noise/" + name + ".noisy.tif"), 0);
    Img<FloatType> truth = Pictures.open(Pictures.sample("noise/" + name + ".truth.tif"), 0);
    assertThat(Noisy.psnr(filtered(NonLocalMeans.auto(), noisy), truth)).isGreaterThan(blur);
  }
}
