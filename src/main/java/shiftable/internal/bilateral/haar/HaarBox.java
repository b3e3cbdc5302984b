package shiftable.internal.bilateral.haar;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import shiftable.internal.Numbers;
import shiftable.internal.bilateral.BilateralSpec;
import shiftable.internal.bilateral.haar.HaarWindow.Corners;
import shiftable.internal.bilateral.papers.IntensityRange;
import shiftable.internal.bilateral.papers.Plausibility;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Job;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Workers;

/**
 * The method {@code haar-box} (Dai, Yuan and Zhang 2016, section IV): both kernels are cut off
 * where they fall to ε, the window becomes a {@link HaarWindow}, the range kernel {@link
 * TruncatedCosines}, and their product a set of 3-D box filters, which {@link LevelSweep} computes.
 */
public final class HaarBox {
  /** The paper's ε (section IV-A). */
  public static final double DEFAULT_EPSILON = 0.01;

  /** The paper's three boxes miss 42 dB on photographs; this many terms reach it. */
  public static final int DEFAULT_WINDOW_TERMS = 16;

  /** Each sweep costs some 30 ns a pixel, so this many take a few seconds a megapixel. */
  private static final int MOST_SWEEPS = 256;

  /** Levels are ints. */
  private static final double MOST_LEVELS = 1e8;

  /** A sweep runs over the halo too, so cores are large whatever the radius. */
  private static final int CORE = 1024;

  private final BilateralSpec filter;
  private final double epsilon;
  private final HaarWindow window;
  private final int rangeTerms;

  /** The filter with so many terms for each kernel; 0 range terms asks for the default. */
  public HaarBox(BilateralSpec filter, double epsilon, int windowTerms, int rangeTerms) {
    if (epsilon == 0) {
      throw new IllegalArgumentException(
          "epsilon must be above 0 for method haar-box, which cuts its kernels off there.");
    }
    int[] reach = filter.reach(Math.sqrt(-2 * Math.log(epsilon)));
    if (Arrays.stream(reach).skip(2).anyMatch(pixels -> pixels > 0)) {
      throw new IllegalArgumentException(
          "method haar-box filters in 2-D only: use method auto or raised-cosine for 3-D.");
    }
    this.filter = filter;
    this.epsilon = epsilon;
    this.rangeTerms = rangeTerms;
    window = new HaarWindow(this::weight, reach[0], reach.length > 1 ? reach[1] : 0, windowTerms);
  }

  private double weight(double x, double y) {
    double weight = weightOnPlane(x, y);
    if (Math.abs(weight - weightOnPlane(-x, y)) > 1e-9) {
      throw new IllegalArgumentException(
          "method haar-box needs a window that is its own mirror image: use method auto.");
    }
    return weight;
  }

  private double weightOnPlane(double x, double y) {
    double[] offset = new double[filter.axes()];
    offset[0] = x == 0 ? 0 : x / filter.sigma(0);
    if (y != 0) {
      offset[1] = y / filter.sigma(1);
    }
    return filter.window().weight(offset);
  }

  /** The approximate window. */
  public HaarWindow window() {
    return window;
  }

  /** The approximate range kernel for an image. */
  public TruncatedCosines cosines(IntensityRange image) {
    return new TruncatedCosines(
        filter.rangeKernel(), filter.rangeSigma(), epsilon, rangeTerms, image);
  }

  /** The largest core of a block: a part of one plane. */
  public int[] coreSize() {
    int[] core = new int[filter.axes()];
    Arrays.setAll(core, axis -> axis < 2 ? Math.max(CORE, 4 * window.radius()[axis]) : 1);
    return core;
  }

