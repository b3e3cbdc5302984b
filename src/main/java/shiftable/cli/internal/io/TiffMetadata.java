package shiftable.cli.internal.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads axes, calibration and display settings from the first directory of a TIFF file. */
final class TiffMetadata {
  static final int INCH = 2;
  static final int CENTIMETRE = 3;

  private TiffMetadata() {}

  /** What the standard tags and ImageJ's private ones say. */
  static Metadata read(TiffPage page) {
    TiffTags tags = page.tags;
    Metadata metadata = new Metadata();
    metadata.voxel = resolution(tags);
    metadata.blocks = ImageJBlocks.read(tags);
    metadata.minIsWhite = page.photometric == TiffPage.MIN_IS_WHITE;
    metadata.premultipliedAlpha =
        tags.number(TIFF.TAG_EXTRA_SAMPLES, 0) == TiffPage.PREMULTIPLIED_ALPHA;
    metadata.orientation = tags.number(TIFF.TAG_ORIENTATION, 1);
    return metadata;
  }

  /** The axes as OME, ImageJ or tifffile describe them; pages without a description are slices. */
  static PageOrder readAxes(TiffPage page, int pages, Metadata metadata) throws IOException {
    PageOrder imageJ = null;
    PageOrder other = null;
    for (String text : page.tags.descriptions()) {
      if (ImageJDescription.matches(text)) {
        imageJ = ImageJDescription.read(text, page.tags, pages, metadata);
      } else if (!text.trim().isEmpty()) {
        metadata.blocks = metadata.blocks.withInfo("ImageDescription: " + text);
        other = ShapeDescription.read(text, page.layout, pages);
      }
    }
    for (String text : page.tags.descriptions()) {
      if (OmeDescription.matches(text)) {
        return OmeDescription.read(text, page, pages, metadata);
      }
    }
    return imageJ != null ? imageJ : other != null ? other : PageOrder.natural(1, pages, 1);
  }

  /**
   * The colours of an indexed image. ImageJ saves an 8-bit intensity image with a look-up table in
   * the same form, and cameras do so with 16 bits: their values count, and the table is kept.
   */
  static @Nullable Palette palette(TiffPage page, Metadata metadata) {
    long[] colorMap = page.tags.numbers(TIFF.TAG_COLOR_MAP);
    if (colorMap.length < 3 || page.layout.size(Layout.CHANNEL) > 1) {
      return null;
    }
    Palette palette = Palette.of(colorMap);
    boolean markedAsColour = metadata.properties.remove("8bitcolor") != null;
    boolean fromImageJ = page.tags.descriptions().stream().anyMatch(ImageJDescription::matches);
    boolean indexed = page.photometric == TiffPage.PALETTE && page.layout.type().bytes() == 1;
    if (indexed && (markedAsColour || !fromImageJ || !palette.isRamp())) {
      return palette;
    }
    if (colorMap.length == 3 * 256) {
      metadata.lookUpTable = Arrays.copyOf(colorMap, colorMap.length);
    }
    return null;
  }

  /** As ImageJ reads it: 72 dpi is no calibration, and tiny centimetres become micrometres. */
  private static VoxelSize resolution(TiffTags tags) {
    double width = 1 / tags.fraction(TIFF.TAG_X_RESOLUTION);
    double height = 1 / tags.fraction(TIFF.TAG_Y_RESOLUTION);
    long unit = tags.number(TIFF.TAG_RESOLUTION_UNIT, 1);
    if (!VoxelSize.isLength(width)) {
      return VoxelSize.NONE;
    } else if (unit == CENTIMETRE && width <= 0.001) {
      return new VoxelSize(width * 1e4, height * 1e4, Double.NaN, OmeDescription.MICROMETRE);
    } else if (unit == CENTIMETRE) {
      return new VoxelSize(width, height, Double.NaN, "cm");
    } else if (unit == INCH && width != 1.0 / 72) {
      return new VoxelSize(width, height, Double.NaN, "inch");
    }
    return VoxelSize.NONE;
  }
}
