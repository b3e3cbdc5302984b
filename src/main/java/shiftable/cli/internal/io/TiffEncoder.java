package shiftable.cli.internal.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/**
 * Writes a TIFF file as ImageJ lays it out: the first directory, all pages uncompressed and back to
 * back, then the other directories, which a file of over 4 GB goes without. Every pixel's place is
 * thus known beforehand. ImageJ's and TwelveMonkeys' writers need whole planes, in order, and
 * neither writes all pixel types.
 */
final class TiffEncoder implements Encoder {
  private static final long LARGEST_OFFSET = 0xffffffffL;

  private final Path target;
  private final Layout layout;
  private final Metadata metadata;
  private final int samples;
  private final int channelPages;
  private final int pages;
  private final long pageBytes;
  private final boolean big;
  private final TiffDirectory first;
  private final long pixelsStart;

  TiffEncoder(Path target, Layout layout, Metadata metadata, String record) {
    this.target = target;
    this.layout = layout;
    this.metadata = metadata;
    samples = interleavedSamples(layout);
    channelPages = layout.size(Layout.CHANNEL) / samples;
    pages = channelPages * layout.size(Layout.Z) * layout.size(Layout.TIME);
    pageBytes = rowBytes() * layout.size(Layout.Y);
    big = (layout.type() == SampleType.BIT ? pages : 1) * pageBytes > LARGEST_OFFSET / 16 * 15;
    first = directory();
    describe(record);
    pixelsStart = (long) first.fileHeader().length + first.length();
  }

  /** Colours are interleaved where ImageJ can open that; elsewhere each becomes a channel. */
  private static int interleavedSamples(Layout layout) {
    int colours = layout.hasAlpha() ? 4 : 3;
    boolean onePicture = layout.bytes() == colours * layout.planeBytes();
    boolean opens =
        layout.type() == SampleType.UINT8 || (layout.type() == SampleType.UINT16 && onePicture);
    return layout.isRgb() && opens ? colours : 1;
  }

  @Override
  public int samples() {
    return samples;
  }

  @Override
  public ByteOrder order() {
    return metadata.blocks.order;
  }

  @Override
  public void write(FileChannel file, int channel, int z, int time, Rectangle area, byte[] bytes)
      throws IOException {
    long page = channel / samples + channelPages * (z + (long) layout.size(Layout.Z) * time);
    long start = pixelsStart + page * pageBytes;
    if (layout.type() == SampleType.BIT) {
      writeBits(file, start, area, bytes);
    } else {
      new RawPage(target, start, order(), samples, layout).write(file, area, bytes);
    }
  }

  /** An area may share its first and last byte of a row with its neighbours. */
  private void writeBits(FileChannel file, long start, Rectangle area, byte[] values)
      throws IOException {
    for (int y = 0; y < area.height; y++) {
      long position = start + (area.y + y) * rowBytes();
      byte[] row = new byte[(int) rowBytes()];
      if (position < file.size()) {
        FileBytes.read(file, position, row, 0, row.length);
      }
      for (int x = area.x; x < area.x + area.width; x++) {
        if (values[y * area.width + x - area.x] != 0) {
          row[x / 8] = (byte) (row[x / 8] | (0x80 >> (x % 8)));
        }
      }
      FileBytes.write(file, position, row, 0, row.length);
    }
  }

  @Override
  public void finish(FileChannel file) throws IOException {
    TiffDirectory other = directory();
    long position = (pixelsStart + pages * pageBytes + 7) & -8;
    boolean chained =
        pages > 1 && (big || position + (long) pages * other.length() <= LARGEST_OFFSET);
    byte[] header = first.fileHeader();
    first.offset(TIFF.TAG_STRIP_OFFSETS, pixelsStart);
    put(file, 0, header);
    put(file, header.length, first.encode(header.length, chained ? position : 0));
    for (int page = 1; chained && page < pages; page++) {
      other.offset(TIFF.TAG_STRIP_OFFSETS, pixelsStart + page * pageBytes);
      long next = position + other.length();
      put(file, position, other.encode(position, page + 1 < pages ? next : 0));
      position = next;
    }
  }

