package shiftable.internal.denoise;

import java.util.Arrays;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.noise.Correlation;
import shiftable.internal.simd.WienerLoops;

/**
 * Finds the noise in the coefficients of transformed groups. The image is split into the pilot, an
 * earlier estimate, and the residual that this has left out. Each has a {@link Gain} of its own. A
 * group's mean is kept, and so is the image's light.
 */
final class Shrinkage {
  /** Rounding and errors of the model leave so much noise in every coefficient. */
  private static final double LEAST_VARIANCE = 0.01;

  /** Below these, in units of the noise's variance, the energies of a gain make no difference. */
  private static final float LEAST_NEAR = 0.01f;

  private static final float LEAST_REST = 0.1f;
  private static final float LEAST_SHARPNESS = 0.001f;

  /**
   * The pilot's odds are at least this share of Wiener's. In strong texture, non-local means leaves
   * no residual, and the fitted gain would take that for a sign that there is no signal.
   */
  private static final float LEAST_ODDS = 0.5f;

  /** A band is a tenth of the highest frequency wide, and the last holds all beyond. */
  private static final int BANDS = 10;

  private final Box shape;
  private final WienerLoops loops;
  private final float[] variances;
  private final float[] sharpnessWeights;
  private final Part pilotPart;
  private final Part residualPart;
  private final Pool near;
  private final Pool rest;
  private final float[] sharpness;
  private final int[] bands;
  private final int[] bandSizes = new int[BANDS];
  private final float[][] bandEnergies;

  /** For rows of up to so many lanes, in units of the noise's standard deviation. */
  Shrinkage(
      Box shape, Gain[] gains, Correlation noise, int lanes, WienerLoops loops, Scratch scratch) {
    this.shape = shape;
    this.loops = loops;
    variances = new float[shape.length()];
    sharpnessWeights = new float[shape.length()];
    bands = new int[shape.length()];
    pilotPart = new Part(gains[0], LEAST_ODDS, lanes, scratch);
    residualPart = new Part(gains[1], 0, lanes, scratch);
    double[] alongX = noise.variances(0, shape.size(0));
    double[] alongY = noise.variances(1, shape.size(1));
    int[] at = new int[shape.axes()];
    for (int k = 0; k < variances.length; k++) {
      shape.locate(k, at);
      variances[k] = (float) Math.max(LEAST_VARIANCE, alongX[at[0]] * alongY[at[1]]);
      double x = (double) at[0] / shape.size(0);
      double y = (double) at[1] / shape.size(1);
      sharpnessWeights[k] = (float) ((x * x + y * y) / variances.length);
      bands[k] = band(at);
      bandSizes[bands[k]] += k == 0 ? 0 : 1;
      pilotPart.describe(k, Math.sqrt(x * x + y * y), frequencyAcross(at));
      residualPart.describe(k, Math.sqrt(x * x + y * y), frequencyAcross(at));
    }
    near = new Pool(LEAST_NEAR, true, lanes, scratch);
    rest = new Pool(LEAST_REST, false, lanes, scratch);
    sharpness = scratch.floats(lanes);
    bandEnergies = scratch.rows(BANDS, lanes);
  }

  /** The last axis, which numbers the patches of a group, does not count. */
  private int band(int[] coefficient) {
    double squared = 0;
    for (int axis = 0; axis < coefficient.length - 1; axis++) {
      double frequency = (double) coefficient[axis] / shape.size(axis);
      squared += frequency * frequency;
    }
    return Math.min(BANDS - 1, (int) (BANDS * Math.sqrt(squared)));
  }

  /** The number of halvings that a coefficient needs along the further axes, over 4. */
  private static double frequencyAcross(int[] coefficient) {
    int highest = Arrays.stream(coefficient).skip(2).max().orElse(0);
    return (Integer.SIZE - Integer.numberOfLeadingZeros(highest)) / 4.0;
  }

