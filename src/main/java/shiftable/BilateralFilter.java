package shiftable;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import shiftable.EstimatedSettings.Quantity;
import shiftable.internal.Numbers;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.ExactOperator;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Presmoothing;
import shiftable.internal.bilateral.auto.FastOperator;
import shiftable.internal.bilateral.colour.JointOperator;
import shiftable.internal.bilateral.papers.RangeFit;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Job;
import shiftable.internal.noise.Defaults;
import shiftable.kernel.RangeKernel;
import shiftable.kernel.ShiftableWindow;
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
 *
 * <p>The papers' methods have their papers' settings and accuracy instead. A setting that the
 * method would ignore is refused when the filter is applied.
 */
public final class BilateralFilter extends Filter {
  /** The tolerance unless another is set. */
  public static final double DEFAULT_TOLERANCE = 0.05;

  private final Lengths spatialSigma;
  private double rangeSigma = Double.NaN;
  private Method method = Method.AUTO;
  private @Nullable Double tolerance;
  private RangeKernel rangeKernel = RangeKernel.gaussian();
  private SpatialKernel window = SpatialKernel.gaussian();
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> guide;
  private @Nullable SpatialMap spatialMap;
  private double presmoothing;
  private boolean joint;
  private PaperMethods papers = new PaperMethods();

  BilateralFilter(Lengths spatialSigma) {
    this.spatialSigma = spatialSigma;
  }

  private BilateralFilter with(Consumer<BilateralFilter> change) {
    BilateralFilter copy = new BilateralFilter(spatialSigma);
    copy.rangeSigma = rangeSigma;
    copy.method = method;
    copy.tolerance = tolerance;
    copy.rangeKernel = rangeKernel;
    copy.window = window;
    copy.guide = guide;
    copy.spatialMap = spatialMap;
    copy.presmoothing = presmoothing;
    copy.joint = joint;
    copy.papers = papers.copy();
    change.accept(copy);
    return copy;
  }

  /**
   * Makes a filter with the same σs along every axis.
   *
   * @param spatialSigma σs, in pixels
   * @param rangeSigma σr, in stored pixel values
   * @return the filter
   * @throws IllegalArgumentException if a sigma is not above 0, or σs is above 10000
   */
  public static BilateralFilter of(double spatialSigma, double rangeSigma) {
    return of(spatialSigma).withRange(rangeSigma);
  }

  /**
   * Makes a filter with its own σs along each axis.
   *
   * @param spatialSigmas σs for each axis of the image, in pixels; 0 does not filter along that
   *     axis
   * @param rangeSigma σr, in stored pixel values
   * @return the filter
   * @throws IllegalArgumentException if σr is not above 0, or a σs is outside 0 to 10000, or all
   *     are 0
   */
  public static BilateralFilter of(double[] spatialSigmas, double rangeSigma) {
    return of(spatialSigmas).withRange(rangeSigma);
  }

  /**
   * Makes a filter that estimates σr, as twice the {@link NoiseLevel} of each source or guide.
   *
   * @param spatialSigma σs along every axis, in pixels
   * @return the filter
   * @throws IllegalArgumentException if σs is not above 0, or is above 10000
   */
  public static BilateralFilter of(double spatialSigma) {
    return new BilateralFilter(Lengths.of("spatial", spatialSigma));
  }

  /**
   * Makes a filter that estimates σr, with its own σs along each axis.
   *
   * @param spatialSigmas σs for each axis of the image, in pixels; 0 does not filter along that
   *     axis
   * @return the filter
   * @throws IllegalArgumentException if a σs is outside 0 to 10000, or all are 0
   */
  public static BilateralFilter of(double[] spatialSigmas) {
    return new BilateralFilter(Lengths.perAxis("spatial", spatialSigmas));
  }

  /**
   * Sets σr.
   *
   * @param newRangeSigma σr, in stored pixel values
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is not above 0
   */
  public BilateralFilter withRange(double newRangeSigma) {
    return with(copy -> copy.rangeSigma = Numbers.requirePositive("range", newRangeSigma));
  }

