package shiftable.cli.internal;

import static shiftable.cli.internal.io.image.Layout.CHANNEL;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import shiftable.EstimatedSettings;
import shiftable.Progress;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.cli.internal.io.image.Layout;
import shiftable.cli.internal.io.image.Memory;
import shiftable.cli.internal.io.image.OutputSplitter;
import shiftable.cli.internal.io.image.Part;
import shiftable.cli.internal.io.image.ResultImage;
import shiftable.cli.internal.io.image.SampleType;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.FilterRun;

/** A filter at work on one image on disk. It computes the result in parts that fit in memory. */
final class Filtering implements AutoCloseable {
  final FilterRun run;

  /** The size and type of the result. */
  final Layout result;

  private final OpenImage image;

  /** If what is written is the input minus the filtered image: that image's type. */
  private final @Nullable SampleType subtracted;

  /** For image {@code index} of a source. The caller {@code needsAll} of the result, or a part. */
  Filtering(CliRequest request, Source source, int index, ImageFile file, boolean needsAll) {
    image = new OpenImage(request, source, index, file, needsAll);
    run = ((FilterCommand) image.command).prepare(image.source(), image.axes);
    result = resultOf(request, file).layout;
    SampleType filtered = request.isOn("float") ? SampleType.FLOAT32 : file.layout().type();
    subtracted = request.writesRemoved() ? filtered : null;
  }

  /** What the result for an image will be like. */
  static ResultImage resultOf(CliRequest request, ImageFile file) {
    return new ResultImage(
        request.writesFloats() ? file.layout().withType(SampleType.FLOAT32) : file.layout(),
        file.metadata());
  }

  /** What was estimated from the image, for the result's metadata. It estimates if need be. */
  String estimates() {
    List<EstimatedSettings> estimates = run.estimates(Progress.NONE);
    return estimates.stream().allMatch(channel -> channel.values().isEmpty())
        ? ""
        : estimates.stream()
            .map(EstimatedSettings::toString)
            .collect(
                Collectors.joining(
                    ", ", "estimated ", run.isOpponent() ? " colours=opponent" : ""));
  }

  /** Computes a region that has all channels, and hands each part to {@code writer}. */
  void compute(Interval region, Consumer<Part> writer, Progress progress) {
    compute(parts(region, Long.MAX_VALUE), writer, progress);
  }

  /**
   * Cuts a region that has all channels between the filter's blocks, into parts that fit in memory
   * and, if the blocks allow, have at most so many values. They come in ascending order.
   */
  List<Interval> parts(Interval region, long mostValues) {
    long[] block = run.blockSize();
    // A file takes the samples of a pixel far sooner together than one by one.
    boolean interleaved =
        !image.pixels.file().metadata().shape.squeezed("XY").axes().endsWith("YX");
    if (run.isJoint()
        || result.isRgb()
        || result.hasAlpha()
        || (interleaved && result.size(CHANNEL) <= 16)) {
      block[CHANNEL] = result.size(CHANNEL);
    }
    long[] corner = region.minAsLongArray();
    Arrays.setAll(corner, axis -> corner[axis] - corner[axis] % block[axis]);
    int bytes =
        result.type().bytes()
            + (subtracted == null ? 0 : subtracted.bytes())
            + (run.isOpponent() ? Float.BYTES : 0);
    long limit = Math.min(mostValues, Memory.forResults() / bytes);
    List<Interval> parts =
        OutputSplitter.of(new FinalInterval(corner, region.maxAsLongArray()), block, limit);
    parts.replaceAll(part -> Intervals.intersect(part, region));
    return parts;
  }

  /** Computes each of these {@link #parts}, and hands it to {@code writer}. */
  void compute(List<Interval> boxes, Consumer<Part> writer, Progress progress) {
    for (int i = 0; i < boxes.size(); i++) {
      int done = i;
      writer.accept(compute(boxes.get(i), share -> progress.update((done + share) / boxes.size())));
    }
  }

  private Part compute(Interval box, Progress progress) {
    Part part = Part.of(image.pixels.file().path(), result.type(), box);
    RandomAccessibleInterval<? extends RealType<?>> values = part.image();
    if (subtracted != null) {
      RandomAccessibleInterval<? extends RealType<?>> filtered =
          colours(Part.of(image.pixels.file().path(), subtracted, box).image());
      run.fill(filtered, progress);
      run.fillRemoved(filtered, colours(values));
    } else {
      run.fill(colours(values), progress);
      if (result.type() == SampleType.FLOAT32) {
        calibrate(values);
      }
    }
    if (result.hasAlpha()) {
      Cursor<? extends RealType<?>> stored = alpha(Views.interval(image.pixels.image(), box));
      Cursor<? extends RealType<?>> kept = alpha(part.image());
      while (kept.hasNext()) {
        kept.next().setReal(stored.next().getRealDouble());
      }
    }
    return part;
  }

  private RandomAccessibleInterval<? extends RealType<?>> colours(
      RandomAccessibleInterval<? extends RealType<?>> part) {
    return result.hasAlpha()
        ? Views.interval(part, Intervals.intersect(part, image.source()))
        : part;
  }

  /** A float result holds what ImageJ's calibration function makes of the values, as in Fiji. */
  private void calibrate(RandomAccessibleInterval<? extends RealType<?>> part) {
    for (long z = part.min(Layout.Z); z <= part.max(Layout.Z); z++) {
      DoubleUnaryOperator function = image.pixels.file().metadata((int) z).valueFunction;
      if (function != null) {
        for (RealType<?> value : Views.flatIterable(Views.hyperSlice(part, Layout.Z, z))) {
          value.setReal(function.applyAsDouble(value.getRealDouble()));
        }
      }
    }
  }

  private Cursor<? extends RealType<?>> alpha(RandomAccessibleInterval<? extends RealType<?>> all) {
    return Views.flatIterable(Views.hyperSlice(all, CHANNEL, result.colourChannels())).cursor();
  }

  /** What the filter chose, then the axes and the voxel size, in lines. */
  String report() {
    return run.report() + "\n" + image.geometry();
  }

  /** What else the user should know. */
  List<String> notes() {
    List<String> notes = new ArrayList<>(image.notes());
    notes.addAll(run.notes());
    return notes;
  }

  @Override
  public void close() {
    image.close();
  }
}
