package shiftable;

import java.util.Arrays;
import shiftable.internal.Numbers;

/** A sigma or radius in pixels: the same along every axis, or one for each. */
final class Lengths {
  private final String name;
  private final double[] pixels;
  private final boolean perAxis;

  private Lengths(String name, double[] pixels, boolean perAxis) {
    for (double length : pixels) {
      Numbers.requireUsableLength(name, length);
      if (length != 0 || !perAxis) {
        Numbers.requirePositive(name, length);
      }
    }
    this.name = name;
    this.pixels = pixels;
    this.perAxis = perAxis;
  }

  /** One length, above 0, for all axes; {@code name} is its macro key. */
  static Lengths of(String name, double pixels) {
    return new Lengths(name, new double[] {pixels}, false);
  }

  /** One length for each axis. 0 leaves an axis alone, but one must be above 0. */
  static Lengths perAxis(String name, double[] pixels) {
    Lengths lengths = new Lengths(name, pixels.clone(), true);
    Numbers.requirePositive(name, Arrays.stream(pixels).max().orElse(0));
    return lengths;
  }

  /** One whole length for each axis. */
  static Lengths perAxis(String name, int[] pixels) {
    return perAxis(name, Arrays.stream(pixels).asDoubleStream().toArray());
  }

  /** The length along each of so many axes, in whole pixels. */
  int[] radii(int axes) {
    return Numbers.whole(along(axes));
  }

  /** The length along each of so many axes. */
  double[] along(int axes) {
    if (perAxis && pixels.length != axes) {
      throw new IllegalArgumentException(
          name + " has " + pixels.length + " values, but the image has " + axes + " axes.");
    }
    double[] result = new double[axes];
    Arrays.setAll(result, axis -> pixels[perAxis ? axis : 0]);
    return result;
  }
}
