package shiftable.cli.internal.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Properties;
import java.util.TreeSet;

/** ImageJ's ImageDescription: lines of {@code key=value} that give axes and calibration. */
final class ImageJDescription {
  private static final String KEYS_WRITTEN_ANEW =
      "ImageJ|images|channels|slices|frames|hyperstack|unit|spacing|shiftable";

  private ImageJDescription() {}

  static boolean matches(String text) {
    return text.startsWith("ImageJ=");
  }

  static PageOrder read(String text, TiffTags tags, int pages, Metadata metadata)
      throws IOException {
    Properties entries = new Properties();
    entries.load(new StringReader(text));
    for (String key : new TreeSet<>(entries.stringPropertyNames())) {
      if (!key.matches(KEYS_WRITTEN_ANEW)) {
        metadata.properties.put(key, entries.getProperty(key));
      }
    }
    int images = Math.max(pages, count(entries, "images"));
    int channels = count(entries, "channels");
    int slices = count(entries, "slices");
    int frames = count(entries, "frames");
    // ImageJ leaves out the spacing of a stack where it is 1.
    metadata.voxel = voxel(entries, tags, slices > 1 ? 1 : Double.NaN, metadata.voxel);
    return (double) channels * slices * frames == images
        ? PageOrder.natural(channels, slices, frames)
        : PageOrder.natural(1, images, 1);
  }

  private static VoxelSize voxel(
      Properties entries, TiffTags tags, double defaultDepth, VoxelSize standard) {
    String unit = entries.getProperty("unit", standard.unit());
    boolean inCentimetres = tags.number(TIFF.TAG_RESOLUTION_UNIT, 1) == 3;
    double scale = inCentimetres && unit.matches("um|" + OmeDescription.MICROMETRE) ? 1e4 : 1;
    if (unit.trim().isEmpty() && !entries.containsKey("spacing")) {
      return VoxelSize.NONE;
    }
    return new VoxelSize(
        scale / tags.fraction(TIFF.TAG_X_RESOLUTION),
        scale / tags.fraction(TIFF.TAG_Y_RESOLUTION),
        Math.abs(number(entries, "spacing", defaultDepth)),
        unit);
  }

  /** The description of an image whose channel axis takes {@code channels} pages. */
  static String write(Layout layout, int channels, Metadata metadata, String record) {
    int slices = layout.size(Layout.Z);
    int frames = layout.size(Layout.TIME);
    Map<String, Object> entries = new LinkedHashMap<>();
    entries.put("ImageJ", "1.54p");
    putCount(entries, "images", channels * slices * frames);
    putCount(entries, "channels", channels);
    putCount(entries, "slices", slices);
    putCount(entries, "frames", frames);
    if (Math.max(channels, Math.max(slices, frames)) < channels * slices * frames) {
      entries.put("hyperstack", true);
    }
    if (channels > 1 && channels == layout.size(Layout.CHANNEL)) {
      entries.put("mode", layout.isRgb() ? "composite" : "grayscale");
    }
    if (!metadata.voxel.unit().isEmpty()) {
      entries.put("unit", metadata.voxel.unit());
    }
    if (metadata.voxel.hasDepth()) {
      entries.put("spacing", metadata.voxel.depth());
    }
    entries.putAll(metadata.properties);
    entries.put("shiftable", record);
    StringBuilder text = new StringBuilder();
    entries.forEach((key, value) -> text.append(escape(key + "=" + value)).append('\n'));
    return text.toString();
  }

  /** Printable ASCII, with the escapes of a properties file. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean plain = c >= ' ' && c <= '~' && c != '\\';
      escaped.append(plain ? String.valueOf(c) : String.format("\\u%04X", (int) c));
    }
    return escaped.toString();
  }

  private static void putCount(Map<String, Object> entries, String key, int count) {
    if (count > 1) {
      entries.put(key, count);
    }
  }

  private static int count(Properties entries, String key) {
    return (int) Math.max(1, number(entries, key, 1));
  }

  private static double number(Properties entries, String key, double otherwise) {
    try {
      return Double.parseDouble(entries.getProperty(key, ""));
    } catch (NumberFormatException absentOrText) {
      return otherwise;
    }
  }
}
