package shiftable.internal.block;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.util.Intervals;
import shiftable.internal.block.Storage.Overlap;

/**
 * One run of an operator: cut the image, read each block, compute, write back.
 *
 * <p>Memory is that of the blocks in flight. Where source and target may be the same pixels, the
 * finished results of about one layer of blocks wait besides, in the target's pixel type.
 */
final class BlockScheduler<R> {
  /** The share of the heap that blocks in flight may take, unless one block alone needs more. */
  private static final double HEAP_SHARE = 0.3;

  private final Job job;
  private final BlockOperator<R> operator;
  private final Tiling tiling;
  private final List<BlockReader> readers = new ArrayList<>();
  private final List<BlockWriter> writers = new ArrayList<>();
  private final WriteQueue writes = new WriteQueue();
  private final ProgressMeter meter;
  private final Overlap overlap;

  BlockScheduler(Job job, BlockOperator<R> operator) {
    this.job = job;
    this.operator = operator;
    tiling = new Tiling(job.size(), operator.halo(), operator.coreSize(job.size()), job.region());
    meter = new ProgressMeter(tiling.count(), job.progress());
    job.sources().forEach(source -> readers.add(new BlockReader(source)));
    Overlap worst = Overlap.NONE;
    for (int target = 0; target < job.targets().size(); target++) {
      BlockWriter writer = new BlockWriter(job, target, operator.staysInRange());
      writers.add(writer);
      for (RandomAccessibleInterval<?> source : job.sources()) {
        Overlap found = writer.storage().overlap(new Storage(source));
        worst = found.compareTo(worst) > 0 ? found : worst;
      }
    }
    overlap = worst;
  }

  List<R> run() {
    List<R> findings = new ArrayList<>(Collections.<R>nCopies(tiling.count(), null));
    Workers.forEach(
        tiling.count(),
        blocksThatFitInMemory(),
        job.cancelled(),
        index -> findings.set(index, process(index)));
    return findings;
  }

  private int blocksThatFitInMemory() {
    double perPixel = 6.0 * writers.size();
    for (RandomAccessibleInterval<? extends RealType<?>> source : job.sources()) {
      perPixel += Encoding.of(source.getType()) == Encoding.WIDE ? 12 : 4;
    }
    double needed = tiling.largestBlock() * perPixel + operator.scratchBytes(tiling.largestBlock());
    double heap = (double) Runtime.getRuntime().maxMemory();
    if (tiling.largestBlock() > Scratch.MAX_LENGTH) {
      throw new IllegalArgumentException(
          "The filter's window spans more than 2^31 pixels of this image: choose a smaller one.");
    }
    if (needed > heap) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "A window this large needs about %.0f MB on this image, but Java may use only %.0f"
                  + " MB: choose a smaller one or give Java more memory.",
              needed / (1 << 20),
              heap / (1 << 20)));
    }
    return (int) Math.max(1, HEAP_SHARE * heap / needed);
  }

  private R process(int index) {
    Tile tile = tiling.tile(index);
    try (Scratch scratch = new Scratch()) {
      List<Samples> samples = new ArrayList<>();
      for (int source = 0; source < readers.size(); source++) {
        Samples stored = readers.get(source).read(tile.padded(), scratch);
        Stabiliser stabiliser = job.stabiliser(source);
        samples.add(stabiliser == null ? stored : stored.mapped(stabiliser::forward, scratch));
      }
      writes.markRead(index);
      Block block =
          new Block(tile, samples, writers.size(), scratch, share -> meter.advance(index, share));
      R finding = operator.apply(block);
      for (BlockWriter writer : writers) {
        write(writer, block, tile, index);
      }
      meter.reach(index, 1);
      return finding;
    }
  }

  private void write(BlockWriter writer, Block block, Tile tile, int index) {
    Interval part = Intervals.intersect(tile.core(), job.region());
    Scratch held = new Scratch();
    Object packed = writer.pack(block, tile.inBox(part), held);
    writes.writeAfter(
        lastReader(index),
        () -> {
          writer.store(packed, part);
          held.close();
        });
  }

  private int lastReader(int index) {
    if (overlap == Overlap.NONE) {
      return -1;
    }
    return overlap == Overlap.SAME_POSITION ? tiling.lastReader(index) : tiling.count() - 1;
  }
}
