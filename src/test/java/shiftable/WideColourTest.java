package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static shiftable.testing.Images.values;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.ColourDefinition;
import shiftable.testing.ColourTraps;
import shiftable.testing.Definition;
import shiftable.testing.Images;
import shiftable.testing.Promise;
import shiftable.testing.Traps;

/** The methods for joint in wide windows, against the definition. */
class WideColourTest {
  private static BilateralFilter grid(double sigma, double range) {
    return BilateralFilter.of(sigma, range).withJointChannels().withMethod(Method.GRID);
  }

  /** The result, which must have come from this method. */
  private static double[] filtered(
      Filter filter, RandomAccessibleInterval<? extends RealType<?>> image, String method) {
    Img<DoubleType> result = ArrayImgs.doubles(image.dimensionsAsLongArray());
    assertThat(filter.apply(image, result).method()).isEqualTo(method);
    return values(result);
  }

  private static ColourDefinition definition(
      RandomAccessibleInterval<? extends RealType<?>> image, double sigma, double range) {
    double[] sigmas = new double[image.numDimensions() - 1];
    Arrays.fill(sigmas, sigma);
    return new ColourDefinition(image, sigmas, range);
  }

  /** The second channel's steep slope leaves a pixel like neighbours only along one line. */
  @ParameterizedTest
  @ValueSource(doubles = {2, 3, 4})
  void directHoldsWhereEveryPixelHasTheSameFewNeighbours(double sigma) {
    Random random = new Random(7);
    for (int trial = 0; trial < 30; trial++) {
      double rise = 1 + random.nextDouble();
      int slant = random.nextInt(3) - 1;
      Img<FloatType> image =
          Images.of(p -> p[2] == 0 ? rise * (p[1] % 2) : 12 * (p[0] + slant * p[1]), 32, 24, 2);
      double[] values = values(image);
      double[][] channels = {Arrays.copyOf(values, 768), Arrays.copyOfRange(values, 768, 1536)};
      double[] expected =
          Definition.separable(
              channels,
              channels,
              new long[] {32, 24},
              offset -> Math.exp(-offset * offset / (2 * sigma * sigma)),
              t -> Math.exp(-t * t / 2));
      Promise.assertKept(
          filtered(grid(sigma, 1).withMethod(Method.DIRECT), image, "direct"), expected, 0.05);
    }
  }

  private static void assertKeptEverywhere(Img<FloatType> image, double sigma, double tolerance) {
    double[] expected = definition(image, sigma, 1).ofFewColours();
    BilateralFilter grid = grid(sigma, 1).withTolerance(tolerance);
    Promise.assertKept(filtered(grid, image, "grid"), expected, tolerance);
    if (sigma < 7) {
      Promise.assertKept(
          filtered(grid.withMethod(Method.DIRECT), image, "direct"), expected, tolerance);
    }
  }

  /** For images with too many colours to check every pixel. */
  private static void assertKeptAtSome(
      Img<? extends RealType<?>> image, double[] actual, double sigma, double range) {
    int channels = (int) image.dimension(image.numDimensions() - 1);
    int pixels = actual.length / channels;
    int[] chosen = IntStream.range(0, 300).map(k -> (int) (k * (pixels - 1L) / 299)).toArray();
    double[] some = new double[channels * chosen.length];
    Arrays.setAll(some, i -> actual[i / chosen.length * pixels + chosen[i % chosen.length]]);
    Promise.assertKept(some, definition(image, sigma, range).at(chosen), 0.05 * range);
  }

  @ParameterizedTest
  @EnumSource(Traps.class)
  void keepsThePromiseOnEveryTrap(Traps trap) {
    assertKeptEverywhere(ColourTraps.image(trap, 1, 12, 2, 101, 90), 12, 0.05);
    assertKeptEverywhere(ColourTraps.image(trap, 2, 6, 3, 60, 71), 6, 0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "STEP, 2, 0.002, 20",
    "SAWTOOTH, 3, 0.5, 9",
    "LONE_VALUES, 3, 0.01, 30",
    "THIN_LINES, 4, 0.05, 12",
    "TUG_OF_WAR, 2, 0.05, 300"
  })
  void keepsItAtOtherTolerancesAndWithMoreChannels(
      Traps trap, int channels, double tolerance, double sigma) {
    assertKeptEverywhere(ColourTraps.image(trap, 3, sigma, channels, 90, 80), sigma, tolerance);
  }

