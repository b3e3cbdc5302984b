package shiftable.cli.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import shiftable.Axes;
import shiftable.cli.internal.io.image.ArrayShape;
import shiftable.cli.internal.io.image.FilePixels;
import shiftable.cli.internal.io.image.FileProblem;
import shiftable.cli.internal.io.image.Folders;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.cli.internal.io.image.Layout;
import shiftable.cli.internal.io.image.VoxelSize;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.Operation;
import shiftable.internal.Numbers;

/**
 * An input, the further images that go with it, such as a guide, and the command set up for them.
 */
final class OpenImage implements AutoCloseable {
  final FilePixels pixels;
  final Operation command;
  final Axes axes;

  private final CliRequest request;
  private final List<FilePixels> companions = new ArrayList<>();

  /** Image {@code index} of a source. It reads no values yet unless the caller {@code needsAll}. */
  OpenImage(CliRequest request, Source source, int index, ImageFile file, boolean needsAll) {
    this.request = request;
    axes = axes(request, file);
    command = request.create();
    pixels = new FilePixels(file, needsAll);
    for (Map.Entry<String, Location> image : request.images.entrySet()) {
      FilePixels companion =
          new FilePixels(source.companion(image.getValue().path(), index, request), needsAll);
      companions.add(companion);
      CommandDescription.of(command.getClass())
          .setting(image.getKey())
          .get()
          .set(command, companion.colours());
    }
  }

  /** The values to work on, as XYCZT: all but alpha. */
  RandomAccessibleInterval<? extends RealType<?>> source() {
    return pixels.colours();
  }

  /** The axes and the voxel size that were taken, as a line of the report. */
  String geometry() {
    ArrayShape shape = pixels.file().metadata().shape.squeezed("XY");
    StringJoiner sizes = new StringJoiner("x");
    for (int size : shape.sizes()) {
      sizes.add(Integer.toString(size));
    }
    VoxelSize own = pixels.file().metadata().voxel;
    StringJoiner voxel = new StringJoiner(",");
    boolean hasDepth = request.voxel.length > 0 || own.hasDepth();
    for (int i = 0; i < (hasDepth ? 3 : 2); i++) {
      voxel.add(Numbers.exact(Numbers.rounded(axes.voxelSize()[i], 6)));
    }
    String unit = request.voxel.length > 0 ? "" : own.unit().replace('\u00b5', 'u');
    return "axes="
        + shape.axes()
        + " shape="
        + sizes
        + " voxel="
        + (request.voxel.length > 0 || own.isCalibrated() ? voxel : "uncalibrated")
        + (unit.isEmpty() ? "" : " unit=" + unit);
  }

  /** What was guessed or left out on reading, and which flags do not apply to this image. */
  List<String> notes() {
    ImageFile file = pixels.file();
    List<String> notes = new ArrayList<>(file.metadata().notes);
    for (FilePixels companion : companions) {
      for (String note : companion.file().metadata().notes) {
        notes.add(Folders.name(companion.file().path()) + ": " + note);
      }
    }
    if (file.layout().hasAlpha()) {
      notes.add(
          "the last channel is taken for alpha (opacity) and is not filtered; to filter it, give"
              + " --axes with C in place of S");
    }
    if (request.isOn("3d") && file.layout().size(Layout.Z) == 1) {
      notes.add("the image has one z slice, so --3d changes nothing");
    }
    VoxelSize voxel = file.metadata().voxel;
    if (request.isOn("scaled") && request.voxel.length == 0) {
      if (!voxel.isCalibrated()) {
        notes.add("the image is not calibrated, so --scaled lengths are pixels; see --voxel");
      } else if (voxel.unit().isEmpty() && !voxel.hasDepth() && isVolume(request, file)) {
        notes.add("the distance between slices is not stored and is taken as 1; see --voxel");
      }
    }
    return notes;
  }

  @Override
  public void close() {
    pixels.close();
    for (FilePixels companion : companions) {
      companion.close();
    }
  }

  private static boolean isVolume(CliRequest request, ImageFile file) {
    return request.isOn("3d") && file.layout().size(Layout.Z) > 1;
  }

  private static Axes axes(CliRequest request, ImageFile file) {
    Axes axes = Axes.of("XYCZT").withRgb(file.layout().isRgb());
    if (request.voxel.length > 0) {
      return axes.withVoxelSize(request.voxel[0], request.voxel[1], request.voxel[2]);
    }
    VoxelSize voxel = file.metadata().voxel;
    if (request.isOn("scaled")
        && isVolume(request, file)
        && !voxel.hasDepth()
        && !voxel.unit().isEmpty()) {
      throw new FileProblem(
          file.path(), "the distance between slices is not stored; give --voxel W,H,D");
    }
    return axes.withVoxelSize(voxel.width(), voxel.height(), voxel.depth());
  }
}
