package shiftable.internal.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Finds the {@link Correlation} of noise from the variance of each cosine coefficient in the
 * smoothest 8 x 8 tiles. The picture can only add to a variance, and adds most to the coarse
 * coefficients, so the fit follows the variances' lower envelope.
 */
final class CorrelationFit {
  static final int SIDE = 8;
  private static final int COUNT = SIDE * SIDE;

  private static final int FEWEST_TILES = 100;
  private static final int BRIGHTNESS_GROUPS = 12;
  private static final double SMOOTH_SHARE = 0.25;
  private static final double[] DECAYS = {2, 1.5, 1, 0};

  /** Correlations are tried in hundredths, in these steps, and each around the last best. */
  private static final int[] STEPS = {16, 8, 4, 2, 1};

  /** Fine texture under white noise reads as up to 0.08. */
  private static final double WEAKEST = 0.1;

  /** Beyond this, which is a blur of 1.8 pixels, it is a smooth picture and no noise. */
  private static final double STRONGEST = 0.92;

  /**
   * Correlated noise leaves at most a fifth of white noise's misfit, a dense specimen over half.
   */
  private static final double MOST_MISFIT = 0.4;

  /** About the misfit of white noise at the weakest correlation. Below it, the search is spared. */
  private static final double SLIGHT_MISFIT = 0.6;

  /** Variances are compared on top of this, so that the faintest do not decide. */
  private final double floor;

  private final double[] logVariances = new double[COUNT];

  /** How much it counts that a variance lies above the model. Below it, it counts 1. */
  private final double[] excessWeights = new double[COUNT];

  private final double[] variances;

  private CorrelationFit(double[] variances) {
    this.variances = variances;
    double middle = band(variances, 3, 4);
    // Level fine coefficients are white noise, and what rises above them is the picture.
    boolean level =
        band(variances, 7, 9) < 1.5 * band(variances, 11, 14)
            && band(variances, 9, 14) > 0.01 * middle;
    floor = level ? 0 : 0.15 * middle;
    for (int k = 1; k < COUNT; k++) {
      logVariances[k] = StrictMath.log(variances[k] + floor);
      double trust = Math.max(0, Math.min(1, (frequency(k) - (level ? 2 : 1)) / 4.0));
      excessWeights[k] = trust * trust / 2;
    }
  }

  /** The correlation in tiles given as by {@link TileSpectrum#energies}. */
  static Correlation of(List<double[]> tiles) {
    if (tiles.size() < FEWEST_TILES) {
      return Correlation.NONE;
    }
    double[] variances = smoothVariances(equallyNoisy(tiles));
    return Arrays.stream(variances, 1, COUNT).allMatch(v -> v > 0 && Double.isFinite(v))
        ? new CorrelationFit(variances).best()
        : Correlation.NONE;
  }

  private static int frequency(int coefficient) {
    return coefficient % SIDE + coefficient / SIDE;
  }

  private static double band(double[] values, int lowest, int highest) {
    double sum = 0;
    int count = 0;
    for (int k = 1; k < COUNT; k++) {
      if (frequency(k) >= lowest && frequency(k) <= highest) {
        sum += values[k];
        count++;
      }
    }
    return sum / count;
  }

  /**
   * Scales the tiles, so that dark ones do not pass for smooth under photon noise. Noise never
   * falls with brightness, so a group that has more energy than a brighter one is made of edges.
   */
  private static List<double[]> equallyNoisy(List<double[]> tiles) {
    List<double[]> sorted = new ArrayList<>(tiles);
    sorted.sort(Comparator.comparingDouble(tile -> tile[0]));
    int groups = Math.min(BRIGHTNESS_GROUPS, sorted.size() / FEWEST_TILES);
    double least = Double.POSITIVE_INFINITY;
    for (int group = groups - 1; group >= 0; group--) {
      List<double[]> members =
          sorted.subList(group * sorted.size() / groups, (group + 1) * sorted.size() / groups);
      double[] energies = new double[members.size()];
      Arrays.setAll(energies, i -> band(members.get(i), 4, 14));
      least = Math.min(least, quantile(energies, SMOOTH_SHARE));
      double scale = 1 / least;
      for (double[] tile : members) {
        for (int k = 1; k < COUNT; k++) {
          tile[k] *= scale;
        }
      }
    }
    return sorted;
  }

