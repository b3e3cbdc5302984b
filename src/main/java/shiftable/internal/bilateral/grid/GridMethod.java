package shiftable.internal.bilateral.grid;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.Band;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.ConstantTimeMethod;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.GuidedImage;
import shiftable.internal.block.Block;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.Loops;

/**
 * The method {@code grid}: dimension promotion (Dai, Yuan and Zhang 2016, section IV). With the
 * value as one more axis, the sum of weights D is a plain blur of a cloud of points, which a coarse
 * grid holds well. For a Gaussian t g(t) = -σr² g'(t), so a pixel's change is σr² D' / D, and one
 * grid serves both sums. A guide or another range kernel needs a second, whose points weigh as much
 * as the image.
 */
public final class GridMethod implements ConstantTimeMethod {
  /** A band has no more levels than fit into so many floats, unless it would be too short. */
  private static final double MOST_FLOATS = 8e6;

  /** Rather than leave a wide window to the direct method, it takes so many for each pixel. */
  private static final double OVERDRAFT = 8;

  /** With more than three axes, even a short band is large, and the other methods are very slow. */
  private static final double FLOATS_BEYOND_VOLUMES = 48e6;

  /** A shorter band would be little but its margins, in reaches of the range kernel. */
  private static final double FEWEST_REACHES = 6;

  /** Floats give a mean within a small part of the tolerance over so many tolerances. */
  private static final double SPAN_OF_MEANS = 1e5;

  private final BilateralSpec filter;
  private final Accuracy accuracy;
  private final Costs costs;

  /** By the octave of the span, which is negative for whole numbers. */
  private final Map<Integer, Optional<Levels>> fits = new ConcurrentHashMap<>();

  public GridMethod(BilateralSpec filter, Accuracy accuracy, Costs costs) {
    this.costs = costs;
    this.filter = filter;
    this.accuracy = accuracy;
  }

  /** The memory to set aside for the grid of a block with so many pixels and axes. */
  public static double usualBytes(double pixels, int axes) {
    return Float.BYTES * Math.min(axes > 3 ? FLOATS_BEYOND_VOLUMES : MOST_FLOATS, 32 * pixels);
  }

  @Override
  public FastMethod name() {
    return FastMethod.GRID;
  }

  /** Empty if the kernel would need too many levels. */
  private Optional<Levels> levels(Block block, double span) {
    if (filter.hasGaussianRange()) {
      return fits.computeIfAbsent(0, any -> Optional.of(Levels.gaussian(accuracy)));
    }
    double fitted = filter.hasLightTail() ? accuracy.rangeReach() : Math.max(4, span);
    int octave = Math.min(30, Math.getExponent(fitted) + 1);
    Optional<Levels> interpolated = fits.computeIfAbsent(octave, key -> interpolated(octave));
    // On the plain back end, whole numbers save splines, which makes up for some more levels.
    double perSigma =
        interpolated
            .map(levels -> (levels.isWindowed ? 1 : 1.5) / levels.step)
            .orElse(Double.MAX_VALUE);
    return filter.rangeSigma() < Math.min(perSigma, Levels.MOST / fitted)
            && filter.rangeSigma() >= 1
            && filter.rawGuide(block).isWhole()
        ? fits.computeIfAbsent(
            -octave, key -> Optional.of(Levels.whole(fit(octave), filter.rangeSigma())))
        : interpolated;
  }

  private KernelFit fit(int octave) {
    return new KernelFit(filter, accuracy, 1 << octave);
  }

  private Optional<Levels> interpolated(int octave) {
    KernelFit fit = fit(octave);
    OptionalDouble step = fit.step(Math.min(1 << octave, accuracy.rangeReach()) / 2 / Levels.MOST);
    return step.isPresent()
        ? Optional.of(Levels.interpolated(fit, step.getAsDouble(), accuracy.tolerance()))
        : Optional.empty();
  }

  @Override
  public double longestSpan(Block block) {
    double span = filter.rawGuide(block).span() / filter.rangeSigma();
    double floats = new GridCosts(filter, accuracy, costs, block).floatsPerLevel();
    // A long tail has made the tolerance finer for the weights, but not for the means.
    double tolerance = accuracy.tolerance() / (filter.isGuided() ? 1 : filter.toleranceShare(span));
    double ofMeans = isOnePass() ? Double.MAX_VALUE : Math.max(200, SPAN_OF_MEANS * tolerance);
    double overdraft = filter.axes() > 3 ? FLOATS_BEYOND_VOLUMES : OVERDRAFT * block.box().length();
    double shortest = FEWEST_REACHES * accuracy.rangeReach();
    return levels(block, span)
        .map(
            levels -> {
              double fitting = levels.step * MOST_FLOATS / floats;
              double allowed =
                  Math.max(fitting, Math.min(shortest, levels.step * overdraft / floats));
              return Math.min(allowed, Math.min(ofMeans, levels.longestSpan()));
            })
        .orElse(0.0);
  }

  private boolean isOnePass() {
    return filter.hasGaussianRange() && !filter.isGuided();
  }

  @Override
  public IntSupplier terms(Block block, double span) {
    int count = levels(block, span).map(levels -> levels.count(span)).orElse(0);
    return () -> count;
  }

  @Override
  public double cost(Block block, double span, double share) {
    GridCosts pass = new GridCosts(filter, accuracy, costs, block);
    return levels(block, span)
        .map(levels -> (isOnePass() ? 1 : 2) * pass.nanos(levels, span, share))
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Override
  public void filter(
      Block block,
      Band band,
      float[] changes,
      float @Nullable [] weightSums,
      DoubleConsumer advance) {
    Lattice lattice = new Lattice(block.box(), block.core(), accuracy.splineAxes(block.box()));
    Planes planes =
        levels(block, band.span).orElseThrow(IllegalStateException::new).planes(band, lattice);
    int first = block.core().min(0);
    int end = block.core().end(0);
    if (isOnePass()) {
      Planes.Sink sink =
          (row, sums, pulls) -> {
            Loops.scale(pulls, (float) filter.rangeSigma(), pulls, end);
            System.arraycopy(pulls, first, changes, row + first, end - first);
          };
      new Grid(lattice, planes, null, sink).run(advance);
      return;
    }
    try (Scratch scratch = new Scratch()) {
      GuidedImage image = new GuidedImage(filter, block, band, scratch);
      float[] kept = weightSums == null ? changes : weightSums;
      float[] values = image.values();
      float unit = image.unit();
      DoubleConsumer half = share -> advance.accept(share / 2);
      Planes.Sink weights =
          (row, sums, pulls) -> System.arraycopy(sums, first, kept, row + first, end - first);
      Planes.Sink means =
          (row, sums, pulls) -> {
            for (int x = first; x < end; x++) {
              changes[row + x] = unit * (sums[x] / kept[row + x] - values[row + x]);
            }
          };
      new Grid(lattice, planes, null, weights).run(half);
      new Grid(lattice, planes, values, means).run(half);
    }
  }
}
