package shiftable.internal.bilateral.fourier;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Band;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BlurLoops;
import shiftable.internal.simd.SeriesLoops;
import shiftable.internal.smoothing.SplineAxis;
import shiftable.internal.smoothing.Stencil;

/**
 * The fourier method on the vector back end. No auxiliary image is ever stored at full size: each
 * is made in registers, once to be summed into coarse nodes, and once more to be combined with the
 * blurred nodes.
 *
 * <p>A row's pixels are stored by their phase along axis 0 (see {@link NodeAxis}). A vector then
 * holds pixels of successive cells, which all have the same weights. A row of nodes holds all
 * auxiliary images end to end, with gaps that keep their blurs apart. A <i>strip</i> of a few cells
 * along axis 1 makes one task.
 */
final class FusedSeries {
  /** Takes a row of the core. The arrays are stored by phase, and may be changed. */
  interface RowResults {
    void accept(int rowStart, float[] sums, float[] changes);
  }

  private static final int CELLS_PER_STRIP = 12;

  /** Each task on the way back blurs three more rows of nodes than it has cells. */
  private static final int CELLS_PER_GATHERING = 32;

  private static final int WIDEST = BackEnd.GRANULE / 2;

  private final SeriesLoops loops;
  private final BlurLoops blurLoops;
  private final int lanes;
  private final Box box;
  private final Box core;
  private final NodeAxis across;
  private final NodeAxis down;
  private final float[] acrossWeights;
  private final float[] downWeights;
  private final float[] coefficients;
  private final int images;

  /** The places for each phase in a row of pixels, and the length of that row. */
  private final int run;

  private final int width;

  /** The places for each image in a row of nodes, and the length of that row. */
  private final int pitch;

  private final int length;
  private final float[] cos;
  private final float[] sin;

  /** The changes come out in units in which one range sigma is {@code unit}. */
  FusedSeries(
      Block block,
      NodeAxis across,
      NodeAxis down,
      Band band,
      CosineFit fit,
      double unit,
      Scratch scratch) {
    loops = BackEnd.current().series(block.core().length());
    blurLoops = BackEnd.current().blur(block.core().length());
    lanes = loops.lanes();
    this.across = across;
    this.down = down;
    box = block.box();
    core = block.core();
    acrossWeights = across.weights(across.step);
    downWeights = down.weights(CELLS_PER_STRIP * down.step);
    images = 2 * fit.cosines.length;
    coefficients = new float[images];
    for (int k = 0; k < fit.cosines.length; k++) {
      coefficients[2 * k] = (float) fit.cosines[k];
      coefficients[2 * k + 1] = (float) (unit * fit.sines[k]);
    }
    run = (across.cells + lanes - 1) / lanes * lanes;
    width = run * across.step;
    pitch = Math.max(run, across.nodes + across.kernel.length - 1);
    length = images * pitch;
    cos = scratch.floats(width * down.cells * down.step);
    sin = scratch.floats(width * down.cells * down.step);
    float middle = (float) (band.low + band.span / 2 * band.sigma);
    float scale = (float) (fit.frequency / 2 / band.sigma);
    Workers.forRanges(
        down.cells * down.step,
        CELLS_PER_STRIP * down.step,
        (from, to) -> {
          float[] row = new float[width];
          Arrays.fill(row, Float.NaN);
          for (int y = from; y < to; y++) {
            if (y < box.size(1)) {
              toPhases(band.values, y * box.size(0), row);
            } else {
              Arrays.fill(row, Float.NaN);
            }
            loops.phases(row, width, middle, scale, cos, sin, index(y, 0), down.step);
          }
        });
  }

