package shiftable.internal.noise;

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
    int repeats = 0;
    for (int i = 0; i < values.length; i++) {
      centred[i] = values[i] - values[0];
      sum += centred[i];
      energy += centred[i] * centred[i];
      repeats += i > 0 && values[i] == values[i - 1] ? 1 : 0;
    }
    // By Parseval's theorem, what is neither constant nor fine is coarse.
    double fineSum = fineEnergy();
    double coarseSum = energy - sum * sum / values.length - fineSum;
    boolean flat =
        repeats > MOST_REPEATS * values.length
            || hasConstantLine(values, height, width, width, 1)
            || hasConstantLine(values, width, 1, height, width);
    return new NoiseTile(
        values,
        coarseSum / Math.max(1, values.length - 1 - fineCount),
        fineSum > ROUNDING * coarseSum ? fineSum / fineCount : 0,
        fineCount,
        flat);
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
