package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.rmsError;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import shiftable.kernel.ShiftableWindow;
import shiftable.kernel.ShiftableWindow.Shape;
import shiftable.testing.Images;
import shiftable.testing.Pictures;

/** Faults that users meet in other filters, for the papers' methods and the spatial filter. */
class PaperCasesTest {
  enum Kind {
    RAISED_COSINE,
    POLYNOMIAL,
    MOVING_SUMS,
    HAAR_BOX,
    GAUSSIAN,
    HAT,
    DIRECTIONAL_COSINE,
    GAUSSIAN_WITH_MAP;

    Filter of(double spatial, double range, RandomAccessibleInterval<?> image) {
      SpatialFilter gaussian = SpatialFilter.gaussian(spatial);
      if (ordinal() <= HAAR_BOX.ordinal()) {
        return BilateralFilter.of(spatial, range).withMethod(Method.valueOf(name()));
      } else if (this == GAUSSIAN_WITH_MAP) {
        return gaussian.withSpatialMap(
            Images.of(p -> spatial / (1 + p[0] % 10 / 10.0), image.dimensionsAsLongArray()));
      }
      return this == GAUSSIAN
          ? gaussian
          : gaussian.withWindow(ShiftableWindow.of(Shape.valueOf(name())));
    }

    double[] filter(
        double spatial, double range, RandomAccessibleInterval<? extends RealType<?>> image) {
      return filtered(of(spatial, range, image), image);
    }
  }

  private static final Img<FloatType> NOISE = Images.noise(1, 40, 30);

  @ParameterizedTest
  @EnumSource
  void smallAndLargeFloatsScaleAlike(Kind kind) {
    Img<FloatType> image = Pictures.open(Pictures.sample("images/probability_0to1_float32.tif"), 0);
    double[] plain = kind.filter(2, 0.1, image);
    for (double scale : new double[] {1e-6, 1e6}) {
      double[] scaled =
          kind.filter(2, 0.1 * scale, Images.map(new DoubleType(), image, v -> v * scale));
      assertThat(Arrays.stream(scaled).map(v -> v / scale).toArray())
          .containsExactly(plain, within(1e-5));
    }
  }

  @ParameterizedTest
  @EnumSource
  void neitherThePixelTypeNorAnOffsetAbove32768Matters(Kind kind) {
    double[] plain = kind.filter(2, 30, NOISE);
    assertThat(kind.filter(2, 30, Images.as(new UnsignedByteType(), NOISE))).isEqualTo(plain);
    double[] high = kind.filter(2, 30, Images.map(new UnsignedShortType(), NOISE, v -> v + 40000));
    assertThat(Arrays.stream(high).map(v -> v - 40000).toArray())
        .containsExactly(plain, within(0.004));
  }

