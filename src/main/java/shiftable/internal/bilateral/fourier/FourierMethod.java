package shiftable.internal.bilateral.fourier;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.DoubleConsumer;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import shiftable.internal.bilateral.Accuracy;
import shiftable.internal.bilateral.Band;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.ConstantTimeMethod;
import shiftable.internal.bilateral.Costs;
import shiftable.internal.bilateral.Costs.Charge;
import shiftable.internal.bilateral.FastMethod;
import shiftable.internal.bilateral.GuidedImage;
import shiftable.internal.bilateral.RowWeights;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;
import shiftable.internal.series.CosineExpansion;
import shiftable.internal.series.Recombination;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.smoothing.BoxSmoother;
import shiftable.internal.smoothing.Smoother;
import shiftable.internal.smoothing.SplineGaussian;
import shiftable.kernel.RangeKernel;

/**
 * The method {@code fourier}: the shiftable filter with a {@link CosineFit} of the range kernel,
 * whose period is fitted to the block's span T. The fit's error bounds each pixel's error, given
 * its sum of weights; the few pixels whose bound is too high are summed from the definition.
 *
 * <p>Planes with a Gaussian window go through {@link FusedSeries} on the vector back end. All else
 * goes through the papers' {@link Recombination}, which stores each auxiliary image.
 */
public final class FourierMethod implements ConstantTimeMethod {

  /** The share of the tolerance for the series. The smoother takes most of the rest. */
  private static final double SHARE = 0.6;

  /** A pixel errs by the fit's error times this and its own change, over its share of N. */
  private static final double LEVER = 4;

  /** A pixel's own weight of 1 is sure to come out as at least this. */
  private static final double LEAST_WEIGHT = 0.9;

  /** With a kernel whose series converges slowly, pixels with a smaller share of N are summed. */
  private static final double RARE = 1.0 / 100;

  /** Tukey's kernel has no tail, which leaves many more pixels with a small share. */
  private static final double RARE_FOR_TUKEY = 1.0 / 800;

  /** Spans are rounded up to so many to an octave, so that blocks share their fits. */
  private static final double SPANS_PER_OCTAVE = 16;

  private final BilateralSpec filter;
  private final Accuracy accuracy;
  private final Costs costs;
  private final int[] halo;
  private final @Nullable ConstantTimeMethod rescue;
  private final Map<Integer, Optional<CosineFit>> fits = new ConcurrentHashMap<>();

  /** {@code rescue} computes a block anew if that is quicker than summing its doubtful pixels. */
  public FourierMethod(
      BilateralSpec filter,
      Accuracy accuracy,
      Costs costs,
      int[] halo,
      @Nullable ConstantTimeMethod rescue) {
    this.filter = filter;
    this.accuracy = accuracy;
    this.costs = costs;
    this.halo = halo.clone();
    this.rescue = rescue;
  }

  /** The fit's error at which even a pixel with no like neighbour keeps the tolerance. */
  private double harmlessError() {
    return LEAST_WEIGHT * SHARE * accuracy.tolerance() / LEVER / accuracy.windowWeight();
  }

  private Optional<CosineFit> fit(double span) {
    if (!(span <= longestSpan() * 1.01)) {
      return Optional.empty();
    }
    double rare = filter.rangeKernel().equals(RangeKernel.tukey()) ? RARE_FOR_TUKEY : RARE;
    return fits.computeIfAbsent(
        (int) Math.ceil(SPANS_PER_OCTAVE * Math.log(Math.max(1, span)) / Math.log(2)),
        size ->
            CosineFit.of(
                filter.rangeKernel(),
                filter.hasLightTail(),
                Math.pow(2, size / SPANS_PER_OCTAVE),
                harmlessError(),
                harmlessError()
                    * Math.max(1, filter.hasGaussianRange() ? 0 : rare * accuracy.windowWeight())));
  }

  @Override
  public FastMethod name() {
    return FastMethod.FOURIER;
  }

  @Override
  public double longestSpan(Block block) {
    return longestSpan();
  }

  private double longestSpan() {
    return filter.hasGaussianRange() ? 200 : 100;
  }

