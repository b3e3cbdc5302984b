package shiftable.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import shiftable.Progress;
import shiftable.cli.internal.io.Format;
import shiftable.cli.internal.io.image.FileProblem;
import shiftable.cli.internal.io.image.Folders;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.cli.internal.io.image.RunRecord;
import shiftable.cli.internal.io.zarr.UnfinishedStore;
import shiftable.cli.internal.io.zarr.ZarrTarget;
import shiftable.internal.block.EstimateStage;

/**
 * Filters an input into a Zarr store: first the full size, then each smaller level from the one
 * before it, then the metadata. Each of these steps can be interrupted and resumed.
 */
final class ZarrFiltering {
  private final CliRequest request;
  private final Source source;
  private final List<ImageFile> images;
  private final Path target;
  private final UnfinishedStore store;
  private final RunRecord record;
  private final Reports reports;
  private final List<Outcome> failures = new ArrayList<>();

  ZarrFiltering(CliRequest request, Source source, List<ImageFile> images, Path target) {
    this.request = request;
    this.source = source;
    this.images = images;
    this.target = target;
    store = new UnfinishedStore(target);
    record = request.record();
    reports = new Reports(images.size());
  }

  /** Makes the result, unless it exists and is to be kept. */
  Outcome run(Runner runner, Progress progress) {
    String name = source.name().toString();
    if (!request.existing.needsWriting(target, record)) {
      return new Outcome(Outcome.Status.SKIPPED, name, 1, target + ": exists already, skipped");
    }
    checkSparesInputs();
    ZarrWork work = new ZarrWork(request, source, images, target, runner.unitsPerImage());
    if (store.begin(job(), request.existing.keeps(), request.existing.replaces())) {
      reports.note("an unfinished result was resumed");
    }
    try {
      EstimateStage stage = new EstimateStage(progress::update);
      work.estimate(images, stage::estimating);
      for (ZarrWork step = work; step != null && failures.isEmpty(); step = step.nextLevel()) {
        ZarrWork current = step;
        runner.run(
            step,
            step == work ? done -> stage.filtering(0.99 * done) : Progress.NONE,
            outcome -> add(current, outcome));
        if (failures.isEmpty()) {
          step.checkIsWhole(images);
        }
      }
    } catch (RuntimeException e) {
      store.keepIfBegun();
      throw e;
    }
    if (!failures.isEmpty()) {
      String rest =
          store.keepIfBegun() ? "; --skip-existing resumes the unfinished " + store.folder() : "";
      return new Outcome(Outcome.Status.FAILED, name, 1, failures.get(0).text + rest);
    }
    List<ZarrTarget> targets = new ArrayList<>();
    List<String> records = new ArrayList<>();
    for (int i = 0; i < images.size(); i++) {
      targets.add(work.target(i, images.get(i)));
      records.add(RunRecord.ascii(record.with(work.estimatesInWords(i))));
    }
    store
        .finish(targets, records, path -> request.existing.needsWriting(path, record))
        .forEach(reports::note);
    progress.update(1);
    return new Outcome(Outcome.Status.WRITTEN, name, 1, reports.toString());
  }

  private void add(ZarrWork step, Outcome outcome) {
    if (outcome.isFailure()) {
      failures.add(outcome);

    } else if (!outcome.text.isEmpty()) {
      reports.add(step.imageOf(outcome), outcome.text);
    }
  }

  /** A store may replace itself, but replacing one that holds an input would delete that input. */
  private void checkSparesInputs() {
    List<Path> inputs = new ArrayList<>(Collections.singleton(source.path()));
    request.images.values().forEach(image -> inputs.add(image.path()));
    for (Path input : inputs) {
      boolean holdsInput = Folders.contains(target, input);
      boolean liesInInput = Format.isZarr(input) && Folders.contains(input, target);
      if (holdsInput != liesInInput || Folders.contains(store.folder(), input)) {
        throw new FileProblem(target, "a Zarr result can neither lie inside its input nor hold it");
      }
    }
  }

  /** What must agree for the chunks of an earlier run to be used. */
  private String job() {
    StringJoiner job = new StringJoiner("\n").add(record.with(""));
    job.add(Folders.real(source.path()).toUri() + " " + request.glob);
    job.add("compress=" + request.compresses + " zarr=" + request.zarrVersion);
    images.forEach(image -> job.add(image.layout().toString()));
    return job.toString();
  }
}
