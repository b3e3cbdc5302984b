package shiftable.command;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import org.jspecify.annotations.Nullable;
import shiftable.BilateralFilter;
import shiftable.Method;
import shiftable.command.internal.Slice;
import shiftable.kernel.ShiftableWindow;
import shiftable.kernel.ShiftableWindow.Shape;
import shiftable.kernel.SpatialKernel;

/** The help and the meaning of the settings from the papers that several commands have. */
final class PaperSettings {
  /** The spatial sigma of the filter commands unless another is set. */
  static final double DEFAULT_SPATIAL = 2;

  static final String EPSILON =
      "For the papers' methods: the largest error that truncation may put into a kernel whose peak"
          + " is 1. 0 keeps every term. If left out: 0.0001, and 0.01 for haar-box.";
  static final String DEGREE =
      "For raised-cosine, polynomial and moving-sums: the range kernel's degree. If left out, it"
          + " follows from T.";
  static final String RANGE_TERMS =
      "For haar-box: the number of cosines for the range kernel. If left out: 5, or more if the"
          + " kernel needs them.";
  static final String WINDOW_TERMS =
      "For haar-box: the number of Haar terms for the window. If left out: 16.";
  static final String WINDOW_DEGREE =
      "For moving sums: the degree of a raised-cosine or polynomial window (10 if left out), or the"
          + " number of directions of a directional one (4).";
  static final String SPATIAL_MAP =
      "An image of the same size that gives each pixel its own spatial sigma, in place of the one"
          + " above. 0 leaves a pixel as it is.";

  private PaperSettings() {}

  static ShiftableWindow shiftable(String window, @Nullable Integer degree) {
    if (window.equals("gaussian")) {
      throw new IllegalArgumentException(
          "window_degree has no effect on window gaussian: leave it out, or choose another window.");
    }
    Shape shape = Shape.named(window);
    return degree == null ? ShiftableWindow.of(shape) : ShiftableWindow.of(shape, degree);
  }

  /** Moving sums approximate a Gaussian window by a raised cosine, so it may have a degree. */
  static BilateralFilter withWindow(
      BilateralFilter filter, String method, String window, @Nullable Integer degree) {
    if (degree == null && window.matches("gaussian|box")) {
      return filter.withWindow(SpatialKernel.named(window));
    }
    boolean raised = window.equals("gaussian") && Method.named(method) == Method.MOVING_SUMS;
    return filter.withWindow(shiftable(raised ? "raised-cosine" : window, degree));
  }

  static BilateralFilter withTerms(
      BilateralFilter filter,
      @Nullable Double epsilon,
      @Nullable Integer degree,
      @Nullable Integer rangeTerms,
      @Nullable Integer windowTerms) {
    BilateralFilter result = epsilon == null ? filter : filter.withEpsilon(epsilon);
    result = degree == null ? result : result.withDegree(degree);
    result = rangeTerms == null ? result : result.withRangeTerms(rangeTerms);
    return windowTerms == null ? result : result.withWindowTerms(windowTerms);
  }

  /** The slice's part of a map of sigmas, in pixels along x. */
  static RandomAccessibleInterval<? extends RealType<?>> spatialMap(
      Slice slice, RandomAccessibleInterval<? extends RealType<?>> map, double spatial) {
    if (spatial != DEFAULT_SPATIAL) {
      throw new IllegalArgumentException(
          "spatial has no effect with a spatial_map, which gives the sigmas: leave it out.");
    }
    RandomAccessibleInterval<? extends RealType<?>> part = slice.matching("spatial_map", map);
    double pixels = slice.stack().inPixels(1)[0];
    return pixels == 1 ? part : times(part, pixels);
  }

  private static <T extends RealType<?>> RandomAccessibleInterval<DoubleType> times(
      RandomAccessibleInterval<T> image, double factor) {
    return Converters.convert2(
        image, (value, product) -> product.set(value.getRealDouble() * factor), DoubleType::new);
  }
}
