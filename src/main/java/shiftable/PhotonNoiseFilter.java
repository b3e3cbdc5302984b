package shiftable;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import shiftable.EstimatedSettings.Quantity;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.noise.Anscombe;
import shiftable.internal.noise.NoiseSample;

/**
 * Runs another filter on an image whose {@link PhotonNoise} has been evened out. It applies
 * Anscombe's transform, the filter, and the transform's unbiased inverse. Whatever is not given of
 * the noise is estimated from each source, and reported.
 *
 * <pre>{@code
 * PhotonNoiseFilter.around(NonLocalMeans.auto()).apply(source, target);
 * }</pre>
 */
public final class PhotonNoiseFilter extends Filter {
  private final Filter filter;
  private final @Nullable Double gain;
  private final @Nullable Double offset;
  private final @Nullable Double level;

  PhotonNoiseFilter(
      Filter filter, @Nullable Double gain, @Nullable Double offset, @Nullable Double level) {
    this.filter = filter;
    this.gain = gain;
    this.offset = offset;
    this.level = level;
  }

  /**
   * Wraps a filter.
   *
   * @param filter the filter that is to see the same noise at every brightness
   * @return a filter that estimates the gain, the offset and the noise level
   */
  public static PhotonNoiseFilter around(Filter filter) {
    return new PhotonNoiseFilter(filter, null, null, null);
  }

  /**
   * Gives the camera's figures.
   *
   * @param newGain pixel values per photon; 0 if the noise does not grow with brightness
   * @param newOffset the pixel value at which the variance would be 0
   * @return a filter that does not estimate them
   * @throws IllegalArgumentException if the gain is negative, or a number is not finite
   */
  public PhotonNoiseFilter withGain(double newGain, double newOffset) {
    PhotonNoise checked = PhotonNoise.of(newGain, newOffset, 1);
    return new PhotonNoiseFilter(filter, checked.gain(), checked.offset(), level);
  }

  /**
   * Sets the noise that the wrapped filter sees, in place of the source's {@link NoiseLevel}.
   *
   * @param newLevel its standard deviation at every brightness, in pixel values
   * @return a filter that does not estimate it
   * @throws IllegalArgumentException if the level is not above 0
   */
  public PhotonNoiseFilter withLevel(double newLevel) {
    return new PhotonNoiseFilter(filter, gain, offset, Numbers.requirePositive("noise", newLevel));
  }

  @Override
  EstimatedSettings estimate(Job job, EstimatedSettings found) {
    EstimatedSettings all = found;
    if (gain == null || level == null) {
      NoiseSample sample = NoiseSample.of(job);
      if (gain == null) {
        Anscombe fit = sample.photonNoise();
        all = all.with(Quantity.GAIN, fit.gain()).with(Quantity.OFFSET, fit.offset());
      }
      all = level == null ? all.with(Quantity.NOISE, sample.positiveLevel()) : all;
    }
    return filter.estimate(filledIn(all).transform().stabilise(job), all);
  }

  @Override
  PhotonNoiseFilter filledIn(EstimatedSettings estimates) {
    return new PhotonNoiseFilter(
        filter.filledIn(estimates.evened()),
        estimates.orGiven(Quantity.GAIN, gain),
        estimates.orGiven(Quantity.OFFSET, offset),
        estimates.orGiven(Quantity.NOISE, level));
  }

  private Anscombe transform() {
    return new Anscombe(
        Objects.requireNonNull(gain),
        Objects.requireNonNull(offset),
        Objects.requireNonNull(level));
  }

  @Override
  Report run(Job job) {
    Anscombe transform = transform();
    return filter
        .run(transform.stabilise(job))
        .with("gain", transform.gain())
        .with("offset", transform.offset());
  }

  @Override
  int[] coreSize(long[] imageSize) {
    return filter.coreSize(imageSize);
  }
}
