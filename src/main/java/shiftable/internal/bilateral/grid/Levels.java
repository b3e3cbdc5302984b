package shiftable.internal.bilateral.grid;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.Band;
import shiftable.internal.simd.BackEnd;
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

  /** From one level to the next, in range sigmas. */
  final double step;

  /** There are 2 to the power of this many phases. */
  final int bits;

  /** The levels that one pixel touches. */
  final int taps;

  /** Whether the planes are {@link WindowedPlanes}, as on the vector back end. */
  final boolean isWindowed = BackEnd.current().isVector();

  /** How many others the blur along the levels reads for each of so many. */
  final IntToDoubleFunction blurTaps;

  private final BiFunction<Band, Lattice, Planes> planes;

  private Levels(double step, int bits, LevelWindow window) {
    this.step = step;
    this.bits = bits;
    taps = GridLoops.WINDOW;
    blurTaps = count -> Math.min(count, Math.max(0, window.kernel.length - GridLoops.MARGIN));
    planes = (band, lattice) -> new WindowedPlanes(this, window, band, lattice);
  }

  private Levels(double step, int bits, LevelSpline spline, LevelBlur blur) {
    this.step = step;
    this.bits = bits;
    taps = spline.taps();
    blurTaps = blur::taps;
    planes = (band, lattice) -> new SplinePlanes(this, spline, blur, band, lattice);
  }

  /** For the Gaussian range kernel. */
  static Levels gaussian(Accuracy accuracy) {
    int bits = accuracy.tolerance() >= 0.04 ? FEW_BITS : MANY_BITS;
    if (BackEnd.current().isVector()) {
      double step = LevelWindow.gaussianStep(accuracy.tolerance());
      return new Levels(step, bits, LevelWindow.gaussian(step, 1 << bits));
    }
    double step = accuracy.rangeStep();
    float[] kernel =
        SplineAxis.kernel(
            1 / step, LevelSpline.Sloped.SLOPED_BOXES, accuracy.rangeReach(), Integer.MAX_VALUE);
    LevelSpline spline = SLOPED.computeIfAbsent(1 << bits, LevelSpline.Sloped::new);
    return new Levels(step, bits, spline, new LevelBlur(kernel, null));
  }

  /** For any kernel and any values. */
  static Levels interpolated(KernelFit fit, double step, double tolerance) {
    // Rounding a value to its phase changes a weight by up to a quarter of the tolerance.
    int bits = Math.max(FEW_BITS, Math.min(MANY_BITS, Math.getExponent(step / tolerance) + 2));
    return BackEnd.current().isVector()
        ? new Levels(
            step, bits, LevelWindow.splines(1 << bits, fit.kernel(1 / step, LevelSpline.BOXES)))
        : new Levels(step, bits, new LevelSpline(1 << bits), fit.blur(1 / step, LevelSpline.BOXES));
  }

  /** For any kernel, with one level for each whole number. */
  static Levels whole(KernelFit fit, double rangeSigma) {
    return BackEnd.current().isVector()
        ? new Levels(1 / rangeSigma, 0, LevelWindow.splines(1, fit.kernel(rangeSigma, 0)))
        : new Levels(1 / rangeSigma, 0, new LevelSpline.None(), fit.blur(rangeSigma, 0));
  }

  private static int mostLevels(int bits) {
    return (1 << (23 - Math.max(FEW_BITS, bits))) - 2 * GridLoops.WINDOW;
  }

  /** The longest span whose phases a float can count. */
  double longestSpan() {
    return mostLevels(bits) * step;
  }

  /** The levels that hold a span, with room for rounding. */
  int count(double span) {
    return (int) Math.min(Integer.MAX_VALUE, span / step + (bits == 0 ? 0.5 : 0.01) + taps);
  }

  /** The phases to one unit of a band's values. */
  float scale(Band band) {
    return (float) ((1 << bits) / (step * band.sigma));
  }

  /** The highest code of a value in a band. */
  int lastCode(Band band) {
    return ((count(band.span) - taps + 1) << bits) - 1;
  }

  Planes planes(Band band, Lattice lattice) {
    return planes.apply(band, lattice);
  }
}