  /** Filters, or only plans, and returns the figures for the report. */
  public Map<String, Double> run(Job job, @Nullable ImageStore store) {
    TruncatedCosines cosines =
        cosines(IntensityRange.of(job.asStage(0, 0.01), filter, new int[filter.axes()]));
    requireFewSweeps(job.asStage(0.01, 0.01), cosines);
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("T", cosines.radius());
    figures.put("terms", (double) cosines.terms());
    figures.put("window_terms", (double) window.terms());
    figures.put("level_width", cosines.levelWidth());
    if (!job.isPlanOnly()) {
      ImageStore.Found kept =
          store == null ? null : store.get(job.asStage(0.01, 0.02), filter, cosines);
      List<Integer> unchanged =
          job.asStage(0.02, 1).run(new Operator(cosines, kept == null ? null : kept.images));
      Plausibility.report(unchanged, figures);
      if (kept != null && kept.reused) {
        figures.put("reused", 1.0);
      }
    }
    return figures;
  }

  /** Only levels that hold pixels are swept, so a hot pixel costs little. */
  private void requireFewSweeps(Job job, TruncatedCosines cosines) {
    double levels = cosines.levels();
    if (levels > MOST_SWEEPS * LevelSweep.LEVELS
        && (levels > MOST_LEVELS
            || Collections.max(job.withoutTargets().run(new Operator(cosines, null)))
                > MOST_SWEEPS)) {
      throw new IllegalArgumentException(
          ("method haar-box would need " + Numbers.exact(Numbers.rounded(levels, 4)))
              + " intensity levels: the range sigma is too small for this image. Use method auto,"
              + " which has no such limit.");
    }
  }

  /** Returns each block's count of unchanged pixels or, without a target, of sweeps. */
  private final class Operator implements BlockOperator<Integer> {
    private final TruncatedCosines cosines;
    private final @Nullable AuxiliaryImages wholePlane;
    private final List<Corners> corners = window.corners();

    Operator(TruncatedCosines cosines, @Nullable AuxiliaryImages wholePlane) {
      this.cosines = cosines;
      this.wholePlane = wholePlane;
    }

    @Override
    public int[] halo() {
      return Arrays.copyOf(window.radius(), filter.axes());
    }

    @Override
    public int[] coreSize(long[] imageSize) {
      return HaarBox.this.coreSize();
    }

    @Override
    public double scratchBytes(double pixels) {
      return (24 + 8.0 * cosines.terms()) * pixels;
    }

    @Override
    public Integer apply(Block block) {
      Samples guide = filter.guide(block);
      int[] firstLevels = sweepsWithPixels(guide, block.box().length());
      if (block.isPlanOnly()) {
        return firstLevels.length;
      }
      Samples values = block.samples(0);
      AuxiliaryImages images =
          wholePlane == null
              ? AuxiliaryImages.of(guide, block.box(), cosines)
              : wholePlane.in(block);
      int length = block.box().length();
      double[] weights = block.scratch().doubles(length);
      double[] changes = block.preciseChanges(0);
      Arrays.fill(weights, 0, length, 0);
      Arrays.fill(changes, 0, length, 0);
      Workers.forEach(
          firstLevels.length,
          sweep ->
              new LevelSweep(images, block, firstLevels[sweep], cosines.waveCoefficients())
                  .run(corners, weights, changes, 1.0 / firstLevels.length));
      for (int i = 0; i < length; i++) {
        changes[i] = changes[i] / weights[i] - (values.get(i) - values.min());
      }
      double furthest = filter.isGuided() ? Double.POSITIVE_INFINITY : cosines.halfPeriod();
      double own = window.weight(0, 0) * cosines.value(guide.min(), guide.min());
      return new Plausibility(own, furthest).enforce(block, guide, i -> weights[i]);
    }

    private int[] sweepsWithPixels(Samples guide, int length) {
      BitSet sweeps = new BitSet();
      for (int i = 0; i < length; i++) {
        if (guide.isPresent(i)) {
          sweeps.set(cosines.level(guide.get(i)) / LevelSweep.LEVELS);
        }
      }
      return sweeps.stream().map(sweep -> sweep * LevelSweep.LEVELS).toArray();
    }
  }
}