  @ParameterizedTest
  @CsvSource({"STEP, 2", "LONE_VALUES, 3", "THIN_LINES, 3"})
  void keepsItInVolumes(Traps trap, int channels) {
    assertKeptEverywhere(ColourTraps.image(trap, 4, 4, channels, 30, 25, 14), 4, 0.05);
  }

  @Test
  void keepsItAcrossTheSeamsOfBlocksAndAlongAxesOfOnePixel() {
    assertKeptEverywhere(ColourTraps.image(Traps.STEP, 5, 3, 2, 130, 1, 40), 3, 0.05);
    assertKeptEverywhere(ColourTraps.image(Traps.CHECKERS, 5, 3, 2, 200, 351), 3, 0.05);
  }

  @Test
  void aFlatRegionDoesNotDriftWhereverItLiesBetweenTheNodes() {
    // The larger region fixes the nodes, and is too far off in colour to pull at the other.
    for (double shift = 0; shift < 0.5; shift += 0.05) {
      double colour = 20 + shift;
      Img<FloatType> image = Images.of(p -> p[0] < 21 ? 0 : p[2] == 0 ? colour : 0, 40, 40, 2);
      assertThat(Images.worstError(filtered(grid(5, 1), image, "grid"), values(image)))
          .isLessThan(0.005);
    }
  }

  @Test
  void keepsItOnRandomColoursAndOnRampsIn16Bits() {
    Random random = new Random(6);
    ToDoubleFunction<int[]> uniform = p -> 20_000 + random.nextInt(40_000);
    ToDoubleFunction<int[]> ramps = p -> 300.0 * (p[2] == 0 ? p[0] : p[2] == 1 ? p[1] : 200 - p[0]);
    for (ToDoubleFunction<int[]> values : Arrays.asList(uniform, ramps)) {
      Img<UnsignedShortType> image = Images.of(new UnsignedShortType(), values, 170, 150, 3);
      assertKeptAtSome(image, filtered(grid(20, 6000), image, "grid"), 20, 6000);
    }
  }

  @Test
  void keepsItWhereThePaletteIsTooLargeToServeAtOnce() {
    Random random = new Random(10);
    Img<FloatType> image = Images.of(p -> 0.7 * p[0] + 2 * random.nextDouble(), 160, 120, 3);
    Report plan = grid(15, 1).plan(image);
    // The 32 MB that so small a block may take hold fewer than 10,000 colours.
    assertThat(plan.figures().get("terms")).isGreaterThan(30_000);
    assertKeptAtSome(image, filtered(grid(15, 1), image, "grid"), 15, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {3, 30, 1e6, 1e35})
  void aRangeSigmaAboveTheContrastStillBlurs(double range) {
    Img<FloatType> image = Images.of(p -> (p[0] / 20 + p[1] / 30 * p[2]) % 3, 90, 80, 3);
    double[] expected = definition(image, 12, range).ofFewColours();
    assertThat(Images.worstError(filtered(grid(12, range), image, "grid"), expected))
        .isLessThan(0.02);
  }

  @Test
  void hotPixelsNoDataAndNanInOneChannelChangeNoOtherPixel() {
    double[] odd = {1e9, -3.4e38, Double.NaN, Double.POSITIVE_INFINITY, 40};
    Img<FloatType> image =
        Images.of(
            p -> p[2] == 1 && p[1] == 30 && p[0] < 10 ? odd[p[0] / 2] : (p[0] + p[2] * p[1]) % 3,
            70,
            60,
            3);
    assertKeptEverywhere(image, 6, 0.05);
  }

  @Test
  void autoTakesTheGridForWideWindowsOnlyAndGivesWayToColoursAllOverThePlace() {
    Img<FloatType> image = ColourTraps.image(Traps.STEP, 7, 20, 3, 300, 300);
    assertThat(BilateralFilter.of(2, 1).withJointChannels().plan(image).method())
        .isEqualTo("direct");
    assertThat(BilateralFilter.of(20, 1).withJointChannels().plan(image).method())
        .isEqualTo("grid");
    Img<FloatType> scattered = Images.noise(8, 60, 50, 3);
    assertKeptAtSome(scattered, filtered(grid(6, 3), scattered, "direct"), 6, 3);
  }

  @Test
  void theThreadsChangeNoBit() throws Exception {
    Img<FloatType> image = Images.noise(9, 150, 100, 2);
    Callable<double[]> run = () -> filtered(grid(4, 30), image, "grid");
    assertThat(Parallelization.runWithNumThreads(5, run))
        .isEqualTo(Parallelization.runSingleThreaded(run));
  }
}
