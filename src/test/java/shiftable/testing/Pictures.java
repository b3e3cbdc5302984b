package shiftable.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import ij.IJ;
import ij.ImagePlus;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.io.File;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** Opens image files for tests, by ImageJ's reader. */
public final class Pictures {
  private Pictures() {}

  /**
   * A file among the real samples, which are not part of the project: the folder is named by the
   * property {@code shiftable.samples}. The test is skipped if the file is not there.
   */
  public static File sample(String path) {
    File file = new File(System.getProperty("shiftable.samples", "../shared"), path);
    assumeTrue(file.exists(), "no sample " + path);
    return file;
  }

  /** One channel, counted from 0, of a file's first time point, as XY or XYZ. */
  public static Img<FloatType> open(File file, int channel) {
    ImagePlus image = IJ.openImage(file.getPath());
    int area = image.getWidth() * image.getHeight();
    float[] pixels = new float[area * image.getNSlices()];
    for (int z = 0; z < image.getNSlices(); z++) {
      ImageProcessor plane =
          image.getStack().getProcessor(image.getStackIndex(channel + 1, z + 1, 1));
      if (plane instanceof ColorProcessor) {
        plane = plane.toFloat(channel, null);
      }
      for (int i = 0; i < area; i++) {
        pixels[z * area + i] = plane.getf(i);
      }
    }
    return image.getNSlices() == 1
        ? ArrayImgs.floats(pixels, image.getWidth(), image.getHeight())
        : ArrayImgs.floats(pixels, image.getWidth(), image.getHeight(), image.getNSlices());
  }
}
