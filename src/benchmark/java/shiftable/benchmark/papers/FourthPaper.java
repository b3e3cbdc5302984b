package shiftable.benchmark.papers;

import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import shiftable.BilateralFilter;
import shiftable.KeptImages;
import shiftable.Method;
import shiftable.kernel.SpatialKernel;

/** Dai, Yuan and Zhang 2016: tables II, III and V, and section V-C3. */
final class FourthPaper {
  /** Tables II and III state no sigmas; these are the middle of table V. */
  private static final int SPATIAL = 6;

  private static final int RANGE = 30;

  private FourthPaper() {}

  private static BilateralFilter haarBox(double spatial, double range) {
    return BilateralFilter.of(spatial, range).withMethod(Method.HAAR_BOX);
  }

  static void print(Picture image) {
    System.out.println("## Paper 4: joint acceleration\n");
    Picture square = image.resized(512, 512);
    Picture large = image.resized(1024, 1024);
    boxes(square);
    cosines(square, large);
    times(large);
    reuse(large);
  }

  private static void boxes(Picture image) {
    Picture definition = image.definition(BilateralFilter.of(SPATIAL, RANGE));
    DoubleFunction<Picture> result =
        terms -> image.filtered(haarBox(SPATIAL, RANGE).withWindowTerms((int) terms));
    new Table("Table II: accuracy by the window's terms, σs = 6, σr = 30", "N", 1, 2, 3, 4, 16)
        .paper("SSIM", "0.85 0.89 0.93 0.97 -")
        .row("Ours: SSIM", "%.3f", terms -> result.apply(terms).ssim(definition))
        .paper("PSNR in dB", "25.33 27.93 35.22 42.16 -")
        .row("Ours: PSNR in dB", "%.2f", terms -> result.apply(terms).psnr(definition))
        .explain(
            "The paper names neither sigmas nor image, nor whether it compares kernels or results."
                + " We compare results with the definition, which hides much of a window's error."
                + " One of our terms is a Haar function with its mirror images, as is one of the"
                + " paper's box filters in its figure 4. 16 is our default. The table's other"
                + " columns are other authors' methods, which we do not have.");
  }

  private static void cosines(Picture image, Picture large) {
    SpatialKernel box = SpatialKernel.box();
    Picture exact =
        image.filtered(BilateralFilter.of(SPATIAL, RANGE).withWindow(box).withMethod(Method.EXACT));
    DoubleFunction<BilateralFilter> filter =
        terms -> haarBox(SPATIAL, RANGE).withWindow(box).withRangeTerms((int) terms);
    new Table("Table III: a box of radius 6, σr = 30, by the range kernel's terms", "N", 3, 4, 5)
        .paper("SSIM", "0.95 0.97 0.99")
        .row("Ours: SSIM", "%.4f", n -> image.filtered(filter.apply(n)).ssim(exact))
        .paper("PSNR in dB", "38.97 40.32 44.53")
        .row("Ours: PSNR in dB", "%.2f", n -> image.filtered(filter.apply(n)).psnr(exact))
        .paper("ms", "1350 1360 1370")
        .row("Ours: ms for 1024 × 1024", "%.0f", n -> large.milliseconds(filter.apply(n)))
        .explain(
            "Again the paper gives no settings. N counts the constant term, which its equation 33"
                + " omits. Each term adds four images to our summed-area tables, so our time grows"
                + " with N. The paper's counts of operations are formulas, not measurements.");
    DoubleFunction<Picture> porikli =
        bins -> Porikli.integralHistogram(image, SPATIAL, RANGE, (int) bins);
    new Table("Table III: Porikli's histograms with the same settings", "Bins", 32, 256)
        .paper("SSIM", "- 0.96")
        .row("Ours: SSIM", "%.4f", bins -> porikli.apply(bins).ssim(exact))
        .paper("PSNR in dB", "- 40.21")
        .row("Ours: PSNR in dB", "%.2f", bins -> porikli.apply(bins).psnr(exact))
        .paper("ms", "- 1630")
        .row("Ours: ms for 1024 × 1024", "%.0f", bins -> histogramTime(large, SPATIAL, RANGE, bins))
        .explain(
            "With 256 bins the method is exact but for rounding, so we cannot reproduce the"
                + " paper's 40 dB. Its section V-C uses 32 bins, which are also more accurate"
                + " here. Its reference may have had another window; that would explain the low"
                + " figures of its own method too.");
  }

