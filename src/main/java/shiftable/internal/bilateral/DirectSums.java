package shiftable.internal.bilateral;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;
import shiftable.internal.bilateral.Taps.Tap;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Scratch;
import shiftable.internal.loops.Loops;

/**
 * The direct method's sums for one strip. Each pair of pixels is weighed once and serves both.
 *
 * <p>Vector loops need both pixels at the same index. So each row in turn is shifted, together with
 * its sums, and then meets all the rows that the taps with that shift point from.
 */
final class DirectSums {
  private final Box region;
  private final Box strip;
  private final RangeWeights kernel;
  private final Scratch scratch;
  private final int width;
  private final Row[] rows;
  private final Row shifted;
  private final float[] weights;
  private float imageScale = 1;

  /** For the pixels of {@code strip}, whose neighbours are in {@code region}. */
  DirectSums(Box region, Box strip, RangeWeights kernel, Scratch scratch) {
    this.region = region;
    this.strip = strip;
    this.kernel = kernel;
    this.scratch = scratch;
    width = region.size(0);
    weights = scratch.floats(width);
    shifted =
        new Row(
            new int[0], false, scratch.floats(width), scratch.floats(width), scratch.floats(width));
    // The rows of the halo share one pair of sums that nobody reads.
    float[][] unused = {scratch.zeros(width), scratch.zeros(width)};
    rows = new Row[region.rows()];
    for (int r = 0; r < rows.length; r++) {
      int[] position = new int[region.axes()];
      region.locate(region.rowStart(r), position);
      position[0] = strip.min(0);
      boolean wanted = strip.contains(position);
      float[][] sums = wanted ? scratch.rows(2, width) : unused;
      rows[r] = new Row(position, wanted, scratch.floats(width), sums[0], sums[1]);
    }
  }

  /** Takes the guide's values, times {@code scale}. They are the image too, unless one follows. */
  void load(Samples guide, float scale, boolean huge) {
    imageScale = scale;
    for (int r = 0; r < rows.length; r++) {
      float[] values = rows[r].guide;
      int start = region.rowStart(r);
      System.arraycopy(guide.floats(), start, values, 0, width);
      Loops.scale(values, scale, values, width);
      if (huge || guide.hasMissing()) {
        for (int x = 0; x < width; x++) {
          float clamped =
              Math.max(-DirectMethod.LARGEST, Math.min(DirectMethod.LARGEST, values[x]));
          values[x] = guide.isPresent(start + x) ? clamped : RangeWeights.FAR;
        }
      }
    }
  }

  /** Takes the values to be averaged, where they are not the guide's. */
  void loadImage(Samples image) {
    imageScale = Math.scalb(1f, -Math.getExponent(image.span()));
    shifted.image = scratch.floats(width);
    float low = (float) (image.min() - image.offset());
    for (int r = 0; r < rows.length; r++) {
      float[] values = scratch.floats(width);
      int start = region.rowStart(r);
      for (int x = 0; x < width; x++) {
        values[x] =
            (rows[r].guide[x] == RangeWeights.FAR ? low : image.floats()[start + x]) * imageScale;
      }
      rows[r].image = values;
    }
  }

  void sum(Taps taps, DoubleConsumer advance) {
    for (Row row : rows) {
      if (row.wanted) {
        Arrays.fill(row.weight, 0, width, RangeWeights.UNIT);
        Arrays.fill(row.pull, 0, width, 0f);
      }
    }
    int rowsPerReport = Math.max(1, (1 << 20) / width / (taps.pairs() + 1));
    for (int r = 0; r < rows.length; r++) {
      for (int shift = 0; shift < Math.min(width, taps.byShift().size()); shift++) {
        meet(r, shift, taps.byShift().get(shift));
      }
      if (r % rowsPerReport == 0) {
        advance.accept((double) rowsPerReport / rows.length);
      }
    }
  }

  private void meet(int r, int shift, List<Tap> taps) {
    Row row = rows[r];
    int n = width - shift;
    Row far = shift == 0 ? row : shifted;
    boolean started = shift == 0;
    for (Tap tap : taps) {
      int from = origin(r, tap);
      if (from < 0 || !(row.wanted || rows[from].wanted)) {
        continue;
      }
      Row near = rows[from];
      if (!started) {
        row.copyValues(shift, far, n);
      }
      kernel.weigh(weights, near.guide, far.guide, tap.weight, n);
      if (from == r) {
        // The row meets itself, first of all: its own sums must be complete before they are
        // shifted.
        addOneWay(weights, near.image, far.image, near.weight, near.pull, n);
        row.copySums(shift, far, 0, n);
        addOneWay(weights, far.image, near.image, far.weight, far.pull, n);
      } else {
        if (!started) {
          row.copySums(shift, far, 0, n);
        }
        addBothWays(
            weights, near.image, far.image, near.weight, near.pull, far.weight, far.pull, n);
      }
      started = true;
    }
    if (started && shift > 0) {
      far.copySums(0, row, shift, n);
    }
  }

  /** The row from which a tap points to row r; -1 if it lies outside. */
  private int origin(int r, Tap tap) {
    int from = r;
    int stride = 1;
    for (int axis = 1; axis < region.axes(); axis++) {
      int position = rows[r].position[axis] - tap.offset[axis];
      if (position < region.min(axis) || position >= region.end(axis)) {
        return -1;
      }
      from -= tap.offset[axis] * stride;
      stride *= region.size(axis);
    }
    return from;
  }

  void store(float[] changes) {
    int skip = strip.min(0) - region.min(0);
    for (int r = 0; r < rows.length; r++) {
      if (rows[r].wanted) {
        Loops.divide(weights, rows[r].pull, rows[r].weight, width);
        Loops.scale(weights, 1 / imageScale, weights, width);
        System.arraycopy(weights, skip, changes, region.rowStart(r) + skip, strip.size(0));
      }
    }
  }

  private static void addOneWay(
      float[] w, float[] own, float[] other, float[] weight, float[] pull, int n) {
    for (int i = 0; i < n; i++) {
      float share = w[i];
      float force = share * (other[i] - own[i]);
      weight[i] += share;
      pull[i] += force;
    }
  }

  private static void addBothWays(
      float[] w,
      float[] a,
      float[] b,
      float[] weightA,
      float[] pullA,
      float[] weightB,
      float[] pullB,
      int n) {
    for (int i = 0; i < n; i++) {
      float share = w[i];
      float force = share * (b[i] - a[i]);
      weightA[i] += share;
      pullA[i] += force;
      weightB[i] += share;
      pullB[i] -= force;
    }
  }

  /** A row's values, the sum of its weights, and the weighted sum of its differences. */
  private static final class Row {
    final int[] position;
    final boolean wanted;
    final float[] guide;
    final float[] weight;
    final float[] pull;
    float[] image;

    Row(int[] position, boolean wanted, float[] guide, float[] weight, float[] pull) {
      this.position = position;
      this.wanted = wanted;
      this.guide = guide;
      this.image = guide;
      this.weight = weight;
      this.pull = pull;
    }

    @SuppressWarnings("ReferenceEquality") // Without a guide the two are one array.
    void copyValues(int from, Row to, int n) {
      System.arraycopy(guide, from, to.guide, 0, n);
      if (image != guide) {
        System.arraycopy(image, from, to.image, 0, n);
      }
    }

    void copySums(int from, Row to, int at, int n) {
      System.arraycopy(weight, from, to.weight, at, n);
      System.arraycopy(pull, from, to.pull, at, n);
    }
  }
}
