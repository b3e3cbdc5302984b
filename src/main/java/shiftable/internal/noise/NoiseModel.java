package shiftable.internal.noise;

import java.util.Optional;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;

/**
 * An image's noise: how it grows with brightness, its correlation between neighbours, and its
 * level, in all and for each slice.
 *
 * <pre>{@code
 * NoiseModel noise = NoiseModel.of(job);
 * noise.stabilise(job).run(operatorFor(noise.level(), noise.correlation()));
 * }</pre>
 */
public final class NoiseModel {
  private static final int TILES = 2048;

  /** A filter takes an image that it must not change to have this share of its span as noise. */
  private static final double TRACE = 1e-6;

  /** Rounding to whole numbers has a standard deviation of 0.29. */
  private static final double ROUNDING = 0.33;

  /** Photographs that pass for clean have noise of up to this share of their contrast. */
  private static final double SLIGHT = 0.02;

  /** And of up to so many grey levels. Beside bright objects, more can still hide dim ones. */
  private static final double FEW_LEVELS = 2.5;

  /** The noise after a fitted transform was up to 1.1 times its level. More is due to edges. */
  private static final double MOST_MISFIT = 1.2;

  private final NoiseSample sample;
  private final Anscombe transform;
  private final Correlation correlation;
  private final SliceLevels slices;
  private final double level;
  private final boolean noiseless;
  private final @Nullable String finding;

  private NoiseModel(Job job, int axes, GivenNoise given, boolean rough) {
    int tiles = NoiseSample.TILES / (rough ? 2 : 1);
    NoiseSample white = NoiseSample.of(job, Correlation.NONE, tiles);
    Correlation found = NoiseSample.correlation(job, tiles / 2);
    NoiseSample whitened = found.isWhite() ? white : NoiseSample.of(job, found, tiles);
    Anscombe fitted = given.completed(whitened);
    boolean slight = isSlight(whitened, fitted);
    // What is correlated in a nearly clean image is its texture.
    correlation = slight ? Correlation.NONE : found;
    sample = slight ? white : whitened;
    Anscombe chosen = slight ? given.completed(white) : fitted;
    String reason = whyNoiseless(white, correlation, chosen);
    noiseless = reason != null;
    finding = noiseless ? reason : slight ? "The image has very little noise" : null;
    transform = noiseless && !given.isPhoton() ? Anscombe.NONE : chosen;
    slices = new SliceLevels(job.source(), noiseless ? job.size().length : axes, transform);
    level =
        noiseless
            ? trace(white)
            : rough ? sample.positiveLevel() : evenLevel(job, given.gain == null);
  }

  private NoiseModel(Job job, NoiseSample sample) {
    this.sample = sample;
    transform = Anscombe.NONE;
    correlation = Correlation.NONE;
    slices = new SliceLevels(job.source(), job.size().length, transform);
    level = sample.positiveLevel();
    noiseless = false;
    finding = null;
  }

  /** Takes the noise that a job's operator sees as constant and white, and measures its level. */
  public static NoiseModel white(Job job) {
    return new NoiseModel(job, NoiseSample.of(job));
  }

  /** Estimates the noise of a job's source, which is one slice. */
  public static NoiseModel of(Job job) {
    return of(job, job.size().length, GivenNoise.NOTHING);
  }

  /** Estimates what is not given, for a source whose slices span its first {@code axes} axes. */
  public static NoiseModel of(Job job, int axes, GivenNoise given) {
    return new NoiseModel(job, axes, given, false);
  }

  /** Estimates from half the usual sample, which is enough to tell the kind of noise. */
  public static NoiseModel rough(Job job) {
    return new NoiseModel(job, job.size().length, GivenNoise.NOTHING, true);
  }

  private static boolean isSlight(NoiseSample sample, Anscombe transform) {
    double[] usual = sample.usualBrightness();
    double noise =
        transform.gain() == 0
            ? sample.level()
            : Math.sqrt(transform.varianceAt((usual[0] + usual[1]) / 2));
    return sample.isWholeNumbers() && noise < Math.min(FEW_LEVELS, SLIGHT * (usual[1] - usual[0]));
  }

  private static @Nullable String whyNoiseless(
      NoiseSample sample, Correlation correlation, Anscombe transform) {
    if (sample.span() == 0) {
      return "The image is constant";
    } else if (sample.isTwoValued()) {
      return "The image has only two values, like a mask";
    } else if (!sample.isMeasurable()) {
      return "The image is too small to measure its noise";
    }
    boolean rounding =
        transform.gain() == 0 && sample.isWholeNumbers() && sample.positiveLevel() < ROUNDING;
    boolean drawing = correlation.isWhite() && sample.hasOnlyEdges();
    return rounding || drawing || sample.level() == 0 ? "The image has no noise" : null;
  }

  private static double trace(NoiseSample sample) {
    return sample.span() > 0 ? Numbers.rounded(TRACE * sample.span(), 1) : 1;
  }

  /** The level is measured again after the transform, because at few photons the fit is rough. */
  private double evenLevel(Job job, boolean fitted) {
    double pooled = sample.positiveLevel();
    if (transform.gain() > 0) {
      NoiseSample evened = NoiseSample.evened(job, transform, correlation, TILES);
      pooled = evened.isMeasurable() && evened.level() > 0 ? evened.level() : transform.level();
      pooled = fitted ? Math.min(pooled, MOST_MISFIT * transform.level()) : pooled;
    }
    if (slices.typical() > 0) {
      // A sample of all slices follows the quietest of them.
      NoiseSample all =
          transform.gain() == 0 && correlation.isWhite()
              ? sample
              : NoiseSample.evened(job, transform, Correlation.NONE, TILES);
      pooled /= SliceLevels.factor(all, slices.typical());
    }
    return Numbers.rounded(pooled, NoiseSample.DIGITS);
  }

  /** What makes the noise the same at every brightness. Its gain is 0 if it is so already. */
  public Anscombe transform() {
    return transform;
  }

  /** The job with an operator that sees even noise, and whose results are transformed back. */
  public Job stabilise(Job job) {
    return transform.stabilise(job);
  }

  /**
   * The standard deviation of that even noise in a typical slice, over all frequencies; above 0.
   */
  public double level() {
    return level;
  }

  /** How alike the noise of neighbours is. */
  public Correlation correlation() {
    return correlation;
  }

  /** How the level differs between slices. */
  public SliceLevels slices() {
    return slices;
  }

  /**
   * Whether noise may have been cut off at a value: the highest one, or the lowest unless that
   * stands for no photon.
   */
  public boolean isClipped(double value) {
    return value == sample.highest() || (value == sample.lowest() && transform.gain() == 0);
  }

  /** The share of such pixels where the level was measured. */
  public double clippedShare() {
    return DoubleStream.of(sample.lowest(), sample.highest())
        .filter(this::isClipped)
        .map(sample::shareAt)
        .sum();
  }

  /** The tiles in which the noise was measured, before the transform. */
  public NoiseSample sample() {
    return sample;
  }

  /** Whether there is no noise to remove. The level is then so low that every edge is kept. */
  public boolean isNoiseless() {
    return noiseless;
  }

  /** Why a filter will change little or nothing, if that is so, as a clause. */
  public Optional<String> finding() {
    return Optional.ofNullable(finding);
  }
}
