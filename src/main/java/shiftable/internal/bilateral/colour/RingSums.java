package shiftable.internal.bilateral.colour;

import static shiftable.internal.simd.ColourLoops.SQUARE;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Choice;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.Plan;
import shiftable.internal.bilateral.direct.DirectMethod;
import shiftable.internal.bilateral.direct.SpotCheck;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Workers;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.ColourLoops;
import shiftable.internal.simd.QuickWeight;
import shiftable.internal.simd.TapList;

/**
 * The method {@code direct} for two or three channels in a wide Gaussian window, on the vector back
 * end. It is up to twice as fast there as {@link DirectMethod}: two rows share each neighbour that
 * is loaded, and the outer rings of the window are summed only for pixels with rare colours. So
 * many taps need no groups for the errors of their {@linkplain QuickWeight weights} to cancel.
 */
final class RingSums {
  /**
   * The rings that are left out weigh at most this share of a pixel's sum of weights, or less if it
   * moves far. They could not move it by more range sigmas than this.
   */
  private static final double LEFT_OUT = 0.016;

  private static final double FEWEST_NEIGHBOURS = 350;

  /** A list of more taps would take much memory, and the grid is far cheaper where it can serve. */
  private static final double MOST_NEIGHBOURS = 1e6;

  /**
   * Nanoseconds for each neighbour in the whole window, on a photograph, on an AMD EPYC (Zen 5).
   */
  private static final double NEIGHBOUR_COST = 0.08;

  private static final double PIXEL_COST = 10;

  /** Over so many range sigmas, scaling rounds by 0.001 of one. */
  private static final double LONGEST_SPAN = 8000;

  /** The Gaussian is 2^(−t²) if t is in this many sigmas. */
  private static final double UNIT = Math.sqrt(2 * StrictMath.log(2));

  /** A tap's weight where the kernels are 1, and the mean of that over all taps. */
  private static final float FULL = Math.scalb(1f, QuickWeight.TOP - 127);

  private static final float MEAN_FULL = FULL * QuickWeight.MEAN_EXCESS;

  private final BilateralSpec filter;
  private final Accuracy accuracy;
  private final int[] reach;

  RingSums(BilateralSpec filter, Accuracy accuracy, int[] reach) {
    this.filter = filter;
    this.accuracy = accuracy;
    this.reach = reach;
  }

  /** Whether it can serve a filter with Gaussian kernels. */
  static boolean serves(BilateralSpec filter, Accuracy accuracy, int channels, int[] reach) {
    double neighbours = DirectMethod.neighbours(filter, reach);
    return BackEnd.current().isVector()
        && (channels == 2 || channels == 3)
        && accuracy.tolerance() >= 0.05
        && neighbours >= FEWEST_NEIGHBOURS
        && neighbours <= MOST_NEIGHBOURS
        && filter.axes() >= 2
        && IntStream.of(0, 1).allMatch(axis -> filter.sigma(axis) >= 2 && reach[axis] >= 6)
        && ScaledValues.fitsFloats(filter.rangeSigma());
  }

  /**
   * The plan for a block, unless floats cannot hold it or it costs more than the other plan. That
   * one is run too if the quick weights turn out to err too much.
   */
  Optional<Plan> plan(Block block, List<Samples> colour, double span, Plan other) {
    Box core = block.core();
    int[] size = core.size();
    size[0] = (size[0] + SQUARE - 1) / SQUARE * SQUARE;
    size[1] += size[1] % 2;
    double neighbours = DirectMethod.neighbours(filter, reach);
    double cost = product(size) * (PIXEL_COST + NEIGHBOUR_COST * neighbours);
    Arrays.setAll(size, axis -> size[axis] + 2 * reach[axis]);
    if (cost >= other.cost()
        || span < filter.rangeSigma() / 2
        || span > LONGEST_SPAN * filter.rangeSigma()
        || product(size) > Math.min(1e9, Math.max(1e6, 3.0 * block.box().length()))) {
      return Optional.empty();
    }
    Choice choice = new Choice(FastMethod.DIRECT, span, (int) neighbours, core.length(), cost);
    return Optional.of(
        new Plan(
            choice,
            () -> {
              if (!run(block, colour, Box.of(size))) {
                other.run();
              }
            }));
  }

  private static double product(int[] size) {
    return Arrays.stream(size).asDoubleStream().reduce(1, (a, b) -> a * b);
  }