  @ParameterizedTest
  @EnumSource
  void constantImagesAndMissingPixelsStayAsTheyAre(Kind kind) {
    for (double value : new double[] {0, 65535, -3.5, Double.NaN}) {
      for (double odd : new double[] {value, Double.NaN, Double.POSITIVE_INFINITY}) {
        Img<FloatType> image = Images.of(p -> p[0] == 4 && p[1] == 5 ? odd : value, 10, 10);
        assertThat(kind.filter(15, 5, image)).isEqualTo(values(image));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void neitherThreadsNorPartsNorWorkingInPlaceChangeABit(Kind kind) {
    for (long[] size : new long[][] {{1300, 9}, {9, 1300}}) {
      Img<FloatType> image = Images.noise(2, size);
      Filter filter = kind.of(5, 60, image);
      Img<FloatType> expected = image.copy();
      Parallelization.runSingleThreaded(() -> filter.apply(image, expected));
      for (int threads : new int[] {2, 7, 32}) {
        Img<FloatType> own = image.copy();
        Parallelization.runWithNumThreads(threads, () -> filter.apply(own, own));
        assertThat(values(own)).isEqualTo(values(expected));
      }
      RandomAccessibleInterval<FloatType> part = Views.translate(ArrayImgs.floats(4, 4), 3, 2);
      filter.applyToPart(image, part, Progress.NONE);
      assertThat(values(part)).isEqualTo(values(Views.interval(expected, part)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RAISED_COSINE", "POLYNOMIAL", "MOVING_SUMS", "HAAR_BOX", "GAUSSIAN"})
  void aKernelMayBeLargerThanTheImage(Kind kind) {
    Naive definition =
        Naive.separable(50, t -> Naive.bell(t / 44.5))
            .withRange((a, b) -> kind == Kind.GAUSSIAN ? 1 : Naive.bell((a - b) / 2.7));
    for (long[] size : new long[][] {{1, 1}, {2, 2}, {1, 50}, {50}}) {
      Img<FloatType> image = Images.map(new FloatType(), Images.noise(3, size), v -> v / 8);
      assertThat(worstError(kind.filter(44.5, 2.7, image), definition.apply(image)))
          .isLessThan(kind == Kind.GAUSSIAN ? 0.001 * 32 : 0.05 * 2.7);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RAISED_COSINE", "POLYNOMIAL", "MOVING_SUMS", "HAAR_BOX"})
  void aHotPixelIsServedOrRefusedByName(Kind kind) {
    Img<FloatType> image = Images.map(new FloatType(), NOISE, v -> v / 4);
    image.getAt(20, 15).set(60000);
    if (kind == Kind.HAAR_BOX) {
      double[] exact = filtered(BilateralFilter.of(2, 5).withMethod(Method.EXACT), image);
      assertThat(worstError(kind.filter(2, 5, image), exact)).isLessThan(0.25 * 5);
      image.getAt(20, 15).set(1e30f);
    }
    double[] before = values(image);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> kind.of(2, 5, image).apply(image, image))
        .withMessageContaining("method auto");
    assertThat(values(image)).isEqualTo(before);
  }

  @ParameterizedTest
  @EnumSource(names = {"RAISED_COSINE", "POLYNOMIAL", "MOVING_SUMS", "HAAR_BOX"})
  void noRangeGivesBlackPatches(Kind kind) {
    Img<FloatType> camera = Pictures.open(Pictures.sample("images/camera.png"), 0);
    Img<FloatType> image = Images.map(new FloatType(), Views.subsample(camera, 16), v -> v + 100);
    for (double range : new double[] {1, 5, 30, 1000}) {
      double[] exact = filtered(BilateralFilter.of(2, range).withMethod(Method.EXACT), image);
      double[] result = kind.filter(2, range, image);
      assertThat(Arrays.stream(result).min().getAsDouble()).isGreaterThanOrEqualTo(100);
      assertThat(20 * Math.log10(255 / rmsError(result, exact))).isGreaterThan(42);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RAISED_COSINE", "POLYNOMIAL", "MOVING_SUMS", "HAAR_BOX"})
  void aGuideGivesTheEdges(Kind kind) {
    BilateralFilter filter = (BilateralFilter) kind.of(2, 30, NOISE);
    assertThat(filtered(filter.withGuide(NOISE), NOISE)).isEqualTo(filtered(filter, NOISE));
    assertThat(filtered(filter.withGuide(Images.of(p -> 7, 40, 30)), NOISE))
        .containsExactly(kind.filter(2, 1e6, NOISE), within(0.001));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> filtered(filter.withGuide(Images.noise(1, 4, 3)), NOISE))
        .withMessage("The guide is 4 x 3, but the image is 40 x 30.");
  }

  @ParameterizedTest
  @EnumSource(names = {"RAISED_COSINE", "POLYNOMIAL", "MOVING_SUMS", "HAAR_BOX", "GAUSSIAN"})
  void aSigmaOfZeroKeepsSlicesApart(Kind kind) {
    double[] sigmas = {1.5, 1.5, 0};
    Filter filter =
        kind == Kind.GAUSSIAN
            ? SpatialFilter.gaussian(sigmas)
            : BilateralFilter.of(sigmas, 50).withMethod(Method.valueOf(kind.name()));
    Img<FloatType> stack = Images.of(p -> p[2] == 1 ? NOISE.getAt(p[0], p[1]).get() : 9, 40, 30, 3);
    double[] result = filtered(filter, stack);
    assertThat(worstError(Arrays.copyOf(result, 1200), values(Views.hyperSlice(stack, 2, 0))))
        .isLessThan(0.001);
    assertThat(Arrays.copyOfRange(result, 1200, 2400))
        .containsExactly(kind.filter(1.5, 50, NOISE), within(0.001));
  }

  @ParameterizedTest
  @EnumSource
  void progressRisesToOneAndCancellingStopsTheWork(Kind kind) {
    List<Double> fractions = new ArrayList<>();
    Filter filter = kind.of(2, 30, NOISE);
    filter.apply(NOISE, NOISE.copy(), fractions::add);
    assertThat(fractions).isSorted().endsWith(1.0).containsOnlyOnce(1.0);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> filter.apply(NOISE, NOISE.copy()))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void thePapersCheckerboardComesBackUnchanged() {
    Img<FloatType> board = Images.of(p -> (p[0] / 16 + p[1] / 16) % 2 * 255, 64, 64);
    for (Kind kind : Arrays.copyOf(Kind.values(), 4)) {
      assertThat(worstError(kind.filter(30, 10, board), values(board))).isLessThan(0.05);
    }
  }
}
