package shiftable.internal.denoise;

import java.util.Arrays;
import shiftable.internal.block.Box;
import shiftable.internal.simd.WienerLoops;

/**
 * The transform of a group of patches: cosines along each axis of a patch, and Haar's across the
 * patches. Each pixel of the group is a row, which holds that pixel of many groups. Immutable.
 */
final class GroupTransform {
  private final Box shape;
  private final Rotations[] along;

  /** All sizes are powers of two. */
  GroupTransform(int[] patch, int members) {
    int[] size = Arrays.copyOf(patch, patch.length + 1);
    size[patch.length] = members;
    shape = Box.of(size);
    along = new Rotations[size.length];
    Arrays.setAll(
        along,
        axis -> axis < patch.length ? Rotations.cosine(size[axis]) : Rotations.haar(members));
  }

  /** The axes of a patch, and last the members. It numbers both pixels and coefficients. */
  Box shape() {
    return shape;
  }

  /** The same rows, in the order of the coefficients that {@link #forward} leaves in them. */
  float[][] byCoefficient(float[][] rows) {
    float[][] ordered = new float[shape.length()][];
    int[] position = new int[shape.axes()];
    for (int k = 0; k < ordered.length; k++) {
      shape.locate(k, position);
      int place = 0;
      for (int axis = 0; axis < position.length; axis++) {
        place += along[axis].placeOf(position[axis]) * shape.stride(axis);
      }
      ordered[k] = rows[place];
    }
    return ordered;
  }

  void forward(WienerLoops loops, float[][] rows, int n) {
    for (int axis = 0; axis < along.length; axis++) {
      for (int line = 0; line < shape.length() / shape.size(axis); line++) {
        along[axis].forward(loops, rows, start(axis, line), shape.stride(axis), n);
      }
    }
  }

  void inverse(WienerLoops loops, float[][] rows, int n) {
    for (int axis = along.length - 1; axis >= 0; axis--) {
      for (int line = 0; line < shape.length() / shape.size(axis); line++) {
        along[axis].inverse(loops, rows, start(axis, line), shape.stride(axis), n);
      }
    }
  }

  private int start(int axis, int line) {
    int stride = shape.stride(axis);
    return line % stride + line / stride * stride * shape.size(axis);
  }
}
