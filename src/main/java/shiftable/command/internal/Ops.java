package shiftable.command.internal;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import shiftable.AutoTunedBilateralFilter;
import shiftable.BilateralFilter;
import shiftable.CoarseNonLocalMeans;
import shiftable.Denoiser;
import shiftable.LocalRange;
import shiftable.NoiseLevel;
import shiftable.NonLocalMeans;
import shiftable.SpatialFilter;

/**
 * The filters as SciJava Ops. The indexer turns these comments into the jar's {@code ops.yaml}, so
 * nothing of Ops is needed at run time. Users know the Ops' names, not this class.
 *
 * <p>The indexer takes an apostrophe in a method's comment for the start of a quotation.
 */
public final class Ops {
  private Ops() {}

  /**
   * Measures the noise and removes it. This is the filter to take when in doubt.
   *
   * @param image the image
   * @param amount how much to remove, 1 if left out (nullable)
   * @param result an image of the same size, or the image itself
   * @implNote op names='shiftable.denoise', type=Computer
   */
  public static <I extends RealType<I>, O extends RealType<O>> void denoise(
      RandomAccessibleInterval<I> image,
      @Nullable Double amount,
      RandomAccessibleInterval<O> result) {
    Denoiser.create().withAmount(amount == null ? 1 : amount).apply(image, result);
  }

  /**
   * Smooths noise and keeps edges, along every axis.
   *
   * @param image the image
   * @param spatial the spatial sigma, in pixels
   * @param range the range sigma, in pixel values
   * @param result an image of the same size, or the image itself
   * @implNote op names='shiftable.bilateral', type=Computer
   */
  public static <I extends RealType<I>, O extends RealType<O>> void bilateral(
      RandomAccessibleInterval<I> image,
      Double spatial,
      Double range,
      RandomAccessibleInterval<O> result) {
    BilateralFilter.of(spatial, range).apply(image, result);
  }

  /**
   * Blurs with a Gaussian, along every axis.
   *
   * @param image the image
   * @param spatial the sigma, in pixels
   * @param result an image of the same size, or the image itself
   * @implNote op names='shiftable.spatial', type=Computer
   */
  public static <I extends RealType<I>, O extends RealType<O>> void spatial(
      RandomAccessibleInterval<I> image, Double spatial, RandomAccessibleInterval<O> result) {
    SpatialFilter.gaussian(spatial).apply(image, result);
  }

  /**
   * Removes noise by non-local means, with radii that are chosen for the image.
   *
   * @param image the image
   * @param strength about the standard deviation of the noise, estimated if left out (nullable)
   * @param result an image of the same size, or the image itself
   * @implNote op names='shiftable.nlm', type=Computer
   */
  public static <I extends RealType<I>, O extends RealType<O>> void nlm(
      RandomAccessibleInterval<I> image,
      @Nullable Double strength,
      RandomAccessibleInterval<O> result) {
    (strength == null ? NonLocalMeans.auto() : NonLocalMeans.of(strength)).apply(image, result);
  }

  /**
   * Non-local means with a patch of a few pixels, in a time that does not grow with the search.
   *
   * @param image the image
   * @param search the search radius, in pixels
   * @param strength in pixel values, twice the estimated noise if left out (nullable)
   * @param result an image of the same size, or the image itself
   * @implNote op names='shiftable.coarseNlm', type=Computer
   */
  public static <I extends RealType<I>, O extends RealType<O>> void coarseNlm(
      RandomAccessibleInterval<I> image,
      Integer search,
      @Nullable Double strength,
      RandomAccessibleInterval<O> result) {
    (strength == null ? CoarseNonLocalMeans.of(search) : CoarseNonLocalMeans.of(search, strength))
        .apply(image, result);
  }

  /**
   * The bilateral filter with the settings that remove most noise from this image.
   *
   * @param image the image
   * @param result an image of the same size, or the image itself
   * @implNote op names='shiftable.autoBilateral', type=Computer
   */
  public static <I extends RealType<I>, O extends RealType<O>> void autoBilateral(
      RandomAccessibleInterval<I> image, RandomAccessibleInterval<O> result) {
    AutoTunedBilateralFilter.create().apply(image, result);
  }

  /**
   * Estimates the noise, ignoring padding and saturated areas.
   *
   * @param image the image
   * @return the standard deviation of the noise, in pixel values
   * @implNote op names='shiftable.noise', type=Function
   */
  public static <I extends RealType<I>> Double noise(RandomAccessibleInterval<I> image) {
    return NoiseLevel.of(image);
  }

  /**
   * Finds the local range T.
   *
   * @param image the image
   * @param radius how far apart two pixels may be along each axis
   * @return the largest difference between two such pixels
   * @implNote op names='shiftable.localRange', type=Function
   */
  public static <I extends RealType<I>> Double localRange(
      RandomAccessibleInterval<I> image, Integer radius) {
    return LocalRange.of(image, radius);
  }
}
