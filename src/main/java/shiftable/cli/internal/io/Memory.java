package shiftable.cli.internal.io;

import java.nio.file.Path;

/** Shares out Java's heap. The filters take up to 30 % of it for the blocks that they work on. */
public final class Memory {
  private static final long MEGABYTE = 1 << 20;

  /** Larger buffers gain nothing: this one already holds dozens of 3-D blocks. */
  private static final long LARGEST_BUFFER = 256 * MEGABYTE;

  /** How to get more. */
  public static final String ADVICE = "give Java more, as with JAVA_OPTS=-Xmx8g";

  private Memory() {}

  /** Bytes for the recently read pixels of one image. */
  static long forCache() {
    return Math.min(LARGEST_BUFFER, heap() / 8);
  }

  /** Bytes for results on their way to a file. */
  public static long forResults() {
    return Math.min(LARGEST_BUFFER, heap() / 8);
  }

  /** The heap's limit in megabytes. */
  public static long megabytes() {
    return heap() / MEGABYTE;
  }

  /** Refuses a thing that must be in memory whole and would take over half of it. */
  static void require(Path file, String what, long bytes) {
    if (bytes > heap() / 2) {
      throw new FileProblem(
          file,
          what
              + " of "
              + bytes / MEGABYTE
              + " MB needs twice that much memory, but Java may use only "
              + megabytes()
              + " MB; "
              + ADVICE);
    }
  }

  private static long heap() {
    return Runtime.getRuntime().maxMemory();
  }
}
