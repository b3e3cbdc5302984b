package shiftable.internal.bilateral.direct;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BackEnd.Use;
import shiftable.internal.simd.RangeShape;
import shiftable.internal.simd.TapList;
import shiftable.internal.simd.WindowLoops;
import shiftable.kernel.RangeKernel;

/**
 * The direct method on the vector back end: each pixel sums its own window, in registers. The quick
 * weights serve up to three channels with the Gaussian range kernel and no guide, if the tolerance
 * allows. The precise ones serve one channel with any built-in kernel, guide and tolerance.
 */
final class PixelwiseSums {

  /** The quick weights take up to six tenths of this tolerance's RMS error in noise. */
  private static final double QUICK_TOLERANCE = 0.05;

  /**
   * The colour loop needs a unit that is no power of two. Over so many range sigmas, scaling rounds
   * by 0.001 of one.
   */
  private static final double QUICK_SPAN = 8000;

  private static final double QUICK_UNIT = RangeShape.GAUSSIAN.sigmas;

  /** The fewest taps of pixels that make a task, and a step of the progress. */
  private static final int TAPS_PER_TASK = 1 << 23;

  /** A volume's taps lie in many more rows, and were measured to take so many times as long. */
  private static final double VOLUME_TAP = 1.6;

  /** The same for a tap in a plane whose values span too much for the narrow loop. */
  private static final double WIDE_TAP = 1.5;

  /** To the back end, a pixel is worth so many taps. */
  private static final int USUAL_TAPS = 160;

  private final BilateralSpec filter;
  private final Accuracy accuracy;
  private final Costs costs;
  private final Taps taps;

  PixelwiseSums(BilateralSpec filter, Accuracy accuracy, Costs costs, Taps taps) {
    this.filter = filter;
    this.accuracy = accuracy;
    this.costs = costs;
    this.taps = taps;
  }

  /** The loop that serves a block. */
  private enum Loop {
    NARROW,
    QUICK,
    COLOUR,
    PRECISE
  }

  /** Nanoseconds for a block; infinite if it cannot be served. */
  double cost(Block block, Channels channels) {
    int count = channels.guides.size();
    Loop loop = loopFor(channels);
    if (!BackEnd.current().isVector()
        || filter.hasCustomRange()
        || !filter.hasSeparableWindow()
        || (count > 1 && loop != Loop.COLOUR)
        || (!filter.isGuided() && channels.span < filter.rangeSigma() / 2)
        || !ScaledValues.fitsFloats(filter.rangeSigma())
        || !ScaledValues.fitsFloats(channels.images.get(0).unit())
        || PaddedRows.length(block.box(), taps.reach()) > Scratch.MAX_LENGTH) {
      return Double.POSITIVE_INFINITY;
    }
    Charge charge =
        loop == Loop.COLOUR
            ? Charge.COLOUR_TAP
            : loop == Loop.PRECISE ? Charge.PRECISE_TAP : Charge.QUICK_TAP;
    double tap =
        costs.of(charge) * (filter.axes() > 2 ? VOLUME_TAP : loop == Loop.QUICK ? WIDE_TAP : 1);
    double lanes = (double) block.core().rows() * BackEnd.padded(block.core().size(0));
    return lanes * 2 * taps.estimatedPairs() * tap
        + (double) block.box().length() * count * costs.of(Charge.WINDOW_PIXEL);
  }

  private Loop loopFor(Channels channels) {
    int count = channels.guides.size();
    if (filter.isGuided() || !filter.hasGaussianRange() || accuracy.tolerance() < QUICK_TOLERANCE) {
      return Loop.PRECISE;
    } else if (count > 1) {
      return count <= 3 && channels.span <= QUICK_SPAN * filter.rangeSigma()
          ? Loop.COLOUR
          : Loop.PRECISE;
    }
    boolean narrow =
        channels.span <= WindowLoops.NARROW_SPAN * QUICK_UNIT * filter.rangeSigma()
            && accuracy.windowWeight() <= WindowLoops.NARROW_WINDOW_WEIGHT
            && !channels.guideSamples.get(0).hasMissing();
    return narrow ? Loop.NARROW : Loop.QUICK;
  }

  /** Fills the block's changes, and tells whether they keep the tolerance. */
  boolean run(Block block, Channels channels) {
    PaddedRows rows = new PaddedRows(block.box(), taps);
    Loop loop = loopFor(channels);
    Sums sum =
        loop == Loop.COLOUR
            ? colour(block, channels, rows)
            : loop == Loop.PRECISE
                ? precise(block, channels, rows)
                : grey(block, channels, rows, loop == Loop.NARROW);
    Box core = block.core();
    int width = core.size(0);
    float[][] changes = new float[channels.images.size()][];
    Arrays.setAll(changes, block::changes);
    Workers.forRanges(
        core.rows(),
        Math.max(1, TAPS_PER_TASK / width / (taps.grouped().size() + 1)),
        (from, to) -> {
          float[][] out = new float[3][width + BackEnd.GRANULE];
          IntFunction<TapList> lists = rows.tapsInTurn();
          for (int row = from; row < to; row++) {
            int start = core.rowStart(row);
            sum.rows.run(rows.indexOf(start), lists.apply(start), out);
            for (int c = 0; c < changes.length; c++) {
              System.arraycopy(out[c], 0, changes[c], start, width);
            }
          }
          block.advance((double) (to - from) / core.rows());
        });
    double bound = accuracy.tolerance() * filter.rangeSigma();
    return sum.check == null || sum.check.passes(core, changes, bound);
  }

