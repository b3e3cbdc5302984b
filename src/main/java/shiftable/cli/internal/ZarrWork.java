package shiftable.cli.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntConsumer;
import net.imglib2.FinalInterval;
import net.imglib2.Interval;
import net.imglib2.util.IntervalIndexer;
import net.imglib2.util.Intervals;
import org.jspecify.annotations.Nullable;
import shiftable.EstimatedSettings;
import shiftable.Progress;
import shiftable.cli.internal.io.image.ChunkCache;
import shiftable.cli.internal.io.image.Downsampling;
import shiftable.cli.internal.io.image.FileProblem;
import shiftable.cli.internal.io.image.Folders;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.cli.internal.io.image.Layout;
import shiftable.cli.internal.io.image.Memory;
import shiftable.cli.internal.io.image.Part;
import shiftable.cli.internal.io.image.ScratchFile;
import shiftable.cli.internal.io.zarr.UnfinishedStore;
import shiftable.cli.internal.io.zarr.ZarrStore;
import shiftable.cli.internal.io.zarr.ZarrTarget;
import shiftable.internal.block.Workers;

/**
 * Writes one resolution level of the images of a Zarr result. A unit is a box of whole chunks, so
 * no two units write to one file. It reads its halo from the input, and skips the chunks that
 * exist.
 */
final class ZarrWork extends Work {
  private static final long serialVersionUID = 1L;

  /** Less than this is not worth a unit, nor a thread's share of a part. */
  private static final long FEWEST_VALUES = 1 << 22;

  /**
   * The filter's blocks do not end where the chunks do, and one that straddles two units is
   * computed by both. So units are large, up to this size, which they may take in the temporary
   * folder.
   */
  private static final long MOST_UNIT_BYTES = 1L << 31;

  private final Source source;
  private final Location folder;
  private final boolean ome;
  private final ArrayList<ChunkPlan> plans;
  private final int level;

  /** The number of the first unit of each image, then the number of all. */
  private final int[] firstUnits;

  ZarrWork(
      CliRequest request, Source source, List<ImageFile> images, Path target, int unitsPerImage) {
    super(request);
    this.source = source;
    folder = new Location(new UnfinishedStore(target).folder());
    ome = Folders.name(target).toLowerCase(Locale.ROOT).endsWith(".ome.zarr");
    plans = new ArrayList<>();
    images.forEach(image -> plans.add(new ChunkPlan(ZarrStore.placeOf(image))));
    for (int i = 0; i < images.size(); i++) {
      ZarrTarget result = target(i, images.get(i));
      for (int each = 0; each < result.levels(); each++) {
        plans.get(i).sizes.add(result.layout(each).dimensions());
        plans
            .get(i)
            .unitSizes
            .add(unitSize(result.layout(each), result.chunkSize(each), unitsPerImage));
      }
    }
    level = 0;
    firstUnits = countUnits();
  }

  private ZarrWork(ZarrWork before) {
    super(before.request);
    source = before.source;
    folder = before.folder;
    ome = before.ome;
    plans = before.plans;
    level = before.level + 1;
    firstUnits = countUnits();
  }

  private int[] countUnits() {
    int[] first = new int[plans.size() + 1];
    for (int i = 0; i < plans.size(); i++) {
      first[i + 1] = Math.toIntExact(first[i] + Intervals.numElements(plans.get(i).grid(level)));
    }
    return first;
  }

  /** Doubles the shortest of the axes that the filter works along, and then the others. */
  private long[] unitSize(Layout layout, long[] chunk, int units) {
    long[] size = chunk.clone();
    size[Layout.CHANNEL] = layout.size(Layout.CHANNEL);
    long wanted =
        Math.max(
            FEWEST_VALUES,
            Math.min(MOST_UNIT_BYTES, layout.bytes() / units) / layout.type().bytes());
    int[] filtered =
        request.isOn("3d")
            ? new int[] {Layout.X, Layout.Y, Layout.Z}
            : new int[] {Layout.X, Layout.Y};
    for (int[] axes : new int[][] {filtered, {Layout.Z}, {Layout.TIME}}) {
      while (Intervals.numElements(size) < wanted) {
        int shortest = -1;
        for (int axis : axes) {
          if (size[axis] < layout.size(axis) && (shortest < 0 || size[axis] < size[shortest])) {
            shortest = axis;
          }
        }
        if (shortest < 0) {
          break;
        }
        size[shortest] = Math.min(layout.size(shortest), 2 * size[shortest]);
      }
    }
    return size;
  }

  /** Estimates once what several units of an image need, so that they leave no seams. */
  void estimate(List<ImageFile> images, Progress progress) {
    for (int i = 0; i < images.size(); i++) {
      try (Filtering filtering = new Filtering(request, source, i, images.get(i), false)) {
        if (images.size() == 1 || firstUnits[i + 1] - firstUnits[i] > 1) {
          int done = i;
          plans
              .get(i)
              .estimates
              .addAll(
                  filtering.run.estimates(
                      share -> progress.update((done + share) / images.size())));
          plans.get(i).estimatesInWords = filtering.estimates();
        }
      }
    }
  }

  String estimatesInWords(int image) {
    return plans.get(image).estimatesInWords;
  }

  /** Looks for every chunk of this level, since a missing one would silently read as zeros. */
  void checkIsWhole(List<ImageFile> images) {
    for (int i = 0; i < images.size(); i++) {
      ZarrTarget result = target(i, images.get(i));
      for (int unit = 0; unit < firstUnits[i + 1] - firstUnits[i]; unit++) {
        if (!result.missing(level, plans.get(i).box(level, unit)).isEmpty()) {
          throw new FileProblem(
              folder.path(),
              "some chunks that were written are not there; --skip-existing writes them again");
        }
      }
    }
  }

