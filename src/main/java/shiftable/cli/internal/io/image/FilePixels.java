package shiftable.cli.internal.io.image;

import java.util.Collections;
import java.util.Map;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import shiftable.internal.block.LruMap;

/**
 * The values of an image file. A small image is read at once, into one array. A large one is read
 * as its values are asked for, and the most recent cells stay in memory. Safe from several threads;
 * a failure to read surfaces as a {@link FileProblem}.
 */
public final class FilePixels implements AutoCloseable {
  /** Rows up to this long are read whole, which takes one system call a cell, not one a row. */
  private static final int WIDEST_CELL = 2048;

  private static final int CELL_PIXELS = 1 << 16;

  /** While a larger image was read in one go, all cores but one would wait. */
  private static final long LARGEST_ARRAY_BYTES = 32 << 20;

  private final ImageFile file;
  private final ChunkCache chunks;
  private final RandomAccessibleInterval<? extends RealType<?>> image;

  /** For a caller that will use all values. */
  public FilePixels(ImageFile file) {
    this(file, true);
  }

  /** Reads nothing yet unless {@code needsAll}. */
  public FilePixels(ImageFile file, boolean needsAll) {
    this.file = file;
    Layout layout = file.layout();
    chunks = new ChunkCache(layout);
    if (needsAll && layout.bytes() <= Math.min(LARGEST_ARRAY_BYTES, Memory.forCache())) {
      Part all = Part.of(file.path(), layout.type(), new FinalInterval(layout.dimensions()));
      try (ChunkCache briefly = new ChunkCache(layout)) {
        file.read(all, briefly);
      }
      image = all.image();
    } else {
      image = lazyImage(file, chunks);
    }
  }

  public ImageFile file() {
    return file;
  }

  /** All channels, with the axes of {@link Layout}. */
  public RandomAccessibleInterval<? extends RealType<?>> image() {
    return image;
  }

  /** The image without its alpha channel. */
  public RandomAccessibleInterval<? extends RealType<?>> colours() {
    if (!file.layout().hasAlpha()) {
      return image;
    }
    long[] max = image.maxAsLongArray();
    max[Layout.CHANNEL] = file.layout().colourChannels() - 1L;
    return Views.interval(image, image.minAsLongArray(), max);
  }

  @Override
  public void close() {
    chunks.close();
  }

  private static <T extends NativeType<T> & RealType<T>>
      RandomAccessibleInterval<? extends RealType<?>> lazyImage(ImageFile file, ChunkCache chunks) {
    Layout layout = file.layout();
    int width = Math.min(WIDEST_CELL, layout.size(Layout.X));
    int height = Math.min(CELL_PIXELS / width, layout.size(Layout.Y));
    CellGrid grid = new CellGrid(layout.dimensions(), new int[] {width, height, 1, 1, 1});
    long cellBytes = (long) width * height * layout.type().bytes();
    Map<Long, Cell<ArrayDataAccess<?>>> recent =
        Collections.synchronizedMap(new LruMap<>(Memory.forCache() / (cellBytes + 256)));
    T type = layout.type().imgLibType();
    return new LazyCellImg<T, ArrayDataAccess<?>>(
        grid,
        type,
        index -> {
          Cell<ArrayDataAccess<?>> cell = recent.get(index);
          if (cell == null) {
            long[] min = new long[grid.numDimensions()];
            int[] size = new int[min.length];
            grid.getCellDimensions(index, min, size);
            Interval box = FinalInterval.createMinSize(min, new long[] {size[0], size[1], 1, 1, 1});
            Part part = Part.of(file.path(), layout.type(), box);
            file.readPlane(box, part, chunks);
            cell = new Cell<>(size, min, SampleType.access(part.values()));
            recent.put(index, cell);
          }
          return cell;
        });
  }
}
