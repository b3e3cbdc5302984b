package shiftable.cli.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;

/**
 * Verifies a TIFF's Deflate strips or tiles. The decoder stops before it reaches their checksums,
 * and so turns a damaged byte into wrong pixels.
 */
final class DeflateStreams {
  private static final int BUFFER_BYTES = 1 << 14;

  private DeflateStreams() {}

  /** Inflates the zlib stream at each offset to its end, where zlib compares the checksum. */
  static void verify(Path file, long[] offsets) throws IOException {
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
