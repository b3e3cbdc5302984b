package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.nio.ByteBuffer;

/** One stored picture: rows of pixels, each pixel with one or more interleaved samples. */
interface Page {
  /** Samples a pixel. */
  int samples();

  /** Reads an area into a heap buffer that has its byte order. Safe from several threads. */
  ByteBuffer read(Rectangle area);

  /** Whether reading any area costs as much as reading all of it. */
  default boolean isEncoded() {
    return false;
  }

  /** The same page, in memory if it is encoded. */
  default Page decoded() {
    return this;
  }
}
