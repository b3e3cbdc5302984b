package shiftable.internal.denoise;

import java.util.Arrays;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.noise.Correlation;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.WienerLoops;

/**
 * Improves a pilot, which is an estimate of the clean image, by filtering groups of patches: the
 * second step of BM3D (Dabov, Foi, Katkovnik and Egiazarian, 2007), with other {@link Gain gains}.
 * A pixel's result is the mean over all patches that cover it. A patch weighs most at its centre,
 * and if its group keeps little noise.
 */
final class WienerFilter implements AutoCloseable {
  /** So many groups are filtered at once. Their rows then fit a level-2 cache. */
  private static final int LANES = 128;

  /** So many neighbours in a row are copied at once. No patch is narrower. */
  static final int RUN = 4;

  private final Scratch scratch = new Scratch();
  private final Box box;
  private final float[] pilot;
  private final float[] residual;
  private final WienerLoops loops;
  private final GroupTransform transform;
  private final Shrinkage shrinkage;
  private final float[][] windows;
  private final int[] offsets;
  private final float[] window;
  private final int[][] corners;
  private final float[][] pilotRows;
  private final float[][] residualRows;
  private final float[][] pilotCoefficients;
  private final float[][] residualCoefficients;
  private final float[] groupWeights;
  private final float[] noise;
  private final float[] cornerWeights;
  private int waiting;

  /** The image is pilot + residual, in units of its noise's standard deviation. */
  WienerFilter(
      Box box,
      float[] pilot,
      float[] residual,
      Stage stage,
      Correlation correlation,
      WienerLoops loops) {
    this.box = box;
    this.pilot = pilot;
    this.residual = residual;
    this.loops = loops;
    int[] patch = stage.patch(box);
    transform = new GroupTransform(patch, stage.members());
    int rows = transform.shape().length();
    shrinkage = new Shrinkage(transform.shape(), stage.gains(), correlation, LANES, loops, scratch);
    windows = new float[patch.length][];
    Arrays.setAll(windows, axis -> stage.window(axis, patch[axis]));
    offsets = new int[rows / stage.members()];
    window = new float[offsets.length];
    Arrays.fill(window, 1);
    int[] at = new int[patch.length + 1];
    for (int pixel = 0; pixel < offsets.length; pixel++) {
      transform.shape().locate(pixel, at);
      for (int axis = 0; axis < patch.length; axis++) {
        offsets[pixel] += at[axis] * box.stride(axis);
        window[pixel] *= windows[axis][at[axis]];
      }
    }
    corners = new int[stage.members()][LANES];
    pilotRows = scratch.alignedRows(rows, LANES);
    residualRows = scratch.alignedRows(rows, LANES);
    pilotCoefficients = transform.byCoefficient(pilotRows);
    residualCoefficients = transform.byCoefficient(residualRows);
    groupWeights = scratch.floats(LANES);
    noise = scratch.zeros(box.length());
    cornerWeights = scratch.zeros(box.length());
  }

  /** Adds the group of the patches whose first pixels have these indices. */
  void add(int[] group) {
    for (int member = 0; member < corners.length; member++) {
      corners[member][waiting] = group[member];
    }
    if (++waiting == LANES) {
      filterWaiting();
    }
  }

  private void filterWaiting() {
    // Lanes beyond the last group repeat earlier ones, so that no loop meets stale values.
    int n = BackEnd.padded(waiting);
    gather(pilot, pilotRows, n);
    transform.forward(loops, pilotRows, n);
    gather(residual, residualRows, n);
    transform.forward(loops, residualRows, n);
    shrinkage.findNoise(pilotCoefficients, residualCoefficients, groupWeights, n);
    transform.inverse(loops, residualRows, n);
    for (int lane = 0; lane < waiting; lane++) {
      groupWeights[lane] = (float) (1 / Math.sqrt(groupWeights[lane]));
    }
    for (int member = 0, row = 0; member < corners.length; member++) {
      int[] starts = corners[member];
      for (int lane = 0; lane < waiting; lane++) {
        cornerWeights[starts[lane]] += groupWeights[lane];
      }
      for (int pixel = 0; pixel < offsets.length; pixel += RUN, row += RUN) {
        scatter(starts, pixel, row);
      }
    }
    waiting = 0;
  }

  private void gather(float[] image, float[][] rows, int n) {
    for (int row = 0; row < corners.length * offsets.length; row += RUN) {
      gather(image, corners[row / offsets.length], offsets[row % offsets.length], rows, row, n);
    }
  }

  private static void gather(
      float[] image, int[] starts, int offset, float[][] rows, int row, int n) {
    float[] a = rows[row];
    float[] b = rows[row + 1];
    float[] c = rows[row + 2];
    float[] d = rows[row + 3];
    for (int lane = 0; lane < n; lane++) {
      int i = starts[lane] + offset;
      a[lane] = image[i];
      b[lane] = image[i + 1];
      c[lane] = image[i + 2];
      d[lane] = image[i + 3];
    }
  }

  private void scatter(int[] starts, int pixel, int row) {
    int n = waiting;
    for (int k = 0; k < RUN; k++) {
      loops.weigh(residualRows[row + k], groupWeights, window[pixel + k], n);
    }
    float[] a = residualRows[row];
    float[] b = residualRows[row + 1];
    float[] c = residualRows[row + 2];
    float[] d = residualRows[row + 3];
    float[] sums = noise;
    int offset = offsets[pixel];
    for (int lane = 0; lane < n; lane++) {
      int i = starts[lane] + offset;
      sums[i] += a[lane];
      sums[i + 1] += b[lane];
      sums[i + 2] += c[lane];
      sums[i + 3] += d[lane];
    }
  }

  /** Makes the result the pilot, and what was removed the residual, wherever a patch lay. */
  void finish() {
    filterWaiting();
    float[] weights = cornerWeights;
    for (int axis = 0; axis < windows.length; axis++) {
      weights = windows[axis].length > 1 ? spread(weights, axis) : weights;
    }
    for (int i = 0, length = box.length(); i < length; i++) {
      if (weights[i] > 0) {
        float removed = noise[i] / weights[i];
        pilot[i] += residual[i] - removed;
        residual[i] = removed;
      }
    }
  }

  /** Spreads each weight over the window that starts at its pixel, along one axis. */
  private float[] spread(float[] weights, int axis) {
    float[] spread = scratch.zeros(box.length());
    float[] taps = windows[axis];
    int stride = box.stride(axis);
    for (int i = 0, length = box.length(); i < length; i++) {
      float weight = weights[i];
      if (weight > 0) {
        for (int tap = 0; tap < taps.length; tap++) {
          spread[i + tap * stride] += weight * taps[tap];
        }
      }
    }
    return spread;
  }

  @Override
  public void close() {
    scratch.close();
  }
}
