package shiftable.internal.noise;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.LongStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;

/**
 * Compares the noise of each slice of a stack with that of a typical one. A difference that may be
 * chance counts as none, and larger ones fade in, so that a time-lapse does not flicker. A slice's
 * factor depends on that slice alone. Not thread-safe.
 */
public final class SliceLevels {
  private static final int TILES = 1024;
  private static final int SURVEYED = 7;

  /** Differences in level up to about this share count as none, and from twice it in full. */
  private static final double CHANCE = 0.15;

  /** With n tiles, four standard errors of a level are about this over √n. */
  private static final double SCATTER = 1.8;

  private final RandomAccessibleInterval<? extends RealType<?>> stack;
  private final long[] slices;
  private final Anscombe transform;
  private final Map<Long, NoiseSample> samples = new HashMap<>();
  private final double typical;

  /** For a stack whose slices span its first {@code axes} axes, seen through a transform. */
  SliceLevels(RandomAccessibleInterval<? extends RealType<?>> stack, int axes, Anscombe transform) {
    this.stack = stack;
    this.transform = transform;
    slices = Arrays.copyOfRange(stack.dimensionsAsLongArray(), axes, stack.numDimensions());
    long count = slices.length == 0 ? 1 : Intervals.numElements(slices);
    long surveyed = count == 1 ? 0 : Math.min(count, SURVEYED);
    double[] levels =
        LongStream.range(0, surveyed)
            .mapToObj(k -> sampleOf((2 * k + 1) * count / (2 * surveyed)))
            .filter(sample -> sample.isMeasurable() && sample.level() > 0)
            .mapToDouble(NoiseSample::positiveLevel)
            .sorted()
            .toArray();
    typical = levels.length == 0 ? 0 : levels[(levels.length - 1) / 2];
  }

  /** The noise level of a typical slice; 0 if there is only one, or none can be measured. */
  public double typical() {
    return typical;
  }

  /** How many times the typical noise there is in the slice that holds this position. */
  public double factorAt(long[] position) {
    if (typical == 0) {
      return 1;
    }
    long[] slice = Arrays.copyOfRange(position, position.length - slices.length, position.length);
    return factor(sampleOf(IntervalIndexer.positionToIndex(slice, slices)), typical);
  }

  /** How many times the {@code typical} noise a job's source has after a transform. */
  public static double factor(Job slice, Anscombe transform, double typical) {
    return factor(sample(Job.reading(slice.frame()), transform), typical);
  }

  static double factor(NoiseSample sample, double typical) {
    if (!sample.isMeasurable()) {
      return 1;
    }
    double difference = StrictMath.log(sample.positiveLevel() / typical);
    double chance = Math.max(CHANCE, SCATTER / Math.sqrt(sample.size()));
    double share = Math.max(0, Math.min(1, Math.abs(difference) / chance - 1));
    return Numbers.rounded(StrictMath.exp(share * difference), NoiseSample.DIGITS);
  }

  private NoiseSample sampleOf(long index) {
    return samples.computeIfAbsent(
        index,
        unused -> {
          long[] position = new long[slices.length];
          IntervalIndexer.indexToPosition(index, slices, position);
          RandomAccessibleInterval<? extends RealType<?>> slice = stack;
          for (int axis = slices.length - 1; axis >= 0; axis--) {
            slice = Views.hyperSlice(slice, slice.numDimensions() - 1, position[axis]);
          }
          return sample(Job.reading(slice), transform);
        });
  }

  private static NoiseSample sample(Job slice, Anscombe transform) {
    return NoiseSample.evened(slice, transform, Correlation.NONE, TILES);
  }
}
