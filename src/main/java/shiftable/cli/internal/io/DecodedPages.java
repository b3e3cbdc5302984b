package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Keeps compressed pages decoded, since a 3-D filter comes back to a slice for each of its blocks.
 * A small image's pages stay in memory. A large image's most recent ones go to a temporary file.
 */
final class DecodedPages implements AutoCloseable {
  /** More slices than a block and its halo have, unless the window is over 80 slices deep. */
  private static final int SLICES_KEPT = 256;

  private static final int BAND_BYTES = 1 << 20;
  private static final Path TEMPORARY = Paths.get(System.getProperty("java.io.tmpdir"));

  private final ImageFile file;
  private final Layout layout;
  private final boolean inMemory;
  private final Map<Long, Slot> slots = new ConcurrentHashMap<>();
  private final Semaphore decoders;
  private @Nullable FileChannel spill;
  private long spillEnd;

  DecodedPages(ImageFile file) {
    this.file = file;
    layout = file.layout();
    inMemory = layout.bytes() <= Memory.forCache();
    long slice = layout.planeBytes() * layout.size(Layout.CHANNEL);
    decoders = new Semaphore((int) Math.max(1, Math.min(1024, Memory.forCache() / slice)));
  }

  /** Reads an area of the encoded page that holds a plane. */
  ByteBuffer read(Page page, int channel, int z, int time, Rectangle area) {
    long slice = z + (long) layout.size(Layout.Z) * time;
    long place = inMemory ? slice : slice % SLICES_KEPT;
    long key = place * layout.size(Layout.CHANNEL) + channel - channel % page.samples();
    try {
      return slots.computeIfAbsent(key, k -> new Slot()).read(page, slice, area);
    } catch (IOException e) {
      throw new FileProblem(TEMPORARY, "keep decompressed slices", e);
    }
  }

  @Override
  public synchronized void close() {
    try {
      if (spill != null) {
        spill.close();
      }
    } catch (IOException e) {
      throw new FileProblem(TEMPORARY, "remove a temporary file", e);
    }
  }

  /** On Unix the file loses its name at once, so not even a kill leaves it behind. */
  private synchronized FileChannel spill() throws IOException {
    if (spill == null) {
      spill =
          FileChannel.open(
              Files.createTempFile(TEMPORARY, "shiftable", ".raw"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    }
    return spill;
  }

  private synchronized RawPage allocate(int samples) {
    RawPage page = new RawPage(TEMPORARY, spillEnd, ByteOrder.nativeOrder(), samples, layout);
    spillEnd += samples * layout.planeBytes();
    return page;
  }

  private final class Slot {
    private long heldSlice = -1;
    private @Nullable Page inHeap;
    private @Nullable RawPage onDisk;

    synchronized ByteBuffer read(Page page, long slice, Rectangle area) throws IOException {
      if (inMemory) {
        if (inHeap == null) {
          inHeap = page.decoded();
        }
        return inHeap.read(area);
      }
      if (onDisk == null || onDisk.samples() != page.samples()) {
        onDisk = allocate(page.samples());
      }
      if (heldSlice != slice) {
        heldSlice = -1;
        store(page, onDisk);
        heldSlice = slice;
      }
      return onDisk.read(spill(), area);
    }

    private void store(Page page, RawPage target) throws IOException {
      long bytes = layout.planeBytes() * page.samples();
      if (bytes > Integer.MAX_VALUE) {
        throw new FileProblem(
            file.path(), "a compressed plane of over 2 GB is not read; save it uncompressed");
      }
      // TwelveMonkeys hands over a copy of the plane that it has decoded.
      Memory.require(file.path(), "decompressing a plane", 2 * bytes);
      int height = layout.size(Layout.Y);
      int band = (int) Math.max(1, BAND_BYTES / (layout.rowBytes() * page.samples()));
      decoders.acquireUninterruptibly();
      try {
        Page decoded = page.decoded();
        for (int y = 0; y < height; y += band) {
          Rectangle rows = new Rectangle(0, y, layout.size(Layout.X), Math.min(band, height - y));
          target.write(spill(), rows, decoded.read(rows).array());
        }
      } finally {
        decoders.release();
      }
    }
  }
}
