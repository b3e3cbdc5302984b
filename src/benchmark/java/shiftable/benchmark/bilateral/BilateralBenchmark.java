package shiftable.benchmark.bilateral;

import ij.plugin.filter.GaussianBlur;
import ij.process.FloatProcessor;
import java.util.Locale;
import net.imglib2.parallel.Parallelization;
import org.bytedeco.opencv.global.opencv_core;
import shiftable.BilateralFilter;
import shiftable.Filter;
import shiftable.Method;
import shiftable.testing.Images;

/** Prints the tables of the page on performance: {@code opencv|methods|scaling [PICTURE]}. */
public final class BilateralBenchmark {
  private static final int SIZE = 1024;
  private static final double RANGE = 20;

  private final String picture;
  private final Subject photograph;

  private BilateralBenchmark(String picture) {
    this.picture = picture;
    photograph = Subject.noisy(picture, SIZE, SIZE);
    // The compiler has seen both of the default's paths before anything is timed.
    for (int i = 0; i < 30; i++) {
      photograph.ours(BilateralFilter.of(i % 2 == 0 ? 1 : 10, RANGE), 8 << i % 3).run();
    }
  }

  public static void main(String[] args) {
    BilateralBenchmark benchmark =
        new BilateralBenchmark(args.length > 1 ? args[1] : "test-images/cells.tif");
    if (args[0].equals("opencv")) {
      benchmark.besideOpenCv();
    } else if (args[0].equals("methods")) {
      benchmark.methods();
    } else {
      benchmark.scaling();
    }
    System.exit(0);
  }

  static void row(String format, Object... cells) {
    System.out.println(String.format(Locale.ROOT, format, cells));
  }

  private void besideOpenCv() {
    opencv_core.setNumThreads(Runtime.getRuntime().availableProcessors());
    row(
        "| σs | Method | 8-bit | OpenCV | Ratio | 16-bit | 32-bit | OpenCV | Ratio, 16 | Ratio, 32 | Worst error | RMS error |");
    row("|---|---|---|---|---|---|---|---|---|---|---|---|");
    for (int sigma : new int[] {1, 2, 3, 5, 10, 30, 100}) {
      BilateralFilter filter = BilateralFilter.of(sigma, RANGE);
      boolean peer = sigma <= 10;
      double[] ms =
          peer
              ? Stopwatch.millis(
                  photograph.ours(filter, 8),
                  photograph.ours(filter, 16),
                  photograph.ours(filter, 32),
                  photograph.openCv(sigma, RANGE, 8),
                  photograph.openCv(sigma, RANGE, 32))
              : Stopwatch.millis(
                  photograph.ours(filter, 8),
                  photograph.ours(filter, 16),
                  photograph.ours(filter, 32));
      double[] result = Images.filtered(filter, photograph.pixels);
      double[] reference =
          Images.filtered(
              filter.withTolerance(0.002).withMethod(sigma <= 5 ? Method.DIRECT : Method.FOURIER),
              photograph.pixels);
      String method = filter.plan(photograph.pixels).method();
      double worst = Images.worstError(result, reference) / RANGE;
      double rms = Images.rmsError(result, reference) / RANGE;
      if (peer) {
        row(
            "| %d | %s | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f | %.1f | %.4f | %.4f |",
            sigma,
            method,
            ms[0],
            ms[3],
            ms[3] / ms[0],
            ms[1],
            ms[2],
            ms[4],
            ms[4] / ms[1],
            ms[4] / ms[2],
            worst,
            rms);
      } else {
        row(
            "| %d | %s | %.1f | | | %.1f | %.1f | | | | %.4f | %.4f |",
            sigma, method, ms[0], ms[1], ms[2], worst, rms);
      }
    }
  }

  private void methods() {
    row(
        "| σs | σr | direct | fourier | grid | auto | auto / best |%n|---|---|---|---|---|---|---|");
    for (double sigma : new double[] {1, 2, 2.5, 3, 5}) {
      for (int range : new int[] {5, 20, 40}) {
        BilateralFilter filter = BilateralFilter.of(sigma, range);
        double[] ms =
            Stopwatch.millis(
                photograph.ours(filter.withMethod(Method.DIRECT), 8),
                    photograph.ours(filter.withMethod(Method.FOURIER), 8),
                photograph.ours(filter.withMethod(Method.GRID), 8), photograph.ours(filter, 8));
        row(
            "| %.1f | %d | %.0f | %.0f | %.0f | %.0f | %.2f |",
            sigma,
            range,
            ms[0],
            ms[1],
            ms[2],
            ms[3],
            ms[3] / Math.min(ms[0], Math.min(ms[1], ms[2])));
      }
    }
  }

  private void scaling() {
    row("| Comparison | First (ms) | Second (ms) | Ratio |%n|---|---|---|---|");
    for (int sigma : new int[] {10, 30}) {
      compare(
          "σr = 5 : σr = 40, at σs = " + sigma,
          photograph.ours(BilateralFilter.of(sigma, 5), 8),
          photograph.ours(BilateralFilter.of(sigma, 40), 8),
          1);
    }
    for (int sigma : new int[] {1, 3, 10, 100}) {
      Runnable both = photograph.ours(BilateralFilter.of(sigma, RANGE), 8);
      compare(
          "1 thread : all threads, at σs = " + sigma,
          () -> Parallelization.runSingleThreaded(both),
          both,
          1);
    }
    Filter three = BilateralFilter.of(3, RANGE);
    compare(
        "256³ : 1024², per pixel, at σs = 3",
        Subject.noisy(picture, 256, 256, 256).ours(three, 16),
        photograph.ours(three, 16),
        16);
    compare(
        "3238² : 1024², ten times the pixels, at σs = 3",
        Subject.noisy(picture, 3238, 3238).ours(three, 16),
        photograph.ours(three, 16),
        1);
    Runnable ten = photograph.ours(BilateralFilter.of(10, RANGE), 32);
    double[] values = Images.values(photograph.pixels);
    FloatProcessor source = new FloatProcessor(SIZE, SIZE, values);
    FloatProcessor target = new FloatProcessor(SIZE, SIZE);
    Runnable copy =
        () -> System.arraycopy(source.getPixels(), 0, target.getPixels(), 0, SIZE * SIZE);
    compare("σs = 10 : a plain copy, 32-bit", ten, copy, 1);
    compare(
        "σs = 10 : ImageJ's Gaussian Blur of σ = 10, 32-bit",
        ten,
        () -> new GaussianBlur().blurGaussian(source, 10),
        1);
  }

  private static void compare(String what, Runnable first, Runnable second, double workRatio) {
    double[] ms = Stopwatch.millis(first, second);
    row("| %s | %.1f | %.1f | %.2f |", what, ms[0], ms[1], ms[0] / ms[1] / workRatio);
  }
}