  /** Nanoseconds for one {@link #run} with so many harmonics. */
  static double cost(Block block, NodeAxis across, NodeAxis down, double harmonics, Costs costs) {
    // The widest vectors are assumed, so that the choice does not depend on them.
    double width = (across.cells + WIDEST / 2.0) * across.step;
    double in = width * block.box().size(1);
    double out = (block.core().size(0) + (double) WIDEST * across.step / 2) * block.core().size(1);
    double blur = 2.0 * (across.kernel.length + down.kernel.length) / across.step;
    double taps = width * down.nodes * (2 * SplineAxis.TAPS + blur);
    return in * costs.of(Charge.FUSED_PIXEL)
        + harmonics
            * ((in + out) * costs.of(Charge.FUSED_HARMONIC) + taps * costs.of(Charge.FUSED_TAP));
  }

  /**
   * Where the column that starts at a place in a row lies in {@link #cos} and {@link #sin}. A
   * cell's rows of a column are neighbours, since the loops run down the columns.
   */
  private int index(int y, int x) {
    return (y - y % down.step) * width + x * down.step + y % down.step * lanes;
  }

  private void toPhases(float[] values, int start, float[] row) {
    int step = across.step;
    for (int phase = 0; phase < step; phase++) {
      int count = (box.size(0) - phase + step - 1) / step;
      int to = phase * run;
      for (int cell = 0, from = start + phase; cell < count; cell++, from += step) {
        row[to + cell] = values[from];
      }
    }
  }

  /** Copies the core's pixels of a row that is stored by phase to a row of the block. */
  void fromPhases(float[] row, float[] values, int start) {
    int step = across.step;
    for (int phase = 0; phase < step; phase++) {
      int first = (core.min(0) - phase + step - 1) / step;
      int end = (core.end(0) - phase + step - 1) / step;
      int from = phase * run;
      for (int cell = first, to = start + first * step + phase; cell < end; cell++, to += step) {
        values[to] = row[from + cell];
      }
    }
  }

  /** The products of each pixel's mass with its {@link #cos} and its {@link #sin}. */
  private float[][] times(float[] mass, Scratch scratch) {
    float[][] products = scratch.rows(2, width * down.cells * down.step);
    int cellLength = width * down.step;
    Workers.forRanges(
        down.cells,
        CELLS_PER_STRIP,
        (from, to) -> {
          float[] row = new float[width];
          for (int y = from * down.step; y < to * down.step; y++) {
            if (y < box.size(1)) {
              toPhases(mass, y * box.size(0), row);
            }
            for (int x = 0, at = index(y, 0); x < width; x += lanes, at += lanes * down.step) {
              System.arraycopy(row, x, products[1], at, lanes);
            }
          }
          multiply(products[0], products[1], cos, from * cellLength, to * cellLength);
          multiply(products[1], products[1], sin, from * cellLength, to * cellLength);
        });
    return products;
  }

