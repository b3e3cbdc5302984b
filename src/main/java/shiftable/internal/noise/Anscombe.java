package shiftable.internal.noise;

import shiftable.internal.block.Job;

/**
 * Noise whose variance is gain · (value − offset), and Anscombe's transform, which makes it the
 * same at every brightness. Read noise adds a constant variance, and so only lowers the offset.
 *
 * <p>The transform is scaled so that the noise after it has the image's noise level. A range or
 * strength therefore keeps its meaning at the brightness where that level was measured.
 */
public final class Anscombe {
  /** Noise that does not grow with brightness, and needs no transform. */
  static final Anscombe NONE = new Anscombe(0, 0, 0);

  /** Anscombe's transform of no photons, 2·√(3/8). Below it both directions go on straight. */
  private static final double DARK = Math.sqrt(1.5);

  private final double gain;
  private final double offset;
  private final double level;

  /** The transform after which the noise has the standard deviation {@code level}. */
  public Anscombe(double gain, double offset, double level) {
    this.gain = gain;
    this.offset = offset;
    this.level = level;
  }

  /** Pixel values per photon; 0 if the noise does not grow with brightness. */
  public double gain() {
    return gain;
  }

  /** The pixel value at which the variance would be 0. */
  public double offset() {
    return offset;
  }

  /** The job with its next source seen through the transform, and that result inverted. */
  public Job stabilise(Job job) {
    return gain == 0 ? job : job.through(this::forward, this::inverse);
  }

  /** The stabilised value of a pixel value. */
  private double forward(double value) {
    double photons = (value - offset) / gain;
    return level * (photons >= 0 ? 2 * Math.sqrt(photons + 0.375) : DARK + 2 * photons / DARK);
  }

  /**
   * The pixel value whose noisy copies have this mean after the transform: Mäkitalo and Foi's
   * closed form of the exact unbiased inverse. The algebraic one is a quarter of a photon too dark.
   */
  private double inverse(double stabilised) {
    double mean = stabilised / level;
    if (mean < DARK) {
      return offset + gain * (mean - DARK) * DARK / 2;
    }
    double tail = (DARK / 4 + (-1.375 + 0.625 * DARK / mean) / mean) / mean;
    return offset + gain * (mean * mean / 4 - 0.125 + tail);
  }
}
