package shiftable;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.noise.Anscombe;
import shiftable.internal.noise.Correlation;
import shiftable.internal.noise.GivenNoise;
import shiftable.internal.noise.NoiseModel;

/**
 * The values that {@link Filter#estimate} found for the settings that were left out. Immutable.
 * Each is rounded to four digits, so typing it as a setting gives the same pixels.
 */
public final class EstimatedSettings implements Serializable {
  private static final long serialVersionUID = 1L;

  static final String PHOTON = "noise_model=photon";

  /** A setting that can be estimated. Lengths are in the unit of the voxel size that was given. */
  public enum Quantity {
    /** The spatial sigma, a length. */
    SPATIAL,
    /** The range sigma, in pixel values. */
    RANGE,
    /** The weight of the presmoothing, from 0 to 1. */
    PRESMOOTH,
    /** The patch radius, a length. */
    PATCH,
    /** The search radius, a length. */
    SEARCH,
    /** The strength of non-local means, in pixel values. */
    STRENGTH,
    /** The gain of photon noise, in pixel values per photon. */
    GAIN,
    /** The pixel value at which photon noise would vanish. */
    OFFSET,
    /** The pixel value below which photon noise falls no further. */
    DARK,
    /** The standard deviation to which photon noise is evened out, in pixel values. */
    NOISE,
    /**
     * The noise level of a typical slice. Slices that clearly differ are filtered in proportion.
     */
    TYPICAL_NOISE,
    /** The correlation of the noise between neighbours in a row. */
    CORRELATION_X,
    /** The correlation of the noise between neighbours in a column. */
    CORRELATION_Y,
    /** The power of the distance with which that correlation falls, from 0 to 2. */
    CORRELATION_DECAY;

    /** Returns the setting's macro key. */
    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** The size of a voxel along each filtered axis. */
  private final double[] voxelSize;

  /** The estimates. */
  private final EnumMap<Quantity, Double> values = new EnumMap<>(Quantity.class);

  /** What else the estimates have shown. */
  private final ArrayList<String> notes = new ArrayList<>();

  /** Whether the image, and not the user, has said that its noise is photon noise. */
  private boolean photon;

  /** What the user has said about the noise. It matters only while the estimates are made. */
  private transient GivenNoise given = GivenNoise.NOTHING;

  /** No estimates yet, for slices with these voxels. */
  EstimatedSettings(double[] voxelSize) {
    this.voxelSize = voxelSize.clone();
  }

  private EstimatedSettings copy() {
    EstimatedSettings copy = new EstimatedSettings(voxelSize);
    copy.values.putAll(values);
    copy.notes.addAll(notes);
    copy.given = given;
    copy.photon = photon;
    return copy;
  }

  EstimatedSettings with(Quantity key, double value) {
    EstimatedSettings more = copy();
    more.values.put(key, value);
    return more;
  }

  EstimatedSettings withNote(String sentences) {
    EstimatedSettings more = copy();
    more.notes.add(sentences);
    return more;
  }

  /** These estimates, to be continued for an image of whose noise something is known. */
  EstimatedSettings given(GivenNoise noise) {
    EstimatedSettings knowing = copy();
    knowing.given = noise;
    return knowing;
  }

  /** The noise of the image that is being estimated. */
  NoiseModel noiseIn(Job job) {
    return NoiseModel.of(job, voxelSize.length, given);
  }

  /** Adds what {@link #evening} needs to make this noise even, as far as that was not given. */
  EstimatedSettings with(NoiseModel noise) {
    Anscombe transform = noise.transform();
    EstimatedSettings all = copy();
    String outcome = noise.isNoiseless() ? ", so it is left as it is." : ", so it hardly changes.";
    noise.finding().ifPresent(finding -> all.notes.add(finding + outcome));
    all.photon = !given.isPhoton() && transform.gain() > 0;
    if (given.gain == null && (given.isPhoton() || all.photon)) {
      all.values.put(Quantity.GAIN, transform.gain());
      all.values.put(Quantity.OFFSET, transform.offset());
    }
    if (given.dark == null && transform.hasDark()) {
      all.values.put(Quantity.DARK, transform.dark());
    }
    if (given.level == null && transform.gain() > 0) {
      all.values.put(Quantity.NOISE, transform.level());
    }
    if (given.typical == null && noise.slices().typical() > 0) {
      all.values.put(Quantity.TYPICAL_NOISE, noise.slices().typical());
    }
    return all;
  }

