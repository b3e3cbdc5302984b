package shiftable.cli.internal.io;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

/** What to do where an output exists already. */
public enum Existing {
  REFUSE,
  REPLACE,
  /** Keep it if it was made with the same settings, else refuse. */
  KEEP_OR_REFUSE,
  /** Keep it if it was made with the same settings, else replace it. */
  KEEP_OR_REPLACE;

  /** Follows the settings in a file, so that fewer settings do not pass for them. */
  static final String END_OF_RECORD = ";";

  /** Every writer puts the record of the settings this near to the start. */
  private static final int HEAD_BYTES = 16 * 1024;

  /** The rule for {@code --skip-existing} and {@code --overwrite}. */
  public static Existing of(boolean skip, boolean overwrite) {
    if (skip) {
      return overwrite ? KEEP_OR_REPLACE : KEEP_OR_REFUSE;
    }
    return overwrite ? REPLACE : REFUSE;
  }

  /**
   * Whether {@code target} is still to be written by a run whose settings are {@code record}.
   *
   * @throws FileProblem if it exists and may be neither kept nor replaced
   */
  public boolean needsWriting(Path target, String record) {
    if (!Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      return true;
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileProblem(target, "cannot write: it is a folder or a device");
    }
    if (this == REFUSE) {
      throw new FileProblem(target, "exists already; give --overwrite to replace it");
    }
    if (this != REPLACE && hasRecord(target, record)) {
      return false;
    }
    if (this == KEEP_OR_REFUSE) {
      throw new FileProblem(
          target, "exists already, but was not made with these settings; give --overwrite");
    }
    return true;
  }

  private static boolean hasRecord(Path file, String record) {
    String head = new String(FileBytes.head(file, HEAD_BYTES), StandardCharsets.ISO_8859_1);
    // The records of earlier steps do not match: they stand in ImageJ's Info text, in UTF-16.
    return head.contains(ImageJDescription.escape(record) + END_OF_RECORD);
  }
}
