package shiftable.internal.bilateral;

import java.util.Arrays;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.kernel.RangeKernel;
import shiftable.kernel.SpatialKernel;

/** What a bilateral filter is to compute on images of one size, whatever the method. */
public final class BilateralSpec {
  /** How many range sigmas a Gaussian kernel can move a pixel. */
  public static final double USUAL_PULL = 3;

  private final long[] imageSize;
  private final double[] sigma;
  private final SpatialKernel window;
  private final double rangeSigma;
  private final RangeKernel rangeKernel;
  private final boolean guided;
  private int guideSource = 1;
  private boolean following;
  private boolean presmoothed;

  /** The definition. If it is {@code guided}, source 1 of each block is the guide. */
  public BilateralSpec(
      long[] imageSize,
      double[] spatialSigma,
      SpatialKernel window,
      double rangeSigma,
      RangeKernel rangeKernel,
      boolean guided) {
    this.imageSize = imageSize.clone();
    this.sigma = spatialSigma.clone();
    this.window = window;
    this.rangeSigma = rangeSigma;
    this.rangeKernel = rangeKernel;
    this.guided = guided;
  }

  /** The same filter, with the image as its own guide. */
  public BilateralSpec guidedByItself() {
    BilateralSpec same = new BilateralSpec(imageSize, sigma, window, rangeSigma, rangeKernel, true);
    same.guideSource = 0;
    return same;
  }

  /** The same filter, for an image that differs from its guide by far less than its span. */
  public BilateralSpec followingItsGuide() {
    BilateralSpec same = withRangeSigma(rangeSigma);
    same.following = true;
    return same;
  }

  /** The same filter, whose guide is a smoothed copy of the image. */
  public BilateralSpec presmoothed() {
    BilateralSpec same = withRangeSigma(rangeSigma);
    same.presmoothed = true;
    return same;
  }

  /**
   * Whether the guide is another image, so that the error allowed is never below a share of the
   * image's span.
   */
  public boolean hasErrorFloor() {
    return guided && !presmoothed;
  }

  /** The same filter with another range sigma. */
  public BilateralSpec withRangeSigma(double other) {
    BilateralSpec same = new BilateralSpec(imageSize, sigma, window, other, rangeKernel, guided);
    same.guideSource = guideSource;
    same.following = following;
    same.presmoothed = presmoothed;
    return same;
  }

  /** Whether it was made by {@link #followingItsGuide}. */
  public boolean followsItsGuide() {
    return following;
  }

  /** The number of the image's axes. */
  public int axes() {
    return sigma.length;
  }

  /** The spatial sigma along an axis, in pixels; 0 if the axis is not filtered. */
  public double sigma(int axis) {
    return sigma[axis];
  }

  /** The spatial kernel. */
  public SpatialKernel window() {
    return window;
  }

  /** The range sigma, in the guide's units. */
  public double rangeSigma() {
    return rangeSigma;
  }

  /** The range kernel. */
  public RangeKernel rangeKernel() {
    return rangeKernel;
  }

  /** Whether another image gives the range weights. */
  public boolean isGuided() {
    return guided;
  }

  /** The values that give the range weights, missing wherever the image or the guide is. */
  public Samples guide(Block block) {
    return guided && guideSource > 0
        ? block.samples(guideSource).missingWith(block.samples(0), block.scratch())
        : block.samples(0);
  }

  /** As {@link #guide}, but without the image's gaps, and at no cost. */
  public Samples rawGuide(Block block) {
    return block.samples(guided ? guideSource : 0);
  }

  /** How many pixels the window extends along each axis; a Gaussian is cut at so many sigmas. */
  public int[] reach(double gaussianSigmas) {
    double sigmas = Double.isFinite(window.reach()) ? window.reach() : gaussianSigmas;
    int[] reach = new int[axes()];
    Arrays.setAll(reach, a -> (int) Math.min(imageSize[a] - 1.0, sigmas * sigma[a] * (1 + 1e-10)));
    return reach;
  }

  /** The window's weight at an offset in pixels. */
  public double spatialWeight(int[] offset) {
    double[] inSigmas = new double[offset.length];
    Arrays.setAll(inSigmas, axis -> offset[axis] == 0 ? 0 : offset[axis] / sigma[axis]);
    return window.weight(inSigmas);
  }

  /** A separable window's weights by the distance along each axis of a box; 0 beyond the reach. */
  public double[][] axisWeights(Box box, int[] reach) {
    double[][] weights = new double[axes()][];
    for (int axis = 0; axis < axes(); axis++) {
      weights[axis] = new double[box.size(axis)];
      int[] offset = new int[axes()];
      for (; offset[axis] <= Math.min(reach[axis], box.size(axis) - 1); offset[axis]++) {
        weights[axis][offset[axis]] = spatialWeight(offset);
      }
    }
    return weights;
  }

  /** The sum of the window's weights within an image; for a custom window, an upper estimate. */
  public double windowWeight() {
    int[] reach = reach(7);
    double product = 1;
    for (int axis = 0; axis < axes(); axis++) {
      double sum = 1;
      for (int k = 1; k <= reach[axis]; k++) {
        sum += hasGaussianWindow() ? 2 * Math.exp(-0.5 * k * k / sigma[axis] / sigma[axis]) : 2;
      }
      product *= sum;
    }
    return product;
  }

  /**
   * The share of a tolerance that the weights may use where values span so many range sigmas. An
   * error in a weight moves a rare pixel in proportion to how far the others pull it. That is about
   * 3 range sigmas at most for the Gaussian, but a kernel with a long tail can pull much further.
   */
  public double toleranceShare(double span) {
    if (hasGaussianRange()) {
      return 1;
    }
    double windowWeight = windowWeight();
    double furthest = USUAL_PULL;
    for (double t = Math.min(span, 1e9); t > USUAL_PULL; t /= 1.1) {
      double others = windowWeight * rangeKernel.weight(t);
      furthest = Math.max(furthest, t * others / (1 + others));
    }
    return USUAL_PULL / furthest;
  }

  public boolean hasGaussianWindow() {
    return window.equals(SpatialKernel.gaussian());
  }

  /** Whether the other filter has this window, on an image of this size. */
  public boolean hasSameWindow(BilateralSpec other) {
    return window.equals(other.window)
        && Arrays.equals(sigma, other.sigma)
        && Arrays.equals(imageSize, other.imageSize);
  }

  public boolean hasSeparableWindow() {
    return hasGaussianWindow() || window.equals(SpatialKernel.box());
  }

  public boolean hasGaussianRange() {
    return rangeKernel.equals(RangeKernel.gaussian());
  }

  /** Whether the range kernel is known to fall so fast that distant values can be ignored. */
  public boolean hasLightTail() {
    return hasGaussianRange()
        || rangeKernel.equals(RangeKernel.exponential())
        || rangeKernel.equals(RangeKernel.tukey());
  }

  public boolean hasCustomRange() {
    return !hasLightTail() && !rangeKernel.equals(RangeKernel.cauchy());
  }
}
