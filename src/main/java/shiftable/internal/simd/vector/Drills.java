package shiftable.internal.simd.vector;

import java.util.Arrays;
import shiftable.internal.simd.BackEnd.Use;
import shiftable.internal.simd.ColourLoops;
import shiftable.internal.simd.GridLoops;
import shiftable.internal.simd.PairLoops;
import shiftable.internal.simd.PatchLoops;
import shiftable.internal.simd.PixelLoops;
import shiftable.internal.simd.RangeShape;
import shiftable.internal.simd.SeriesLoops;
import shiftable.internal.simd.TapList;
import shiftable.internal.simd.WienerLoops;
import shiftable.internal.simd.WindowLoops;

/**
 * The calls by which {@link Priming} has the vector loops compiled: one of each loop for each of
 * some lengths. With a length of 0, a call does as little as it can. The others take every branch
 * that real calls take, or the compiled code would be thrown away again.
 *
 * <p>Each group has its own {@code for} statement. A helper or lambda around a single call would be
 * called as often as its loop, and Java might compile that in the loop's place.
 */
final class Drills {
  /** The longest length. */
  static final int N = 16 * Lanes.COUNT;

  private final float[][] a = new float[7][16 * N];
  private final byte[] bytes = new byte[N];
  private final short[] shorts = new short[N];
  private final int[] ends = new int[2];
  private final float[] kernel = new float[5];
  private final float[] coefficients = new float[32];
  private final float[] none = {};
  private final float[][] colours = {a[3], a[4], a[5]};
  private final RangeShape[] shapes = RangeShape.values();

  /** With fewer taps, the compiler would give its registers to the loops around theirs. */
  private final TapList taps =
      new TapList(new int[20], new float[20], new float[20], new int[] {0, 4, 10, 20});

  private final int[] zeros = new int[16 * N];
  private final int[] nothing = {};
  private final int[][] ints = new int[WienerLoops.OFFERS][16 * N];
  private final GridLoops.Layout layout = new GridLoops.Layout(zeros, a[0], 20, a[1], 3);
  private final int[] codes = {0, 1, -1, 2, 3, 4, 5, 6};
  private final int[] order = Arrays.copyOf(new int[] {0, 2, 1, 3, 4, 5, 6, 7}, Lanes.COUNT / 2);
  private final int[] runs = {0, 2 * Lanes.COUNT, 4 * Lanes.COUNT, 6 * Lanes.COUNT};
  private final ColourLoops.Footprint footprint = new ColourLoops.Footprint();

  /** Calls the loops of a group. It allocates next to nothing itself. */
  void run(Use use, int[] lengths) {
    switch (use) {
      case BYTES:
      case SHORTS:
      case FLOATS:
      case RESCALING:
        pixels(use, lengths);
        break;
      case QUICK_WINDOW:
      case PRECISE_WINDOW:
      case COLOUR_WINDOW:
        windows(use, lengths);
        break;
      case PATCHES:
        patches(lengths);
        break;
      case BLUR:
        blurs(lengths);
        break;
      case GRID:
        grids(lengths);
        break;
      case WIDE_COLOUR:
        wideColours(lengths);
        break;
      case WIENER:
        wiener(lengths);
        break;
      case SERIES:
        series(lengths);
        break;
      default:
        pairs(lengths);
    }
  }

  private void pixels(Use use, int[] lengths) {
    PixelLoops loops = new VectorPixelLoops();
    for (int n : lengths) {
      if (use == Use.BYTES) {
        loops.widen(bytes, 255, 0, n, a[0], 0, ends);
        loops.narrow(a[0], a[1], 0, n, 0, 9, bytes, 0);
      } else if (use == Use.SHORTS) {
        loops.widen(shorts, 255, 0, n, a[0], 0, ends);
        loops.narrow(a[0], a[1], 0, n, 0, 9, shorts, 0);
      } else if (use == Use.FLOATS) {
        loops.extremes(a[0], 0, n + 1);
        loops.narrow(a[0], a[1], 0, n, 0f, 9f, a[2], 0);
      } else {
        loops.rescale(a[0], 0, n, 0, 1, a[2], 0);
      }
    }
  }

  private void windows(Use use, int[] lengths) {
    WindowLoops loops = new VectorWindowLoops();
    for (int n : lengths) {
      if (use == Use.QUICK_WINDOW) {
        loops.quick(a[0], 1, 0, n / 4, taps, 1, a[1], 0);
        loops.quickNarrow(a[0], 0, n / 4, taps, 1, a[1], 0);
      } else if (use == Use.COLOUR_WINDOW) {
        loops.quickColour(a, 0, n / 8, taps, 1, colours);
      } else {
        for (RangeShape shape : shapes) {
          loops.precise(shape, a[0], 1, a[0], 0, n / 16, taps, 1, a[1]);
        }
      }
    }
  }

