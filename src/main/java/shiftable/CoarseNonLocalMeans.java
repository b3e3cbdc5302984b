package shiftable;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shiftable.EstimatedSettings.Quantity;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.nlm.coarse.CoarseOperator;
import shiftable.internal.nlm.coarse.Patch;
import shiftable.internal.nlm.coarse.PrincipalComponents;
import shiftable.internal.noise.Defaults;

/**
 * Non-local means with a patch of a few pixels, in a time that does not depend on the search radius
 * (Chaudhury 2011, section 4; Chaudhury 2013, section 5).
 *
 * <pre>{@code
 * CoarseNonLocalMeans.of(20, 15).withPixels(3).apply(source, target);
 * CoarseNonLocalMeans.of(20).withComponents(2, 1).apply(source, target);
 * }</pre>
 *
 * <p>With strength h, each pixel y in the box around x weighs
 *
 * <pre>
 * w = exp(−Σ g(u) (f(x + u) − f(y + u))² / 2h²),   g(u) = exp(−|u|² / 2).
 * </pre>
 *
 * The p offsets u are 0, then one step forwards along each axis, then one step backwards. A patch
 * pixel that does not exist is replaced by the patch's centre. The papers divide by h², not 2h²;
 * here p = 1 is the bilateral filter with a box window and σr = h. Every pixel is within 0.05 h of
 * this formula, which is tested, not proven.
 *
 * <p>The number of terms grows like (T / h)ᵖ, for the {@link LocalRange} T. Where there are
 * thousands and the window has far fewer pixels, the formula is summed as it stands, and the report
 * has {@code direct_blocks}. Too many terms with a window of over 1500 pixels are refused before
 * any pixel is written.
 */
public final class CoarseNonLocalMeans extends Filter {
  /** The number of patch pixels unless another is set. */
  public static final int DEFAULT_PIXELS = 2;

  private static final int MOST_VALUES = 7;

  private final Lengths search;
  private final @Nullable Double strength;
  private final int count;
  private final @Nullable Lengths patch;

  private CoarseNonLocalMeans(
      Lengths search, @Nullable Double strength, int count, @Nullable Lengths patch) {
    this.search = search;
    this.strength = strength == null ? null : Numbers.requirePositive("strength", strength);
    this.count = count;
    this.patch = patch;
    Numbers.requireWithin(patch == null ? "pixels" : "components", count, 1, MOST_VALUES);
  }

  /**
   * Makes a filter with the same search radius along every axis.
   *
   * @param search the search radius, in pixels
   * @param strength h, in stored pixel values
   * @return the filter
   * @throws IllegalArgumentException if a number is not above 0, or the radius is above 10000
   */
  public static CoarseNonLocalMeans of(int search, double strength) {
    return new CoarseNonLocalMeans(Lengths.of("search", search), strength, DEFAULT_PIXELS, null);
  }

  /**
   * Makes a filter with its own search radius along each axis.
   *
   * @param search the radius for each axis, in pixels; 0 does not search along that axis
   * @param strength h, in stored pixel values
   * @return the filter
   * @throws IllegalArgumentException if h is not above 0, or a radius is outside 0 to 10000, or all
   *     are 0
   */
  public static CoarseNonLocalMeans of(int[] search, double strength) {
    return new CoarseNonLocalMeans(
        Lengths.perAxis("search", search), strength, DEFAULT_PIXELS, null);
  }

  /**
   * Makes a filter that estimates its strength, as twice the {@link NoiseLevel} of each source.
   *
   * @param search the search radius along every axis, in pixels
   * @return the filter
   * @throws IllegalArgumentException if the radius is outside 1 to 10000
   */
  public static CoarseNonLocalMeans of(int search) {
    return new CoarseNonLocalMeans(Lengths.of("search", search), null, DEFAULT_PIXELS, null);
  }

  /**
   * Makes a filter that estimates its strength, with its own search radius along each axis.
   *
   * @param search the radius for each axis, in pixels; 0 does not search along that axis
   * @return the filter
   * @throws IllegalArgumentException if a radius is outside 0 to 10000, or all are 0
   */
  public static CoarseNonLocalMeans of(int[] search) {
    return new CoarseNonLocalMeans(Lengths.perAxis("search", search), null, DEFAULT_PIXELS, null);
  }

  /**
   * Compares pixels by their own value and those of their nearest neighbours.
   *
   * @param pixels p, the number of values
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if it is outside 1 to 7
   */
  public CoarseNonLocalMeans withPixels(int pixels) {
    return new CoarseNonLocalMeans(search, strength, pixels, null);
  }

  /**
   * Compares pixels by the leading principal components of a whole patch. The patch is the vector
   * of √g(u) f(x + u), with u in patch radii. The sum in the weight becomes the squared distance
   * between two patches' projections on the leading unit eigenvectors of the covariance of all
   * patches in the source.
   *
   * @param components the number of components, from 1 to 7
   * @param patchRadius the patch's radius along every axis, in pixels, from 1
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if a number is outside its limits
   */
  public CoarseNonLocalMeans withComponents(int components, int patchRadius) {
    return new CoarseNonLocalMeans(search, strength, components, Lengths.of("patch", patchRadius));
  }

  /**
   * Compares by principal components, with a patch radius for each axis.
   *
   * @param components the number of components, from 1 to 7
   * @param patchRadii the radius for each axis, in pixels; at least one is above 0
   * @return a copy of this filter with the change
   * @throws IllegalArgumentException if a number is outside its limits
   */
  public CoarseNonLocalMeans withComponents(int components, int[] patchRadii) {
    return new CoarseNonLocalMeans(
        search, strength, components, Lengths.perAxis("patch", patchRadii));
  }

  @Override
  EstimatedSettings estimate(Job job, EstimatedSettings found) {
    return strength == null ? found.with(Quantity.STRENGTH, Defaults.rangeSigma(job)) : found;
  }

  @Override
  Filter filledIn(EstimatedSettings estimates) {
    return new CoarseNonLocalMeans(
        search, estimates.orGiven(Quantity.STRENGTH, strength), count, patch);
  }

  @Override
  Report run(Job job) {
    int axes = job.size().length;
    Patch compared =
        patch == null
            ? Patch.ofPixels(axes, count)
            : PrincipalComponents.of(job.asStage(0, 0.01), patch.radii(axes), count);
    CoarseOperator operator =
        new CoarseOperator(compared, search.radii(axes), Objects.requireNonNull(strength));
    List<double[]> found = job.withoutTargets().asStage(0.01, 0.02).run(operator);
    if (!job.isPlanOnly()) {
      job.asStage(0.02, 1).run(operator);
    }
    Report report =
        new Report("coarse-nlm", Report.MeaningOfT.LOCAL_RANGE, 0)
            .with("T", found.stream().mapToDouble(block -> block[0]).max().orElse(0))
            .with("terms", found.stream().mapToDouble(block -> block[1]).max().orElse(0));
    report = report.costing(found.stream().mapToDouble(operator::nanosPerPixel).max().orElse(0));
    double direct = (double) found.stream().filter(block -> block[0] > 0 && block[1] == 0).count();
    return direct > 0 ? report.with("direct_blocks", direct) : report;
  }

  @Override
  int[] coreSize(long[] imageSize) {
    return CoarseOperator.coreSize(imageSize, search.radii(imageSize.length));
  }
}
