package shiftable.benchmark.denoising;

import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.FloatType;
import shiftable.AutoTunedBilateralFilter;
import shiftable.BilateralFilter;
import shiftable.CoarseNonLocalMeans;
import shiftable.Filter;
import shiftable.NoiseLevel;
import shiftable.NonLocalMeans;
import shiftable.PhotonNoise;
import shiftable.benchmark.Stopwatch;
import shiftable.benchmark.papers.Picture;
import shiftable.benchmark.papers.Table;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

/**
 * Prints the denoising tables. Its arguments are a clean grey picture, without which a drawing
 * serves, and the tables wanted: quality, speed, auto, coarse or photon.
 */
public final class DenoisingBenchmark {
  private static final double[] NOISE = {10, 20, 30};

  private Picture clean = picture(Noisy.scene(512, 512));

  private DenoisingBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    DenoisingBenchmark benchmark = new DenoisingBenchmark();
    Map<String, Runnable> tables = new LinkedHashMap<>();
    tables.put("quality", benchmark::quality);
    tables.put("speed", benchmark::speed);
    tables.put("auto", benchmark::auto);
    tables.put("coarse", benchmark::coarse);
    tables.put("photon", DenoisingBenchmark::photon);
    List<Runnable> wanted = new ArrayList<>();
    for (String argument : args) {
      if (tables.containsKey(argument)) {
        wanted.add(tables.get(argument));
      } else {
        benchmark.clean = Picture.read(Paths.get(argument));
      }
    }
    for (Runnable table : wanted.isEmpty() ? tables.values() : wanted) {
      table.run();
      System.out.println();
    }
  }

  static Picture picture(Img<FloatType> image) {
    Picture picture = new Picture((int) image.dimension(0), (int) image.dimension(1));
    int i = 0;
    for (FloatType pixel : image) {
      picture.pixels[i++] = pixel.get();
    }
    return picture;
  }

  private Picture noisy(double sd) {
    return picture(Noisy.eightBit(clean.image(), sd));
  }

  private double psnr(Filter filter, double sd) {
    return noisy(sd).filtered(filter).psnr(clean);
  }

  private static Runnable on(Picture picture, Filter filter) {
    Img<UnsignedByteType> source =
        ArrayImgs.unsignedBytes(Peers.bytes(picture), picture.width, picture.height);
    Img<UnsignedByteType> target = source.copy();
    return () -> filter.apply(source, target);
  }

  private void quality() {
    double[][] sigmas = {
      {0.6, 0.8, 1, 1.2, 1.45, 1.75, 2.1, 2.5, 3, 4, 5, 7},
      {1.4, 1.6, 1.8, 2, 2.2, 2.5, 2.8, 3.2, 4, 5, 7}
    };
    new Table("PSNR in dB, for clipped 8-bit noise", "Noise SD", NOISE)
        .row("Estimated noise SD", "%.2f", sd -> NoiseLevel.of(noisy(sd).image()))
        .row("Noisy image", "%.2f", sd -> noisy(sd).psnr(clean))
        .row("nlm", "%.2f", sd -> psnr(NonLocalMeans.auto(), sd))
        .row(
            "nlm, patch 3, search 10",
            "%.2f",
            sd -> psnr(NonLocalMeans.auto().withPatch(3).withSearch(10), sd))
        .row(
            "scikit-image, best settings",
            "%.2f",
            sd -> Peers.bestOfScikitImage(clean, noisy(sd), sd))
        .row("OpenCV, best settings", "%.2f", sd -> Peers.bestOfOpenCv(clean, noisy(sd), sd))
        .row("auto-bilateral", "%.2f", sd -> psnr(AutoTunedBilateralFilter.create(), sd))
        .row(
            "bilateral, best settings",
            "%.2f",
            sd ->
                Peers.best(
                    sigmas, new int[] {5, 4}, s -> psnr(BilateralFilter.of(s[0], s[1] * sd), sd)))
        .row("bilateral", "%.2f", sd -> psnr(BilateralFilter.of(2), sd))
        .row("coarse-nlm", "%.2f", sd -> psnr(CoarseNonLocalMeans.of(5), sd));
  }

  private void speed() {
    double[] sides = {512, 1024};
    double[][] times = new double[sides.length][];
    Filter fixed = NonLocalMeans.of(20).withPatch(3).withSearch(10);
    for (int k = 0; k < sides.length; k++) {
      Picture noisy = noisy(20).resized((int) sides[k], (int) sides[k]);
      times[k] = Stopwatch.millis(() -> Peers.openCv(noisy, 7, 10, 20), on(noisy, fixed));
    }
    new Table("Non-local means, 7 x 7 in 21 x 21, 8-bit, ms", "Side", sides)
        .rowByColumn("OpenCV", "%.0f", k -> times[k][0])
        .rowByColumn("nlm", "%.0f", k -> times[k][1])
        .rowByColumn("OpenCV's time over ours", "%.2f", k -> times[k][0] / times[k][1]);
    System.out.println();
    double[] radii = {1, 3, 5, 10};
    List<Runnable> runs = new ArrayList<>();
    for (double radius : radii) {
      runs.add(on(noisy(20), NonLocalMeans.of(20).withPatch((int) radius).withSearch(10)));
    }
    double[] byPatch = Stopwatch.millis(runs.toArray(new Runnable[0]));
    new Table("Non-local means by patch, ms", "Patch radius", radii)
        .rowByColumn("nlm", "%.0f", k -> byPatch[k]);
  }

  private void auto() {
    double[][] times = new double[NOISE.length][];
    for (int k = NOISE.length - 1; k >= 0; k--) {
      Picture noisy = noisy(NOISE[k]);
      times[k] =
          Stopwatch.millis(
              on(noisy, BilateralFilter.of(2, 2 * NOISE[k])),
              on(noisy, AutoTunedBilateralFilter.create()),
              on(noisy, NonLocalMeans.auto()));
    }
    new Table("Choosing the settings and filtering, ms", "Noise SD", NOISE)
        .rowByColumn("bilateral, spatial 2, range given", "%.1f", k -> times[k][0])
        .rowByColumn("auto-bilateral", "%.0f", k -> times[k][1])
        .rowByColumn("auto-bilateral, in runs of bilateral", "%.1f", k -> times[k][1] / times[k][0])
        .rowByColumn("nlm", "%.0f", k -> times[k][2]);
  }

  private void coarse() {
    Picture noisy = noisy(20);
    CoarseNonLocalMeans filter = CoarseNonLocalMeans.of(5, 40);
    double[] times =
        Stopwatch.millis(
            on(noisy, CoarseNonLocalMeans.of(10, 40)), on(noisy, CoarseNonLocalMeans.of(100, 40)));
    new Table("Coarse non-local means, 2 pixels, strength 40, ms", "Search radius", 10, 100)
        .rowByColumn("coarse-nlm", "%.0f", k -> times[k]);
    for (boolean components : new boolean[] {false, true}) {
      System.out.println();
      Filter[] filters = new Filter[components ? 2 : 3];
      Arrays.setAll(
          filters, k -> components ? filter.withComponents(k + 1, 1) : filter.withPixels(k + 1));
      new Table(
              "Coarse non-local means, noise 20, search 5, strength 40",
              components ? "Components of 3 x 3" : "Pixels",
              IntStream.rangeClosed(1, filters.length).asDoubleStream().toArray())
          .rowByColumn("Terms", "%.0f", k -> filters[k].plan(noisy.image()).figures().get("terms"))
          .rowByColumn("PSNR, dB", "%.2f", k -> psnr(filters[k], 20))
          .rowByColumn("ms", "%.0f", k -> noisy.milliseconds(filters[k]));
    }
  }

  private static void photon() {
    double[] photons = {3, 10, 30, 100, 300, 20};
    Img<FloatType> phantom =
        Images.of(p -> photons[p[0] / 64] * (p[1] >= 256 && p[1] / 6 % 2 == 0 ? 1.8 : 1), 384, 384);
    Img<FloatType> noisy = Noisy.poisson(phantom, 1, 0);
    Filter[] filters = {
      BilateralFilter.of(2), AutoTunedBilateralFilter.create(), NonLocalMeans.auto()
    };
    double[][] results = new double[filters.length][];
    Arrays.setAll(results, k -> Images.filtered(PhotonNoise.of(noisy).around(filters[k]), noisy));
    double[] counts = Images.values(noisy);
    new Table("Poisson phantom: 1 bilateral, 2 auto-bilateral, 3 nlm", "Filter", 1, 2, 3)
        .rowByColumn(
            "PSNR, dB", "%.2f", k -> Noisy.psnr(Images.filtered(filters[k], noisy), phantom))
        .rowByColumn("PSNR with photon, dB", "%.2f", k -> Noisy.psnr(results[k], phantom))
        .rowByColumn(
            "Largest change of a region's mean, %",
            "%.2f",
            k ->
                IntStream.range(0, photons.length)
                    .mapToDouble(
                        stripe -> 100 * Math.abs(sum(results[k], stripe) / sum(counts, stripe) - 1))
                    .max()
                    .orElse(0));
  }

  /** Over the even part of one of the phantom's stripes. */
  private static double sum(double[] image, int stripe) {
    return IntStream.range(0, 250 * 384)
        .filter(i -> i % 384 / 64 == stripe)
        .mapToDouble(i -> image[i])
        .sum();
  }
}
