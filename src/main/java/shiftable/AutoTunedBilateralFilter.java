package shiftable;

import shiftable.EstimatedSettings.Quantity;
import shiftable.internal.block.Job;
import shiftable.internal.noise.NoiseModel;
import shiftable.internal.tuning.BilateralTuning;

/**
 * The {@link BilateralFilter} with the settings that suit each source (Chaudhury 2013, section 5).
 *
 * <pre>{@code
 * Report chosen = AutoTunedBilateralFilter.create().apply(source, target);
 * }</pre>
 *
 * <p>It minimises Stein's unbiased estimate of the mean squared error on a sample of the image. The
 * report gives {@code spatial}, {@code range} and {@code presmooth}, with which the bilateral
 * filter gives the same pixels.
 */
public final class AutoTunedBilateralFilter extends Filter {
  /** A usual choice, by which the blocks' size is foretold. */
  private static final BilateralFilter USUAL = BilateralFilter.of(2, 1).withPresmoothing(0.5);

  /** The measured time for a pixel with such a choice. */
  private static final double USUAL_NANOS = 90;

  private AutoTunedBilateralFilter() {}

  /**
   * Makes the filter, which has no settings.
   *
   * @return the filter
   */
  public static AutoTunedBilateralFilter create() {
    return new AutoTunedBilateralFilter();
  }

  @Override
  EstimatedSettings estimate(Job job, EstimatedSettings found) {
    NoiseModel noise = found.noiseIn(job);
    BilateralTuning best = BilateralTuning.choose(job, noise, found.pixelsPerUnit());
    return found
        .with(noise)
        .with(Quantity.SPATIAL, best.spatialSigma)
        .with(Quantity.RANGE, best.rangeSigma)
        .with(Quantity.PRESMOOTH, best.presmooth);
  }

  @Override
  boolean modelsNoise() {
    return true;
  }

  @Override
  Filter filledIn(EstimatedSettings estimates) {
    Lengths spatial = estimates.lengthOrGiven(Quantity.SPATIAL, null);
    return spatial == null
        ? this
        : estimates.evening(
            new BilateralFilter(spatial)
                .withPresmoothing(estimates.values().getOrDefault(Quantity.PRESMOOTH, 0.0))
                .filledIn(estimates));
  }

  @Override
  Report run(Job job) {
    return estimateAndRun(job);
  }

  @Override
  double nanos(Job job, double images) {
    return images * job.pixels() * USUAL_NANOS;
  }

  @Override
  int[] coreSize(long[] imageSize) {
    return USUAL.coreSize(imageSize);
  }
}
