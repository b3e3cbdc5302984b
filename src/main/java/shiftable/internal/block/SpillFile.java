package shiftable.internal.block;

import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;

/** Keeps numbered arrays of floats or doubles in a temporary file. Thread-safe. */
final class SpillFile implements AutoCloseable {
  private static final int CHUNK = 1 << 13;

  private final Map<Long, Long> starts = new HashMap<>();
  private final ByteBuffer buffer = ByteBuffer.allocate(CHUNK * Double.BYTES);
  private final File name;
  private final RandomAccessFile file;

  SpillFile() {
    try {
      name = Files.createTempFile("shiftable", ".frames").toFile();
      file = new RandomAccessFile(name, "rw");
    } catch (IOException e) {
      throw failure(e);
    }
    // Where an open file can be deleted, not even a killed run leaves it behind.
    name.delete();
  }

  synchronized void write(long number, Object array) {
    try {
      starts.put(number, file.length());
      file.seek(file.length());
      for (int from = 0, all = Array.getLength(array); from < all; from += CHUNK) {
        int length = Math.min(CHUNK, all - from);
        if (array instanceof float[]) {
          buffer.asFloatBuffer().put((float[]) array, from, length);
        } else {
          buffer.asDoubleBuffer().put((double[]) array, from, length);
        }
        file.write(buffer.array(), 0, length * bytes(array));
      }
    } catch (IOException e) {
      starts.remove(number);
      throw failure(e);
    }
  }

  /** Fills an array like the one that was written, and tells whether there was one. */
  synchronized boolean read(long number, Object array) {
    Long start = starts.get(number);
    if (start == null) {
      return false;
    }
    try {
      file.seek(start);
      for (int from = 0, all = Array.getLength(array); from < all; from += CHUNK) {
        int length = Math.min(CHUNK, all - from);
        file.readFully(buffer.array(), 0, length * bytes(array));
        if (array instanceof float[]) {
          buffer.asFloatBuffer().get((float[]) array, from, length);
        } else {
          buffer.asDoubleBuffer().get((double[]) array, from, length);
        }
      }
      return true;
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static int bytes(Object array) {
    return array instanceof float[] ? Float.BYTES : Double.BYTES;
  }

  private static IllegalArgumentException failure(IOException cause) {
    return new IllegalArgumentException(
        "The mean of the frames fits neither in memory nor in the temporary folder ("
            + cause.getMessage()
            + "). Give Java more memory, or free some space.",
        cause);
  }

  @Override
  public synchronized void close() {
    try {
      file.close();
      Files.deleteIfExists(name.toPath());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
