package shiftable.internal.bilateral.colour;

import java.util.Arrays;
import java.util.stream.IntStream;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.block.Box;
import shiftable.internal.simd.ColourLoops;
import shiftable.internal.simd.QuickWeight;
import shiftable.internal.simd.TapList;

/**
 * The taps of {@link ColourLoops#addWindows} for a Gaussian window, ring by ring from the centre
 * outwards. They serve a pixel and the one after it along axis 1.
 */
final class RingTaps {
  /** The first ring is a disc, out to a weight of 2 to the minus this. Each other halves that. */
  private static final int DISC = 7;

  private static final int RINGS = 64;

  final int[] offsets;
  final float[] biases;

  /** The first row's weights are 2 to the minus these; NaN for taps of the second only. */
  private final float[] firstExponents;

  /** Where each ring starts among the taps, and the weight of all taps from there on. */
  private final int[] starts = new int[RINGS + 1];

  private final double[] beyond = new double[RINGS + 1];

  /** For an array with the strides of {@code layout}. */
  RingTaps(BilateralSpec filter, int[] reach, Box layout) {
    Box window =
        Box.of(
            IntStream.range(0, reach.length).map(a -> 2 * reach[a] + (a == 1 ? 2 : 1)).toArray());
    int[] offset = new int[reach.length];
    double[] exponents = new double[2];
    offsets = new int[window.length()];
    biases = new float[2 * offsets.length];
    firstExponents = new float[offsets.length];
    for (int index = 0; index < offsets.length; index++) {
      int ring = locate(filter, reach, window, index, offset, exponents);
      starts[ring + 1]++;
      beyond[ring] += StrictMath.pow(2, -Math.min(exponents[0], exponents[1]));
    }
    for (int ring = 0; ring < RINGS; ring++) {
      starts[ring + 1] += starts[ring];
      beyond[RINGS - 1 - ring] += beyond[RINGS - ring];
    }
    int[] next = starts.clone();
    for (int index = 0; index < offsets.length; index++) {
      int tap = next[locate(filter, reach, window, index, offset, exponents)]++;
      for (int axis = 0; axis < reach.length; axis++) {
        offsets[tap] += offset[axis] * layout.stride(axis);
      }
      firstExponents[tap] = offset[1] > reach[1] ? Float.NaN : (float) exponents[0];
      for (int row = 0; row < 2; row++) {
        biases[2 * tap + row] =
            (float) (QuickWeight.COUNTING + 512 - QuickWeight.TOP + exponents[row]);
      }
    }
  }

  /**
   * Writes a tap's offset, and its weight for each row as 2 to the minus what; returns its ring.
   */
  private static int locate(
      BilateralSpec filter, int[] reach, Box window, int index, int[] offset, double[] exponents) {
    window.locate(index, offset);
    Arrays.fill(exponents, 0);
    for (int axis = 0; axis < reach.length; axis++) {
      offset[axis] -= reach[axis];
      for (int row = 0; row < 2; row++) {
        int distance = axis == 1 ? offset[axis] - row : offset[axis];
        double sigmas = distance == 0 ? 0 : distance / filter.sigma(axis);
        exponents[row] = Math.min(1000, exponents[row] + sigmas * sigmas / (2 * Math.log(2)));
      }
    }
    return (int) Math.max(0, Math.min(RINGS - 1, Math.min(exponents[0], exponents[1]) + 1 - DISC));
  }

  /** The whole window of one pixel. */
  TapList ofOnePixel() {
    int[] taps =
        IntStream.range(0, offsets.length)
            .filter(k -> offsets[k] != 0 && !Float.isNaN(firstExponents[k]))
            .toArray();
    float[] exponents = new float[taps.length];
    float[] weights = new float[taps.length];
    for (int k = 0; k < taps.length; k++) {
      exponents[k] = firstExponents[taps[k]];
      weights[k] = (float) StrictMath.pow(2, -exponents[k]);
    }
    int[] kept = Arrays.stream(taps).map(k -> offsets[k]).toArray();
    return new TapList(kept, weights, exponents, new int[] {taps.length});
  }

  /** How many taps it takes to leave out no more than this weight. */
  int leavingOut(double weight) {
    int ring = 0;
    while (beyond[ring] > weight) {
      ring++;
    }
    return starts[ring];
  }
}
