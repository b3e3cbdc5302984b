package shiftable.internal.tuning;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shiftable.internal.Numbers;
import shiftable.internal.block.Job;
import shiftable.internal.nlm.NonLocalOperator;
import shiftable.internal.noise.NoiseModel;
import shiftable.internal.noise.NoiseSample;

/** Chooses what was left out of the settings of non-local means. */
public final class NonLocalTuning {
  private static final double[] STRENGTHS = {0.7, 0.8, 0.9, 1, 1.12, 1.25, 1.4, 1.6};
  private static final double[][] IN_PLANES = {{1, 2, 3, 5, 7}, {2, 3, 5, 7, 10, 15}};
  private static final double[][] IN_VOLUMES = {{1, 2, 3}, {1, 2, 3, 5}};

  /**
   * Under correlated noise a patch has fewer independent pixels, and Stein's estimate is less sure.
   * It strays to small patches and low strengths, which cost up to 1 dB.
   */
  private static final double[] CORRELATED_STRENGTHS = {1, 1.06, 1.12, 1.2, 1.3, 1.45, 1.6, 1.8};

  private static final double[][] IN_CORRELATED_PLANES = {{2, 3, 4, 5, 7}, IN_PLANES[1]};

  /** In strength, patch and search. A wider search wants less strength. */
  private static final int[][] STEPS = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 1}};

  private static final double SAMPLE_PIXELS = 80_000;
  private static final int MOST_TRIALS = 30;

  private final double[] pixelsPerUnit;
  private final int @Nullable [] patch;
  private final int @Nullable [] search;

  /**
   * For the given radii in pixels, null where left out. A radius that is chosen is the same along
   * each filtered axis in the unit that {@code pixelsPerUnit} describes.
   */
  public NonLocalTuning(double[] pixelsPerUnit, int @Nullable [] patch, int @Nullable [] search) {
    this.pixelsPerUnit = pixelsPerUnit.clone();
    this.patch = patch;
    this.search = search;
  }

  /** The best settings. Only those that were left out have a meaning. */
  public static final class Best {
    /** The strength, in pixel values. */
    public final double strength;

    /** The patch radius, in the tuning's unit. */
    public final double patch;

    /** The search radius, in the tuning's unit. */
    public final double search;

    private Best(double strength, double patch, double search) {
      this.strength = Numbers.rounded(strength, NoiseSample.DIGITS);
      this.patch = Numbers.rounded(patch, NoiseSample.DIGITS);
      this.search = Numbers.rounded(search, NoiseSample.DIGITS);
    }
  }

  /** Chooses for an image. If both radii were given, the strength is the noise level. */
  public Best choose(Job job, NoiseModel measured, @Nullable Double strength) {
    double noise = measured.level();
    if (patch != null && search != null) {
      return new Best(noise, 0, 0);
    } else if (measured.isNoiseless()) {
      return new Best(noise, 1 / finest(), 1 / finest());
    }
    double[] strengths = measured.correlation().isWhite() ? STRENGTHS : CORRELATED_STRENGTHS;
    double[] best =
        best(job, measured, strength == null ? strengths : new double[] {strength / noise});
    return new Best(best[0] * noise, best[1] / finest(), best[2] / finest());
  }

  private double[] best(Job job, NoiseModel noise, double[] strengths) {
    int axes = pixelsPerUnit.length;
    long longAxes = Arrays.stream(job.size(), 0, axes).filter(size -> size > 1).count();
    boolean volume = longAxes > 2;
    Mosaic sample =
        new Mosaic(
            job.seenSource(),
            Mosaic.tileSize(job.size(), axes, 96, 28),
            volume ? 3 : 6,
            SAMPLE_PIXELS,
            noise);
    SureEstimate risk = new SureEstimate(sample, job, MOST_TRIALS);
    double[][] radii =
        volume ? IN_VOLUMES : noise.correlation().isWhite() ? IN_PLANES : IN_CORRELATED_PLANES;
    double[] given = {0};
    Descent descent =
        new Descent(
            new double[][] {
              strengths, patch == null ? radii[0] : given, search == null ? radii[1] : given
            },
            new int[] {3, 0, volume ? 1 : 2},
            longAxes > 3 ? 0 : MOST_TRIALS,
            trial ->
                risk.of(
                    new NonLocalOperator(
                        sample.size(),
                        patch == null ? along(trial[1]) : patch,
                        search == null ? along(trial[2]) : search,
                        trial[0],
                        false)));
    // Fine detail and smooth or repeating scenes have minima of their own.
    if (!volume && descent.consider(3, 2, 3)) {
      descent.consider(3, 3, 4);
    }
    return descent.minimum(STEPS);
  }

  /** The radii that are so many pixels along the finest axis. */
  private int[] along(double pixels) {
    return Numbers.whole(
        Arrays.stream(pixelsPerUnit).map(scale -> pixels * scale / finest()).toArray());
  }

  private double finest() {
    return Arrays.stream(pixelsPerUnit).max().orElse(1);
  }
}
