package shiftable;

import org.jspecify.annotations.Nullable;
import shiftable.EstimatedSettings.Quantity;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.nlm.NonLocalCost;
import shiftable.internal.nlm.NonLocalOperator;
import shiftable.internal.noise.NoiseModel;
import shiftable.internal.tuning.NonLocalTuning;

/**
 * Non-local means: each pixel becomes the mean of those in a search window, weighted by how alike
 * the patches around them are.
 *
 * <pre>{@code
 * Report chosen = NonLocalMeans.auto().apply(source, target);
 * NonLocalMeans.of(20).withPatch(3).withSearch(10).apply(source, target); // 7 x 7 in 21 x 21
 * }</pre>
 *
 * <p>With strength h, search radius R and a patch of n pixels, pixel y weighs for pixel x
 *
 * <pre>
 * w = max(0, 1 − max(0, e) / 52)⁸ / (1 + 9 |x − y|² / R²),   e = (d / h² − 2.2) √n + 4,
 * </pre>
 *
 * where d is the mean of (f(x + u) − f(y + u))² over the offsets u of the patch at which both
 * pixels exist. Pixel x itself weighs 1.6 / √n. A second pass of the same formula, with h / 10, a
 * patch radius of at most 1 and a search radius of at most 2, clears what noise is left.
 *
 * <p>Settings that are left out are chosen for each source by Stein's unbiased risk estimate, and
 * reported. If only the strength is left out, it is the {@link NoiseLevel}. The cost grows with the
 * search window, but not with the patch.
 */
public final class NonLocalMeans extends Filter {
  private final @Nullable Lengths patch;
  private final @Nullable Lengths search;
  private final @Nullable Double strength;

  private NonLocalMeans(
      @Nullable Lengths patch, @Nullable Lengths search, @Nullable Double strength) {
    this.patch = patch;
    this.search = search;
    this.strength = strength;
  }

  /**
   * Makes a filter that chooses all its settings.
   *
   * @return the filter
   */
  public static NonLocalMeans auto() {
    return new NonLocalMeans(null, null, null);
  }

  /**
   * Makes a filter with a given strength.
   *
   * @param strength h, in stored pixel values: about the standard deviation of the noise
   * @return the filter
   * @throws IllegalArgumentException if it is not above 0
   */
  public static NonLocalMeans of(double strength) {
    return new NonLocalMeans(null, null, Numbers.requirePositive("strength", strength));
  }

  /**
   * Sets the size of the patches that are compared.
   *
   * @param radius the radius along every axis, in pixels: 3 gives 7 x 7
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 1 to 10000
   */
  public NonLocalMeans withPatch(int radius) {
    return new NonLocalMeans(Lengths.of("patch", radius), search, strength);
  }

  /**
   * Sets the size of the patches along each axis.
   *
   * @param radii the radius for each axis, in pixels
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if a radius is outside 0 to 10000, or all are 0
   */
  public NonLocalMeans withPatch(int[] radii) {
    return new NonLocalMeans(Lengths.perAxis("patch", radii), search, strength);
  }

  /**
   * Sets the size of the search window.
   *
   * @param radius the radius along every axis, in pixels: 10 gives 21 x 21
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 1 to 10000
   */
  public NonLocalMeans withSearch(int radius) {
    return new NonLocalMeans(patch, Lengths.of("search", radius), strength);
  }

  /**
   * Sets the size of the search window along each axis.
   *
   * @param radii the radius for each axis, in pixels; 0 does not search along that axis
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if a radius is outside 0 to 10000, or all are 0
   */
  public NonLocalMeans withSearch(int[] radii) {
    return new NonLocalMeans(patch, Lengths.perAxis("search", radii), strength);
  }

  @Override
  EstimatedSettings estimate(Job job, EstimatedSettings found) {
    if (patch != null && search != null && strength != null) {
      return found;
    }
    double[] unit = found.pixelsPerUnit();
    NoiseModel noise = modelsNoise() ? found.noiseIn(job) : NoiseModel.white(job);
    NonLocalTuning.Best best =
        new NonLocalTuning(
                unit,
                patch == null ? null : patch.radii(unit.length),
                search == null ? null : search.radii(unit.length))
            .choose(job, noise, strength);
    EstimatedSettings all = patch == null ? found.with(Quantity.PATCH, best.patch) : found;
    all = search == null ? all.with(Quantity.SEARCH, best.search) : all;
    return strength == null ? all.with(noise).with(Quantity.STRENGTH, best.strength) : all;
  }

  @Override
  boolean modelsNoise() {
    return strength == null;
  }

  @Override
  Filter filledIn(EstimatedSettings estimates) {
    Filter filled =
        new NonLocalMeans(
            estimates.lengthOrGiven(Quantity.PATCH, patch),
            estimates.lengthOrGiven(Quantity.SEARCH, search),
            estimates.orGiven(Quantity.STRENGTH, strength));
    return modelsNoise() ? estimates.evening(filled) : filled;
  }

  @Override
  Report run(Job job) {
    NonLocalOperator operator = operator(job.size(), job.evenedNoise() > 0);
    if (!job.isPlanOnly()) {
      job.run(operator);
    }
    return new Report("nlm");
  }

  @Override
  double nanos(Job job, double images) {
    long[] size = job.size();
    // A window that will be refused needs no warning.
    operator(size, false);
    int[] radii =
        (search == null ? Lengths.of("search", size.length > 2 ? 3 : 7) : search)
            .radii(size.length);
    boolean tunes = patch == null || search == null;
    return NonLocalCost.nanos(size, radii, images, tunes);
  }

  @Override
  int[] coreSize(long[] imageSize) {
    return operator(imageSize, false).coreSize(imageSize);
  }

  @Override
  int[] evenedCoreSize(long[] imageSize) {
    return operator(imageSize, true).coreSize(imageSize);
  }

  /** Only {@link #coreSize} is asked while settings are left out, and it then takes 1 for them. */
  private NonLocalOperator operator(long[] imageSize, boolean evened) {
    return new NonLocalOperator(
        imageSize,
        (patch == null ? Lengths.of("patch", 1) : patch).radii(imageSize.length),
        (search == null ? Lengths.of("search", 1) : search).radii(imageSize.length),
        strength == null ? 1 : strength,
        evened);
  }
}
