package shiftable.command.internal;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import org.jspecify.annotations.Nullable;
import shiftable.Axes;

/**
 * The axes and the calibration that an ImageJ2 {@code Dataset} or {@code ImgPlus} carries. They are
 * read by reflection, because plain ImageJ and the command line do not have those classes.
 */
final class LabelledAxes {
  /** An axis without a label. */
  private static final char UNKNOWN = '?';

  /** An axis such as Lifetime or Spectra, along which nothing may be smoothed. */
  private static final char OTHER = '*';

  private final char[] letters;
  private final double[] scales;
  private final String[] units;

  /** Reads an image's axes. Those of any other kind of image are all unknown. */
  LabelledAxes(RandomAccessibleInterval<?> image) {
    int count = image.numDimensions();
    letters = new char[count];
    scales = new double[count];
    units = new String[count];
    boolean hasAxes = true;
    for (int d = 0; d < count; d++) {
      Object axis = hasAxes ? call(image, "axis", new Class<?>[] {int.class}, d) : null;
      hasAxes = axis != null;
      letters[d] = letter(call(call(axis, "type"), "getLabel"));
      // The image's own averageScale is NaN along an axis of length 1.
      Object scale =
          call(axis, "averageScale", new Class<?>[] {double.class, double.class}, 0., 1.);
      scales[d] = scale instanceof Double ? Math.abs((Double) scale) : 1;
      units[d] = Objects.toString(call(axis, "unit"), "").trim();
    }
  }

  /** The image inside a {@code Dataset}, which ImgLib2 reads much faster; else the image itself. */
  @SuppressWarnings("unchecked") // It holds the same pixels.
  static <T> RandomAccessibleInterval<T> unwrapped(RandomAccessibleInterval<T> image) {
    Object inner = call(image, "getImgPlus");
    return inner instanceof RandomAccessibleInterval ? (RandomAccessibleInterval<T>) inner : image;
  }

  /** Whether an image is a {@code Dataset} that was opened from an RGB picture. */
  static boolean isRgb(RandomAccessibleInterval<?> image) {
    return Boolean.TRUE.equals(call(image, "isRGBMerged"));
  }

  private static char letter(@Nullable Object label) {
    String name = Objects.toString(label, "unknown").toLowerCase(Locale.ROOT);
    if (name.matches("x|y|z|channel|time")) {
      return Character.toUpperCase(name.charAt(0));
    }
    return name.equals("unknown") ? UNKNOWN : OTHER;
  }

  /** Whether each axis says that it is X, Y, Z, channel or time, so that nothing is assumed. */
  boolean isComplete() {
    String known = new String(letters);
    return known.matches("[XYCZT]+") && known.chars().distinct().count() == letters.length;
  }

  /** The axes' letters. What is unknown follows the usual order if that fits what is known. */
  String order() {
    String known = new String(letters);
    if (isComplete()) {
      return known;
    }
    String usual = Axes.assumed(letters.length).order();
    if (known.indexOf(OTHER) < 0 && usual.matches(known.replace(UNKNOWN, '.'))) {
      return usual;
    }
    // Any other axis is kept apart, as channels and time points are.
    String order = known;
    for (String free : new String[] {"C", "T"}) {
      order = order.contains(free) ? order : order.replaceFirst("[?*]", free);
    }
    if (!order.matches("[XYCZT]+") || order.chars().distinct().count() < letters.length) {
      throw new IllegalArgumentException(
          "The image's axis labels do not fit X, Y, C, Z and T. Give axes, such as \"XYCZT\".");
    }
    return order;
  }

  /** These axes with the image's voxel size, in the unit of X. Z counts only for a volume. */
  Axes calibrate(Axes axes, boolean volume) {
    double[] size = {1, 1, 1};
    String unit = "";
    for (int i = 0; i < (volume ? 3 : 2); i++) {
      int d = axes.order().indexOf("XYZ".charAt(i));
      if (d >= 0 && d < scales.length) {
        unit = i == 0 ? units[d] : unit;
        size[i] = scales[d] * conversion(units[d], unit);
      }
    }
    return axes.withVoxelSize(size[0], size[1], size[2]);
  }

  private static double conversion(String from, String to) {
    double factor = from.equals(to) || from.isEmpty() ? 1 : nanometres(from) / nanometres(to);
    if (Double.isNaN(factor)) {
      throw new IllegalArgumentException(
          "scaled needs the same unit along every axis, not \"" + to + "\" and \"" + from + "\".");
    }
    return factor;
  }

  private static double nanometres(String unit) {
    String[] names = {"nm|nanomet.*", "[uµμ]m|micro(n|met).*", "mm|millimet.*", "m|met(er|re)s?"};
    for (int i = 0; i < names.length; i++) {
      if (unit.toLowerCase(Locale.ROOT).matches(names[i])) {
        return Math.pow(1000, i);
      }
    }
    return Double.NaN;
  }

  boolean hasSameLabelsAs(LabelledAxes other) {
    return Arrays.equals(letters, other.letters);
  }

  private static @Nullable Object call(@Nullable Object target, String name) {
    return call(target, name, new Class<?>[0]);
  }

  /** What a method returns; null if there is no such method. */
  private static @Nullable Object call(
      @Nullable Object target, String name, Class<?>[] types, Object... arguments) {
    if (target == null) {
      return null;
    }
    try {
      Method method = target.getClass().getMethod(name, types);
      method.setAccessible(true);
      return method.invoke(target, arguments);
    } catch (NoSuchMethodException e) {
      return null;
    } catch (IllegalAccessException | InvocationTargetException e) {
      throw new IllegalStateException("The image's axes cannot be read.", e);
    }
  }
}
