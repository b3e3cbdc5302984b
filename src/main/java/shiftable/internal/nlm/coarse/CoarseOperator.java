package shiftable.internal.nlm.coarse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import shiftable.internal.Numbers;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Tiling;
import shiftable.internal.block.Workers;
import shiftable.internal.series.Component;
import shiftable.internal.series.MultiGuideSeriesFilter;
import shiftable.internal.series.MultiGuideSeriesFilter.Definition;
import shiftable.internal.series.ProductSeries;
import shiftable.internal.smoothing.BoxSmoother;

/**
 * Coarse non-local means of one block (Chaudhury 2011, equations 9 and 10; Chaudhury 2013, 18 and
 * 19): moving sums of the terms of a product kernel. It finds T and the number of terms, which is 0
 * where a low strength needs so many that the window is summed pixel by pixel instead.
 */
public final class CoarseOperator implements BlockOperator<double[]> {
  /** The series' error does not depend on the window, so that the cost does not either. */
  private static final double ERROR = 1e-5;

  /** The error allowed in a pixel, in strengths. */
  private static final double TOLERANCE = 0.05;

  /** The time that a term takes a core for one pixel. */
  private static final double TERM_NANOS = 5;

  /** So many terms and pixels take a core four minutes for a block. */
  private static final double MOST_WORK = 5e10;

  private static final double MOST_TERMS = 1e6;

  /** The series serves in any case up to so many terms, or so many times the block's pixels. */
  private static final double FEW_TERMS = 2000;

  private static final double SLIGHT_WORK = 2e7;

  /** A neighbour's weight, with its exponential, costs at most about as much as so many terms. */
  private static final double TERMS_PER_NEIGHBOUR = 4;

  /** A window of more pixels is no way out of too many terms; 11 x 11 x 11 still is. */
  private static final double SMALL_WINDOW = 1500;

  /** Blocks are cut as for these radii at least, so that a small window gains no time by them. */
  private static final int USUAL_RADIUS_IN_PLANES = 85;

  private static final int USUAL_RADIUS_IN_VOLUMES = 8;

  /** Beyond this squared distance in strengths, a weight is below 1e-13. */
  private static final double FAR = 60;

  private final Patch patch;
  private final int[] search;
  private final double strength;

  /** {@code search} is the window's radius along each axis. */
  public CoarseOperator(Patch patch, int[] search, double strength) {
    this.patch = patch;
    this.search = search.clone();
    this.strength = strength;
  }

  /** The largest core wanted for a search window. */
  public static int[] coreSize(long[] imageSize, int[] search) {
    boolean volume = Arrays.stream(imageSize).filter(size -> size > 1).count() > 2;
    int least = volume ? USUAL_RADIUS_IN_VOLUMES : USUAL_RADIUS_IN_PLANES;
    return Tiling.defaultCoreSize(
        imageSize, Arrays.stream(search).map(r -> Math.max(r, least)).toArray());
  }

  @Override
  public int[] coreSize(long[] imageSize) {
    return coreSize(imageSize, search);
  }

  @Override
  public int[] halo() {
    int[] halo = new int[search.length];
    Arrays.setAll(halo, axis -> search[axis] + patch.reach(axis));
    return halo;
  }

  @Override
  public double scratchBytes(double pixels) {
    return (160 + 32 * patch.size()) * pixels;
  }

  @Override
  public double[] apply(Block block) {
    Samples image = block.samples(0);
    if (image.span() == 0) {
      return new double[] {0, 0};
    }
    double[][] raw = new double[patch.size()][];
    Arrays.setAll(raw, k -> block.scratch().doubles(block.box().length()));
    patch.values(image, block.box(), raw);
    List<Component> guide = new ArrayList<>();
    for (double[] values : raw) {
      guide.add(new Component(block, values, strength, search));
    }
    double[] ranges = guide.stream().mapToDouble(Component::range).toArray();
    ProductSeries series = new ProductSeries(ranges, ERROR);
    double range = strength * Arrays.stream(ranges).max().orElse(0);
    Definition definition = (target, index) -> changeAt(block, raw, index);
    if (!takesSeries(series.estimatedTerms(), block.box())) {
      if (!block.isPlanOnly()) {
        sumWindows(block, definition);
      }
      return new double[] {range, 0};
    }
    MultiGuideSeriesFilter filter =
        new MultiGuideSeriesFilter(
            block, image, guide, series, unused -> new BoxSmoother(block.box(), search));
    if (!block.isPlanOnly()) {
      sumSeries(block, filter, definition);
    }
    return new double[] {range, filter.terms()};
  }