  private static void multiply(float[] out, float[] a, float[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /**
   * Sums the weights for each pixel of the core. Each neighbour counts with its mass, or with 1.
   */
  void run(float @Nullable [] mass, RowResults sink, DoubleConsumer advance) {
    try (Scratch scratch = new Scratch()) {
      float[][] first = mass == null ? new float[][] {cos, sin} : times(mass, scratch);
      float[][] nodes = new float[down.nodes][];
      Arrays.setAll(nodes, unused -> scratch.zeros(length));
      int strips = (down.cells + CELLS_PER_STRIP - 1) / CELLS_PER_STRIP;
      // Neighbouring strips share nodes, so they take turns.
      for (int turn = 0; turn < 2; turn++) {
        int odd = turn;
        Workers.forEach(
            (strips + 1 - turn) / 2,
            task -> {
              spread((2 * task + odd) * CELLS_PER_STRIP, first, nodes);
              advance.accept(0.5 / strips);
            });
      }
      int top = core.min(1) / down.step;
      int count = (core.end(1) - 1) / down.step + 1 - top;
      Stencil blur = Stencil.blur(down.nodes, down.kernel);
      Workers.forRanges(
          count,
          CELLS_PER_GATHERING,
          (from, to) -> {
            gather(top + from, top + to, nodes, blur, sink);
            advance.accept(0.5 * (to - from) / count);
          });
    }
  }

  private void spread(int firstCell, float[][] first, float[][] nodes) {
    int cells = Math.min(CELLS_PER_STRIP, down.cells - firstCell);
    int rows = cells * down.step;
    int lead = SplineAxis.TAPS - 1;
    // The harmonics come in twos, so there may be one too many.
    int stride = BackEnd.padded((images + 2) * pitch) + lanes;
    try (Scratch scratch = new Scratch()) {
      float[] state = scratch.floats(SeriesLoops.STATE_COLUMNS * lanes * rows);
      float[] lines = scratch.zeros(lead + (cells + lead) * stride);
      for (int phase = 0; phase < across.step; phase++) {
        for (int cell = 0; cell < run; cell += lanes) {
          int at = index(firstCell * down.step, phase * run + cell);
          for (int part = 0; part < 2; part++) {
            for (int y = 0; y < rows; y += down.step) {
              loops.start(first[part], sin, 2 * part - 1, at + y * width, down.step, state, y);
            }
            for (int image = part; image < images; image += 4) {
              loops.descend(
                  state,
                  rows,
                  downWeights,
                  down.step,
                  lines,
                  lead + image * pitch + cell,
                  2 * pitch,
                  stride);
            }
          }
        }
        for (int line = 0; line < cells + lead; line++) {
          loops.addShifted(
              lines,
              lead + line * stride,
              acrossWeights,
              SplineAxis.TAPS * phase,
              nodes[firstCell + line],
              length);
        }
      }
    }
  }

  private void gather(int firstCell, int endCell, float[][] nodes, Stencil blur, RowResults sink) {
    int line = images * lanes;
    int firstColumn = core.min(0) / across.step / lanes;
    int columns = (core.end(0) - 1) / across.step / lanes + 1 - firstColumn;
    try (Scratch scratch = new Scratch()) {
      float[] smooth = scratch.floats(length + lanes);
      float[] padded = scratch.floats(BlurLoops.paddedLength(across.kernel, length));
      float[][] spare = scratch.rows(BlurLoops.SPARE_ROWS, length);
      float[] lines = scratch.floats(across.step * columns * SplineAxis.TAPS * line);
      float[][] sums = scratch.rows(down.step, width);
      float[][] changes = scratch.rows(down.step, width);
      float[] weights = new float[SplineAxis.TAPS * down.step];
      for (int node = firstCell; node < endCell + SplineAxis.TAPS - 1; node++) {
        blur.across(blurLoops, node, nodes, 0, 1, smooth, length);
        blurLoops.convolve(smooth, across.kernel, length, padded, spare);
        int top = (node - SplineAxis.TAPS + 1) * down.step;
        int from =
            node - firstCell < SplineAxis.TAPS - 1 ? down.step : Math.max(0, core.min(1) - top);
        int to = Math.min(down.step, core.end(1) - top);
        // The four rows of nodes lie in a ring, so the weights turn with it.
        for (int k = 0; k < weights.length; k++) {
          weights[k - k % 4 + (node + 1 + k) % 4] = downWeights[k];
        }
        for (int phase = 0, ring = 0; phase < across.step; phase++) {
          for (int column = firstColumn;
              column < firstColumn + columns;
              column++, ring += 4 * line) {
            loops.interpolate(
                smooth,
                column * lanes,
                pitch,
                images,
                acrossWeights,
                SplineAxis.TAPS * phase,
                lines,
                ring + node % 4 * lanes);
            int x = phase * run + column * lanes;
            for (int y = from; y < to; y++) {
              loops.recombine(
                  cos,
                  sin,
                  top * width + x * down.step + y * lanes,
                  lines,
                  ring,
                  weights,
                  SplineAxis.TAPS * y,
                  coefficients,
                  sums[y],
                  changes[y],
                  x);
            }
          }
        }
        for (int y = from; y < to; y++) {
          sink.accept((top + y) * box.size(0), sums[y], changes[y]);
        }
      }
    }
  }
}
