package shiftable.imagej;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import org.jspecify.annotations.Nullable;

/** The pixels of a plane that a command works on: those of an area selection, or else all. */
final class Mask {
  private final Rectangle whole;
  private final Rectangle roiBounds;
  private final Rectangle bounds;
  private final @Nullable ImageProcessor shape;

  Mask(ImagePlus image) {
    whole = new Rectangle(image.getWidth(), image.getHeight());
    Roi roi = image.getRoi();
    if (roi != null && roi.isArea()) {
      roiBounds = roi.getBounds();
      shape = roi.getMask();
    } else {
      roiBounds = whole;
      shape = null;
    }
    bounds = roiBounds.intersection(whole);
    if (bounds.isEmpty()) {
      throw new IllegalArgumentException("The selection lies outside the image.");
    }
  }

  boolean isRectangle() {
    return shape == null;
  }

  boolean isEverything() {
    return isRectangle() && bounds.equals(whole);
  }

  /** A part of an XYCZT image, cut to the selection's bounds. */
  Interval crop(Interval part) {
    long[] min = part.minAsLongArray();
    long[] max = part.maxAsLongArray();
    min[0] = bounds.x;
    min[1] = bounds.y;
    max[0] = bounds.x + bounds.width - 1L;
    max[1] = bounds.y + bounds.height - 1L;
    return new FinalInterval(min, max);
  }

  /** Whether a pixel within the bounds is selected. */
  boolean contains(int x, int y) {
    return shape == null || shape.get(x - roiBounds.x, y - roiBounds.y) != 0;
  }

  /** Copies the selected pixels from a plane as large as the bounds into a whole one. */
  void paste(Object cropped, Object plane) {
    for (int y = 0; y < bounds.height; y++) {
      for (int x = 0; x < bounds.width; x++) {
        int start = x;
        while (x < bounds.width && contains(bounds.x + x, bounds.y + y)) {
          x++;
        }
        int to = (bounds.y + y) * whole.width + bounds.x + start;
        System.arraycopy(cropped, y * bounds.width + start, plane, to, x - start);
      }
    }
  }
}