  /** The time that a pixel takes in a block with these findings. */
  public double nanosPerPixel(double[] found) {
    double window = Arrays.stream(search).mapToDouble(r -> 2 * r + 1).reduce(1, (a, b) -> a * b);
    return TERM_NANOS * (found[0] > 0 && found[1] == 0 ? TERMS_PER_NEIGHBOUR * window : found[1]);
  }

  /** Whether the series is the way to filter a block. It refuses one that neither way serves. */
  private boolean takesSeries(double terms, Box box) {
    double window = 1;
    for (int axis = 0; axis < search.length; axis++) {
      window *= Math.min(box.size(axis), 2.0 * search[axis] + 1);
    }
    double most = Math.min(MOST_TERMS, MOST_WORK / box.length());
    if (!(terms <= most) && window > SMALL_WINDOW) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "strength %s would need about %.0f terms on this image, and at most %.0f are"
                  + " practical: raise the strength, take fewer pixels or components or a smaller"
                  + " search, or use fast non-local means.",
              Numbers.exact(strength),
              Numbers.rounded(terms, 2),
              most));
    }
    double cheap = Math.max(FEW_TERMS, SLIGHT_WORK / box.length());
    return terms <= Math.min(most, Math.max(cheap, TERMS_PER_NEIGHBOUR * window));
  }

  private static void sumWindows(Block block, Definition definition) {
    Box core = block.core();
    double[] changes = block.preciseChanges(0);
    Workers.forEach(
        core.rows(),
        row -> {
          for (int i = core.rowStart(row), end = i + core.size(0); i < end; i++) {
            changes[i] = block.samples(0).isPresent(i) ? definition.changeAt(0, i) : 0;
          }
          block.advance(1.0 / core.rows());
        });
  }

  private void sumSeries(Block block, MultiGuideSeriesFilter filter, Definition definition) {
    // The bound is for errors that all pull one way. With more components they cancel more.
    filter.filter(
        patch.startsWithCentre()
            ? Collections.emptyList()
            : Collections.singletonList(inStrengths(block)),
        strength,
        TOLERANCE * patch.size(),
        definition);
  }

  private float[] inStrengths(Block block) {
    Samples image = block.samples(0);
    int length = block.box().length();
    double mean =
        IntStream.range(0, length)
            .filter(image::isPresent)
            .mapToDouble(image::get)
            .average()
            .orElse(0);
    float[] values = block.scratch().floats(length);
    for (int i = 0; i < length; i++) {
      values[i] = image.isPresent(i) ? (float) ((image.get(i) - mean) / strength) : 0;
    }
    return values;
  }

  /** The definition at one pixel, for a guide in strengths. */
  private double changeAt(Block block, double[][] guide, int index) {
    int[] position = new int[search.length];
    block.box().locate(index, position);
    Box window = block.box().around(position, search);
    Samples image = block.samples(0);
    double weights = 0;
    double pull = 0;
    for (int row = 0; row < window.rows(); row++) {
      for (int i = window.rowStart(row), end = i + window.size(0); i < end; i++) {
        double distance = 0;
        for (double[] component : guide) {
          double difference = component[i] - component[index];
          distance += difference * difference;
        }
        if (distance < FAR && image.isPresent(i)) {
          double weight = StrictMath.exp(-distance / 2);
          weights += weight;
          pull += weight * (image.get(i) - image.get(index));
        }
      }
    }
    return pull / weights;
  }
}
