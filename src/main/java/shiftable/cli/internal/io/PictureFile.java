package shiftable.cli.internal.io;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;

/** A PNG or JPEG file, read by ImageIO. */
final class PictureFile extends ImageFile {
  private final Page page;

  private PictureFile(Path path, Layout layout, Page page) {
    super(path, layout, new Metadata());
    this.page = page;
  }

  static PictureFile read(Path file, Format format) {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format.name()).next();
    try {
      reader.setInput(new FileImageStream(file), false, true);
      return read(file, format, reader);
    } catch (FileProblem e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw FileProblem.damaged(file, e);
    }
  }

  private static PictureFile read(Path file, Format format, ImageReader reader) throws IOException {
    long pngPixels = format == Format.PNG ? PngChunks.checkHeader(file) : 0;
    // Java 8's PNG reader lets a negative size through.
    if (reader.getWidth(0) < 1 || reader.getHeight(0) < 1) {
      throw new IOException("its width or height is not positive");
    }
    ImageTypeSpecifier stored = reader.getImageTypes(0).next();
    ColorModel model = stored.getColorModel();
    if (model.getColorSpace().getType() == ColorSpace.TYPE_CMYK) {
      throw FileProblem.needsBioFormats(file, "is a CMYK picture");
    }
    ImageReadParam param = reader.getDefaultReadParam();
    param.setDestinationType(stored);
    SampleType type =
        model.getTransferType() == DataBuffer.TYPE_USHORT ? SampleType.UINT16 : SampleType.UINT8;
    int samples = stored.getNumBands();
    EncodedPage.Decoder decoder =
        () -> {
          if (format == Format.PNG) {
            PngChunks.checkPixels(file, pngPixels);
          }
          return reader.read(0, param).getRaster();
        };
    Page page = new EncodedPage(file, reader, decoder, samples, type);
    Layout plane = Layout.plane(reader.getWidth(0), reader.getHeight(0), type);
    if (model instanceof IndexColorModel) {
      Palette palette = Palette.of((IndexColorModel) model);
      return new PictureFile(file, palette.shown(plane), palette.shown(page));
    }
    Layout layout = plane.with(Layout.CHANNEL, samples).withColour(samples >= 3, model.hasAlpha());
    return new PictureFile(file, layout, page);
  }

  @Override
  Page page(int channel, int z, int time) {
    return page;
  }
}
