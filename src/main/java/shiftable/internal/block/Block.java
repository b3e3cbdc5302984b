package shiftable.internal.block;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * A piece of the image in flat arrays: a core, whose results are wanted, and the halo around it.
 * The halo ends where the image ends; there is no padding. Samples and results share one indexing,
 * that of {@link #box}.
 */
public final class Block {
  private final Box box;
  private final Box core;
  private final long[] origin;
  private final List<Samples> samples;
  private final Scratch scratch;
  private final DoubleConsumer progress;
  private final float[][] changes;
  private final double[][] precise;
  private final boolean planOnly;

  Block(Tile tile, List<Samples> samples, int targets, Scratch scratch, DoubleConsumer progress) {
    this.box = tile.box();
    this.core = tile.coreInBox();
    this.origin = tile.padded().minAsLongArray();
    this.samples = samples;
    this.scratch = scratch;
    this.progress = progress;
    this.changes = new float[targets][];
    this.precise = new double[targets][];
    this.planOnly = targets == 0;
  }

  private Block(Block other, List<Samples> samples) {
    this.box = other.box;
    this.core = other.core;
    this.origin = other.origin;
    this.samples = samples;
    this.scratch = other.scratch;
    this.progress = other.progress;
    this.changes = other.changes;
    this.precise = other.precise;
    this.planOnly = other.planOnly;
  }

  private Block(Block other, Samples values, double share, Scratch scratch) {
    this.box = other.box;
    this.core = other.box;
    this.origin = other.origin;
    this.samples = Collections.singletonList(values);
    this.scratch = scratch;
    this.progress = done -> other.progress.accept(done * share);
    this.changes = new float[1][];
    this.precise = new double[1][];
    this.planOnly = false;
  }

  /**
   * A block of other values, for a first stage that takes a share of this block's work. All its
   * pixels are wanted, and it has changes of its own.
   */
  public Block draft(float[] values, double share, Scratch draftScratch) {
    return new Block(this, Samples.of(values, box.length()), share, draftScratch);
  }

  /** This block with one more source, derived from the others. The changes are shared. */
  public Block alsoReading(Samples derived) {
    List<Samples> all = new ArrayList<>(samples);
    all.add(derived);
    return new Block(this, all);
  }

  /** This block with other sources, derived from its own. The changes are shared. */
  public Block reading(List<Samples> derived) {
    return new Block(this, derived);
  }

  /** All the block's pixels. */
  public Box box() {
    return box;
  }

  /** The pixels whose results are wanted. */
  public Box core() {
    return core;
  }

  /** Where the block starts along an axis, counted from the image's corner. */
  public long origin(int axis) {
    return origin[axis];
  }

  /** The values of the job's source number {@code source}. */
  public Samples samples(int source) {
    return samples.get(source);
  }

  /** Arrays that live as long as the block. */
  public Scratch scratch() {
    return scratch;
  }

  /** Whether the job has no target, so that a filter need only say what it would do. */
  public boolean isPlanOnly() {
    return planOnly;
  }

  /**
   * Where a filter puts its result for a target, as the change to the source of the same number:
   * result = source + change. It starts as zeros. Changes outside the core or at missing pixels are
   * ignored. Working in changes keeps a large offset from costing precision.
   */
  public synchronized float[] changes(int target) {
    float[] array = changes[target];
    if (array == null) {
      array = scratch.zeros(box.length());
      changes[target] = array;
    }
    return array;
  }

  /** As {@link #changes}, for a filter that works in doubles. It must set the whole core. */
  public synchronized double[] preciseChanges(int target) {
    double[] array = precise[target];
    if (array == null) {
      array = scratch.doubles(box.length());
      precise[target] = array;
    }
    return array;
  }

  /** Tells that another {@code share} (0 to 1) of this block's work is done; may cancel. */
  public void advance(double share) {
    Workers.checkCancelled();
    progress.accept(share);
  }

  synchronized boolean isPrecise(int target) {
    return precise[target] != null;
  }
}
