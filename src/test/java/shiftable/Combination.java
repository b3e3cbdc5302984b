package shiftable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import shiftable.kernel.RangeKernel;
import shiftable.kernel.SpatialKernel;
import shiftable.testing.Definition;
import shiftable.testing.Images;
import shiftable.testing.Traps;

/** A random choice of the bilateral filter's settings, with a hard image and its true result. */
final class Combination {
  private enum Kernel {
    GAUSSIAN(t -> Math.exp(-t * t / 2)),
    EXPONENTIAL(t -> Math.exp(-t)),
    CAUCHY(t -> 1 / (1 + t * t)),
    TUKEY(t -> Math.pow(Math.max(0, 1 - t * t / 5), 2)),
    CUSTOM_ROOT(t -> 1 / Math.sqrt(1 + t * t)),
    CUSTOM_SECH(t -> 1 / Math.cosh(t));

    @SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
    final DoubleUnaryOperator shape;

    Kernel(DoubleUnaryOperator shape) {
      this.shape = shape;
    }
  }

  private enum Weights {
    OWN,
    GUIDE,
    PRESMOOTH,
    JOINT
  }

  /** What is done to a trap's values. */
  private enum Values {
    PLAIN,
    WHOLE,
    SLOPING,
    HOT,
    HUGE,
    NO_DATA
  }

  private static final long[][] SIZES = {
    {48, 44}, {48, 44}, {90, 24}, {15, 13, 11}, {400}, {8, 7, 6, 5}
  };
  private static final double[] TOLERANCES = {0.05, 0.05, 0.05, 0.002, 0.01, 0.5};
  private static final double PRESMOOTHING = 0.5;

  private final Random random;
  private final Kernel kernel;
  private final Weights weights;
  private final Values values;
  private final Traps trap;
  private final boolean box;
  private final double tolerance;
  private final long[] size;
  private final double sigma;
  private final double range;
  private final List<Img<FloatType>> channels = new ArrayList<>();
  private final Img<FloatType> guide;

  Combination(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    kernel = random.nextInt(4) == 0 ? Kernel.GAUSSIAN : any(Kernel.values());
    weights = random.nextInt(5) == 0 ? Weights.OWN : any(Weights.values());
    values = any(Values.values());
    trap = any(Traps.values());
    box = random.nextInt(5) == 0;
    tolerance = TOLERANCES[random.nextInt(TOLERANCES.length)];
    size = any(SIZES);
    sigma = 0.7 * Math.pow(size.length > 2 ? 7 : 20, random.nextDouble());
    range = values == Values.WHOLE ? 2 + random.nextInt(20) : 1;
    guide = trapped();
    if (weights == Weights.GUIDE) {
      double span = range * Math.pow(10, 3 * random.nextDouble() - 1);
      Img<FloatType> other = any(Traps.values()).image(random.nextLong(), sigma, size);
      double top = Math.max(1, span(Images.values(other)));
      channels.add(spoiled(Images.map(new FloatType(), other, v -> v * span / top)));
    } else {
      channels.add(spoiled(guide));
    }
    for (int more = weights == Weights.JOINT ? 1 + random.nextInt(2) : 0; more > 0; more--) {
      channels.add(trapped());
    }
  }

  private <T> T any(T[] choices) {
    return choices[random.nextInt(choices.length)];
  }

  private Img<FloatType> trapped() {
    Img<FloatType> image = trap.image(random.nextLong(), sigma, size);
    double slope = values == Values.SLOPING ? 0.3 * Math.pow(200, random.nextDouble()) : 0;
    return Images.of(
        p -> {
          double value = image.getAt(p).get() + slope * p[0];
          return values == Values.WHOLE ? Math.rint(range * value) : value;
        },
        size);
  }

  private Img<FloatType> spoiled(Img<FloatType> image) {
    float extreme = values == Values.HOT ? 3000 : values == Values.HUGE ? 1e9f : -3.4e38f;
    Img<FloatType> copy = image.copy();
    for (int left = values.compareTo(Values.HOT) < 0 ? 0 : 1 + random.nextInt(2);
        left > 0;
        left--) {
      copy.getAt(Arrays.stream(size).map(length -> random.nextInt((int) length)).toArray())
          .set(extreme);
    }
    return copy;
  }

  private static double span(double[] values) {
    DoubleSummaryStatistics all =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    return all.getMax() - all.getMin();
  }

  RandomAccessibleInterval<FloatType> image() {
    return weights == Weights.JOINT ? Views.stack(channels) : channels.get(0);
  }

  BilateralFilter filter() {
    String name = kernel.name().toLowerCase(Locale.ROOT);
    BilateralFilter filter =
        BilateralFilter.of(sigma, range)
            .withTolerance(tolerance)
            .withWindow(box ? SpatialKernel.box() : SpatialKernel.gaussian())
            .withRangeKernel(
                name.startsWith("custom") ? RangeKernel.of(kernel.shape) : RangeKernel.named(name));
    switch (weights) {
      case GUIDE:
        return filter.withGuide(guide);
      case PRESMOOTH:
        return filter.withPresmoothing(PRESMOOTHING);
      case JOINT:
        return filter.withJointChannels();
      default:
        return filter;
    }
  }

  /** The methods that accept these settings. */
  List<Method> methods() {
    List<Method> methods = new ArrayList<>(Arrays.asList(Method.AUTO, Method.DIRECT));
    if (weights != Weights.JOINT && kernel != Kernel.EXPONENTIAL) {
      methods.add(Method.FOURIER);
    }
    if (!box && (weights != Weights.JOINT || kernel == Kernel.GAUSSIAN)) {
      methods.add(Method.GRID);
    }
    return methods;
  }

  double[] expected() {
    if (weights == Weights.PRESMOOTH && values == Values.NO_DATA) {
      // Whether two guide values near 1e37 are equal depends on the order of the additions.
      return Images.filtered(filter().withMethod(Method.EXACT), image());
    }
    double[][] images = channels.stream().map(Images::values).toArray(double[][]::new);
    double[][] guides =
        weights == Weights.GUIDE
            ? new double[][] {Images.values(guide)}
            : weights == Weights.PRESMOOTH
                ? new double[][] {Definition.presmoothed(images[0], size, PRESMOOTHING)}
                : images;
    return Definition.separable(
        images,
        guides,
        size,
        offset -> box ? offset <= sigma ? 1 : 0 : Math.exp(-offset * offset / (2 * sigma * sigma)),
        distance -> kernel.shape.applyAsDouble(distance / range));
  }

  /** The largest error that the manual allows at a pixel. */
  double bound() {
    double span = span(Images.values(channels.get(0)));
    double bound = tolerance * (weights == Weights.GUIDE ? Math.min(range, span / 10) : range);
    return weights == Weights.GUIDE ? Math.max(bound, span / 20_000) : bound;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%s %s %s %s %s %s sigma %.2f tolerance %s",
        kernel,
        weights,
        values,
        trap,
        box ? "box" : "gaussian",
        Arrays.toString(size),
        sigma,
        tolerance);
  }
}
