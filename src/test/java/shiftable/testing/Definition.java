package shiftable.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;

/** The bilateral filter from its definition, by code that shares nothing with the product. */
public final class Definition {
  private Definition() {}

  /** Every pixel against every other, with any kernels; the window takes an offset in pixels. */
  public static double[] bilateral(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> guide,
      ToDoubleFunction<long[]> window,
      DoubleUnaryOperator rangeKernel) {
    long[] size = image.dimensionsAsLongArray();
    double[] f = Images.values(image);
    double[] g = Images.values(guide);
    long[][] positions = new long[f.length][size.length];
    IntStream.range(0, f.length)
        .forEach(i -> IntervalIndexer.indexToPosition(i, size, positions[i]));
    double[] result = f.clone();
    long[] offset = new long[size.length];
    for (int x = 0; x < f.length; x++) {
      double weights = 0;
      double sum = 0;
      for (int y = 0; y < f.length && Double.isFinite(f[x] + g[x]); y++) {
        for (int axis = 0; axis < size.length; axis++) {
          offset[axis] = positions[y][axis] - positions[x][axis];
        }
        if (Double.isFinite(f[y] + g[y])) {
          double weight =
              window.applyAsDouble(offset) * rangeKernel.applyAsDouble(Math.abs(g[y] - g[x]));
          weights += weight;
          sum += weight * (f[y] - f[x]);
        }
      }
      result[x] += weights > 0 ? sum / weights : 0;
    }
    return result;
  }

  /**
   * Every pixel against every other, for channels that share the Euclidean distance over their
   * guides. The window is a product of one weight for each axis. The results lie end to end.
   */
  public static double[] separable(
      double[][] images,
      double[][] guides,
      long[] size,
      DoubleUnaryOperator window,
      DoubleUnaryOperator rangeKernel) {
    int n = images[0].length;
    Map<List<Double>, List<Integer>> alike = new LinkedHashMap<>();
    for (int i = 0; i < n; i++) {
      int at = i;
      if (Stream.of(images, guides).flatMap(Arrays::stream).allMatch(c -> Double.isFinite(c[at]))) {
        alike
            .computeIfAbsent(
                Arrays.stream(guides).map(g -> g[at]).collect(Collectors.toList()),
                key -> new ArrayList<>())
            .add(i);
      }
    }
    int[][] groups =
        alike.values().stream()
            .map(group -> group.stream().mapToInt(i -> i).toArray())
            .toArray(int[][]::new);
    double[] result = Arrays.stream(images).flatMapToDouble(Arrays::stream).toArray();
    double[] byOffset =
        IntStream.range(0, (int) Arrays.stream(size).max().orElse(0))
            .mapToDouble(window::applyAsDouble)
            .toArray();
    double[] byValue = new double[n];
    double[] weights = new double[n];
    for (int[] group : groups) {
      for (int[] other : groups) {
        double squares = 0;
        for (double[] guide : guides) {
          squares += Math.pow(guide[other[0]] - guide[group[0]], 2);
        }
        double weight = rangeKernel.applyAsDouble(Math.sqrt(squares));
        for (int i : other) {
          byValue[i] = weight;
        }
      }
      for (int pixel : group) {
        windowAround(pixel, size, byOffset, weights);
        for (int c = 0; c < images.length; c++) {
          result[c * n + pixel] += change(images[c], pixel, weights, byValue);
        }
      }
    }
    return result;
  }

  private static void windowAround(int pixel, long[] size, double[] byOffset, double[] weights) {
    weights[0] = 1;
    for (int axis = 0, below = 1; axis < size.length; below *= (int) size[axis++]) {
      int own = pixel / below % (int) size[axis];
      for (int position = (int) size[axis] - 1; position >= 0; position--) {
        double weight = byOffset[Math.abs(position - own)];
        for (int i = 0; i < below; i++) {
          weights[position * below + i] = weights[i] * weight;
        }
      }
    }
  }

  private static double change(double[] image, int pixel, double[] window, double[] byValue) {
    double weights = 0;
    double sum = 0;
    for (int i = 0; i < image.length; i++) {
      double weight = window[i] * byValue[i];
      if (weight > 0) {
        weights += weight;
        sum += weight * (image[i] - image[pixel]);
      }
    }
    return sum / weights;
  }

