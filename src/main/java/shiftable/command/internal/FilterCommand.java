package shiftable.command.internal;

import java.util.Collections;
import java.util.List;
import net.imglib2.Dimensions;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.planar.PlanarImgFactory;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.log.LogService;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import shiftable.Axes;
import shiftable.Filter;
import shiftable.KeptImages;
import shiftable.Progress;
import shiftable.internal.block.PixelCopy;

/**
 * A command that turns an image into another of the same size. A subclass declares its settings and
 * says which filter they mean; slicing by channel and time happens here. Hosts call {@link
 * #prepare}, and SciJava calls {@link #run}.
 */
public abstract class FilterCommand extends ImageCommand {
  @Parameter(
      label = "Channels",
      description =
          "The channels to filter, counted from 1, as in 1,3 or 2-4. The others are copied unchanged."
              + " If left out, all are filtered.",
      persist = false,
      required = false)
  private @Nullable String channels;

  @Parameter(persist = false, required = false)
  private boolean scaled;

  @Parameter(
      label = "32-bit result",
      description =
          "Give the result as 32-bit floating point, so that it is not rounded to the"
              + " image's type.",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.KEY, value = "float"))
  private boolean floatResult;

  @Parameter(
      persist = false,
      required = false,
      description =
          "Where the result goes: an image of the same size, the image itself, or none for a new one.")
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> target;

  @Parameter(persist = false, required = false)
  private @Nullable LogService log;

  @Parameter(type = ItemIO.OUTPUT, description = "The filtered image.")
  private RandomAccessibleInterval<? extends RealType<?>> result;

  @Parameter(type = ItemIO.OUTPUT, description = "What the filter chose and estimated.")
  @SuppressWarnings("UnusedVariable") // SciJava reads it.
  private String report;

  /**
   * The filter that the settings mean for a slice. It should be cheap to make. What the user left
   * out stays left out: {@link FilterRun} has the filter estimate it, once for each channel.
   */
  protected abstract Filter filter(Slice slice);

  /** Whether all channels go to the filter at once, along a last axis. */
  protected boolean joinsChannels() {
    return false;
  }

  /** A channel that the others are filtered by, and which is therefore written last; else -1. */
  protected int guidingChannel() {
    return -1;
  }

  /** Whether each frame is filtered with the help of its neighbours. */
  boolean usesFrames() {
    return false;
  }

  /** Whether hot and dead pixels are replaced first. */
  boolean replacesOutliers() {
    return false;
  }

  /** Whether this image is filtered in opponent colours. It may read a sample of the pixels. */
  boolean usesOpponentColours(Hyperstack stack) {
    return false;
  }

  /** Whether the user wants the image minus the result too. */
  public boolean showsRemoved() {
    return false;
  }

  /** Receives that difference from {@link #run}. */
  void setRemoved(RandomAccessibleInterval<? extends RealType<?>> difference) {}

  /** Offers a place for work that later runs on the same image can reuse, as in a preview. */
  public void keepWorkIn(KeptImages kept) {}

  @Override
  protected final boolean isScaled() {
    return scaled;
  }

  @Override
  final @Nullable String channels() {
    return channels;
  }

  /** Whether the result is to be 32-bit floating point, not of the image's type. */
  public final boolean hasFloatResult() {
    return floatResult;
  }

  /** Sentences on noise in an image that these settings do not suit, and what to do about it. */
  public List<String> advice(
      RandomAccessibleInterval<? extends RealType<?>> source, Axes meaning, Progress cancellation) {
    return Collections.emptyList();
  }

  /** Checks the settings and binds them to an image. It reads at most a sample. */
  public final FilterRun prepare(
      RandomAccessibleInterval<? extends RealType<?>> source, Axes meaning) {
    return new FilterRun(this, hyperstack(source, meaning));
  }

  /** How long this command will take on an image. */
  public final Forecast forecast(
      RandomAccessibleInterval<? extends RealType<?>> source, Axes meaning) {
    return new Forecast(this, command -> command.hyperstack(source, meaning));
  }

  @Override
  public final void run() {
    Hyperstack stack = input();
    RandomAccessibleInterval<? extends RealType<?>> source = stack.original();
    if (target != null && !Intervals.equalDimensions((Dimensions) target, source)) {
      throw stack.mismatch("target", target);
    }
    if (log != null) {
      new Forecast(this, FilterCommand::input).warning().ifPresent(log::warn);
    }
    RealType<?> own = source.getType();
    result = target == null ? newImage(floatResult ? new FloatType() : own, source) : target;
    FilterRun run = new FilterRun(this, stack);
    RandomAccessibleInterval<? extends RealType<?>> pixels =
        Views.translate(Views.zeroMin(LabelledAxes.unwrapped(result)), source.minAsLongArray());
    // The target may be the source, whose old pixels these switches need to the end.
    boolean apart = target != null && (run.readsLate() || showsRemoved());
    RandomAccessibleInterval<? extends RealType<?>> filled =
        apart ? newImage(pixels.getType(), source) : pixels;
    run.fill(filled, Progress.NONE);
    if (showsRemoved()) {
      RandomAccessibleInterval<? extends RealType<?>> removed = newImage(new FloatType(), source);
      run.fillRemoved(filled, removed);
      setRemoved(removed);
    }
    if (apart) {
      PixelCopy.copy(filled, pixels);
    }
    report = run.report().replaceAll("(?m)$", assumedAxes());
    if (log != null) {
      run.notes().forEach(log::info);
    }
  }

  @SuppressWarnings("unchecked") // The type is real, and has just been found native.
  private static <T extends RealType<T> & NativeType<T>>
      RandomAccessibleInterval<? extends RealType<?>> newImage(
          RealType<?> wanted, Interval source) {
    RealType<?> type = wanted instanceof NativeType ? wanted : new DoubleType();
    RandomAccessibleInterval<T> made = new PlanarImgFactory<>((T) type).create(source);
    return Views.isZeroMin(source) ? made : Views.translate(made, source.minAsLongArray());
  }
}
