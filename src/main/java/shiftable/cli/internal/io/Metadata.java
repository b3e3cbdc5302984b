package shiftable.cli.internal.io;

import java.util.LinkedHashMap;
import java.util.Map;

/** What a result inherits from its input, beside size and type. The readers fill it in. */
public final class Metadata {
  VoxelSize voxel = VoxelSize.NONE;

  /** Entries of ImageJ's description, such as the frame interval and the display range. */
  final Map<String, String> properties = new LinkedHashMap<>();

  /** ImageJ's labels, look-up tables, ROIs and Info text. */
  ImageJBlocks blocks = ImageJBlocks.NONE;

  /** TIFF's ColorMap where it is a look-up table for intensities; else empty. */
  long[] lookUpTable = {};

  boolean minIsWhite;
  boolean premultipliedAlpha;

  /** TIFF's Orientation; 1 is upright. */
  long orientation = 1;

  public VoxelSize voxel() {
    return voxel;
  }
}
