package shiftable.command.internal;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import shiftable.Filter;
import shiftable.PhotonNoiseFilter;

/** A filter command that can allow for photon noise. */
public abstract class NoiseAwareCommand extends FilterCommand {
  @Parameter(
      label = "Photon noise",
      description =
          "Turn this on if bright parts are noisier than dark ones, as in fluorescence. The"
              + " noise is then made equal at every brightness before filtering.",
      persist = false,
      required = false)
  private boolean photon;

  @Parameter(
      label = "Gain",
      description =
          "For photon noise: the number of grey levels that one photon adds. If left out,"
              + " gain and offset are estimated.",
      min = "0",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.PER_CHANNEL), @Attr(name = Setting.ADVANCED)})
  private @Nullable Double gain;

  @Parameter(
      label = "Offset",
      description = "For photon noise: the grey level at which the noise would vanish.",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.PER_CHANNEL), @Attr(name = Setting.ADVANCED)})
  private @Nullable Double offset;

  @Parameter(
      label = "Noise SD",
      description =
          "For photon noise: the standard deviation that the noise has once it is made"
              + " equal. The range sigma or strength should suit this noise. If left out, it is"
              + " the image's noise level.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.ADVANCED),
        @Attr(name = Setting.POSITIVE)
      })
  private @Nullable Double noise;

  @Parameter(
      label = "Use neighbouring frames",
      description =
          "Let the eight nearest frames of a time-lapse help each frame. Drift is followed, and"
              + " whatever moves or changes is taken from the frame itself, so it leaves no ghost."
              + " The slices of a plain stack count as frames.",
      persist = false,
      required = false)
  private boolean time;

  @Override
  final boolean usesFrames() {
    return time;
  }

  /** The filter for a slice, without the allowance for photon noise. */
  protected abstract Filter denoiser(Slice slice);

  @Override
  public Optional<String> whyUnused(String key) {
    return unusedIf(!photon && key.matches("gain|offset|noise"), key, "unless photon is on.");
  }

  @Override
  protected final Filter filter(Slice slice) {
    if (!photon) {
      return denoiser(slice);
    }
    PhotonNoiseFilter filter = PhotonNoiseFilter.around(denoiser(slice));
    if (gain != null && offset != null) {
      filter = filter.withGain(gain, offset);
    } else if (gain != null || offset != null) {
      throw new IllegalArgumentException("gain and offset go together. Give both, or neither.");
    }
    return noise == null ? filter : filter.withLevel(noise);
  }
}
