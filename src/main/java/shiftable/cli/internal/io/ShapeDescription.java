package shiftable.cli.internal.io;

import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The description that Python's tifffile writes: {@code {"shape": [7, 5, 64, 64], "axes": "TZYX"}}.
 */
final class ShapeDescription {
  private static final Pattern SHAPE = Pattern.compile("\"shape\":\\s*\\[([\\d,\\s]+)]");
  private static final Pattern AXES = Pattern.compile("\"axes\":\\s*\"([A-Za-z]+)\"");

  private ShapeDescription() {}

  /** The order of the pages, or null if the text is no such description or does not fit them. */
  static @Nullable PageOrder read(String text, Layout page, int pages) {
    Matcher shape = SHAPE.matcher(text);
    if (!text.startsWith("{") || !shape.find()) {
      return null;
    }
    int[] sizes =
        Arrays.stream(shape.group(1).trim().split("\\s*,\\s*"))
            .mapToInt(Integer::parseInt)
            .toArray();
    Matcher axes = AXES.matcher(text);
    String names = axes.find() ? axes.group(1).toUpperCase(Locale.ROOT) : "";
    double planes = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    planes /= (double) page.bytes() / page.type().bytes();
    int leading = 0;
    double product = 1;
    while (product < planes && leading < sizes.length) {
      product *= sizes[leading++];
    }
    if (product != planes || (planes != pages && pages > 1)) {
      return null;
    }
    return order(Arrays.copyOf(sizes, leading), roles(names, leading));
  }

  /** C, Z and T keep their role. Of other axes the innermost is z if none is, the rest time. */
  private static char[] roles(String names, int count) {
    char[] roles = Arrays.copyOf(names.toCharArray(), count);
    boolean hasZ = names.contains("Z");
    for (int axis = count - 1; axis >= 0; axis--) {
      if ("CZT".indexOf(roles[axis]) < 0) {
        roles[axis] = hasZ ? 'T' : 'Z';
        hasZ = true;
      }
    }
    return roles;
  }

  private static PageOrder order(int[] sizes, char[] roles) {
    int[] lengths = {1, 1, 1};
    for (int axis = 0; axis < sizes.length; axis++) {
      lengths["CZT".indexOf(roles[axis])] *= sizes[axis];
    }
    return new PageOrder(
        lengths[0],
        lengths[1],
        lengths[2],
        place -> {
          int[] rest = {
            place % lengths[0], place / lengths[0] % lengths[1], place / lengths[0] / lengths[1]
          };
          int page = 0;
          int stride = 1;
          for (int axis = sizes.length - 1; axis >= 0; axis--) {
            int role = "CZT".indexOf(roles[axis]);
            page += rest[role] % sizes[axis] * stride;
            rest[role] /= sizes[axis];
            stride *= sizes[axis];
          }
          return page;
        });
  }
}
