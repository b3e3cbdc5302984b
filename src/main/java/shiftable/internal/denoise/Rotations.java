package shiftable.internal.denoise;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import shiftable.internal.simd.WienerLoops;

/**
 * An orthonormal transform of a power of two of rows, as rotations and reflections of two rows at a
 * time. It works in place, so the coefficients come out in an order of its own, and some with the
 * opposite sign. Immutable.
 */
final class Rotations {
  private static final double DIAGONAL = Math.PI / 4;

  private final List<Step> steps = new ArrayList<>();
  private final int[] places;

  private Rotations(int length, boolean haar) {
    int[] rows = IntStream.range(0, length).toArray();
    places = haar ? haar(rows) : cosines(rows);
  }

  /** The discrete cosine transform, DCT-II. */
  static Rotations cosine(int length) {
    return new Rotations(length, false);
  }

  /** Haar's transform: the mean, then the details from the coarsest to the finest. */
  static Rotations haar(int length) {
    return new Rotations(length, true);
  }

  private int[] haar(int[] rows) {
    int half = rows.length / 2;
    if (half == 0) {
      return rows;
    }
    int[] sums = new int[half];
    int[] result = new int[rows.length];
    for (int i = 0; i < half; i++) {
      steps.add(new Step(rows[2 * i], rows[2 * i + 1], DIAGONAL, -1));
      sums[i] = rows[2 * i];
      result[half + i] = rows[2 * i + 1];
    }
    System.arraycopy(haar(sums), 0, result, 0, half);
    return result;
  }

  /** The even coefficients are a DCT-II of the mirrored sums, the odd ones a DCT-IV. */
  private int[] cosines(int[] rows) {
    int half = rows.length / 2;
    if (half == 0) {
      return rows;
    }
    for (int i = 0; i < half; i++) {
      steps.add(new Step(rows[i], rows[rows.length - 1 - i], DIAGONAL, -1));
    }
    int[] even = cosines(firstHalf(rows));
    int[] odd = oddCosines(mirroredHalf(rows));
    return IntStream.range(0, rows.length).map(k -> (k % 2 == 0 ? even : odd)[k / 2]).toArray();
  }

  /** The DCT-IV: rotations, two DCT-II of half the length, and their sums and differences. */
  private int[] oddCosines(int[] rows) {
    int length = rows.length;
    int half = length / 2;
    if (half == 0) {
      return rows;
    }
    for (int i = 0; i < half; i++) {
      double angle = (2 * i + 1) * DIAGONAL / length;
      steps.add(new Step(rows[i], rows[length - 1 - i], angle, i % 2 == 0 ? -1 : 1));
    }
    int[] first = cosines(firstHalf(rows));
    int[] second = cosines(mirroredHalf(rows));
    int[] result = new int[length];
    result[0] = first[0];
    result[length - 1] = second[0];
    for (int k = 1; k < half; k++) {
      steps.add(new Step(first[k], second[half - k], DIAGONAL, -1));
      result[2 * k - 1] = first[k];
      result[2 * k] = second[half - k];
    }
    return result;
  }

  private static int[] firstHalf(int[] rows) {
    return IntStream.range(0, rows.length / 2).map(i -> rows[i]).toArray();
  }

  private static int[] mirroredHalf(int[] rows) {
    return IntStream.range(0, rows.length / 2).map(i -> rows[rows.length - 1 - i]).toArray();
  }

  /** The row that holds a coefficient after {@link #forward}. */
  int placeOf(int coefficient) {
    return places[coefficient];
  }

  /** Transforms the rows {@code start}, {@code start + stride} and so on, of n values each. */
  void forward(WienerLoops loops, float[][] rows, int start, int stride, int n) {
    for (int i = 0; i < steps.size(); i++) {
      Step s = steps.get(i);
      loops.rotate(
          rows[start + s.a * stride], rows[start + s.b * stride], s.aa, s.ab, s.ba, s.bb, n);
    }
  }

  /** Undoes {@link #forward}. */
  void inverse(WienerLoops loops, float[][] rows, int start, int stride, int n) {
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step s = steps.get(i);
      loops.rotate(
          rows[start + s.a * stride], rows[start + s.b * stride], s.aa, s.ba, s.ab, s.bb, n);
    }
  }

  /** Rotates rows a and b by an angle, and then multiplies b by a sign. */
  private static final class Step {
    final int a;
    final int b;
    final float aa;
    final float ab;
    final float ba;
    final float bb;

    Step(int a, int b, double angle, int sign) {
      this.a = a;
      this.b = b;
      aa = (float) StrictMath.cos(angle);
      ab = (float) StrictMath.sin(angle);
      ba = -sign * ab;
      bb = sign * aa;
    }
  }
}
