package shiftable.internal.block;

import java.util.Arrays;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;

/** Where a block lies in the image. */
final class Tile {
  private final Interval core;
  private final Interval padded;

  Tile(Interval core, Interval padded) {
    this.core = core;
    this.padded = padded;
  }

  Interval core() {
    return core;
  }

  /** The core with its halo. */
  Interval padded() {
    return padded;
  }

  Box box() {
    return Box.of(Intervals.dimensionsAsIntArray(padded));
  }

  Box coreInBox() {
    return inBox(core);
  }

  /** A part of the image, in the coordinates of {@link #box}. */
  Box inBox(Interval part) {
    int[] min = new int[part.numDimensions()];
    Arrays.setAll(min, axis -> (int) (part.min(axis) - padded.min(axis)));
    return box().part(min, Intervals.dimensionsAsIntArray(part));
  }
}
