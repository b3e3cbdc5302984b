package shiftable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.internal.block.Job;
import shiftable.internal.spatialmap.SigmaLevels;
import shiftable.internal.spatialmap.SpatialMapOperator;

/** An image that gives each pixel's spatial sigma along the first filtered axis. */
final class SpatialMap {
  /** Below this sigma a neighbour's Gaussian weight is under 4e-6, and a box is one pixel. */
  private static final double NEGLIGIBLE = 0.2;

  /** A Gaussian's weight beyond this many sigmas along an axis is 2e-8. */
  static final double GAUSSIAN_REACH = 5.5;

  private final RandomAccessibleInterval<? extends RealType<?>> image;

  SpatialMap(RandomAccessibleInterval<? extends RealType<?>> image) {
    this.image = image;
  }

  /**
   * Runs a filter with each pixel's own sigmas, whose ratios are those of {@code sigmas}.
   *
   * @param halo how far the filter reaches with given sigmas
   * @param filter runs it with given sigmas on a job with the same sources as {@code job}
   */
  Report run(
      Job job,
      double[] sigmas,
      double levelsPerOctave,
      Function<double[], int[]> halo,
      BiFunction<double[], Job, Report> filter) {
    Job mapped = job.alsoReading("spatial_map", image);
    double first = Arrays.stream(sigmas).filter(sigma -> sigma > 0).findFirst().orElse(1);
    double largest = Arrays.stream(sigmas).max().orElse(1);
    Job reading = Job.reading(image).watchedLike(job.asStage(0, 0.02));
    SigmaLevels levels = SigmaLevels.of(reading, NEGLIGIBLE * first / largest, levelsPerOctave);
    double top = levels.size() == 0 ? NEGLIGIBLE : levels.sigma(levels.size() - 1);
    double[] widest = scaled(sigmas, first, top);
    // Whatever the filter refuses, it refuses here, before anything is written.
    Report planned = filter.apply(widest, job.withoutTargets().asStage(0.02, 0.04));
    List<Report> reports = new ArrayList<>();
    if (!job.isPlanOnly()) {
      mapped
          .asStage(0.04, 1)
          .run(
              new SpatialMapOperator<>(
                  levels,
                  halo.apply(widest),
                  job.sources().size(),
                  (sigma, part) -> filter.apply(scaled(sigmas, first, sigma), part)))
          .forEach(reports::addAll);
    }
    return (reports.isEmpty() ? planned : Report.combine(reports))
        .with("sigmas", levels.size())
        .costing(planned.nanosPerPixel() * Math.min(levels.size(), 2 * levelsPerOctave));
  }

  private static double[] scaled(double[] sigmas, double first, double wanted) {
    double[] scaled = Arrays.stream(sigmas).map(sigma -> sigma / first * wanted).toArray();
    return Lengths.perAxis("spatial_map", scaled).along(sigmas.length);
  }
}
