package shiftable.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import net.imglib2.Dimensions;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/**
 * The images that an operator works on, all moved so that the sources start at zero. Immutable.
 *
 * <pre>{@code
 * List<Finding> perBlock = Job.reading(source).writing(target).run(operator);
 * }</pre>
 *
 * <p>Target k receives source k plus the operator's changes. Further sources, such as a guide, are
 * only read. A job without targets measures, or plans.
 */
public final class Job {
  private final long[] origin;
  private List<RandomAccessibleInterval<? extends RealType<?>>> sources = new ArrayList<>();
  private List<RandomAccessibleInterval<? extends RealType<?>>> targets = new ArrayList<>();
  private @Nullable Stabiliser stabiliser;

  /** The stabiliser serves so many of the first sources and targets. */
  private int stabilised = 1;

  /** The first source is the mean of so many frames. */
  private int frames = 1;

  /** The frame for which that mean stands. */
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> frame;

  /** The part that a job without targets looks at; null for all. */
  private @Nullable Interval sample;

  private DoubleConsumer progress = fraction -> {};
  private BooleanSupplier cancelled = () -> false;

  /** Shared by all the jobs that derive from one. */
  private Map<String, Double> measured = new ConcurrentHashMap<>();

  private Job(long[] origin) {
    this.origin = origin;
  }

  private Job copy() {
    Job job = new Job(origin);
    job.sources = new ArrayList<>(sources);
    job.targets = new ArrayList<>(targets);
    job.stabiliser = stabiliser;
    job.stabilised = stabilised;
    job.frames = frames;
    job.frame = frame;
    job.sample = sample;
    job.measured = measured;
    job.progress = progress;
    job.cancelled = cancelled;
    return job;
  }

  /** A job that reads one image. */
  public static Job reading(RandomAccessibleInterval<? extends RealType<?>> source) {
    if (source.numDimensions() == 0 || Intervals.isEmpty(source)) {
      throw new IllegalArgumentException("The image has no pixels.");
    }
    Job job = new Job(source.minAsLongArray());
    job.sources.add(Views.zeroMin(source));
    return job;
  }

  /** Adds a source of the same size, with any origin; {@code name} is for the refusal. */
  public Job alsoReading(String name, RandomAccessibleInterval<? extends RealType<?>> source) {
    requireSameSize(name, source);
    Job job = copy();
    job.sources.add(Views.zeroMin(source));
    return job;
  }

  /** Adds a target of the source's size, with any origin. */
  public Job writing(RandomAccessibleInterval<? extends RealType<?>> target) {
    requireSameSize("target", target);
    Job job = copy();
    job.targets.add(Views.zeroMin(target));
    return job;
  }

  /** Adds a target that covers a part of the first source, in that source's own coordinates. */
  public Job writingPart(RandomAccessibleInterval<? extends RealType<?>> part) {
    if (part.numDimensions() != origin.length
        || Intervals.isEmpty(part)
        || !Intervals.contains(source(), Intervals.translateInverse(part, origin))) {
      throw new IllegalArgumentException(
          "The target " + Intervals.toString(part) + " does not lie within the image.");
    }
    Job job = copy();
    job.targets.add(Views.translateInverse(part, origin));
    return job;
  }

  /** The same job with nothing to write. */
  public Job withoutTargets() {
    Job job = copy();
    job.targets.clear();
    return job;
  }

  /** Jobs that each plan only one of up to three blocks of this size, along the diagonal. */
  public List<Job> samples(long[] block) {
    Map<String, Job> byBlock = new LinkedHashMap<>();
    for (int sixths = 1; sixths < 6; sixths += 2) {
      long[] corner = size();
      for (int axis = 0; axis < corner.length; axis++) {
        corner[axis] = corner[axis] * sixths / 6 / block[axis] * block[axis];
      }
      Job job = withoutTargets();
      job.sample = new FinalInterval(corner, corner);
      byBlock.put(Arrays.toString(corner), job);
    }
    return new ArrayList<>(byBlock.values());
  }

  /** Makes a source, and a target, of each position along an axis of the first. */
  public Job splitAlong(int axis) {
    if (!targets.isEmpty() && region().dimension(axis) != source().dimension(axis)) {
      throw new IllegalArgumentException("The target must have all channels of the image.");
    }
    Job job = copy();
    job.stabilised = (int) source().dimension(axis);
    job.sample = sample == null ? null : Intervals.hyperSlice(sample, axis);
    job.sources.clear();
    job.targets.clear();
    for (long position = 0; position < source().dimension(axis); position++) {
      job.sources.add(Views.hyperSlice(source(), axis, position));
      if (!targets.isEmpty()) {
        job.targets.add(Views.hyperSlice(targets.get(0), axis, position));
      }
    }
    return job;
  }

  /** Lets the operator see the first source through a stabiliser, and brings its result back. */
  public Job through(Stabiliser newStabiliser) {
    if (stabiliser != null) {
      throw new IllegalArgumentException("Photon noise can be evened out only once.");
    }
    Job job = copy();
    job.stabiliser = newStabiliser;
    job.stabilised = 1;
    return job;
  }

