package shiftable.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;

/** The joint Gaussian filter of an image whose last axis is the channels, with nothing cut off. */
public final class ColourDefinition {
  private final double[] values;
  private final int[] size;
  private final int pixels;
  private final int channels;
  private final double range;

  /** The window's weight by the distance along each axis. */
  private final double[][] window;

  public ColourDefinition(
      RandomAccessibleInterval<? extends RealType<?>> image, double[] sigmas, double range) {
    this.range = range;
    values = Images.values(image);
    size = new int[sigmas.length];
    Arrays.setAll(size, axis -> (int) image.dimension(axis));
    channels = (int) image.dimension(size.length);
    pixels = values.length / channels;
    window = new double[size.length][];
    for (int axis = 0; axis < size.length; axis++) {
      double sigma = sigmas[axis];
      window[axis] = new double[size[axis]];
      Arrays.setAll(window[axis], d -> d == 0 ? 1 : Math.exp(-0.5 * d * d / sigma / sigma));
    }
  }

  /** The result at some pixels, channel after channel, each from every other pixel. */
  public double[] at(int[] chosen) {
    double[] result = new double[chosen.length * channels];
    for (int k = 0; k < chosen.length; k++) {
      double[] sums = new double[channels + 1];
      for (int other = 0; other < pixels; other++) {
        double weight = 1;
        for (int axis = 0, a = chosen[k], b = other; axis < size.length; axis++) {
          weight *= window[axis][Math.abs(a % size[axis] - b % size[axis])];
          a /= size[axis];
          b /= size[axis];
        }
        if (weight > 1e-12) {
          add(chosen[k], other, weight * likeness(chosen[k], other), sums);
        }
      }
      finish(chosen[k], sums, result, k);
    }
    return result;
  }

  /** The whole result in flat order, from one blur for each distinct colour. */
  public double[] ofFewColours() {
    Map<List<Double>, List<Integer>> byColour = new LinkedHashMap<>();
    for (int i = 0; i < pixels; i++) {
      List<Double> colour = new ArrayList<>();
      for (int c = 0; c < channels; c++) {
        colour.add(values[c * pixels + i]);
      }
      byColour.computeIfAbsent(colour, unused -> new ArrayList<>()).add(i);
    }
    double[][] sums = new double[pixels][channels + 1];
    for (List<Integer> sources : byColour.values()) {
      double[] mass = blurred(sources);
      for (List<Integer> targets : byColour.values()) {
        int source = sources.get(0);
        double likeness = likeness(targets.get(0), source);
        targets.forEach(i -> add(i, source, likeness * mass[i], sums[i]));
      }
    }
    double[] result = new double[values.length];
    for (int i = 0; i < pixels; i++) {
      finish(i, sums[i], result, i);
    }
    return result;
  }

  private double[] blurred(List<Integer> members) {
    double[] in = new double[pixels];
    members.forEach(i -> in[i] = 1);
    double[] mass = in;
    for (int axis = 0, stride = 1; axis < size.length; stride *= size[axis++]) {
      double[] out = new double[pixels];
      for (int i = 0; i < pixels; i++) {
        int place = i / stride % size[axis];
        for (int to = 0; mass[i] > 0 && to < size[axis]; to++) {
          out[i + (to - place) * stride] += mass[i] * window[axis][Math.abs(to - place)];
        }
      }
      mass = out;
    }
    return mass;
  }

  /** NaN or 0 if either pixel is missing. */
  private double likeness(int pixel, int other) {
    double squares = 0;
    for (int c = 0; c < channels; c++) {
      double difference = (values[c * pixels + other] - values[c * pixels + pixel]) / range;
      squares += difference * difference;
    }
    return Math.exp(-squares / 2);
  }

  private void add(int pixel, int other, double weight, double[] sums) {
    if (weight > 0) {
      sums[channels] += weight;
      for (int c = 0; c < channels; c++) {
        sums[c] += weight * (values[c * pixels + other] - values[c * pixels + pixel]);
      }
    }
  }

  private void finish(int pixel, double[] sums, double[] result, int at) {
    for (int c = 0; c < channels; c++) {
      result[c * (result.length / channels) + at] =
          values[c * pixels + pixel] + (sums[channels] > 0 ? sums[c] / sums[channels] : 0);
    }
  }
}
