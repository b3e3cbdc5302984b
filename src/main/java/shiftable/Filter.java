package shiftable;

import net.imglib2.Dimensions;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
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

  /** Filters, or only plans if the job has no target. */
  abstract Report run(Job job);

  /** The largest core that {@link #run} will ask for on an image of this size. */
  abstract int[] coreSize(long[] imageSize);

  /** Filters {@code source} into a target of the same size, which may be the same image. */
  public final Report apply(
      RandomAccessibleInterval<? extends RealType<?>> source,
      RandomAccessibleInterval<? extends RealType<?>> target) {
    return apply(source, target, Progress.NONE);
  }

  /** Filters, and tells {@code progress} how far the work has come. */
  public final Report apply(
      RandomAccessibleInterval<? extends RealType<?>> source,
      RandomAccessibleInterval<? extends RealType<?>> target,
      Progress progress) {
    return run(
        Job.reading(source).writing(target).watchedBy(progress::update, progress::isCancelled));
  }

  /**
   * Computes only the pixels that {@code part} covers, in the source's coordinates. They get the
   * same bits as in a run on the whole image.
   */
  public final Report applyToPart(
      RandomAccessibleInterval<? extends RealType<?>> source,
      RandomAccessibleInterval<? extends RealType<?>> part,
      Progress progress) {
    return run(
        Job.reading(source).writingPart(part).watchedBy(progress::update, progress::isCancelled));
  }

  /** What {@link #apply} would choose, or refuse, for this image. It reads but does not filter. */
  public final Report plan(RandomAccessibleInterval<? extends RealType<?>> source) {
    return run(Job.reading(source));
  }

  /** The size of the blocks computed at once. Parts cut at multiples of it repeat no work. */
  public final long[] blockSize(Dimensions image) {
    long[] size = image.dimensionsAsLongArray();
    return Tiling.evenCoreSize(size, coreSize(size));
  }
}
