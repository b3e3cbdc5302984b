package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageReader;

/** A page that an ImageIO reader decodes as a whole. */
final class EncodedPage implements Page {
  /** The JPEG decoders only warn where data is missing, and pad the picture with grey. */
  private static final Pattern MISSING_DATA =
      Pattern.compile("(?i)premature end|truncated|bad huffman code|instead of RST");

  /** One call of a reader. */
  interface Decoder {
    Raster decode() throws IOException;
  }

  private final Path file;
  private final ImageReader reader;
  private final Decoder decoder;
  private final int samples;
  private final SampleType type;

  EncodedPage(Path file, ImageReader reader, Decoder decoder, int samples, SampleType type) {
    this.file = file;
    this.reader = reader;
    this.decoder = decoder;
    this.samples = samples;
    this.type = type;
  }

  @Override
  public int samples() {
    return samples;
  }

  @Override
  public boolean isEncoded() {
    return true;
  }

  @Override
  public ByteBuffer read(Rectangle area) {
    return decoded().read(area);
  }

  @Override
  public Page decoded() {
    Raster raster = decode();
    if (raster.getNumDataElements() != samples
        || DataBuffer.getDataTypeSize(raster.getTransferType()) != 8 * type.bytes()) {
      throw FileProblem.needsBioFormats(file, "its samples are arranged in a way not read here");
    }
    return new Page() {
      @Override
      public int samples() {
        return samples;
      }

      @Override
      public ByteBuffer read(Rectangle area) {
        int count = area.width * area.height * samples;
        ByteBuffer bytes = ByteBuffer.allocate(count * type.bytes()).order(ByteOrder.nativeOrder());
        Object values = raster.getDataElements(area.x, area.y, area.width, area.height, null);
        SampleType.encode(values, 0, count, bytes);
        return bytes;
      }
    };
  }

  private Raster decode() {
    List<String> warnings = new ArrayList<>();
    Raster raster;
    synchronized (reader) {
      reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
      try {
        raster = decoder.decode();
      } catch (IOException | RuntimeException e) {
        throw FileProblem.damaged(file, e);
      } finally {
        reader.removeAllIIOReadWarningListeners();
      }
    }
    for (String warning : warnings) {
      if (MISSING_DATA.matcher(warning).find()) {
        throw new FileProblem(file, "the file is cut off or damaged (" + warning + ")");
      }
    }
    return raster;
  }
}
