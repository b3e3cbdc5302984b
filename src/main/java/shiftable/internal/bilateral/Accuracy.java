package shiftable.internal.bilateral;

import java.util.Arrays;
import shiftable.internal.block.Box;
import shiftable.internal.smoothing.SplineAxis;
import shiftable.kernel.RangeKernel;

/**
 * What a tolerance demands of the methods: how far the kernels must reach, and how finely they must
 * be sampled.
 *
 * <p>All of it follows from the worst case, a pixel whose value is rare. Its own weight is 1 of the
 * window's N, so a population that is t range sigmas away competes with it until N g(t) = 1. The
 * kernels must therefore be right in <i>relative</i> terms out to the critical distance √(2 ln N).
 */
public final class Accuracy {
  /**
   * The spline in space is the cubic B-spline plus this much of its second derivative, which halves
   * its aliasing at long steps (compare the O-MOMS of Blu, Thévenaz and Unser 2001). Found by a
   * scan.
   */
  public static final double CURVATURE = 0.048;

  /** The tolerance for which the steps were calibrated. A spline's error is of fourth order. */
  private static final double CALIBRATED = 0.05;

  /**
   * Step · critical distance, in sigmas. The hardest test images then reach half of the tolerance.
   */
  private static final double SPATIAL_STEP = 3.3;

  private static final double RANGE_STEP = 2.0;

  /** At this step between levels, flat regions move by a quarter of the RMS bound. */
  private static final double LONGEST_RANGE_STEP = 0.55;

  /** At this step between nodes, in sigmas, steep stairs use two thirds of the RMS bound. */
  private static final double LONGEST_STEP = 0.96;

  /** The same for whole steps, which meet the spline at fewer places. */
  private static final double LONGEST_WHOLE_STEP = 1;

  private static final double LONGEST_STEP_OF_TWO = 0.82;

  /**
   * Under a custom range kernel, every neighbour in strong noise may pull at its full strength.
   * Steps of this share leave two fifths of the window's errors.
   */
  private static final double CUSTOM_STEP = 0.8;

  /** With whole steps, an axis keeps so many cells: enough to fill vectors, and to share out. */
  private static final int FEWEST_CELLS = 64;

  /** The last axis keeps so many nodes however wide the window is: a few for each thread. */
  private static final int FEWEST_NODES = 48;

  private final BilateralSpec filter;
  private final double tolerance;
  private final double windowWeight;
  private final double critical;
  private final double spatialReach;
  private final double rangeReach;

  /** For an error of so many range sigmas. */
  public Accuracy(BilateralSpec filter, double tolerance) {
    this.filter = filter;
    this.tolerance = tolerance;
    windowWeight = filter.windowWeight();
    critical = Math.max(2.5, Math.sqrt(2 * Math.log(windowWeight)));
    spatialReach = findSpatialReach();
    rangeReach = findRangeReach();
  }

  public double tolerance() {
    return tolerance;
  }

  /** N, the sum of the window's weights. */
  public double windowWeight() {
    return windowWeight;
  }

  /**
   * The part of N that may be left out. It moves a rare pixel by at most 0.9 of its size in range
   * sigmas; the second limit serves the RMS error of narrow windows.
   */
  public double negligibleWeight() {
    return tolerance * Math.min(0.7, (filter.isGuided() ? 0.04 : 0.06) * windowWeight);
  }

  /** The sigmas beyond which, along any axis, a Gaussian window has a negligible weight. */
  public double spatialReach() {
    return spatialReach;
  }

  private double findSpatialReach() {
    double sigmas = 2;
    while (weightBeyond(sigmas) > negligibleWeight() / 2 && sigmas < 7) {
      sigmas += 0.05;
    }
    return sigmas;
  }

  private double weightBeyond(double sigmas) {
    double share = 0;
    for (int axis = 0; axis < filter.axes(); axis++) {
      double sigma = filter.sigma(axis);
      if (sigma > 0) {
        // The first pixel beyond, and a geometric series that bounds the rest.
        double first = (Math.floor(sigmas * sigma) + 1) / sigma;
        double tail = Math.exp(-first * first / 2) / -Math.expm1(-first / sigma);
        share += 2 * tail / Math.max(1, Math.sqrt(2 * Math.PI) * sigma);
      }
    }
    return share * windowWeight;
  }

  /** The difference, in range sigmas, beyond which even a full window pulls negligibly. */
  public double rangeReach() {
    return rangeReach;
  }

  private double findRangeReach() {
    RangeKernel kernel = filter.rangeKernel();
    if (!filter.hasLightTail()) {
      return Double.POSITIVE_INFINITY;
    }
    double reach = 2;
    while (windowWeight * reach * kernel.weight(reach) > tolerance / 10) {
      reach += 0.1;
    }
    return reach;
  }

  /** The distance between a grid's levels, in range sigmas. */
  public double rangeStep() {
    return Math.min(LONGEST_RANGE_STEP, RANGE_STEP / critical) * fineness();
  }

  /** The distance in pixels between the nodes along an axis of {@code size} pixels. */
  public double spatialStep(int axis, int size) {
    double sigmas = sigmasPerStep(LONGEST_STEP);
    double step = sigmas * filter.sigma(axis);
    return axis < filter.axes() - 1
        ? step
        : Math.min(step, Math.max(16, (double) size / FEWEST_NODES));
  }

  /** As {@link #spatialStep}, but in whole pixels. Steps below 2 are of no use. */
  public int wholeStep(int axis, int size) {
    double step = sigmasPerStep(LONGEST_WHOLE_STEP) * filter.sigma(axis);
    // Two pixels to a cell sample the spline too coarsely for the longest steps.
    step = step < 3 ? Math.min(step, LONGEST_STEP_OF_TWO * filter.sigma(axis)) : step;
    return (int) Math.min(step, Math.max(8, size / FEWEST_CELLS));
  }

  private double sigmasPerStep(double longest) {
    double sigmas = Math.min(longest, Math.min(longest, SPATIAL_STEP / critical) * fineness());
    return filter.hasCustomRange() ? CUSTOM_STEP * sigmas : sigmas;
  }

  /** Much coarser than calibrated, the errors would grow faster than at fourth order. */
  private double fineness() {
    return Math.min(1.3, Math.pow(tolerance / CALIBRATED, 0.25));
  }

  /** The Gaussian window along each axis of a block. */
  public SplineAxis[] splineAxes(Box box) {
    double reach = spatialReach();
    SplineAxis[] axes = new SplineAxis[box.axes()];
    Arrays.setAll(
        axes,
        a ->
            new SplineAxis(
                box.size(a), filter.sigma(a), spatialStep(a, box.size(a)), reach, CURVATURE));
    return axes;
  }

  /**
   * The share of a block's pixels that is left when each axis up to {@code end} is cut to nodes.
   */
  public double nodeShare(Box box, int end) {
    double share = 1;
    for (int axis = 0; axis < end; axis++) {
      share *=
          (double) SplineAxis.nodes(box.size(axis), spatialStep(axis, box.size(axis)))
              / box.size(axis);
    }
    return share;
  }
}