  /** A channel in the layout, in the unit in which the steepness is 1. */
  private float[] inQuickUnits(Block block, Samples channel, PaddedRows rows) {
    ScaledValues values =
        new ScaledValues(channel, channel.min(), QUICK_UNIT * filter.rangeSigma());
    return rows.copy(values, ScaledValues.FAR, block.scratch());
  }

  private Sums colour(Block block, Channels channels, PaddedRows rows) {
    WindowLoops loops = loops(Use.COLOUR_WINDOW, block);
    float[][] values = new float[3][];
    List<Samples> given = channels.guideSamples;
    int length = (int) PaddedRows.length(block.box(), taps.reach());
    Arrays.setAll(
        values,
        c ->
            c < given.size()
                ? inQuickUnits(block, given.get(c), rows)
                : block.scratch().zeros(length));
    float unit = (float) (QUICK_UNIT * filter.rangeSigma());
    int width = block.core().size(0);
    return new Sums(
        (from, list, out) -> loops.quickColour(values, from, width, list, unit, out),
        rows.check(1, unit, values));
  }

  private Sums grey(Block block, Channels channels, PaddedRows rows, boolean narrow) {
    WindowLoops loops = loops(Use.QUICK_WINDOW, block);
    Samples samples = channels.guideSamples.get(0);
    float unit = (float) (QUICK_UNIT * filter.rangeSigma());
    Box core = block.core();
    int width = core.size(0);
    // The narrow loop cannot weigh the gaps, so it leaves out the pixels whose taps reach them.
    int left = BackEnd.padded(Math.max(0, taps.reach()[0] - core.min(0)));
    int beyond = Math.max(0, core.end(0) + taps.reach()[0] - block.box().size(0));
    int right =
        left + (width - beyond - left) / WindowLoops.NARROW_GRANULE * WindowLoops.NARROW_GRANULE;
    if (!narrow || left >= right) {
      ScaledValues exact = channels.guides.get(0);
      float[] values = rows.copy(exact, ScaledValues.FAR, block.scratch());
      float steepness = (float) Math.pow(QUICK_UNIT * channels.sigma, -2);
      return new Sums(
          (from, list, out) ->
              loops.quick(values, steepness, from, width, list, (float) exact.unit(), out[0], 0),
          rows.check(steepness, exact.unit(), values));
    }
    float[] values = inQuickUnits(block, samples, rows);
    return new Sums(
        (from, list, out) -> {
          loops.quick(values, 1, from, left, list, unit, out[0], 0);
          loops.quickNarrow(values, from + left, right - left, list, unit, out[0], left);
          loops.quick(values, 1, from + right, width - right, list, unit, out[0], right);
        },
        rows.check(1, unit, values));
  }

  private Sums precise(Block block, Channels channels, PaddedRows rows) {
    WindowLoops loops = loops(Use.PRECISE_WINDOW, block);
    ScaledValues averaged = channels.images.get(0);
    float[] guide = rows.copy(channels.guides.get(0), ScaledValues.FAR, block.scratch());
    float[] image = filter.isGuided() ? rows.copy(averaged, 0, block.scratch()) : guide;
    RangeShape shape = shape(filter.rangeKernel());
    float scale = (float) (1 / (shape.sigmas * channels.sigma));
    float unit = (float) averaged.unit();
    int width = block.core().size(0);
    return new Sums(
        (from, list, out) ->
            loops.precise(shape, guide, scale, image, from, width, list, unit, out[0]),
        null);
  }

  private static RangeShape shape(RangeKernel kernel) {
    if (kernel.equals(RangeKernel.exponential())) {
      return RangeShape.EXPONENTIAL;
    } else if (kernel.equals(RangeKernel.cauchy())) {
      return RangeShape.CAUCHY;
    }
    return kernel.equals(RangeKernel.tukey()) ? RangeShape.TUKEY : RangeShape.GAUSSIAN;
  }

  private WindowLoops loops(Use use, Block block) {
    return BackEnd.current()
        .window(use, (long) block.core().length() * taps.grouped().size() / USUAL_TAPS);
  }

  /** A block's loop, with the check that it needs if its weights are quick ones. */
  private static final class Sums {
    final RowSum rows;
    final @Nullable SpotCheck check;

    Sums(RowSum rows, @Nullable SpotCheck check) {
      this.rows = rows;
      this.check = check;
    }
  }

  private interface RowSum {
    /** Writes each channel's changes for the core's row that starts at an index of the layout. */
    void run(int from, TapList taps, float[][] out);
  }
}
