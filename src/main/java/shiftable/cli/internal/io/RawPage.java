package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/**
 * A page whose rows stand in a file as they are, one after another. The file is open only during a
 * call, so a series may have any number of files.
 */
final class RawPage implements Page {
  private final Path file;
  private final long offset;
  private final ByteOrder order;
  private final int samples;
  private final int pixelBytes;
  private final long rowBytes;

  RawPage(Path file, long offset, ByteOrder order, int samples, Layout image) {
    this.file = file;
    this.offset = offset;
    this.order = order;
    this.samples = samples;
    this.pixelBytes = samples * image.type().bytes();
    this.rowBytes = samples * image.rowBytes();
  }

  @Override
  public int samples() {
    return samples;
  }

  @Override
  public ByteBuffer read(Rectangle area) {
    try (FileChannel channel = FileChannel.open(file)) {
      return read(channel, area);
    } catch (EOFException e) {
      throw FileProblem.damaged(file, e);
    } catch (IOException e) {
      throw new FileProblem(file, "read", e);
    }
  }

  /** Reads an area from the file, which the caller has open. */
  ByteBuffer read(FileChannel channel, Rectangle area) throws IOException {
    byte[] bytes = new byte[Math.toIntExact((long) area.width * area.height * pixelBytes)];
    int run = runBytes(area);
    for (int i = 0; i < bytes.length / run; i++) {
      FileBytes.read(channel, position(area, i), bytes, i * run, run);
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Writes an area to the file, which the caller has open. */
  void write(FileChannel channel, Rectangle area, byte[] bytes) throws IOException {
    int run = runBytes(area);
    for (int i = 0; i < bytes.length / run; i++) {
      FileBytes.write(channel, position(area, i), bytes, i * run, run);
    }
  }

  /** Whole rows follow each other in the file; parts of rows do not. */
  private int runBytes(Rectangle area) {
    int row = area.width * pixelBytes;
    return row == rowBytes ? row * area.height : row;
  }

  private long position(Rectangle area, int row) {
    return offset + (area.y + row) * rowBytes + (long) area.x * pixelBytes;
  }
}
