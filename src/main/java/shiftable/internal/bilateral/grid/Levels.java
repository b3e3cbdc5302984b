package shiftable.internal.bilateral.grid;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.Band;
import shiftable.internal.simd.GridLoops;
import shiftable.internal.smoothing.SplineAxis;

/**
 * The intensity axis of a grid: evenly spaced levels, and the way in which they make up the range
 * kernel. Values are rounded to one of some <i>phases</i> between two levels.
 */
final class Levels {
  /** The tables for so many bits of a phase stay in the cache. */
  private static final int FEW_BITS = 9;

  private static final int MANY_BITS = 13;

  /** A float counts so many levels with few bits for their phases. */
  static final int MOST = mostLevels(FEW_BITS);

  private static final Map<Integer, LevelSpline> SLOPED = new ConcurrentHashMap<>();
  private static final LevelSpline CUBIC = new LevelSpline(1 << FEW_BITS);

  /** From one level to the next, in range sigmas. */
  final double step;

  /** There are 2 to the power of this many phases. */
  final int bits;

  /** Both are null for {@link WindowedPlanes}. */
  private final @Nullable LevelSpline spline;

  private final @Nullable LevelBlur blur;

  private Levels(double step, int bits, @Nullable LevelSpline spline, @Nullable LevelBlur blur) {
    this.step = step;
    this.bits = bits;
    this.spline = spline;
    this.blur = blur;
  }

  /** For the Gaussian range kernel, on the vector back end or the plain one. */
  static Levels gaussian(Accuracy accuracy, boolean vector) {
    int bits = accuracy.tolerance() >= 0.04 ? FEW_BITS : MANY_BITS;
    if (vector) {
      return new Levels(WindowedPlanes.step(accuracy.tolerance()), bits, null, null);
    }
    double step = accuracy.rangeStep();
    float[] kernel =
        SplineAxis.kernel(
            1 / step, LevelSpline.Sloped.SLOPED_BOXES, accuracy.rangeReach(), Integer.MAX_VALUE);
    LevelSpline spline = SLOPED.computeIfAbsent(1 << bits, LevelSpline.Sloped::new);
    return new Levels(step, bits, spline, new LevelBlur(kernel, null));
  }

  /** For any kernel and any values. */
  static Levels interpolated(KernelFit fit, double step) {
    return new Levels(step, FEW_BITS, CUBIC, fit.blur(1 / step, LevelSpline.BOXES));
  }

  /** For any kernel, with one level for each whole number. */
  static Levels whole(KernelFit fit, double rangeSigma) {
    return new Levels(1 / rangeSigma, 0, new LevelSpline.None(), fit.blur(rangeSigma, 0));
  }

  private static int mostLevels(int bits) {
    return (1 << (23 - Math.max(FEW_BITS, bits))) - 2 * GridLoops.WINDOW;
  }

  /** The longest span whose phases a float can count. */
  double longestSpan() {
    return mostLevels(bits) * step;
  }

  /** The levels that one pixel touches. */
  int taps() {
    return spline == null ? GridLoops.WINDOW : spline.taps();
  }

  /** The levels that hold a span, with room for rounding. */
  int count(double span) {
    return (int) Math.min(Integer.MAX_VALUE, span / step + (bits == 0 ? 0.5 : 0.01) + taps());
  }

  /** The rows that the blur along the levels reads for each level. */
  double blurTaps(double span) {
    return blur == null ? 0 : blur.taps(count(span));
  }

  /** Whether the planes are {@link WindowedPlanes}. */
  boolean isWindowed() {
    return spline == null;
  }

  /** The phases to one unit of a band's values. */
  float scale(Band band) {
    return (float) ((1 << bits) / (step * band.sigma));
  }

  /** The highest code of a value in a band. */
  int lastCode(Band band) {
    return ((count(band.span) - taps() + 1) << bits) - 1;
  }

  Planes planes(Band band, Lattice lattice) {
    return spline == null || blur == null
        ? new WindowedPlanes(this, band, lattice)
        : new SplinePlanes(this, spline, blur, band, lattice);
  }
}
