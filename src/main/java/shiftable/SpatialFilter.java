package shiftable;

import java.util.Collections;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Job;
import shiftable.internal.smoothing.window.Windows;
import shiftable.internal.spatial.GaussianOperator;
import shiftable.internal.spatial.WindowOperator;
import shiftable.kernel.ShiftableWindow;

/**
 * Linear smoothing: each pixel becomes the mean of the others under a window, at a cost that does
 * not grow with the window.
 *
 * <pre>{@code
 * SpatialFilter.gaussian(10).apply(source, target);
 * SpatialFilter.gaussian(5).withWindow(ShiftableWindow.of(Shape.BOX)).apply(source, target);
 * }</pre>
 *
 * <p>The Gaussian is within 0.1 % of the image's range of the untruncated one. The other windows
 * are computed to rounding error by moving sums.
 */
public final class SpatialFilter extends Filter {
  /** Measured: interpolating between so many sigmas adds under 0.1 % of the range. */
  private static final double LEVELS_PER_OCTAVE = 5;

  private final Lengths sigma;
  private final @Nullable ShiftableWindow window;
  private final @Nullable SpatialMap map;

  private SpatialFilter(Lengths sigma, @Nullable ShiftableWindow window, @Nullable SpatialMap map) {
    this.sigma = sigma;
    this.window = window;
    this.map = map;
  }

  /**
   * Makes a Gaussian blur with the same sigma along every axis.
   *
   * @param sigma the standard deviation, in pixels
   * @return the filter
   * @throws IllegalArgumentException if it is not above 0, or is above 10000
   */
  public static SpatialFilter gaussian(double sigma) {
    return new SpatialFilter(Lengths.of("spatial", sigma), null, null);
  }

  /**
   * Makes a Gaussian blur with its own sigma along each axis.
   *
   * @param sigmas the standard deviation for each axis, in pixels; 0 does not filter along that
   *     axis
   * @return the filter
   * @throws IllegalArgumentException if a sigma is outside 0 to 10000, or all are 0
   */
  public static SpatialFilter gaussian(double[] sigmas) {
    return new SpatialFilter(Lengths.perAxis("spatial", sigmas), null, null);
  }

  /**
   * Replaces the Gaussian by another window.
   *
   * @param newWindow the window; the sigma is the radius of a box or a hat
   * @return a copy of this filter with the change
   */
  public SpatialFilter withWindow(ShiftableWindow newWindow) {
    return new SpatialFilter(sigma, newWindow, map);
  }

  /**
   * Gives each pixel its own sigma, as {@link BilateralFilter#withSpatialMap} does.
   *
   * @param sigmas the sigma in pixels, as an image of the source's size; 0 leaves a pixel as it is
   * @return a copy of this filter with the change
   */
  public SpatialFilter withSpatialMap(RandomAccessibleInterval<? extends RealType<?>> sigmas) {
    return new SpatialFilter(sigma, window, new SpatialMap(sigmas));
  }

  @Override
  Report run(Job job) {
    double[] sigmas = sigma.along(job.size().length);
    return map == null
        ? run(sigmas, job)
        : map.run(
            job,
            sigmas,
            LEVELS_PER_OCTAVE,
            widest -> operator(widest, job.size()).halo(),
            this::run);
  }

  private Report run(double[] sigmas, Job job) {
    int terms = Collections.max(job.run(operator(sigmas, job.size())));
    return new Report(window == null ? "gaussian" : "moving-sums").with("terms", terms);
  }

  /** Measured: a few nanoseconds for a pixel, and twenty times that for the levels of a map. */
  @Override
  double nanos(Job job, double images) {
    return map == null ? images * job.pixels() * 5 : images * job.pixels() * 100;
  }

  @Override
  int[] coreSize(long[] imageSize) {
    return operator(sigma.along(imageSize.length), imageSize).coreSize(imageSize);
  }

  private BlockOperator<Integer> operator(double[] sigmas, long[] imageSize) {
    return window == null
        ? new GaussianOperator(sigmas, imageSize)
        : new WindowOperator(new Windows(sigmas, imageSize).shiftable(window));
  }
}
