package shiftable.benchmark.bilateral;

import static shiftable.benchmark.bilateral.BilateralBenchmark.row;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import net.imglib2.img.Img;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import shiftable.internal.simd.BackEnd;
import shiftable.testing.Images;

/**
 * The settings and images that could make the bilateral filter's time grow with its window: {@code
 * [PICTURE] [plain|release|volumes...]}. Times are those of the processor for one thread.
 */
public final class CliffsBenchmark {
  private static final double RANGE = 20;
  private static final double[] SIGMAS = {2, 3, 5, 7, 10, 20, 50, 100};

  /** The last release takes minutes for some cases with a wider window, or on a larger image. */
  private static final double[] SIGMAS_OF_RELEASE = {2, 5, 20};

  private static final int ROUNDS = Integer.getInteger("rounds", 5);

  /** A task that has taken so many nanoseconds in all gets no further turn. */
  private static final double ENOUGH = 2.5e8;

  /** One pixel in so many is hot, or marked as missing. */
  private static final int PIXELS_PER_OUTLIER = 20_000;

  private CliffsBenchmark() {}

  public static void main(String[] args) {
    String picture =
        Arrays.stream(args)
            .filter(arg -> arg.contains("."))
            .findFirst()
            .orElse("test-images/cells.tif");
    List<String> tables =
        Arrays.stream(args).filter(arg -> !arg.contains(".")).collect(Collectors.toList());
    Arrays.stream(BackEnd.Use.values())
        .forEach(use -> BackEnd.current().isFast(use, Integer.MAX_VALUE));
    if (tables.isEmpty() || tables.contains("plain")) {
      row("| Case | σs = %s |%n|---|%s", cells(SIGMAS, "%.0f"), rule(SIGMAS));
      besidePlain(planes(picture, 1024));
      besidePlain(volumes(picture, 128));
    }
    if (tables.isEmpty() || tables.contains("release")) {
      row(
          "%n| Case | σs = %s |%n|---|%s",
          cells(SIGMAS_OF_RELEASE, "%.0f"), rule(SIGMAS_OF_RELEASE));
      // With no-data marks it sums every window in doubles, which takes minutes here too.
      planes(picture, 512).stream()
          .filter(one -> !one.label.contains("no-data"))
          .forEach(CliffsBenchmark::besideRelease);
      volumes(picture, 64).forEach(CliffsBenchmark::besideRelease);
    }
    if (tables.isEmpty() || tables.contains("volumes")) {
      autoBesideBest(volumes(picture, 128).subList(0, 2));
    }
    System.exit(0);
  }

  /** The plain filter comes first. */
  private static List<Case> planes(String picture, int side) {
    Subject plane = Subject.noisy(picture, side, side);
    Subject wide = plane.stretched(200 * RANGE / 255);
    Subject hot = spoiled(plane, 60_000);
    Subject noData = spoiled(plane, -3.4e38);
    List<Case> cases = new ArrayList<>();
    cases.add(new Case("Plain, 8-bit", "auto", plane, 8));
    cases.add(new Case("Values fill 200 σr", "auto", wide, 16));
    cases.add(new Case("Values fill 2000 σr", "auto", plane.stretched(2000 * RANGE / 255), 16));
    for (String kernel : new String[] {"exponential", "tukey", "cauchy"}) {
      cases.add(new Case("`" + kernel + "`", kernel, plane, 8));
    }
    cases.add(new Case("`cauchy`, 200 σr", "cauchy", wide, 16));
    cases.add(new Case("Guide", "guide", plane, 8));
    cases.add(new Case("Guide, hot pixels", "guide", hot, 16, plane));
    cases.add(new Case("Guide, no-data marks", "guide", noData, 32, plane));
    cases.add(new Case("`presmooth`", "presmooth", plane, 8));
    cases.add(new Case("`presmooth`, hot pixels", "presmooth", hot, 16));
    cases.add(new Case("`presmooth`, no-data marks", "presmooth", noData, 32));
    return cases;
  }

  private static List<Case> volumes(String picture, int side) {
    Subject volume = Subject.noisy(picture, side, side, side / 2);
    return Arrays.asList(
        new Case("3-D, plain, 8-bit", "auto", volume, 8),
        new Case("3-D, 200 σr", "auto", volume.stretched(200 * RANGE / 255), 16),
        new Case("3-D, 2000 σr", "auto", volume.stretched(2000 * RANGE / 255), 16));
  }

