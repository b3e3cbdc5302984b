package shiftable.cli.internal.io;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.CRC32;

/**
 * Checks what ImageIO passes over in a PNG file: it ignores the checksums, and so turns a damaged
 * byte into wrong pixels, and of an animation it reads one frame.
 */
final class PngChunks {
  private static final int SIGNATURE_BYTES = 8;
  private static final int BUFFER_BYTES = 1 << 14;

  private PngChunks() {}

  /** Checks the chunks that come before the pixels, and returns where those begin. */
  static long checkHeader(Path file) throws IOException {
    FileImageStream png = new FileImageStream(file);
    boolean animated = false;
    long chunk = SIGNATURE_BYTES;
    for (String type = type(png, chunk); !type.equals("IDAT"); type = type(png, chunk)) {
      animated |= type.equals("acTL") && png.readInt() > 1;
      chunk = verify(png, chunk);
    }
    if (animated) {
      throw new FileProblem(file, "is an animated PNG; save its frames as a TIFF stack");
    }
    return chunk;
  }

  /** Checks the chunks of pixels, which follow each other from {@code start} on. */
  static void checkPixels(Path file, long start) throws IOException {
    FileImageStream png = new FileImageStream(file);
    long chunk = start;
    while (chunk < png.size() && type(png, chunk).equals("IDAT")) {
      chunk = verify(png, chunk);
    }
  }

  /** Leaves the stream at the chunk's data. */
  private static String type(FileImageStream png, long chunk) throws IOException {
    byte[] name = new byte[4];
    png.seek(chunk + 4);
    png.readFully(name);
    return new String(name, StandardCharsets.US_ASCII);
  }

  /** Compares the checksum of a chunk's type and data, and returns where the next chunk begins. */
  private static long verify(FileImageStream png, long chunk) throws IOException {
    png.seek(chunk);
    long length = 4 + png.readUnsignedInt();
    byte[] buffer = new byte[(int) Math.min(length, BUFFER_BYTES)];
    CRC32 sum = new CRC32();
    for (long left = length; left > 0; left -= buffer.length) {
      int count = (int) Math.min(left, buffer.length);
      png.readFully(buffer, 0, count);
      sum.update(buffer, 0, count);
    }
    if (sum.getValue() != png.readUnsignedInt()) {
      throw new IOException("a checksum is wrong");
    }
    return png.getStreamPosition();
  }
}
