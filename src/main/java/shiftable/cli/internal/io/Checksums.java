package shiftable.cli.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.zip.CRC32;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * Verifies the checksums that files carry. The decoders ignore them or stop before they reach them,
 * and so turn a damaged byte into wrong pixels.
 */
final class Checksums {
  private static final int BUFFER_BYTES = 1 << 14;

  private Checksums() {}

  /** Checks the chunks of a PNG file that come before its pixels. */
  static void verifyPngHeader(Path file) throws IOException {
    verifyPng(file, false);
  }

  /** Checks the chunks of a PNG file up to its last pixels. */
  static void verifyPng(Path file) throws IOException {
    verifyPng(file, true);
  }

  private static void verifyPng(Path file, boolean withPixels) throws IOException {
    FileImageStream png = new FileImageStream(file);
    png.seek(8);
    byte[] buffer = new byte[BUFFER_BYTES];
    for (boolean inPixels = false; png.getStreamPosition() < png.size(); ) {
      long length = png.readUnsignedInt();
      png.readFully(buffer, 0, 4);
      boolean pixels = new String(buffer, 0, 4, StandardCharsets.US_ASCII).equals("IDAT");
      if (pixels ? !withPixels : inPixels) {
        return;
      }
      inPixels = pixels;
      CRC32 sum = new CRC32();
      sum.update(buffer, 0, 4);
      for (long left = length; left > 0; left -= BUFFER_BYTES) {
        int count = (int) Math.min(left, BUFFER_BYTES);
        png.readFully(buffer, 0, count);
        sum.update(buffer, 0, count);
      }
      if (sum.getValue() != png.readUnsignedInt()) {
        throw new IOException("a checksum is wrong");
      }
    }
  }

  /** Inflates the zlib stream at each offset to its end, where zlib compares the checksum. */
  static void verifyDeflate(Path file, long[] offsets) throws IOException {
    byte[] discarded = new byte[BUFFER_BYTES];
    Inflater inflater = new Inflater();
    try (FileChannel channel = FileChannel.open(file)) {
      for (long offset : offsets) {
        inflater.reset();
        InputStream stored = Channels.newInputStream(channel.position(offset));
        InputStream inflated = new InflaterInputStream(stored, inflater, BUFFER_BYTES);
        while (!inflater.finished()) {
          if (inflated.read(discarded) < 0 && !inflater.finished()) {
            throw new IOException("its compressed data needs a dictionary");
          }
        }
      }
    } finally {
      inflater.end();
    }
  }
}
