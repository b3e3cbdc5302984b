package shiftable.command.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.jspecify.annotations.Nullable;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import shiftable.Filter;
import shiftable.PhotonNoise;
import shiftable.Progress;
import shiftable.internal.block.Job;
import shiftable.internal.noise.Anscombe;
import shiftable.internal.noise.NoiseSample;

/** A filter command that can allow for photon noise, and can estimate what is left out. */
public abstract class DenoiseCommand extends FilterCommand {
  @Parameter(
      label = "Photon noise",
      description =
          "The noise grows with brightness, as in fluorescence: even it out before filtering.",
      persist = false,
      required = false)
  private boolean photon;

  @Parameter(
      label = "Gain",
      description =
          "For photon noise: pixel values per photon. If left out, gain and offset are estimated.",
      min = "0",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Double gain;

  @Parameter(
      label = "Offset",
      description = "For photon noise: the pixel value at which there would be no noise.",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Double offset;

  @Parameter(
      label = "Noise SD",
      description =
          "For photon noise: the standard deviation that the noise is evened out to, and that a range"
              + " or strength is meant for. If left out, it is the image's noise level.",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.ADVANCED), @Attr(name = Setting.POSITIVE)})
  private @Nullable Double noise;

  /**
   * The values, by key, of the settings that were left out. {@code pixels} reads the channel as the
   * filter will see it: as XYZT, or as XYZTC if channels are filtered jointly.
   */
  protected abstract Map<String, Double> choose(Hyperstack image, int channel, Job pixels);

  /** The filter for one slice, given what {@link #choose} returned. */
  protected abstract Filter denoiser(Slice slice, Map<String, Double> chosen);

  /** A setting as it was given or, if it was left out, as it was chosen. */
  protected static double givenOr(@Nullable Number given, Map<String, Double> chosen, String key) {
    return given == null ? Objects.requireNonNull(chosen.get(key)) : given.doubleValue();
  }

  @Override
  protected final Map<String, Double> estimate(Hyperstack image, int channel, Progress progress) {
    if ((gain == null) != (offset == null) || (gain != null && !photon)) {
      throw new IllegalArgumentException("gain and offset go together, and only with photon.");
    } else if (noise != null && !photon) {
      throw new IllegalArgumentException("noise has no effect without photon.");
    }
    RandomAccessibleInterval<? extends RealType<?>> pixels =
        joinsChannels() && image.channels() > 1
            ? Views.moveAxis(image.pixels(), Hyperstack.C, Hyperstack.T)
            : image.channel(channel);
    Job job = Job.reading(pixels).watchedBy(progress::update, progress::isCancelled);
    if (!photon) {
      return choose(image, channel, job);
    }
    Map<String, Double> found = estimateNoise(pixels);
    Anscombe transform =
        new Anscombe(
            givenOr(gain, found, "gain"),
            givenOr(offset, found, "offset"),
            givenOr(noise, found, "noise"));
    Map<String, Double> all = new LinkedHashMap<>(choose(image, channel, transform.stabilise(job)));
    all.putAll(found);
    return all;
  }

  /** Those of the photon noise's three numbers that were left out. */
  private Map<String, Double> estimateNoise(
      RandomAccessibleInterval<? extends RealType<?>> pixels) {
    Map<String, Double> found = new LinkedHashMap<>();
    if (gain != null && noise != null) {
      return found;
    }
    NoiseSample sample = NoiseSample.of(pixels);
    if (gain == null) {
      Anscombe fit = sample.photonNoise();
      found.put("gain", fit.gain());
      found.put("offset", fit.offset());
    }
    if (noise == null) {
      found.put("noise", sample.positiveLevel());
    }
    return found;
  }

  @Override
  protected final Filter filter(Slice slice, Map<String, Double> estimates) {
    Filter filter = denoiser(slice, estimates);
    if (!photon) {
      return filter;
    }
    return PhotonNoise.of(
            givenOr(gain, estimates, "gain"),
            givenOr(offset, estimates, "offset"),
            givenOr(noise, estimates, "noise"))
        .around(filter);
  }
}
