package shiftable.benchmark.papers;

import ij.Prefs;
import ij.plugin.filter.GaussianBlur;
import ij.process.FloatProcessor;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.IntConsumer;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import shiftable.BilateralFilter;
import shiftable.Filter;
import shiftable.LocalRange;
import shiftable.Method;
import shiftable.SpatialFilter;
import shiftable.kernel.ShiftableWindow;
import shiftable.kernel.ShiftableWindow.Shape;

/** Chaudhury 2011 has no tables but one claim, constant time. These are its benchmarks. */
final class SecondPaper {
  private static final int SIDE = 2048;

  /** Wide, for few terms and short runs: the growth with σs is that of each term. */
  private static final double RANGE = 80;

  private static final double[] BLURS = {2, 3, 5, 10, 20, 50, 100};

  private SecondPaper() {}

  static void print(Picture image) {
    System.out.println("## Paper 2: constant-time filtering\n");
    Table table = new Table("The Gaussian beside ImageJ's Gaussian Blur, 32-bit", "σ", BLURS);
    againstImageJ(table, image.resized(SIDE, SIDE));
    againstImageJ(table, image.resized(1000, 1000));
    table.explain(
        "Both work in place on all threads, in turns, and the best time of each counts. ImageJ's"
            + " is its own GaussianBlur.blurGaussian, which is slower on a width of 2048 than on"
            + " one that is no power of two.");
    growth(image.resized(SIDE, SIDE));
  }

  private static void againstImageJ(Table table, Picture image) {
    Prefs.setThreads(Runtime.getRuntime().availableProcessors());
    FloatProcessor theirs = new FloatProcessor(image.width, image.height, image.pixels.clone());
    double[][] times = new double[BLURS.length][];
    // The first round lets the compiler warm up.
    for (int round = 0; round < 2; round++) {
      double seconds = round == 0 ? 0.15 : 0.5;
      Arrays.setAll(
          times,
          k ->
              inTurns(
                  seconds,
                  () -> new GaussianBlur().blurGaussian(theirs, BLURS[k]),
                  () -> SpatialFilter.gaussian(BLURS[k]).apply(image.image(), image.image())));
    }
    String size = image.width + " × " + image.height;
    table
        .rowByColumn(size + ": ImageJ, ms", "%.1f", k -> times[k][0])
        .rowByColumn(size + ": ours, ms", "%.1f", k -> times[k][1])
        .rowByColumn(size + ": ratio", "%.1f", k -> times[k][0] / times[k][1]);
  }

  /** The best milliseconds of two tasks, run in turns at least four times each. */
  private static double[] inTurns(double seconds, Runnable... tasks) {
    double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int turn = 0; turn < 8 || System.nanoTime() < end; turn++) {
      long start = System.nanoTime();
      tasks[turn % 2].run();
      best[turn % 2] = Math.min(best[turn % 2], (System.nanoTime() - start) / 1e6);
    }
    return best;
  }

  private static void growth(Picture image) {
    Table table =
        new Table("Growth with σs: 2048 × 2048", "Filter", "ms at 5", "ms at 50", "Ratio");
    growth(table, "`local-range`, radius 3σs", s -> LocalRange.of(image.image(), 3 * s));
    growth(table, "`spatial`, gaussian", image, SpatialFilter::gaussian);
    for (Shape shape : Shape.values()) {
      ShiftableWindow window = ShiftableWindow.of(shape);
      growth(
          table, "`spatial`, " + shape, image, s -> SpatialFilter.gaussian(s).withWindow(window));
    }
    Img<FloatType> narrow = ramp(5);
    Img<FloatType> wide = ramp(50);
    DoubleFunction<Img<FloatType>> map = s -> s == 5 ? narrow : wide;
    growth(
        table,
        "`spatial`, a map from σs/5 to σs",
        image,
        s -> SpatialFilter.gaussian(1).withSpatialMap(map.apply(s)));
    growth(
        table,
        "`bilateral`, a map from σs/5 to σs",
        image,
        s -> BilateralFilter.of(1, RANGE).withSpatialMap(map.apply(s)));
    for (Method method : Method.values()) {
      if (method != Method.DIRECT && method != Method.EXACT) {
        growth(
            table,
            "`bilateral`, " + method,
            image,
            s -> BilateralFilter.of(s, RANGE).withMethod(method));
      }
    }
    table.explain(
        "σr is 80, and all else is at its default. What growth there is comes from the margins"
            + " that blocks share, and from blocks that outgrow the cache.");
  }

  private static Img<FloatType> ramp(int largest) {
    Picture map = new Picture(SIDE, SIDE);
    for (int i = 0; i < map.pixels.length; i++) {
      map.pixels[i] = largest * (0.2f + 0.8f * (i % SIDE) / SIDE);
    }
    return map.image();
  }

  private static void growth(
      Table table, String name, Picture image, DoubleFunction<Filter> filter) {
    Picture result = new Picture(SIDE, SIDE);
    growth(table, name, sigma -> filter.apply(sigma).apply(image.image(), result.image()));
  }

  private static void growth(Table table, String name, IntConsumer work) {
    double[] times = inTurns(1, () -> work.accept(5), () -> work.accept(50));
    table.cells(name, "%.0f %.0f %.2f", times[0], times[1], times[1] / times[0]);
  }
}