  /** Along each axis in turn, the mean of a finite pixel and its finite neighbours. */
  public static double[] presmoothed(double[] image, long[] size, double weight) {
    double[] values = image;
    for (int axis = 0, stride = 1; axis < size.length; stride *= (int) size[axis++]) {
      double[] before = values;
      values = before.clone();
      for (int i = 0; i < before.length; i++) {
        double weights = 1;
        for (int side = -1; side <= 1; side += 2) {
          long position = i / stride % size[axis] + side;
          if (position >= 0
              && position < size[axis]
              && Double.isFinite(before[i + side * stride])) {
            weights += weight;
            values[i] += weight * before[i + side * stride];
          }
        }
        values[i] /= weights;
      }
    }
    return values;
  }

  /**
   * The Gaussian filter of an image with few distinct values, which is quick at any size: one
   * separable, untruncated blur of each value's pixels.
   */
  public static double[] ofFewValues(
      RandomAccessibleInterval<? extends RealType<?>> image, double[] sigma, double range) {
    long[] size = image.dimensionsAsLongArray();
    double[] f = Images.values(image);
    double[] weights = new double[f.length];
    double[] sums = new double[f.length];
    for (double value : Arrays.stream(f).filter(Double::isFinite).distinct().toArray()) {
      double[] share = Arrays.stream(f).map(v -> v == value ? 1 : 0).toArray();
      for (int axis = 0, stride = 1; axis < size.length; stride *= (int) size[axis++]) {
        share = blur(share, (int) size[axis], stride, sigma[axis]);
      }
      for (int i = 0; i < f.length; i++) {
        double t = (value - f[i]) / range;
        double weight = Math.abs(t) < 12 ? share[i] * Math.exp(-t * t / 2) : 0;
        weights[i] += weight;
        sums[i] += weight > 0 ? weight * (value - f[i]) : 0;
      }
    }
    return IntStream.range(0, f.length)
        .mapToDouble(i -> Double.isFinite(f[i]) ? f[i] + sums[i] / weights[i] : f[i])
        .toArray();
  }

  /** The Gaussian filter of a finite image in 2-D or 3-D, with a window of 6 sigmas. */
  public static double[] windowed(
      RandomAccessibleInterval<? extends RealType<?>> image, double[] sigma, double range) {
    int[] size = Arrays.copyOf(Intervals.dimensionsAsIntArray(image), 3);
    size[2] = Math.max(1, size[2]);
    double[][] window = new double[3][];
    Arrays.setAll(
        window,
        axis ->
            axis < sigma.length
                ? gaussian(1 + (int) (6 * sigma[axis]), sigma[axis])
                : new double[] {1});
    double[] f = Images.values(image);
    // Whole-numbered differences are looked up.
    double[] table = gaussian(1 + (int) Math.min(1e6, 12 * range), range);
    return IntStream.range(0, f.length)
        .parallel()
        .mapToDouble(i -> f[i] + change(f, size, i, window, table, range))
        .toArray();
  }

  private static double change(
      double[] f, int[] size, int i, double[][] window, double[] table, double range) {
    int[] p = {i % size[0], i / size[0] % size[1], i / size[0] / size[1]};
    int[] from = new int[3];
    int[] to = new int[3];
    Arrays.setAll(from, axis -> Math.max(0, p[axis] - window[axis].length + 1));
    Arrays.setAll(to, axis -> Math.min(size[axis], p[axis] + window[axis].length));
    double weights = 0;
    double sum = 0;
    for (int z = from[2]; z < to[2]; z++) {
      for (int y = from[1]; y < to[1]; y++) {
        double row = window[2][Math.abs(z - p[2])] * window[1][Math.abs(y - p[1])];
        for (int x = from[0]; x < to[0]; x++) {
          double t = f[(z * size[1] + y) * size[0] + x] - f[i];
          int whole = (int) Math.abs(t);
          double g =
              whole == Math.abs(t) && whole < table.length
                  ? table[whole]
                  : Math.exp(-t * t / range / range / 2);
          double weight = row * window[0][Math.abs(x - p[0])] * g;
          weights += weight;
          sum += weight * t;
        }
      }
    }
    return sum / weights;
  }

  private static double[] gaussian(int length, double sigma) {
    return IntStream.range(0, length)
        .mapToDouble(k -> k == 0 ? 1 : Math.exp(-0.5 * k * k / sigma / sigma))
        .toArray();
  }

  private static double[] blur(double[] values, int length, int stride, double sigma) {
    double[] kernel = gaussian(Math.min(length, 1 + (int) (9 * sigma)), sigma);
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int position = i / stride % length;
      int end = Math.min(kernel.length, length - position);
      for (int k = Math.max(1 - kernel.length, -position); k < end && values[i] != 0; k++) {
        result[i + k * stride] += kernel[Math.abs(k)] * values[i];
      }
    }
    return result;
  }
}
