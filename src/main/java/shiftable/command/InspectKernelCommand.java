package shiftable.command;

import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import shiftable.BilateralFilter;
import shiftable.KernelApproximation;
import shiftable.Method;
import shiftable.command.internal.Operation;
import shiftable.command.internal.Setting;
import shiftable.kernel.RangeKernel;

/** {@link KernelApproximation} as a command. It needs no image. */
@Plugin(
    type = Command.class,
    name = "inspect-kernel",
    label = "Inspect Kernel Approximation...",
    description =
        "Plots a kernel, the approximation that one of the papers' methods uses, and their"
            + " difference.",
    headless = true)
public final class InspectKernelCommand extends Operation {
  @Parameter(
      label = "Method",
      description = "The bilateral filter's method whose approximation is shown.",
      choices = {"raised-cosine", "polynomial", "moving-sums", "haar-box"},
      persist = false,
      required = false)
  private String method = "raised-cosine";

  @Parameter(
      label = "Plot",
      description = "Which of the filter's two kernels is shown.",
      choices = {"range", "window"},
      persist = false,
      required = false)
  private String plot = "range";

  @Parameter(
      label = "Range sigma",
      description = "The width of the range kernel.",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.POSITIVE))
  private double range = 10;

  @Parameter(
      label = "Local range T",
      description = "The largest difference in value that the range kernel has to serve.",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.POSITIVE))
  private double localRange = 255;

  @Parameter(
      label = "Spatial sigma",
      description = "The width of the window, in pixels.",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.POSITIVE))
  private double spatial = 10;

  @Parameter(
      label = "Truncation epsilon",
      description = PaperSettings.EPSILON,
      min = "0",
      max = "0.5",
      persist = false,
      required = false)
  private @Nullable Double epsilon;

  @Parameter(
      label = "Degree N",
      description = PaperSettings.DEGREE,
      min = "1",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer degree;

  @Parameter(
      label = "Range kernel",
      description = "The kernel to approximate. Only haar-box takes another than the Gaussian.",
      choices = {"gaussian", "exponential", "cauchy", "tukey"},
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private String kernel = "gaussian";

  @Parameter(
      label = "Range terms",
      description = PaperSettings.RANGE_TERMS,
      min = "1",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer rangeTerms;

  @Parameter(
      label = "Window",
      description = "The window. Only moving-sums takes another than the Gaussian and the box.",
      choices = {
        "gaussian",
        "box",
        "hat",
        "raised-cosine",
        "polynomial",
        "directional-cosine",
        "directional-polynomial"
      },
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private String window = "gaussian";

  @Parameter(
      label = "Window degree",
      description = PaperSettings.WINDOW_DEGREE,
      min = "1",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer windowDegree;

  @Parameter(
      label = "Window terms",
      description = PaperSettings.WINDOW_TERMS,
      min = "1",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer windowTerms;

  @Parameter(type = ItemIO.OUTPUT, description = "The three curves.")
  @SuppressWarnings("UnusedVariable") // SciJava reads it.
  private KernelApproximation curves;

  /** Checks the settings and computes the curves. Hosts call this, and SciJava {@link #run}. */
  public KernelApproximation approximation() {
    checkSettings();
    BilateralFilter filter =
        BilateralFilter.of(spatial, range)
            .withMethod(Method.named(method))
            .withRangeKernel(RangeKernel.named(kernel));
    filter = PaperSettings.withWindow(filter, method, window, windowDegree);
    filter = PaperSettings.withTerms(filter, epsilon, degree, rangeTerms, windowTerms);
    return plot.equals("range")
        ? KernelApproximation.ofRange(filter, localRange)
        : KernelApproximation.ofWindow(filter);
  }

  @Override
  public void run() {
    curves = approximation();
  }
}
