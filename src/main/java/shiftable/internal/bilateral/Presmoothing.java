package shiftable.internal.bilateral;

import java.util.Arrays;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;

/**
 * Gives a guided filter a lightly smoothed copy of its own image as the guide. Along each axis in
 * turn, a pixel becomes the mean of itself and its two neighbours, which weigh less.
 */
public final class Presmoothing implements BlockOperator<Choice> {
  private final BlockOperator<Choice> guided;
  private final double[] weights;

  /** {@code weight} is a neighbour's along the axes with the largest of the spatial sigmas. */
  public Presmoothing(BlockOperator<Choice> guided, double[] sigmas, double weight) {
    this.guided = guided;
    weights = weights(sigmas, weight);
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
  public double scratchBytesPerPixel() {
    return guided.scratchBytesPerPixel() + 20;
  }

  @Override
  public Choice apply(Block block) {
    Samples image = block.samples(0);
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
    return guided.apply(block.alsoReading(Samples.of(values, length, block.scratch())));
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
