package shiftable.testing;

import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgFactory;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.NativeType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Intervals;
import net.imglib2.view.Views;
import shiftable.Filter;

/** Makes, converts and compares images in tests. */
public final class Images {
  private Images() {}

  /** A float image with a function of the position in each pixel. */
  public static Img<FloatType> of(ToDoubleFunction<int[]> value, long... size) {
    return of(new FloatType(), value, size);
  }

  /** An image of any type with a function of the position in each pixel. */
  public static <T extends RealType<T> & NativeType<T>> Img<T> of(
      T type, ToDoubleFunction<int[]> value, long... size) {
    Img<T> image = new ArrayImgFactory<>(type).create(size);
    int[] position = new int[size.length];
    for (Cursor<T> cursor = image.localizingCursor(); cursor.hasNext(); ) {
      cursor.fwd();
      cursor.localize(position);
      cursor.get().setReal(value.applyAsDouble(position));
    }
    return image;
  }

  /** Uniform whole numbers from 0 to 255, as floats. */
  public static Img<FloatType> noise(long seed, long... size) {
    Random random = new Random(seed);
    return of(position -> random.nextInt(256), size);
  }

  /** The pixels in flat order. */
  public static double[] values(RandomAccessibleInterval<? extends RealType<?>> image) {
    double[] values = new double[(int) Intervals.numElements(image)];
    int i = 0;
    for (RealType<?> pixel : Views.flatIterable(image)) {
      values[i++] = pixel.getRealDouble();
    }
    return values;
  }

  /** A copy in another type. */
  public static <T extends RealType<T> & NativeType<T>> Img<T> as(
      T type, RandomAccessibleInterval<? extends RealType<?>> image) {
    return map(type, image, value -> value);
  }

  /** A copy with a function of each value, which is called in flat order. */
  public static <T extends RealType<T> & NativeType<T>> Img<T> map(
      T type, RandomAccessibleInterval<? extends RealType<?>> image, DoubleUnaryOperator function) {
    Cursor<? extends RealType<?>> cursor = Views.flatIterable(image).cursor();
    return of(
        type,
        position -> function.applyAsDouble(cursor.next().getRealDouble()),
        image.dimensionsAsLongArray());
  }

  /** A filter's result before rounding, in flat order. */
  public static double[] filtered(
      Filter filter, RandomAccessibleInterval<? extends RealType<?>> image) {
    Img<DoubleType> result = ArrayImgs.doubles(image.dimensionsAsLongArray());
    filter.apply(image, result);
    return values(result);
  }

  /** The largest difference; infinite if the two differ at a pixel that is not finite. */
  public static double worstError(double[] actual, double[] expected) {
    double worst = 0;
    for (int i = 0; i < expected.length; i++) {
      worst = Math.max(worst, error(actual[i], expected[i]));
    }
    return worst;
  }

  /** The root of the mean squared difference. */
  public static double rmsError(double[] actual, double[] expected) {
    double sum = 0;
    for (int i = 0; i < expected.length; i++) {
      sum += Math.pow(error(actual[i], expected[i]), 2);
    }
    return Math.sqrt(sum / expected.length);
  }

  private static double error(double actual, double expected) {
    if (Double.isFinite(actual) && Double.isFinite(expected)) {
      return Math.abs(actual - expected);
    }
    return Double.compare(actual, expected) == 0 ? 0 : Double.POSITIVE_INFINITY;
  }
}
