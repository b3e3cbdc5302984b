package shiftable.cli.internal;

import static shiftable.cli.internal.io.image.Layout.Z;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.Intervals;
import shiftable.EstimatedSettings;
import shiftable.Progress;
import shiftable.cli.internal.io.Output;
import shiftable.cli.internal.io.image.Folders;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.cli.internal.io.image.Layout;
import shiftable.cli.internal.io.image.Memory;
import shiftable.cli.internal.io.image.Part;
import shiftable.cli.internal.io.image.ResultImage;
import shiftable.cli.internal.io.image.RunRecord;

/**
 * Filters a folder of slices as one volume. A unit is a slab, which reads its halo from the
 * neighbouring files. Estimates are made once, beforehand, so that slabs leave no seams.
 */
final class SeriesWork extends Work {
  private static final long serialVersionUID = 1L;

  /** Small slices are grouped, so that opening the series costs little beside filtering a slab. */
  private static final long LEAST_SLAB_VALUES = 1 << 20;

  private final Source source;
  private final int slices;
  private final Location output;
  private final RunRecord record;
  private final ArrayList<EstimatedSettings> estimates = new ArrayList<>();
  private final ArrayList<String> notes = new ArrayList<>();
  private final int depth;

  /** Checks every slice's header and target, and estimates what the settings leave open. */
  SeriesWork(CliRequest request, Source source, Path output, Progress estimating) {
    super(request);
    this.source = source;
    this.output = new Location(output);
    slices = source.slices().size();
    record = request.record().and(" (" + slices + " slices)");
    ImageFile series = source.openAndCheck(request).get(0);
    notes.addAll(series.metadata().notes);
    boolean anyMissing = false;
    for (int z = 0; z < slices; z++) {
      anyMissing |= request.existing.needsWriting(target(z), record);
    }
    try (Filtering filtering = new Filtering(request, source, 0, series, false)) {
      OutputFolder.prepare(request, source.path(), output);
      if (anyMissing) {
        estimates.addAll(filtering.run.estimates(estimating));
        long block = filtering.run.blockSize()[Z];
        long blockValues = filtering.result.values() / slices * block;
        depth = (int) (block * Math.max(1, LEAST_SLAB_VALUES / blockValues));
      } else {
        depth = slices;
      }
    }
  }

  @Override
  public int units() {
    return (slices + depth - 1) / depth;
  }

  @Override
  Outcome run(int unit, Progress progress) {
    List<Integer> missing = new ArrayList<>();
    for (int z = unit * depth; z < unit * depth + files(unit); z++) {
      if (request.existing.needsWriting(target(z), record)) {
        missing.add(z);
      }
    }
    if (missing.isEmpty()) {
      return new Outcome(Outcome.Status.SKIPPED, name(unit), files(unit), "");
    }
    ImageFile series = source.open(request.axes).get(0);
    long[] size = series.layout().with(Z, files(unit)).dimensions();
    Interval slab = Intervals.translate(new FinalInterval(size), (long) unit * depth, Z);
    String report =
        Memory.whenFree(Intervals.numElements(slab), () -> write(series, slab, missing, progress));
    return new Outcome(
        Outcome.Status.WRITTEN, name(unit), missing.size(), files(unit) - missing.size(), report);
  }

  private String write(ImageFile series, Interval slab, List<Integer> missing, Progress progress) {
    Map<Integer, Output> outputs = new TreeMap<>();
    try (Filtering filtering = new Filtering(request, source, 0, series, false)) {
      filtering.run.useEstimates(estimates);
      Layout plane = filtering.result.with(Z, 1);
      String estimated = filtering.estimates();
      for (int z : missing) {
        List<ResultImage> slice =
            Collections.singletonList(new ResultImage(plane, series.metadata(z)));
        outputs.put(
            z, new Output(target(z), slice, record, () -> estimated, request.outputOptions(false)));
      }
      filtering.compute(slab, part -> write(part, outputs), progress);
      Reports reports = new Reports(1);
      reports.add(0, filtering.report(), filtering.notes());
      notes.forEach(reports::note);
      for (Output slice : outputs.values()) {
        slice.finish(request.existing);
        slice.notes().forEach(reports::note);
      }
      return reports.toString();
    } finally {
      outputs.values().forEach(Output::close);
    }
  }

  private static void write(Part part, Map<Integer, Output> outputs) {
    outputs.forEach(
        (z, slice) -> {
          if (z >= part.box().min(Z) && z <= part.box().max(Z)) {
            slice.write(part.moved(Z, -z));
          }
        });
  }

  @Override
  String name(int unit) {
    String first = Folders.name(source.slices().get(unit * depth));
    return files(unit) == 1
        ? first
        : first + " to " + Folders.name(source.slices().get(unit * depth + files(unit) - 1));
  }

  @Override
  int files(int unit) {
    return Math.min(depth, slices - unit * depth);
  }

  @Override
  void tidy() {
    OutputFolder.tidy(
        IntStream.range(0, slices).mapToObj(this::target).collect(Collectors.toList()));
  }

  private Path target(int z) {
    Path slice = source.slices().get(z);
    return OutputFolder.targetOf(request, slice, output.path().resolve(slice.getFileName()));
  }
}
