package shiftable.internal.simd.vector;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import shiftable.internal.simd.BackEnd.Use;
import shiftable.internal.simd.GridLoops;
import shiftable.internal.simd.PairLoops;
import shiftable.internal.simd.PatchLoops;
import shiftable.internal.simd.PixelLoops;
import shiftable.internal.simd.RangeShape;
import shiftable.internal.simd.SeriesLoops;
import shiftable.internal.simd.TapList;
import shiftable.internal.simd.WindowLoops;

/**
 * Has a group of vector loops compiled before they get real work. Java would wait for many long
 * calls before it compiled them. Tiny calls reach its thresholds within milliseconds. They take
 * every branch that real calls take, or the code would be thrown away again.
 */
final class Priming {
  /** The twins filter so many pixels in less time than the compiler takes: one usual image. */
  private static final long FEW_PIXELS = 1_500_000;

  /** Where the twin is a plain loop that Java vectorises in part, it loses less. */
  private static final long FEW_FOR_PLAIN_TWINS = 4_000_000;

  private static final int CALLS_PER_ROUND = 16;

  /** By then Java has queued a loop for its optimising compiler, which needs the core. */
  private static final int BUSY_ROUNDS = 400;

  /** A tiny call takes a fifth of this once it is compiled, and five times this before. */
  private static final long COMPILED_NANOS = 700;

  private static final long LONGEST_WAIT_NANOS = 3_000_000_000L;

  private static final int N = 16 * Lanes.COUNT;

  private final Use use;
  private final AtomicLong allowance;
  private volatile boolean done;
  private int attempts;

  Priming(Use use) {
    this.use = use;
    boolean scalar =
        use == Use.PATCHES
            || use == Use.SERIES
            || use == Use.QUICK_WINDOW
            || use == Use.COLOUR_WINDOW
            || use == Use.PRECISE_WINDOW;
    allowance = new AtomicLong(scalar ? FEW_PIXELS : FEW_FOR_PLAIN_TWINS);
  }

  /** Counts more pixels, has the loops compiled if they are due, and tells whether they are. */
  boolean isDoneAfter(long pixels) {
    if (!done && allowance.addAndGet(-pixels) < 0) {
      prime();
    }
    return done;
  }

  /** On a very busy machine it may not succeed in time. It then tries again, ever more rarely. */
  private synchronized void prime() {
    if (done || allowance.get() >= 0) {
      return;
    }
    List<IntConsumer> slow = new ArrayList<>(calls(new float[7][16 * N]));
    long start = System.nanoTime();
    for (int round = 0;
        !slow.isEmpty() && System.nanoTime() - start < LONGEST_WAIT_NANOS;
        round++) {
      if (Thread.currentThread().isInterrupted()) {
        return;
      }
      slow.removeIf(Priming::isCompiled);
      if (round > BUSY_ROUNDS) {
        LockSupport.parkNanos(3_000_000);
      }
    }
    done = slow.isEmpty();
    allowance.set(FEW_FOR_PLAIN_TWINS << Math.min(30, 2 * ++attempts));
  }

  private static boolean isCompiled(IntConsumer call) {
    long start = System.nanoTime();
    for (int i = 0; i < CALLS_PER_ROUND; i++) {
      // Most calls are of whole vectors; some have a rest, and some are empty.
      call.accept(i == 0 ? 0 : i == 1 ? N - 3 : N);
    }
    return System.nanoTime() - start < CALLS_PER_ROUND * COMPILED_NANOS;
  }

  /** One tiny call of each loop, for a length up to N. */
  private List<IntConsumer> calls(float[][] a) {
    PixelLoops pixels = new VectorPixelLoops();
    WindowLoops window = new VectorWindowLoops();
    TapList taps =
        new TapList(
            new int[] {1, 2, 3, 4, 5, 6, 7}, new float[7], new float[7], new int[] {0, 1, 3, 7});
    int[] ends = new int[2];
    switch (use) {
      case BYTES:
        byte[] bytes = new byte[N];
        return Arrays.asList(
            n -> pixels.widen(bytes, 255, 0, n, a[0], 0, ends),
            n -> pixels.narrow(a[0], a[1], 0, n, 0, 9, bytes, 0));
      case SHORTS:
        short[] shorts = new short[N];
        return Arrays.asList(
            n -> pixels.widen(shorts, 255, 0, n, a[0], 0, ends),
            n -> pixels.narrow(a[0], a[1], 0, n, 0, 9, shorts, 0));
      case FLOATS:
        return Arrays.asList(
            n -> pixels.extremes(a[0], 0, n + 1),
            n -> pixels.narrow(a[0], a[1], 0, n, 0f, 9f, a[2], 0));
      case RESCALING:
        return Collections.singletonList(n -> pixels.rescale(a[0], 0, n, 0, 1, a[2], 0));
      case QUICK_WINDOW:
        return Arrays.asList(
            n -> window.quick(a[0], 1, 0, n / 4, taps, 1, a[1], 0),
            n -> window.quickNarrow(a[0], 0, n / 4, taps, 1, a[1], 0));
      case PRECISE_WINDOW:
        // The shapes take turns, so that Java compiles the branches of both loops.
        RangeShape[] shapes = RangeShape.values();
        return Arrays.asList(
            n -> window.precise(shapes[ends[0]++ & 1], a[0], 1, a[0], 0, n / 8, taps, 1, a[1]),
            n ->
                window.precise(
                    shapes[2 + (ends[1]++ & 1)], a[0], 1, a[0], 0, n / 8, taps, 1, a[1]));
      case COLOUR_WINDOW:
        float[][] out = {a[3], a[4], a[5]};
        return Collections.singletonList(n -> window.quickColour(a, 0, n / 8, taps, 1, out));
      case PATCHES:
        return patchCalls(a[0]);
      case WIENER:
        return VectorWienerLoops.tinyCalls(a);
      case BLUR:
        return blurCalls(a);
      case GRID:
        return gridCalls(a);
      case SERIES:
        return seriesCalls(a);
      default:
        return pairCalls(a);
    }
  }

