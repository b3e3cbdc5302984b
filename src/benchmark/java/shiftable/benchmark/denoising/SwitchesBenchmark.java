package shiftable.benchmark.denoising;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import shiftable.Axes;
import shiftable.Progress;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.Setting;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

/**
 * What opponent colours gain on the files that are named, which are RGB pictures or images of three
 * channels; without files, what the switches time and outliers cost.
 */
public final class SwitchesBenchmark {
  private SwitchesBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] files) {
    if (files.length == 0) {
      speed();
      return;
    }
    System.out.println("| denoise, noise SD 20, PSNR in dB | separate | opponent | auto |");
    System.out.println("|---|--:|--:|--:|");
    for (String file : files) {
      Img<FloatType> clean = colours(IJ.openImage(file));
      Img<UnsignedByteType> noisy = Images.as(new UnsignedByteType(), Noisy.eightBit(clean, 20));
      System.out.print("| " + new File(file).getName());
      for (String colours : Arrays.asList("separate", "opponent", "auto")) {
        Img<FloatType> result = clean.copy();
        run(noisy, Axes.of("XYC").withRgb(true), result, "denoise", "colours", colours);
        System.out.printf(" | %.2f", Noisy.psnr(Images.values(result), clean));
      }
      System.out.println(" |");
    }
  }

  /** Channels are scaled as for a figure: the brightest thousandth of each is at 255. */
  private static Img<FloatType> colours(ImagePlus image) {
    ImageProcessor[] planes = new ImageProcessor[3];
    for (int c = 0; c < 3; c++) {
      if (image.getBitDepth() == 24) {
        planes[c] = image.getProcessor().toFloat(c, null);
      } else {
        planes[c] = image.getStack().getProcessor(c + 1).convertToFloat();
        float[] sorted = ((float[]) planes[c].getPixels()).clone();
        Arrays.sort(sorted);
        planes[c].multiply(255 / sorted[sorted.length - 1 - sorted.length / 1000]);
        planes[c].max(255);
      }
    }
    return Images.of(p -> planes[p[2]].getf(p[0], p[1]), image.getWidth(), image.getHeight(), 3);
  }

  private static void speed() {
    int frames = 16;
    Img<FloatType> scene = Noisy.gaussian(Noisy.scene(256, 256, frames), 10);
    Img<UnsignedShortType> series = Images.as(new UnsignedShortType(), scene);
    Img<UnsignedShortType> result = series.copy();
    System.out.println("| 256 x 256, ms for a frame | alone | time | outliers |");
    System.out.println("|---|--:|--:|--:|");
    for (String filter : Arrays.asList("denoise", "bilateral")) {
      // Frames have no z, so 3d stands for no switch.
      List<String> keys = new ArrayList<>(Arrays.asList("3d", "time", "outliers"));
      keys.removeIf(key -> !CommandDescription.named(filter).setting(key).isPresent());
      double[] best = new double[keys.size()];
      Arrays.fill(best, Double.POSITIVE_INFINITY);
      for (int turn = 0; turn < 5 * best.length; turn++) {
        int k = turn % best.length;
        long start = System.nanoTime();
        run(series, Axes.of("XYT"), result, filter, keys.get(k), "true");
        best[k] = Math.min(best[k], (System.nanoTime() - start) / 1e6 / frames);
      }
      System.out.print("| " + filter);
      Arrays.stream(best).forEach(millis -> System.out.printf(" | %.1f", millis));
      System.out.println(" |");
    }
  }

  private static void run(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Axes axes,
      RandomAccessibleInterval<? extends RealType<?>> result,
      String filter,
      String key,
      String value) {
    CommandDescription entry = CommandDescription.named(filter);
    FilterCommand command = (FilterCommand) entry.create();
    Setting setting = entry.setting(key).get();
    setting.set(command, setting.parse(value));
    command.prepare(image, axes).fill(result, Progress.NONE);
  }
}
