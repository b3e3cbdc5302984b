package shiftable.internal.noise;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Splits tiles of one size into coarse and fine cosine coefficients. Not thread-safe. */
final class TileSpectrum {
  /** Fine energy below this share of the coarse energy is the transform's own rounding. */
  private static final double ROUNDING = 1e-26;

  /** A constant line shorter than this may well be chance. */
  private static final int PADDING_LENGTH = 6;

  /** An edge between two flat areas leaves more than this share of pixels equal to the last. */
  private static final double MOST_REPEATS = 0.7;

  private final int width;
  private final int height;
  private final double[][] alongX;
  private final double[][] alongY;
  private final double[] centred;
  private final double[] column;
  private final boolean[] fine;
  private int fineCount;

  /** For correlated noise: 1 over its variance in each coefficient. */
  private double @Nullable [] whitening;

  TileSpectrum(int width, int height) {
    this.width = width;
    this.height = height;
    alongX = cosines(width);
    alongY = cosines(height);
    centred = new double[width * height];
    column = new double[height];
    fine = new boolean[width * height];
    // The highest 9/14 of the way to the corner: 21 of the 64 coefficients of an 8 x 8 tile.
    for (int i = 1; i < fine.length; i++) {
      fine[i] = 14 * (i % width + i / width) >= 9 * (width + height - 2);
      fineCount += fine[i] ? 1 : 0;
    }
  }

  /**
   * For square tiles with correlated noise. As fine count the coefficients in which that noise is
   * strongest beside a picture, whose energy falls with about the cube of the frequency.
   */
  TileSpectrum(int side, Correlation correlation) {
    this(side, side);
    double[] variances = correlation.inTile(side);
    double[] clarity = new double[fine.length];
    Arrays.setAll(clarity, k -> variances[k] * Math.pow(k % side + k / side, 3));
    double limit = Arrays.stream(clarity).sorted().toArray()[fine.length - fineCount];
    // The faintest noise is lost in rounding and texture, which must not be blown up.
    double faintest = Arrays.stream(variances, 1, fine.length).max().orElse(1) / 100;
    whitening = new double[fine.length];
    fineCount = 0;
    for (int k = 1; k < fine.length; k++) {
      fine[k] = clarity[k] >= limit;
      fineCount += fine[k] ? 1 : 0;
      whitening[k] = 1 / (fine[k] ? variances[k] : Math.max(faintest, variances[k]));
    }
  }

  /** The orthonormal DCT-II, by frequency and position. */
  static double[][] cosines(int length) {
    double[][] basis = new double[length][length];
    for (int k = 0; k < length; k++) {
      double norm = Math.sqrt((k == 0 ? 1.0 : 2.0) / length);
      for (int i = 0; i < length; i++) {
        basis[k][i] = norm * StrictMath.cos(Math.PI * k * (i + 0.5) / length);
      }
    }
    return basis;
  }

  /** Describes the tile whose values are given row by row. */
  NoiseTile measure(double[] values) {
    double sum = 0;
    double energy = 0;
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - values[0];
      sum += centred[i];
      energy += centred[i] * centred[i];
    }
    double fineSum = 0;
    double coarseSum = 0;
    if (whitening == null) {
      // By Parseval's theorem, what is neither constant nor fine is coarse.
      fineSum = fineEnergy();
      coarseSum = energy - sum * sum / values.length - fineSum;
    } else {
      double[] energies = energies(values);
      for (int k = 1; k < energies.length; k++) {
        fineSum += fine[k] ? whitening[k] * energies[k] : 0;
        coarseSum += fine[k] ? 0 : whitening[k] * energies[k];
      }
    }
    return new NoiseTile(
        values,
        coarseSum / Math.max(1, values.length - 1 - fineCount),
        fineSum > ROUNDING * coarseSum ? fineSum / fineCount : 0,
        fineCount,
        isFlat(values));
  }

  /** Whether a tile lies partly in a constant area. */
  boolean isFlat(double[] values) {
    int repeats = 0;
    for (int i = 1; i < values.length; i++) {
      repeats += values[i] == values[i - 1] ? 1 : 0;
    }
    return repeats > MOST_REPEATS * values.length
        || hasConstantLine(values, height, width, width, 1)
        || hasConstantLine(values, width, 1, height, width);
  }

  /** The square of each coefficient, row by row; but the first is the tile's mean. */
  double[] energies(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - values[0];
      sum += values[i];
    }
    double[] energies = new double[values.length];
    for (int u = 0; u < width; u++) {
      for (int y = 0; y < height; y++) {
        column[y] = dot(alongX[u], centred, y * width);
      }
      for (int v = 0; v < height; v++) {
        double coefficient = dot(alongY[v], column, 0);
        energies[v * width + u] = coefficient * coefficient;
      }
    }
    energies[0] = sum / values.length;
    return energies;
  }

  private double fineEnergy() {
    double energy = 0;
    for (int u = width - 1; u >= 0 && fine[(height - 1) * width + u]; u--) {
      for (int y = 0; y < height; y++) {
        column[y] = dot(alongX[u], centred, y * width);
      }
      for (int v = height - 1; v >= 0 && fine[v * width + u]; v--) {
        double coefficient = dot(alongY[v], column, 0);
        energy += coefficient * coefficient;
      }
    }
    return energy;
  }

  private static double dot(double[] cosine, double[] values, int start) {
    double sum = 0;
    for (int i = 0; i < cosine.length; i++) {
      sum += cosine[i] * values[start + i];
    }
    return sum;
  }

  private static boolean hasConstantLine(
      double[] values, int lines, int lineStep, int length, int step) {
    for (int line = 0; line < lines && length >= PADDING_LENGTH; line++) {
      int start = line * lineStep;
      int same = 1;
      while (same < length && values[start + same * step] == values[start]) {
        same++;
      }
      if (same == length) {
        return true;
      }
    }
    return false;
  }
}
