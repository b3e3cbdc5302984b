package shiftable.internal.block;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import net.imglib2.AbstractWrappedInterval;
import net.imglib2.Dimensions;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.AbstractConvertedRandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.ImgView;
import net.imglib2.img.WrappedImg;
import net.imglib2.img.array.ArrayImg;
import net.imglib2.img.basictypeaccess.array.ArrayDataAccess;
import net.imglib2.img.basictypeaccess.array.ByteArray;
import net.imglib2.img.basictypeaccess.array.FloatArray;
import net.imglib2.img.basictypeaccess.array.ShortArray;
import net.imglib2.img.planar.PlanarImg;
import net.imglib2.transform.integer.MixedTransform;
import net.imglib2.util.Intervals;
import net.imglib2.view.ExtendedRandomAccessibleInterval;
import net.imglib2.view.IntervalView;
import net.imglib2.view.MixedTransformView;
import org.jspecify.annotations.Nullable;

/** The image behind a chain of views: tells whether two views overlap, and finds their arrays. */
final class Storage {
  /** How a write to one view may show in another. */
  enum Overlap {
    /** Not at all. */
    NONE,
    /** At the same position only. This is also assumed of views that cannot be seen through. */
    SAME_POSITION,
    /** At other positions too. */
    ANYWHERE
  }

  private final Object root;
  private final MixedTransform toRoot;
  private final Interval bounds;
  private final boolean converted;

  Storage(RandomAccessibleInterval<?> view) {
    Object image = view;
    MixedTransform transform = new MixedTransform(view.numDimensions(), view.numDimensions());
    boolean indirect = false;
    for (Object inner = unwrap(image); inner != null; inner = unwrap(image)) {
      if (image instanceof MixedTransformView) {
        transform = ((MixedTransformView<?>) image).getTransformToSource().concatenate(transform);
      }
      indirect |= image instanceof AbstractConvertedRandomAccessibleInterval;
      image = inner;
    }
    root = image;
    toRoot = transform;
    converted = indirect;
    long[] one = inRoot(view.minAsLongArray());
    long[] other = inRoot(view.maxAsLongArray());
    bounds = Intervals.union(new FinalInterval(one, one), new FinalInterval(other, other));
  }

  private static @Nullable Object unwrap(Object view) {
    if (view instanceof IntervalView) {
      return ((IntervalView<?>) view).getSource();
    } else if (view instanceof MixedTransformView) {
      return ((MixedTransformView<?>) view).getSource();
    } else if (view instanceof ExtendedRandomAccessibleInterval) {
      return ((ExtendedRandomAccessibleInterval<?, ?>) view).getSource();
    } else if (view instanceof WrappedImg) {
      return ((WrappedImg<?>) view).getImg();
    } else if (view instanceof ImgView
        || view instanceof AbstractConvertedRandomAccessibleInterval) {
      return ((AbstractWrappedInterval<?>) view).getSource();
    }
    return null;
  }

  private long[] inRoot(long[] position) {
    long[] result = new long[toRoot.numTargetDimensions()];
    toRoot.apply(position, result);
    return result;
  }

  private boolean isInsideRoot() {
    return root instanceof Interval && Intervals.contains((Interval) root, bounds);
  }

  /** How a write to this view may show in {@code source}. */
  @SuppressWarnings("ReferenceEquality") // Equal pixels are not the same pixels.
  Overlap overlap(Storage source) {
    if (root != source.root && !sharesArrays(source)) {
      return root instanceof Img && source.root instanceof Img
          ? Overlap.NONE
          : Overlap.SAME_POSITION;
    }
    boolean sameLayout =
        root == source.root
            || (Intervals.equalDimensions((Dimensions) root, (Dimensions) source.root)
                && arrays().equals(source.arrays()));
    if (!sameLayout || (root instanceof Interval && !source.isInsideRoot())) {
      return Overlap.ANYWHERE;
    }
    if (Intervals.isEmpty(Intervals.intersect(bounds, source.bounds))) {
      return Overlap.NONE;
    }
    return Arrays.deepEquals(toRoot.getMatrix(), source.toRoot.getMatrix())
        ? Overlap.SAME_POSITION
        : Overlap.ANYWHERE;
  }

  private boolean sharesArrays(Storage other) {
    Set<Object> mine = Collections.newSetFromMap(new IdentityHashMap<>());
    mine.addAll(arrays());
    return other.arrays().stream().anyMatch(mine::contains);
  }

  /** The arrays from the view's first to its last; none if the image is not made of arrays. */
  private List<Object> arrays() {
    List<Object> arrays = new ArrayList<>();
    if (root.getClass() == ArrayImg.class || root.getClass() == PlanarImg.class) {
      Interval inside = Intervals.intersect(bounds, (Interval) root);
      int last = Intervals.isEmpty(inside) ? -1 : plane(inside.maxAsLongArray());
      for (int plane = plane(inside.minAsLongArray()); plane <= last; plane++) {
        Object access = access(plane);
        if (access instanceof ArrayDataAccess) {
          arrays.add(((ArrayDataAccess<?>) access).getCurrentStorageArray());
        }
      }
    }
    return arrays;
  }

  /** Whether each row of the view is a run in a plain array, for {@link #writeRow}. */
  boolean hasPlainRows() {
    boolean arrayed = root instanceof ArrayImg || root.getClass() == PlanarImg.class;
    if (!arrayed || converted || !isInsideRoot()) {
      return false;
    }
    Class<?> access = access(0).getClass();
    return (access == ByteArray.class || access == ShortArray.class || access == FloatArray.class)
        && !toRoot.getComponentZero(0)
        && toRoot.getComponentMapping(0) == 0
        && !toRoot.getComponentInversion(0);
  }

  /** Copies values of the view's own primitive type to the row that starts at a position. */
  void writeRow(Object values, int from, long[] position, int length) {
    long[] inRoot = inRoot(position);
    Object array = ((ArrayDataAccess<?>) access(plane(inRoot))).getCurrentStorageArray();
    System.arraycopy(values, from, array, index(inRoot, 0, axesPerArray()), length);
  }

  private Object access(int plane) {
    return root instanceof PlanarImg
        ? ((PlanarImg<?, ?>) root).getPlane(plane)
        : ((ArrayImg<?, ?>) root).update(null);
  }

  private int axesPerArray() {
    return Math.min(bounds.numDimensions(), root instanceof PlanarImg ? 2 : Integer.MAX_VALUE);
  }

  private int plane(long[] position) {
    return index(position, axesPerArray(), position.length);
  }

  private int index(long[] position, int fromAxis, int toAxis) {
    long index = 0;
    for (int axis = toAxis - 1; axis >= fromAxis; axis--) {
      index = index * ((Interval) root).dimension(axis) + position[axis];
    }
    return (int) index;
  }
}