  /**
   * Replaces the residual's coefficients by the noise that is found in them and in the pilot's.
   *
   * @param left receives, for each of the n groups, the variance of the noise that it keeps
   */
  void findNoise(float[][] pilot, float[][] residual, float[] left, int n) {
    Arrays.fill(sharpness, LEAST_SHARPNESS);
    for (float[] energies : bandEnergies) {
      Arrays.fill(energies, LEAST_REST);
    }
    for (int k = 1; k < variances.length; k++) {
      float weight = 1 / (variances[k] * bandSizes[bands[k]]);
      loops.addEnergy(residual[k], weight, bandEnergies[bands[k]], n);
      loops.addEnergy(pilot[k], sharpnessWeights[k], sharpness, n);
    }
    pilotPart.start(n);
    residualPart.start(n);
    Arrays.fill(left, variances[0]);
    int width = shape.size(0);
    for (int plane = 0; plane < variances.length; plane += width * shape.size(1)) {
      for (int y = 0; y < shape.size(1); y++) {
        near.moveTo(pilot, plane, y, n);
        rest.moveTo(residual, plane, y, n);
        for (int x = 0, k = plane + y * width; x < width; x++, k++) {
          if (k > 0) {
            float[] nearEnergy = near.around(x, n);
            float[] restEnergy = rest.around(x, n);
            float[] pilotLoss = pilotPart.losses(k, pilot[k], nearEnergy, restEnergy, n);
            float[] residualLoss = residualPart.losses(k, pilot[k], nearEnergy, restEnergy, n);
            loops.shrink(pilot[k], pilotLoss, residual[k], residualLoss, variances[k], left, n);
          }
        }
      }
    }
    Arrays.fill(residual[0], 0);
  }

  /** The gain of the pilot or of the residual. */
  private final class Part {
    private final Gain gain;
    private final float leastOdds;
    private final int[] powers;
    private final int[] rowFactors;
    private final int[][] laneFactors;
    private final float[] losses;

    Part(Gain gain, float leastOdds, int lanes, Scratch scratch) {
      this.gain = gain;
      this.leastOdds = leastOdds;
      powers = gain.powers();
      rowFactors = new int[shape.length()];
      laneFactors = new int[BANDS][lanes];
      losses = scratch.floats(lanes);
    }

    void describe(int k, double frequencyInPlane, double frequencyAcross) {
      rowFactors[k] = gain.rowFactor(frequencyInPlane, frequencyAcross, variances[k]);
    }

    void start(int n) {
      for (int band = 0; band < BANDS; band++) {
        for (int i = 0; i < n; i++) {
          laneFactors[band][i] = gain.laneFactor(bandEnergies[band][i], sharpness[i]);
        }
      }
    }

    float[] losses(int k, float[] own, float[] nearEnergy, float[] restEnergy, int n) {
      loops.losses(
          own,
          1 / variances[k],
          nearEnergy,
          restEnergy,
          powers,
          rowFactors[k],
          laneFactors[bands[k]],
          leastOdds,
          losses,
          n);
      return losses;
    }
  }

  /** The mean energy of 3 x 3 neighbouring frequencies, from a ring of three lines of sums. */
  private final class Pool {
    private final float floor;
    private final boolean withoutMean;
    private final float[][] ring;
    private final float[] mean;
    private int line;

    Pool(float floor, boolean withoutMean, int lanes, Scratch scratch) {
      this.floor = floor;
      this.withoutMean = withoutMean;
      ring = scratch.alignedRows(3 * shape.size(0), lanes);
      mean = scratch.floats(lanes);
    }

    /** Goes to line y of the plane that starts at a coefficient. Lines come in order. */
    void moveTo(float[][] rows, int plane, int y, int n) {
      line = y;
      int width = shape.size(0);
      for (int next = y == 0 ? 0 : y + 1; next <= y + 1 && next < shape.size(1); next++) {
        for (int x = 0, k = plane + next * width; x < width; x++, k++) {
          int left = x > 0 ? k - 1 : k;
          int right = x + 1 < width ? k + 1 : k;
          loops.energy(
              rows[left],
              weight(left),
              rows[k],
              weight(k),
              rows[right],
              weight(right),
              sums(x, next),
              n);
        }
      }
    }

    private float weight(int k) {
      return k == 0 && withoutMean ? 0 : 1 / (9 * variances[k]);
    }

    private float[] sums(int x, int y) {
      return ring[Math.max(0, Math.min(shape.size(1) - 1, y)) % 3 * shape.size(0) + x];
    }

    float[] around(int x, int n) {
      loops.sum(sums(x, line - 1), sums(x, line), sums(x, line + 1), floor, mean, n);
      return mean;
    }
  }
}