  @Override
  public IntSupplier terms(Block block, double span) {
    return () -> fit(span).map(fit -> fit.cosines.length).orElse(0);
  }

  private boolean isFused(Box box) {
    return BackEnd.current().isVector()
        && filter.hasGaussianWindow()
        && box.axes() == 2
        && accuracy.wholeStep(0, box.size(0)) > 1
        && accuracy.wholeStep(1, box.size(1)) > 1;
  }

  private NodeAxis axis(Box box, int axis) {
    int size = box.size(axis);
    int longest = accuracy.wholeStep(axis, size);
    int step = axis == 0 ? FusedSeries.filling(size, longest) : longest;
    return new NodeAxis(size, filter.sigma(axis), step, accuracy.spatialReach());
  }

  @Override
  public double cost(Block block, double span, double share) {
    double series = seriesCost(block, span);
    return Double.isFinite(series) ? series + repairCost(block, span, share) : series;
  }

  /**
   * On pictures, the share of doubtful pixels is about a tenth of the share of N that they lack.
   */
  private double repairCost(Block block, double span, double share) {
    double error =
        filter.hasGaussianRange()
            ? CosineFit.LEAST_ERROR
            : fit(span).map(fit -> fit.error).orElse(0.0);
    double doubtful =
        Math.max(0, error - 2 * harmlessError()) * LEVER / (SHARE * accuracy.tolerance()) / 10;
    double summed = doubtful * share * block.core().length() * RowWeights.cost(block.box(), halo);
    return rescue == null || summed == 0 || span > rescue.longestSpan(block)
        ? summed
        : Math.min(summed, rescue.cost(block, span, share));
  }

  private double seriesCost(Block block, double span) {
    Box box = block.box();
    // A Gaussian's harmonics are known well enough without fitting them.
    double harmonics =
        filter.hasGaussianRange()
            ? (span + accuracy.rangeReach())
                * Math.sqrt(-2 * Math.log(LEVER * harmlessError()))
                / (2 * Math.PI)
            : fit(span).map(fit -> (double) fit.cosines.length).orElse(Double.POSITIVE_INFINITY);
    double passes = filter.isGuided() ? 2 : 1;
    if (isFused(box)) {
      return passes * FusedSeries.cost(block, axis(box, 0), axis(box, 1), harmonics, costs);
    }
    double nodes =
        filter.hasGaussianWindow()
            ? 2 * accuracy.nodeShare(box, box.axes()) + accuracy.nodeShare(box, 1)
            : 1;
    double perTerm = costs.of(Charge.STORED_TERM) + costs.of(Charge.STORED_NODE) * nodes;
    return box.length() * (costs.of(Charge.STORED_PIXEL) + 2 * harmonics * passes * perTerm);
  }

  @Override
  public void filter(
      Block block, Band band, float[] changes, float @Nullable [] sums, DoubleConsumer advance) {
    CosineFit fit = fit(band.span).orElseThrow(IllegalStateException::new);
    boolean harmless =
        filter.hasGaussianRange() && !filter.isGuided() && fit.error <= harmlessError();
    try (Scratch scratch = new Scratch()) {
      if (harmless && isFused(block.box())) {
        FusedSeries series = fused(block, band, fit, filter.rangeSigma());
        series.run(null, (row, unused, own) -> series.fromPhases(own, changes, row), advance);
        return;
      }
      GuidedImage image = filter.isGuided() ? new GuidedImage(filter, block, band, scratch) : null;
      float[] weights =
          isFused(block.box())
              ? sumFused(block, band, fit, image, changes, scratch, advance)
              : sumStored(block, band, fit, image, changes, scratch, advance);
      repair(
          block,
          band,
          fit,
          weights,
          changes,
          image == null ? (float) filter.rangeSigma() : image.unit());
      if (sums != null) {
        System.arraycopy(weights, 0, sums, 0, block.box().length());
      }
    }
  }

  private FusedSeries fused(Block block, Band band, CosineFit fit, double unit) {
    return new FusedSeries(block, axis(block.box(), 0), axis(block.box(), 1), band, fit, unit);
  }

