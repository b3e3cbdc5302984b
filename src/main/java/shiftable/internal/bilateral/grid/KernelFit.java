package shiftable.internal.bilateral.grid;

import static shiftable.internal.bilateral.grid.LevelBlur.COARSENING;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.smoothing.SplineAxis;

/**
 * Finds the levels and the blur along them that give any range kernel, for differences up to a
 * span. The errors are measured on samples of the kernel. All lengths are in range sigmas.
 */
final class KernelFit {
  /** The share of the tolerance for the finest levels, and for each set of coarser ones. */
  private static final double SHARE = 0.4;

  private static final double COARSE_SHARE = 0.08;

  /** An error of all pixels counts so many times. Regular patterns then use half the RMS bound. */
  private static final double RMS_SHARES = 4;

  private static final double LONGEST_STEP = 0.5;

  /** The half widths of a kernel's short part that are tried, in steps of its smooth rest. */
  private static final int[] SHORT_PARTS = {3, 4, 6, 9, 14};

  /** The kernel is sampled so many times to a step. */
  private static final int SAMPLES = 4;

  private final BilateralSpec filter;
  private final Accuracy accuracy;
  private final double reach;

  /** The share of a difference that is still to count as its lever, however large it is. */
  private final double farShare;

  KernelFit(BilateralSpec filter, Accuracy accuracy, double span) {
    this.filter = filter;
    this.accuracy = accuracy;
    reach = Math.min(span, accuracy.rangeReach());
    farShare = filter.isGuided() && !filter.followsItsGuide() ? 0 : filter.toleranceShare(span);
  }

  /** The longest step at which cubic splines serve; empty if it would be below the shortest. */
  OptionalDouble step(double shortest) {
    for (double step = LONGEST_STEP; step >= shortest; step *= 0.875) {
      if (serves(filter.rangeKernel()::weight, step, SHARE)) {
        return OptionalDouble.of(step);
      }
    }
    return OptionalDouble.empty();
  }

  /**
   * The blur's kernel for levels of which there are so many to a sigma, and splines of so many
   * boxes.
   */
  float[] kernel(double perSigma, int boxes) {
    return taps(
        filter.rangeKernel()::weight, perSigma, radius(perSigma), boxes / 12.0, -boxes / 120.0);
  }

  /** As {@link #kernel}, but split into a short part and a smooth rest where that is accurate. */
  LevelBlur blur(double perSigma, int boxes) {
    return blur(filter.rangeKernel()::weight, perSigma, boxes / 12.0, -boxes / 120.0);
  }

  private LevelBlur blur(
      DoubleUnaryOperator shape, double perSigma, double variance, double cumulant) {
    double coarse = COARSENING / perSigma;
    for (int steps : SHORT_PARTS) {
      DoubleUnaryOperator rest = rounded(steps * coarse);
      if (2.5 * steps * coarse < reach && serves(rest, coarse, COARSE_SHARE)) {
        return new LevelBlur(
            taps(
                t -> shape.applyAsDouble(t) - rest.applyAsDouble(t),
                perSigma,
                steps * COARSENING + 2,
                variance,
                cumulant),
            blur(
                rest,
                perSigma / COARSENING,
                variance / Math.pow(COARSENING, 2) + LevelSpline.BOXES / 12.0,
                cumulant / Math.pow(COARSENING, 4) - LevelSpline.BOXES / 120.0));
      }
    }
    return new LevelBlur(taps(shape, perSigma, radius(perSigma), variance, cumulant), null);
  }

  /** With room for the splines beyond the reach. */
  private int radius(double perSigma) {
    return (int) (reach * perSigma) + 2 * SplineAxis.TAPS;
  }

  /**
   * The kernel with its peak rounded off up to a half width: there |t| gives way to the even
   * polynomial that meets it with three derivatives.
   */
  private DoubleUnaryOperator rounded(double width) {
    return t -> {
      double q = t * t / (width * width);
      return filter.rangeKernel().weight(q >= 1 ? t : width * (5 + q * (15 + q * (q - 5))) / 16);
    };
  }

  /**
   * A shape's samples from 0 to a radius, sharpened by as much as splines with this variance and
   * fourth cumulant will blur them. Zeros at the end are left out.
   */
  private static float[] taps(
      DoubleUnaryOperator shape, double perSigma, int radius, double variance, double cumulant) {
    double[] samples = new double[radius + 5];
    Arrays.setAll(samples, i -> shape.applyAsDouble(Math.abs(i - 2) / perSigma));
    double ofFourth = (variance - cumulant) / 24 + variance * variance / 8;
    float[] taps = new float[radius + 1];
    int length = 1;
    for (int k = 0; k <= radius; k++) {
      double second = samples[k + 1] - 2 * samples[k + 2] + samples[k + 3];
      double fourth = samples[k] - 2 * samples[k + 2] + samples[k + 4] - 4 * second;
      taps[k] = (float) (samples[k + 2] - variance / 2 * second + ofFourth * fourth);
      length = taps[k] == 0 ? length : k + 1;
    }
    return Arrays.copyOf(taps, length);
  }

  /**
   * Whether a shape that is made by cubic splines with this step errs by a share of the tolerance.
   */
  private boolean serves(DoubleUnaryOperator shape, double step, double share) {
    float[] taps =
        taps(
            shape,
            1 / step,
            radius(1 / step),
            LevelSpline.BOXES / 12.0,
            -LevelSpline.BOXES / 120.0);
    float[] spline = new float[4 * SAMPLES];
    for (int phase = 0; phase < SAMPLES; phase++) {
      SplineAxis.cubic((double) phase / SAMPLES, spline, 4 * phase);
    }
    double ownError = 0;
    for (int sample = 0; sample * step / SAMPLES <= reach; sample++) {
      double t = sample * step / SAMPLES;
      double wanted = shape.applyAsDouble(t);
      double error = 0;
      for (int from = 0; from < SAMPLES; from++) {
        int to = from + sample;
        double made = 0;
        for (int k = 0; k < 16; k++) {
          int tap = Math.abs(to / SAMPLES + k / 4 - k % 4);
          made +=
              tap < taps.length
                  ? spline[4 * from + k % 4] * spline[4 * (to % SAMPLES) + k / 4] * taps[tap]
                  : 0;
        }
        error = Math.max(error, Math.abs(made - wanted));
      }
      ownError = sample == 0 ? error : ownError;
      if (!(harm(t, error, ownError) <= share * accuracy.tolerance())) {
        return false;
      }
    }
    return true;
  }

  /**
   * How far a pixel can move if the weights of its own value and of a difference t are wrong. The
   * pixels with that difference may fill the window, or any part of it. If they fill half, all
   * pixels err alike, which counts against the RMS bound.
   */
  private double harm(double t, double error, double ownError) {
    double weight = filter.rangeKernel().weight(t);
    double most = accuracy.windowWeight() / (1 + accuracy.windowWeight() * weight);
    // Longer levers have already made the tolerance finer.
    double lever =
        filter.isGuided() ? BilateralSpec.USUAL_PULL : Math.min(t, BilateralSpec.USUAL_PULL);
    double ofAll = lever * (error + ownError * weight) / ((1 + weight) * (1 + weight));
    double ofOne =
        Math.max(lever, t * farShare) * error * most / 2
            + lever * ownError * Math.min(0.25, most * weight);
    return Math.max(RMS_SHARES * ofAll, ofOne);
  }
}
