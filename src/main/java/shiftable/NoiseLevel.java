package shiftable;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.DoubleType;
import shiftable.internal.block.Job;
import shiftable.internal.noise.NoiseSample;

/**
 * The standard deviation of an image's noise, in stored pixel values and to four digits.
 *
 * <pre>{@code
 * double noise = NoiseLevel.of(source);
 * }</pre>
 *
 * <p>It is measured in the finest cosine coefficients of the smoothest tiles, in a repeatable
 * sample of a few thousand. Constant padding, saturated areas, NaN and infinite pixels are ignored.
 * An image without noise, or without 2 x 2 finite pixels, gives 0. Noise that is correlated between
 * neighbours, as after resampling, is underestimated; {@link NoiseProfile} allows for it.
 */
public final class NoiseLevel {
  private NoiseLevel() {}

  /**
   * Measures the noise of a whole image.
   *
   * @param source the image
   * @return the standard deviation, in pixel values
   */
  public static double of(RandomAccessibleInterval<? extends RealType<?>> source) {
    return NoiseSample.of(source).level();
  }

  /**
   * Measures the noise of a region.
   *
   * @param source the image
   * @param mask an image of the same size, which is not 0 within the region
   * @return the standard deviation, in pixel values
   * @throws IllegalArgumentException if the sizes differ
   */
  public static double of(
      RandomAccessibleInterval<? extends RealType<?>> source,
      RandomAccessibleInterval<? extends RealType<?>> mask) {
    Job both = Job.reading(source).alsoReading("mask", mask);
    return of(
        Converters.convert(
            both.source(),
            both.sources().get(1),
            (pixel, inside, out) ->
                out.set(inside.getRealDouble() == 0 ? Double.NaN : pixel.getRealDouble()),
            new DoubleType()));
  }
}
