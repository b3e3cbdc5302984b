package shiftable.command.internal;

import static shiftable.command.internal.Hyperstack.C;
import static shiftable.command.internal.Hyperstack.Z;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.DoubleConsumer;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import shiftable.EstimatedSettings;
import shiftable.Filter;
import shiftable.Progress;
import shiftable.Report;
import shiftable.internal.Numbers;
import shiftable.internal.block.EstimateStage;
import shiftable.internal.block.PixelCopy;
import shiftable.internal.block.ProgressMeter;
import shiftable.internal.block.Workers;

/**
 * A filter command bound to an image. It fills the result at once or part by part, with the same
 * bits either way.
 *
 * <pre>{@code
 * FilterRun run = command.prepare(source, axes);
 * for (slab : slabs) run.fill(slab, progress);
 * System.err.println(run.report());
 * }</pre>
 */
public final class FilterRun {
  /** How the note begins that ends with the number of outliers, and a full stop. */
  public static final String REPLACED = "Hot and dead pixels replaced: ";

  private static final String COLOURS = "colours";
  private static final String OPPONENT = "opponent";

  /** Slices run side by side only while the heap has this much for each of their pixels. */
  private static final double HEAP_BYTES_PER_PIXEL = 200;

  private final FilterCommand command;
  private final Preparation preparation;
  private final Hyperstack stack;
  private final boolean joint;

  /** The channels that get a filter of their own. Joint channels count as channel 0. */
  private final List<Integer> filtered;

  private final ChannelEstimates estimates;
  private final Map<Integer, List<Report>> reports = new TreeMap<>();
  private final Set<Integer> copied = new ConcurrentSkipListSet<>();

  FilterRun(FilterCommand command, Hyperstack given) {
    this.command = command;
    preparation = new Preparation(command, given);
    stack = preparation.prepared();
    ChannelSelection selection = stack.selection();
    joint = command.joinsChannels() && selection.chosen().size() > 1;
    if (joint && !command.channelValues().isEmpty()) {
      throw new IllegalArgumentException(
          command.channelValues().keySet().iterator().next().key()
              + " must be one number with joint, which filters the channels together.");
    }
    filtered = joint ? Collections.singletonList(0) : selection.chosen();
    estimates = new ChannelEstimates(command, selection, this::estimate);
    // A list of the wrong length is refused before any work.
    commandOf(filtered.get(0));
  }

  private FilterCommand commandOf(int channel) {
    return (FilterCommand) command.forChannel(stack.selection(), channel);
  }

  /** The channels that are filtered. The others are copied. */
  public ChannelSelection selection() {
    return stack.selection();
  }

  /** What is estimated from each filtered channel, made now if need be. It is serialisable. */
  public List<EstimatedSettings> estimates(Progress progress) {
    return estimates.of(filtered, progress);
  }

  /**
   * The estimates for the channels of a part of the XYCZT image, as options that give the same
   * pixels: {@code range} with the value {@code 20,7,127}. They are made now if need be.
   */
  public Map<String, String> estimatedOptions(Interval part, Progress progress) {
    Map<String, String> options = estimates.asOptions(channelsOf(part), progress);
    if (isOpponent()) {
      options.put(COLOURS, OPPONENT);
    }
    return options;
  }

  private List<Integer> channelsOf(Interval part) {
    List<Integer> channels = new ArrayList<>(filtered);
    channels.removeIf(channel -> !joint && (channel < part.min(C) || channel > part.max(C)));
    return channels;
  }

  /** The estimates, by channel, that the work so far has needed. */
  public Map<Integer, EstimatedSettings> estimatesSoFar() {
    return estimates.soFar();
  }

  /** Whether the channels are filtered together, so that a part must have all. */
  public boolean isJoint() {
    return joint;
  }

  /** Whether the channels are filtered in opponent colours, so that a part must have all. */
  public boolean isOpponent() {
    return preparation.isOpponent();
  }

  /** Whether the source may not be the target. */
  boolean readsLate() {
    return preparation.readsLate();
  }

  /** Takes over the {@link #estimates} of another run with the same image and settings. */
  public void useEstimates(List<EstimatedSettings> known) {
    for (int i = 0; i < known.size(); i++) {
      estimates.put(filtered.get(i), known.get(i));
    }
  }

  private EstimatedSettings estimate(int channel, Progress progress) {
    Slice all = Slice.wholeChannel(preparation.forEstimates(), channel, joint);
    return command.onThreads(
        progress,
        () -> commandOf(channel).filter(all).estimate(all.pixels(), stack.voxelSize(), progress));
  }

  private Filter filterOf(Slice slice, Progress progress) {
    Filter filter =
        commandOf(slice.channel())
            .filter(slice)
            .withEstimates(estimates.of(slice.channel(), progress));
    return command.usesFrames() ? slice.withFrames(filter) : filter;
  }

  /**
   * The size along XYCZT of the blocks computed at once. Parts cut at its multiples repeat no work.
   */
  public long[] blockSize() {
    Slice first = stack.slices(stack.pixels(), filtered.get(0), joint).get(0);
    long[] inSlice = filterOf(first, Progress.NONE).blockSize(first.pixels());
    long[] size = {inSlice[0], inSlice[1], 1, 1, 1};
    size[C] = joint || isOpponent() ? stack.channels() : 1;
    size[Z] = stack.isVolume() ? inSlice[2] : 1;
    return size;
  }

  /** What would be chosen for one slice (counted from 0), as a line of text. It writes nothing. */
  public String plan(int channel, int z, int time, Progress progress) {
    Slice slice = new Slice(stack, joint ? 0 : channel, joint, z, time);
    Filter filter = filterOf(slice, progress);
    return command.onThreads(progress, () -> filter.plan(slice.pixels())).toString();
  }

