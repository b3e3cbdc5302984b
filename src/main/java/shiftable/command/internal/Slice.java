package shiftable.command.internal;

import static shiftable.command.internal.Hyperstack.C;
import static shiftable.command.internal.Hyperstack.T;
import static shiftable.command.internal.Hyperstack.Z;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import shiftable.Filter;
import shiftable.NeighbouringFrames;

/**
 * What one call of a filter works on: a plane XY or a volume XYZ of one channel and time point. If
 * channels are filtered jointly, those that are filtered are all there, along a last axis.
 */
public final class Slice {
  /** In place of a z and a time point: all of them. */
  private static final long ALL = -1;

  private final Hyperstack stack;
  private final int channel;
  private final boolean joint;
  private final long z;
  private final long time;

  Slice(Hyperstack stack, int channel, boolean joint, long z, long time) {
    this.stack = stack;
    this.channel = channel;
    this.joint = joint;
    this.z = z;
    this.time = time;
  }

  /** All slices of a channel at once, from which settings are estimated: XYZT, or XYZTC. */
  static Slice wholeChannel(Hyperstack stack, int channel, boolean joint) {
    return new Slice(stack, channel, joint, ALL, ALL);
  }

  /** The channel, counted from 0. It is 0 if the channels are filtered jointly. */
  public int channel() {
    return channel;
  }

  /** The image that this is a slice of. */
  public Hyperstack stack() {
    return stack;
  }

  /** Whether the last axis holds the channels. */
  public boolean isJoint() {
    return joint;
  }

  /** The slice's pixels. */
  public RandomAccessibleInterval<? extends RealType<?>> pixels() {
    return of(stack.pixels());
  }

  /** The matching plane or volume of a second image with one channel or as many as this one. */
  public RandomAccessibleInterval<? extends RealType<?>> matching(
      String name, RandomAccessibleInterval<? extends RealType<?>> image) {
    long channels = stack.companion(name, image).dimension(C);
    if (channels != 1 && (joint || channels != stack.channels())) {
      throw new IllegalArgumentException(
          "The "
              + name
              + " has "
              + channels
              + " channels, but must have 1"
              + (joint || stack.channels() == 1 ? "." : " or " + stack.channels() + "."));
    }
    return matching(name, image, channels == 1 ? 0 : channel);
  }

  /** The matching plane or volume in one channel, counted from 0, of a second image. */
  public RandomAccessibleInterval<? extends RealType<?>> matching(
      String name, RandomAccessibleInterval<? extends RealType<?>> image, int itsChannel) {
    RandomAccessibleInterval<? extends RealType<?>> other = stack.companion(name, image);
    if (itsChannel >= other.dimension(C)) {
      throw new IllegalArgumentException(
          name
              + "_channel must be at most "
              + other.dimension(C)
              + ", not "
              + (itsChannel + 1)
              + ".");
    }
    return new Slice(
            stack, itsChannel, false, Math.min(z, other.max(Z)), Math.min(time, other.max(T)))
        .of(other);
  }

  /** This slice of an XYCZT image in the same coordinates. */
  RandomAccessibleInterval<? extends RealType<?>> of(
      RandomAccessibleInterval<? extends RealType<?>> all) {
    RandomAccessibleInterval<? extends RealType<?>> image = joint ? stack.selection().of(all) : all;
    if (time == ALL) {
      return joint ? Views.moveAxis(image, C, T) : Views.hyperSlice(image, C, channel);
    }
    return cut(image, true, !stack.isVolume());
  }

  /** A filter for this slice that uses the same slice of the neighbouring frames too. */
  Filter withFrames(Filter filter) {
    boolean alongZ = stack.frameAxis() == Z;
    RandomAccessibleInterval<? extends RealType<?>> all = stack.pixels();
    return NeighbouringFrames.around(
        filter,
        cut(joint ? stack.selection().of(all) : all, alongZ, !alongZ && !stack.isVolume()),
        alongZ ? z : time);
  }

  /** Takes this slice's channel, and its time and z if asked. The channels follow a volume's z. */
  private RandomAccessibleInterval<? extends RealType<?>> cut(
      RandomAccessibleInterval<? extends RealType<?>> image, boolean atTime, boolean atZ) {
    RandomAccessibleInterval<? extends RealType<?>> view =
        atTime ? Views.hyperSlice(image, T, time) : image;
    if (atZ) {
      view = Views.hyperSlice(view, Z, z);
    }
    if (!joint) {
      return Views.hyperSlice(view, C, channel);
    }
    return stack.isVolume() ? Views.permute(view, C, Z) : view;
  }
}
