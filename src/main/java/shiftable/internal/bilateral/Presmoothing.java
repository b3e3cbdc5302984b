package shiftable.internal.bilateral;

import java.util.Arrays;
import java.util.stream.IntStream;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;

/**
 * Gives a guided filter a lightly smoothed copy of its own image as the guide. Along each axis in
 * turn, a pixel becomes the mean of itself and its two neighbours, which weigh less.
 */
public final class Presmoothing implements BlockOperator<Choice> {
  /**
   * Floats round the guide in proportion to its span, and an error in a weight moves a result in
   * proportion to the span too. This is the square of the span, in range sigmas, for each
   * tolerance.
   */
  private static final double FLOAT_SPANS = 4e5;

  private final BlockOperator<Choice> guided;
  private final double[] weights;
  private final double floatSpan;

  /**
   * {@code weight} is a neighbour's along the axes with the largest of the spatial sigmas. With a
   * tolerance of 0, the guide is always made in doubles.
   */
  public Presmoothing(
      BlockOperator<Choice> guided, BilateralSpec filter, double weight, double tolerance) {
    this.guided = guided;
    weights =
        weights(IntStream.range(0, filter.axes()).mapToDouble(filter::sigma).toArray(), weight);
    boolean fits = ScaledValues.fitsFloats(filter.rangeSigma()) && !filter.hasCustomRange();
    double span = filter.rangeSigma() * Math.sqrt(FLOAT_SPANS * tolerance);
    floatSpan = fits ? Math.min(span, ScaledValues.LARGEST) : 0;
  }

  /** The same Gaussian, in units of the spatial sigmas, along every axis. */
  private static double[] weights(double[] sigmas, double weight) {
    double largest = Arrays.stream(sigmas).max().orElse(0);
    return Arrays.stream(sigmas)
        .map(sigma -> sigma == 0 ? 0 : StrictMath.pow(weight, largest * largest / (sigma * sigma)))
        .toArray();
  }

  /** The share of the noise's standard deviation that is left in the guide. */
  public static double noiseLeft(double[] sigmas, double weight) {
    return Arrays.stream(weights(sigmas, weight))
        .map(a -> Math.sqrt(1 + 2 * a * a) / (1 + 2 * a))
        .reduce(1, (a, b) -> a * b);
  }

  @Override
  public int[] halo() {
    int[] halo = guided.halo();
    Arrays.setAll(halo, axis -> halo[axis] + (weights[axis] > 0 ? 1 : 0));
    return halo;
  }

  @Override
  public int[] coreSize(long[] imageSize) {
    return guided.coreSize(imageSize);
  }

  @Override
  public double scratchBytes(double pixels) {
    return guided.scratchBytes(pixels) + 20 * pixels;
  }

  @Override
  public Choice apply(Block block) {
    Samples image = block.samples(0);
    boolean floats =
        !image.hasMissing() && image.span() < floatSpan && ScaledValues.fitsFloats(image.span());
    return guided.apply(
        block.alsoReading(floats ? inFloats(block, image) : inDoubles(block, image)));
  }

  /** The guide less the image's minimum, which changes no weight. */
  private Samples inFloats(Block block, Samples image) {
    Box box = block.box();
    int length = box.length();
    float[] values = new ScaledValues(image, image.min(), 1).all(block.scratch());
    float[] spare = block.scratch().floats(length);
    for (int axis = 0; axis < weights.length; axis++) {
      if (weights[axis] > 0 && box.size(axis) > 1) {
        float[] smoothed = spare;
        int run = box.stride(axis) * box.size(axis);
        for (int start = 0; start < length; start += run) {
          smooth(values, smoothed, start, start + run, box.stride(axis), weights[axis]);
        }
        spare = values;
        values = smoothed;
      }
    }
    return Samples.of(values, length);
  }

  private static void smooth(float[] in, float[] out, int from, int to, int stride, double weight) {
    float ofTwo = (float) (weight / (1 + 2 * weight));
    float ofOne = (float) (weight / (1 + weight));
    for (int i = from + stride; i < to - stride; i++) {
      out[i] = in[i] + ofTwo * ((in[i - stride] - in[i]) + (in[i + stride] - in[i]));
    }
    for (int i = from, j = to - stride; j < to; i++, j++) {
      out[i] = in[i] + ofOne * (in[i + stride] - in[i]);
      out[j] = in[j] + ofOne * (in[j - stride] - in[j]);
    }
  }

  private Samples inDoubles(Block block, Samples image) {
    Box box = block.box();
    int length = box.length();
    double[] values = block.scratch().doubles(length);
    double[] spare = block.scratch().doubles(length);
    for (int i = 0; i < length; i++) {
      values[i] = image.isPresent(i) ? image.get(i) : Double.NaN;
    }
    for (int axis = 0; axis < weights.length; axis++) {
      if (weights[axis] > 0 && box.size(axis) > 1) {
        double[] smoothed = spare;
        int run = box.stride(axis) * box.size(axis);
        for (int start = 0; start < length; start += run) {
          smooth(values, smoothed, start, start + run, box.stride(axis), weights[axis]);
        }
        spare = values;
        values = smoothed;
      }
    }
    return Samples.of(values, length, block.scratch());
  }

  private static void smooth(
      double[] in, double[] out, int from, int to, int stride, double weight) {
    double ofTwo = weight / (1 + 2 * weight);
    double ofOne = weight / (1 + weight);
    for (int i = from; i < to; i++) {
      double before = i - stride >= from ? in[i - stride] - in[i] : Double.NaN;
      double after = i + stride < to ? in[i + stride] - in[i] : Double.NaN;
      double pull = ofTwo * (before + after);
      if (Double.isNaN(pull)) {
        pull = ofOne * (Double.isNaN(before) ? Double.isNaN(after) ? 0 : after : before);
      }
      out[i] = in[i] + pull;
    }
  }
}
