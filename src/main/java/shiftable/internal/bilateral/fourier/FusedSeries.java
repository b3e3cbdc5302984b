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
 * blurred nodes. Even the first cosine and sine are computed twice, since memory is slower.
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
  private static final int CELLS_PER_GATHERING = 24;

  private static final int WIDEST = BackEnd.GRANULE / 2;
  private static final int TAPS = SplineAxis.TAPS;

  private final SeriesLoops loops;
  private final BlurLoops blurLoops;
  private final int lanes;
  private final Box box;
  private final Box core;
  private final NodeAxis across;
  private final NodeAxis down;
  private final float[] acrossWeights;
  private final float[][] mirroredWeights;
  private final float[] downWeights;
  private final float[] coefficients;
  private final int images;
  private final float[] values;

  /** A value's angle is (value − middle) · scale. */
  private final float middle;

  private final float scale;

  /** The places for each phase in a row of pixels, and the length of that row. */
  private final int run;

  private final int width;

  /** Where each pixel lies in such a row. */
  private final int[] places;

  /** The places for each image in a row of nodes, and the length of that row. */
  private final int pitch;

  private final int length;

  /** The changes come out in units in which one range sigma is {@code unit}. */
  FusedSeries(Block block, NodeAxis across, NodeAxis down, Band band, CosineFit fit, double unit) {
    loops = BackEnd.current().series(block.core().length());
    blurLoops = BackEnd.current().blur(block.core().length());
    lanes = loops.lanes();
    this.across = across;
    this.down = down;
    box = block.box();
    core = block.core();
    acrossWeights = across.weights(across.step);
    mirroredWeights = across.mirroredWeights();
    downWeights = down.weights(CELLS_PER_STRIP * down.step);
    images = 2 * fit.cosines.length;
    coefficients = new float[images];
    for (int k = 0; k < fit.cosines.length; k++) {
      coefficients[2 * k] = (float) fit.cosines[k];
      coefficients[2 * k + 1] = (float) (unit * fit.sines[k]);
    }
    run = (across.cells + lanes - 1) / lanes * lanes;
    width = run * across.step;
    places = new int[width];
    Arrays.setAll(places, x -> x % across.step * run + x / across.step);
    pitch = Math.max(run, across.nodes + across.kernel.length - 1);
    length = images * pitch;
    values = band.values;
    middle = (float) (band.low + band.span / 2 * band.sigma);
    scale = (float) (fit.frequency / 2 / band.sigma);
  }

  /** The shortest step along the rows that needs no more of the widest vectors than this one. */
  static int filling(int size, int step) {
    int columns = (size - 1) / (WIDEST * step) + 1;
    return Math.max(2, (size - 1) / (WIDEST * columns) + 1);
  }

  /** Nanoseconds for one {@link #run} with so many harmonics. */
  static double cost(Block block, NodeAxis across, NodeAxis down, double harmonics, Costs costs) {
    // The widest vectors are assumed, so that the choice does not depend on them.
    double width = Math.ceil((double) across.cells / WIDEST) * WIDEST * across.step;
    double in = width * block.box().size(1);
    double out = (block.core().size(0) + (double) WIDEST * across.step / 2) * block.core().size(1);
    double blur = 2.0 * (across.kernel.length + down.kernel.length) / across.step;
    double taps = width * down.nodes * (2 * TAPS + blur);
    return in * costs.of(Charge.FUSED_PIXEL)
        + harmonics
            * ((in + out) * costs.of(Charge.FUSED_HARMONIC) + taps * costs.of(Charge.FUSED_TAP));
  }

  /** Stores so many rows by phase, with a filler beyond the block. */
  private void toPhases(float[] image, int top, int rows, float filler, float[] out, int at) {
    for (int y = top, row = at; y < top + rows; y++, row += width) {
      int count = y < box.size(1) ? box.size(0) : 0;
      scatter(image, y * box.size(0), count, out, row);
      for (int x = count; x < width; x++) {
        out[row + places[x]] = filler;
      }
    }
  }

  private void scatter(float[] image, int from, int count, float[] out, int at) {
    for (int x = 0; x < count; x++) {
      out[at + places[x]] = image[from + x];
    }
  }

  /** Copies the core's pixels of a row that is stored by phase to a row of the block. */
  void fromPhases(float[] row, float[] image, int start) {
    for (int x = core.min(0), end = core.end(0); x < end; x++) {
      image[start + x] = row[places[x]];
    }
  }

  /**
   * Sums the weights for each pixel of the core. Each neighbour counts with its mass, or with 1.
   */
  void run(float @Nullable [] mass, RowResults sink, DoubleConsumer advance) {
    try (Scratch scratch = new Scratch()) {
      float[] phased = scratch.floats(width * down.cells * down.step);
      float[][] nodes = new float[down.nodes][];
      Arrays.setAll(nodes, unused -> scratch.zeros(length));
      int strips = (down.cells + CELLS_PER_STRIP - 1) / CELLS_PER_STRIP;
      // Neighbouring strips share nodes, so they take turns.
      for (int turn = 0; turn < 2; turn++) {
        int odd = turn;
        Workers.forEach(
            (strips + 1 - turn) / 2,
            task -> {
              spread((2 * task + odd) * CELLS_PER_STRIP, mass, phased, nodes);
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
            gather(top + from, top + to, phased, nodes, blur, sink);
            advance.accept(0.5 * (to - from) / count);
          });
    }
  }

  /** Stores a strip's values by phase, and adds its auxiliary images to the nodes. */
  private void spread(int firstCell, float @Nullable [] mass, float[] phased, float[][] nodes) {
    int cells = Math.min(CELLS_PER_STRIP, down.cells - firstCell);
    int top = firstCell * down.step;
    int rows = cells * down.step;
    int lead = TAPS - 1;
    // There is room for one harmonic too many.
    int stride = BackEnd.padded((images + 2) * pitch) + lanes;
    toPhases(values, top, rows, Float.NaN, phased, top * width);
    try (Scratch scratch = new Scratch()) {
      float[] masses = scratch.floats(mass == null ? lanes : rows * width);
      if (mass == null) {
        Arrays.fill(masses, 1);
      } else {
        toPhases(mass, top, rows, 0, masses, 0);
      }
      int massStep = mass == null ? 0 : 1;
      float[][] waves = scratch.rows(2, lanes * rows);
      float[] state = scratch.floats(SeriesLoops.STATE_COLUMNS * lanes * rows);
      float[] lines = scratch.zeros(lead + (cells + lead) * stride);
      for (int phase = 0; phase < across.step; phase++) {
        for (int cell = 0; cell < run; cell += lanes) {
          int x = phase * run + cell;
          loops.phases(phased, top * width + x, width, rows, middle, scale, waves[0], waves[1]);
          for (int part = 0; part < 2; part++) {
            loops.start(
                waves[part],
                waves[1],
                2 * part - 1,
                masses,
                x * massStep,
                width * massStep,
                rows,
                state);
            int at = lead + part * pitch + cell;
            loops.descend(
                state, rows, images / 2, downWeights, down.step, lines, at, 2 * pitch, stride);
          }
        }
        for (int line = 0; line < cells + lead; line++) {
          int at = lead + line * stride;
          loops.addShifted(lines, at, acrossWeights, TAPS * phase, nodes[firstCell + line], length);
        }
      }
    }
  }

  /** Blurs the nodes around some cells, and gives their rows of the core to the sink. */
  private void gather(
      int firstCell, int endCell, float[] phased, float[][] nodes, Stencil blur, RowResults sink) {
    try (Scratch scratch = new Scratch()) {
      float[][] smooth = scratch.rows(TAPS, length);
      float[] padded = scratch.floats(BlurLoops.paddedLength(across.kernel, length));
      float[][] spare = scratch.rows(BlurLoops.SPARE_ROWS, length);
      float[] line = scratch.floats(length + lanes);
      float[][] row = scratch.rows(4, width);
      float[] weights = new float[TAPS];
      for (int node = firstCell; node < endCell + TAPS - 1; node++) {
        float[] newest = smooth[0];
        System.arraycopy(smooth, 1, smooth, 0, TAPS - 1);
        smooth[TAPS - 1] = newest;
        blur.across(blurLoops, node, nodes, 0, 1, newest, length);
        blurLoops.convolve(newest, across.kernel, length, padded, spare);
        int cell = node - TAPS + 1;
        int end = cell < firstCell ? 0 : Math.min(core.end(1), (cell + 1) * down.step);
        for (int y = Math.max(core.min(1), cell * down.step); y < end; y++) {
          System.arraycopy(downWeights, TAPS * (y % down.step), weights, 0, TAPS);
          blurLoops.combine(line, weights, smooth, 0, length);
          loops.phases(phased, y * width, lanes, width / lanes, middle, scale, row[0], row[1]);
          recombine(line, row[0], row[1], row[2], row[3]);
          sink.accept(y * box.size(0), row[2], row[3]);
        }
      }
    }
  }

  /** From a row's own line of nodes to its sums and changes. */
  private void recombine(float[] line, float[] cos, float[] sin, float[] sums, float[] changes) {
    int first = core.min(0) / across.step / lanes * lanes;
    int last = (core.end(0) - 1) / across.step;
    for (int phase = 0; phase < mirroredWeights.length; phase++) {
      float[] weights = mirroredWeights[phase];
      for (int cell = first; cell <= last; cell += lanes) {
        int at = phase * run + cell;
        int mirror = (across.step - 1 - phase) * run + cell;
        loops.recombine(
            cos, sin, at, mirror, line, cell, pitch, weights, coefficients, sums, changes);
      }
    }
  }
}
