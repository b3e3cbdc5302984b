package shiftable;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import shiftable.internal.Numbers;
import shiftable.internal.bilateral.Bilateral;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.ExactOperator;
import shiftable.internal.bilateral.FastOperator;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Job;
import shiftable.internal.noise.Defaults;
import shiftable.kernel.RangeKernel;
import shiftable.kernel.SpatialKernel;

/**
 * The bilateral filter: each pixel becomes the mean of the others, weighted by their nearness in
 * space and in value.
 *
 * <pre>{@code
 * BilateralFilter.of(3, 20).apply(source, target);
 * BilateralFilter.of(new double[] {4, 4, 1}, 150).withTolerance(0.01).apply(stack, stack);
 * }</pre>
 *
 * <p>The weight of pixel y for pixel x is exp(-|x - y|² / 2σs²) · exp(-(f(x) - f(y))² / 2σr²), not
 * truncated. σs is in pixels and σr in stored pixel values. With the methods auto, direct, fourier
 * and grid, every pixel is within {@code tolerance} · σr of that definition before rounding, and
 * the RMS error is within a tenth of that. This is tested, not proven.
 */
public final class BilateralFilter extends Filter {
  /** The tolerance unless another is set. */
  public static final double DEFAULT_TOLERANCE = 0.05;

  private final Lengths spatialSigma;
  private double rangeSigma = Double.NaN;
  private Method method = Method.AUTO;
  private double tolerance = DEFAULT_TOLERANCE;
  private RangeKernel rangeKernel = RangeKernel.gaussian();
  private SpatialKernel window = SpatialKernel.gaussian();
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> guide;

  private BilateralFilter(Lengths spatialSigma) {
    this.spatialSigma = spatialSigma;
  }

  private BilateralFilter copy() {
    BilateralFilter copy = new BilateralFilter(spatialSigma);
    copy.rangeSigma = rangeSigma;
    copy.method = method;
    copy.tolerance = tolerance;
    copy.rangeKernel = rangeKernel;
    copy.window = window;
    copy.guide = guide;
    return copy;
  }

  /** A filter with the same σs along every axis. */
  public static BilateralFilter of(double spatialSigma, double rangeSigma) {
    return of(spatialSigma).withRange(rangeSigma);
  }

  /** A filter with one σs for each axis of the image; 0 does not filter along that axis. */
  public static BilateralFilter of(double[] spatialSigmas, double rangeSigma) {
    return of(spatialSigmas).withRange(rangeSigma);
  }

  /** A filter whose σr is twice the {@link NoiseLevel} of each source or guide, as reported. */
  public static BilateralFilter of(double spatialSigma) {
    return new BilateralFilter(Lengths.of("spatial", spatialSigma));
  }

  /** As {@link #of(double)}, with one σs for each axis. */
  public static BilateralFilter of(double[] spatialSigmas) {
    return new BilateralFilter(Lengths.perAxis("spatial", spatialSigmas));
  }

  /** This filter with another σr. */
  public BilateralFilter withRange(double newRangeSigma) {
    BilateralFilter copy = copy();
    copy.rangeSigma = Numbers.requirePositive("range", newRangeSigma);
    return copy;
  }

  /** This filter, computed by another method. */
  public BilateralFilter withMethod(Method newMethod) {
    BilateralFilter copy = copy();
    copy.method = newMethod;
    return copy;
  }

  /** This filter with another bound on the error, from 0.002 to 0.5 σr. */
  public BilateralFilter withTolerance(double newTolerance) {
    BilateralFilter copy = copy();
    copy.tolerance = Numbers.requireWithin("tolerance", newTolerance, 0.002, 0.5);
    return copy;
  }

  /** This filter with another range kernel than the Gaussian. */
  public BilateralFilter withRangeKernel(RangeKernel kernel) {
    BilateralFilter copy = copy();
    copy.rangeKernel = kernel;
    return copy;
  }

  /** This filter with another window than the Gaussian. */
  public BilateralFilter withWindow(SpatialKernel kernel) {
    BilateralFilter copy = copy();
    copy.window = kernel;
    return copy;
  }

  /**
   * The joint bilateral filter: differences in value are taken from {@code image}, which has the
   * source's size, and σr is in its units. A pixel at which the guide is not finite carries no
   * weight and stays as it is.
   */
  public BilateralFilter withGuide(RandomAccessibleInterval<? extends RealType<?>> image) {
    BilateralFilter copy = copy();
    copy.guide = image;
    return copy;
  }

  @Override
  Report run(Job job) {
    if (Double.isNaN(rangeSigma)) {
      double range = Defaults.range(guide == null ? job.seenSource() : guide);
      return withRange(range).run(job).with("range", range);
    }
    Job guided = guide == null ? job : job.alsoReading("guide", guide);
    Choice choice = Choice.summary(guided.run(operator(job.size())));
    return new Report(choice.method()).with("T", choice.range()).with("terms", choice.terms());
  }

  @Override
  int[] coreSize(long[] imageSize) {
    if (Double.isNaN(rangeSigma)) {
      return withRange(1).coreSize(imageSize);
    }
    return operator(imageSize).coreSize(imageSize);
  }

  private BlockOperator<Choice> operator(long[] imageSize) {
    Bilateral definition =
        new Bilateral(
            imageSize,
            spatialSigma.along(imageSize.length),
            window,
            rangeSigma,
            rangeKernel,
            guide != null);
    return method == Method.EXACT
        ? new ExactOperator(definition)
        : new FastOperator(definition, tolerance, method.toString());
  }
}