  private static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[(int) (share * sorted.length)];
  }

  /**
   * Coefficients that differ in being even or odd along an axis are independent, whatever the
   * correlation. So each of the four kinds is averaged, without bias, over the tiles in which the
   * other three are weakest.
   */
  private static double[] smoothVariances(List<double[]> tiles) {
    double[] variances = new double[COUNT];
    Arrays.setAll(variances, k -> k == 0 ? 1 : 1.0 / frequency(k));
    double[][] scores = new double[4][tiles.size()];
    for (int round = 0; round < 3; round++) {
      double[] weights = new double[COUNT];
      for (int k = 1; k < COUNT; k++) {
        weights[k] = 1 / (variances[k] * frequency(k));
      }
      for (int i = 0; i < tiles.size(); i++) {
        score(tiles.get(i), weights, scores, i);
      }
      for (int kind = 0; kind < 4; kind++) {
        double limit = quantile(scores[kind], SMOOTH_SHARE);
        double[] sums = new double[COUNT];
        int count = 0;
        for (int i = 0; i < tiles.size(); i++) {
          if (scores[kind][i] <= limit) {
            add(tiles.get(i), sums);
            count++;
          }
        }
        for (int k = 1; k < COUNT; k++) {
          variances[k] = kind(k) == kind ? sums[k] / count : variances[k];
        }
      }
    }
    return variances;
  }

  private static int kind(int coefficient) {
    return coefficient % 2 + coefficient / SIDE % 2 * 2;
  }

  private static void score(double[] tile, double[] weights, double[][] scores, int index) {
    double[] own = new double[4];
    for (int k = 1; k < COUNT; k++) {
      own[kind(k)] += weights[k] * tile[k];
    }
    for (int kind = 0; kind < 4; kind++) {
      scores[kind][index] = own[kind ^ 1] + own[kind ^ 2] + own[kind ^ 3];
    }
  }

  private static void add(double[] tile, double[] sums) {
    for (int k = 1; k < COUNT; k++) {
      sums[k] += tile[k];
    }
  }

  private Correlation best() {
    double white = misfit(Correlation.NONE);
    if (white < SLIGHT_MISFIT) {
      return Correlation.NONE;
    }
    double least = MOST_MISFIT * white;
    Correlation best = Correlation.NONE;
    for (double decay : DECAYS) {
      Correlation found = bestWith(decay, white);
      double misfit = misfit(found);
      best = misfit < least ? found : best;
      least = Math.min(least, misfit);
    }
    double larger = Math.max(best.x(), best.y());
    return larger < WEAKEST || larger > STRONGEST ? Correlation.NONE : best;
  }

  /** Walks downhill from white noise. */
  private Correlation bestWith(double decay, double white) {
    int[][] moves = {{1, 0}, {0, 1}, {1, 1}, {-1, 0}, {0, -1}, {-1, -1}};
    int x = 0;
    int y = 0;
    double least = white;
    for (int step : STEPS) {
      for (int tried = 0, move = 0; tried < moves.length; ) {
        int nextX = x + step * moves[move][0];
        int nextY = y + step * moves[move][1];
        boolean valid = Math.min(nextX, nextY) >= 0 && Math.max(nextX, nextY) < 100;
        double misfit =
            valid ? misfit(new Correlation(nextX / 100.0, nextY / 100.0, decay)) : least;
        if (misfit < least) {
          least = misfit;
          x = nextX;
          y = nextY;
          tried = 0;
        } else {
          tried++;
          move = (move + 1) % moves.length;
        }
      }
    }
    return new Correlation(x / 100.0, y / 100.0, decay);
  }

  /** The weighted squared error of the logarithms, at the level that makes it least. */
  private double misfit(Correlation correlation) {
    double[] model = correlation.inTile(SIDE);
    double level = band(variances, 3, 14) / band(model, 3, 14);
    double misfit = 0;
    for (int round = 0; round < 4; round++) {
      double pull = 0;
      double stiffness = 0;
      misfit = 0;
      for (int k = 1; k < COUNT; k++) {
        double noise = level * model[k];
        double excess = logVariances[k] - StrictMath.log(noise + floor);
        double weight = excess > 0 ? excessWeights[k] : 1;
        double slope = noise / (noise + floor);
        pull += weight * slope * excess;
        stiffness += weight * slope * slope;
        misfit += weight * excess * excess;
      }
      level *= StrictMath.exp(pull / stiffness);
    }
    return misfit;
  }
}
