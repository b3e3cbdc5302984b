package shiftable.benchmark.denoising;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import shiftable.AutoTunedBilateralFilter;
import shiftable.Denoiser;
import shiftable.Filter;
import shiftable.NeighbouringFrames;
import shiftable.NonLocalMeans;
import shiftable.PhotonNoiseFilter;
import shiftable.Progress;
import shiftable.benchmark.Stopwatch;
import shiftable.benchmark.papers.Picture;
import shiftable.benchmark.papers.Table;
import shiftable.testing.Images;
import shiftable.testing.NoiseKind;
import shiftable.testing.Noisy;

/**
 * What the denoising filters do with no settings. Its arguments are a folder and the tables wanted.
 * The folder holds real pairs, NAME.noisy.tif and NAME.truth.tif, and clean photographs as PNG
 * files. Their clean images are also the scenes for simulated noise; without any, a drawing is.
 */
public final class NoSettingsBenchmark {
  private static final Filter DENOISE = Denoiser.create();
  private static final Filter NLM = NonLocalMeans.auto();
  private static final Filter AUTO_BILATERAL = AutoTunedBilateralFilter.create();
  private static final int SCENE_SIDE = 256;
  private static final int FRAMES = 16;

  private final List<Pair> pairs = new ArrayList<>();
  private final List<Pair> photographs = new ArrayList<>();

