package shiftable.imagej;

import static shiftable.command.internal.Hyperstack.C;
import static shiftable.command.internal.Hyperstack.T;
import static shiftable.command.internal.Hyperstack.Z;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import ij.process.IntProcessor;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.Axes;

/**
 * An {@code ImagePlus} as the commands take it: grey planes along the axes XYCZT. An RGB slice is
 * three channels. Planes count from 0, and ImageJ's stack slices from 1.
 */
final class Planes {
  private final ImagePlus image;
  private final ImageStack stack;
  private final int colours;
  private final long[] size;
  private final int[] position;

  /** The arrays on the screen, by slice, where the stack would not give the same ones. */
  private final Map<Integer, Object> displayed = new HashMap<>();

  /** Copies of the slices that a preview may overwrite. */
  private final Map<Integer, Object> kept = new HashMap<>();

  Planes(ImagePlus image) {
    requireIntensities(image);
    this.image = image;
    if (image.getRoi() != null) {
      image.getRoi().endPaste();
    }
    stack = image.getStack();
    colours = image.getBitDepth() == 24 ? 3 : 1;
    size = IntStream.of(image.getDimensions()).asLongStream().toArray();
    size[C] *= colours;
    position = image.convertIndexToPosition(image.getCurrentSlice());
    if (stack.size() == 1 || (stack.isVirtual() && !isOverlaid())) {
      displayed.put(image.getCurrentSlice(), image.getProcessor().getPixels());
    }
  }

  static void requireIntensities(ImagePlus image) {
    ImageProcessor plane = image.getProcessor();
    if (plane == null || plane instanceof IntProcessor) {
      throw new IllegalArgumentException(
          "\"" + image.getTitle() + "\" is not an 8-bit, 16-bit, 32-bit or RGB image.");
    }
    if (image.getType() == ImagePlus.COLOR_256
        || (image.getBitDepth() == 8 && !image.isComposite() && hasPalette(plane))) {
      throw new IllegalArgumentException(
          "\""
              + image.getTitle()
              + "\" has indexed colours, whose numbers are not intensities. Use Image > Type >"
              + " RGB Color first. If they are intensities, use Image > Lookup Tables > Grays.");
    }
  }

  /** ImageJ opens a GIF or an indexed PNG as plain 8-bit, so only the table gives it away. */
  private static boolean hasPalette(ImageProcessor plane) {
    if (plane.isColorLut()) {
      return !plane.isPseudoColorLut();
    }
    IndexColorModel greys = (IndexColorModel) plane.getColorModel();
    int travel = 0;
    for (int i = 1; i < greys.getMapSize(); i++) {
      travel += Math.abs(greys.getRed(i) - greys.getRed(i - 1));
    }
    // A ramp crosses the range once, and once more if it is padded with black.
    return travel > 2 * 255;
  }

  ImagePlus image() {
    return image;
  }

  boolean isRgb() {
    return colours == 3;
  }

  int channels() {
    return (int) size[C];
  }

  /** The channel that is selected in the window, counted from 0. */
  int currentChannel() {
    return (position[0] - 1) * colours;
  }

  static boolean has(Interval part, int channel) {
    return channel >= part.min(C) && channel <= part.max(C);
  }

  /** The number of ImageJ's stack slices in a part. */
  int sliceCount(Interval part) {
    return indices(part).length / colours;
  }

  /** The memory that those slices take. */
  long bytes(Interval part) {
    return size[0] * size[1] * sliceCount(part) * image.getBytesPerPixel();
  }

  /** What lengths are given in: pixels, or else the calibrated unit. */
  String lengthUnit(boolean scaled) {
    String unit = scaled ? image.getCalibration().getUnits() : "pixels";
    return unit.matches("microns?") ? IJ.micronSymbol + "m" : unit;
  }

  boolean isVirtual() {
    return stack.isVirtual();
  }

  private boolean isOverlaid() {
    return image.isComposite() && image.getCompositeMode() == IJ.COMPOSITE;
  }

  Axes axes() {
    Calibration scale = image.getCalibration();
    return Axes.of("XYCZT")
        .withVoxelSize(scale.pixelWidth, scale.pixelHeight, scale.pixelDepth)
        .withRgb(isRgb());
  }

  /** The pixels, wrapped. Those of an RGB image or a virtual stack are loaded as they are read. */
  RandomAccessibleInterval<? extends RealType<?>> pixels() {
    PlanePixels<?, ?> type = PlanePixels.of(image.getBitDepth());
    if (isRgb() || isVirtual()) {
      return type.load(this::plane, size);
    }
    List<Object> planes = new ArrayList<>();
    IntStream.range(0, stack.size()).forEach(index -> planes.add(plane(index)));
    return type.wrap(planes, size);
  }

  /** A grey plane as it was before any preview. It must not be written. */
  Object plane(int index) {
    Object slice = original(sliceOf(index));
    return isRgb() ? PlanePixels.unpack((int[]) slice, index % colours) : slice;
  }

  int sliceOf(int plane) {
    return plane / colours + 1;
  }

  /** A slice as it was before any preview. It must not be written. */
  Object original(int slice) {
    Object copy = kept.get(slice);
    return copy == null ? live(slice) : copy;
  }

  /** The array that ImageJ shows and saves for a slice. */
  synchronized Object live(int slice) {
    Object shown = displayed.get(slice);
    return shown == null ? stack.getPixels(slice) : shown;
  }

  /** The planes that a part of the image touches, in the stack's order. */
  int[] indices(Interval part) {
    IntStream.Builder indices = IntStream.builder();
    for (long time = part.min(T); time <= part.max(T); time++) {
      for (long z = part.min(Z); z <= part.max(Z); z++) {
        for (long channel = part.min(C); channel <= part.max(C); channel++) {
          indices.add((int) ((time * size[Z] + z) * size[C] + channel));
        }
      }
    }
    return indices.build().toArray();
  }

  Interval everything() {
    return new FinalInterval(size);
  }

  /** What is on the screen: the current slice, or all channels of a composite. */
  Interval visible() {
    return current(isOverlaid());
  }

  /** The current z and time point, in the current channel or in all. */
  Interval current(boolean allChannels) {
    long first = allChannels ? 0 : (position[0] - 1L) * colours;
    long last = allChannels ? size[C] - 1 : first + colours - 1;
    long z = position[1] - 1L;
    long time = position[2] - 1L;
    return new FinalInterval(
        new long[] {0, 0, first, z, time}, new long[] {size[0] - 1, size[1] - 1, last, z, time});
  }

  /** Sets the current position's pixels aside, so that a preview can take their place. */
  void keepOriginals() {
    boolean ownArrays = isVirtual() && isOverlaid() && image.isVisible();
    if (ownArrays) {
      image.updateImage();
    }
    for (int channel = 1; channel <= image.getNChannels(); channel++) {
      int slice = image.getStackIndex(channel, position[1], position[2]);
      Object pixels = live(slice);
      kept.put(slice, PlanePixels.copyOf(pixels));
      ImageProcessor shown = ownArrays ? ((CompositeImage) image).getProcessor(channel) : null;
      displayed.put(slice, shown == null ? pixels : shown.getPixels());
    }
  }

  /** Takes a preview back. */
  void restore() {
    kept.forEach((slice, copy) -> PlanePixels.copy(copy, live(slice)));
  }
}
