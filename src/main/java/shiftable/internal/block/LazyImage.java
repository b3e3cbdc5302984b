package shiftable.internal.block;

import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import java.util.function.Consumer;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.basictypeaccess.DataAccess;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;

/**
 * An image that is computed cell by cell as it is read, so that one stage of work can feed the next
 * in bounded memory. The cells that were read last are kept. Thread-safe.
 */
public final class LazyImage implements AutoCloseable {
  /** Cells are computed side by side only while the heap has so many bytes for each pixel. */
  private static final long HEAP_PER_PIXEL = 500;

  private final RealType<?> type;
  private final CellGrid grid;
  private final long[] cellSize;
  private final long capacity;
  private final Consumer<RandomAccessibleInterval<? extends RealType<?>>> filler;
  private final Map<Long, Slot> recent;
  private volatile @Nullable SpillFile spill;

  /**
   * An image with its corner at zero, which keeps up to a tenth of the heap.
   *
   * @param type the pixel type; doubles stand in for one that no array holds
   * @param filler sets the pixels of a cell, which it gets in the image's coordinates
   */
  public LazyImage(
      RealType<?> type,
      long[] size,
      long[] cellSize,
      Consumer<RandomAccessibleInterval<? extends RealType<?>>> filler) {
    this.type = type instanceof NativeType ? type : new DoubleType();
    this.cellSize = new long[size.length];
    Arrays.setAll(this.cellSize, axis -> Math.min(size[axis], cellSize[axis]));
    this.filler = filler;
    grid = new CellGrid(size, ints(this.cellSize));
    long bytes = Intervals.numElements(this.cellSize) * this.type.getBitsPerPixel() / 8 + 256;
    capacity = Math.max(2, Runtime.getRuntime().maxMemory() / 10 / bytes);
    recent = Collections.synchronizedMap(new LruMap<>(capacity));
  }

  /** The smaller of the two floating-point types that holds all values of a type. */
  public static RealType<?> fractionalType(RealType<?> type) {
    return Encoding.of(type) == Encoding.WIDE ? new DoubleType() : new FloatType();
  }

  /** A new image of one array, which covers an interval. The type must be a native one. */
  public static RandomAccessibleInterval<? extends RealType<?>> buffer(
      RealType<?> type, Interval interval) {
    return Views.translate(array(type, interval), interval.minAsLongArray());
  }

  @SuppressWarnings({"unchecked", "rawtypes"}) // The callers' types are native.
  private static ArrayImg<? extends RealType<?>, ?> array(RealType<?> type, Interval interval) {
    return new ArrayImgFactory((NativeType<?>) type).create(interval.dimensionsAsLongArray());
  }

  /** The pixels. They must not be written. */
  @SuppressWarnings({"unchecked", "rawtypes"}) // The constructor has seen to a native type.
  public RandomAccessibleInterval<? extends RealType<?>> pixels() {
    return new LazyCellImg(grid, (NativeType<?>) type, this::cell);
  }

  /**
   * Computes side by side the cells that a job is to write, since threads that met them only while
   * reading would wait for each other. If they and those around them do not fit in memory, they are
   * kept in a temporary file until {@link #close}. The type must be a {@link #fractionalType}.
   */
  public void prepareFor(Job job) {
    double needed = 1;
    for (int axis = 0; axis < cellSize.length; axis++) {
      long across = job.region().dimension(axis) / cellSize[axis] + 4;
      needed *= (double) Math.min(grid.gridDimension(axis), across);
    }
    if (needed > (double) capacity) {
      spill = new SpillFile();
    }
    Tiling cells = new Tiling(job.size(), new int[cellSize.length], ints(cellSize), job.region());
    ProgressMeter meter = new ProgressMeter(cells.count(), job.progress());
    Workers.forEach(
        cells.count(),
        (int)
            Math.max(
                1,
                Runtime.getRuntime().maxMemory()
                    / HEAP_PER_PIXEL
                    / Intervals.numElements(cellSize)),
        job.cancelled(),
        i -> {
          long index = 0;
          for (int axis = cellSize.length - 1; axis >= 0; axis--) {
            index =
                index * grid.gridDimension(axis) + cells.tile(i).core().min(axis) / cellSize[axis];
          }
          cell(index);
          meter.reach(i, 1);
        });
  }

  @Override
  public void close() {
    SpillFile file = spill;
    if (file != null) {
      file.close();
    }
  }

  private Cell<DataAccess> cell(long index) {
    return recent.computeIfAbsent(index, unused -> new Slot()).get(index);
  }

  /** A cell's place, on which readers wait while the first of them computes it. */
  private final class Slot {
    private @Nullable Cell<DataAccess> cell;

    synchronized Cell<DataAccess> get(long index) {
      if (cell == null) {
        long[] min = new long[cellSize.length];
        int[] size = new int[min.length];
        grid.getCellDimensions(index, min, size);
        ArrayImg<? extends RealType<?>, ?> values = array(type, new FinalInterval(longs(size)));
        SpillFile file = spill;
        Object stored = ((ArrayDataAccess<?>) values.update(null)).getCurrentStorageArray();
        if (file == null || !file.read(index, stored)) {
          filler.accept(Views.translate(values, min));
          if (file != null) {
            file.write(index, stored);
          }
        }
        cell = new Cell<>(size, min, (DataAccess) values.update(null));
      }
      return cell;
    }
  }

  private static int[] ints(long[] values) {
    return Arrays.stream(values).mapToInt(Math::toIntExact).toArray();
  }

  private static long[] longs(int[] values) {
    return Arrays.stream(values).asLongStream().toArray();
  }
}
