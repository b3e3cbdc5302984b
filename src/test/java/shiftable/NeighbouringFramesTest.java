package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

class NeighbouringFramesTest {
  private static final int SIDE = 96;
  private static final int FRAMES = 16;
  private static final Filter BILATERAL = BilateralFilter.of(2, 40);

  static Stream<Filter> filters() {
    return Stream.of(BILATERAL, NonLocalMeans.of(20).withPatch(1).withSearch(5), Denoiser.create());
  }

  private static Img<FloatType> series(ToDoubleFunction<int[]> value) {
    return Images.of(value, SIDE, SIDE, FRAMES);
  }

  private static RandomAccessibleInterval<FloatType> frame(Img<FloatType> series, int t) {
    return Views.hyperSlice(series, 2, t);
  }

  private static double[] withFrames(Filter filter, Img<FloatType> series, int t) {
    return filtered(NeighbouringFrames.around(filter, series, t), frame(series, t));
  }

  private static double texture(double x, double y) {
    return 120 + 50 * Math.sin(x / 3 + 2 * Math.sin(y / 7)) * Math.cos(y / 4 + Math.sin(x / 11));
  }

  private static double meanIn(double[] values, int centreX, double radius) {
    return IntStream.range(0, values.length)
        .filter(i -> Math.hypot(i % SIDE - centreX, Math.floorDiv(i, SIDE) - 48) <= radius)
        .mapToDouble(i -> values[i])
        .average()
        .getAsDouble();
  }

  @ParameterizedTest
  @MethodSource("filters")
  void driftingFramesGainThreeDecibels(Filter filter) {
    Img<FloatType> clean = series(p -> texture(p[0] + 0.7 * p[2], p[1] - 0.4 * p[2]));
    Img<FloatType> noisy = Noisy.gaussian(clean, 20);
    for (int t : new int[] {0, 8}) {
      double alone = Noisy.psnr(filtered(filter, frame(noisy, t)), frame(clean, t));
      assertThat(Noisy.psnr(withFrames(filter, noisy, t), frame(clean, t)))
          .isGreaterThan(alone + 3);
    }
  }

  /** A plain mean of the frames would leave 8 % of the disc everywhere on its way. */
  @ParameterizedTest
  @MethodSource("filters")
  void aJumpingDiscKeepsItsLightAndLeavesNoGhost(Filter filter) {
    for (double contrast : new double[] {60, -60, 2000}) {
      Img<FloatType> noisy =
          Noisy.gaussian(
              series(p -> Math.hypot(p[0] - 48 - 20 * (p[2] - 8), p[1] - 48) <= 7 ? contrast : 0),
              20);
      double[] result = withFrames(filter, noisy, 8);
      double[] alone = filtered(filter, frame(noisy, 8));
      assertThat(meanIn(result, 48, 5)).isCloseTo(meanIn(alone, 48, 5), within(2.0));
      assertThat(IntStream.of(8, 28, 68, 88).mapToDouble(x -> meanIn(result, x, 7)).sum() / 4)
          .isCloseTo(0, within(1.5));
    }
  }

  @Test
  void eachFrameKeepsItsOwnBrightness() {
    Img<FloatType> flickering = Noisy.gaussian(series(p -> p[2] == 5 ? 104 : 100), 20);
    assertThat(meanIn(withFrames(BILATERAL, flickering, 5), 48, 99)).isCloseTo(104, within(0.7));
    assertThat(meanIn(withFrames(BILATERAL, flickering, 6), 48, 99)).isCloseTo(100, within(0.7));
  }

  @Test
  void fewPhotonsKeepTheirMean() {
    Img<FloatType> counts = Noisy.poisson(series(p -> 1.5), 10, 100);
    Filter filter = PhotonNoise.of(10, 100, 12).around(BilateralFilter.of(2, 30));
    assertThat(meanIn(withFrames(filter, counts, 8), 48, 99)).isCloseTo(115, within(0.5));
  }

  @Test
  void unrelatedFramesDoLittleHarmAndAreReported() {
    Img<FloatType> clean = series(p -> texture(p[0] * (1 + p[2] / 9.0), p[1] + 100.0 * p[2]));
    Img<FloatType> noisy = Noisy.gaussian(clean, 10);
    Filter filter = NonLocalMeans.of(10).withPatch(1).withSearch(5);
    Img<DoubleType> result = ArrayImgs.doubles(SIDE, SIDE);
    Report report = NeighbouringFrames.around(filter, noisy, 3).apply(frame(noisy, 3), result);
    assertThat(report.notes()).singleElement().asString().contains("these hardly help");
    assertThat(Noisy.psnr(values(result), frame(clean, 3)))
        .isGreaterThan(Noisy.psnr(filtered(filter, frame(noisy, 3)), frame(clean, 3)) - 0.6);
  }

