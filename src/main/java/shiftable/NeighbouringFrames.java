package shiftable;

import java.util.ArrayList;
import java.util.List;
import net.imglib2.Dimensions;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.block.LazyImage;
import shiftable.internal.block.Tiling;
import shiftable.internal.time.FrameMean;

/**
 * Lets a denoising filter use the frames around the one that it filters.
 *
 * <pre>{@code
 * Filter filter = NeighbouringFrames.around(NonLocalMeans.auto(), series, t);
 * filter.apply(Views.hyperSlice(series, 2, t), Views.hyperSlice(result, 2, t));
 * }</pre>
 *
 * <p>The frame is averaged with the twelve nearest others, each shifted along the first two axes to
 * follow drift. Where a neighbour differs by more than noise, the filtered frame itself takes its
 * place, so moving objects leave no ghosts. The mean of n frames is then filtered with the range
 * sigma or strength divided by √n. The result must not be written into the series.
 */
public final class NeighbouringFrames extends Filter {
  /** Nine frames gain 0.5 dB less. Each further one costs as much time and gains less. */
  private static final int FRAMES = 13;

  /** The first filtering and the mean take about this share of the time. */
  private static final double FIRST_STAGE = 0.7;

  /** The measured time that the mean takes for a pixel. */
  private static final double MEAN_NANOS = 280;

  /** With less of the neighbours than this, the user is told. */
  private static final double LITTLE = 0.25;

  private final Filter filter;
  private final RandomAccessibleInterval<? extends RealType<?>> series;
  private final long frame;

  private NeighbouringFrames(
      Filter filter, RandomAccessibleInterval<? extends RealType<?>> series, long frame) {
    this.filter = filter;
    this.series = series;
    this.frame = frame;
  }

  /**
   * Wraps a filter for one frame.
   *
   * @param filter the filter, with settings that suit the noise of a single frame
   * @param series all frames, along its last axis
   * @param frame the position on that axis of the frame that will be the filter's source
   * @return the filter for that frame
   * @throws IllegalArgumentException if the series has fewer than three axes, or lacks the frame
   */
  public static NeighbouringFrames around(
      Filter filter, RandomAccessibleInterval<? extends RealType<?>> series, long frame) {
    int last = series.numDimensions() - 1;
    if (last < 2) {
      throw new IllegalArgumentException("A series of frames needs at least three axes.");
    }
    Numbers.requireWithin(
        "The frame", (double) frame, (double) series.min(last), (double) series.max(last));
    return new NeighbouringFrames(filter, Views.zeroMin(series), frame - series.min(last));
  }

  @Override
  EstimatedSettings estimate(Job job, EstimatedSettings found) {
    return filter.estimate(job, found);
  }

  @Override
  boolean modelsNoise() {
    return filter.modelsNoise();
  }

  @Override
  Filter filledIn(EstimatedSettings estimates) {
    return new NeighbouringFrames(filter.filledIn(estimates), series, frame);
  }

  @Override
  Report run(Job job) {
    Dimensions size = at(frame);
    if (!Intervals.equalDimensions(size, (Dimensions) job.source())) {
      throw Job.mismatch("frame of the series", Job.describe(size), Job.describe(job.source()));
    }
    long length = series.dimension(size.numDimensions());
    int count = (int) Math.min(FRAMES, length);
    if (job.isPlanOnly() || count == 1) {
      return filter.run(job).with("frames", count);
    }
    if (job.writesInto(series)) {
      throw new IllegalArgumentException(
          "The result must not be written into the series, since other frames need its pixels.");
    }
    long first = Math.max(0, Math.min(length - count, frame - count / 2));
    FrameMean mean = new FrameMean(job.source(), towards(first), towards(first + count - 1));
    Report report;
    try (LazyImage averaged =
        new LazyImage(
            LazyImage.fractionalType(job.source().getType()),
            job.size(),
            Tiling.evenCoreSize(
                job.size(),
                job.evenedNoise() > 0 ? evenedCoreSize(job.size()) : coreSize(job.size())),
            cell -> {
              filter.run(job.writingOnly(cell).watchedBy(fraction -> {}, () -> false));
              mean.replace(cell);
            })) {
      averaged.prepareFor(job.asStage(0, FIRST_STAGE));
      Job second = job.asStage(FIRST_STAGE, 1).onMean(averaged.pixels(), count);
      report = filter.run(second).with("frames", count);
    }
    return mean.shareTaken() >= LITTLE
        ? report
        : report.withNote(
            "Some frames differ so much from their neighbours that these hardly help.");
  }

  /** The frames from the next one up to this one. */
  private List<RandomAccessibleInterval<? extends RealType<?>>> towards(long last) {
    List<RandomAccessibleInterval<? extends RealType<?>>> frames = new ArrayList<>();
    for (long distance = 1; distance <= Math.abs(last - frame); distance++) {
      frames.add(at(frame + distance * Long.signum(last - frame)));
    }
    return frames;
  }

  private RandomAccessibleInterval<? extends RealType<?>> at(long position) {
    return Views.hyperSlice(series, series.numDimensions() - 1, position);
  }

  @Override
  double nanos(Job job, double images) {
    return filter.nanos(job, 2 * images) + images * job.pixels() * MEAN_NANOS;
  }

  @Override
  int[] coreSize(long[] imageSize) {
    return filter.coreSize(imageSize);
  }

  @Override
  int[] evenedCoreSize(long[] imageSize) {
    return filter.evenedCoreSize(imageSize);
  }
}