  private NoSettingsBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    NoSettingsBenchmark benchmark = new NoSettingsBenchmark();
    Map<String, Runnable> tables = new LinkedHashMap<>();
    tables.put("pairs", () -> compare("Real pairs", benchmark.pairs));
    tables.put("photographs", () -> compare("Photographs, noise SD 25", benchmark.photographs));
    tables.put("simulated", benchmark::simulated);
    tables.put("time", benchmark::time);
    tables.put("light", NoSettingsBenchmark::light);
    tables.put("speed", benchmark::speed);
    List<Runnable> wanted = new ArrayList<>();
    for (String argument : args) {
      if (tables.containsKey(argument)) {
        wanted.add(tables.get(argument));
      } else if (Files.isDirectory(Paths.get(argument))) {
        benchmark.read(Paths.get(argument));
      } else {
        throw new IllegalArgumentException(
            argument + " is neither a folder nor one of " + tables.keySet() + ".");
      }
    }
    for (Runnable table : wanted.isEmpty() ? tables.values() : wanted) {
      table.run();
      System.out.println();
    }
  }

  private void read(Path folder) {
    pairs.addAll(Pair.in(folder));
    Random random = new Random(1);
    for (Path file : Pair.files(folder, ".png")) {
      Img<FloatType> clean = Pair.read(file);
      Img<FloatType> noisy =
          Images.map(new FloatType(), clean, value -> value + 25 * random.nextGaussian());
      photographs.add(new Pair(file.getFileName().toString(), noisy, clean));
    }
  }

  /** The middle of each real pair's truth, and of the first two photographs. */
  private List<Img<FloatType>> scenes() {
    List<Pair> all = new ArrayList<>(pairs);
    all.addAll(photographs.subList(0, Math.min(2, photographs.size())));
    return all.isEmpty()
        ? Arrays.asList(Noisy.scene(SCENE_SIDE, SCENE_SIDE))
        : all.stream().map(pair -> middle(pair.truth, SCENE_SIDE)).collect(Collectors.toList());
  }

  /** An image that is too small is continued by its mirror images. */
  private static Img<FloatType> middle(Img<FloatType> image, int side) {
    long[] corner = {(image.dimension(0) - side) / 2, (image.dimension(1) - side) / 2};
    return Images.as(
        new FloatType(),
        Views.offsetInterval(Views.extendMirrorDouble(image), corner, new long[] {side, side}));
  }

  private static void compare(String title, List<Pair> cases) {
    if (cases.isEmpty()) {
      System.out.println(title + ": none were given.");
      return;
    }
    Table table =
        new Table(
            title + ", PSNR in dB",
            "Image",
            "Noisy",
            "Best blur",
            "denoise",
            "nlm",
            "auto-bilateral",
            "denoise less blur");
    double[] means = new double[6];
    for (Pair pair : cases) {
      double blur = pair.psnr(pair.bestBlur());
      double ours = pair.psnr(DENOISE);
      double[] row = {
        Noisy.psnr(Images.values(pair.noisy), pair.truth),
        blur,
        ours,
        pair.psnr(NLM),
        pair.psnr(AUTO_BILATERAL),
        ours - blur
      };
      table.figures(pair.name, "%.2f", row);
      Arrays.setAll(means, k -> means[k] + row[k] / cases.size());
    }
    table.figures("Mean", "%.2f", means);
  }

  private void simulated() {
    Table table =
        new Table("Simulated noise: denoise less the best blur, dB", "Noise", "Mean", "Least");
    for (NoiseKind kind : NoiseKind.values()) {
      summarise(
          table,
          kind.label(),
          scene -> {
            Img<FloatType> truth = kind.truth(scene);
            Pair pair = new Pair(kind.label(), kind.noisy(truth), truth);
            return pair.psnr(DENOISE) - pair.psnr(pair.bestBlur());
          });
    }
  }

  private void summarise(Table table, String label, ToDoubleFunction<Img<FloatType>> gain) {
    double[] gains = scenes().stream().mapToDouble(gain).toArray();
    table.figures(
        label,
        "%.2f",
        Arrays.stream(gains).average().orElse(0),
        Arrays.stream(gains).min().orElse(0));
  }

  private void time() {
    Table table =
        new Table(
            "16 frames that drift by (0.6, 0.3) pixels each: time less frame by frame, dB",
            "Noise",
            "Mean",
            "Least");
    for (NoiseKind kind : new NoiseKind[] {NoiseKind.WHITE, NoiseKind.TEN_PHOTONS}) {
      summarise(
          table,
          kind.label(),
          scene -> {
            Img<FloatType> truth = drifting(kind.truth(scene));
            Img<FloatType> noisy = kind.noisy(truth);
            return Noisy.psnr(byFrame(noisy, true), truth)
                - Noisy.psnr(byFrame(noisy, false), truth);
          });
    }
    // A spot that is 4 SD bright jumps by 7 pixels. Its ghost would be where it has just been.
    Img<FloatType> jumping =
        Images.of(
            p -> Math.hypot(p[0] - 10 - 7 * p[2], p[1] % 16 - 8) <= 2 ? 180 : 100,
            128,
            128,
            FRAMES);
    double[] truth = Images.values(jumping);
    double[] result = byFrame(NoiseKind.WHITE.noisy(jumping), true);
    int frame = 128 * 128;
    double ghost =
        IntStream.range(frame, truth.length)
            .filter(i -> truth[i - frame] > truth[i])
            .mapToDouble(i -> result[i] - truth[i])
            .average()
            .orElse(0);
    System.out.printf("%nA moving spot leaves %.1f %% of its light behind.%n", 100 * ghost / 80);
  }

  /** Frames of half the scene's size, interpolated with a cubic kernel that hardly blurs. */
  private static Img<FloatType> drifting(Img<FloatType> scene) {
    double[] values = Images.values(scene);
    return Images.of(
        p -> {
          double x = SCENE_SIDE / 4.0 + p[0] + 0.6 * p[2];
          double y = SCENE_SIDE / 4.0 + p[1] + 0.3 * p[2];
          double sum = 0;
          for (int k = 0; k < 16; k++) {
            int column = (int) x - 1 + k % 4;
            int row = (int) y - 1 + k / 4;
            sum += cubic(x - column) * cubic(y - row) * values[row * SCENE_SIDE + column];
          }
          return sum;
        },
        SCENE_SIDE / 2,
        SCENE_SIDE / 2,
        FRAMES);
  }

  private static double cubic(double distance) {
    double d = Math.abs(distance);
    return d < 1 ? 1 + d * d * (1.5 * d - 2.5) : 2 + d * (d * (2.5 - 0.5 * d) - 4);
  }

  private static double[] byFrame(Img<FloatType> series, boolean time) {
    Filter filter =
        DENOISE.withEstimates(DENOISE.estimate(series, new double[] {1, 1}, Progress.NONE));
    Img<FloatType> result = series.copy();
    for (int t = 0; t < FRAMES; t++) {
      RandomAccessibleInterval<FloatType> frame = Views.hyperSlice(series, 2, t);
      (time ? NeighbouringFrames.around(filter, series, t) : filter)
          .apply(frame, Views.hyperSlice(result, 2, t));
    }
    return Images.values(result);
  }

  private static void light() {
    Table table =
        new Table(
            "Discs of 13 pixels on a background of 1 photon: % of their own light that they lose",
            "Photons in a disc's pixel",
            "Best blur",
            "denoise",
            "denoise, amount 0.8",
            "nlm",
            "auto-bilateral");
    for (int photons : new int[] {3, 6, 20}) {
      Img<FloatType> truth =
          Images.of(p -> Math.hypot(p[0] % 21 - 10, p[1] % 21 - 10) <= 2 ? photons : 1, 378, 378);
      Pair pair = new Pair("discs", Noisy.poisson(truth, 1, 0), truth);
      Filter[] filters = {
        pair.bestBlur(), DENOISE, Denoiser.create().withAmount(0.8), NLM, AUTO_BILATERAL
      };
      double[] clean = Images.values(truth);
      double[] losses = new double[filters.length];
      for (int k = 0; k < filters.length; k++) {
        // Sharp discs alone do not show the gain, so the filters are told it.
        Filter filter = k == 0 ? filters[k] : PhotonNoiseFilter.around(filters[k]).withGain(1, 0);
        double[] result = Images.filtered(filter, pair.noisy);
        losses[k] =
            IntStream.range(0, clean.length)
                .filter(i -> clean[i] > 1)
                .mapToDouble(i -> 100 * (photons - result[i]) / (photons - 1))
                .average()
                .orElse(0);
      }
      table.figures(Integer.toString(photons), "%.0f", losses);
    }
  }

  private void speed() {
    int side = 1024;
    Img<FloatType> scene = middle(scenes().get(0), side);
    Img<UnsignedByteType> bytes = Images.as(new UnsignedByteType(), Noisy.eightBit(scene, 20));
    Img<UnsignedShortType> counts =
        Images.as(new UnsignedShortType(), Noisy.poisson(scene, 4, 100));
    Img<UnsignedShortType> target = counts.copy();
    Picture picture = DenoisingBenchmark.picture(Images.as(new FloatType(), bytes));
    Peers.useThreads(2);
    double[] times =
        Stopwatch.millis(
            () -> Peers.openCv(picture, 7, 10, 20),
            () -> Parallelization.runWithNumThreads(2, () -> DENOISE.apply(bytes, target)),
            () -> Parallelization.runWithNumThreads(2, () -> DENOISE.apply(counts, target)));
    Table table =
        new Table("1024 x 1024, two threads, estimates included", "Filter", "ms", "Over OpenCV");
    String[] labels = {
      "OpenCV's non-local means, 7 x 7 in 21 x 21", "denoise, 8-bit", "denoise, 16-bit photon noise"
    };
    for (int k = 0; k < labels.length; k++) {
      table.figures(labels[k], "%.2f", times[k], times[k] / times[0]);
    }
  }
}
