package shiftable.internal.bilateral.direct;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import shiftable.internal.block.Box;
import shiftable.internal.simd.TapList;

/**
 * Measures the error of the quick weights at a sample of a block's pixels. Their errors cancel on
 * pictures and in noise. But on a regular pattern in which few neighbours are alike, every pixel
 * can err the same way: far within the bound for a pixel, but at twice the bound for the RMS error.
 */
public final class SpotCheck {
  /** Ever closer looks take so many pixels. */
  private static final int[] SAMPLES = {40, 160, 640};

  /** A look settles the matter if it finds under this share of the bound. */
  private static final double[] SHARES = {0.45, 0.65, 0.8};

  /** Steps of this much, less the whole numbers, fall in with no pattern. */
  private static final double GOLDEN = 0.6180339887498949;

  /** 2^(−x) at so many steps to a unit of x, until it is negligible. */
  private static final int STEPS = 64;

  private static final int LAST = 24 * STEPS;
  private static final float[] POWERS = new float[LAST + 2];

  static {
    for (int i = 0; i < LAST; i++) {
      POWERS[i] = (float) StrictMath.pow(2, -(double) i / STEPS);
    }
  }

  private final IntUnaryOperator places;
  private final IntFunction<TapList> neighbours;
  private final float[][] values;
  private final float steepness;
  private final double unit;

  /**
   * A check of channels in a layout of their own, where a difference t weighs 2^(−steepness t²).
   *
   * @param places gives the place in that layout of the block's pixel with an index
   * @param neighbours gives that pixel's taps
   * @param unit what 1 stands for in the values
   */
  public SpotCheck(
      IntUnaryOperator places,
      IntFunction<TapList> neighbours,
      float[][] values,
      float steepness,
      double unit) {
    this.places = places;
    this.neighbours = neighbours;
    this.values = values;
    this.steepness = steepness;
    this.unit = unit;
  }

  /**
   * Whether the RMS error of each channel's changes in the core is within a tenth of the bound for
   * a pixel.
   */
  public boolean passes(Box core, float[][] changes, double pixelBound) {
    double bound = pixelBound / 10;
    for (int look = 0; look < SAMPLES.length; look++) {
      if (rmsError(core, changes, SAMPLES[look]) < SHARES[look] * bound) {
        return true;
      }
    }
    return false;
  }

  private double rmsError(Box core, float[][] changes, int wanted) {
    int count = Math.min(wanted, core.length());
    double[] squares = new double[changes.length];
    for (int k = 0; k < count; k++) {
      double turn = k * GOLDEN;
      int place = (int) ((k + turn - (int) turn) / count * core.length());
      int index = core.rowStart(place / core.size(0)) + place % core.size(0);
      TapList taps = neighbours.apply(index);
      int centre = places.applyAsInt(index);
      float[] weights = new float[taps.offsets.length];
      for (int c = 0; c < changes.length; c++) {
        addSquares(values[c], centre, taps.offsets, weights);
      }
      float sum = weigh(weights, taps.weights);
      for (int c = 0; c < changes.length; c++) {
        double error =
            changes[c][index] - unit * pull(values[c], centre, taps.offsets, weights) / sum;
        squares[c] += error * error;
      }
    }
    return Math.sqrt(Arrays.stream(squares).max().orElse(0) / count);
  }

  private static void addSquares(float[] channel, int centre, int[] offsets, float[] squares) {
    float own = channel[centre];
    for (int k = 0; k < offsets.length; k++) {
      float t = channel[centre + offsets[k]] - own;
      squares[k] += t * t;
    }
  }

  /** Turns squares into weights, and returns their sum with the pixel's own. */
  private float weigh(float[] squares, float[] spatial) {
    float sum = 1;
    for (int k = 0; k < squares.length; k++) {
      float x = squares[k] * (steepness * STEPS);
      x = x < LAST ? x : LAST;
      int step = (int) x;
      squares[k] = spatial[k] * (POWERS[step] + (x - step) * (POWERS[step + 1] - POWERS[step]));
      sum += squares[k];
    }
    return sum;
  }

  private static float pull(float[] channel, int centre, int[] offsets, float[] weights) {
    float own = channel[centre];
    float pull = 0;
    for (int k = 0; k < offsets.length; k++) {
      pull += weights[k] * (channel[centre + offsets[k]] - own);
    }
    return pull;
  }
}