  /** Adds a correlation, unless the noise is white. */
  EstimatedSettings with(Correlation correlation) {
    return correlation.isWhite()
        ? this
        : with(Quantity.CORRELATION_X, correlation.x())
            .with(Quantity.CORRELATION_Y, correlation.y())
            .with(Quantity.CORRELATION_DECAY, correlation.decay());
  }

  /** The given correlation or, if there is none, the estimate. */
  Correlation correlationOr(@Nullable Correlation given) {
    return given != null
        ? given
        : new Correlation(
            values.getOrDefault(Quantity.CORRELATION_X, 0.0),
            values.getOrDefault(Quantity.CORRELATION_Y, 0.0),
            values.getOrDefault(Quantity.CORRELATION_DECAY, Correlation.NONE.decay()));
  }

  /** What is given of the noise, and the estimates for the rest. */
  GivenNoise noiseOr(GivenNoise known) {
    return new GivenNoise(
        orGiven(Quantity.GAIN, known.gain),
        orGiven(Quantity.OFFSET, known.offset),
        orGiven(Quantity.DARK, known.dark),
        orGiven(Quantity.NOISE, known.level),
        orGiven(Quantity.TYPICAL_NOISE, known.typical));
  }

  /** A filter that runs another on the image with the estimated noise made even. */
  Filter evening(Filter filter) {
    if (values.containsKey(Quantity.GAIN)) {
      return new PhotonNoiseFilter(filter, noiseOr(GivenNoise.NOTHING));
    }
    return values.containsKey(Quantity.TYPICAL_NOISE)
        ? new PhotonNoiseFilter(filter, noiseOr(GivenNoise.CONSTANT))
        : filter;
  }

  /** These estimates for a filter that already sees even noise. */
  EstimatedSettings evened() {
    EstimatedSettings rest = copy();
    rest.values.keySet().removeAll(EnumSet.range(Quantity.GAIN, Quantity.TYPICAL_NOISE));
    return rest;
  }

  /** The number of pixels in one unit of length, along each filtered axis. */
  double[] pixelsPerUnit() {
    return inPixels(1);
  }

  /** The given value or, if there is none, the estimate. */
  @Nullable Double orGiven(Quantity key, @Nullable Double given) {
    return given == null ? values.get(key) : given;
  }

  /** The given length or, if there is none, the estimate in pixels. */
  @Nullable Lengths lengthOrGiven(Quantity key, @Nullable Lengths given) {
    Double length = values.get(key);
    return given == null && length != null
        ? Lengths.perAxis(key.toString(), inPixels(length))
        : given;
  }

  private double[] inPixels(double length) {
    return Arrays.stream(voxelSize).map(size -> length / size).toArray();
  }

  /**
   * Lists the estimates.
   *
   * @return an unmodifiable map, which is empty if no setting was left out
   */
  public Map<Quantity, Double> values() {
    return Collections.unmodifiableMap(values);
  }

  /**
   * Tells whether the filter has found photon noise by itself. To repeat the run with these values
   * given, it must be told so, by {@code noise_model=photon} or a {@link PhotonNoiseFilter}.
   *
   * @return true if it has
   */
  public boolean foundPhotonNoise() {
    return photon;
  }

  /**
   * Lists what else the estimates have shown, such as that the image has no noise to remove.
   *
   * @return an unmodifiable list of whole sentences, which is usually empty
   */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }

  /** Returns the estimates as macro options, such as {@code spatial=1.7 range=41}. */
  @Override
  public String toString() {
    return Numbers.pairs(values) + (photon ? " " + PHOTON : "");
  }
}
