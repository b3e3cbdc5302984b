package shiftable.cli.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import shiftable.Progress;
import shiftable.cli.internal.io.Folder;
import shiftable.cli.internal.io.Format;
import shiftable.cli.internal.io.Input;
import shiftable.cli.internal.io.image.FileProblem;
import shiftable.cli.internal.io.image.Folders;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.command.internal.FilterCommand;
import shiftable.internal.block.EstimateStage;

/**
 * Chooses the kind of job from what IN and OUT are, and runs it. Each tells whether all went well.
 */
final class Dispatch {
  private final CliRequest request;
  private final Runner runner;
  private final Console console;

  Dispatch(CliRequest request, Runner runner, Console console) {
    this.request = request;
    this.runner = runner;
    this.console = console;
  }

  /** Prints the numbers of a measuring command. */
  boolean measure(Path input) {
    Folder folder = list(input, null);
    if (folder != null && !request.series) {
      return runAll(new FolderMeasurement(request, input, folder), console::progress);
    }
    Reports notes = new Reports(1);
    List<String> numbers = FolderMeasurement.measure(request, single(input, folder), notes);
    console.result(String.join(System.lineSeparator(), numbers));
    console.report(notes.toString());
    return true;
  }

  /** Writes the results of a filter, and then what it has removed if that is asked for. */
  boolean filter(Path input, Path output) {
    if (request.removed == null) {
      return write(input, output);
    }
    Path removed = request.removed.path();
    Dispatch second = new Dispatch(request.forRemoved(), runner, console);
    second.checkRemoved(input, output, removed);
    if (!write(input, output)) {
      return false;
    }
    console.report("what was removed, into " + removed + ":");
    return second.write(input, removed);
  }

  /** Refuses before any work what would fail, or be read as input, once the results are written. */
  private void checkRemoved(Path input, Path output, Path removed) {
    Format format = Format.ofName(removed);
    boolean oneImage = !Format.isFolder(input) || (request.series && format == Format.ZARR);
    if (Stream.of(input, output, removed).map(Folders::real).distinct().count() < 3) {
      throw new IllegalArgumentException("With --removed, IN, OUT and its FILE must all differ.");
    } else if (request.recursive
        && (Folders.contains(input, output) || Folders.contains(input, removed))) {
      throw new IllegalArgumentException(
          "With --removed and --recursive, the results must lie outside IN.");
    } else if (!oneImage) {
      OutputFolder.prepare(request, input, removed);
    } else if (format == Format.TIFF || format == Format.ZARR) {
      request.existing.needsWriting(removed, request.record());
    } else if (!Format.isFolder(removed)) {
      throw new IllegalArgumentException(
          "--removed has 32-bit values, so name a .tif file, a .zarr store or a folder.");
    }
  }

  private boolean write(Path input, Path output) {
    Folder folder = list(input, output);
    boolean toZarr = Format.ofName(output) == Format.ZARR;
    if (folder == null || (request.series && toZarr)) {
      return filterOne(single(input, folder), output);
    }
    Source series = request.series ? single(input, folder) : null;
    if (series != null && series.isSeries()) {
      warnBeforehand(series, () -> series.open(request.axes), 1);
      EstimateStage stage = new EstimateStage(console::progress);
      return runAll(new SeriesWork(request, series, output, stage::estimating), stage::filtering);
    }
    Batch batch = new Batch(request, input, folder, output);
    List<Source> toDo = batch.toDo();
    if (!toDo.isEmpty()) {
      warnBeforehand(toDo.get(0), () -> toDo.get(0).open(request.axes), toDo.size());
    }
    return runAll(batch, console::progress);
  }

  /** The images of the input; null if it is itself one. */
  private @Nullable Folder list(Path input, @Nullable Path output) {
    if (!Format.isFolder(input)) {
      String flag = request.series ? "--series" : request.recursive ? "--recursive" : "--glob";
      if (request.series || request.recursive || !request.glob.isEmpty()) {
        throw new FileProblem(input, flag + " needs a folder of images, but this is one image");
      }
      return null;
    }
    Folder folder = request.list(input, output);
    console.report(request.series ? "" : folder.note());
    return folder;
  }

  /**
   * A file, or a folder as one image. The files of an OME-TIFF set say themselves what they form.
   */
  private Source single(Path input, @Nullable Folder folder) {
    if (folder == null) {
      return Source.of(input);
    }
    List<Path> files = folder.images();
    Set<Path> set = Input.setOf(files.get(0));
    boolean isSet = set.size() > 1 && set.equals(new HashSet<>(files));
    return isSet ? Source.of(files.get(0)) : Source.series(input, files);
  }

  private boolean filterOne(Source input, Path output) {
    List<ImageFile> images = input.openAndCheck(request);
    boolean intoFolder = Format.isFolder(output) && Format.ofName(output) == null;
    Path target =
        intoFolder
            ? OutputFolder.targetOf(request, input.path(), output.resolve(input.name()))
            : output;
    if (Files.notExists(target) || request.existing.replaces()) {
      warnBeforehand(input, () -> images, 1);
    }
    Outcome outcome;
    if (Format.ofOutput(target) == Format.ZARR) {
      outcome = new ZarrFiltering(request, input, images, target).run(runner, console::progress);
    } else if (request.zarrVersion > 0
        || (request.compresses && Format.ofName(target) == Format.JPEG)) {
      throw new IllegalArgumentException(
          (request.zarrVersion > 0 ? "--zarr-version" : "--compress")
              + " has no effect on "
              + target
              + ".");
    } else {
      boolean keepsSet = intoFolder && Input.filesOf(images).size() > 1;
      outcome = FileFiltering.run(request, input, images, target, keepsSet, console::progress);
      OutputFolder.tidy(Collections.singletonList(target));
    }
    if (outcome.isFailure()) {
      console.error(outcome.text);
    } else {
      console.report(outcome.text);
    }
    return !outcome.isFailure();
  }

  /**
   * Tells of a long wait, and of noise that the settings do not suit. The first image stands for
   * all. What is wrong with it is reported when its turn comes.
   */
  private void warnBeforehand(Source first, Supplier<List<ImageFile>> opener, int inputs) {
    try {
      List<ImageFile> images = opener.get();
      try (OpenImage image = new OpenImage(request, first, 0, images.get(0), false)) {
        FilterCommand command = (FilterCommand) image.command;
        command
            .forecast(image.source(), image.axes)
            .times(inputs * images.size())
            .onCores(runner.cores())
            .warning()
            .ifPresent(text -> console.report("note: " + text));
        if (!console.isQuiet()) {
          String prefix = inputs > 1 ? "note on " + first.name() + ": " : "note: ";
          command
              .advice(image.source(), image.axes, Progress.NONE)
              .forEach(text -> console.report(prefix + text));
        }
      }
    } catch (FileProblem | IllegalArgumentException | OutOfMemoryError ignored) {
      // There is nothing to foretell then.
    }
  }

  private boolean runAll(Work work, Progress progress) {
    Summary summary = new Summary(console);
    runner.run(work, progress, summary::add);
    work.tidy();
    return summary.finish();
  }
}