  /** The work for the next smaller level; null if no image has one. */
  @Nullable ZarrWork nextLevel() {
    ZarrWork next = new ZarrWork(this);
    return next.units() > 0 ? next : null;
  }

  ZarrTarget target(int index, ImageFile image) {
    return new ZarrTarget(
        folder.path(),
        Filtering.resultOf(request, image),
        index,
        plans.size(),
        request.zarrVersion,
        ome,
        request.outputOptions(false));
  }

  @Override
  public int units() {
    return firstUnits[plans.size()];
  }

  private int imageOf(int unit) {
    int index = 0;
    while (firstUnits[index + 1] <= unit) {
      index++;
    }
    return index;
  }

  /** The image that a successful outcome is about. */
  int imageOf(Outcome outcome) {
    return Integer.parseInt(outcome.name);
  }

  @Override
  Outcome run(int unit, Progress progress) {
    UnfinishedStore.checkIsBegun(folder.path());
    int index = imageOf(unit);
    ChunkPlan plan = plans.get(index);
    ImageFile image =
        plan.place == null
            ? source.open(request.axes).get(index)
            : ZarrStore.image(source.path(), plan.place, request.axes);
    ZarrTarget result = target(index, image);
    Interval box = plan.box(level, unit - firstUnits[index]);
    if (result.missing(level, box).isEmpty()) {
      return new Outcome(Outcome.Status.SKIPPED, Integer.toString(index), 0, "");
    }
    String report =
        Memory.whenFree(
            Intervals.numElements(box),
            () ->
                level == 0 ? filter(index, image, result, box, progress) : downsample(result, box));
    return new Outcome(Outcome.Status.WRITTEN, Integer.toString(index), 0, report);
  }

  private String filter(
      int index, ImageFile image, ZarrTarget result, Interval box, Progress progress) {
    boolean small = image.layout().values() <= FEWEST_VALUES;
    try (Filtering filtering = new Filtering(request, source, index, image, small)) {
      filtering.run.useEstimates(plans.get(index).estimates);
      int threads = Math.min(request.threads(), Runtime.getRuntime().availableProcessors());
      List<Interval> parts = filtering.parts(box, FEWEST_VALUES * threads);
      List<Interval> missing = result.missing(0, box);
      if (parts.size() == 1) {
        filtering.compute(
            parts,
            part -> forEach(result, missing.size(), i -> result.write(0, missing.get(i), part)),
            progress);
      } else {
        parts.removeIf(
            part ->
                missing.stream()
                    .allMatch(chunk -> Intervals.isEmpty(Intervals.intersect(part, chunk))));
        try (ScratchFile waiting = new ScratchFile()) {
          filtering.compute(parts, part -> collect(result, box, missing, waiting, part), progress);
        }
      }
      Reports reports = new Reports(1);
      reports.add(0, filtering.report(), filtering.notes());
      return reports.toString();
    }
  }

  /** Parts come in ascending order, so a chunk is whole with the part that has its last corner. */
  private void collect(
      ZarrTarget result, Interval box, List<Interval> missing, ScratchFile waiting, Part part) {
    waiting.write(0, box, part);
    List<Interval> whole = new ArrayList<>(missing);
    whole.removeIf(chunk -> !Intervals.contains(part.box(), chunk.maxAsPoint()));
    forEach(
        result,
        whole.size(),
        i -> {
          Part chunk = Part.of(source.path(), part.type(), whole.get(i));
          waiting.read(0, box, chunk.box(), chunk);
          result.write(0, chunk.box(), chunk);
        });
  }

  private String downsample(ZarrTarget result, Interval box) {
    ImageFile larger = result.written(level - 1);
    List<Interval> chunks = result.missing(level, box);
    try (ChunkCache cache = new ChunkCache(larger.layout())) {
      Downsampling means = new Downsampling(larger, result.layout(level), cache);
      forEach(
          result,
          chunks.size(),
          i -> result.write(level, chunks.get(i), means.compute(chunks.get(i))));
    }
    return "";
  }

  /** Works on several chunks at once, as far as the user and the memory allow. */
  private void forEach(ZarrTarget result, int chunks, IntConsumer task) {
    long bytes =
        4 * Intervals.numElements(result.chunkSize(level)) * result.layout(level).type().bytes();
    long atOnce = Math.min(request.threads(), Math.max(1, Memory.forResults() / bytes));
    Workers.forEach(chunks, (int) atOnce, () -> false, task);
  }

  @Override
  String name(int unit) {
    return Folders.name(source.path());
  }

  /** How the levels of one image fall into units. */
  private static final class ChunkPlan implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Where the image is in its input, if that is a Zarr store. */
    final @Nullable String place;

    final ArrayList<long[]> sizes = new ArrayList<>();
    final ArrayList<long[]> unitSizes = new ArrayList<>();
    final ArrayList<EstimatedSettings> estimates = new ArrayList<>();
    String estimatesInWords = "";

    ChunkPlan(@Nullable String place) {
      this.place = place;
    }

    /** The units along each axis; none if the image lacks the level. */
    long[] grid(int level) {
      long[] counts = new long[5];
      if (level < sizes.size()) {
        Arrays.setAll(
            counts, axis -> (sizes.get(level)[axis] - 1) / unitSizes.get(level)[axis] + 1);
      }
      return counts;
    }

    Interval box(int level, int unit) {
      long[] min = new long[5];
      IntervalIndexer.indexToPosition(unit, grid(level), min);
      Arrays.setAll(min, axis -> min[axis] * unitSizes.get(level)[axis]);
      return Intervals.intersect(
          new FinalInterval(sizes.get(level)),
          FinalInterval.createMinSize(min, unitSizes.get(level)));
    }
  }
}
