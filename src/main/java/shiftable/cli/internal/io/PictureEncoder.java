package shiftable.cli.internal.io;

import java.awt.Rectangle;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataFormatImpl;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes PNG or JPEG by ImageIO. The raw values wait in the file until all of them are there. */
final class PictureEncoder implements Encoder {
  private static final int BAND_ROWS = 64;

  private final Format format;
  private final Layout layout;
  private final String record;
  private final RawPage waiting;

  PictureEncoder(Path target, Format format, Layout layout, String record) {
    if (layout.bytes() > Integer.MAX_VALUE) {
      throw new FileProblem(target, format + " is not written beyond 2 GB; name it .tif");
    }
    Memory.require(target, "a " + format + " picture", layout.bytes());
    this.format = format;
    this.layout = layout;
    this.record = record;
    waiting = new RawPage(target, 0, ByteOrder.nativeOrder(), layout.size(Layout.CHANNEL), layout);
  }

  @Override
  public int samples() {
    return waiting.samples();
  }

  @Override
  public ByteOrder order() {
    return ByteOrder.nativeOrder();
  }

  @Override
  public void write(FileChannel file, int channel, int z, int time, Rectangle area, byte[] bytes)
      throws IOException {
    waiting.write(file, area, bytes);
  }

  @Override
  public void finish(FileChannel file) throws IOException {
    BufferedImage picture = picture(file);
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format.name()).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    if (format == Format.JPEG) {
      param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
      param.setCompressionQuality(1);
    }
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(picture), param);
    if (format == Format.JPEG) {
      keepColourResolution(metadata);
    }
    metadata.mergeTree(IIOMetadataFormatImpl.standardMetadataFormatName, comment());
    OutputStream bytes = new BufferedOutputStream(Channels.newOutputStream(file.truncate(0)));
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(stream);
      writer.write(null, new IIOImage(picture, null, metadata), param);
    } finally {
      writer.dispose();
    }
    bytes.flush();
  }

  private BufferedImage picture(FileChannel file) throws IOException {
    int width = layout.size(Layout.X);
    int height = layout.size(Layout.Y);
    BufferedImage picture =
        ImageTypeSpecifier.createInterleaved(
                ColorSpace.getInstance(layout.isRgb() ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY),
                IntStream.range(0, samples()).toArray(),
                layout.type() == SampleType.UINT8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT,
                layout.hasAlpha(),
                false)
            .createBufferedImage(width, height);
    for (int y = 0; y < height; y += BAND_ROWS) {
      Rectangle rows = new Rectangle(0, y, width, Math.min(BAND_ROWS, height - y));
      Object values = layout.type().decode(waiting.read(file, rows)).getCurrentStorageArray();
      picture.getRaster().setDataElements(0, y, width, rows.height, values);
    }
    return picture;
  }

  /** By default JPEG halves the resolution of colours, which would blur the edges just kept. */
  private static void keepColourResolution(IIOMetadata metadata) throws IOException {
    String name = metadata.getNativeMetadataFormatName();
    IIOMetadataNode tree = (IIOMetadataNode) metadata.getAsTree(name);
    IIOMetadataNode luminance =
        (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
    luminance.setAttribute("HsamplingFactor", "1");
    luminance.setAttribute("VsamplingFactor", "1");
    metadata.setFromTree(name, tree);
  }

  private IIOMetadataNode comment() {
    IIOMetadataNode entry = new IIOMetadataNode("TextEntry");
    entry.setAttribute("keyword", "Comment");
    entry.setAttribute("value", ImageJDescription.escape(record));
    entry.setAttribute("compression", "none");
    IIOMetadataNode root = new IIOMetadataNode(IIOMetadataFormatImpl.standardMetadataFormatName);
    root.appendChild(new IIOMetadataNode("Text")).appendChild(entry);
    return root;
  }
}