  /**
   * The same job on the mean of so many frames like its first source. The operator sees that mean
   * stretched, so that its noise is that of one frame and the same settings suit it.
   */
  public Job onMean(RandomAccessibleInterval<? extends RealType<?>> mean, int count) {
    requireSameSize("mean", mean);
    Job job = copy();
    job.sources.set(0, mean);
    job.frames = frames * count;
    job.frame = frame();
    return job;
  }

  /** The first source or, {@link #onMean on a mean}, the frame for which it stands. */
  public RandomAccessibleInterval<? extends RealType<?>> frame() {
    return frame == null ? source() : frame;
  }

  /** The same job with one other target, which covers a part of {@link #source}. */
  public Job writingOnly(RandomAccessibleInterval<? extends RealType<?>> part) {
    Job job = withoutTargets();
    job.targets.add(part);
    return job;
  }

  /**
   * Reports fractions up to 1, and polls for cancellation. The fractions rise and come one call at
   * a time, even from stages that run side by side.
   */
  public Job watchedBy(DoubleConsumer newProgress, BooleanSupplier newCancelled) {
    Job job = copy();
    ProgressMeter meter = new ProgressMeter(1, newProgress);
    job.progress = fraction -> meter.reach(0, fraction);
    job.cancelled = newCancelled;
    return job;
  }

  /** This job with the progress and cancellation of another. */
  public Job watchedLike(Job other) {
    return watchedBy(other.progress, other.cancelled);
  }

  /** The same job as one stage of a longer one: it reports from {@code from} to {@code to}. */
  public Job asStage(double from, double to) {
    return watchedBy(
        done -> progress.accept(done >= 1 ? to : from + done * (to - from)), cancelled);
  }

  /** Applies the operator to every block that is needed, and returns its findings in order. */
  public <R> List<R> run(BlockOperator<R> operator) {
    return new BlockScheduler<>(this, operator).run();
  }

  /** The first source. */
  public RandomAccessibleInterval<? extends RealType<?>> source() {
    return sources.get(0);
  }

  /** The first source as an operator sees it: {@link #through} its stabiliser, if it has one. */
  public RandomAccessibleInterval<? extends RealType<?>> seenSource() {
    Stabiliser first = stabiliser(0);
    return first == null
        ? source()
        : Converters.convert(
            source(), (in, out) -> out.set(first.forward(in.getRealDouble())), new DoubleType());
  }

  /** The level to which the first source's noise is evened out; 0 if it is not. */
  public double evenedNoise() {
    return stabiliser == null ? 0 : stabiliser.level();
  }

  /** All sources. */
  public List<RandomAccessibleInterval<? extends RealType<?>>> sources() {
    return Collections.unmodifiableList(sources);
  }

  /** The sources' size along each axis. */
  public long[] size() {
    return source().dimensionsAsLongArray();
  }

  /** A figure of the {@link #frame}, which is measured once for all stages and parts of a job. */
  public double measuredOnce(String name, DoubleSupplier measurement) {
    return measured.computeIfAbsent(name, unused -> measurement.getAsDouble());
  }

  /** The number of pixels of a source. */
  public double pixels() {
    return (double) Intervals.numElements(source());
  }

  /** Whether a target is known to be a slice of this image, which has more axes. */
  public boolean writesInto(RandomAccessibleInterval<?> stack) {
    Storage whole = new Storage(stack);
    return targets.stream()
        .anyMatch(target -> new Storage(target).overlap(whole) == Storage.Overlap.ANYWHERE);
  }

  /** Whether there is nothing to write. */
  public boolean isPlanOnly() {
    return targets.isEmpty();
  }

  List<RandomAccessibleInterval<? extends RealType<?>>> targets() {
    return targets;
  }

  Interval region() {
    return new FinalInterval(
        !targets.isEmpty() ? targets.get(0) : sample == null ? source() : sample);
  }

  /** That of the source, and the target, with this number. */
  @Nullable Stabiliser stabiliser(int number) {
    if (number >= stabilised) {
      return null;
    } else if (frames == 1) {
      return stabiliser;
    }
    return stabiliser == null ? new Stretch(Math.sqrt(frames)) : stabiliser.ofMean(frames);
  }

  DoubleConsumer progress() {
    return progress;
  }

  BooleanSupplier cancelled() {
    return cancelled;
  }

  private void requireSameSize(String name, Dimensions image) {
    if (!Arrays.equals(image.dimensionsAsLongArray(), size())) {
      throw mismatch(name, describe(image), describe(source()));
    }
  }

  /** The refusal of a guide, map or target whose size is not the image's. */
  public static IllegalArgumentException mismatch(String name, String size, String imageSize) {
    return new IllegalArgumentException(
        "The " + name + " is " + size + ", but the image is " + imageSize + ".");
  }

  /** A size as messages give it: 512 x 512. */
  public static String describe(Dimensions size) {
    return Arrays.stream(size.dimensionsAsLongArray())
        .mapToObj(Long::toString)
        .collect(Collectors.joining(" x "));
  }
}
