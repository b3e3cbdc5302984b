package shiftable;

import java.util.Locale;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.view.Views;
import shiftable.internal.Numbers;

/**
 * Tells a command what an image's axes mean, and how large a voxel is.
 *
 * <pre>{@code
 * Axes axes = Axes.of("XYZC").withVoxelSize(0.1, 0.1, 0.4);
 * commandService.run(BilateralCommand.class, true, "image", image, "axes", axes, "threeD", true);
 * }</pre>
 */
public final class Axes {
  private static final String ALL = "XYCZT";

  private final String order;
  private final double[] voxelSize;
  private final boolean rgb;

  private Axes(String order, boolean rgb, double... voxelSize) {
    this.rgb = rgb;
    this.order = order;
    this.voxelSize = voxelSize;
  }

  /**
   * Names the axes.
   *
   * @param order one letter for each axis of the image, from X, Y, C (channel), Z and T (time)
   * @return these axes, with voxels of size 1
   * @throws IllegalArgumentException if a letter is unknown or repeated
   */
  public static Axes of(String order) {
    String letters = order.toUpperCase(Locale.ROOT);
    if (!letters.matches("[XYCZT]+") || letters.chars().distinct().count() < letters.length()) {
      throw new IllegalArgumentException(
          "axes must name each axis once, by X, Y, C, Z or T, not as \"" + order + "\".");
    }
    return new Axes(letters, false, 1, 1, 1);
  }

  /**
   * Gives the axes that are assumed of an image without a description.
   *
   * @param dimensions the image's number of axes
   * @return X, XY, XYZ, XYCZ or XYCZT
   * @throws IllegalArgumentException if there are not 1 to 5 axes
   */
  public static Axes assumed(int dimensions) {
    String[] orders = {"X", "XY", "XYZ", "XYCZ", ALL};
    Numbers.requireWithin("The image's number of axes", dimensions, 1, orders.length);
    return of(orders[dimensions - 1]);
  }

  /**
   * Sets the size of a voxel, in the unit in which {@code scaled} lengths are given.
   *
   * @param width the size along x
   * @param height the size along y
   * @param depth the size along z
   * @return a copy with this voxel size
   */
  public Axes withVoxelSize(double width, double height, double depth) {
    return new Axes(order, rgb, width, height, depth);
  }

  /**
   * Says whether the channels are the red, green and blue of a colour image.
   *
   * @param isRgb true if they are, so that a command may denoise them in opponent colours
   * @return a copy with that meaning
   */
  public Axes withRgb(boolean isRgb) {
    return new Axes(order, isRgb, voxelSize);
  }

  /**
   * Tells whether the channels are red, green and blue.
   *
   * @return false unless it was set
   */
  public boolean isRgb() {
    return rgb;
  }

  /**
   * Names the axes.
   *
   * @return their letters, in the image's order
   */
  public String order() {
    return order;
  }

  /**
   * Gives the size of a voxel.
   *
   * @return its width, height and depth, which are 1 unless they were set
   */
  public double[] voxelSize() {
    return voxelSize.clone();
  }

  /**
   * Brings an image into ImageJ's order of axes, without copying it.
   *
   * @param <T> the pixel type
   * @param image an image with these axes
   * @return a view with all five axes, in the order XYCZT
   * @throws IllegalArgumentException if the image has another number of axes
   */
  public <T> RandomAccessibleInterval<T> toHyperstack(RandomAccessibleInterval<T> image) {
    if (image.numDimensions() != order.length()) {
      throw new IllegalArgumentException(
          "axes is " + order + ", but the image has " + image.numDimensions() + " axes.");
    }
    RandomAccessibleInterval<T> view = image;
    StringBuilder letters = new StringBuilder(order);
    for (int axis = 0; axis < ALL.length(); axis++) {
      String letter = ALL.substring(axis, axis + 1);
      if (letters.indexOf(letter) < 0) {
        view = Views.addDimension(view, 0, 0);
        letters.append(letter);
      }
      int from = letters.indexOf(letter);
      if (from != axis) {
        view = Views.permute(view, from, axis);
        letters.setCharAt(from, letters.charAt(axis));
        letters.setCharAt(axis, ALL.charAt(axis));
      }
    }
    return view;
  }
}
