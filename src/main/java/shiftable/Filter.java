package shiftable;

import java.util.Arrays;
import net.imglib2.Dimensions;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.internal.Numbers;
import shiftable.internal.block.EstimateStage;
import shiftable.internal.block.Job;
import shiftable.internal.block.Tiling;

/**
 * What all filters of this package have in common. A filter is an immutable value, which many
 * threads may use at once.
 *
 * <pre>{@code
 * Filter filter = BilateralFilter.of(3, 20);
 * filter.apply(source, target);
 * Parallelization.runWithNumThreads(4, () -> filter.apply(image, image));
 * }</pre>
 *
 * <ul>
 *   <li>Images may have any real type, origin and number of axes. Every axis is filtered, so slice
 *       channels and time points first. A lazily loaded source is read block by block.
 *   <li>Pixels outside the image, NaN and infinite pixels carry no weight. A non-finite pixel stays
 *       as it is; in an integer target NaN becomes 0.
 *   <li>Results are rounded to the nearest value of the target's type, and clamped.
 *   <li>Threads come from ImgLib2's {@code Parallelization}. Their number changes no bit.
 *   <li>Unfit arguments raise {@link IllegalArgumentException}. Cancelling raises {@link
 *       java.util.concurrent.CancellationException} and leaves the target partly written.
 * </ul>
 */
public abstract class Filter {
  Filter() {}

  /** Filters, or only plans if the job has no target. No setting is left out any more. */
  abstract Report run(Job job);

  /** Adds an estimate of each setting that was left out. Every entry point estimates here. */
  EstimatedSettings estimate(Job job, EstimatedSettings found) {
    return found;
  }

  /** Whether {@link #estimate} finds a whole noise model, by {@link EstimatedSettings#noiseIn}. */
  boolean modelsNoise() {
    return false;
  }

  /** This filter with estimates in place of the settings that were left out. */
  Filter filledIn(EstimatedSettings estimates) {
    return this;
  }

  final Report estimateAndRun(Job job) {
    EstimateStage stage = EstimateStage.of(job);
    EstimatedSettings estimates = estimate(stage.estimating(job), new EstimatedSettings(ones(job)));
    return filledIn(estimates).run(stage.filtering(job)).with(estimates);
  }

  /**
   * The nanoseconds that one core needs for so many images like the job's source, estimates
   * included. Here a few blocks are planned, and their reports give the cost.
   */
  double nanos(Job job, double images) {
    Filter filled = filledIn(estimate(job, new EstimatedSettings(ones(job))));
    long[] block = filled.blockSize(job.source());
    return images
        * job.pixels()
        * job.samples(block).stream()
            .mapToDouble(sample -> filled.run(sample).nanosPerPixel())
            .average()
            .orElse(0);
  }

  private static double[] ones(Job job) {
    double[] voxelSize = new double[job.size().length];
    Arrays.fill(voxelSize, 1);
    return voxelSize;
  }

  /** The largest core that {@link #run} will ask for on an image of this size. */
  abstract int[] coreSize(long[] imageSize);

  /** The same for a job whose photon noise is evened out. */
  int[] evenedCoreSize(long[] imageSize) {
    return coreSize(imageSize);
  }

  /**
   * Filters an image.
   *
   * @param source the image
   * @param target an image of the same size for the result; it may be the source
   * @return what the filter chose and estimated
   * @throws IllegalArgumentException if the sizes differ, or the settings do not suit the image
   */
  public final Report apply(
      RandomAccessibleInterval<? extends RealType<?>> source,
      RandomAccessibleInterval<? extends RealType<?>> target) {
    return apply(source, target, Progress.NONE);
  }

  /**
   * Filters an image, and shows how far the work has come.
   *
   * @param source the image
   * @param target an image of the same size for the result; it may be the source
   * @param progress follows the work, and may cancel it
   * @return what the filter chose and estimated
   * @throws IllegalArgumentException if the sizes differ, or the settings do not suit the image
   * @throws java.util.concurrent.CancellationException if the work is cancelled
   */
  public final Report apply(
      RandomAccessibleInterval<? extends RealType<?>> source,
      RandomAccessibleInterval<? extends RealType<?>> target,
      Progress progress) {
    return estimateAndRun(
        Job.reading(source).writing(target).watchedBy(progress::update, progress::isCancelled));
  }