  /**
   * Computes the pixels that {@code part} covers, in the source's own coordinates and axes. It may
   * be the source itself, if that is then filled in one call and not {@link #readsLate read late}.
   * With joint channels or opponent colours it must have all.
   */
  public void fill(RandomAccessibleInterval<? extends RealType<?>> part, Progress progress) {
    RandomAccessibleInterval<? extends RealType<?>> target = stack.alike(part);
    if (!Intervals.contains(stack.pixels(), target)) {
      throw stack.mismatch("target", part);
    }
    EstimateStage stage = new EstimateStage(progress::update);
    estimates.of(channelsOf(target), watching(stage::estimating, progress));
    command.onThreads(
        () -> {
          preparation.fill(target, watching(stage::filtering, progress), this::filterInto);
          return target;
        });
  }

  /** Sets a part to the source minus a result that covers it, both as in {@link #fill}. */
  public void fillRemoved(
      RandomAccessibleInterval<? extends RealType<?>> result,
      RandomAccessibleInterval<? extends RealType<?>> part) {
    command.onThreads(
        () -> {
          preparation.subtract(stack.alike(result), stack.alike(part));
          return part;
        });
  }

  /** Forgets what earlier parts have reported, such as a preview. The estimates stay. */
  public synchronized void startAfresh() {
    reports.clear();
    copied.clear();
    preparation.forgetCounts();
  }

  private void filterInto(
      RandomAccessibleInterval<? extends RealType<?>> target, Progress progress) {
    List<SliceTask> first = new ArrayList<>();
    List<SliceTask> last = new ArrayList<>();
    for (int channel : filtered) {
      if (joint || (channel >= target.min(C) && channel <= target.max(C))) {
        for (Slice slice : stack.slices(target, channel, joint)) {
          SliceTask task =
              new SliceTask(slice, filterOf(slice, progress), first.size() + last.size());
          (channel == command.guidingChannel() ? last : first).add(task);
        }
      }
    }
    ProgressMeter meter = new ProgressMeter(first.size() + last.size(), progress::update);
    runAll(first, target, meter, progress);
    runAll(last, target, meter, progress);
    copyOtherChannels(target, progress);
  }

  private void runAll(
      List<SliceTask> tasks,
      RandomAccessibleInterval<? extends RealType<?>> target,
      ProgressMeter meter,
      Progress progress) {
    Workers.forEach(
        tasks.size(),
        slicesAtOnce(),
        progress::isCancelled,
        index -> {
          SliceTask task = tasks.get(index);
          Progress share = watching(fraction -> meter.reach(task.number, fraction), progress);
          Report report =
              task.filter.applyToPart(task.slice.pixels(), task.slice.of(target), share);
          preparation.count(task.slice, task.slice.of(target));
          add(task.slice.channel(), report);
          meter.reach(task.number, 1);
        });
  }

  private void copyOtherChannels(
      RandomAccessibleInterval<? extends RealType<?>> target, Progress progress) {
    List<Slice> slices = new ArrayList<>();
    for (int channel = (int) target.min(C); channel <= target.max(C); channel++) {
      if (!selection().contains(channel)) {
        slices.addAll(preparation.given().slices(target, channel, false));
        copied.add(channel);
      }
    }
    Workers.forEach(
        slices.size(),
        slicesAtOnce(),
        progress::isCancelled,
        i -> PixelCopy.copy(slices.get(i).pixels(), slices.get(i).of(target)));
  }

  private int slicesAtOnce() {
    double pixels = (double) Intervals.numElements(new Slice(stack, 0, joint, 0, 0).pixels());
    return (int) Math.max(1, Runtime.getRuntime().maxMemory() / (HEAP_BYTES_PER_PIXEL * pixels));
  }

  /** What was chosen and estimated so far: one line for each channel. */
  public synchronized String report() {
    Map<Integer, String> texts = new TreeMap<>();
    reports.forEach(
        (channel, parts) ->
            texts.put(
                joint ? -1 : channel,
                (Report.combine(parts)
                        + (isOpponent() ? " " + COLOURS + "=" + OPPONENT + " " : " ")
                        + Numbers.pairs(estimates.givenValues(channel)))
                    .trim()));
    copied.forEach(channel -> texts.put(channel, "not filtered"));
    StringJoiner lines = new StringJoiner("\n");
    texts.forEach(
        (channel, text) ->
            lines.add(
                (texts.size() > 1 && channel >= 0 ? "channel " + (channel + 1) + ": " : "")
                    + text));
    return lines.toString();
  }

  /** What else the user should know of the work so far, as sentences. */
  public synchronized List<String> notes() {
    ChannelNotes found = new ChannelNotes();
    estimates.soFar().forEach((channel, made) -> found.add(channel, made.notes()));
    reports.forEach((channel, parts) -> found.add(channel, Report.combine(parts).notes()));
    List<String> notes = preparation.notes();
    notes.addAll(found.among(filtered.size()));
    return notes;
  }

  private synchronized void add(int channel, Report report) {
    reports.computeIfAbsent(channel, unused -> new ArrayList<>()).add(report);
  }

  static Progress watching(DoubleConsumer listener, Progress cancellation) {
    return new Progress() {
      @Override
      public void update(double fraction) {
        listener.accept(fraction);
      }

      @Override
      public boolean isCancelled() {
        return cancellation.isCancelled();
      }
    };
  }

  private static final class SliceTask {
    final Slice slice;
    final Filter filter;
    final int number;

    SliceTask(Slice slice, Filter filter, int number) {
      this.slice = slice;
      this.filter = filter;
      this.number = number;
    }
  }
}