  private static double histogramTime(Picture image, double radius, double range, double bins) {
    return Picture.milliseconds(
        () -> Porikli.integralHistogram(image, (int) radius, range, (int) bins));
  }

  private static void times(Picture image) {
    Table byRange =
        new Table("Table V: ms for 1024 × 1024, σs = 6", "σr", 15, 20, 25, 30, 35, 40, 45);
    addTimes(
        byRange,
        image,
        unused -> SPATIAL,
        range -> range,
        "1690 1690 1650 1640 1660 1630 1650",
        "1810 1670 1590 1520 1480 1410 1350",
        "1390 1370 1390 1380 1340 1360 1370");
    byRange.explain(
        "The paper ran C++ without vector instructions at 2 GHz, with each method tuned"
            + " to about 32 dB. We take its 32 bins, 3 boxes and 5 cosines, and ε = 0.01, so"
            + " our rows differ in accuracy. As in the paper, only the raised cosine's time"
            + " follows σr. Unlike there, Porikli's histograms beat both: with a box window"
            + " they need 32 sums a pixel, while haar-box reads 18 at each corner of each box."
            + " We lack the table's three other methods.");
    Table bySpatial = new Table("Table V: ms for 1024 × 1024, σr = 30", "σs", 3, 4, 5, 6, 7, 8, 9);
    addTimes(
        bySpatial,
        image,
        spatial -> spatial,
        unused -> RANGE,
        "1630 1640 1630 1640 1650 1640 1650",
        "1510 1500 1520 1520 1510 1520 1530",
        "1380 1370 1370 1380 1390 1370 1390");
    bySpatial.explain("As in the paper, the three methods' times do not depend on σs.");
  }

  private static void addTimes(
      Table table,
      Picture image,
      DoubleUnaryOperator spatial,
      DoubleUnaryOperator range,
      String... paper) {
    DoubleFunction<BilateralFilter> plain =
        v -> BilateralFilter.of(spatial.applyAsDouble(v), range.applyAsDouble(v));
    table
        .paper("Porikli's histograms", paper[0])
        .row(
            "Ours: Porikli's histograms",
            "%.0f",
            v -> histogramTime(image, spatial.applyAsDouble(v), range.applyAsDouble(v), 32))
        .paper("raised cosine", paper[1])
        .row(
            "Ours: `raised-cosine`",
            "%.0f",
            v ->
                image.milliseconds(
                    plain.apply(v).withMethod(Method.RAISED_COSINE).withEpsilon(0.01)))
        .paper("its own method", paper[2])
        .row(
            "Ours: `haar-box`",
            "%.0f",
            v -> image.milliseconds(plain.apply(v).withMethod(Method.HAAR_BOX).withWindowTerms(3)))
        .row("Ours: `auto`", "%.0f", v -> image.milliseconds(plain.apply(v)));
  }

  private static void reuse(Picture image) {
    BilateralFilter filter = haarBox(SPATIAL, RANGE).withWindowTerms(3);
    BilateralFilter keeping = filter.withKeptImages(new KeptImages());
    image.filtered(keeping);
    new Table("Section V-C3: ms for 1024 × 1024, σs = 6", "σr", RANGE)
        .paper("from the start", "1370")
        .row("Ours: from the start", "%.0f", r -> image.milliseconds(filter))
        .paper("with kept auxiliary images", "690")
        .row("Ours: with kept auxiliary images", "%.0f", r -> image.milliseconds(keeping))
        .explain(
            "We gain less, because we store only the one entry of each pixel that is not zero, and"
                + " such images are cheap to make.");
  }
}
