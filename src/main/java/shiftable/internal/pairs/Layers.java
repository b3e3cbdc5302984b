package shiftable.internal.pairs;

import java.util.Arrays;
import shiftable.internal.block.Box;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Tiling;

/**
 * A block cut along its last axis into layers, each an array of its own: the rows of an image, the
 * planes of a volume. A step from layer to layer then needs no copy, and loops over a layer index
 * every array alike, which lets them vectorise. Each layer has a margin of zeros.
 */
public final class Layers {
  private static final int WIDTH = 1100;
  private static final int HEIGHT = 128;

  /** One channel needs so many arrays for each layer, and so many besides. */
  private static final int USUAL_COPIES = 6;

  private static final int SPARES = 24;

  private final Box block;
  private final Scratch scratch;
  private final int layerAxis;
  private final int[] margin;
  private final Box padded;
  private final Box inner;
  private float[][] stock = {};
  private int used;

  /** For a block, or a slab of one across its {@link #axisOf layer axis}. */
  public Layers(Box block, int[] marginWidth, Scratch scratch) {
    this.scratch = scratch;
    this.block = block;
    layerAxis = axisOf(block);
    int[] innerSize = block.size();
    if (layerAxis >= 0) {
      innerSize[layerAxis] = 1;
    }
    margin = new int[innerSize.length];
    Arrays.setAll(margin, axis -> innerSize[axis] > 1 ? marginWidth[axis] : 0);
    int[] paddedSize = new int[innerSize.length];
    Arrays.setAll(paddedSize, axis -> innerSize[axis] + 2 * margin[axis]);
    padded = Box.of(paddedSize);
    inner = padded.part(margin, innerSize);
  }

  /** The axis along which the layers follow each other; -1 for a single line, which is one. */
  public static int axisOf(Box block) {
    int last = block.axes() - 1;
    while (last > 0 && block.size(last) == 1) {
      last--;
    }
    return block.stride(last) > 1 ? last : -1;
  }

  /** Cores that are wide, because every loop over a layer pays for a scalar start and end. */
  public static int[] coreSize(long[] imageSize, int[] halo) {
    int[] core = Tiling.defaultCoreSize(imageSize, halo);
    if (Arrays.stream(imageSize).filter(size -> size > 1).count() == 2 && imageSize[0] > 1) {
      Arrays.setAll(core, axis -> Math.max(axis == 0 ? WIDTH : HEIGHT, 6 * halo[axis]));
    }
    return core;
  }

  /** The number of layers. */
  int count() {
    return layerAxis < 0 ? 1 : block.size(layerAxis);
  }

  /** The number of elements in a layer, margin included. */
  public int length() {
    return padded.length();
  }

  /** The margin's width along each axis. */
  public int[] margin() {
    return margin;
  }

  /** A layer with its margin. */
  public Box padded() {
    return padded;
  }

  /** A layer's pixels, without the margin. */
  Box inner() {
    return inner;
  }

  /** The component along the layer axis of a vector that has one for each axis. */
  public int across(int[] vector) {
    return layerAxis < 0 ? 0 : vector[layerAxis];
  }

  /** Sets the component along the layer axis. */
  void setAcross(int[] vector, int value) {
    if (layerAxis >= 0) {
      vector[layerAxis] = value;
    }
  }

  /** The first layer of a part of the block. */
  int first(Box part) {
    return layerAxis < 0 ? 0 : part.min(layerAxis) - block.min(layerAxis);
  }

  /** The layer just past a part of the block. */
  int end(Box part) {
    return layerAxis < 0 ? 1 : part.end(layerAxis) - block.min(layerAxis);
  }

  /** How far an offset within a layer moves the index. */
  int shift(int[] offset) {
    int shift = 0;
    for (int axis = 0; axis < offset.length; axis++) {
      shift += offset[axis] * padded.stride(axis);
    }
    return shift;
  }

  /** One layer of zeros. */
  public float[] layer() {
    if (used == stock.length) {
      stock = scratch.alignedRows((used == 0 ? USUAL_COPIES : 2) * count() + SPARES, length());
      used = 0;
    }
    Arrays.fill(stock[used], 0f);
    return stock[used++];
  }

  /** So many layers of zeros. */
  public float[][] layers(int number) {
    float[][] layers = new float[number][];
    Arrays.setAll(layers, unused -> layer());
    return layers;
  }

  /** The layers of an array that is indexed as the block is. */
  float[][] split(float[] flat) {
    float[][] layers = layers(count());
    int index = block.rowStart(0);
    for (float[] layer : layers) {
      for (int row = 0; row < inner.rows(); row++, index += inner.size(0)) {
        System.arraycopy(flat, index, layer, inner.rowStart(row), inner.size(0));
      }
    }
    return layers;
  }

  /** Copies layer number {@code z} to its place in an array that is indexed as the block is. */
  void join(float[] layer, int z, float[] flat) {
    int index = block.rowStart(0) + z * inner.length();
    for (int row = 0; row < inner.rows(); row++, index += inner.size(0)) {
      System.arraycopy(layer, inner.rowStart(row), flat, index, inner.size(0));
    }
  }

  /** The starts and ends of the runs between the pixels that an offset leaves in the layer. */
  int[] gaps(int[] offset) {
    int[] min = new int[offset.length];
    int[] size = new int[offset.length];
    Arrays.setAll(min, axis -> margin[axis] + Math.max(0, -offset[axis]));
    Arrays.setAll(size, axis -> inner.size(axis) - Math.abs(offset[axis]));
    Box overlap = padded.part(min, size);
    int[] gaps = new int[2 * overlap.rows() + 2];
    for (int row = 0; row < overlap.rows(); row++) {
      gaps[2 * row + 1] = overlap.rowStart(row);
      gaps[2 * row + 2] = overlap.rowStart(row) + size[0];
    }
    gaps[gaps.length - 1] = length();
    return gaps;
  }
}