  private void blurs(int[] lengths) {
    VectorBlurLoops loops = new VectorBlurLoops();
    for (int n : lengths) {
      loops.convolvePadded(a[0], kernel, n / 2, a[1], a);
      loops.spread(a[0], a[1], 0, a[2], a[3], a[4], a[5], n);
      loops.setFour(a[0], 1, a[1], 1, a[2], 1, a[3], 1, a[4], n);
      VectorBlurLoops.combineMany(a[6], kernel, a, 0, n / 2);
    }
  }

  private void series(int[] lengths) {
    SeriesLoops loops = new VectorSeriesLoops();
    for (int n : lengths) {
      int columns = (n + Lanes.COUNT - 1) / Lanes.COUNT;
      loops.descend(a[0], columns, 6, a[1], 4, a[2], 0, N, N / 4);
      loops.recombine(a[0], a[1], 0, 0, a[2], 0, 8, a[3], n == 0 ? none : coefficients, a[4], a[5]);
      loops.phases(a[0], 0, 1, columns / 2, 0, 1, a[6], a[6]);
      loops.start(a[0], a[1], 1, a[2], 0, 1, columns, a[6]);
      loops.addShifted(a[0], 3, a[1], 0, a[6], n);
    }
  }

  private void grids(int[] lengths) {
    GridLoops loops = new VectorGridLoops();
    for (int n : lengths) {
      int[] some = n == 0 ? nothing : runs;
      loops.locate(a[0], 0, n, 0, 1, 9, ints[0]);
      loops.splat(layout, n == 0 ? nothing : order, codes, a[2], 0, a[3], 0);
      loops.read(layout, 0, Math.min(n, order.length), codes, a[2], 0, a[3]);
      loops.fold(a[0], n / Lanes.COUNT, a[1], a[2]);
      loops.spread(a[4], 4, N, a[5], 0, a, some);
      loops.gather(a[4], 4, N, a[5], 0, a, some);
      loops.combine(a[6], kernel, a, 1, some);
      loops.convolve(a[0], 0, 7, a[1], 0, n / 2, a[6]);
    }
  }

  private void wideColours(int[] lengths) {
    ColourLoops loops = new VectorColourLoops();
    for (int n : lengths) {
      footprint.planes = n == 0 ? 0 : 4;
      loops.spread(footprint, 1, a[0]);
      loops.read(footprint, a[0], a[1]);
      loops.addWindows(colours, 0, 0, zeros, a[0], 0, n / 8, a[1]);
      loops.convolve(a[0], 0, kernel, a[2], 0, n / 4);
      loops.mix(a[0], 0, 1, coefficients, a[2], zeros, n / 4);
    }
  }

  private void wiener(int[] lengths) {
    WienerLoops loops = new VectorWienerLoops();
    for (int n : lengths) {
      loops.rotate(a[0], a[1], 1, 0, 0, 1, n);
      loops.energy(a[0], 1, a[1], 1, a[2], 1, a[3], n);
      loops.weigh(a[3], a[0], 1, n);
      loops.addEnergy(a[0], 1, a[3], n);
      loops.sum(a[0], a[1], a[2], 0, a[3], n);
      loops.losses(a[0], 1, a[1], a[2], zeros, 0, zeros, 0, a[4], n / 2);
      loops.shrink(a[0], a[1], a[2], a[3], 0, a[5], n);
      loops.addDistances(a[0], zeros, a[1], zeros, 0, a[3], n / 2);
      loops.keys(a[0], 1, 0, ints[0], n);
      loops.keepBest(ints, ints, n / 4);
    }
  }

  private void patches(int[] lengths) {
    PatchLoops loops = new VectorPatchLoops();
    int step = PatchLoops.STEP;
    for (int n : lengths) {
      int length = n / PatchLoops.STRIPS * step;
      loops.slide(a[0], 0, 0, N, 0, step, 4 * N, length);
      loops.exchange(a[0], 0, n == 0 ? 0 : 7, 0, 1, 1, 1, 8 * N, N, length);
    }
  }

  private void pairs(int[] lengths) {
    PairLoops loops = new VectorPairLoops();
    for (int n : lengths) {
      loops.addSides(a[0], a[1], 1, a[2], n, a);
      loops.patchWeights(a[0], a[1], 1, 1, a[2], 1, a[3], n);
    }
  }
}
