package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import shiftable.kernel.SpatialKernel;
import shiftable.testing.Images;
import shiftable.testing.Neighbours;
import shiftable.testing.Noisy;

class CoarseNonLocalMeansTest {
  private static final int[][] IN_PLANES = {{0, 0}, {1, 0}, {0, 1}, {-1, 0}, {0, -1}};
  private static final int[][] IN_VOLUMES = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}};

  private static double[] patch(Neighbours f, int[] x, List<int[]> offsets) {
    return offsets.stream()
        .mapToDouble(
            u ->
                Math.sqrt(Math.exp(-Arrays.stream(u).map(step -> step * step).sum() / 2.0))
                    * (Double.isNaN(f.at(x, u)) ? f.at(x) : f.at(x, u)))
        .toArray();
  }

  private static double[] formula(
      Neighbours f, int[] search, double h, Function<int[], double[]> compared) {
    return f.means(
        search,
        (x, y) -> {
          double[] a = compared.apply(x);
          double[] b = compared.apply(y);
          double sum = 0;
          for (int k = 0; k < a.length; k++) {
            sum += (a[k] - b[k]) * (a[k] - b[k]);
          }
          return Math.exp(-sum / (2 * h * h));
        });
  }

  @Property(seed = "3", tries = 24, shrinking = ShrinkingMode.OFF)
  void equalsItsFormulaWithHolesAndHotPixels(@ForAll long seed) {
    Random random = new Random(seed);
    int axes = 2 + random.nextInt(2);
    long[] size = random.longs(axes, 1, axes == 3 ? 8 : 26).toArray();
    int[] search = random.ints(axes, 1, 6).toArray();
    int p = 1 + random.nextInt(4);
    double h = (5 + 5 * random.nextDouble()) * p;
    double odd = new double[] {255, 60000, Double.NaN, Double.POSITIVE_INFINITY}[random.nextInt(4)];
    Img<FloatType> image =
        Images.map(
            new FloatType(),
            Noisy.gaussian(Noisy.scene(size), 10),
            v -> random.nextInt(60) == 0 ? odd : v);
    Neighbours f = new Neighbours(image);
    List<int[]> offsets = Arrays.asList(axes == 2 ? IN_PLANES : IN_VOLUMES).subList(0, p);
    double[] actual = filtered(CoarseNonLocalMeans.of(search, h).withPixels(p), image);
    assertThat(worstError(actual, formula(f, search, h, x -> patch(f, x, offsets))))
        .isLessThan(0.01 * h);
  }

  @Test
  void withOnePixelItIsTheBoxBilateralFilterAlsoAcrossBlocks() {
    Img<FloatType> image = Images.noise(2, 1500, 5);
    Filter box = BilateralFilter.of(7, 15).withWindow(SpatialKernel.box()).withMethod(Method.EXACT);
    assertThat(
            worstError(
                filtered(CoarseNonLocalMeans.of(7, 15).withPixels(1), image), filtered(box, image)))
        .isLessThan(0.001 * 15);
  }

  @Test
  void aRareValueInAHugeWindowIsRight() {
    for (double rare = 120; rare < 200; rare += 13) {
      double value = rare;
      Img<FloatType> image = Images.of(p -> p[0] == 100 && p[1] == 100 ? value : 100, 201, 201);
      // Of the 40400 others, one has the rare value as its neighbour.
      double like = Math.exp(-Math.pow(rare - 100, 2) / 200);
      double others = like * (40399 + Math.pow(like, Math.exp(-0.5)));
      assertThat(filtered(CoarseNonLocalMeans.of(100, 10), image)[100 * 201 + 100])
          .isCloseTo((rare + 100 * others) / (1 + others), within(0.5));
    }
  }

  @Test
  void principalComponentsEqualTheirFormula() {
    Img<FloatType> image =
        Images.map(new FloatType(), Noisy.gaussian(Noisy.scene(40, 30), 10), v -> v + 30000);
    Neighbours f = new Neighbours(image);
    List<int[]> offsets = Neighbours.offsets(1, 1);
    double[][] patches = new double[40 * 30][];
    Arrays.setAll(patches, i -> patch(f, new int[] {i % 40, i / 40}, offsets));
    double[][] projections = new double[patches.length][2];
    for (int k = 0; k < 2; k++) {
      takeLeadingComponent(patches, projections, k);
    }
    double[] expected = formula(f, new int[] {4, 4}, 25, x -> projections[x[0] + 40 * x[1]]);
    assertThat(
            worstError(
                filtered(CoarseNonLocalMeans.of(4, 25).withComponents(2, 1), image), expected))
        .isLessThan(0.01 * 25);
  }

  /** By power iteration; the component is then removed from the patches. */
  private static void takeLeadingComponent(double[][] patches, double[][] projections, int k) {
    for (int j = 0; j < 9; j++) {
      int column = j;
      double mean = Arrays.stream(patches).mapToDouble(p -> p[column]).average().orElse(0);
      Arrays.stream(patches).forEach(p -> p[column] -= mean);
    }
    double[] direction = new Random(1).doubles(9).toArray();
    for (int round = 0; round < 400; round++) {
      double[] next = new double[9];
      for (double[] patch : patches) {
        double along = dot(patch, direction);
        Arrays.setAll(next, j -> next[j] + along * patch[j]);
      }
      Arrays.setAll(direction, j -> next[j] / Math.sqrt(dot(next, next)));
    }
    for (int i = 0; i < patches.length; i++) {
      double[] patch = patches[i];
      double along = dot(patch, direction);
      projections[i][k] = along;
      Arrays.setAll(patch, j -> patch[j] - along * direction[j]);
    }
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
  }

  @Test
  void theTermsDoNotGrowWithTheSearchRadiusAndHardlyWithAHotPixel() {
    Img<FloatType> image = Images.noise(1, 220, 220);
    double terms = CoarseNonLocalMeans.of(10, 20).plan(image).figures().get("terms");
    assertThat(CoarseNonLocalMeans.of(100, 20).plan(image).figures()).containsEntry("terms", terms);
    image.firstElement().set(60000);
    assertThat(CoarseNonLocalMeans.of(10, 20).plan(image).figures().get("terms"))
        .isLessThan(2.2 * terms);
  }

  @Test
  void aLowStrengthWithASmallWindowIsSummedDirectly() {
    Random random = new Random(4);
    Img<FloatType> image =
        Images.of(p -> p[0] == 7 ? Double.NaN : random.nextInt(p[1] < 20 ? 6 : 4000), 50, 40);
    Filter filter = CoarseNonLocalMeans.of(5, 2);
    assertThat(filter.plan(image).figures()).containsEntry("direct_blocks", 1.0);
    Neighbours f = new Neighbours(image);
    List<int[]> offsets = Arrays.asList(IN_PLANES).subList(0, 2);
    double[] expected = formula(f, new int[] {5, 5}, 2, x -> patch(f, x, offsets));
    assertThat(worstError(filtered(filter, image), expected)).isLessThan(0.001);
  }

  @Test
  void tooManyTermsAreRefusedBeforeAnythingIsWritten() {
    Random random = new Random(1);
    Img<FloatType> image = Images.of(p -> random.nextInt(p[0] < 2000 ? 3 : 4000), 2600, 3);
    double[] before = values(image);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CoarseNonLocalMeans.of(300, 2).withPixels(3).apply(image, image))
        .withMessageContainingAll("terms", "raise the strength", "fewer pixels");
    assertThat(values(image)).isEqualTo(before);
  }
}
