package shiftable.internal.noise;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import shiftable.internal.Numbers;

/** What a user has said about an image's noise; null where it is left out. Immutable. */
public final class GivenNoise {
  /** Not even whether it is photon noise. */
  public static final GivenNoise NOTHING = new GivenNoise(null, null, null, null, null);

  /** Noise that does not grow with brightness. */
  public static final GivenNoise CONSTANT = new GivenNoise(0.0, 0.0, null, null, null);

  /** Doubles keep seven digits of a value beside one so many times larger. */
  private static final double FAR = 1e9;

  /** No fit of a real image's noise is wrong by this factor. */
  private static final double UNLIKE = 30;

  /** The gain, which is 0 for constant noise. It goes together with the offset. */
  public final @Nullable Double gain;

  /** The pixel value at which the variance would be 0. */
  public final @Nullable Double offset;

  /** The pixel value below which the variance falls no further. */
  public final @Nullable Double dark;

  /** The standard deviation to which photon noise is evened out. */
  public final @Nullable Double level;

  /** The level of a typical slice, to which that of others is brought. */
  public final @Nullable Double typical;

  /** Photon noise of which these figures are known. */
  public GivenNoise(
      @Nullable Double gain,
      @Nullable Double offset,
      @Nullable Double dark,
      @Nullable Double level,
      @Nullable Double typical) {
    this.gain = gain;
    this.offset = offset;
    this.dark = dark;
    this.level = level;
    this.typical = typical;
  }

  /** Whether the user has asked for photon noise, if only with a gain of 0. */
  @SuppressWarnings("ReferenceEquality") // Only the constant says nothing.
  public boolean isPhoton() {
    return this != NOTHING;
  }

  /** The transform, once the gain, the offset and, with a gain, the level are known. */
  public Anscombe transform() {
    double zero = Objects.requireNonNull(offset);
    return Objects.requireNonNull(gain) == 0
        ? new Anscombe(0, zero, zero, 0)
        : new Anscombe(gain, zero, dark == null ? zero : dark, Objects.requireNonNull(level));
  }

  /** Whether there are figures for {@link #check} to judge. */
  public boolean hasFigures() {
    return (gain != null && gain > 0) || dark != null || level != null || typical != null;
  }

  /**
   * Refuses figures so far from an image's values that the transform would lose them in rounding.
   *
   * @return a note if the gain and offset describe a very different noise from the image's
   */
  public Optional<String> check(NoiseSample sample) {
    double noise = sample.positiveLevel();
    double[] usual = sample.usualBrightness();
    double size = noise + sample.span() + Math.abs(usual[0]);
    boolean transforms = gain == null || gain > 0;
    requireNear("gain", transforms ? gain : null, noise / FAR, size * FAR);
    requireNear("offset", transforms ? offset : null, 0, size * FAR);
    requireNear("dark", dark, 0, size * FAR);
    requireNear("noise", level, noise / FAR, size * FAR);
    requireNear("typical_noise", typical, noise / FAR, size * FAR);
    if (gain == null || offset == null || gain == 0 || sample.level() == 0) {
      return Optional.empty();
    }
    double floor = dark == null ? offset : Math.max(dark, offset);
    double least = Math.sqrt(gain * (Math.max(usual[0], floor) - offset + gain / 4));
    double most = Math.sqrt(gain * (Math.max(usual[1], floor) - offset + gain));
    return least > UNLIKE * noise || most < noise / UNLIKE
        ? Optional.of(
            "The given gain and offset mean far "
                + (most < noise ? "less" : "more")
                + " noise than the image has. Check them, or leave them out.")
        : Optional.empty();
  }

  private static void requireNear(String key, @Nullable Double figure, double least, double most) {
    if (figure != null && (Math.abs(figure) < least || Math.abs(figure) > most)) {
      throw new IllegalArgumentException(
          (key + " is in grey levels, and " + Numbers.exact(figure) + " is far too ")
              + (Math.abs(figure) < least ? "small" : "large")
              + " for this image.");
    }
  }

  /** The transform, with what is left out taken from a sample. */
  Anscombe completed(NoiseSample sample) {
    double evened = level == null ? sample.positiveLevel() : level;
    if (gain != null) {
      return new GivenNoise(gain, offset, dark, evened, null).transform();
    }
    PhotonFit fit = sample.photonFit();
    if (!isPhoton() && !sample.showsPhotonNoise(fit)) {
      return Anscombe.NONE;
    }
    return new Anscombe(fit.gain(), fit.offset(), dark == null ? fit.dark() : dark, evened);
  }
}
