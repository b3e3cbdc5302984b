package shiftable;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import shiftable.Report.MeaningOfT;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.haar.HaarBox;
import shiftable.internal.bilateral.papers.IntensityRange;
import shiftable.internal.bilateral.papers.Plausibility;
import shiftable.internal.bilateral.papers.RangeFit;
import shiftable.internal.bilateral.papers.ShiftableOperator;
import shiftable.internal.block.Job;
import shiftable.internal.smoothing.window.Window;
import shiftable.internal.smoothing.window.Windows;
import shiftable.kernel.RangeKernel;
import shiftable.kernel.ShiftableWindow;
import shiftable.kernel.ShiftableWindow.Shape;
import shiftable.kernel.SpatialKernel;

/**
 * The settings that only the papers' methods have, and how each method is put together from them.
 * Null stands for a setting that was not given. A {@link BilateralFilter} changes only fresh
 * copies.
 */
final class PaperMethods {
  /** The measured time of one running sum at one pixel. */
  private static final double SUM_NANOS = 1;

  /** That of a pixel of haar-box with its usual terms. */
  private static final double HAAR_NANOS = 700;

  /** One running sum takes a core about 2 ns a pixel, so this many take it ten minutes. */
  private static final double MOST_SUMS = 3e11;

  /** Up to this many sums a pixel, a long run is the fault of the image's size alone. */
  private static final double ORDINARY_SUMS_PER_PIXEL = 5000;

  @Nullable Double epsilon;
  @Nullable Integer degree;
  @Nullable Double localRange;
  @Nullable ShiftableWindow window;
  @Nullable Integer windowTerms;
  @Nullable Integer rangeTerms;
  @Nullable KeptImages kept;

  PaperMethods copy() {
    PaperMethods copy = new PaperMethods();
    copy.epsilon = epsilon;
    copy.degree = degree;
    copy.localRange = localRange;
    copy.window = window;
    copy.windowTerms = windowTerms;
    copy.rangeTerms = rangeTerms;
    copy.kept = kept;
    return copy;
  }

  /** Refuses each setting that the method would ignore. */
  void check(Method method, @Nullable Double tolerance) {
    refuseUnused(method, "tolerance", tolerance);
    refuseUnused(method, "epsilon", epsilon);
    refuseUnused(method, "degree", degree);
    refuseUnused(method, "local_range", localRange);
    refuseUnused(method, "window_terms", windowTerms);
    refuseUnused(method, "range_terms", rangeTerms);
    if (window != null && method != Method.MOVING_SUMS) {
      throw new IllegalArgumentException(method.noEffect("window " + window, Method.MOVING_SUMS));
    } else if (kept != null && method != Method.HAAR_BOX) {
      throw new IllegalArgumentException(
          method.noEffect("Keeping auxiliary images", Method.HAAR_BOX));
    }
    if (degree != null && localRange != null) {
      throw new IllegalArgumentException(
          "local_range is used only to choose the degree: give degree or local_range, not both.");
    }
  }

  private static void refuseUnused(Method method, String key, @Nullable Object value) {
    Optional<String> refusal = value == null ? Optional.empty() : method.whyUnused(key);
    if (refusal.isPresent()) {
      throw new IllegalArgumentException(refusal.get());
    }
  }

  Report run(Job job, Method method, BilateralSpec filter) {
    if (method == Method.HAAR_BOX) {
      return report(method, haarBox(filter).run(job, kept == null ? null : kept.store()))
          .costing(HAAR_NANOS);
    }
    Window smoothing = window(method, filter, job.size());
    IntensityRange image = IntensityRange.of(job.asStage(0, 0.02), filter, smoothing.radius());
    RangeFit fit = fit(method, filter, image);
    requireAffordable(method, 2.0 * fit.series().terms() * smoothing.sums(), job.size());
    Map<String, Double> figures = fit.figures();
    if (!job.isPlanOnly()) {
      ShiftableOperator operator = new ShiftableOperator(filter, fit.series(), smoothing);
      Plausibility.report(job.asStage(0.02, 1).run(operator), figures);
    }
    return report(method, figures).costing(SUM_NANOS * 2 * fit.series().terms() * smoothing.sums());
  }

  int[] coreSize(Method method, BilateralSpec filter, long[] imageSize) {
    return method == Method.HAAR_BOX
        ? haarBox(filter).coreSize()
        : window(method, filter, imageSize).coreSize(imageSize);
  }

  HaarBox haarBox(BilateralSpec filter) {
    return new HaarBox(
        filter,
        epsilon == null ? HaarBox.DEFAULT_EPSILON : epsilon,
        windowTerms == null ? HaarBox.DEFAULT_WINDOW_TERMS : windowTerms,
        rangeTerms == null ? 0 : rangeTerms);
  }

  RangeFit fit(Method method, BilateralSpec filter, IntensityRange image) {
    if (!filter.rangeKernel().equals(RangeKernel.gaussian())) {
      throw new IllegalArgumentException(
          ("method " + method + " approximates the Gaussian range kernel only:")
              + (" use method auto or haar-box for kernel " + filter.rangeKernel() + "."));
    }
    double truncation = epsilon == null ? RangeFit.DEFAULT_EPSILON : epsilon;
    return method == Method.POLYNOMIAL
        ? RangeFit.polynomial(filter.rangeSigma(), image, localRange, degree, truncation)
        : RangeFit.raisedCosine(filter.rangeSigma(), image, localRange, degree, truncation);
  }

  Window window(Method method, BilateralSpec filter, long[] imageSize) {
    double[] sigmas = IntStream.range(0, filter.axes()).mapToDouble(filter::sigma).toArray();
    Windows windows = new Windows(sigmas, imageSize);
    if (window != null) {
      return windows.shiftable(window);
    } else if (filter.window().equals(SpatialKernel.box())) {
      return windows.shiftable(ShiftableWindow.of(Shape.BOX));
    } else if (!filter.window().equals(SpatialKernel.gaussian())) {
      throw new IllegalArgumentException(
          "method " + method + " cannot use a custom window: use method auto or haar-box.");
    }
    return method == Method.MOVING_SUMS
        ? windows.shiftable(ShiftableWindow.of(Shape.RAISED_COSINE))
        : windows.recursiveGaussian();
  }

  private static void requireAffordable(Method method, double sumsPerPixel, long[] imageSize) {
    double pixels = Arrays.stream(imageSize).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (sumsPerPixel > ORDINARY_SUMS_PER_PIXEL && sumsPerPixel * pixels > MOST_SUMS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "method %s would take %.0f running sums for each of %.0f pixels, which is too slow:"
                  + " use method auto.",
              method,
              sumsPerPixel,
              pixels));
    }
  }

  private static Report report(Method method, Map<String, Double> figures) {
    MeaningOfT meaning =
        method == Method.HAAR_BOX ? MeaningOfT.KERNEL_CUTOFF : MeaningOfT.LOCAL_RANGE;
    return new Report(method.toString(), meaning, 0).with(figures);
  }
}
