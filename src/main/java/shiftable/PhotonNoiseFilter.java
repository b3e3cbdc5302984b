package shiftable;

import shiftable.EstimatedSettings.Quantity;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.noise.Anscombe;
import shiftable.internal.noise.GivenNoise;
import shiftable.internal.noise.NoiseSample;
import shiftable.internal.noise.PhotonFit;
import shiftable.internal.noise.SliceLevels;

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
  private static final String SLICES_DIFFER =
      "The noise differs between slices or frames, so each was filtered as strongly as it needs.";

  /** The measured time that a pixel takes there and back. */
  private static final double TRANSFORM_NANOS = 30;

  private final Filter filter;
  private final GivenNoise given;

  /** Whether the figures are the user's, and have not yet been compared with an image. */
  private final boolean unchecked;

  /** With figures that suit the image. */
  PhotonNoiseFilter(Filter filter, GivenNoise given) {
    this(filter, given, false);
  }

  PhotonNoiseFilter(Filter filter, GivenNoise given, boolean unchecked) {
    this.unchecked = unchecked;
    this.filter = filter;
    this.given = given;
  }

  /**
   * Wraps a filter.
   *
   * @param filter the filter that is to see the same noise at every brightness
   * @return a filter that estimates the gain, the offset and the noise level
   */
  public static PhotonNoiseFilter around(Filter filter) {
    return new PhotonNoiseFilter(filter, new GivenNoise(null, null, null, null, null));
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
    return with(
        new GivenNoise(checked.gain(), checked.offset(), given.dark, given.level, given.typical));
  }

  /**
   * Sets the noise that the wrapped filter sees, in place of the source's {@link NoiseLevel}.
   *
   * @param newLevel its standard deviation at every brightness, in pixel values
   * @return a filter that does not estimate it
   * @throws IllegalArgumentException if the level is not above 0
   */
  public PhotonNoiseFilter withLevel(double newLevel) {
    double level = Numbers.requirePositive("noise", newLevel);
    return with(new GivenNoise(given.gain, given.offset, given.dark, level, given.typical));
  }

  /**
   * Gives the brightness of the background. The noise is taken to fall no further below it, so that
   * the darkest pixels of a dim background do not stay behind as specks.
   *
   * @param dark a pixel value; the offset, or less, has no effect
   * @return a filter with that limit
   * @throws IllegalArgumentException if it is not finite
   */
  public PhotonNoiseFilter withDark(double dark) {
    Numbers.requireWithin("dark", dark, -Double.MAX_VALUE, Double.MAX_VALUE);
    return with(new GivenNoise(given.gain, given.offset, dark, given.level, given.typical));
  }

  /**
   * Lets the filter follow the noise of each source. A source whose noise clearly differs from the
   * typical one is filtered more or less strongly, in proportion.
   *
   * @param typical the {@link NoiseLevel}, after the transform, that the wrapped filter is set for
   * @return a filter that measures the noise of each source
   * @throws IllegalArgumentException if it is not above 0
   */
  public PhotonNoiseFilter withTypicalNoise(double typical) {
    Numbers.requirePositive("typical_noise", typical);
    return with(new GivenNoise(given.gain, given.offset, given.dark, given.level, typical));
  }

  private PhotonNoiseFilter with(GivenNoise noise) {
    return new PhotonNoiseFilter(filter, noise, noise.hasFigures());
  }

  @Override
  EstimatedSettings estimate(Job job, EstimatedSettings before) {
    EstimatedSettings found =
        unchecked ? given.check(NoiseSample.of(job)).map(before::withNote).orElse(before) : before;
    if (filter.modelsNoise()) {
      return filter.estimate(job, found.given(given));
    }
    EstimatedSettings all = found;
    if (given.gain == null || (given.level == null && given.gain > 0)) {
      NoiseSample sample = NoiseSample.of(job);
      if (given.gain == null) {
        PhotonFit fit = sample.photonFit();
        all = all.with(Quantity.GAIN, fit.gain()).with(Quantity.OFFSET, fit.offset());
      }
      all = given.level == null ? all.with(Quantity.NOISE, sample.positiveLevel()) : all;
    }
    return filter.estimate(all.noiseOr(given).transform().stabilise(job), all);
  }

  @Override
  PhotonNoiseFilter filledIn(EstimatedSettings estimates) {
    return new PhotonNoiseFilter(filter.filledIn(estimates.evened()), estimates.noiseOr(given));
  }

  @Override
  Report run(Job job) {
    Anscombe transform = given.transform();
    Double typical = given.typical;
    double factor =
        typical == null
            ? 1
            : job.measuredOnce("noise factor", () -> SliceLevels.factor(job, transform, typical));
    Report report = filter.run(transform.stabilise(job, factor));
    if (factor != 1) {
      report = report.withNote(SLICES_DIFFER);
    }
    return transform.gain() == 0
        ? report
        : report.with("gain", transform.gain()).with("offset", transform.offset());
  }

  @Override
  double nanos(Job job, double images) {
    return filter.nanos(job, images) + images * job.pixels() * TRANSFORM_NANOS;
  }

  @Override
  int[] coreSize(long[] imageSize) {
    boolean constant = given.gain != null && given.gain == 0;
    return constant ? filter.coreSize(imageSize) : filter.evenedCoreSize(imageSize);
  }
}
