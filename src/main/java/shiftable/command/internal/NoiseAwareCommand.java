package shiftable.command.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import shiftable.Axes;
import shiftable.Filter;
import shiftable.NoiseProfile;
import shiftable.PhotonNoiseFilter;
import shiftable.Progress;

/** A filter command that can allow for photon noise. */
public abstract class NoiseAwareCommand extends FilterCommand {
  @Parameter(
      label = "Photon noise",
      description =
          "Take bright parts to be noisier than dark ones, as in fluorescence, and make the noise"
              + " equal at every brightness before filtering. It is the same as the noise model photon.",
      persist = false,
      required = false)
  private boolean photon;

  @Parameter(
      label = "Noise model",
      description =
          "Whether the noise is constant, or grows with brightness as photon noise does. With auto,"
              + " a filter that chooses its own strength finds out from the image, and any other"
              + " takes it as constant.",
      choices = {"auto", "constant", "photon"},
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private String noiseModel = "auto";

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
      label = "Dark level",
      description =
          "For photon noise: the grey level of the background, below which the noise falls no"
              + " further. It is estimated together with the gain, if the strength is too.",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.PER_CHANNEL), @Attr(name = Setting.ADVANCED)})
  private @Nullable Double dark;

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
          "Let the twelve nearest frames of a time-lapse help each frame. Drift is followed, and"
              + " whatever moves or changes is taken from the frame itself, so it leaves no ghost."
              + " The slices of a plain stack count as frames.",
      persist = false,
      required = false)
  private boolean time;

  @Override
  final boolean usesFrames() {
    return time;
  }

  @Parameter(
      label = "Typical noise",
      description =
          "For stacks: the noise level for which the strength or range sigma is meant. A slice or"
              + " frame with clearly more or less noise is filtered in proportion. It is estimated"
              + " if the filter chooses its own strength.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.ADVANCED),
        @Attr(name = Setting.POSITIVE)
      })
  private @Nullable Double typicalNoise;

  final boolean isPhoton() {
    return photon || noiseModel.equals("photon");
  }

  /** The key of the strength, if the filter takes noise to be constant and white unless told. */
  protected Optional<String> plainStrength() {
    return Optional.empty();
  }

  /** Whether the filter can find photon noise by itself. If not, a switch for it is enough. */
  public final boolean findsPhotonNoise() {
    return !plainStrength().isPresent();
  }

  @Override
  public final List<String> advice(
      RandomAccessibleInterval<? extends RealType<?>> source, Axes meaning, Progress cancellation) {
    Optional<String> key = plainStrength();
    if (!key.isPresent() || noiseModel.equals("constant")) {
      return Collections.emptyList();
    }
    Hyperstack stack = hyperstack(source, meaning);
    ChannelNotes notes = new ChannelNotes();
    for (int channel : stack.selection().chosen()) {
      NoiseProfile model =
          onThreads(cancellation, () -> NoiseProfile.roughly(stack.channel(channel)));
      notes.add(channel, NoiseAdvice.on(model, isPhoton(), key.get()));
    }
    return notes.among(stack.selection().chosen().size());
  }

  /** The filter for a slice, without the allowance for photon noise. */
  protected abstract Filter denoiser(Slice slice);

  @Override
  public Optional<String> whyUnused(String key) {
    return unusedIf(
        !isPhoton() && Arrays.asList("gain", "offset", "dark", "noise").contains(key),
        key,
        "unless photon is on.");
  }

  @Override
  protected final Filter filter(Slice slice) {
    if (photon && noiseModel.equals("constant")) {
      throw new IllegalArgumentException("noise_model cannot be constant while photon is on.");
    } else if (!photon && noiseModel.equals("auto") && typicalNoise == null) {
      return denoiser(slice);
    }
    PhotonNoiseFilter filter = PhotonNoiseFilter.around(denoiser(slice));
    filter = typicalNoise == null ? filter : filter.withTypicalNoise(typicalNoise);
    if (!isPhoton()) {
      return filter.withGain(0, 0);
    }
    filter = dark == null ? filter : filter.withDark(dark);
    if (gain != null && offset != null) {
      filter = filter.withGain(gain, offset);
    } else if (gain != null || offset != null) {
      throw new IllegalArgumentException("gain and offset go together. Give both, or neither.");
    }
    return noise == null ? filter : filter.withLevel(noise);
  }
}
