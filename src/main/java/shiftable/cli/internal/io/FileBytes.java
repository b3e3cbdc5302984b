package shiftable.cli.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Reads and writes at a position, so that threads share no file pointer. */
final class FileBytes {
  /** A channel copies through a native buffer of the request's size, which each thread keeps. */
  private static final int PIECE = 1 << 20;

  private FileBytes() {}

  static void read(FileChannel channel, long position, byte[] target, int from, int count)
      throws IOException {
    for (int done = 0; done < count; ) {
      ByteBuffer piece = ByteBuffer.wrap(target, from + done, Math.min(PIECE, count - done));
      int read = channel.read(piece, position + done);
      if (read < 0) {
        throw new EOFException();
      }
      done += read;
    }
  }

  /** The first {@code limit} bytes of a file, or all of a shorter one. */
  static byte[] head(Path file, int limit) {
    try (FileChannel channel = FileChannel.open(file)) {
      byte[] head = new byte[(int) Math.min(limit, channel.size())];
      read(channel, 0, head, 0, head.length);
      return head;
    } catch (IOException e) {
      throw new FileProblem(file, "read", e);
    }
  }

  static void write(FileChannel channel, long position, byte[] source, int from, int count)
      throws IOException {
    for (int done = 0; done < count; ) {
      ByteBuffer piece = ByteBuffer.wrap(source, from + done, Math.min(PIECE, count - done));
      done += channel.write(piece, position + done);
    }
  }
}