  @Test
  void missingAndHugePixelsStayInTheirFrame() {
    Img<FloatType> noisy = Noisy.gaussian(series(p -> 100), 20);
    noisy.getAt(10, 10, 8).set(Float.NaN);
    noisy.getAt(20, 10, 8).set(Float.POSITIVE_INFINITY);
    noisy.getAt(30, 30, 7).set(Float.NaN);
    noisy.getAt(60, 60, 9).set(-3.4e38f);
    double[] result = withFrames(BILATERAL, noisy, 8);
    assertThat(result[10 * SIDE + 10]).isNaN();
    assertThat(result[10 * SIDE + 20]).isInfinite();
    assertThat(IntStream.range(0, result.length).filter(i -> !(Math.abs(result[i] - 100) < 50)))
        .hasSize(2);
  }

  @Test
  void partsAndThreadsChangeNoBit() {
    Random random = new Random(2);
    Img<FloatType> noisy =
        Images.of(p -> texture(p[0] + p[2], p[1]) + 20 * random.nextGaussian(), 4500, 20, 3);
    double[] whole = withFrames(BILATERAL, noisy, 1);
    Img<DoubleType> result = ArrayImgs.doubles(4500, 20);
    Filter filter = NeighbouringFrames.around(BILATERAL, noisy, 1);
    for (Interval part :
        new Interval[] {
          FinalInterval.createMinMax(0, 0, 3700, 19), FinalInterval.createMinMax(3701, 0, 4499, 19)
        }) {
      Runnable work =
          () -> filter.applyToPart(frame(noisy, 1), Views.interval(result, part), Progress.NONE);
      Parallelization.runWithNumThreads(part.min(0) == 0 ? 1 : 3, work);
    }
    assertThat(values(result)).isEqualTo(whole);
  }

  @Test
  void framesOfAnyTinySizeAreFiltered() {
    for (long[] size : new long[][] {{1, 1, 2}, {7, 1, 3}, {1, 5, 20}, {3, 3, 1}}) {
      Img<FloatType> constant = Images.of(p -> 7, size);
      assertThat(withFrames(BILATERAL, constant, 0)).containsOnly(new double[] {7}, within(1e-5));
    }
  }

  @Test
  void aFrameThatIsNotOfTheSeriesIsRefused() {
    Img<FloatType> series = Images.noise(1, 8, 8, 3);
    assertThatThrownBy(() -> NeighbouringFrames.around(BILATERAL, series, 3))
        .hasMessageContaining("The frame");
    assertThatThrownBy(
            () -> filtered(NeighbouringFrames.around(BILATERAL, series, 0), Images.noise(1, 8, 9)))
        .hasMessage("The frame of the series is 8 x 8, but the image is 8 x 9.");
  }

  @Test
  void masksDrawingsAndTinyFramesAreLeftAsTheyAre() {
    Random random = new Random(1);
    for (Img<FloatType> clean :
        Arrays.asList(
            Images.of(p -> 255 * random.nextInt(2), 48, 48, 5),
            Images.of(p -> Math.hypot(p[0] - 20 - 0.7 * p[2], p[1] - 24) < 12 ? 255 : 0, 48, 48, 5),
            Images.of(
                p -> p[0] + (Math.hypot(p[0] - 40 - 0.6 * p[2], p[1] - 30) < 9 ? 99 : 0),
                96,
                80,
                5),
            Images.noise(1, 3, 3, 4))) {
      for (Filter filter :
          Arrays.asList(
              Denoiser.create(), NonLocalMeans.auto(), AutoTunedBilateralFilter.create())) {
        assertThat(Images.worstError(withFrames(filter, clean, 2), values(frame(clean, 2))))
            .isLessThan(1e-9);
      }
    }
  }

  /** Copies of a frame have its noise, which their mean does not lessen. */
  @Test
  void repeatedFramesAreNotTakenForNewOnes() {
    Img<FloatType> clean = series(p -> texture(p[0], p[1]));
    Img<FloatType> noisy = Noisy.gaussian(clean, 20);
    Filter filter = NonLocalMeans.of(20).withPatch(1).withSearch(5);
    double alone = Noisy.psnr(filtered(filter, frame(noisy, 0)), frame(clean, 0));
    Img<FloatType> copies = series(p -> noisy.getAt(p[0], p[1], 0).get());
    assertThat(Noisy.psnr(withFrames(filter, copies, 8), frame(clean, 8)))
        .isGreaterThan(alone - 0.6);
    Img<FloatType> fours = series(p -> noisy.getAt(p[0], p[1], p[2] / 4).get());
    assertThat(Noisy.psnr(withFrames(filter, fours, 9), frame(clean, 9))).isGreaterThan(alone + 1);
  }

  @Test
  void aTargetWithinTheSeriesIsRefused() {
    Img<FloatType> series = Images.noise(1, 8, 8, 3);
    assertThatThrownBy(
            () ->
                NeighbouringFrames.around(BILATERAL, series, 1)
                    .apply(frame(series, 1), frame(series, 1)))
        .hasMessageContaining("must not be written into the series");
    assertThat(values(series)).isEqualTo(values(Images.noise(1, 8, 8, 3)));
  }
}
