package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;

/** Puts the areas of an image into a file of one format. */
interface Encoder {
  /** The channels that are interleaved in one page. */
  int samples();

  /** The byte order in which it takes values. */
  ByteOrder order();

  /** Writes an area of the page that begins with {@code channel}. */
  void write(FileChannel file, int channel, int z, int time, Rectangle area, byte[] bytes)
      throws IOException;

  /** Completes the file, once every area is written. */
  void finish(FileChannel file) throws IOException;
}