  private static void put(FileChannel file, long position, byte[] bytes) throws IOException {
    FileBytes.write(file, position, bytes, 0, bytes.length);
  }

  private long rowBytes() {
    return ((long) layout.size(Layout.X) * samples * layout.type().bits() + 7) / 8;
  }

  /** What every page's directory says. */
  private TiffDirectory directory() {
    TiffDirectory tags = new TiffDirectory(metadata.blocks.order, big);
    tags.ints(TIFF.TAG_IMAGE_WIDTH, layout.size(Layout.X));
    tags.ints(TIFF.TAG_IMAGE_HEIGHT, layout.size(Layout.Y));
    tags.shorts(TIFF.TAG_BITS_PER_SAMPLE, perSample(layout.type().bits()));
    tags.shorts(TIFF.TAG_COMPRESSION, 1);
    tags.shorts(TIFF.TAG_PHOTOMETRIC_INTERPRETATION, photometric());
    tags.offset(TIFF.TAG_STRIP_OFFSETS, 0);
    tags.shorts(TIFF.TAG_SAMPLES_PER_PIXEL, samples);
    tags.ints(TIFF.TAG_ROWS_PER_STRIP, layout.size(Layout.Y));
    tags.offset(TIFF.TAG_STRIP_BYTE_COUNTS, pageBytes);
    if (layout.type().tiffFormat() != 1) {
      tags.shorts(TIFF.TAG_SAMPLE_FORMAT, perSample(layout.type().tiffFormat()));
    }
    if (samples == 4) {
      tags.shorts(
          TIFF.TAG_EXTRA_SAMPLES,
          metadata.premultipliedAlpha ? TiffPage.PREMULTIPLIED_ALPHA : TiffPage.STRAIGHT_ALPHA);
    }
    if (metadata.orientation != 1) {
      tags.shorts(TIFF.TAG_ORIENTATION, metadata.orientation);
    }
    if (photometric() == TiffPage.PALETTE) {
      tags.shorts(TIFF.TAG_COLOR_MAP, metadata.lookUpTable);
    }
    VoxelSize voxel = metadata.voxel;
    if (!voxel.unit().isEmpty() || voxel.width() != 1 || voxel.height() != 1) {
      tags.fraction(TIFF.TAG_X_RESOLUTION, 1 / voxel.width());
      tags.fraction(TIFF.TAG_Y_RESOLUTION, 1 / voxel.height());
      int unit = voxel.unit().equals("inch") ? TiffMetadata.INCH : 1;
      tags.shorts(
          TIFF.TAG_RESOLUTION_UNIT, voxel.unit().equals("cm") ? TiffMetadata.CENTIMETRE : unit);
    }
    return tags;
  }

  /** What only the first directory says. The description comes first, for {@link Existing}. */
  private void describe(String record) {
    first.text(
        TIFF.TAG_IMAGE_DESCRIPTION,
        ImageJDescription.write(layout, channelPages, metadata, record));
    if (metadata.lookUpTable.length > 0 && samples == 1) {
      first.shorts(TIFF.TAG_COLOR_MAP, metadata.lookUpTable);
    }
    List<byte[]> pieces = metadata.blocks.withInfo(record).pieces();
    long[] lengths = pieces.stream().mapToLong(piece -> piece.length).toArray();
    ByteBuffer joined = ByteBuffer.allocate(Math.toIntExact(Arrays.stream(lengths).sum()));
    pieces.forEach(joined::put);
    first.ints(ImageJBlocks.LENGTHS_TAG, lengths);
    first.bytes(ImageJBlocks.BYTES_TAG, joined.array());
  }

  private int photometric() {
    if (samples > 1) {
      return TiffPage.RGB;
    } else if (metadata.minIsWhite) {
      return TiffPage.MIN_IS_WHITE;
    }
    boolean indexed = metadata.lookUpTable.length > 0 && layout.type() == SampleType.UINT8;
    return indexed ? TiffPage.PALETTE : TiffPage.MIN_IS_BLACK;
  }

  private long[] perSample(long value) {
    long[] values = new long[samples];
    Arrays.fill(values, value);
    return values;
  }
}
