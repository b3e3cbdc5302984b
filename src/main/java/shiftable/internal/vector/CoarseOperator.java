package shiftable.internal.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Tiling;
import shiftable.internal.smooth.BoxSmoother;

/**
 * Coarse non-local means of one block (Chaudhury 2011, equations 9 and 10; Chaudhury 2013, 18 and
 * 19): moving sums of the terms of a product kernel. It finds T and the number of terms.
 */
public final class CoarseOperator implements BlockOperator<double[]> {
  /** The series' error does not depend on the window, so that the cost does not either. */
  private static final double ERROR = 1e-5;

  /** The error allowed in a pixel, in strengths. */
  private static final double TOLERANCE = 0.05;

  /** A term takes a core about 5 ns a pixel, so this many take it four minutes for a block. */
  private static final double MOST_WORK = 5e10;

  private static final double MOST_TERMS = 1e6;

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
  public double scratchBytesPerPixel() {
    return 120 + 20 * patch.size();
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
    requireAffordable(series.estimatedTerms(), block.box().length());
    VectorFilter filter =
        new VectorFilter(
            block, image, guide, series, unused -> new BoxSmoother(block.box(), search));
    if (!block.isPlanOnly()) {
      run(block, filter, guide);
    }
    return new double[] {strength * Arrays.stream(ranges).max().orElse(0), filter.terms()};
  }

  private void requireAffordable(double terms, int pixels) {
    double most = Math.min(MOST_TERMS, MOST_WORK / pixels);
    if (!(terms <= most)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "strength %.4g would need about %.2g terms on this image, and at most %.0f are"
                  + " practical: raise the strength, take fewer pixels or components, or use fast"
                  + " non-local means.",
              strength,
              terms,
              most));
    }
  }

  private void run(Block block, VectorFilter filter, List<Component> guide) {
    float[][] components = guide.stream().map(Component::values).toArray(float[][]::new);
    // The bound is for errors that all pull one way. With more components they cancel more.
    filter.filter(
        patch.startsWithCentre()
            ? Collections.emptyList()
            : Collections.singletonList(inStrengths(block)),
        strength,
        TOLERANCE * patch.size(),
        (target, index) -> changeAt(block, components, index));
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

  /** The definition at one pixel. */
  private double changeAt(Block block, float[][] guide, int index) {
    int[] position = new int[search.length];
    block.box().locate(index, position);
    Box window = block.box().around(position, search);
    Samples image = block.samples(0);
    double weights = 0;
    double pull = 0;
    for (int row = 0; row < window.rows(); row++) {
      for (int i = window.rowStart(row), end = i + window.size(0); i < end; i++) {
        double distance = 0;
        for (float[] component : guide) {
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
