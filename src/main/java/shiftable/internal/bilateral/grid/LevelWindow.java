package shiftable.internal.bilateral.grid;

import static shiftable.internal.simd.GridLoops.MARGIN;
import static shiftable.internal.simd.GridLoops.WINDOW;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import shiftable.internal.simd.Loops;
import shiftable.internal.smoothing.SplineAxis;

/**
 * How a pixel goes into the levels of {@link WindowedPlanes} and comes out again, and the blur
 * along the levels in between.
 *
 * <p>For a Gaussian range kernel, both ways are a Gaussian of half its variance, and no blur is
 * needed. Summed over levels that are h sigmas apart, the product of the two is the kernel within 2
 * exp(−π²/2h²) of its value, however far out. Other kernels take splines and a blur.
 */
final class LevelWindow {
  /** With a Gaussian, a pixel lies between the level with this index in its window and the next. */
  static final int MIDDLE = WINDOW / 2 - 1;

  /** The tables are so many times too high, to stay clear of denormal numbers. */
  static final float PEAK = 0x1p20f;

  private static final Map<List<Number>, LevelWindow> GAUSSIANS = new ConcurrentHashMap<>();

  /** For each phase, the weights of a window. */
  final float[] table;

  /** The whole kernel of the blur, between margins of zeros; empty if there is none. */
  final float[] kernel;

  private LevelWindow(float[] table, float[] kernel) {
    this.table = table;
    this.kernel = kernel;
  }

  /**
   * The step in range sigmas at which a Gaussian moves flat regions by a quarter of the RMS bound.
   */
  static double gaussianStep(double tolerance) {
    return Math.max(40, Math.floor(64 * Math.PI / Math.sqrt(2 * Math.log(250 / tolerance)))) / 64;
  }

  static LevelWindow gaussian(double step, int phases) {
    return GAUSSIANS.computeIfAbsent(
        Arrays.asList(step, phases),
        key -> {
          float[] table = new float[WINDOW * phases];
          // The products of two such weights add up to √(π/2) / step.
          double peak = PEAK * Math.sqrt(step / Math.sqrt(Math.PI / 2));
          for (int i = 0; i < table.length; i++) {
            int phase = i / WINDOW;
            double t = (i % WINDOW - MIDDLE - (double) phase / phases) * step;
            table[i] = t * t < 26 ? (float) (peak * StrictMath.exp(-t * t)) : 0;
          }
          return new LevelWindow(table, new float[0]);
        });
  }

  /**
   * Cubic B-splines around a blur that is given from its centre outwards. With one phase, values
   * lie on the levels and need no spline.
   */
  static LevelWindow splines(int phases, float[] blur) {
    float[] table = new float[WINDOW * phases];
    table[0] = 1;
    for (int phase = 0; phases > 1 && phase < phases; phase++) {
      SplineAxis.cubic((double) phase / phases, table, WINDOW * phase);
    }
    Loops.scale(table, PEAK, table, table.length);
    int centre = MARGIN + blur.length - 1;
    float[] kernel = new float[2 * centre + 1];
    for (int k = 0; k < blur.length; k++) {
      kernel[centre - k] = blur[k];
      kernel[centre + k] = blur[k];
    }
    return new LevelWindow(table, kernel);
  }
}
