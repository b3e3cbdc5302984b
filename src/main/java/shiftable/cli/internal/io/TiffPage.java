package shiftable.cli.internal.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.util.Arrays;
import javax.imageio.ImageReader;

/** How one TIFF directory stores its picture, checked against the size of the file. */
final class TiffPage {
  static final int MIN_IS_WHITE = 0;
  static final int MIN_IS_BLACK = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int PREMULTIPLIED_ALPHA = 1;
  static final int STRAIGHT_ALPHA = 2;
  private static final int Y_CB_CR = 6;
  private static final int UNCOMPRESSED = 1;
  private static final int LZW = 5;
  private static final int DEFLATE = 8;
  private static final int PACK_BITS = 32773;
  private static final int OLD_DEFLATE = 32946;

  /** The number of slices in a page, as SGI's and tifffile's volumetric files have it. */
  private static final int IMAGE_DEPTH_TAG = 32997;

  /** One LZW code stands for at most 4096 bytes; Deflate and PackBits compress less. */
  private static final int LARGEST_RATIO = 4096;

  /** A tile may be larger than its image, but no writer makes it larger than this as well. */
  private static final int LARGEST_OVERHANGING_TILE = 8192 * 8192;

  /** None, three of CCITT, LZW, two of JPEG, two of Deflate, PackBits. */
  private static final long[] COMPRESSIONS = {1, 2, 3, 4, 5, 6, 7, 8, PACK_BITS, OLD_DEFLATE};

  final TiffTags tags;
  final int photometric;

  /** One plane, with the page's samples as its channels. */
  final Layout layout;

  private final int bits;
  private final long compression;
  private final long[] offsets;
  private final long[] counts;

  TiffPage(TiffTags tags) {
    this.tags = tags;
    int samples = positive(TIFF.TAG_SAMPLES_PER_PIXEL, 1);
    bits = positive(TIFF.TAG_BITS_PER_SAMPLE, 1);
    compression = tags.number(TIFF.TAG_COMPRESSION, UNCOMPRESSED);
    photometric =
        (int) tags.number(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, samples == 3 ? RGB : MIN_IS_BLACK);
    boolean tiled = tags.has(TIFF.TAG_TILE_OFFSETS);
    offsets = tags.numbers(tiled ? TIFF.TAG_TILE_OFFSETS : TIFF.TAG_STRIP_OFFSETS);
    counts = tags.numbers(tiled ? TIFF.TAG_TILE_BYTE_COUNTS : TIFF.TAG_STRIP_BYTE_COUNTS);
    layout = planeLayout(samples);
    checkSupported();
    checkComplete();
  }

  /** Whether the rows stand in the file as they are in memory. */
  boolean isRaw() {
    if (compression != UNCOMPRESSED
        || bits != 8 * layout.type().bytes()
        || photometric == Y_CB_CR
        || tags.has(TIFF.TAG_TILE_WIDTH)
        || !hasUsualBitOrder()) {
      return false;
    }
    long rowsPerStrip = Math.min(layout.size(Layout.Y), rowsPerStrip());
    int stripsPerPlane = offsets.length / storedPlanes();
    long stripBytes = rowsPerStrip * rawRowBytes();
    for (int i = 1; i < offsets.length; i++) {
      if (i % stripsPerPlane != 0 && offsets[i] != offsets[i - 1] + stripBytes) {
        return false;
      }
    }
    return true;
  }

  /** The raw page that holds a sample, {@code skipped} pictures after this directory's own. */
  Page raw(int sample, int skipped) {
    long start = offsets[sample % storedPlanes() * (offsets.length / storedPlanes())];
    long offset = start + skipped * layout.bytes();
    if (offset < 0 || offset + layout.bytes() / storedPlanes() > tags.fileSize) {
      throw FileProblem.cutOff(tags.file);
    }
    int samples = layout.size(Layout.CHANNEL) / storedPlanes();
    return new RawPage(tags.file, offset, tags.order, samples, layout);
  }

  /** The page as TwelveMonkeys decodes it. Its {@code read} clamps floats; its raster is true. */
  Page encoded(ImageReader reader) {
    boolean convertsColour = photometric == Y_CB_CR || compression == 6 || compression == 7;
    EncodedPage.Decoder decoder =
        () -> {
          if ((compression == DEFLATE || compression == OLD_DEFLATE) && hasUsualBitOrder()) {
            DeflateStreams.verify(tags.file, offsets);
          }
          return convertsColour
              ? reader.read(tags.index).getRaster()
              : reader.readRaster(tags.index, null);
        };
    return new EncodedPage(tags.file, reader, decoder, layout.size(Layout.CHANNEL), layout.type());
  }