  /**
   * Chooses how the filter is computed.
   *
   * @param newMethod the method; the default is {@link Method#AUTO}
   * @return a copy of this filter with the change
   */
  public BilateralFilter withMethod(Method newMethod) {
    return with(copy -> copy.method = newMethod);
  }

  /**
   * Sets how far a pixel may be from the definition.
   *
   * @param newTolerance the largest error, as a share of σr
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 0.002 to 0.5
   */
  public BilateralFilter withTolerance(double newTolerance) {
    return with(
        copy -> copy.tolerance = Numbers.requireWithin("tolerance", newTolerance, 0.002, 0.5));
  }

  /**
   * Sets how a neighbour's weight falls with its difference in value.
   *
   * @param kernel the range kernel; the default is the Gaussian
   * @return a copy of this filter with the change
   */
  public BilateralFilter withRangeKernel(RangeKernel kernel) {
    return with(copy -> copy.rangeKernel = kernel);
  }

  /**
   * Sets how a neighbour's weight falls with its distance.
   *
   * @param kernel the window; the default is the Gaussian
   * @return a copy of this filter with the change
   */
  public BilateralFilter withWindow(SpatialKernel kernel) {
    return with(copy -> copy.window = kernel).with(copy -> copy.papers.window = null);
  }

  /**
   * Sets the window of {@link Method#MOVING_SUMS}.
   *
   * @param kernel the window; the default is the raised cosine of degree 10
   * @return a copy of this filter with the change
   */
  public BilateralFilter withWindow(ShiftableWindow kernel) {
    return withWindow(SpatialKernel.gaussian()).with(copy -> copy.papers.window = kernel);
  }

  /**
   * Takes the differences in value from a second image, as in the cross bilateral filter. A pixel
   * at which the guide is not finite carries no weight and stays as it is.
   *
   * @param image the guide, of the source's size; σr is then in its pixel values
   * @return a copy of this filter with the change
   */
  public BilateralFilter withGuide(RandomAccessibleInterval<? extends RealType<?>> image) {
    return with(copy -> copy.guide = image);
  }

  /**
   * Takes the differences in value from a lightly smoothed copy of the source, which helps in
   * strong noise. Along each axis in turn, a pixel of the copy becomes the mean of itself and its
   * two neighbours, each with this weight from 0 to 1. Along an axis whose σs is k times smaller
   * than the largest, the weight is raised to the power k².
   *
   * @param weight the weight of each neighbour; 0 turns presmoothing off
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 0 to 1
   */
  public BilateralFilter withPresmoothing(double weight) {
    return with(copy -> copy.presmoothing = Numbers.requireWithin("presmooth", weight, 0, 1));
  }

  /**
   * Filters channels jointly. The last axis then holds the channels and has no σs, and the
   * difference between two pixels is their Euclidean distance over all channels. A pixel that is
   * not finite in some channel carries no weight and stays as it is in all.
   *
   * @return a copy of this filter with the change
   */
  public BilateralFilter withJointChannels() {
    return with(copy -> copy.joint = true);
  }

  /**
   * Gives each pixel its own σs. If this filter has one σs for each axis, the map replaces the
   * first that is above 0, and the others keep their ratios to it.
   *
   * @param map σs in pixels, as an image of the source's size; 0 leaves a pixel as it is
   * @return a copy of this filter with the change
   */
  public BilateralFilter withSpatialMap(RandomAccessibleInterval<? extends RealType<?>> map) {
    return with(copy -> copy.spatialMap = new SpatialMap(map));
  }

  /**
   * Sets where the papers' methods truncate a kernel. The default is 0.0001, or 0.01 for {@link
   * Method#HAAR_BOX}.
   *
   * @param epsilon the largest error of the kernel, as a share of its peak; 0 keeps every term
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 0 to 0.5
   */
  public BilateralFilter withEpsilon(double epsilon) {
    return with(copy -> copy.papers.epsilon = Numbers.requireWithin("epsilon", epsilon, 0, 0.5));
  }

