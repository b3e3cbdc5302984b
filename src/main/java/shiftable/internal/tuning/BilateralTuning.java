package shiftable.internal.tuning;

import java.util.Arrays;
import net.imglib2.util.Intervals;
import shiftable.internal.Numbers;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Presmoothing;
import shiftable.internal.bilateral.auto.FastOperator;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Job;
import shiftable.internal.noise.NoiseModel;
import shiftable.internal.noise.NoiseSample;
import shiftable.kernel.RangeKernel;
import shiftable.kernel.SpatialKernel;

/** Chooses the bilateral filter's sigmas, and how much to smooth its guide. */
public final class BilateralTuning {
  private static final double[][] GRID = {
    {0.6, 0.8, 1, 1.3, 1.7, 2.2, 2.9, 3.8, 5, 6.5},
    {1.1, 1.35, 1.6, 1.9, 2.25, 2.7, 3.2, 4, 5.5, 8},
    {0, 0.1, 0.25, 0.5, 1}
  };

  private static final int[][] STEPS = {{0, 0, 1}, {1, 0, 0}, {0, 1, 0}, {1, -1, 0}};

  /** The best range follows this power of the noise that is left in the guide. */
  private static final double RANGE_POWER = 0.85;

  /**
   * The sample is this share of a plane, but has at least and at most so many pixels. A volume,
   * whose trials cost far more, gets the fewest: more gained under 0.1 dB.
   */
  private static final double SAMPLE_SHARE = 1.0 / 12;

  private static final double FEWEST_PIXELS = 16_000;
  private static final double MOST_PIXELS = 32_000;
  private static final int MOST_TRIALS = 20;

  /** Trials are compared with each other, and need not be as exact as the result. */
  private static final double TOLERANCE = 0.5;

  /** The spatial sigma, in the unit that {@link #choose} was given. */
  public final double spatialSigma;

  /** The range sigma, in pixel values. */
  public final double rangeSigma;

  /** The weight of the presmoothing. */
  public final double presmooth;

  private BilateralTuning(double spatialSigma, double rangeSigma, double presmooth) {
    this.spatialSigma = Numbers.rounded(spatialSigma, NoiseSample.DIGITS);
    this.rangeSigma = Numbers.rounded(rangeSigma, NoiseSample.DIGITS);
    this.presmooth = presmooth;
  }

  /**
   * The best settings. The spatial sigma is the same along each filtered axis in the unit that
   * {@code pixelsPerUnit} describes.
   */
  public static BilateralTuning choose(Job job, NoiseModel noise, double[] pixelsPerUnit) {
    double finest = Arrays.stream(pixelsPerUnit).max().orElse(1);
    double[] shape = Arrays.stream(pixelsPerUnit).map(scale -> scale / finest).toArray();
    if (noise.isNoiseless()) {
      return new BilateralTuning(GRID[0][0] / finest, noise.level(), 0);
    }
    int[] tile = Mosaic.tileSize(job.size(), shape.length, 32, 16);
    boolean volume = Arrays.stream(tile).filter(side -> side > 1).count() > 2;
    double pixels = volume ? 0 : SAMPLE_SHARE * Intervals.numElements(job.source());
    Mosaic sample =
        new Mosaic(
            job.seenSource(),
            tile,
            2,
            Math.min(MOST_PIXELS, Math.max(FEWEST_PIXELS, pixels)),
            noise);
    int trials = volume ? MOST_TRIALS / 2 : MOST_TRIALS;
    SureEstimate risk = new SureEstimate(sample, job, trials);
    int[] start = {shape.length > 2 ? 3 : 5, 4, volume ? 3 : 2};
    double[] best =
        new Descent(GRID, start, trials, trial -> risk.of(operator(sample, shape, trial)))
            .minimum(STEPS);
    return new BilateralTuning(best[0] / finest, rangeSigma(shape, best) * noise.level(), best[2]);
  }

  private static double rangeSigma(double[] shape, double[] trial) {
    return trial[1] * StrictMath.pow(Presmoothing.noiseLeft(shape, trial[2]), RANGE_POWER);
  }

  private static BlockOperator<Choice> operator(Mosaic sample, double[] shape, double[] trial) {
    double[] sigmas = Arrays.stream(shape).map(share -> share * trial[0]).toArray();
    boolean guided = trial[2] > 0;
    BilateralSpec filter =
        new BilateralSpec(
            sample.size(),
            sigmas,
            SpatialKernel.gaussian(),
            rangeSigma(shape, trial),
            RangeKernel.gaussian(),
            guided);
    BlockOperator<Choice> operator =
        new FastOperator(filter, TOLERANCE, FastMethod.AUTO, Costs.current());
    return guided ? new Presmoothing(operator, filter, trial[2], TOLERANCE) : operator;
  }
}
