package shiftable.testing;

import ij.ImagePlus;
import ij.ImageStack;
import ij.io.FileSaver;
import ij.process.ByteProcessor;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import ij.process.ShortProcessor;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/** The seeded generator of the files in {@code test-images}. Its main method writes them anew. */
public final class Phantoms {
  private Phantoms() {}

  /** Writes every image into the folder named. */
  public static void main(String[] args) {
    all().forEach((name, image) -> save(image, new File(args[0], name).getPath()));
  }

  private static void save(ImagePlus image, String path) {
    FileSaver saver = new FileSaver(image);
    if (!(path.endsWith(".png") ? saver.saveAsPng(path) : saver.saveAsTiff(path))) {
      throw new IllegalStateException("Cannot write " + path);
    }
  }

  /** The images by file name. */
  public static Map<String, ImagePlus> all() {
    Map<String, ImagePlus> images = new LinkedHashMap<>();
    images.put("checkerboard.png", checkerboard());
    images.put("cells.tif", cells());
    images.put("colour.png", colour());
    images.put("stack.tif", stack());
    return images;
  }

  /** Squares of 0 and 255, as in the papers: the worst case for T. */
  private static ImagePlus checkerboard() {
    ImageProcessor board = new ByteProcessor(256, 256);
    for (int i = 0; i < board.getPixelCount(); i++) {
      board.set(i, (i % 256 / 32 + i / 256 / 32) % 2 * 255);
    }
    return new ImagePlus("checkerboard", board);
  }

  private static ImagePlus cells() {
    ImagePlus image = new ImagePlus("cells", photograph(384, 384, 1, 0, 22, new Random(1)));
    calibrate(image, 0.2, 1);
    return image;
  }

  private static ImagePlus stack() {
    ImagePlus image = new ImagePlus("stack", photograph(96, 96, 20, 4, 5, new Random(2)));
    calibrate(image, 0.1, 0.4);
    return image;
  }

  private static void calibrate(ImagePlus image, double width, double depth) {
    image.getCalibration().setUnit("micron");
    image.getCalibration().pixelWidth = width;
    image.getCalibration().pixelHeight = width;
    image.getCalibration().pixelDepth = depth;
    image.setDisplayRange(300, 3200);
  }

  /** Cells with a nucleus and a nucleolus, seen by a camera with an offset and photon noise. */
  private static ImageStack photograph(
      int width, int height, int depth, double zStep, int count, Random random) {
    double[][] cells = new double[count][];
    for (int k = 0; k < count; k++) {
      cells[k] = place(cells, k, new double[] {width, height, (depth - 1) * zStep}, random);
    }
    ImageStack stack = new ImageStack(width, height);
    for (int z = 0; z < depth; z++) {
      ImageProcessor slice = new ShortProcessor(width, height);
      for (int i = 0; i < width * height; i++) {
        double light = 120;
        for (double[] cell : cells) {
          light += brightness(cell, i % width - cell[0], i / width - cell[1], z * zStep - cell[2]);
        }
        double noise = Math.sqrt(12 * light + 50 * 50) * random.nextGaussian();
        slice.set(i, (int) Math.max(0, Math.round(400 + light + noise)));
      }
      stack.addSlice(slice);
    }
    return stack;
  }

  /** x, y, z, radius, angle and brightness of a cell that overlaps the earlier ones little. */
  private static double[] place(double[][] cells, int placed, double[] field, Random random) {
    while (true) {
      double[] cell = random.doubles(6).toArray();
      for (int axis = 0; axis < 3; axis++) {
        cell[axis] = field[axis] * (0.06 + 0.88 * cell[axis]);
      }
      cell[3] = 20 + 12 * cell[3];
      cell[4] *= Math.PI;
      cell[5] = 0.6 + 0.6 * cell[5];
      boolean free = true;
      for (int k = 0; k < placed; k++) {
        double[] other = cells[k];
        double apart =
            StrictMath.hypot(
                StrictMath.hypot(cell[0] - other[0], cell[1] - other[1]), cell[2] - other[2]);
        free &= apart > 0.95 * (cell[3] + other[3]);
      }
      if (free) {
        return cell;
      }
    }
  }

  private static double brightness(double[] cell, double x, double y, double z) {
    double along = (x * StrictMath.cos(cell[4]) + y * StrictMath.sin(cell[4])) / 1.2;
    double across = (y * StrictMath.cos(cell[4]) - x * StrictMath.sin(cell[4])) * 1.2;
    double aside = across * across + z * z;
    double body = inside(Math.sqrt(along * along + aside), cell[3]);
    double nucleus = inside(Math.sqrt((along - 3) * (along - 3) + aside), 0.45 * cell[3]);
    double nucleolus = inside(Math.sqrt((along - 6) * (along - 6) + aside), 3);
    return cell[5] * (600 * body + 900 * nucleus + 900 * nucleolus);
  }

  private static double inside(double distance, double radius) {
    return Math.max(0, Math.min(1, 0.5 + (radius - distance) / 1.5));
  }

  /** Coloured discs on a gradient, with noise of SD 15. */
  private static ImagePlus colour() {
    Random random = new Random(3);
    int[][] discs = new int[14][];
    for (int k = 0; k < discs.length; k++) {
      discs[k] = random.ints(6, 30, 226).toArray();
    }
    ImageProcessor picture = new ColorProcessor(256, 192);
    for (int y = 0; y < 192; y++) {
      for (int x = 0; x < 256; x++) {
        int[] rgb = {60 + x / 3, 90 + y / 3, 170 - x / 4};
        for (int[] disc : discs) {
          if (StrictMath.hypot(x - disc[3], y - disc[4] * 0.75) < 10 + disc[5] / 8.0) {
            System.arraycopy(disc, 0, rgb, 0, 3);
          }
        }
        for (int c = 0; c < 3; c++) {
          rgb[c] =
              (int) Math.max(0, Math.min(255, Math.round(rgb[c] + 15 * random.nextGaussian())));
        }
        picture.putPixel(x, y, rgb);
      }
    }
    return new ImagePlus("colour", picture);
  }
}