  /**
   * Sets the range kernel's degree for raised-cosine, polynomial and moving-sums.
   *
   * @param degree the papers' N, which otherwise follows from the local range
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 1 to 10,000,000
   */
  public BilateralFilter withDegree(int degree) {
    return with(
        copy ->
            copy.papers.degree =
                (int) Numbers.requireWithin("degree", degree, 1, RangeFit.HIGHEST_DEGREE));
  }

  /**
   * Sets the local range from which raised-cosine, polynomial and moving-sums derive the degree.
   *
   * @param localRange the papers' T in pixel values, in place of the image's own {@link LocalRange}
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is not above 0
   */
  public BilateralFilter withLocalRange(double localRange) {
    return with(
        copy -> copy.papers.localRange = Numbers.requirePositive("local_range", localRange));
  }

  /**
   * Sets how closely {@link Method#HAAR_BOX} follows the range kernel.
   *
   * @param terms the number of cosines, counting the constant
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 1 to 64
   */
  public BilateralFilter withRangeTerms(int terms) {
    return with(
        copy -> copy.papers.rangeTerms = (int) Numbers.requireWithin("range_terms", terms, 1, 64));
  }

  /**
   * Sets how closely {@link Method#HAAR_BOX} follows the window.
   *
   * @param terms the number of Haar functions, each with its mirror images
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 1 to 256
   */
  public BilateralFilter withWindowTerms(int terms) {
    return with(
        copy ->
            copy.papers.windowTerms = (int) Numbers.requireWithin("window_terms", terms, 1, 256));
  }

  /**
   * Lets {@link Method#HAAR_BOX} reuse its auxiliary images in later runs.
   *
   * @param kept where the images are kept and looked for
   * @return a copy of this filter with the change
   */
  public BilateralFilter withKeptImages(KeptImages kept) {
    return with(copy -> copy.papers.kept = kept);
  }

  @Override
  EstimatedSettings estimate(Job job, EstimatedSettings found) {
    if (!Double.isNaN(rangeSigma)) {
      return found;
    } else if (joint) {
      return found.with(Quantity.RANGE, Defaults.jointRangeSigma(job));
    }
    double[] sigmas = spatialSigma.along(found.pixelsPerUnit().length);
    double share = Presmoothing.noiseLeft(sigmas, presmoothing);
    return found.with(
        Quantity.RANGE, Defaults.rangeSigma(guide == null ? job : Job.reading(guide), share));
  }

  @Override
  Filter filledIn(EstimatedSettings estimates) {
    Double range = estimates.values().get(Quantity.RANGE);
    return range != null && Double.isNaN(rangeSigma) ? withRange(range) : this;
  }

  @Override
  Report run(Job job) {
    requireOneGuide();
    if (joint) {
      JointOperator operator = jointOperator(job.size());
      return report(job.splitAlong(job.size().length - 1).run(operator));
    }
    Job guided = guide == null ? job : job.alsoReading("guide", guide);
    double[] sigmas = spatialSigma.along(job.size().length);
    if (spatialMap == null) {
      return run(sigmas, guided);
    }
    if (method == Method.EXACT) {
      throw new IllegalArgumentException(
          "method exact takes no spatial_map: use method auto with a low tolerance.");
    }
    // The cubic's error falls with the fourth power of the spacing of the sigma levels.
    double levelsPerOctave = 4 * Math.pow(DEFAULT_TOLERANCE / tolerance(), 0.25);
    return spatialMap.run(
        guided,
        sigmas,
        levelsPerOctave,
        widest -> definition(widest, job.size()).reach(SpatialMap.GAUSSIAN_REACH),
        this::run);
  }

  private Report run(double[] sigmas, Job job) {
    BilateralSpec definition = definition(sigmas, job.size());
    if (method.isFromPaper()) {
      return papers.run(job, method, definition);
    }
    return report(job.run(operator(definition)));
  }

