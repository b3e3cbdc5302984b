package shiftable.imagej;

import static shiftable.command.internal.Hyperstack.C;
import static shiftable.command.internal.Hyperstack.T;
import static shiftable.command.internal.Hyperstack.Z;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.measure.Calibration;
import ij.process.LUT;
import java.awt.Color;
import java.util.function.IntFunction;
import net.imglib2.Interval;

/** Makes a result look like its source: calibration, labels, colours, overlay and position. */
final class NewImage {
  private final ImagePlus old;
  private final Interval part;
  private final boolean floats;

  /** Whether an RGB image becomes three 32-bit channels. */
  private final boolean splitsColours;

  private final ImageStack stack;

  /** Whether the pixels are differences of grey levels, to which no calibration applies. */
  private boolean differences;

  /** An image, without slices so far, for a part of the source. */
  NewImage(Planes source, Interval part, boolean floats) {
    old = source.image();
    this.part = part;
    this.floats = floats;
    splitsColours = source.isRgb() && floats;
    stack = new ImageStack(old.getWidth(), old.getHeight());
  }

  /** A 32-bit image for what a filter has removed from a part of the source. */
  static NewImage ofDifferences(Planes source, Interval part) {
    NewImage image = new NewImage(source, part, true);
    image.differences = true;
    return image;
  }

  /** Adds the pixels that take the place of a slice of the source. */
  void add(int slice, Object pixels) {
    stack.addSlice(
        old.getStack().getSliceLabel(slice),
        floats && !differences ? calibrated((float[]) pixels) : pixels);
  }

  ImagePlus finish() {
    ImagePlus image = old.createImagePlus();
    String title =
        old.getTitle()
            .replaceFirst("(\\.[A-Za-z]\\w{1,3})?$", differences ? "-removed$1" : "-filtered$1");
    image.setStack(WindowManager.makeUniqueName(title), stack);
    int slices = (int) part.dimension(Z);
    int frames = (int) part.dimension(T);
    image.setDimensions(stack.size() / (slices * frames), slices, frames);
    image.setOpenAsHyperStack(image.getNDimensions() > 3 || old.getOpenAsHyperStack());
    image.setCalibration(old.getCalibration());
    if (floats) {
      image.getCalibration().disableDensityCalibration();
      image
          .getCalibration()
          .setValueUnit(
              differences ? Calibration.DEFAULT_VALUE_UNIT : old.getCalibration().getValueUnit());
    }
    if (stack.size() == 1) {
      image.setProp("Slice_Label", stack.getSliceLabel(1));
    }
    ImagePlus result = image.getBitDepth() == 24 ? image : withLuts(image);
    copyOverlay(result);
    int[] at = inResult(old.convertIndexToPosition(old.getCurrentSlice()));
    result.setPosition(at[0], at[1], at[2]);
    return result;
  }

  /** Moves a channel, slice and frame to the result. They count from 1, and 0 means all. */
  private int[] inResult(int[] position) {
    int[] moved = new int[3];
    for (int i = splitsColours ? 1 : 0; i < 3; i++) {
      moved[i] = position[i] == 0 ? 0 : position[i] - (int) part.min(C + i);
    }
    return moved;
  }

  private void copyOverlay(ImagePlus result) {
    if (old.getOverlay() == null) {
      return;
    }
    Overlay overlay = old.getOverlay().duplicate();
    if (splitsColours || stack.size() != old.getStackSize()) {
      for (int i = overlay.size() - 1; i >= 0; i--) {
        if (!moveInto(result, overlay.get(i))) {
          overlay.remove(i);
        }
      }
    }
    result.setOverlay(overlay);
    result.setHideOverlay(old.getHideOverlay());
  }

  /** Ties a selection to the plane that it was on, and tells whether the result has that plane. */
  private boolean moveInto(ImagePlus result, Roi roi) {
    int[] from = {roi.getCPosition(), roi.getZPosition(), roi.getTPosition()};
    if (!roi.hasHyperStackPosition()) {
      if (roi.getPosition() <= 0 || roi.getPosition() > old.getStackSize()) {
        return roi.getPosition() <= 0;
      }
      from = old.convertIndexToPosition(roi.getPosition());
    }
    for (int i = 0; i < 3; i++) {
      if (from[i] > 0 && (from[i] - 1 < part.min(C + i) || from[i] - 1 > part.max(C + i))) {
        return false;
      }
    }
    int[] to = inResult(from);
    if (result.getNDimensions() > 3) {
      roi.setPosition(to[0], to[1], to[2]);
    } else {
      roi.setPosition(stack.size() == 1 ? 0 : to[0]);
    }
    return true;
  }

  private ImagePlus withLuts(ImagePlus image) {
    LUT[] luts = old.getLuts();
    IntFunction<LUT> lut =
        channel ->
            differences
                ? aroundZero(channel, image.getNChannels())
                : splitsColours
                    ? primary(channel % 3)
                    : calibrated(luts[Math.min((int) part.min(C) + channel, luts.length - 1)]);
    if (image.getNChannels() == 1 || !(old.isComposite() || splitsColours)) {
      image.getProcessor().setLut(lut.apply(0));
      return image;
    }
    CompositeImage composite =
        new CompositeImage(
            image,
            differences ? IJ.GRAYSCALE : splitsColours ? IJ.COMPOSITE : old.getCompositeMode());
    for (int channel = 0; channel < image.getNChannels(); channel++) {
      composite.setChannelLut(lut.apply(channel), channel + 1);
    }
    composite.getProcessor().setMinAndMax(lut.apply(0).min, lut.apply(0).max);
    return composite;
  }

  /** Greys with 0 in the middle, which span four mean sizes of a channel's values either way. */
  private LUT aroundZero(int channel, int channels) {
    double sum = 0;
    long count = 0;
    for (int slice = channel + 1; slice <= stack.size(); slice += channels) {
      for (float value : (float[]) stack.getPixels(slice)) {
        sum += Math.abs(value);
        count += value == 0 ? 0 : 1;
      }
    }
    LUT lut = LUT.createLutFromColor(Color.WHITE);
    lut.max = count == 0 ? 1 : 4 * sum / (double) count;
    lut.min = -lut.max;
    return lut;
  }

  private static LUT primary(int colour) {
    LUT lut = LUT.createLutFromColor(new Color(0xff0000 >> (8 * colour)));
    lut.max = 255;
    return lut;
  }

  /** A 32-bit image has no calibration function, so it is applied, as in Image > Type > 32-bit. */
  private float[] calibrated(float[] plane) {
    Calibration function = old.getCalibration();
    if (function.calibrated()) {
      // ImageJ cuts off the fraction where it has a table and no formula.
      float[] table = function.getCoefficients() == null ? function.getCTable() : null;
      for (int i = 0; i < plane.length; i++) {
        plane[i] = table == null ? (float) function.getCValue(plane[i]) : lookUp(table, plane[i]);
      }
    }
    return plane;
  }

  private static float lookUp(float[] table, float value) {
    int below = Math.max(0, Math.min((int) value, table.length - 2));
    return (float) (table[below] + (value - below) * ((double) table[below + 1] - table[below]));
  }

  private LUT calibrated(LUT lutOfOld) {
    LUT lut = (LUT) lutOfOld.clone();
    if (floats) {
      float[] ends = calibrated(new float[] {(float) lut.min, (float) lut.max});
      lut.min = Math.min(ends[0], ends[1]);
      lut.max = Math.max(ends[0], ends[1]);
    }
    return lut;
  }
}
