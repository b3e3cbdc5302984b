package shiftable.internal.nlm;

import java.util.Arrays;
import java.util.Collections;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;
import shiftable.internal.Numbers;
import shiftable.internal.block.Block;
import shiftable.internal.block.BlockOperator;
import shiftable.internal.block.Box;
import shiftable.internal.block.Samples;
import shiftable.internal.block.ScaledValues;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Tiling;
import shiftable.internal.pairs.Layers;
import shiftable.internal.pairs.PairSums;
import shiftable.internal.pairs.Pairs;
import shiftable.internal.pairs.Pairs.Channel;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.Loops;

/** Non-local means of one block: the main pass, and a light one that clears what noise is left. */
public final class NonLocalOperator implements BlockOperator<Boolean> {
  /** About the share of the noise that the main pass leaves in flat regions. */
  private static final double RESIDUAL_STRENGTH = 0.1;

  private static final int RESIDUAL_SEARCH = 2;

  /** {@link Strips} want tall blocks, since each repeats the rows of a patch. */
  private static final int PLANE_SIDE = 384;

  private static final int LARGEST_PATCH = 30;
  private static final double LARGEST_WINDOW = 100_000;

  private final Pass main;
  private final Pass residual;
  private final boolean evened;

  /**
   * The radii are in pixels, for each axis.
   *
   * @param evened whether photon noise is evened out; each block then gets back the light that it
   *     has lost, so the blocks bear on the result, and are made the same on every back end
   */
  public NonLocalOperator(
      long[] imageSize, int[] patchRadii, int[] search, double strength, boolean evened) {
    this.evened = evened;
    int[] patch = new int[imageSize.length];
    double window = 1;
    for (int axis = 0; axis < patch.length; axis++) {
      Numbers.requireWithin("patch, in pixels,", patchRadii[axis], 0, LARGEST_PATCH);
      patch[axis] = imageSize[axis] > 1 ? patchRadii[axis] : 0;
      window *= 2.0 * Math.min(search[axis], imageSize[axis] - 1) + 1;
    }
    if (window > LARGEST_WINDOW) {
      throw new IllegalArgumentException(
          ("search gives a window of " + Numbers.exact(window) + " pixels, which is too slow:")
              + " keep it below 100000, or use coarse non-local means.");
    }
    main = new Pass(patch, search, strength);
    residual =
        new Pass(atMost(patch, 1), atMost(search, RESIDUAL_SEARCH), RESIDUAL_STRENGTH * strength);
  }

  private static int[] atMost(int[] radii, int limit) {
    return Arrays.stream(radii).map(radius -> Math.min(radius, limit)).toArray();
  }

  @Override
  public int[] halo() {
    int[] halo = new int[main.patch.length];
    Arrays.setAll(halo, axis -> main.halo(axis) + residual.halo(axis));
    return halo;
  }

  @Override
  public int[] coreSize(long[] imageSize) {
    return !evened && BackEnd.current().isVector() && imageSize.length == 2
        ? Tiling.coreSize(imageSize, halo(), PLANE_SIDE, PLANE_SIDE)
        : Layers.coreSize(imageSize, halo());
  }

  @Override
  public double scratchBytes(double pixels) {
    return 64 * pixels;
  }

  @Override
  public Boolean apply(Block block) {
    Samples samples = block.samples(0);
    if (samples.span() == 0) {
      return true;
    }
    int length = block.box().length();
    Scratch scratch = block.scratch();
    ScaledValues scaled =
        ScaledValues.of(samples, ScaledValues.unitFor(main.strength, samples.span()));
    float[] image = scaled.all(scratch);
    float[] present = samples.hasMissing() ? samples.presence(scratch) : null;
    int[] reach = new int[main.patch.length];
    Arrays.setAll(reach, residual::halo);
    float[] changes =
        main.changes(block, scaled, image, present, block.box().around(block.core(), reach));
    Loops.add(image, changes, length);
    Loops.add(changes, residual.changes(block, scaled, image, present, block.core()), length);
    scaled.restore(changes, block, 0);
    return true;
  }

  private final class Pass {
    private final int[] patch;
    private final int[] search;
    private final double strength;

    Pass(int[] patch, int[] search, double strength) {
      this.patch = patch.clone();
      this.search = search.clone();
      this.strength = strength;
    }

    int halo(int axis) {
      return search[axis] + patch[axis];
    }

    double work() {
      return Arrays.stream(search).mapToDouble(r -> 2 * r + 1).reduce(1, (a, b) -> a * b);
    }

    float[] changes(
        Block block, ScaledValues scaled, float[] image, float @Nullable [] present, Box wanted) {
      float[] changes = block.scratch().zeros(block.box().length());
      double share = work() / (main.work() + residual.work());
      DoubleConsumer progress = done -> block.advance(done * share);
      Similarity similarity = new Similarity(patch, search, scaled.inUnits(strength));
      try (Scratch scratch = new Scratch()) {
        if (present == null && StripSums.serves(block.box(), wanted, similarity)) {
          new StripSums(block.box(), wanted, similarity, scratch).average(image, changes, progress);
        } else {
          Pairs pairs = new Pairs(new Layers(block.box(), patch, scratch), present);
          Channel channel = pairs.add(image);
          double span = scaled.inUnits(block.samples(0).span());
          new PairSums(pairs, Collections.singletonList(channel))
              .average(
                  new PatchWeights(pairs, channel, similarity, span),
                  search,
                  wanted,
                  new float[][] {changes},
                  progress);
        }
      }
      return changes;
    }
  }
}
