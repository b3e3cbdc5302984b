package shiftable.cli.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Something is wrong with a file. The message is one line: the file, then the cause. */
public final class FileProblem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** A problem that {@code cause} states in words. */
  public FileProblem(Path file, String cause) {
    super(file + ": " + cause);
  }

  /** A failure to do {@code action} ("read", "write") to a file. */
  public FileProblem(Path file, String action, IOException cause) {
    super(file + ": cannot " + action + ": " + reason(cause), cause);
  }

  static FileProblem cutOff(Path file) {
    return new FileProblem(file, "the file is cut off: its header claims more than it holds");
  }

  static FileProblem damaged(Path file, Exception cause) {
    for (Throwable t = cause; t != null; t = t.getCause()) {
      if (t instanceof EOFException) {
        return cutOff(file);
      }
    }
    String detail = cause instanceof IOException ? " (" + cause.getMessage() + ")" : "";
    FileProblem problem = new FileProblem(file, "the file is damaged or not supported" + detail);
    problem.initCause(cause);
    return problem;
  }

  static FileProblem needsBioFormats(Path file, String what) {
    return new FileProblem(
        file, what + "; open it in Fiji with Bio-Formats, and filter it there or save it as TIFF");
  }

  private static String reason(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        cause instanceof FileSystemException
            ? ((FileSystemException) cause).getReason()
            : cause.getMessage();
    return reason == null ? cause.getClass().getSimpleName() : reason;
  }
}
