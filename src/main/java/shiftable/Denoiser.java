package shiftable;

import org.jspecify.annotations.Nullable;
import shiftable.EstimatedSettings.Quantity;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.denoise.DenoiseOperator;
import shiftable.internal.noise.Correlation;
import shiftable.internal.noise.NoiseModel;

/**
 * Removes noise with no settings: the filter to take when in doubt.
 *
 * <pre>{@code
 * Report found = Denoiser.create().apply(source, target);
 * Denoiser.create().withAmount(0.8).apply(source, target); // keeps more grain and more detail
 * }</pre>
 *
 * <p>It estimates how the noise grows with brightness, its level, and how alike it is in
 * neighbouring pixels, and reports what it found. Non-local means then gives a first estimate of
 * the clean image. That guides a Wiener filter on groups of similar small patches, whose result
 * guides one on large tiles. Faint spots that stand out in what was removed are given back.
 *
 * <p>Patches lie in the plane of the first two axes. Similar ones are also sought along a third and
 * a fourth axis, and images along any further axes are filtered apart.
 */
public final class Denoiser extends Filter {
  private final double amount;

  /** Null until it is estimated, and then 0 if the image has no noise. */
  private final @Nullable Double strength;

  private final @Nullable Correlation correlation;

  private Denoiser(double amount, @Nullable Double strength, @Nullable Correlation correlation) {
    this.amount = amount;
    this.strength = strength;
    this.correlation = correlation;
  }

  /**
   * Makes a filter that estimates the noise of each source.
   *
   * @return the filter
   */
  public static Denoiser create() {
    return new Denoiser(1, null, null);
  }

  /**
   * Sets how much is removed. The filter acts as if the noise were so many times its level.
   *
   * @param newAmount 1 by default; less leaves more grain, and more gives a smoother result
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 0.1 to 10
   */
  public Denoiser withAmount(double newAmount) {
    return new Denoiser(Numbers.requireWithin("amount", newAmount, 0.1, 10), strength, correlation);
  }

  /**
   * Gives the level of the noise. Nothing is estimated then: the noise is taken to be the same at
   * every brightness, and independent from pixel to pixel unless a correlation is given. Wrap the
   * filter in a {@link PhotonNoiseFilter} for noise that grows with brightness.
   *
   * @param newStrength the standard deviation of the noise, in stored pixel values
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is not above 0
   */
  public Denoiser withStrength(double newStrength) {
    return new Denoiser(amount, Numbers.requirePositive("strength", newStrength), correlation);
  }

  /**
   * Gives the correlation of the noise. For pixels that are dx and dy apart it is x^(|dx|^decay) ·
   * y^(|dy|^decay).
   *
   * @param x the correlation of neighbours in a row, from 0 to 0.99
   * @param y the correlation of neighbours in a column, from 0 to 0.99
   * @param decay 2 for blurred or resampled noise, 1 for the lag of a scanner, 0 for stripes
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if a number is outside its limits
   */
  public Denoiser withCorrelation(double x, double y, double decay) {
    return new Denoiser(amount, strength, new Correlation(x, y, decay));
  }

  @Override
  boolean modelsNoise() {
    return strength == null;
  }

  @Override
  EstimatedSettings estimate(Job job, EstimatedSettings found) {
    if (!modelsNoise()) {
      return found;
    }
    NoiseModel noise = found.noiseIn(job);
    EstimatedSettings all = found.with(noise);
    if (noise.isNoiseless()) {
      return all;
    }
    all = all.with(Quantity.STRENGTH, noise.level());
    return correlation == null ? all.with(noise.correlation()) : all;
  }

  @Override
  Filter filledIn(EstimatedSettings estimates) {
    if (!modelsNoise()) {
      return this;
    }
    double level = estimates.values().getOrDefault(Quantity.STRENGTH, 0.0);
    return estimates.evening(new Denoiser(amount, level, estimates.correlationOr(correlation)));
  }

  @Override
  Report run(Job job) {
    if (!job.isPlanOnly()) {
      job.run(operator(job.size()));
    }
    return new Report("denoise");
  }

  @Override
  double nanos(Job job, double images) {
    return images * job.pixels() * operator(job.size()).nanosPerPixel();
  }

  @Override
  int[] coreSize(long[] imageSize) {
    return operator(imageSize).coreSize(imageSize);
  }

  /** Only {@link #coreSize} is asked while settings are left out, and they do not affect it. */
  private DenoiseOperator operator(long[] imageSize) {
    return new DenoiseOperator(
        imageSize,
        strength == null ? 0 : amount * strength,
        correlation == null ? Correlation.NONE : correlation);
  }
}
