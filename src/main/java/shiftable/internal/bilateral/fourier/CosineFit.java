package shiftable.internal.bilateral.fourier;

import java.util.Arrays;
import java.util.Optional;
import shiftable.kernel.RangeKernel;

/**
 * A range kernel g(t) as a cosine series and t g(t) as a sine series, for t up to a span, with
 * their measured errors. All lengths are in range sigmas.
 *
 * <p>The kernel is faded out beyond the span, and repeated with the shortest period that keeps the
 * next copy out of the span. Every second copy is upside down, so the series has no constant term,
 * and harmonic k has k + 1/2 times the frequency. Its Fourier series is cut where it is accurate
 * enough.
 */
final class CosineFit {
  /** The longest series, over the samples to a sigma. */
  private static final int HARMONICS_PER_SAMPLE = 17;

  /** What summing the terms in floats adds to the errors. */
  private static final double ROUNDING = 2e-7;

  /** About the error of a fit that only rounding limits. */
  static final double LEAST_ERROR = 2 * ROUNDING;

  /** A recurrence in floats gives harmonic k within about k² times this. */
  private static final double DRIFT = 4e-8;

  /** A heavy tail is faded out by a Gaussian edge that is this long in all. */
  private static final double FADE = 12;

  private static final int SAMPLES_PER_SIGMA = 24;

  /** Tukey's kernel has a jump in its curvature, so its series needs far higher frequencies. */
  private static final int SAMPLES_FOR_TUKEY = 192;

  final double frequency;
  final double[] cosines;
  final double[] sines;

  /** The largest error of either series; that of the sines counts a quarter, as t g(t) is wider. */
  final double error;

  private CosineFit(double frequency, double[] cosines, double[] sines, double error) {
    this.frequency = frequency;
    this.cosines = cosines;
    this.sines = sines;
    this.error = error;
  }

  /**
   * The shortest fit within {@code wanted}; or, if that is over twice as long, the shortest within
   * {@code needed}. Empty if even that takes too many harmonics.
   */
  static Optional<CosineFit> of(
      RangeKernel kernel, boolean lightTail, double span, double wanted, double needed) {
    double goal = Math.max(wanted, ROUNDING);
    double support = 2;
    while (support < span + FADE && !(lightTail && support * kernel.weight(support) < 2 * goal)) {
      support += 0.125;
    }
    int samples = kernel.equals(RangeKernel.tukey()) ? SAMPLES_FOR_TUKEY : SAMPLES_PER_SIGMA;
    int half = (int) Math.ceil(Math.max(support, span) * samples);
    double[] weights = new double[half + 1];
    Arrays.setAll(weights, i -> kernel.weight((double) i / samples));
    return new Search(weights, samples, span, span + support).run(goal, Math.max(needed, goal));
  }

  /** Adds harmonic after harmonic, on samples of the kernel. */
  private static final class Search {
    private final int samplesPerSigma;
    private final double[] faded;
    private final double[] weightResidue;
    private final double[] momentResidue;
    private final double[] cos;
    private final double[] sin;
    private final double frequency;

    Search(double[] weights, int samplesPerSigma, double span, double period) {
      this.samplesPerSigma = samplesPerSigma;
      frequency = 2 * Math.PI / period;
      faded = new double[weights.length];
      cos = new double[weights.length];
      sin = new double[weights.length];
      Arrays.setAll(faded, i -> weights[i] * fade(at(i) - span));
      weightResidue = Arrays.copyOf(weights, (int) (span * samplesPerSigma) + 1);
      momentResidue = new double[weightResidue.length];
      Arrays.setAll(momentResidue, i -> at(i) * weights[i]);
    }

    private double at(int sample) {
      return (double) sample / samplesPerSigma;
    }

    /** From 1 to 0 as smoothly as a Gaussian's integral, within 1e-8 at both ends. */
    private static double fade(double beyond) {
      double x = beyond - FADE / 2;
      return 1 / (1 + Math.exp(Math.min(700, 1.6 * x + 0.07 * x * x * x)));
    }

    Optional<CosineFit> run(double wanted, double needed) {
      int mostHarmonics = HARMONICS_PER_SAMPLE * samplesPerSigma;
      double[] cosines = new double[mostHarmonics];
      double[] sines = new double[mostHarmonics];
      Optional<CosineFit> enough = Optional.empty();
      // With fewer than six samples to a period, the errors between them would go unseen.
      double most = Math.min(mostHarmonics, 2 * Math.PI / frequency * samplesPerSigma / 6);
      double drift = 0;
      for (int k = 0; k < most; k++) {
        double error = add(k, cosines, sines);
        drift += DRIFT * k * k * Math.max(Math.abs(cosines[k]), Math.abs(sines[k]) / 4);
        if (error <= wanted || (error <= needed && !enough.isPresent())) {
          enough =
              Optional.of(
                  new CosineFit(
                      frequency,
                      Arrays.copyOf(cosines, k + 1),
                      Arrays.copyOf(sines, k + 1),
                      error + ROUNDING + drift));
          most = Math.min(most, error <= wanted ? 0 : 2 * k);
        }
      }
      return enough;
    }

    /** Finds the coefficients of harmonic k by the trapezoid rule, and returns the error left. */
    private double add(int k, double[] cosines, double[] sines) {
      double stepCos = StrictMath.cos((k + 0.5) * frequency * at(1));
      double stepSin = StrictMath.sin((k + 0.5) * frequency * at(1));
      cos[0] = 1;
      double even = faded[0] / 2;
      double odd = 0;
      for (int i = 1; i < faded.length; i++) {
        cos[i] = cos[i - 1] * stepCos - sin[i - 1] * stepSin;
        sin[i] = sin[i - 1] * stepCos + cos[i - 1] * stepSin;
        even += faded[i] * cos[i];
        odd += faded[i] * at(i) * sin[i];
      }
      double norm = 2 * at(1) * frequency / Math.PI;
      cosines[k] = norm * even;
      sines[k] = norm * odd;
      double error = 0;
      for (int i = 0; i < weightResidue.length; i++) {
        weightResidue[i] -= cosines[k] * cos[i];
        momentResidue[i] -= sines[k] * sin[i];
        error =
            Math.max(error, Math.max(Math.abs(weightResidue[i]), Math.abs(momentResidue[i]) / 4));
      }
      return error;
    }
  }
}
