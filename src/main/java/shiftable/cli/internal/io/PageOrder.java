package shiftable.cli.internal.io;

import java.util.function.IntUnaryOperator;

/** How the pages of a TIFF file spread over channels, slices and frames. */
final class PageOrder {
  /** Pages along the channel axis; a page may hold several channels as its samples. */
  final int channels;

  final int slices;
  final int frames;
  private final IntUnaryOperator pageAt;

  /** {@code pageAt} takes a place counted with channels fastest and frames slowest. */
  PageOrder(int channels, int slices, int frames, IntUnaryOperator pageAt) {
    this.channels = channels;
    this.slices = slices;
    this.frames = frames;
    this.pageAt = pageAt;
  }

  /** ImageJ's order: channels fastest, frames slowest. */
  static PageOrder natural(int channels, int slices, int frames) {
    return new PageOrder(channels, slices, frames, place -> place);
  }

  int page(int channel, int z, int time) {
    return pageAt.applyAsInt(channel + channels * (z + slices * time));
  }
}
