package shiftable.imagej;

import ij.ImagePlus;
import ij.Prefs;
import ij.Undo;
import ij.process.ImageProcessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import shiftable.Progress;
import shiftable.command.internal.FilterRun;

/**
 * Filtered planes, on their way into the image or into a new one. They are computed apart, so that
 * a run that is cancelled or fails has changed nothing.
 */
final class Result {
  private final Planes source;
  private final Mask mask;
  private final Interval part;
  private final boolean floats;
  private final int[] indices;
  private final FilterRun run;
  private final List<Object> cropped;

  /** Filters the selected pixels of some planes, to 32 bits or to the image's own type. */
  Result(Planes source, Interval planes, FilterRun run, boolean floats, Progress progress) {
    this.source = source;
    this.floats = floats;
    mask = new Mask(source.image());
    part = mask.crop(planes);
    indices = source.indices(part);
    this.run = run;
    cropped = newPlanes(bitDepth());
    run.startAfresh();
    run.fill(asPart(cropped, bitDepth()), progress);
  }

  private int bitDepth() {
    return floats ? 32 : source.image().getBitDepth();
  }

  private List<Object> newPlanes(int bitDepth) {
    requireMemory(Intervals.numElements(part) * (bitDepth == 24 ? 1 : bitDepth / 8));
    List<Object> planes = new ArrayList<>();
    while (planes.size() < indices.length) {
      planes.add(PlanePixels.of(bitDepth).newPlane((int) (part.dimension(0) * part.dimension(1))));
    }
    return planes;
  }

  private RandomAccessibleInterval<? extends RealType<?>> asPart(
      List<Object> planes, int bitDepth) {
    return Views.translate(
        PlanePixels.of(bitDepth).wrap(planes, part.dimensionsAsLongArray()), part.minAsLongArray());
  }

  private static void requireMemory(long bytes) {
    long limit = Runtime.getRuntime().maxMemory();
    if (bytes > limit) {
      throw new IllegalArgumentException(
          "The result needs "
              + (bytes >> 20)
              + " MB, but ImageJ may use "
              + (limit >> 20)
              + " MB. Raise that in Edit > Options > Memory & Threads, or use the command line,"
              + " which needs little memory.");
    }
  }

  /** Overwrites the image's pixels. */
  void write() {
    for (int i = 0; i < indices.length; i += planesPerSlice()) {
      PlanePixels.copy(slice(i), source.live(source.sliceOf(indices[i])));
    }
  }

  /** Overwrites the image's pixels, with Undo for a single slice and, if asked, for several. */
  void replacePixels(boolean stackUndo) {
    ImagePlus image = source.image();
    ImageProcessor current = image.getProcessor();
    current.setSnapshotPixels(null);
    if (indices.length == planesPerSlice() && !Prefs.disableUndo) {
      current.snapshot();
      Undo.setup(Undo.FILTER, image);
      write();
    } else if (stackUndo) {
      StackUndo.offer(image, exchange());
    } else {
      Undo.reset();
      write();
    }
    current.resetBinaryThreshold();
    image.changes = true;
    image.updateAndDraw();
  }

  /** Exchanges the image's pixels for the result's, so that Undo needs no copy of its own. */
  private Map<Object, Object> exchange() {
    Map<Object, Object> pairs = new HashMap<>();
    for (int i = 0; i < indices.length; i += planesPerSlice()) {
      pairs.put(source.live(source.sliceOf(indices[i])), slice(i));
    }
    Object spare = PlanePixels.copyOf(source.live(source.sliceOf(indices[0])));
    pairs.forEach(
        (live, filtered) -> {
          PlanePixels.copy(live, spare);
          PlanePixels.copy(filtered, live);
          PlanePixels.copy(spare, filtered);
        });
    return pairs;
  }

  ImagePlus toImage() {
    NewImage image = new NewImage(source, part, floats);
    for (int i = 0; i < indices.length; i += planesPerSlice()) {
      image.add(source.sliceOf(indices[i]), slice(i));
    }
    return image.finish();
  }

  /** The image minus this result, and 0 outside the selection. The image must be unchanged yet. */
  ImagePlus removed() {
    List<Object> planes = newPlanes(32);
    run.fillRemoved(asPart(cropped, bitDepth()), asPart(planes, 32));
    NewImage image = NewImage.ofDifferences(source, part);
    for (int i = 0; i < indices.length; i++) {
      Object plane = planes.get(i);
      if (!mask.isEverything()) {
        plane = new float[source.image().getWidth() * source.image().getHeight()];
        mask.paste(planes.get(i), plane);
      }
      image.add(source.sliceOf(indices[i]), plane);
    }
    return image.finish();
  }

  private int planesPerSlice() {
    return source.isRgb() && !floats ? 3 : 1;
  }

  /** The whole stack slice that starts at the i-th filtered plane. */
  private Object slice(int i) {
    if (planesPerSlice() == 1) {
      return plane(i);
    }
    int[] old = (int[]) source.original(source.sliceOf(indices[i]));
    return PlanePixels.pack(old, (byte[]) plane(i), (byte[]) plane(i + 1), (byte[]) plane(i + 2));
  }

  private Object plane(int i) {
    if (mask.isEverything()) {
      return cropped.get(i);
    }
    Object old = source.plane(indices[i]);
    Object plane = floats ? PlanePixels.toFloats(old) : PlanePixels.copyOf(old);
    mask.paste(cropped.get(i), plane);
    return plane;
  }
}
