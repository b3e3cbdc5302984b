package shiftable.command.internal;

import static shiftable.command.internal.Hyperstack.T;
import static shiftable.command.internal.Hyperstack.Z;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import shiftable.Outliers;
import shiftable.Progress;
import shiftable.internal.block.LazyImage;
import shiftable.internal.block.Rectangle;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Tiling;
import shiftable.internal.block.Workers;

/**
 * What a command's switches do to an image before it is filtered and afterwards: outliers are
 * replaced, and colours are rotated and turned back.
 */
final class Preparation {
  private static final int PIECE = 256;

  private final FilterCommand command;
  private final Hyperstack given;
  private final Hyperstack mended;
  private final Hyperstack prepared;
  private final boolean opponent;
  private final LongAdder replaced = new LongAdder();
  private final LongAdder examined = new LongAdder();

  Preparation(FilterCommand command, Hyperstack given) {
    this.command = command;
    this.given = given;
    mended = command.replacesOutliers() ? given.with(Outliers.replacedIn(given.pixels())) : given;
    opponent = command.usesOpponentColours(mended);
    prepared = opponent ? mended.with(OpponentColours.of(mended.pixels(), false)) : mended;
  }

  /** The image from which settings are estimated. */
  Hyperstack forEstimates() {
    return opponent && new ColourChoice(mended.pixels()).mayHideClipped()
        ? mended.with(OpponentColours.of(mended.pixels(), true))
        : prepared;
  }

  /** The image that is filtered. */
  Hyperstack prepared() {
    return prepared;
  }

  /** The image as the user gave it. */
  Hyperstack given() {
    return given;
  }

  boolean isOpponent() {
    return opponent;
  }

  /** Whether pixels of the source are still read after others have been written. */
  boolean readsLate() {
    return opponent || command.replacesOutliers() || command.usesFrames();
  }

  /**
   * Fills a part of the XYCZT result, by a function that filters the prepared image into a part.
   */
  void fill(
      RandomAccessibleInterval<? extends RealType<?>> target,
      Progress progress,
      BiConsumer<RandomAccessibleInterval<? extends RealType<?>>, Progress> filter) {
    if (!opponent) {
      filter.accept(target, progress);
      return;
    } else if (target.dimension(Hyperstack.C) != 3) {
      throw new IllegalArgumentException(
          "colours can be opponent only if all three channels are filtered at once.");
    }
    int depth = given.isVolume() ? Integer.MAX_VALUE : 1;
    List<Interval> slices = Tiling.pieces(target, Integer.MAX_VALUE, Integer.MAX_VALUE, 3, depth);
    for (int i = 0; i < slices.size(); i++) {
      int done = i;
      RandomAccessibleInterval<? extends RealType<?>> filtered =
          LazyImage.buffer(prepared.pixels().getType(), slices.get(i));
      filter.accept(
          filtered,
          FilterRun.watching(share -> progress.update((done + share) / slices.size()), progress));
      OpponentColours.turnBack(filtered, mended.pixels(), Views.interval(target, filtered));
    }
  }

  /** Counts the outliers in a part of a slice, best while that is still in memory. */
  void count(Slice slice, Interval part) {
    if (!command.replacesOutliers()) {
      return;
    }
    for (Interval piece : Tiling.pieces(part, PIECE, PIECE)) {
      Workers.checkCancelled();
      try (Scratch scratch = new Scratch()) {
        Rectangle before = Rectangle.read(slice.of(given.pixels()), piece, 0, scratch);
        double[] after = Rectangle.read(slice.of(mended.pixels()), piece, 0, scratch).values;
        int length = before.width * before.height;
        int count = 0;
        for (int i = 0; i < length; i++) {
          count += Math.abs(before.values[i] - after[i]) > 0 ? 1 : 0;
        }
        replaced.add(count);
        examined.add(length);
      }
    }
  }

  void forgetCounts() {
    replaced.reset();
    examined.reset();
  }

  /** Sets a part of an XYCZT image to the given image minus the result; 0 where that is missing. */
  void subtract(
      RandomAccessibleInterval<? extends RealType<?>> result,
      RandomAccessibleInterval<? extends RealType<?>> target) {
    List<Interval> pieces = Tiling.pieces(target, PIECE, PIECE);
    Workers.forEach(
        pieces.size(),
        index -> {
          try (Scratch scratch = new Scratch()) {
            Interval piece = pieces.get(index);
            double[] before = Rectangle.read(given.pixels(), piece, 0, scratch).values;
            double[] after = Rectangle.read(result, piece, 0, scratch).values;
            Cursor<? extends RealType<?>> cursor =
                Views.flatIterable(Views.interval(target, piece)).cursor();
            for (int i = 0; cursor.hasNext(); i++) {
              cursor.next().setReal(Double.isNaN(before[i]) ? 0 : before[i] - after[i]);
            }
          }
        });
  }

  /** What the user should know of the switches, as sentences. */
  List<String> notes() {
    List<String> notes = new ArrayList<>();
    if (command.usesFrames() && given.frameAxis() == Z) {
      notes.add("The image has no frames, so its slices are taken for frames.");
    } else if (command.usesFrames() && given.pixels().dimension(T) == 1) {
      notes.add("The image has only one frame, so there are no neighbouring frames to use.");
    }
    if (examined.sum() > 0) {
      notes.add(FilterRun.REPLACED + replaced.sum() + ".");
    }
    return notes;
  }
}
