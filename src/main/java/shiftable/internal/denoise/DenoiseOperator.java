package shiftable.internal.denoise;

import java.util.Arrays;
import java.util.stream.IntStream;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Scratch;
import shiftable.internal.nlm.NonLocalOperator;
import shiftable.internal.noise.Correlation;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.Loops;
import shiftable.internal.simd.WienerLoops;
import shiftable.internal.smoothing.BoxSmoother;
import shiftable.internal.smoothing.Smoother;

/**
 * Denoises one block. Non-local means gives a first estimate, the pilot. A Wiener filter on {@link
 * SimilarPatches} improves it, and one on large {@link Tiles} improves that. Last, {@link
 * FaintSpots} are given back. All work in units of the noise, on the pilot and the residual, whose
 * sum is the image.
 */
public final class DenoiseOperator implements BlockOperator<Boolean> {
  /** Floats cannot hold the noise of values this far from the median, in units of that noise. */
  private static final float FARTHEST = 1 << 22;

  /** By the number of long axes, from two to four: the sizes along x, along y, and beyond. */
  private static final int[][] CORES = {{512, 256, 1}, {192, 192, 24}, {80, 80, 8}};

  private static final int[][] HALOS = {{16, 16, 0}, {12, 12, 4}, {8, 8, 2}};

  /** The radii of non-local means, likewise. Small patches leave the most detail to work on. */
  private static final int[][] PATCHES = {{1, 1, 0}, {1, 1, 1}, {1, 1, 1}};

  private static final int[][] WIDE_PATCHES = {{3, 3, 0}, {2, 2, 1}, {2, 2, 1}};
  private static final int[][] SEARCHES = {{6, 6, 0}, {3, 3, 2}, {2, 2, 1}};

  /** The shares of the time that the three stages take. */
  private static final double[] WORK = {0.15, 0.65, 0.2};

  /** The radii within which missing pixels are filled in, first from near and then from far. */
  private static final int[] FILL_RADII = {1, 4, 24};

  private final long[] imageSize;
  private final int[] longAxes;
  private final double level;
  private final NonLocalOperator pilotFilter;
  private final Correlation correlation;

  /** For noise of this standard deviation at every brightness. At 0, no pixel changes. */
  public DenoiseOperator(long[] imageSize, double level, Correlation correlation) {
    this.imageSize = imageSize.clone();
    this.level = level;
    this.correlation = correlation;
    longAxes = IntStream.range(0, imageSize.length).filter(axis -> imageSize[axis] > 1).toArray();
    // Correlated noise has fewer independent values in a patch, and passes for structure.
    double likeness = Math.min(0.5, Math.max(correlation.x(), correlation.y()));
    int[] patch = perAxis(likeness < 0.25 ? PATCHES : WIDE_PATCHES, 0);
    pilotFilter =
        new NonLocalOperator(imageSize, patch, perAxis(SEARCHES, 0), 1 + likeness / 2, false);
  }

  /**
   * A row of a table, as a size for each axis. Axes beyond the fourth long one get {@code other}.
   */
  private int[] perAxis(int[][] table, int other) {
    int[] row = table[Math.max(2, Math.min(4, longAxes.length)) - 2];
    int[] sizes = new int[imageSize.length];
    Arrays.fill(sizes, other);
    for (int k = 0; k < Math.min(4, longAxes.length); k++) {
      sizes[longAxes[k]] = row[Math.min(k, 2)];
    }
    return sizes;
  }

  @Override
  public int[] halo() {
    return perAxis(HALOS, 0);
  }

  @Override
  public int[] coreSize(long[] size) {
    return perAxis(CORES, 1);
  }

  @Override
  public double scratchBytes(double pixels) {
    return 64 * pixels;
  }

  /** The time for a pixel on one core, as measured on an AMD EPYC (Zen 5). */
  public double nanosPerPixel() {
    return (BackEnd.current().isVector() ? 600 : 2400) * (longAxes.length > 2 ? 2 : 1);
  }

  @Override
  public Boolean apply(Block block) {
    Samples samples = block.samples(0);
    if (samples.span() == 0 || level == 0) {
      return true;
    }
    int length = block.box().length();
    ScaledValues scaled = ScaledValues.aroundMedian(samples, level);
    float[] pilot = block.scratch().floats(length);
    scaled.copy(0, length, Float.NaN, pilot, 0);
    for (int i = 0; samples.span() / level > FARTHEST && i < length; i++) {
      pilot[i] = Math.max(-FARTHEST, Math.min(FARTHEST, pilot[i]));
    }
    float[] residual = block.scratch().floats(length);
    nonLocalMeans(block, pilot, residual);
    // Without its axes of one pixel, the block is at least a plane and has the same indices.
    int[] size = Arrays.stream(block.box().size()).filter(pixels -> pixels > 1).toArray();
    Box box = Box.of(size.length < 2 ? new int[] {length, 1} : size);
    if (samples.hasMissing()) {
      fillIn(box, samples, pilot);
    }
    if (Math.min(box.size(0), box.size(1)) >= PatchSearch.SIDE) {
      refine(block, box, new SimilarPatches(), pilot, residual, WORK[1]);
    }
    if (box.size(0) >= WienerFilter.RUN) {
      refine(block, box, new Tiles(), pilot, residual, WORK[2]);
    }
    FaintSpots.giveBack(box, residual, correlation);
    Loops.scale(residual, -1, residual, length);
    scaled.restore(residual, block, 0);
    return true;
  }

  /** Splits the image into a pilot, which replaces it, and a residual. */
  private void nonLocalMeans(Block block, float[] image, float[] residual) {
    int length = block.box().length();
    try (Scratch scratch = new Scratch()) {
      Block draft = block.draft(image, WORK[0], scratch);
      pilotFilter.apply(draft);
      float[] changes = draft.changes(0);
      block.samples(0).markMissing(changes, 0);
      Loops.add(image, changes, length);
      Loops.scale(residual, -1, changes, length);
    }
  }

  /** A transform needs every pixel, so a missing one takes the mean of the pilot around it. */
  private static void fillIn(Box box, Samples samples, float[] pilot) {
    int length = box.length();
    for (int radius : FILL_RADII) {
      try (Scratch scratch = new Scratch()) {
        float[] sums = scratch.floats(length);
        System.arraycopy(pilot, 0, sums, 0, length);
        samples.markMissing(sums, 0);
        float[] counts = samples.presence(scratch);
        int[] radii = new int[box.axes()];
        Arrays.setAll(radii, axis -> axis < 2 ? radius : radius / 4);
        Smoother smoother = new BoxSmoother(box, radii);
        smoother.smooth(sums);
        smoother.smooth(counts);
        for (int i = 0; i < length; i++) {
          if (Float.isNaN(pilot[i]) && counts[i] > 0) {
            pilot[i] = sums[i] / counts[i];
          }
        }
      }
    }
    for (int i = 0; i < length; i++) {
      pilot[i] = Float.isNaN(pilot[i]) ? 0 : pilot[i];
    }
  }

  private void refine(
      Block block, Box box, Stage stage, float[] pilot, float[] residual, double work) {
    // A pixel costs as much here as many do in other filters, so vector loops pay much sooner.
    WienerLoops loops = BackEnd.current().wiener(8L * box.length());
    try (WienerFilter filter = new WienerFilter(box, pilot, residual, stage, correlation, loops)) {
      stage.forEachGroup(
          box, pilot, residual, loops, filter::add, done -> block.advance(done * work));
      filter.finish();
    }
    block.samples(0).markMissing(residual, 0);
  }
}
