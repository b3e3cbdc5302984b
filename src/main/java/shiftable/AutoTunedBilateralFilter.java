package shiftable;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import shiftable.internal.block.Job;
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

  private AutoTunedBilateralFilter() {}

  /** The filter. It has no settings. */
  public static AutoTunedBilateralFilter create() {
    return new AutoTunedBilateralFilter();
  }

  @Override
  Report run(Job job) {
    double[] isotropic = new double[job.size().length];
    Arrays.fill(isotropic, 1);
    Map<String, Double> chosen = BilateralTuning.choose(job, isotropic);
    return BilateralFilter.of(value(chosen, "spatial"), value(chosen, "range"))
        .withPresmoothing(value(chosen, "presmooth"))
        .run(job)
        .with(chosen);
  }

  private static double value(Map<String, Double> chosen, String key) {
    return Objects.requireNonNull(chosen.get(key));
  }

  @Override
  int[] coreSize(long[] imageSize) {
    return USUAL.coreSize(imageSize);
  }
}
