package shiftable;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import shiftable.kernel.ShiftableWindow;

/** A weighted mean summed pixel by pixel, and the papers' kernels as they are printed. */
final class Naive {
  private final int radius;
  private final ToDoubleFunction<int[]> window;
  private final DoubleBinaryOperator range;

  Naive(int radius, ToDoubleFunction<int[]> window, DoubleBinaryOperator range) {
    this.radius = radius;
    this.window = window;
    this.range = range;
  }

  static Naive separable(int radius, DoubleUnaryOperator profile) {
    return new Naive(
        radius,
        offset -> Arrays.stream(offset).asDoubleStream().map(profile).reduce(1, (a, b) -> a * b),
        (a, b) -> 1);
  }

  static Naive gaussian(double sigma) {
    return separable((int) Math.ceil(6 * sigma), t -> t == 0 ? 1 : bell(t / sigma));
  }

  static double bell(double u) {
    return Math.exp(-u * u / 2);
  }

  /** Deriche 1993, the fourth-order fit of the Gaussian, cut off at 3 sigmas. */
  static Naive deriche(double sigma) {
    return separable(
        (int) Math.ceil(3 * sigma),
        t -> {
          double x = Math.abs(t) / sigma;
          return (1.680 * Math.cos(0.6318 * x) + 3.735 * Math.sin(0.6318 * x)) / Math.exp(1.783 * x)
              - (0.6803 * Math.cos(1.997 * x) + 0.2598 * Math.sin(1.997 * x)) / Math.exp(1.723 * x);
        });
  }

  /** Chaudhury 2011, section 3, where each kernel is given on the square from -T to T. */
  static Naive of(ShiftableWindow window, double sigma) {
    int n = window.degree();
    DoubleUnaryOperator q = t -> Math.cos(Math.PI * t / 2);
    DoubleUnaryOperator p = t -> 1 - t * t;
    switch (window.shape()) {
      case BOX:
        return separable((int) sigma, t -> 1);
      case HAT:
        return separable((int) sigma, t -> 1 - Math.abs(t) / sigma);
      case RAISED_COSINE:
        return power(q, n, Math.PI / 2 * sigma * Math.sqrt(n));
      case POLYNOMIAL:
        return power(p, n, sigma * Math.sqrt(2 * n));
      case DIRECTIONAL_COSINE:
        return directional(q, n, Math.PI / 2 * sigma * Math.sqrt(n / 2.0));
      default:
        return directional(p, n, sigma * Math.sqrt(n));
    }
  }

  private static Naive power(DoubleUnaryOperator bump, int degree, double reach) {
    return separable((int) reach, t -> Math.pow(bump.applyAsDouble(t / reach), degree));
  }

  private static Naive directional(DoubleUnaryOperator bump, int directions, double reach) {
    return new Naive(
        (int) reach,
        x -> {
          double product = 1;
          for (int k = 0; k < directions; k++) {
            double angle = k * Math.PI / directions;
            product *=
                bump.applyAsDouble((x[0] * Math.cos(angle) + x[1] * Math.sin(angle)) / reach);
          }
          return product;
        },
        (a, b) -> 1);
  }

  Naive withRange(DoubleBinaryOperator kernel) {
    return new Naive(radius, window, kernel);
  }

  /** Every pixel, in flat order. */
  double[] apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    double[] result = new double[(int) Intervals.numElements(image)];
    double[] weights = weights(image.numDimensions());
    long[] position = new long[image.numDimensions()];
    for (int i = 0; i < result.length; i++) {
      IntervalIndexer.indexToPosition(i, image.dimensionsAsLongArray(), position);
      result[i] = at(image, position, weights);
    }
    return result;
  }

  double at(RandomAccessibleInterval<? extends RealType<?>> image, long... position) {
    return at(image, position, weights(position.length));
  }

  private double[] weights(int axes) {
    double[] weights = new double[(int) Math.pow(2 * radius + 1, axes)];
    Arrays.setAll(weights, i -> window.applyAsDouble(offset(i, new int[axes])));
    return weights;
  }

  private int[] offset(int index, int[] offset) {
    int rest = index;
    for (int axis = 0; axis < offset.length; axis++) {
      offset[axis] = rest % (2 * radius + 1) - radius;
      rest /= 2 * radius + 1;
    }
    return offset;
  }

  private double at(
      RandomAccessibleInterval<? extends RealType<?>> image, long[] position, double[] weights) {
    RandomAccess<? extends RealType<?>> pixels = image.randomAccess();
    double centre = pixels.setPositionAndGet(position).getRealDouble();
    double sum = 0;
    double total = 0;
    int[] offset = new int[position.length];
    for (int i = 0; i < weights.length && Double.isFinite(centre); i++) {
      pixels.setPosition(position);
      pixels.move(offset(i, offset));
      double value = Intervals.contains(image, pixels) ? pixels.get().getRealDouble() : Double.NaN;
      if (Double.isFinite(value)) {
        double weight = weights[i] * range.applyAsDouble(centre, value);
        sum += weight * value;
        total += weight;
      }
    }
    return Double.isFinite(centre) ? sum / total : centre;
  }
}
