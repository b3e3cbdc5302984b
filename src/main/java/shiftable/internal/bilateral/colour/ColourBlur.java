package shiftable.internal.bilateral.colour;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import shiftable.internal.block.Workers;
import shiftable.internal.simd.ColourLoops;

/**
 * The blur along one axis of a {@link Palette}, as a list of small matrices. Each makes up to four
 * neighbouring colours from input colours that follow each other.
 */
final class ColourBlur {
  private static final int FLOATS_PER_TASK = 1 << 14;

  private final List<Group> groups = new ArrayList<>();
  private final int outputs;

  /**
   * The input is sorted, and has this axis lowest. The output has it highest, and comes both in the
   * input's order and sorted, which is the order of its rows.
   */
  ColourBlur(long[] input, Keys output, long[] sorted, Cells cells, float[] kernel) {
    outputs = sorted.length;
    int radius = kernel.length - 1;
    long[] centres = new long[outputs];
    Arrays.setAll(centres, i -> cells.turned(output.get(i), cells.axes - 1));
    Map<IntBuffer, float[]> matrices = new HashMap<>();
    for (int i = 0, first = 0, end = 0; i < outputs; ) {
      long origin = centres[i];
      int[] rows = {outputs, outputs, outputs, outputs};
      long last = origin;
      for (; i < outputs && centres[i] < origin + 4; i++) {
        last = centres[i];
        rows[(int) (last - origin)] = Arrays.binarySearch(sorted, output.get(i));
      }
      while (input[first] < origin - radius) {
        first++;
      }
      while (end < input.length && input[end] <= last + radius) {
        end++;
      }
      int[] places = new int[end - first];
      for (int k = 0; k < places.length; k++) {
        places[k] = (int) (input[first + k] - origin);
      }
      float[] matrix =
          matrices.computeIfAbsent(IntBuffer.wrap(places), p -> matrix(kernel, places));
      groups.add(new Group(first, matrix, rows));
    }
  }

  /** The weights of the inputs at these places for the four outputs at 0 to 3. */
  static float[] matrix(float[] kernel, int[] places) {
    float[] weights = new float[4 * places.length];
    for (int i = 0; i < weights.length; i++) {
      int distance = Math.abs(places[i / 4] - i % 4);
      weights[i] = distance < kernel.length ? kernel[distance] : 0;
    }
    return weights;
  }

  /** The rows that it writes. The last takes the sums that nobody wants. */
  int rows() {
    return outputs + 1;
  }

  long taps() {
    return groups.stream().mapToLong(group -> group.matrix.length).sum();
  }

  void run(ColourLoops loops, float[] in, int from, float[] out, int width) {
    Workers.forRanges(
        groups.size(),
        Math.max(1, FLOATS_PER_TASK / width),
        (first, end) -> {
          int[] at = new int[4];
          for (Group group : groups.subList(first, end)) {
            for (int k = 0; k < 4; k++) {
              at[k] = group.rows[k] * width;
            }
            loops.mix(in, from + group.firstInput * width, width, group.matrix, out, at, width);
          }
        });
  }

  private static final class Group {
    final int firstInput;
    final float[] matrix;
    final int[] rows;

    Group(int firstInput, float[] matrix, int[] rows) {
      this.firstInput = firstInput;
      this.matrix = matrix;
      this.rows = rows;
    }
  }
}
