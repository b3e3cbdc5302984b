package shiftable.internal.bilateral.papers;

import static java.util.Collections.singletonList;

import java.util.Arrays;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Scratch;
import shiftable.internal.series.Recombination;
import shiftable.internal.smoothing.window.Window;

/**
 * The shiftable bilateral filter: a series for the range kernel, and an O(1) window for each of its
 * auxiliary images. With a {@link RaisedCosine} and the recursive Gaussian it is Algorithm 1 of
 * Chaudhury, Sage and Unser 2011; with moving sums it is Algorithm 2 of Chaudhury 2011, whose
 * double sum over m and n we take as one sum inside the other.
 *
 * <p>Each block returns the number of pixels that its {@link Plausibility} left unchanged.
 */
public final class ShiftableOperator implements BlockOperator<Integer> {
  private final BilateralSpec filter;
  private final RangeSeries series;
  private final Window window;

  /** The filter with these approximations of its two kernels. */
  public ShiftableOperator(BilateralSpec filter, RangeSeries series, Window window) {
    this.filter = filter;
    this.series = series;
    this.window = window;
  }

  @Override
  public int[] halo() {
    return window.radius();
  }

  @Override
  public int[] coreSize(long[] imageSize) {
    return window.coreSize(imageSize);
  }

  @Override
  public double scratchBytes(double pixels) {
    return 80 * pixels;
  }

  @Override
  public Integer apply(Block block) {
    int length = block.box().length();
    Scratch scratch = block.scratch();
    Samples guide = filter.guide(block);
    double unit = block.samples(0).span() > 0 ? block.samples(0).span() : 1;
    float[] values = block.samples(0).centred(unit, scratch);
    float[] inUnits = scratch.floats(length);
    float[] weights =
        new Recombination(window.on(block.box()), guide, length, scratch, block::advance)
            .filter(
                series.on(guide, length, scratch), singletonList(values), singletonList(inUnits));
    double[] changes = block.preciseChanges(0);
    for (int i = 0; i < length; i++) {
      changes[i] = unit * inUnits[i];
    }
    return new Plausibility(series.value(guide.min(), guide.min()), furthestMove())
        .enforce(block, guide, i -> weights[i]);
  }

  /** Even n neighbours of full spatial weight pull a pixel by less than √(2 ln n) sigmas. */
  private double furthestMove() {
    double logPixels = Arrays.stream(halo()).mapToDouble(r -> Math.log(2.0 * r + 1)).sum();
    return filter.isGuided()
        ? Double.POSITIVE_INFINITY
        : filter.rangeSigma() * Math.sqrt(2 * logPixels);
  }
}
