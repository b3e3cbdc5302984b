package shiftable.cli.internal.io;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageReader;
import org.jspecify.annotations.Nullable;

/**
 * A TIFF file. TwelveMonkeys parses its directories and decodes its pages; rows that are stored as
 * they are in memory are copied from their place, so that a plane need not be read whole.
 */
final class TiffFile extends ImageFile {
  private static final int ZEISS_LSM_TAG = 34412;

  /** MetaMorph's tag with one value for each plane of an STK stack. */
  private static final int METAMORPH_PLANES_TAG = 33629;

  private final List<TiffPage> pages;
  private final PageOrder order;
  private final @Nullable Palette palette;
  private final int samples;
  private @Nullable ImageReader reader;

  private TiffFile(
      List<TiffPage> pages, PageOrder order, @Nullable Palette palette, Metadata metadata) {
    super(pages.get(0).tags.file, layout(pages.get(0), order, palette), metadata);
    this.pages = pages;
    this.order = order;
    this.palette = palette;
    this.samples = layout().size(Layout.CHANNEL) / order.channels;
  }

  static TiffFile read(Path file) {
    try {
      List<TiffPage> pages = pages(file);
      TiffPage first = pages.get(0);
      Metadata metadata = TiffMetadata.read(first);
      PageOrder order = TiffMetadata.readAxes(first, pages.size(), metadata);
      TiffFile tiff = new TiffFile(pages, order, TiffMetadata.palette(first, metadata), metadata);
      tiff.checkAllPlanesExist();
      return tiff;
    } catch (FileProblem e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw FileProblem.damaged(file, e);
    }
  }

  /** The pages, without thumbnails and the smaller levels of a pyramid. */
  private static List<TiffPage> pages(Path file) throws IOException {
    List<TiffPage> pages = new ArrayList<>();
    for (TiffTags tags : TiffTags.read(file)) {
      if (tags.has(ZEISS_LSM_TAG) || tags.count(METAMORPH_PLANES_TAG) > 1) {
        throw FileProblem.needsBioFormats(file, "is a Zeiss LSM or MetaMorph STK stack");
      }
      if (tags.number(TIFF.TAG_SUBFILE_TYPE, 0) % 2 == 0) {
        pages.add(new TiffPage(tags));
      }
    }
    if (pages.isEmpty()) {
      throw new FileProblem(file, "the file holds no full-size image");
    }
    for (TiffPage page : pages) {
      if (!page.layout.equals(pages.get(0).layout)) {
        throw FileProblem.needsBioFormats(
            file, "its pages differ (" + pages.get(0).layout + " and " + page.layout + ")");
      }
    }
    return pages;
  }

  private static Layout layout(TiffPage first, PageOrder order, @Nullable Palette palette) {
    Layout page = palette == null ? first.layout : palette.shown(first.layout);
    if (page.hasAlpha() && order.channels > 1) {
      throw FileProblem.needsBioFormats(first.tags.file, "has several channels with alpha");
    }
    return page.with(Layout.CHANNEL, Math.multiplyExact(page.size(Layout.CHANNEL), order.channels))
        .with(Layout.Z, order.slices)
        .with(Layout.TIME, order.frames);
  }

  private void checkAllPlanesExist() {
    double claimed = (double) order.channels * order.slices * order.frames;
    TiffPage first = pages.get(0);
    if (claimed > pages.size()) {
      if (pages.size() > 1 || !first.isRaw() || claimed > Integer.MAX_VALUE) {
        throw FileProblem.cutOff(path());
      }
      first.raw(0, (int) claimed - 1);
    }
  }

  @Override
  Page page(int channel, int z, int time) {
    Page stored = stored(order.page(channel / samples, z, time), channel % samples);
    if (palette == null) {
      return stored;
    }
    return palette.shown(stored);
  }

  private Page stored(int index, int sample) {
    if (index >= pages.size()) {
      // ImageJ gives a stack of over 4 GB one directory, and its pictures follow each other.
      return pages.get(0).raw(sample, index);
    }
    TiffPage page = pages.get(index);
    return page.isRaw() ? page.raw(sample, 0) : page.encoded(reader());
  }

  private synchronized ImageReader reader() {
    if (reader == null) {
      try {
        ImageReader created = new TIFFImageReaderSpi().createReaderInstance();
        created.setInput(new FileImageStream(path()));
        reader = created;
      } catch (IOException e) {
        throw new FileProblem(path(), "read", e);
      }
    }
    return reader;
  }
}
