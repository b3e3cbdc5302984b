package shiftable.internal.simd;

/**
 * The loops of the denoiser's Wiener filters. A row holds the same pixel or coefficient of many
 * groups of patches, so all arithmetic runs along rows.
 */
public class WienerLoops {
  /** The low bits of a match's key hold the candidate's number, and the others its distance. */
  public static final int CANDIDATE_BITS = 11;

  /** So many candidates share one pass over the lists of the best. */
  public static final int OFFERS = 4;

  /** Powers are given in 64ths. */
  public static final int POWER_ONE = 64;

  /** The bits of a float, shifted by this, are a logarithm that can be multiplied by a power. */
  protected static final int LOG_SHIFT = 7;

  /** What {@link #log} gives for 1, and what it adds for a factor of two. */
  private static final int LOG_ONE = 0x3f800000 >> LOG_SHIFT;

  private static final int LOG_OCTAVE = 1 << (23 - LOG_SHIFT);

  /** Sums of logarithms are kept within this, which stands for odds of 2^±40. */
  protected static final int LOG_LIMIT = 40 * LOG_OCTAVE * POWER_ONE;

  /** A coefficient's energy counts as at least this, in units of its noise's variance. */
  protected static final float LEAST_ENERGY = 0.02f;

  /** The logarithm of a positive float, linear between powers of two. */
  public static int log(float value) {
    return (Float.floatToRawIntBits(value) >> LOG_SHIFT) - LOG_ONE;
  }

  /** (a, b) = (aa · a + ab · b, ba · a + bb · b). */
  public void rotate(float[] a, float[] b, float aa, float ab, float ba, float bb, int n) {
    for (int i = 0; i < n; i++) {
      float first = a[i];
      float second = b[i];
      a[i] = aa * first + ab * second;
      b[i] = ba * first + bb * second;
    }
  }

  /** row ·= weights · factor. */
  public void weigh(float[] row, float[] weights, float factor, int n) {
    for (int i = 0; i < n; i++) {
      row[i] *= weights[i] * factor;
    }
  }

  /** out = wa · a² + wb · b² + wc · c². */
  public void energy(
      float[] a, float wa, float[] b, float wb, float[] c, float wc, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * a[i] * wa + b[i] * b[i] * wb + c[i] * c[i] * wc;
    }
  }

  /** sum += weight · a². */
  public void addEnergy(float[] a, float weight, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += a[i] * a[i] * weight;
    }
  }

  /** out = a + b + c + floor. */
  public void sum(float[] a, float[] b, float[] c, float floor, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i] + c[i] + floor;
    }
  }

  /**
   * Gives 1 / (1 + odds), the share that a Wiener filter takes from a coefficient. The odds are the
   * product of powers of three energies, times factors for the row and for each lane, which are
   * given as {@link #log logarithms} times {@link #POWER_ONE}.
   *
   * @param powers those of the three energies: {@code scale} · own², {@code near} and {@code rest}
   * @param least the odds are at least this times {@code near}; it may be 0
   */
  public void losses(
      float[] own,
      float scale,
      float[] near,
      float[] rest,
      int[] powers,
      int rowFactor,
      int[] laneFactors,
      float least,
      float[] out,
      int n) {
    int start = start(powers, rowFactor);
    int floor = floor(least);
    int ownPower = powers[0];
    int nearPower = powers[1];
    int restPower = powers[2];
    for (int i = 0; i < n; i++) {
      int log =
          (Float.floatToRawIntBits(own[i] * own[i] * scale + LEAST_ENERGY) >> LOG_SHIFT) * ownPower
              + (Float.floatToRawIntBits(near[i]) >> LOG_SHIFT) * nearPower
              + (Float.floatToRawIntBits(rest[i]) >> LOG_SHIFT) * restPower
              + laneFactors[i]
              + start;
      log = Math.max(log, (Float.floatToRawIntBits(near[i]) >> 1) + floor);
      int bits = (Math.max(-LOG_LIMIT, Math.min(LOG_LIMIT, log)) << 1) + 0x3f800000;
      out[i] = 1 / (1 + Float.intBitsToFloat(bits));
    }
  }

  /** What makes half the bits of an energy the logarithm of that energy times a factor. */
  protected static int floor(float factor) {
    return POWER_ONE * (log(factor) - LOG_ONE);
  }

  /** The row's factor, less what the bits of 1 add to each logarithm. Overflows cancel. */
  protected static int start(int[] powers, int rowFactor) {
    return rowFactor - LOG_ONE * (powers[0] + powers[1] + powers[2]);
  }

  /**
   * Replaces {@code residual} by what is taken from pilot + residual, and adds to {@code noise} the
   * share of {@code variance} that is kept.
   */
  public void shrink(
      float[] pilot,
      float[] pilotLoss,
      float[] residual,
      float[] residualLoss,
      float variance,
      float[] noise,
      int n) {
    for (int i = 0; i < n; i++) {
      residual[i] = pilot[i] * pilotLoss[i] + residual[i] * residualLoss[i];
    }
    for (int i = 0; i < n; i++) {
      float kept = 1 - (pilotLoss[i] + residualLoss[i]) * 0.5f;
      noise[i] += kept * kept * variance;
    }
  }

  /**
   * Adds the squared differences of four pairs of runs, which start at {@code from} in each list.
   */
  public void addDistances(
      float[] a, int[] aStarts, float[] b, int[] bStarts, int from, float[] sum, int n) {
    int a0 = aStarts[from];
    int a1 = aStarts[from + 1];
    int a2 = aStarts[from + 2];
    int a3 = aStarts[from + 3];
    int b0 = bStarts[from];
    int b1 = bStarts[from + 1];
    int b2 = bStarts[from + 2];
    int b3 = bStarts[from + 3];
    for (int i = 0; i < n; i++) {
      float d0 = a[a0 + i] - b[b0 + i];
      float d1 = a[a1 + i] - b[b1 + i];
      float d2 = a[a2 + i] - b[b2 + i];
      float d3 = a[a3 + i] - b[b3 + i];
      sum[i] += (d0 * d0 + d1 * d1) + (d2 * d2 + d3 * d3);
    }
  }

  /** Makes a candidate's keys. Its distance sums 2 x 2 cells, in rows that are a pitch apart. */
  public void keys(float[] cells, int pitch, int candidate, int[] keys, int n) {
    for (int i = 0; i < n; i++) {
      float distance = (cells[i] + cells[i + 1]) + (cells[i + pitch] + cells[i + pitch + 1]);
      keys[i] = (Float.floatToRawIntBits(distance) & (-1 << CANDIDATE_BITS)) | candidate;
    }
  }

  /**
   * Offers {@link #OFFERS} rows of keys to n sorted lists of the smallest ones. Key k of list i is
   * {@code best[k][i]}.
   */
  public void keepBest(int[][] offers, int[][] best, int n) {
    int[] worst = best[best.length - 1];
    for (int[] keys : offers) {
      for (int i = 0; i < n; i++) {
        if (keys[i] < worst[i]) {
          int place = best.length - 1;
          for (; place > 0 && best[place - 1][i] > keys[i]; place--) {
            best[place][i] = best[place - 1][i];
          }
          best[place][i] = keys[i];
        }
      }
    }
  }
}
