package shiftable.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import net.imglib2.FinalInterval;
import org.jspecify.annotations.Nullable;
import shiftable.Progress;
import shiftable.cli.internal.io.Input;
import shiftable.cli.internal.io.Output;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.cli.internal.io.image.Memory;
import shiftable.cli.internal.io.image.PartialFile;
import shiftable.cli.internal.io.image.ResultImage;
import shiftable.internal.block.EstimateStage;

/** Filters a file, a Zarr store or an OME-TIFF set into a TIFF, PNG or JPEG result. */
final class FileFiltering {
  private final CliRequest request;
  private final Source source;
  private final List<ImageFile> images;
  private final Path target;
  private final Reports reports;
  private @Nullable Output output;

  private FileFiltering(CliRequest request, Source source, List<ImageFile> images, Path target) {
    this.request = request;
    this.source = source;
    this.images = images;
    this.target = target;
    reports = new Reports(images.size());
  }

  /**
   * Filters an input, unless its result exists and is to be kept.
   *
   * @param keepsSet whether the files of an OME-TIFF set get results of their names, beside the
   *     target
   */
  static Outcome run(
      CliRequest request,
      Source source,
      List<ImageFile> images,
      Path target,
      boolean keepsSet,
      Progress progress) {
    String name = source.name().toString();
    Set<Path> inputs = Input.filesOf(images);
    List<Path> targets = new ArrayList<>();
    int missing = 0;
    for (Path input : keepsSet ? inputs : Collections.singleton(target)) {
      targets.add(inputs.size() > 1 ? target.resolveSibling(input.getFileName()) : target);
      missing +=
          request.existing.needsWriting(targets.get(targets.size() - 1), request.record()) ? 1 : 0;
    }
    if (missing == 0) {
      return new Outcome(
          Outcome.Status.SKIPPED, name, targets.size(), target + ": exists already, skipped");
    }
    FileFiltering filtering = new FileFiltering(request, source, images, target);
    if (inputs.size() > 1) {
      filtering.reports.note(
          "the "
              + inputs.size()
              + " files of its OME-TIFF set are filtered together"
              + (keepsSet ? "" : ", into one file; name a folder as OUT to get a set"));
    }
    filtering.write(keepsSet, progress);
    if (inputs.size() > 1) {
      PartialFile.removeLeftovers(target.toAbsolutePath().resolveSibling("."), targets);
    }
    return new Outcome(
        Outcome.Status.WRITTEN,
        name,
        missing,
        targets.size() - missing,
        filtering.reports.toString());
  }

  private void write(boolean keepsSet, Progress progress) {
    try {
      for (int i = 0; i < images.size(); i++) {
        int index = i;
        Memory.whenFree(
            images.get(i).layout().values(),
            () -> write(index, keepsSet, done -> progress.update((index + done) / images.size())));
      }
    } finally {
      if (output != null) {
        output.close();
      }
    }
  }

  /** The output begins with the first image. Of several, the estimates are only in the report. */
  private Output write(int index, boolean keepsSet, Progress progress) {
    Output result = output;
    try (Filtering filtering = new Filtering(request, source, index, images.get(index), true)) {
      EstimateStage stage = new EstimateStage(progress::update);
      filtering.run.estimates(stage::estimating);
      if (result == null) {
        List<ResultImage> results = new ArrayList<>();
        for (ImageFile image : images) {
          results.add(Filtering.resultOf(request, image));
        }
        result =
            new Output(
                target,
                results,
                request.record(),
                () -> images.size() == 1 ? filtering.estimates() : "",
                request.outputOptions(keepsSet));
        output = result;
      }
      Output open = result;
      filtering.compute(
          new FinalInterval(filtering.result.dimensions()),
          part -> open.write(index, part),
          stage::filtering);
      reports.add(index, filtering.report(), filtering.notes());
    }
    if (index == images.size() - 1) {
      result.finish(request.existing);
      result.notes().forEach(reports::note);
    }
    return result;
  }
}