  /**
   * Computes a part of the result, with the same bits as in a run on the whole image.
   *
   * @param source the whole image
   * @param part receives the pixels that it covers, in the source's coordinates
   * @param progress follows the work, and may cancel it
   * @return what the filter chose and estimated
   * @throws IllegalArgumentException if the part is not within the source, or the settings do not
   *     suit the image
   * @throws java.util.concurrent.CancellationException if the work is cancelled
   */
  public final Report applyToPart(
      RandomAccessibleInterval<? extends RealType<?>> source,
      RandomAccessibleInterval<? extends RealType<?>> part,
      Progress progress) {
    return estimateAndRun(
        Job.reading(source).writingPart(part).watchedBy(progress::update, progress::isCancelled));
  }

  /**
   * Reads an image and says what {@link #apply} would do, without filtering it.
   *
   * @param source the image
   * @return what the filter would choose and estimate
   * @throws IllegalArgumentException if the settings do not suit the image
   */
  public final Report plan(RandomAccessibleInterval<? extends RealType<?>> source) {
    return estimateAndRun(Job.reading(source));
  }

  /**
   * Foretells how long filtering will take, by a model of its cost and never by a clock. It reads
   * at most a few blocks. The answer may be wrong by a factor of two or three, and it may be 0 if
   * the work surely takes under half a minute.
   *
   * @param source the image
   * @param images how many images like it will be filtered
   * @return the seconds that one core of a recent processor needs
   * @throws IllegalArgumentException if the settings do not suit the image
   */
  public final double expectedSeconds(
      RandomAccessibleInterval<? extends RealType<?>> source, double images) {
    return nanos(Job.reading(source), images) / 1e9;
  }

  /**
   * Estimates the settings that were left out, once for many slices. If each frame of a time-lapse
   * is then filtered {@link #withEstimates with these}, the result does not flicker.
   *
   * @param slices an image whose first axes are those that will be filtered; any further axes, such
   *     as z and time, hold more slices, and joint channels come last
   * @param voxelSize the size of a voxel along each axis that will be filtered; an estimated length
   *     is the same along all of them in this unit
   * @param progress follows the trials of a filter that tunes itself, and may cancel them
   * @return the estimates
   * @throws IllegalArgumentException if a voxel size is not above 0, or there are more than axes
   */
  public final EstimatedSettings estimate(
      RandomAccessibleInterval<? extends RealType<?>> slices,
      double[] voxelSize,
      Progress progress) {
    Numbers.requireWithin("The number of voxel sizes", voxelSize.length, 1, slices.numDimensions());
    Arrays.stream(voxelSize).forEach(size -> Numbers.requirePositive("The voxel size", size));
    Job job = Job.reading(slices).watchedBy(progress::update, progress::isCancelled);
    return estimate(job, new EstimatedSettings(voxelSize));
  }

  /**
   * Fills in the settings that were left out. Those that were given stay as they are.
   *
   * @param estimates what {@link #estimate} returned for a filter of the same kind
   * @return a filter that uses and reports these estimates
   */
  public final Filter withEstimates(EstimatedSettings estimates) {
    Filter filled = filledIn(estimates);
    return new Filter() {
      @Override
      Report run(Job job) {
        return filled.estimateAndRun(job).with(estimates);
      }

      @Override
      double nanos(Job job, double images) {
        return filled.nanos(job, images);
      }

      @Override
      int[] coreSize(long[] imageSize) {
        return filled.coreSize(imageSize);
      }

      @Override
      int[] evenedCoreSize(long[] imageSize) {
        return filled.evenedCoreSize(imageSize);
      }
    };
  }

  /**
   * Gives the size of the blocks that are computed at once. Parts that are cut at multiples of it
   * repeat no work.
   *
   * @param image the size of the image
   * @return the size along each axis, in pixels
   * @throws IllegalArgumentException if the settings do not suit the image
   */
  public final long[] blockSize(Dimensions image) {
    long[] size = image.dimensionsAsLongArray();
    return Tiling.evenCoreSize(size, coreSize(size));
  }
}
