package shiftable.command.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.parallel.Parallelization;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import shiftable.Axes;
import shiftable.Progress;
import shiftable.internal.block.Workers;

/** A command that works on an image, slice by slice or in 3-D. */
public abstract class ImageCommand extends Operation {
  @Parameter(persist = false, description = "The image, of any real type.")
  private RandomAccessibleInterval<? extends RealType<?>> image;

  @Parameter(
      persist = false,
      required = false,
      description =
          "What the image's axes mean: an Axes, or letters such as XYZCT. If left out, a Dataset's or ImgPlus's own axes are used.")
  private @Nullable Object axes;

  @Parameter(
      label = "3-D",
      description = "Treat the z slices of a stack as one volume, and not one by one.",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.KEY, value = "3d"))
  private boolean threeD;

  @Parameter(
      label = "Threads",
      description =
          "How many threads work at once. 0 uses every core. The result is the same for any"
              + " number.",
      min = "0",
      max = "1024",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private int threads;

  /** Whether the command has or estimates any length, without which {@code scaled} is idle. */
  public boolean hasLengths() {
    return true;
  }

  /** Whether lengths are in calibrated units. A command with lengths declares the switch. */
  protected boolean isScaled() {
    return false;
  }

  /** The image that SciJava gave. */
  final Hyperstack input() {
    LabelledAxes own = new LabelledAxes(image);
    Axes meaning =
        axes instanceof Axes ? (Axes) axes : Axes.of(axes == null ? own.order() : axes.toString());
    meaning = meaning.withRgb(meaning.isRgb() || LabelledAxes.isRgb(image));
    boolean hasVoxelSize = Arrays.stream(meaning.voxelSize()).anyMatch(size -> size != 1);
    return hyperstack(
        image, isScaled() && !hasVoxelSize ? own.calibrate(meaning, threeD) : meaning);
  }

  /** Words for the report if the meaning of that image's axes is a guess; else none. */
  final String assumedAxes() {
    LabelledAxes own = new LabelledAxes(image);
    return axes != null || own.isComplete() ? "" : " axes=" + own.order() + " (assumed)";
  }

  /** The channels to work on, as the user wrote them; null for all. */
  @Nullable String channels() {
    return null;
  }

  final Hyperstack hyperstack(
      RandomAccessibleInterval<? extends RealType<?>> source, Axes meaning) {
    checkSettings();
    return new Hyperstack(source, meaning, threeD, isScaled(), channels());
  }

  /** The most threads that the user allows; 0 for any number. */
  final int threads() {
    return threads;
  }

  /** Does work on the threads that the user asked for. */
  final <R> R onThreads(Supplier<R> work) {
    if (threads == 0) {
      return work.get();
    }
    // The overload for a Callable would wrap a refusal in another exception.
    List<R> result = new ArrayList<>();
    Runnable task = () -> result.add(work.get());
    Parallelization.runWithNumThreads(threads, task);
    return result.get(0);
  }

  /** The same for work that has no progress of its own to poll: its loops stop on a cancel. */
  final <R> R onThreads(Progress cancellation, Supplier<R> work) {
    return onThreads(
        () -> {
          AtomicReference<R> result = new AtomicReference<>();
          Workers.forEach(1, 1, cancellation::isCancelled, unused -> result.set(work.get()));
          return Objects.requireNonNull(result.get());
        });
  }
}
