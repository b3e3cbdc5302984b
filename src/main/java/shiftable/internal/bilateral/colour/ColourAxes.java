package shiftable.internal.bilateral.colour;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import shiftable.internal.block.Samples;

/**
 * The principal axes of a block's colours, the longest first, from a sample of its pixels. Turning
 * the colours changes no distance between them, but a blur along these axes visits fewer colours
 * that the block lacks.
 */
final class ColourAxes {
  private static final int SAMPLES = 1009;

  /** Colours more range sigmas than this from the centre have no say. */
  private static final double FAR = 50;

  private static final int ITERATIONS = 12;

  /** The median of each channel. */
  final double[] centre;

  /** The axes as unit vectors over the channels. */
  final double[][] directions;

  ColourAxes(List<Samples> colour, double rangeSigma) {
    int channels = colour.size();
    Samples first = colour.get(0);
    int[] sample =
        IntStream.range(0, SAMPLES)
            .map(k -> (int) ((long) k * first.length() / SAMPLES))
            .filter(first::isPresent)
            .toArray();
    centre = colour.stream().mapToDouble(channel -> median(channel, sample)).toArray();
    double[][] moments = new double[channels][channels];
    double[] offset = new double[channels];
    for (int index : sample) {
      Arrays.setAll(offset, c -> (colour.get(c).get(index) - centre[c]) / rangeSigma);
      if (dot(offset, offset) < FAR * FAR) {
        for (int c = 0; c < channels; c++) {
          addScaled(moments[c], offset[c], offset);
        }
      }
    }
    directions = new double[channels][channels];
    for (int c = 0; c < channels; c++) {
      directions[c][c] = 1;
      // This keeps the axes independent where the colours lie on a line.
      moments[c][c] += 0.01 * SAMPLES;
    }
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      turnTowards(moments);
    }
  }

  private static double median(Samples channel, int[] sample) {
    double[] sorted = Arrays.stream(sample).mapToDouble(channel::get).sorted().toArray();
    return sorted.length == 0 ? channel.min() : sorted[sorted.length / 2];
  }

  /** One step of orthogonal iteration. */
  private void turnTowards(double[][] moments) {
    for (int axis = 0; axis < directions.length; axis++) {
      double[] old = directions[axis];
      double[] turned = Arrays.stream(moments).mapToDouble(row -> dot(row, old)).toArray();
      for (int earlier = 0; earlier < axis; earlier++) {
        addScaled(turned, -dot(turned, directions[earlier]), directions[earlier]);
      }
      double length = Math.sqrt(dot(turned, turned));
      Arrays.setAll(old, c -> turned[c] / length);
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  private static void addScaled(double[] sum, double factor, double[] values) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * values[i];
    }
  }
}