  private void requireOneGuide() {
    boolean special = guide != null || spatialMap != null || method.isFromPaper();
    if ((joint && special) || (presmoothing > 0 && (special || joint))) {
      throw new IllegalArgumentException(
          (presmoothing > 0
                  ? "presmooth cannot be combined with joint,"
                  : "joint cannot be combined with")
              + " a guide, a spatial_map or the papers' methods.");
    }
  }

  private JointOperator jointOperator(long[] imageSize) {
    int axes = imageSize.length - 1;
    if (axes == 0) {
      throw new IllegalArgumentException("joint needs an axis of channels besides those of space.");
    }
    return new JointOperator(
        definition(Arrays.copyOf(imageSize, axes)),
        (int) imageSize[axes],
        tolerance(),
        fastMethod(),
        Costs.current());
  }

  private static Report report(List<Choice> choices) {
    return Report.combine(
        choices.stream().map(BilateralFilter::report).collect(Collectors.toList()));
  }

  private static Report report(Choice block) {
    return new Report(block.method().toString(), Report.MeaningOfT.BLOCK_SPAN, block.pixels())
        .with("T", block.span())
        .with("terms", block.terms())
        .costing(block.cost() / Math.max(1, block.pixels()));
  }

  /** Planning would slow a short run noticeably, so it is left out if no method could take long. */
  @Override
  double nanos(Job job, double images) {
    double[] sigmas = spatialSigma.along(job.size().length - (joint ? 1 : 0));
    double most = images * job.pixels() * (method == Method.EXACT ? 30 : 1);
    for (int axis = 0; axis < sigmas.length; axis++) {
      most *= Math.min((double) job.size()[axis], 8 * sigmas[axis] + 1);
    }
    boolean isShort = most < 3e10 && !method.isFromPaper() && spatialMap == null;
    if (isShort) {
      return 0;
    }
    // A joint plan's pixel has all channels.
    return super.nanos(job, images) / (double) (joint ? job.size()[sigmas.length] : 1);
  }

  @Override
  int[] coreSize(long[] imageSize) {
    if (Double.isNaN(rangeSigma)) {
      return withRange(1).coreSize(imageSize);
    }
    if (joint) {
      int axes = imageSize.length - 1;
      int[] core = jointOperator(imageSize).coreSize(Arrays.copyOf(imageSize, axes));
      core = Arrays.copyOf(core, axes + 1);
      core[axes] = (int) imageSize[axes];
      return core;
    }
    return method.isFromPaper()
        ? papers.coreSize(method, definition(imageSize), imageSize)
        : operator(definition(imageSize)).coreSize(imageSize);
  }

  private BlockOperator<Choice> operator(BilateralSpec definition) {
    BlockOperator<Choice> operator =
        method == Method.EXACT
            ? new ExactOperator(definition)
            : new FastOperator(definition, tolerance(), fastMethod(), Costs.current());
    return presmoothing > 0
        ? new Presmoothing(
            operator, definition, presmoothing, method == Method.EXACT ? 0 : tolerance())
        : operator;
  }

  private FastMethod fastMethod() {
    return FastMethod.valueOf(method.name());
  }

  private double tolerance() {
    return tolerance == null ? DEFAULT_TOLERANCE : tolerance;
  }

  /** What is to be computed on an image of this size, once the settings have been checked. */
  BilateralSpec definition(long[] imageSize) {
    return definition(spatialSigma.along(imageSize.length), imageSize);
  }

  private BilateralSpec definition(double[] sigmas, long[] imageSize) {
    papers.check(method, tolerance);
    BilateralSpec spec =
        new BilateralSpec(
            imageSize, sigmas, window, rangeSigma, rangeKernel, guide != null || presmoothing > 0);
    return presmoothing > 0 ? spec.presmoothed() : spec;
  }

  Method method() {
    return method;
  }

  PaperMethods papers() {
    return papers;
  }
}
