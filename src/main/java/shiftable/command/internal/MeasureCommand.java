package shiftable.command.internal;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;
import shiftable.Axes;
import shiftable.NoiseProfile;
import shiftable.Progress;

/**
 * A command that gives one number for each channel. Hosts call {@link
 * #measure(RandomAccessibleInterval, Axes)}, and SciJava calls {@link #run}. Interrupting the
 * thread cancels it.
 */
public abstract class MeasureCommand extends ImageCommand {
  @Parameter(type = ItemIO.OUTPUT, description = "The result for each channel.")
  @SuppressWarnings("UnusedVariable") // SciJava reads it.
  private double[] values;

  /** The number's name, as the heading of a column of results. */
  public abstract String quantity();

  /** The number for one channel, over all its slices and time points. */
  protected abstract double measureChannel(Hyperstack image, int channel);

  /** The number for each channel. A host passes a ROI by showing the pixels outside it as NaN. */
  public final double[] measure(
      RandomAccessibleInterval<? extends RealType<?>> source, Axes meaning) {
    return measure(source, meaning, Progress.NONE);
  }

  /** The same, for a host that may cancel it. */
  public final double[] measure(
      RandomAccessibleInterval<? extends RealType<?>> source, Axes meaning, Progress cancellation) {
    return measureAll(hyperstack(source, meaning), cancellation);
  }

  /** Whether hosts show the noise model beside the number. */
  public boolean showsNoiseModel() {
    return false;
  }

  /** That model for each channel; nothing if it is not shown. */
  public final List<NoiseProfile> noiseModels(
      RandomAccessibleInterval<? extends RealType<?>> source, Axes meaning, Progress cancellation) {
    Hyperstack image = hyperstack(source, meaning);
    return onThreads(
        cancellation,
        () ->
            IntStream.range(0, showsNoiseModel() ? image.channels() : 0)
                .mapToObj(c -> NoiseProfile.of(image.channel(c)))
                .collect(Collectors.toList()));
  }

  @Override
  public final void run() {
    values = measureAll(input(), Progress.NONE);
  }

  private double[] measureAll(Hyperstack image, Progress cancellation) {
    return onThreads(
        cancellation,
        () ->
            IntStream.range(0, image.channels())
                .mapToDouble(c -> measureChannel(image, c))
                .toArray());
  }
}
