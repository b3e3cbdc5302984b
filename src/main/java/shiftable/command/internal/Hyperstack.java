package shiftable.command.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import shiftable.Axes;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;

/** A command's image with the axes XYCZT and its corner at zero, and how it falls into slices. */
public final class Hyperstack {
  /** The channel axis. */
  public static final int C = 2;

  /** The z axis. */
  public static final int Z = 3;

  /** The time axis. */
  public static final int T = 4;

  private final RandomAccessibleInterval<? extends RealType<?>> original;
  private final RandomAccessibleInterval<? extends RealType<?>> pixels;
  private final Axes axes;
  private final boolean volume;
  private final boolean scaled;
  private final ChannelSelection selection;

  Hyperstack(
      RandomAccessibleInterval<? extends RealType<?>> image,
      Axes axes,
      boolean threeD,
      boolean scaled,
      @Nullable String channels) {
    original = image;
    pixels = Views.zeroMin(axes.toHyperstack(LabelledAxes.unwrapped(image)));
    this.axes = axes;
    volume = threeD && pixels.dimension(Z) > 1;
    this.scaled = scaled;
    selection = new ChannelSelection(channels, (int) pixels.dimension(C));
  }

  private Hyperstack(Hyperstack other, RandomAccessibleInterval<? extends RealType<?>> pixels) {
    this.pixels = pixels;
    original = other.original;
    axes = other.axes;
    volume = other.volume;
    scaled = other.scaled;
    selection = other.selection;
  }

  /** This image with other XYCZT {@link #pixels}. */
  Hyperstack with(RandomAccessibleInterval<? extends RealType<?>> others) {
    return new Hyperstack(this, others);
  }

  boolean isRgb() {
    return axes.isRgb();
  }

  /**
   * The axis of the frames: T, or Z in a plain stack, since many files call their frames slices.
   */
  int frameAxis() {
    return pixels.dimension(T) == 1 && pixels.dimension(Z) > 1 && !volume ? Z : T;
  }

  /** All pixels, as XYCZT. */
  public RandomAccessibleInterval<? extends RealType<?>> pixels() {
    return pixels;
  }

  /** The number of channels. */
  public int channels() {
    return (int) pixels.dimension(C);
  }

  ChannelSelection selection() {
    return selection;
  }

  /** Whether a slice is a volume XYZ rather than a plane XY. */
  public boolean isVolume() {
    return volume;
  }

  /** One channel, as XYZT. */
  public RandomAccessibleInterval<? extends RealType<?>> channel(int channel) {
    return Views.hyperSlice(pixels, C, channel);
  }

  /** A voxel's size along each axis of a slice, in the unit of the user's lengths. */
  double[] voxelSize() {
    double[] voxel = axes.voxelSize();
    double[] size = new double[volume ? 3 : 2];
    Arrays.setAll(
        size, axis -> scaled ? Numbers.requirePositive("The voxel size", voxel[axis]) : 1);
    return size;
  }

  /** A length that the user gave, in pixels along each axis of a slice. */
  public double[] inPixels(double length) {
    return Arrays.stream(voxelSize()).map(size -> length / size).toArray();
  }

  /** A radius that the user gave, to the nearest pixel along each axis of a slice. */
  public int[] radii(String name, double length) {
    int[] radii = Numbers.whole(inPixels(length));
    if (Arrays.stream(radii).allMatch(radius -> radius == 0)) {
      throw new IllegalArgumentException(name + " must be at least one pixel.");
    }
    Arrays.stream(radii).forEach(radius -> Numbers.requireUsableLength(name, radius));
    return radii;
  }

  /** The slices of one channel. */
  public List<Slice> slices(int channel) {
    return slices(pixels, channel, false);
  }

  /** The slices of a channel, or of all channels together, that a part of the image touches. */
  List<Slice> slices(Interval part, int channel, boolean joint) {
    List<Slice> slices = new ArrayList<>();
    for (long time = part.min(T); time <= part.max(T); time++) {
      for (long z = part.min(Z); z <= (volume ? part.min(Z) : part.max(Z)); z++) {
        slices.add(new Slice(this, channel, joint, z, time));
      }
    }
    return slices;
  }

  /** An image in this one's coordinates and axes, brought to those of {@link #pixels}. */
  RandomAccessibleInterval<? extends RealType<?>> alike(
      RandomAccessibleInterval<? extends RealType<?>> part) {
    if (part.numDimensions() != original.numDimensions()) {
      throw mismatch("target", part);
    }
    return axes.toHyperstack(Views.translateInverse(part, original.minAsLongArray()));
  }

  /**
   * A second image, such as a guide, as XYCZT. Unless it has labels of its own, it has this image's
   * axes if it has as many. It must be as wide and high, and have as many slices and time points or
   * only one.
   */
  RandomAccessibleInterval<? extends RealType<?>> companion(
      String name, RandomAccessibleInterval<? extends RealType<?>> image) {
    int count = image.numDimensions();
    LabelledAxes own = new LabelledAxes(image);
    boolean differs = own.isComplete() && !own.hasSameLabelsAs(new LabelledAxes(original));
    Axes meaning = count == original.numDimensions() && !differs ? axes : Axes.of(own.order());
    RandomAccessibleInterval<? extends RealType<?>> other =
        Views.zeroMin(meaning.toHyperstack(LabelledAxes.unwrapped(image)));
    for (int axis : new int[] {0, 1, Z, T}) {
      boolean repeats = other.dimension(axis) == 1 && (axis == T || (axis == Z && !volume));
      if (other.dimension(axis) != pixels.dimension(axis) && !repeats) {
        throw Job.mismatch(name, inWords(other), inWords(pixels));
      }
    }
    return other;
  }

  IllegalArgumentException mismatch(String name, RandomAccessibleInterval<?> other) {
    return Job.mismatch(name, Job.describe(other), Job.describe(original));
  }

  /** The size of an XYCZT image without its channels: slices and frames are easily mixed up. */
  private static String inWords(Interval image) {
    String slices = image.dimension(Z) > 1 ? " x " + image.dimension(Z) + " slices" : "";
    String frames = image.dimension(T) > 1 ? " x " + image.dimension(T) + " frames" : "";
    return image.dimension(0) + " x " + image.dimension(1) + slices + frames;
  }

  /** The image as it was given. */
  public RandomAccessibleInterval<? extends RealType<?>> original() {
    return original;
  }
}
