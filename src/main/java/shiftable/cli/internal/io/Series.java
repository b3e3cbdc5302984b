package shiftable.cli.internal.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import shiftable.cli.internal.io.image.ArrayShape;
import shiftable.cli.internal.io.image.AxesOption;
import shiftable.cli.internal.io.image.ChunkCache;
import shiftable.cli.internal.io.image.FileProblem;
import shiftable.cli.internal.io.image.Folders;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.cli.internal.io.image.Layout;
import shiftable.cli.internal.io.image.Metadata;
import shiftable.cli.internal.io.image.Part;
import shiftable.internal.block.LruMap;

/** One volume whose slices are files. A slice's header is read when the slice is first needed. */
public final class Series extends ImageFile {
  /** More slices than a slab and its halo have, and few enough for their headers to stay small. */
  private static final int HEADERS_KEPT = 512;

  private final List<Path> files;
  private final AxesOption axes;
  private final Layout sliceLayout;
  private final Map<Integer, ImageFile> recent = new LruMap<>(HEADERS_KEPT);

  private Series(Path folder, List<Path> files, AxesOption axes, ImageFile first) {
    super(folder, first.layout().with(Layout.Z, files.size()), first.metadata());
    this.files = files;
    this.axes = axes;
    this.sliceLayout = first.layout();
    ArrayShape slice = first.metadata().shape.squeezed("XY");
    first.metadata().shape = new ArrayShape("Z", files.size()).then(slice.axes(), slice.sizes());
  }

  /** The volume whose slices are {@code files}, with the calibration of the first. */
  public static Series of(Path folder, List<Path> files, AxesOption axes) {
    return new Series(folder, files, axes.ofSlices(), open(files.get(0), axes.ofSlices()));
  }

  private static ImageFile open(Path file, AxesOption axes) {
    if (Files.isDirectory(file)) {
      throw new FileProblem(file, "a Zarr store cannot be a slice of a series");
    }
    List<ImageFile> images = Input.images(file, axes);
    Layout layout = images.get(0).layout();
    if (images.size() > 1 || layout.size(Layout.Z) > 1 || layout.size(Layout.TIME) > 1) {
      throw new FileProblem(
          file,
          "a file of a series must be one slice, but this is "
              + (images.size() > 1 ? images.size() + " images" : layout));
    }
    return images.get(0);
  }

  /**
   * The file of one slice.
   *
   * @throws FileProblem if it is unreadable or unlike the first
   */
  public synchronized ImageFile slice(int z) {
    ImageFile slice = recent.computeIfAbsent(z, key -> open(files.get(key), axes));
    if (!slice.layout().equals(sliceLayout)) {
      throw new FileProblem(
          slice.path(), "is " + slice.layout() + ", but the series' first slice is " + sliceLayout);
    }
    return slice;
  }

  /**
   * Checks every slice's header, and tells why the files seem to be more than one volume; empty if
   * nothing speaks for that.
   */
  public String doubts() {
    String doubts = SeriesNames.doubts(files);
    for (int z = 0; z < files.size(); z++) {
      Metadata own = slice(z).metadata();
      if (own.attachedItems.contains(Metadata.Item.OME_XML)
          && !own.channelNames.equals(metadata().channelNames)) {
        doubts =
            Folders.name(files.get(0))
                + " and "
                + Folders.name(files.get(z))
                + " hold different channels";
      }
    }
    return doubts;
  }

  @Override
  public Metadata metadata(int z) {
    return slice(z).metadata();
  }

  @Override
  public void readPlane(Interval box, Part target, ChunkCache cache) {
    long z = box.min(Layout.Z);
    slice((int) z)
        .readPlane(Intervals.translate(box, -z, Layout.Z), target.moved(Layout.Z, -z), cache);
  }
}
