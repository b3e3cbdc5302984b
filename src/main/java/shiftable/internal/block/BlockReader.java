package shiftable.internal.block;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import net.imglib2.Cursor;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessible;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.blocks.PrimitiveBlocks;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import shiftable.internal.simd.PixelLoops;

/** Copies blocks of one source into {@link Samples}. Thread-safe. */
final class BlockReader {
  /** A large block is read in parallel strips of about this many pixels. */
  private static final int STRIP_PIXELS = 1 << 18;

  private final RandomAccessibleInterval<? extends RealType<?>> source;
  private final Class<?> type;
  private final Encoding encoding;
  private final @Nullable PrimitiveBlocks<?> blocks;

  BlockReader(RandomAccessibleInterval<? extends RealType<?>> source) {
    this.source = source;
    type = source.getType().getClass();
    encoding = Encoding.of(source.getType());
    boolean primitive =
        encoding != Encoding.WIDE
            || type == DoubleType.class
            || type == IntType.class
            || type == UnsignedIntType.class;
    blocks = primitive ? primitiveBlocks(source) : null;
  }

  @SuppressWarnings("unchecked") // The caller has checked that the type is a native one.
  private static <T extends NativeType<T>> PrimitiveBlocks<T> primitiveBlocks(
      RandomAccessible<?> source) {
    return PrimitiveBlocks.of((RandomAccessible<T>) source, PrimitiveBlocks.OnFallback.ACCEPT);
  }

  Samples read(Interval block, Scratch scratch) {
    int length = (int) Intervals.numElements(block);
    if (encoding == Encoding.WIDE) {
      double[] values = scratch.doubles(length);
      forStrips(block, (strip, start, temporary) -> readWide(strip, values, start, temporary));
      return new Samples(values, length, scratch);
    }
    float[] values = scratch.floats(length);
    AtomicReference<Extremes> extremes = new AtomicReference<>(Extremes.NONE);
    forStrips(
        block,
        (strip, start, temporary) ->
            extremes.accumulateAndGet(readNarrow(strip, values, start, temporary), Extremes::and));
    return new Samples(values, length, Objects.requireNonNull(extremes.get()));
  }

  private static void forStrips(Interval block, StripTask task) {
    int last = block.numDimensions() - 1;
    int thickness = (int) block.dimension(last);
    int layer = (int) (Intervals.numElements(block) / thickness);
    Workers.forRanges(
        thickness,
        Math.max(1, STRIP_PIXELS / layer),
        (from, to) -> {
          long[] min = block.minAsLongArray();
          long[] max = block.maxAsLongArray();
          max[last] = min[last] + to - 1;
          min[last] += from;
          try (Scratch temporary = new Scratch()) {
            task.run(new FinalInterval(min, max), from * layer, temporary);
          }
        });
  }

  private Extremes readNarrow(Interval strip, float[] values, int start, Scratch temporary) {
    int length = (int) Intervals.numElements(strip);
    // ImgLib2 copies only to the start of an array.
    boolean inPlace = encoding == Encoding.FLOAT && start == 0;
    Object stored = inPlace ? values : encoding.array(length, temporary);
    copy(strip, stored);
    PixelLoops loops = encoding.loops(length);
    if (stored instanceof float[]) {
      if (!inPlace) {
        System.arraycopy(stored, 0, values, start, length);
      }
      return Extremes.of(loops, values, start, start + length);
    }
    int[] extremes = {Integer.MAX_VALUE, Integer.MIN_VALUE};
    if (stored instanceof byte[]) {
      loops.widen((byte[]) stored, encoding.mask(), 0, length, values, start, extremes);
    } else {
      loops.widen((short[]) stored, encoding.mask(), 0, length, values, start, extremes);
    }
    return new Extremes(extremes[0], extremes[1], false);
  }

  private void readWide(Interval strip, double[] values, int start, Scratch temporary) {
    int length = (int) Intervals.numElements(strip);
    if (blocks == null) {
      Cursor<? extends RealType<?>> cursor =
          Views.flatIterable(Views.interval(source, strip)).cursor();
      for (int i = 0; i < length; i++) {
        values[start + i] = cursor.next().getRealDouble();
      }
    } else if (type == DoubleType.class) {
      double[] stored = temporary.doubles(length);
      copy(strip, stored);
      System.arraycopy(stored, 0, values, start, length);
    } else {
      int[] stored = temporary.ints(length);
      copy(strip, stored);
      long mask = type == UnsignedIntType.class ? 0xffffffffL : -1L;
      for (int i = 0; i < length; i++) {
        values[start + i] = (double) (stored[i] & mask);
      }
    }
  }

  private void copy(Interval strip, Object stored) {
    Objects.requireNonNull(blocks)
        .independentCopy()
        .copy(strip.minAsLongArray(), stored, Intervals.dimensionsAsIntArray(strip));
  }

  private interface StripTask {
    void run(Interval strip, int start, Scratch temporary);
  }
}
