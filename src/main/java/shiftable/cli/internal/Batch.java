package shiftable.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import shiftable.Progress;
import shiftable.cli.internal.io.Folder;
import shiftable.cli.internal.io.Format;
import shiftable.cli.internal.io.image.ImageFile;

/** Filters each image of a folder by itself. A unit is a file, an OME-TIFF set or a Zarr store. */
final class Batch extends Work {
  private static final long serialVersionUID = 1L;

  private final Source[] inputs;
  private final Location output;

  Batch(CliRequest request, Path input, Folder folder, Path output) {
    super(request);
    inputs = Source.each(input, folder.imagesAndSets());
    OutputFolder.prepare(request, input, output);
    this.output = new Location(output);
    OutputFolder.checkSparesInputs(folder.images(), targets());
  }

  @Override
  public int units() {
    return inputs.length;
  }

  @Override
  Outcome run(int unit, Progress progress) {
    Source input = inputs[unit];
    List<ImageFile> images = input.open(request.axes);
    Path target = target(input);
    if (input.name().getNameCount() > 1) {
      OutputFolder.create(Objects.requireNonNull(target.getParent()));
    }
    return Format.ofName(target) == Format.ZARR
        ? new ZarrFiltering(request, input, images, target).run(Runner.IN_TURN, progress)
        : FileFiltering.run(request, input, images, target, true, progress);
  }

  /** The inputs whose results are missing or may be replaced. */
  List<Source> toDo() {
    List<Source> toDo = new ArrayList<>(Arrays.asList(inputs));
    toDo.removeIf(input -> !request.existing.replaces() && Files.exists(target(input)));
    return toDo;
  }

  private Path target(Source input) {
    return OutputFolder.targetOf(request, input.path(), output.path().resolve(input.name()));
  }

  private List<Path> targets() {
    List<Path> targets = new ArrayList<>();
    for (Source input : inputs) {
      targets.add(target(input));
    }
    return targets;
  }

  @Override
  String name(int unit) {
    return inputs[unit].name().toString();
  }

  @Override
  void tidy() {
    OutputFolder.tidy(targets());
  }
}
