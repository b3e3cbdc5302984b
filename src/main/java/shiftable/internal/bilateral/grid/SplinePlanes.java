package shiftable.internal.bilateral.grid;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Band;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BlurLoops;
import shiftable.internal.simd.GridLoops;
import shiftable.internal.simd.Loops;
import shiftable.internal.smoothing.SplineAxis;

/**
 * The planes for any range kernel and either back end. A plane has one run of nodes along axis 0
 * for each level. Values go in and come out by a {@link LevelSpline}, and a {@link LevelBlur} makes
 * up the rest of the kernel.
 */
final class SplinePlanes implements Planes {
  private static final int SHEET_LENGTH = 1024;

  /** With many levels the sheets are shorter, so that together they stay in the cache. */
  private static final int VALUES_OF_SHEETS = 1 << 16;

  private final Levels levels;
  private final LevelSpline spline;
  private final LevelBlur.Sized levelBlur;
  private final Band band;
  private final Lattice lattice;
  private final SplineAxis across;
  private final BlurLoops loops;
  private final int count;
  private final int stride;

  /** The distance between runs in a sheet. The gap keeps the blur from crossing over. */
  private final int pitch;

  SplinePlanes(Levels levels, LevelSpline spline, LevelBlur blur, Band band, Lattice lattice) {
    this.levels = levels;
    this.spline = spline;
    this.band = band;
    this.lattice = lattice;
    across = lattice.axes[0];
    loops = BackEnd.current().blur(lattice.box.length());
    count = levels.count(band.span);
    stride = across.nodes() + SplineAxis.TAPS - across.taps();
    pitch = stride + across.kernel().length - 1;
    levelBlur = blur.new Sized(count);
  }

  @Override
  public int length() {
    return count * stride;
  }

  @Override
  public void clear(float[] plane, int number) {
    Arrays.fill(plane, 0, length(), 0f);
  }

  @Override
  public void spread(int axis, int position, float[] plane, int number, float[][] nodes) {
    if (nodes.length == 1) {
      Loops.add(nodes[0], plane, length());
      clear(plane, number);
    } else {
      float[] weights = lattice.axes[axis].weights();
      loops.spread(plane, weights, 4 * position, nodes[0], nodes[1], nodes[2], nodes[3], length());
    }
  }

  @Override
  public void gather(int axis, int position, float[] plane, int number, float[][] nodes) {
    int at = 4 * position;
    float[] weights = Arrays.copyOfRange(lattice.axes[axis].weights(), at, at + nodes.length);
    loops.combine(plane, weights, nodes, 0, length());
  }

  @Override
  public void blurAcross(int axis, float[] plane, int number, float[] weights, float[][] inputs) {
    loops.combine(plane, weights, inputs, 0, length());
  }

  /** The nodes of a row among those along axis 1. */
  private float[][] around(float[][] nodes, int row) {
    return Lattice.pick(nodes, lattice.cell(1, row), 1, lattice.axes[1].taps());
  }

  @Override
  public int planesPerBlur() {
    return Math.max(1, Math.min(SHEET_LENGTH, Math.max(256, VALUES_OF_SHEETS / count)) / pitch);
  }

  /**
   * A group of planes is regrouped into one <i>sheet</i> for each level, with the planes' runs end
   * to end, so that the loops are long.
   */
  @Override
  public void blurWithin(float[][] planes, int first, int planeCount, Scratch scratch) {
    int groups = (planeCount + planesPerBlur() - 1) / planesPerBlur();
    int group = (planeCount + groups - 1) / groups;
    float[][] sheets = scratch.rows(count, group * pitch);
    float[][] spare = scratch.rows(BlurLoops.SPARE_ROWS, group * pitch);
    float[] padded = scratch.floats(BlurLoops.paddedLength(across.kernel(), group * pitch));
    float[] out = scratch.floats(group * pitch);
    for (int start = first; start < first + planeCount; start += group) {
      float[][] runs =
          Arrays.copyOfRange(planes, start, Math.min(start + group, first + planeCount));
      for (int level = 0; level < count; level++) {
        for (int run = 0; run < runs.length; run++) {
          System.arraycopy(runs[run], level * stride, sheets[level], run * pitch, stride);
          Arrays.fill(sheets[level], run * pitch + stride, (run + 1) * pitch, 0f);
        }
      }
      levelBlur.apply(
          loops,
          sheets,
          runs.length * pitch,
          out,
          level -> {
            loops.convolve(out, across.kernel(), runs.length * pitch, padded, spare);
            for (int run = 0; run < runs.length; run++) {
              System.arraycopy(out, run * pitch, runs[run], level * stride, stride);
            }
          });
    }
  }

  @Override
  public Rows rows(Scratch scratch) {
    return new SplineRows(scratch);
  }

  private final class SplineRows implements Rows {
    private final int width = lattice.box.size(0);
    private final float[] own;
    private final float[] weighted;
    private final int[] firsts;
    private final int[] phases;
    private final float[] sums;
    private final float[] pulls;

    SplineRows(Scratch scratch) {
      own = scratch.zeros(length());
      weighted = scratch.floats(4 * width);
      firsts = scratch.ints(width);
      phases = scratch.ints(width);
      sums = scratch.zeros(width);
      pulls = scratch.zeros(width);
    }

    /**
     * Finds each pixel's first node in a plane, or -1 if it is outside the band, and its phase. As
     * a loop of its own, this lets the processor overlap many more pixels in the loops that follow.
     */
    private void locate(int start, int from, int to) {
      float[] values = band.values;
      int[] firstNode = across.firstNodes();
      float scale = levels.scale(band);
      int limit = levels.lastCode(band);
      int bits = levels.bits;
      for (int x = from; x < to; x++) {
        int code = GridLoops.code(values[start + x], band.low, scale);
        if (code >= 0 && code <= limit) {
          firsts[x] = (code >> bits) * stride + firstNode[x];
          phases[x] = code & ((1 << bits) - 1);
        } else {
          firsts[x] = -1;
        }
      }
    }

    private float[] weigh(float[] mass, int start) {
      float[] weights = across.weights();
      for (int x = 0, k = 0; x < width; x++, k += 4) {
        float m = mass[start + x];
        weighted[k] = weights[k] * m;
        weighted[k + 3] = weights[k + 3] * m;
        weighted[k + 1] = weights[k + 1] * m;
        weighted[k + 2] = weights[k + 2] * m;
      }
      return weighted;
    }

    @Override
    public void splat(
        int index, int number, int from, int to, float @Nullable [] mass, float[][] nodes) {
      for (int y = from, start = index + from * width; y < to; y++, start += width) {
        locate(start, 0, width);
        float[] weights = mass == null ? across.weights() : weigh(mass, start);
        spline.splat(firsts, phases, weights, own, stride, width);
        spread(1, y, own, number, around(nodes, y));
      }
    }

    @Override
    public void slice(int index, int number, int from, int to, float[][] nodes, Sink sink) {
      int first = lattice.core.min(0);
      int end = lattice.core.end(0);
      for (int y = from, start = index + from * width; y < to; y++, start += width) {
        gather(1, y, own, number, around(nodes, y));
        locate(start, first, end);
        spline.slice(firsts, phases, across.weights(), own, stride, first, end, sums, pulls);
        // For a Gaussian, t g(t) = -g'(t), so the mean difference is the slope over the sum.
        Loops.divide(pulls, pulls, sums, end);
        Loops.scale(pulls, (float) (1 / levels.step), pulls, end);
        sink.accept(start, sums, pulls);
      }
    }
  }
}