  /**
   * Writes the changes in range sigmas, or in the image's unit, and returns the sums of weights.
   */
  private float[] sumFused(
      Block block,
      Band band,
      CosineFit fit,
      @Nullable GuidedImage image,
      float[] changes,
      Scratch scratch,
      DoubleConsumer advance) {
    FusedSeries series = fused(block, band, fit, 1);
    float[] weights = scratch.floats(block.box().length());
    DoubleConsumer pass = image == null ? advance : share -> advance.accept(share / 2);
    series.run(
        null,
        (row, sums, own) -> {
          series.fromPhases(sums, weights, row);
          if (image == null) {
            series.fromPhases(own, changes, row);
          }
        },
        pass);
    if (image != null) {
      Box core = block.core();
      series.run(
          image.values(),
          (row, sums, unused) -> {
            series.fromPhases(sums, changes, row);
            divide(changes, weights, image.values(), row + core.min(0), row + core.end(0));
          },
          pass);
    }
    return weights;
  }

  private static void divide(float[] sums, float[] weights, float[] values, int from, int to) {
    for (int i = from; i < to; i++) {
      sums[i] = sums[i] / weights[i] - values[i];
    }
  }

  /** As {@link #sumFused}. */
  private float[] sumStored(
      Block block,
      Band band,
      CosineFit fit,
      @Nullable GuidedImage image,
      float[] changes,
      Scratch scratch,
      DoubleConsumer advance) {
    Box box = block.box();
    int length = box.length();
    float[] centred = scratch.floats(length);
    float[] presence = band.hasGaps ? scratch.floats(length) : null;
    box.forRows(
        (from, to) -> {
          for (int i = from * box.size(0); i < to * box.size(0); i++) {
            centred[i] =
                band.holds(i)
                    ? (float) (((double) band.values[i] - band.low) / band.sigma - band.span / 2)
                    : 0;
            if (presence != null) {
              presence[i] = band.holds(i) ? 1 : 0;
            }
          }
        });
    CosineExpansion expansion =
        new CosineExpansion(
            centred, length, fit.frequency / 2, fit.frequency, fit.cosines, fit.sines, scratch);
    Smoother smoother =
        filter.hasGaussianWindow()
            ? new SplineGaussian(box, accuracy.splineAxes(box), scratch)
            : new BoxSmoother(box, halo);
    Recombination loop = new Recombination(smoother, presence, length, scratch, advance);
    return image == null
        ? loop.filterItself(expansion, changes)
        : loop.filter(
            expansion,
            Collections.singletonList(image.values()),
            Collections.singletonList(changes));
  }

  /**
   * Scales the changes to the image's units, and replaces those that the fit cannot vouch for.
   * Their sums of weights become NaN.
   */
  private void repair(
      Block block, Band band, CosineFit fit, float[] weights, float[] changes, float unit) {
    float slack = (float) (fit.error * accuracy.windowWeight() / (SHARE * accuracy.tolerance()));
    Box core = block.core();
    Queue<Integer> doubtful = new ConcurrentLinkedQueue<>();
    core.forRows(
        (from, to) -> {
          for (int row = from; row < to; row++) {
            for (int i = core.rowStart(row), end = i + core.size(0); i < end; i++) {
              if (!(weights[i] > slack * ((float) LEVER + Math.abs(changes[i]))) && band.holds(i)) {
                doubtful.add(i);
                weights[i] = Float.NaN;
              }
              changes[i] *= unit;
            }
          }
        });
    Integer[] pixels = doubtful.toArray(new Integer[0]);
    if (rescue != null
        && band.span <= rescue.longestSpan(block)
        && rescue.cost(block, band.span, 1) < pixels.length * RowWeights.cost(block.box(), halo)) {
      rescue.filter(block, band, changes, weights, share -> Workers.checkCancelled());
    } else if (pixels.length > 0) {
      Samples guide = filter.guide(block);
      Samples image = block.samples(0);
      RowWeights definition = new RowWeights(filter, block.box(), guide, halo);
      Workers.forEach(
          pixels.length,
          k -> {
            int[] position = new int[halo.length];
            block.box().locate(pixels[k], position);
            double[] sums =
                definition.sums(position, guide.get(pixels[k]), image, image.get(pixels[k]));
            changes[pixels[k]] = (float) (sums[1] / sums[0]);
          });
    }
  }
}
