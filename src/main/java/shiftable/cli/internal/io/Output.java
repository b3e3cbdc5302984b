package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import net.imglib2.Interval;

/** An image file that is written part by part, in any order, and appears when it is finished. */
public final class Output implements AutoCloseable {
  private static final int BAND_PIXELS = 1 << 18;

  private final Path target;
  private final String record;
  private final Encoder encoder;
  private final PartialFile partial;

  /**
   * Begins a file in the format that its name stands for.
   *
   * @param record the version and the settings, for the file's metadata
   * @param estimates what was estimated from the image, likewise
   * @throws FileProblem if the format cannot hold the image or the file cannot be created
   */
  public Output(Path target, Layout layout, Metadata metadata, String record, String estimates) {
    this.target = target;
    this.record = record;
    Format format = Format.ofOutput(target);
    if (!format.holds(layout, metadata)) {
      String white = metadata.minIsWhite ? ", min-is-white" : "";
      throw new FileProblem(
          target, format + " cannot hold this result (" + layout + white + "); name it .tif");
    }
    String text = (record + Existing.END_OF_RECORD + " " + estimates).trim();
    encoder =
        format == Format.TIFF
            ? new TiffEncoder(target, layout, metadata, text)
            : new PictureEncoder(target, format, layout, text);
    partial = new PartialFile(target, layout.bytes() / (layout.type() == SampleType.BIT ? 8 : 1));
  }

  /** Refuses at once what the constructor would refuse after a long estimation. */
  public static void check(Path target, Layout layout, Metadata metadata) {
    new Output(target, layout, metadata, "", "").close();
  }

  /** Writes a part of the image. */
  public void write(Part part) {
    Interval box = part.box();
    for (int time = (int) box.min(Layout.TIME); time <= box.max(Layout.TIME); time++) {
      for (int z = (int) box.min(Layout.Z); z <= box.max(Layout.Z); z++) {
        write(part, z, time, z);
      }
    }
  }

  /** Writes slice {@code z} of a part of a series to this file, which holds that slice alone. */
  public void writeSlice(Part part, int z) {
    write(part, z, 0, 0);
  }

  private void write(Part part, int z, int time, int zInFile) {
    Interval box = part.box();
    int width = (int) box.dimension(Layout.X);
    int band = Math.max(1, BAND_PIXELS / width);
    int samples = encoder.samples();
    try (FileChannel channel = open()) {
      for (int c = (int) box.min(Layout.CHANNEL); c <= box.max(Layout.CHANNEL); c += samples) {
        for (int y = (int) box.min(Layout.Y); y <= box.max(Layout.Y); y += band) {
          int height = (int) Math.min(band, box.max(Layout.Y) + 1 - y);
          Rectangle rows = new Rectangle((int) box.min(Layout.X), y, width, height);
          byte[] bytes = part.bytes(rows, c, samples, z, time, encoder.order());
          encoder.write(channel, c, zInFile, time, rows, bytes);
        }
      }
    } catch (IOException e) {
      throw new FileProblem(target, "write", e);
    }
  }

  /** Completes the file and gives it its name. */
  public void finish(Existing existing) {
    try (FileChannel channel = open()) {
      encoder.finish(channel);
    } catch (IOException e) {
      throw new FileProblem(target, "write", e);
    }
    partial.finish(existing, record);
  }

  /** Removes the file unless it is finished. */
  @Override
  public void close() {
    partial.close();
  }

  private FileChannel open() throws IOException {
    return FileChannel.open(partial.path(), StandardOpenOption.READ, StandardOpenOption.WRITE);
  }
}
