package shiftable.internal.smooth;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Workers;
import shiftable.internal.loops.Loops;

/**
 * An O(1) Gaussian with a peak of 1: down to the nodes of each {@link SplineAxis}, a short blur,
 * and up again. Along all axes but the first, whole rows combine in vector loops. These go down
 * first and up last, so that the scalar work along the rows sees only a few of them.
 */
public final class SplineGaussian implements Smoother {
  private static final int VALUES_PER_TASK = 1 << 16;

  private final int width;
  private final float[][] pixels;
  private final Scratch scratch;
  private final List<Runnable> steps = new ArrayList<>();

  /** The size and rows of the data after the steps planned so far. */
  private final int[] size;

  private float[][] rows;

  /** For a block, with one spline axis for each of its axes. */
  public SplineGaussian(Box box, SplineAxis[] axes, Scratch scratch) {
    this.scratch = scratch;
    width = box.size(0);
    size = box.size();
    pixels = scratch.rows(box.rows(), width);
    rows = pixels;
    List<float[][]> finer = new ArrayList<>();
    for (int axis = axes.length - 1; axis >= 0; axis--) {
      if (axes[axis].taps() > 1) {
        finer.add(0, rows);
        plan(axis, Stencil.down(axes[axis]), newRows(axis, axes[axis].nodes()));
      }
    }
    planRowBlur(axes[0].kernel());
    float[][] spare = newRows(0, size[0]);
    for (int axis = 1; axis < axes.length; axis++) {
      float[][] before = rows;
      plan(axis, Stencil.blur(size[axis], axes[axis].kernel()), spare);
      spare = before;
    }
    for (int axis = 0; axis < axes.length; axis++) {
      if (axes[axis].taps() > 1) {
        plan(axis, Stencil.up(axes[axis]), finer.remove(0));
      }
    }
  }

  private float[][] newRows(int axis, int length) {
    return axis == 0
        ? scratch.rows(rows.length, length)
        : scratch.rows(rows.length / size[axis] * length, size[0]);
  }

  private void plan(int axis, Stencil stencil, float[][] out) {
    float[][] in = rows;
    int length = size[0];
    int inputs = size[axis];
    int stride = axis == 0 ? 0 : Box.of(size).stride(axis) / length;
    IntConsumer task =
        axis == 0
            ? row -> stencil.along(in[row], out[row])
            : row -> {
              int above = row / stride / stencil.outputs();
              int offset = above * inputs * stride + row % stride;
              stencil.across(
                  row / stride % stencil.outputs(), in, offset, stride, out[row], length);
            };
    steps.add(() -> forRows(out.length, length, task));
    size[axis] = stencil.outputs();
    rows = out;
  }

  private void planRowBlur(float[] kernel) {
    float[][] data = rows;
    int length = size[0];
    Workers.RangeTask task =
        (from, to) -> {
          float[][] spare = new float[5][length + 2 * kernel.length];
          for (int row = from; row < to; row++) {
            Loops.convolve(data[row], kernel, spare, length);
          }
        };
    steps.add(() -> Workers.forRanges(data.length, Math.max(1, VALUES_PER_TASK / length), task));
  }

  private static void forRows(int count, int length, IntConsumer task) {
    Workers.forRanges(
        count,
        Math.max(1, VALUES_PER_TASK / length),
        (from, to) -> {
          for (int row = from; row < to; row++) {
            task.accept(row);
          }
        });
  }

  /** Smooths the whole block, halo and all. One thread at a time may call this. */
  @Override
  public void smooth(float[] image) {
    smooth(
        (row, values, spare) -> System.arraycopy(image, row * width, values, 0, width),
        (row, sums, spare) -> System.arraycopy(sums, 0, image, row * width, width));
  }

  /** Smooths the rows that {@code load} writes, and shows each row of sums to {@code store}. */
  public void smooth(RowTask load, RowTask store) {
    visit(pixels, load);
    steps.forEach(Runnable::run);
    visit(rows, store);
  }

  private void visit(float[][] data, RowTask task) {
    Workers.forRanges(
        data.length,
        Math.max(1, VALUES_PER_TASK / width),
        (from, to) -> {
          float[] spare = new float[width];
          for (int row = from; row < to; row++) {
            task.run(row, data[row], spare);
          }
        });
  }

  /** Work on one row of the block. */
  @FunctionalInterface
  public interface RowTask {
    /** Does the work, and may change both arrays. Several threads call this at once. */
    void run(int row, float[] values, float[] spare);
  }
}