  private Layout planeLayout(int samples) {
    long[] extras = tags.numbers(TIFF.TAG_EXTRA_SAMPLES);
    boolean colour = photometric == RGB || photometric == Y_CB_CR;
    long last = extras.length > 0 ? extras[extras.length - 1] : colour ? STRAIGHT_ALPHA : 0;
    int colours = colour ? 3 : 1;
    boolean alpha = samples > colours && (last == PREMULTIPLIED_ALPHA || last == STRAIGHT_ALPHA);
    return Layout.plane(
            positive(TIFF.TAG_IMAGE_WIDTH, 0), positive(TIFF.TAG_IMAGE_HEIGHT, 0), type())
        .with(Layout.CHANNEL, samples)
        .withColour(colour && samples == (alpha ? 4 : 3), alpha);
  }

  /** Java's rasters do not tell signed from unsigned, so the type is taken from the tags. */
  private SampleType type() {
    long format = tags.number(TIFF.TAG_SAMPLE_FORMAT, 1);
    for (SampleType type : SampleType.values()) {
      if (type.bits() == bits && type.tiffFormat() == (format == 4 ? 1 : format)) {
        return type;
      }
    }
    if (format == 1 && bits < 32 && bits % 2 == 0) {
      return bits < 8 ? SampleType.UINT8 : bits < 16 ? SampleType.UINT16 : SampleType.UINT32;
    }
    if (format == 3 && bits == 16) {
      return SampleType.FLOAT32;
    }
    throw unsupported(bits + "-bit samples of format " + format);
  }

  private void checkSupported() {
    if (Arrays.binarySearch(COMPRESSIONS, compression) < 0) {
      throw unsupported("compression " + compression);
    }
    if (photometric > PALETTE && photometric != Y_CB_CR) {
      throw unsupported("photometric interpretation " + photometric);
    }
    if (tags.number(IMAGE_DEPTH_TAG, 1) > 1) {
      throw new FileProblem(
          tags.file, "holds several slices in one page; save it with one page for each slice");
    }
  }

  private FileProblem unsupported(String what) {
    return FileProblem.needsBioFormats(tags.file, "a TIFF with " + what + " is not read here");
  }

  private void checkComplete() {
    double width = layout.size(Layout.X);
    double height = layout.size(Layout.Y);
    double pieces =
        Math.ceil(width / tags.number(TIFF.TAG_TILE_WIDTH, layout.size(Layout.X)))
            * Math.ceil(height / tags.number(TIFF.TAG_TILE_HEIGTH, rowsPerStrip()));
    boolean complete = offsets.length >= pieces * storedPlanes();
    for (int i = 0; i < Math.min(offsets.length, counts.length); i++) {
      complete &= offsets[i] > 0 && offsets[i] + counts[i] <= tags.fileSize;
    }
    double claimed = width * height * layout.size(Layout.CHANNEL) * bits / 8;
    if (compression == UNCOMPRESSED && photometric != Y_CB_CR) {
      long held = Arrays.stream(counts).sum();
      complete &= claimed <= (held > 0 ? held : tags.fileSize);
    }
    if (compression == LZW || compression == DEFLATE || compression >= PACK_BITS) {
      complete &= claimed <= (double) LARGEST_RATIO * tags.fileSize;
    }
    double tile =
        (double) tags.number(TIFF.TAG_TILE_WIDTH, 0) * tags.number(TIFF.TAG_TILE_HEIGTH, 0);
    complete &= tile <= Math.max(2 * width * height, LARGEST_OVERHANGING_TILE);
    if (!complete) {
      throw FileProblem.cutOff(tags.file);
    }
  }

  private boolean hasUsualBitOrder() {
    return tags.number(TIFF.TAG_FILL_ORDER, 1) == 1;
  }

  private long rowsPerStrip() {
    long rows = tags.number(TIFF.TAG_ROWS_PER_STRIP, 0);
    return rows > 0 ? rows : layout.size(Layout.Y);
  }

  /** 1 where samples are interleaved; else each has a plane of its own. */
  private int storedPlanes() {
    return tags.number(TIFF.TAG_PLANAR_CONFIGURATION, 1) == 2 ? layout.size(Layout.CHANNEL) : 1;
  }

  private long rawRowBytes() {
    return layout.rowBytes() * layout.size(Layout.CHANNEL) / storedPlanes();
  }

  private int positive(int tag, int otherwise) {
    long value = tags.number(tag, otherwise);
    if (value < 1 || value > Integer.MAX_VALUE) {
      throw new FileProblem(
          tags.file, "the file is damaged (TIFF tag " + tag + " is " + value + ")");
    }
    return (int) value;
  }
}
