package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.File;
import java.util.Arrays;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.view.Views;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import shiftable.testing.Images;
import shiftable.testing.Pictures;

class LocalRangeTest {
  @Property(tries = 300, seed = "1")
  void itIsTheLargestDifferenceOfAllPairsInAWindow(@ForAll long seed) {
    Random random = new Random(seed);
    int axes = 1 + random.nextInt(3);
    long[] size = random.longs(axes, 1, new int[] {60, 18, 8}[axes - 1]).toArray();
    int[] radii = random.ints(axes, 0, 9).toArray();
    radii[0]++;
    Img<FloatType> image =
        Images.of(
            p ->
                random.nextInt(20) == 0
                    ? Double.NaN
                    : 3 * Arrays.stream(p).sum() + 4 * random.nextGaussian(),
            size);
    double[] f = Images.values(image);
    long[] x = new long[axes];
    long[] y = new long[axes];
    double expected = 0;
    for (int i = 0; i < f.length * f.length; i++) {
      IntervalIndexer.indexToPosition(i / f.length, size, x);
      IntervalIndexer.indexToPosition(i % f.length, size, y);
      boolean near = true;
      for (int axis = 0; axis < axes; axis++) {
        near &= Math.abs(x[axis] - y[axis]) <= radii[axis];
      }
      double difference = f[i / f.length] - f[i % f.length];
      expected = near && difference > expected ? difference : expected;
    }
    assertThat(LocalRange.of(Views.translate(image, random.longs(axes, -9, 9).toArray()), radii))
        .isEqualTo(expected);
  }

  @Test
  void itSeesPairsInDifferentBlocks() {
    for (int x = 180; x < 260; x += 7) {
      int left = x;
      Img<FloatType> image =
          Images.of(
              p -> p[0] == left && p[1] == 5 ? -3 : p[0] == left + 9 && p[1] == 14 ? 4 : 0,
              600,
              400);
      assertThat(LocalRange.of(image, 9)).isEqualTo(7);
      assertThat(LocalRange.of(image, 8)).isEqualTo(4);
    }
  }

  @Test
  void theCheckerboardHasTheFullRange() {
    assertThat(LocalRange.of(Pictures.open(new File("test-images/checkerboard.png"), 0), 1))
        .isEqualTo(255);
  }

  @Test
  void aRadiusMustBePositive() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LocalRange.of(Images.noise(1, 4, 4), -3))
        .withMessageStartingWith("radius must be");
  }
}