  private static List<IntConsumer> blurCalls(float[][] a) {
    VectorBlurLoops blur = new VectorBlurLoops();
    float[] kernel = new float[5];
    return Arrays.asList(
        n -> blur.convolvePadded(a[0], kernel, n / 2, a[1], a),
        n -> blur.spread(a[0], a[1], 0, a[2], a[3], a[4], a[5], n),
        n -> blur.setFour(a[0], 1, a[1], 1, a[2], 1, a[3], 1, a[4], n),
        n -> blur.addFour(a[0], 1, a[1], 1, a[2], 1, a[3], 1, a[4], n));
  }

  private static List<IntConsumer> gridCalls(float[][] a) {
    GridLoops grid = new VectorGridLoops();
    GridLoops.Layout layout = new GridLoops.Layout(new int[N], a[0], 20, a[1], 3);
    int[] codes = {0, 1, -1, 2, 3, 4, 5, 6};
    int[] order = Arrays.copyOf(new int[] {0, 2, 1, 3, 4, 5, 6, 7}, Lanes.COUNT / 2);
    int[] located = new int[N];
    float[] kernel = new float[5];
    int[] runs = {0, 2 * Lanes.COUNT, 4 * Lanes.COUNT, 6 * Lanes.COUNT};
    return Arrays.asList(
        n -> grid.locate(a[0], 0, n, 0, 1, 9, located),
        n -> grid.splat(layout, order, codes, a[2], 0, a[3], 0),
        n -> grid.read(layout, 0, Math.min(n, order.length), codes, a[2], 0, a[3]),
        n -> grid.fold(a[0], n / Lanes.COUNT, a[1], a[2]),
        n -> grid.spread(a[4], 4, N, a[5], 0, a, runs),
        n -> grid.gather(a[4], 4, N, a[5], 0, a, runs),
        n -> grid.combine(a[6], kernel, a, 1, runs));
  }

  private static List<IntConsumer> seriesCalls(float[][] a) {
    SeriesLoops series = new VectorSeriesLoops();
    float[] coefficients = new float[32];
    return Arrays.asList(
        n -> series.descend(a[0], 16, a[1], 4, a[2], 0, N, 2 * N),
        n -> series.recombine(a[0], a[1], 0, a[2], 0, a[3], 0, coefficients, a[4], a[5], 0),
        n -> series.phases(a[0], N / 2, 0, 1, a[6], a[6], 0, 1),
        n -> series.start(a[0], a[1], 1, 0, 16, a[6], 0),
        n -> series.addShifted(a[0], 3, a[1], 0, a[6], N),
        n -> series.interpolate(a[0], 0, 8, 16, a[1], 0, a[6], 0));
  }

  private static List<IntConsumer> patchCalls(float[] data) {
    PatchLoops patches = new VectorPatchLoops();
    int place = PatchLoops.STRIPS;
    return Arrays.asList(
        n -> patches.slide(data, 0, 0, N, 0, place, 4 * N, n & -place),
        n ->
            patches.exchange(
                data, 0, n == N ? 7 * place : place, 0, 1, 1, 1, 2 * N, N, 4 * N, n & -place));
  }

  private static List<IntConsumer> pairCalls(float[][] a) {
    PairLoops pairs = new VectorPairLoops();
    return Arrays.asList(
        n -> pairs.addSides(a[0], a[1], 1, a[2], N, a),
        n -> pairs.patchWeights(a[0], a[1], 1, 1, a[2], 1, a[3], N));
  }
}
