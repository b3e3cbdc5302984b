package shiftable.internal.bilateral.grid;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import shiftable.internal.block.Scratch;
import shiftable.internal.simd.BlurLoops;
import shiftable.internal.simd.Loops;
import shiftable.internal.smoothing.SplineAxis;
import shiftable.internal.smoothing.Stencil;

/**
 * A convolution along the intensity levels, each of which is a row of values. A long kernel is the
 * sum of a short one and a smooth rest. The rest is another such blur, on fewer levels.
 */
final class LevelBlur {
  /** The levels to one of the next blur's. */
  static final int COARSENING = 4;

  private final float[] kernel;
  private final @Nullable LevelBlur rest;

  /** The kernel is given from its centre outwards. */
  LevelBlur(float[] kernel, @Nullable LevelBlur rest) {
    this.kernel = kernel;
    this.rest = rest;
  }

  /** About how many rows are read for each of so many levels. */
  double taps(int levels) {
    double radius = Math.min(kernel.length, levels);
    double own = radius * (2 - radius / levels);
    return rest == null
        ? own
        : own + 3 * SplineAxis.TAPS + rest.taps(levels / COARSENING + SplineAxis.TAPS) / COARSENING;
  }

  /** The blur of so many levels. Thread-safe. */
  final class Sized {
    private final int levels;
    private final Stencil own;
    private final @Nullable Coarse coarse;

    Sized(int levels) {
      this.levels = levels;
      own = Stencil.blur(levels, kernel);
      coarse = rest == null ? null : new Coarse(rest, levels);
    }

    /** Passes on each blurred level in {@code out}, which may be changed. */
    void apply(BlurLoops loops, float[][] rows, int n, float[] out, IntConsumer done) {
      try (Scratch scratch = new Scratch()) {
        float[][] smooth = coarse == null ? rows : coarse.blur(loops, rows, n, scratch);
        float[] spare = scratch.floats(n);
        for (int level = 0; level < levels; level++) {
          own.across(loops, level, rows, 0, 1, out, n);
          if (coarse != null) {
            coarse.up.across(loops, level, smooth, 0, 1, spare, n);
            Loops.add(out, spare, n);
          }
          done.accept(level);
        }
      }
    }
  }

  /** The rest's blur, with the ways to its levels and back. */
  private static final class Coarse {
    final Stencil up;
    private final Stencil down;
    private final Sized blur;

    Coarse(LevelBlur rest, int levels) {
      // Only the axis' splines are used, not its Gaussian.
      SplineAxis axis = new SplineAxis(levels, 2 * COARSENING, COARSENING, 0);
      up = Stencil.up(axis);
      down = Stencil.down(axis);
      blur = rest.new Sized(axis.nodes());
    }

    float[][] blur(BlurLoops loops, float[][] rows, int n, Scratch scratch) {
      float[][] fewer = scratch.rows(blur.levels, n);
      float[][] smooth = scratch.rows(blur.levels, n);
      float[] out = scratch.floats(n);
      for (int level = 0; level < blur.levels; level++) {
        down.across(loops, level, rows, 0, 1, fewer[level], n);
      }
      blur.apply(loops, fewer, n, out, level -> System.arraycopy(out, 0, smooth[level], 0, n));
      return smooth;
    }
  }
}
