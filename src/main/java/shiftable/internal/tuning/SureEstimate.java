package shiftable.internal.tuning;

import java.util.SplittableRandom;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.util.Intervals;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Job;
import shiftable.internal.block.Workers;
import shiftable.internal.noise.Correlation;

/**
 * Stein's unbiased estimate of a filter's mean squared error, which needs no clean image: |F(y) −
 * y|² + 2σ² div F(y) − σ², per pixel.
 *
 * <p>Chaudhury (2013, section 5) points to the divergence that the shiftable expansion gives. Here
 * it comes from a second run on a slightly perturbed copy, which serves every method and filter.
 * The perturbation is correlated like the noise, which extends the estimate to such noise.
 */
final class SureEstimate {
  /** The perturbation, in standard deviations of the noise: small, but well above rounding. */
  private static final float NUDGE = 0.1f;

  /** The perturbation is correlated within runs of this length, which is that of a tile. */
  private static final int RUN = 96;

  private final Mosaic sample;
  private final Job watcher;
  private final float[][] inputs;
  private final float[][] results;
  private final float[] probe;
  private final int mostTrials;
  private int trials;

  /** Estimates on a sample whose noise has variance 1; {@code watcher} follows the trials. */
  SureEstimate(Mosaic sample, Job watcher, int mostTrials) {
    this.sample = sample;
    this.watcher = watcher;
    this.mostTrials = mostTrials;
    probe = probe(sample.size(), sample.correlation());
    float[] nudged = sample.values().clone();
    for (int i = 0; i < nudged.length; i++) {
      nudged[i] += NUDGE * probe[i];
    }
    inputs = new float[][] {sample.values(), nudged};
    results = new float[2][nudged.length];
  }

  /** Random values of variance 1 with this correlation. */
  private static float[] probe(long[] size, Correlation correlation) {
    float[] probe = new float[(int) Intervals.numElements(size)];
    SplittableRandom random = new SplittableRandom(0);
    for (int i = 0; i < probe.length; i++) {
      probe[i] = random.nextBoolean() ? 1 : -1;
    }
    if (!correlation.isWhite()) {
      for (int axis = 0; axis < Math.min(2, size.length); axis++) {
        correlate(
            probe, axis == 0 ? 1 : (int) size[0], (int) size[axis], correlation.mixing(axis, RUN));
      }
    }
    return probe;
  }

  /** Mixes runs of values along an axis, in place: each with those before it in its run. */
  private static void correlate(float[] values, int stride, int length, double[][] mixing) {
    for (int i = values.length - 1; i >= 0; i--) {
      double[] shares = mixing[i / stride % length % mixing.length];
      double sum = 0;
      for (int back = 0; back < shares.length; back++) {
        sum += shares[shares.length - 1 - back] * values[i - back * stride];
      }
      values[i] = (float) sum;
    }
  }

  /** The estimate for an operator on the sample, times the pixels and but for a constant. */
  double of(BlockOperator<?> operator) {
    long[] size = sample.size();
    double done = (double) trials++ / mostTrials;
    Workers.forEach(
        2,
        k ->
            Job.reading(ArrayImgs.floats(inputs[k], size))
                .writing(ArrayImgs.floats(results[k], size))
                .watchedLike(watcher.asStage(done, done))
                .run(operator));
    float[] variances = sample.variances();
    float[] weights = sample.weights();
    double risk = 0;
    for (int i = 0; i < variances.length; i++) {
      if (weights[i] > 0) {
        double change = results[0][i] - inputs[0][i];
        double slope = (results[1][i] - results[0][i]) * probe[i] / NUDGE;
        risk += weights[i] * (change * change + 2 * variances[i] * slope);
      }
    }
    return risk;
  }
}
