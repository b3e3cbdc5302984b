package shiftable.internal.simd;

import java.util.Arrays;

/**
 * Weights and sums for rows of pairs of pixels. In the plain loops, {@code x + |x|} is twice the
 * positive part of x, and much cheaper than {@code Math.max}.
 */
public class PairLoops {
  /** Java 8 vectorises no loop over more than a few arrays. */
  private static final boolean SHORT_LOOPS_ONLY =
      "1.8".equals(System.getProperty("java.specification.version"));

  /** Gives both pixels of each pair its weight, and their weighted difference to the other. */
  public void exchange(
      float[] weight,
      float[] here,
      float[] there,
      float[] near,
      float[] far,
      float[] nearWeight,
      float[] farWeight,
      int n) {
    if (SHORT_LOOPS_ONLY) {
      exchange(weight, here, there, near, far, n);
      addToBoth(weight, nearWeight, farWeight, n);
      return;
    }
    // This is twice as fast as explicit vectors, because the compiler aligns the four stores.
    for (int i = 0; i < n; i++) {
      float share = weight[i];
      float pull = share * (there[i] - here[i]);
      near[i] += pull;
      far[i] -= pull;
      nearWeight[i] += share;
      farWeight[i] += share;
    }
  }

  private static void addToBoth(float[] weight, float[] near, float[] far, int n) {
    for (int i = 0; i < n; i++) {
      float share = weight[i];
      near[i] += share;
      far[i] += share;
    }
  }

  /** The same for a further channel, without the weights. */
  public void exchange(
      float[] weight, float[] here, float[] there, float[] near, float[] far, int n) {
    for (int i = 0; i < n; i++) {
      float pull = weight[i] * (there[i] - here[i]);
      near[i] += pull;
      far[i] -= pull;
    }
  }

  /**
   * One step of moving sums of squares: where {@code valid} is 1, (a − b)² enters and (c − d)²
   * leaves. Both are cut at {@code cap}, which may be infinite.
   */
  public void slideSquares(
      float[] a, float[] b, float[] c, float[] d, float[] valid, float cap, float[] sum, int n) {
    if (cap == Float.POSITIVE_INFINITY) {
      slide(a, b, c, d, valid, sum, n);
    } else {
      slideCapped(a, b, c, d, valid, cap, sum, n);
    }
  }

  private static void slide(
      float[] a, float[] b, float[] c, float[] d, float[] valid, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      float entering = a[i] - b[i];
      float leaving = c[i] - d[i];
      sum[i] += valid[i] * (entering * entering - leaving * leaving);
    }
  }

  private static void slideCapped(
      float[] a, float[] b, float[] c, float[] d, float[] valid, float cap, float[] sum, int n) {
    for (int i = 0; i < n; i++) {
      float entering = a[i] - b[i];
      float leaving = c[i] - d[i];
      entering = cap - entering * entering;
      leaving = cap - leaving * leaving;
      sum[i] += 0.5f * valid[i] * ((leaving + Math.abs(leaving)) - (entering + Math.abs(entering)));
    }
  }

  /**
   * out[i] = sides[i − shift] + centre[i] + sides[i + shift], wherever those exist; the ends of
   * {@code out} get or keep finite rubbish. {@code out} may be {@code centre}. The rows must come
   * from {@link Loops#alignedArrays}, and {@code spare} has two more.
   */
  public void addSides(
      float[] centre, float[] sides, int shift, float[] out, int n, float[][] spare) {
    Loops.copyShifted(sides, -shift, spare[0], n);
    Loops.copyShifted(sides, shift, spare[1], n);
    Arrays.fill(spare[0], 0, shift, 0f);
    Arrays.fill(spare[1], n - shift, n, 0f);
    sum(spare[0], centre, spare[1], out, n);
  }

  private static void sum(float[] a, float[] b, float[] c, float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i] + c[i];
    }
  }

  /** out = max(0, valid · top − max(0, sum · share · scale − allowed))⁸. */
  public void patchWeights(
      float[] sum,
      float[] share,
      float scale,
      float allowed,
      float[] valid,
      float top,
      float[] out,
      int n) {
    // Each positive part doubles what it is given. Java 8 vectorises none, so they share a loop.
    similarity(sum, share, scale / 4, allowed / 4, valid, top / 2, out, n);
    eighthPower(out, n);
  }

  private static void similarity(
      float[] sum,
      float[] share,
      float scale,
      float allowed,
      float[] valid,
      float top,
      float[] out,
      int n) {
    for (int i = 0; i < n; i++) {
      float excess = sum[i] * share[i] * scale - allowed;
      float rest = valid[i] * top - (excess + Math.abs(excess));
      out[i] = rest + Math.abs(rest);
    }
  }

  private static void eighthPower(float[] values, int n) {
    for (int i = 0; i < n; i++) {
      float power = values[i] * values[i];
      power *= power;
      values[i] = power * power;
    }
  }
}