  /**
   * Tells whether the changes keep the tolerance. The layout is the core with a full reach all
   * round, whether the image goes on there or not.
   */
  private boolean run(Block block, List<Samples> colour, Box layout) {
    Box core = block.core();
    float[][] values = new float[3][];
    Arrays.setAll(
        values,
        c ->
            c < colour.size()
                ? laidOut(block, colour.get(c), layout)
                : block.scratch().zeros(layout.length()));
    float[][] changes = new float[colour.size()][];
    Arrays.setAll(changes, block::changes);
    RingTaps taps = new RingTaps(filter, reach, layout);
    ColourLoops loops = BackEnd.current().colour((long) core.length() * taps.offsets.length / 40);
    Box inner = layout.part(reach, core.size());
    int pairs = (core.size(1) + 1) / 2;
    int tasks = core.rows() / core.size(1) * pairs;
    Workers.forEach(
        tasks,
        task -> {
          int row = task / pairs * core.size(1) + task % pairs * 2;
          int rows = Math.min(2, core.size(1) - task % pairs * 2);
          float[] sums = new float[8 * SQUARE];
          for (int x = 0; x < core.size(0); x += SQUARE) {
            int n = Math.min(SQUARE, core.size(0) - x);
            sumWindows(loops, values, inner.rowStart(row) + x, layout.stride(1), taps, sums);
            for (int k = 0; k < rows; k++) {
              store(sums, 4 * k * SQUARE, n, changes, core.rowStart(row + k) + x);
            }
            Workers.checkCancelled();
          }
          block.advance(1.0 / tasks);
        });
    TapList window = taps.ofOnePixel();
    return new SpotCheck(
            index -> place(block, index, layout),
            index -> window,
            values,
            1,
            UNIT * filter.rangeSigma())
        .passes(core, changes, accuracy.tolerance() * filter.rangeSigma());
  }

  /** Where the block's pixel with this index lies in the layout. */
  private int place(Block block, int index, Box layout) {
    int[] position = new int[reach.length];
    block.box().locate(index, position);
    int place = 0;
    for (int axis = 0; axis < reach.length; axis++) {
      place += (position[axis] - block.core().min(axis) + reach[axis]) * layout.stride(axis);
    }
    return place;
  }

  private void sumWindows(
      ColourLoops loops, float[][] values, int from, int pitch, RingTaps taps, float[] sums) {
    Arrays.fill(sums, 0);
    Arrays.fill(sums, 3 * SQUARE, 4 * SQUARE, MEAN_FULL - FULL);
    Arrays.fill(sums, 7 * SQUARE, 8 * SQUARE, MEAN_FULL - FULL);
    int inner = taps.leavingOut(LEFT_OUT * accuracy.windowWeight());
    loops.addWindows(values, from, pitch, taps.offsets, taps.biases, 0, inner, sums);
    float least = Float.MAX_VALUE;
    for (int i = 0; i < 2 * SQUARE; i++) {
      int at = i < SQUARE ? i : 3 * SQUARE + i;
      float weight = sums[at + 3 * SQUARE];
      float pull =
          Math.abs(sums[at]) + Math.abs(sums[at + SQUARE]) + Math.abs(sums[at + 2 * SQUARE]);
      float safe = weight * (weight / (weight + pull));
      least = safe < least ? safe : least;
    }
    int end =
        taps.leavingOut(Math.max(accuracy.negligibleWeight() / 2, LEFT_OUT * least / MEAN_FULL));
    loops.addWindows(values, from, pitch, taps.offsets, taps.biases, inner, end, sums);
  }

  private void store(float[] sums, int from, int n, float[][] changes, int at) {
    float unit = (float) (UNIT * filter.rangeSigma());
    for (int i = 0; i < n; i++) {
      float weight = sums[from + 3 * SQUARE + i];
      for (int c = 0; c < changes.length; c++) {
        changes[c][at + i] = sums[from + c * SQUARE + i] / weight * unit;
      }
    }
  }

  /** A channel in the layout, and a value that carries no weight where it has none. */
  private float[] laidOut(Block block, Samples channel, Box layout) {
    Box near = block.box().around(block.core(), reach);
    int[] corner = new int[reach.length];
    Arrays.setAll(corner, axis -> near.min(axis) - block.core().min(axis) + reach[axis]);
    Box place = layout.part(corner, near.size());
    ScaledValues scaled = new ScaledValues(channel, channel.min(), UNIT * filter.rangeSigma());
    float[] values = block.scratch().floats(layout.length());
    Arrays.fill(values, 0, layout.length(), ScaledValues.FAR);
    for (int row = 0; row < near.rows(); row++) {
      scaled.copy(near.rowStart(row), near.size(0), ScaledValues.FAR, values, place.rowStart(row));
    }
    return values;
  }
}
