package shiftable;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.internal.Numbers;
import shiftable.internal.noise.GivenNoise;
import shiftable.internal.noise.NoiseSample;
import shiftable.internal.noise.PhotonFit;

/**
 * Noise that grows with brightness, as in fluorescence: its variance is gain · (value − offset).
 *
 * <pre>{@code
 * PhotonNoise.of(source).around(NonLocalMeans.auto()).apply(source, target);
 * }</pre>
 *
 * <p>Read noise adds a constant variance, so the offset lies below a camera's own by that variance
 * over the gain. Immutable.
 */
public final class PhotonNoise {
  private final double gain;
  private final double offset;
  private final double level;

  private PhotonNoise(double gain, double offset, double level) {
    this.gain = gain;
    this.offset = offset;
    this.level = level;
  }

  /**
   * Estimates the noise of an image.
   *
   * @param source the image
   * @return its noise, with a gain of 0 if the noise does not grow with brightness
   */
  public static PhotonNoise of(RandomAccessibleInterval<? extends RealType<?>> source) {
    NoiseSample sample = NoiseSample.of(source);
    PhotonFit fit = sample.photonFit();
    return of(fit.gain(), fit.offset(), sample.positiveLevel());
  }

  /**
   * Describes known noise.
   *
   * @param gain pixel values per photon, or 0
   * @param offset the pixel value at which the variance would be 0
   * @param level the standard deviation that a filter will see at every brightness; with the
   *     image's {@link NoiseLevel}, a range sigma or strength keeps its usual meaning
   * @return the noise
   * @throws IllegalArgumentException if the gain is negative, the level is not above 0, or a number
   *     is not finite
   */
  public static PhotonNoise of(double gain, double offset, double level) {
    return new PhotonNoise(
        gain == 0 ? 0 : Numbers.requirePositive("gain", gain),
        Numbers.requireWithin("offset", offset, -Double.MAX_VALUE, Double.MAX_VALUE),
        Numbers.requirePositive("The noise level", level));
  }

  /**
   * Gives the gain.
   *
   * @return pixel values per photon
   */
  public double gain() {
    return gain;
  }

  /**
   * Gives the offset.
   *
   * @return the pixel value at which the variance would be 0
   */
  public double offset() {
    return offset;
  }

  /**
   * Lets a filter work on the image with this noise evened out.
   *
   * @param filter the filter
   * @return a {@link PhotonNoiseFilter}; with a gain of 0 it gives the same pixels as the filter
   *     alone
   */
  public Filter around(Filter filter) {
    return new PhotonNoiseFilter(filter, new GivenNoise(gain, offset, null, level, null), gain > 0);
  }
}
