package shiftable.internal.noise;

import java.util.Arrays;
import shiftable.internal.Numbers;

/**
 * How alike the noise of two pixels is, if they lie dx and dy apart: x^(|dx|^decay) ·
 * y^(|dy|^decay). A decay of 2 describes blurred or resampled noise, 1 the lag of a scanner, and 0
 * stripes. Any decay from 0 to 2 gives a valid covariance. Immutable.
 */
public final class Correlation {
  /** White noise. */
  public static final Correlation NONE = new Correlation(0, 0, 2);

  private final double[] neighbours;
  private final double decay;

  /** With {@code x} and {@code y} as the correlation of direct neighbours along the two axes. */
  public Correlation(double x, double y, double decay) {
    neighbours =
        new double[] {
          Numbers.requireWithin("correlation_x", x, 0, 0.99),
          Numbers.requireWithin("correlation_y", y, 0, 0.99)
        };
    this.decay = Numbers.requireWithin("correlation_decay", decay, 0, 2);
  }

  /** The correlation of neighbours in a row. */
  public double x() {
    return neighbours[0];
  }

  /** The correlation of neighbours in a column. */
  public double y() {
    return neighbours[1];
  }

  /** The power of the distance, from 0 to 2. */
  public double decay() {
    return decay;
  }

  /** Whether neighbours are independent. */
  public boolean isWhite() {
    return x() == 0 && y() == 0;
  }

  /** The correlation of two pixels so far apart along an axis. Beyond the second axis it is 0. */
  public double at(int axis, int distance) {
    if (distance == 0) {
      return 1;
    }
    return axis < neighbours.length
        ? StrictMath.pow(neighbours[axis], StrictMath.pow(Math.abs(distance), decay))
        : 0;
  }

  /**
   * The variance of each coefficient of an orthonormal DCT-II of so many pixels along an axis, for
   * noise of variance 1. In a tile, the variances along its axes multiply.
   */
  public double[] variances(int axis, int length) {
    double[] variances = new double[length];
    if (at(axis, 1) == 0) {
      Arrays.fill(variances, 1);
      return variances;
    }
    double[] byDistance = new double[length];
    Arrays.setAll(byDistance, distance -> at(axis, distance));
    double[][] cosines = TileSpectrum.cosines(length);
    for (int k = 0; k < length; k++) {
      for (int i = 0; i < length; i++) {
        for (int j = 0; j < length; j++) {
          variances[k] += cosines[k][i] * cosines[k][j] * byDistance[Math.abs(i - j)];
        }
      }
    }
    return variances;
  }

  /**
   * The shares in which so many white values along an axis must be mixed to get this correlation:
   * the rows of the covariance's Cholesky factor, each up to the diagonal.
   */
  public double[][] mixing(int axis, int length) {
    double[] byDistance = new double[length];
    // A trace of white noise keeps the factor from being singular.
    Arrays.setAll(byDistance, distance -> distance == 0 ? 1 : 0.999 * at(axis, distance));
    double[][] rows = new double[length][];
    for (int i = 0; i < length; i++) {
      rows[i] = new double[i + 1];
      for (int j = 0; j <= i; j++) {
        double rest = byDistance[i - j];
        for (int k = 0; k < j; k++) {
          rest -= rows[i][k] * rows[j][k];
        }
        rows[i][j] = i == j ? Math.sqrt(rest) : rest / rows[j][j];
      }
    }
    return rows;
  }

  /** The {@link #variances} of the coefficients of a square tile, row by row. */
  double[] inTile(int side) {
    double[] alongX = variances(0, side);
    double[] alongY = variances(1, side);
    double[] variances = new double[side * side];
    Arrays.setAll(variances, k -> alongX[k % side] * alongY[k / side]);
    return variances;
  }
}
