package shiftable;

import static shiftable.testing.Images.filtered;
import static shiftable.testing.Promise.assertKept;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.view.Views;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.testing.Definition;
import shiftable.testing.Images;
import shiftable.testing.Pictures;

/**
 * The accuracy promise on public images, around each channel's brightest pixel. With {@code
 * -Dshiftable.whole=true} it is checked on all pixels, which takes minutes.
 */
class RealImagesTest {
  private static final boolean WHOLE = Boolean.getBoolean("shiftable.whole");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "astronaut.png",
        "bbbc022_3ch_16bit.tif",
        "brick.png",
        "camera.png",
        "chelsea.png",
        "chromosomes_3d_16bit.tif",
        "eres_noisy_16bit.tif",
        "golgi_timelapse_float32.tif",
        "h2b_negative_float32.tif",
        "hot_pixel_2ch_16bit.tif",
        "human_mitosis.tif",
        "microtubules_16bit.tif",
        "probability_0to1_float32.tif",
        "scanr_offset_16bit.tif",
        "spots_zc_hyperstack_16bit.tif"
      })
  void thePromiseHoldsFromOneToFiveTimesTheNoise(String name) {
    File file = Pictures.sample("images/" + name);
    ImagePlus opened = IJ.openImage(file.getPath());
    int channels = opened.getType() == ImagePlus.COLOR_RGB ? 3 : opened.getNChannels();
    for (int channel = 0; channel < channels; channel++) {
      RandomAccessibleInterval<FloatType> image = Pictures.open(file, channel);
      double noise = NoiseLevel.of(image);
      if (image.numDimensions() == 3) {
        check(crop(image, 40), new double[] {3, 3, 0.7}, noise);
        check(crop(image, 30), new double[] {2, 2, 2}, 5 * noise);
        image = Views.hyperSlice(image, 2, brightest(image)[2]);
      }
      check(crop(image, 160), new double[] {1, 1}, noise);
      check(crop(image, 160), new double[] {2.8, 2.8}, 5 * noise);
      check(crop(image, 100), new double[] {5, 5}, noise);
    }
  }

  private static void check(
      RandomAccessibleInterval<FloatType> image, double[] sigma, double range) {
    double[] expected = Definition.windowed(image, sigma, range);
    for (Method method : new Method[] {Method.AUTO, Method.GRID}) {
      assertKept(
          filtered(BilateralFilter.of(sigma, range).withMethod(method), image),
          expected,
          0.05 * range);
    }
  }

  private static long[] brightest(RandomAccessibleInterval<FloatType> image) {
    double[] values = Images.values(image);
    int index =
        IntStream.range(0, values.length).boxed().max(Comparator.comparing(i -> values[i])).get();
    long[] position = new long[image.numDimensions()];
    IntervalIndexer.indexToPosition(index, image.dimensionsAsLongArray(), position);
    return position;
  }

  private static RandomAccessibleInterval<FloatType> crop(
      RandomAccessibleInterval<FloatType> image, int side) {
    long[] min = brightest(image);
    long[] max = new long[min.length];
    Arrays.setAll(min, axis -> Math.max(0, min[axis] - side / 2));
    Arrays.setAll(max, axis -> Math.min(image.max(axis), min[axis] + side - 1));
    return WHOLE ? image : Views.interval(image, min, max);
  }
}
