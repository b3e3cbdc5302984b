package shiftable.internal.noise;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a user has said about an image's noise; null where it is left out. Immutable. */
public final class GivenNoise {
  /** Not even whether it is photon noise. */
  public static final GivenNoise NOTHING = new GivenNoise(null, null, null, null, null);

  /** Noise that does not grow with brightness. */
  public static final GivenNoise CONSTANT = new GivenNoise(0.0, 0.0, null, null, null);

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
