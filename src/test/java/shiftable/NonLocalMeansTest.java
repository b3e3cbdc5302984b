package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.worstError;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import shiftable.testing.Images;
import shiftable.testing.Neighbours;
import shiftable.testing.Noisy;
import shiftable.testing.Pictures;

class NonLocalMeansTest {
  /** One pass of the formula in the class's documentation. */
  private static double[] pass(Neighbours f, int[] size, int[] patch, int[] search, double h) {
    int[] within = new int[size.length];
    Arrays.setAll(within, axis -> size[axis] > 1 ? patch[axis] : 0);
    List<int[]> offsets = Neighbours.offsets(within);
    double root = Math.sqrt(offsets.size());
    return f.means(
        search,
        (x, y) -> {
          if (Arrays.equals(x, y)) {
            return 1.6 / root;
          }
          double squares = 0;
          int count = 0;
          for (int[] u : offsets) {
            double difference = f.at(x, u) - f.at(y, u);
            squares += Double.isNaN(difference) ? 0 : difference * difference;
            count += Double.isNaN(difference) ? 0 : 1;
          }
          double distance = 0;
          for (int a = 0; a < x.length; a++) {
            distance += x[a] == y[a] ? 0 : Math.pow((double) (x[a] - y[a]) / search[a], 2);
          }
          double e = (squares / count / (h * h) - 2.2) * root + 4;
          return Math.pow(Math.max(0, 1 - Math.max(0, e) / 52), 8) / (1 + 9 * distance);
        });
  }

  private static void assertEqualsFormula(
      Img<FloatType> image, int[] patch, int[] search, double h) {
    int[] size = Intervals.dimensionsAsIntArray(image);
    double[] first = pass(new Neighbours(image), size, patch, search, h);
    double[] expected =
        pass(new Neighbours(first, size), size, atMost(patch, 1), atMost(search, 2), h / 10);
    Filter filter = NonLocalMeans.of(h).withPatch(patch).withSearch(search);
    assertThat(worstError(filtered(filter, image), expected)).isLessThan(1e-3 * h);
  }

  private static int[] atMost(int[] radii, int limit) {
    return Arrays.stream(radii).map(radius -> Math.min(radius, limit)).toArray();
  }

  @Property(seed = "11", tries = 40, shrinking = ShrinkingMode.OFF)
  void equalsItsFormulaWithHolesAndHotPixels(@ForAll long seed) {
    Random random = new Random(seed);
    int axes = 1 + random.nextInt(3);
    long[] size = random.longs(axes, 1, axes == 3 ? 8 : 24).toArray();
    int[] patch = random.ints(axes, 0, 6).toArray();
    int[] search = random.ints(axes, 0, axes == 3 ? 3 : 5).toArray();
    int someAxis = random.nextInt(axes);
    patch[someAxis] = Math.max(1, patch[someAxis]);
    search[someAxis] = Math.max(1, search[someAxis]);
    double odd = new double[] {100, 60000, Double.NaN, Double.NEGATIVE_INFINITY}[random.nextInt(4)];
    Img<FloatType> image =
        Images.map(
            new FloatType(),
            Noisy.gaussian(Noisy.scene(size), 10),
            value -> random.nextInt(60) == 0 ? odd : value);
    assertEqualsFormula(image, patch, search, 6 + 10 * random.nextDouble());
  }

  @Property(seed = "12", tries = 18, shrinking = ShrinkingMode.OFF)
  void equalsItsFormulaInStripsOfAnyHeight(@ForAll long seed) {
    Random random = new Random(seed);
    int axes = 2 + random.nextInt(3);
    long[] size = random.longs(axes, 1, axes == 4 ? 4 : 6).toArray();
    size[0] = 1 + random.nextInt(axes == 2 ? 80 : 5);
    size[1] = 8 + random.nextInt(axes == 2 ? 60 : 14);
    int[] patch = random.ints(axes, 0, axes == 2 ? 4 : 2).toArray();
    int[] search = random.ints(axes, 0, 7 - axes).toArray();
    patch[1] = Math.max(1, patch[1]);
    search[1] = Math.max(1, search[1]);
    Img<FloatType> image =
        Images.map(
            new FloatType(),
            Noisy.gaussian(Noisy.scene(size), 10),
            value -> random.nextInt(200) == 0 ? 60000 : value);
    assertEqualsFormula(image, patch, search, 10);
  }

  @Test
  void equalsItsFormulaAcrossBlocksAndDeepSearches() {
    assertEqualsFormula(
        Noisy.gaussian(Noisy.scene(6, 450), 10), new int[] {2, 3}, new int[] {2, 14}, 10);
    assertEqualsFormula(
        Noisy.gaussian(Noisy.scene(450, 9), 10), new int[] {2, 1}, new int[] {3, 1}, 10);
    assertEqualsFormula(
        Noisy.gaussian(Noisy.scene(1300, 4), 10), new int[] {4, 1}, new int[] {5, 1}, 10);
  }

  @Test
  void whatItChoosesIsReportedAndCanBeFixed() {
    Img<FloatType> image = Noisy.gaussian(Noisy.scene(80, 64), 15);
    Map<String, Double> chosen = NonLocalMeans.auto().plan(image).figures();
    Filter fixed =
        NonLocalMeans.of(chosen.get("strength"))
            .withPatch(chosen.get("patch").intValue())
            .withSearch(chosen.get("search").intValue());
    assertThat(filtered(NonLocalMeans.auto(), image)).isEqualTo(filtered(fixed, image));
    assertThat(NonLocalMeans.auto().withPatch(3).withSearch(10).plan(image).figures())
        .containsOnlyKeys("strength")
        .containsValue(NoiseLevel.of(image));
  }

  @Test
  void aVolumeGainsFromItsThirdAxis() {
    Img<FloatType> clean = Noisy.scene(28, 28, 16);
    Img<FloatType> noisy = Noisy.gaussian(clean, 20);
    Filter planes =
        NonLocalMeans.auto().withPatch(new int[] {1, 1, 0}).withSearch(new int[] {3, 3, 0});
    assertThat(Noisy.psnr(filtered(NonLocalMeans.auto(), noisy), clean))
        .isGreaterThan(Noisy.psnr(filtered(planes, noisy), clean) + 1);
  }

  @Test
  void beatsTheBestSettingsOfScikitImageOnItsCameraPicture() {
    Img<FloatType> clean = Pictures.open(Pictures.sample("images/camera.png"), 0);
    assertThat(Noisy.psnr(filtered(NonLocalMeans.auto(), Noisy.eightBit(clean, 20)), clean))
        .isGreaterThan(29.9);
  }

  @Test
  void refusesWindowsThatWouldHang() {
    Img<FloatType> image = Images.noise(1, 400, 400);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NonLocalMeans.of(5).withSearch(300).withPatch(1).apply(image, image))
        .withMessageContaining("search");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> NonLocalMeans.of(5).withPatch(300).apply(image, image))
        .withMessageContaining("patch");
  }
}
