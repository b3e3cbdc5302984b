package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.Point;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;

/** A box of a result, in memory until it is written. */
public final class Part {
  private final SampleType type;
  private final RandomAccessibleInterval<? extends RealType<?>> image;
  private final Object values;

  private <T extends NativeType<T> & RealType<T>> Part(SampleType type, Interval box) {
    this.type = type;
    ArrayImg<T, ?> array = new ArrayImgFactory<T>(type.<T>imgLibType()).create(box);
    image = Views.translate(array, box.minAsLongArray());
    values = ((ArrayDataAccess<?>) array.update(null)).getCurrentStorageArray();
  }

  /** Zeros in a box of the result for {@code file}, with the axes of {@link Layout}. */
  public static Part of(Path file, SampleType type, Interval box) {
    Memory.require(file, "a block of results", Intervals.numElements(box) * type.bytes());
    return new Part(type, box);
  }

  /** The values, in the coordinates of the whole image. */
  public RandomAccessibleInterval<? extends RealType<?>> image() {
    return image;
  }

  Interval box() {
    return new FinalInterval(image);
  }

  /** Whole rows of this part in {@code samples} channels, interleaved. */
  byte[] bytes(Rectangle rows, int channel, int samples, int z, int time, ByteOrder order) {
    int count = rows.width * rows.height;
    ByteBuffer one = ByteBuffer.allocate(count * type.bytes()).order(order);
    byte[] all = samples == 1 ? one.array() : new byte[one.capacity() * samples];
    for (int sample = 0; sample < samples; sample++) {
      long[] position = {rows.x, rows.y, (long) channel + sample, z, time};
      int from = (int) IntervalIndexer.positionToIndexForInterval(Point.wrap(position), image);
      SampleType.encode(values, from, count, one);
      if (samples > 1) {
        type.interleave(one.array(), sample, samples, all);
      }
    }
    return all;
  }
}