  private static Subject spoiled(Subject subject, double value) {
    Random random = new Random(3);
    return new Subject(
        Images.map(
            new FloatType(),
            subject.pixels,
            v -> random.nextInt(PIXELS_PER_OUTLIER) == 0 ? value : v));
  }

  /** The first case in nanoseconds for a pixel, and the others as multiples of it. */
  private static void besidePlain(List<Case> cases) {
    cases.forEach(warming -> Parallelization.runSingleThreaded(warming.ours(20)));
    double[][] bySigma = new double[SIGMAS.length][];
    Arrays.setAll(
        bySigma, k -> nanos(cases.stream().map(c -> c.ours(SIGMAS[k])).toArray(Runnable[]::new)));
    for (int c = 0; c < cases.size(); c++) {
      int own = c;
      double pixels = (double) cases.get(0).source.size();
      double[] values =
          Arrays.stream(bySigma)
              .mapToDouble(all -> all[own] / (own == 0 ? pixels : all[0]))
              .toArray();
      row("| %s%s | %s |", cases.get(c).label, c == 0 ? " (ns)" : "", cells(values, "%.1f"));
    }
  }

  /** The last release's time over ours. */
  private static void besideRelease(Case one) {
    double[] ratios =
        Arrays.stream(SIGMAS_OF_RELEASE)
            .mapToObj(sigma -> nanos(one.ours(sigma), one.released(sigma)))
            .mapToDouble(pair -> pair[1] / pair[0])
            .toArray();
    row("| %s | %s |", one.label, cells(ratios, "%.1f"));
  }

  /** The time of {@code auto} over that of the best method that is not hopeless. */
  private static void autoBesideBest(List<Case> cases) {
    double[] sigmas = {1, 1.25, 1.5, 2, 2.5, 3, 5, 20};
    row("%n| auto / best | σs = %s |%n|---|%s", cells(sigmas, "%.2f"), rule(sigmas));
    for (Case one : cases) {
      DoubleFunction<double[]> times =
          sigma ->
              nanos(
                  one.by("auto", sigma),
                  one.by("grid", sigma),
                  one.by(sigma <= 3 ? "direct" : "fourier", sigma));
      double[] ratios =
          Arrays.stream(sigmas)
              .mapToObj(times)
              .mapToDouble(t -> t[0] / Math.min(t[1], t[2]))
              .toArray();
      row("| %s | %s |", one.label, cells(ratios, "%.2f"));
    }
  }

  /** Each task's shortest time. They take turns. */
  private static double[] nanos(Runnable... tasks) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    double[] best = new double[tasks.length];
    double[] total = new double[tasks.length];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    for (int turn = 0; turn < ROUNDS * tasks.length; turn++) {
      int task = turn % tasks.length;
      if (total[task] < ENOUGH) {
        long start = clock.getCurrentThreadCpuTime();
        Parallelization.runSingleThreaded(tasks[task]);
        double time = (double) (clock.getCurrentThreadCpuTime() - start);
        best[task] = Math.min(best[task], time);
        total[task] += time;
      }
    }
    return best;
  }

  private static String cells(double[] values, String format) {
    return Arrays.stream(values)
        .mapToObj(value -> String.format(Locale.ROOT, format, value))
        .collect(Collectors.joining(" | "));
  }

  private static String rule(double[] columns) {
    return Arrays.stream(columns).mapToObj(any -> "--:|").collect(Collectors.joining());
  }

  /** One of the {@link Cases} on an image. */
  private static final class Case {
    final String label;
    final Img<? extends RealType<?>> source;
    private final String name;
    private final Img<? extends RealType<?>> target;
    private final Img<? extends RealType<?>> guide;

    Case(String label, String name, Subject subject, int bits) {
      this(label, name, subject, bits, subject);
    }

    Case(String label, String name, Subject subject, int bits, Subject guide) {
      this.label = label;
      this.name = name;
      source = subject.stored(bits);
      target = subject.stored(bits);
      this.guide = name.equals("guide") ? guide.stored(8) : source;
    }

    Runnable ours(double sigma) {
      return by(name, sigma);
    }

    Runnable by(String filter, double sigma) {
      return Cases.task(filter, sigma, RANGE, source, target, guide);
    }

    Runnable released(double sigma) {
      return LastRelease.task(name, sigma, RANGE, source, target, guide);
    }
  }
}
