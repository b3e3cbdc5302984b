package shiftable.internal.time;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import net.imglib2.Cursor;
import net.imglib2.Interval;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import shiftable.internal.block.Rectangle;
import shiftable.internal.block.Scratch;
import shiftable.internal.block.Tiling;
import shiftable.internal.block.Workers;

/**
 * Averages a frame with its neighbours, plane by plane. Each neighbour is shifted onto the frame,
 * and its brightness is matched. Where it still disagrees, the frame's own denoised pixels take its
 * place. So the mean of n frames has nowhere more than about 1/√n of the noise, and it shows
 * nothing that the frame does not have. Thread-safe.
 */
public final class FrameMean {
  private static final int PIECE = 256;
  private static final int MARGIN = Agreement.REACH;

  /** A piece takes a quarter of this while it is averaged. */
  private static final long HEAP_PER_PIECE = 28 << 20;

  /** Brightness is matched by the median of the means of squares with this side. */
  private static final int SQUARE = 8;

  private final RandomAccessibleInterval<? extends RealType<?>> frame;
  private final List<List<RandomAccessibleInterval<? extends RealType<?>>>> sides;
  private final int neighbours;
  private final LongAdder offered = new LongAdder();
  private final LongAdder taken = new LongAdder();

  /** For a frame of at least two axes, and the frames on either side of it, the nearest first. */
  public FrameMean(
      RandomAccessibleInterval<? extends RealType<?>> frame,
      List<RandomAccessibleInterval<? extends RealType<?>>> before,
      List<RandomAccessibleInterval<? extends RealType<?>>> after) {
    this.frame = frame;
    sides = Arrays.asList(before, after);
    neighbours = before.size() + after.size();
  }

  /** The share of the neighbours' pixels that has gone into the means; 1 if none was needed. */
  public double shareTaken() {
    return offered.sum() == 0 ? 1 : taken.doubleValue() / offered.doubleValue();
  }

  /** Replaces a part of the denoised frame by the same part of the mean. */
  public void replace(RandomAccessibleInterval<? extends RealType<?>> denoised) {
    List<Interval> pieces = Tiling.pieces(denoised, PIECE, PIECE);
    Workers.forEach(
        pieces.size(),
        (int) Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_PER_PIECE),
        () -> false,
        i -> {
          // Where the filter has found no noise, as in a mask, every difference is a real one.
          if (differ(frame, denoised, pieces.get(i))) {
            try (Scratch scratch = new Scratch()) {
              new Piece(Views.interval(denoised, pieces.get(i)), scratch).average();
            }
          }
        });
  }

  private static boolean differ(
      RandomAccessibleInterval<? extends RealType<?>> one,
      RandomAccessibleInterval<? extends RealType<?>> other,
      Interval piece) {
    Cursor<? extends RealType<?>> first = Views.flatIterable(Views.interval(one, piece)).cursor();
    Cursor<? extends RealType<?>> second =
        Views.flatIterable(Views.interval(other, piece)).cursor();
    while (first.hasNext()) {
      if (Math.abs(first.next().getRealDouble() - second.next().getRealDouble()) > 0) {
        return true;
      }
    }
    return false;
  }

  /** The median of the first values, which it sorts; 0 if there are none. */
  static double median(double[] values, int count) {
    Arrays.sort(values, 0, count);
    return count == 0 ? 0 : values[count / 2] / 2 + values[(count - 1) / 2] / 2;
  }

  private final class Piece {
    private final RandomAccessibleInterval<? extends RealType<?>> target;
    private final Rectangle denoised;
    private final Rectangle own;
    private final Rectangle difference;
    private final Rectangle sums;
    private final Rectangle weights;
    private final Agreement agreement;
    private final Motion motion;

    /** The neighbours that do not repeat the frame before them, and with it its noise. */
    private int fresh;

    Piece(RandomAccessibleInterval<? extends RealType<?>> target, Scratch scratch) {
      this.target = target;
      denoised = Rectangle.read(target, target, 0, scratch);
      own = Rectangle.read(frame, target, MARGIN, scratch);
      difference = new Rectangle(own.width, own.height, scratch);
      sums = new Rectangle(own.width, own.height, scratch);
      weights = new Rectangle(own.width, own.height, scratch);
      Arrays.fill(sums.values, 0);
      Arrays.fill(weights.values, 0);
      agreement = new Agreement(own, mostInflation(), scratch);
      motion = new Motion(denoised, MARGIN, scratch);
    }

    /**
     * The filter has removed the more, beside the frame's finest detail, the more the noise is
     * correlated. Means over a window then vary by at most about the square of that ratio more.
     */
    private double mostInflation() {
      double removed = 0;
      double finest = 0;
      double[] values = own.values;
      for (int y = 0; y < denoised.height; y++) {
        for (int x = 0, i = (y + MARGIN) * own.width + MARGIN; x < denoised.width; x++, i++) {
          double change = values[i] - denoised.values[y * denoised.width + x];
          double detail =
              values[i] - values[i + 1] - values[i + own.width] + values[i + own.width + 1];
          if (!Double.isNaN(change + detail)) {
            removed += change * change;
            finest += detail * detail / 4;
          }
        }
      }
      double ratio = removed > finest && finest > 0 ? removed / finest : 1;
      return 1.5 * ratio * ratio;
    }

    void average() {
      for (List<RandomAccessibleInterval<? extends RealType<?>>> side : sides) {
        motion.restart();
        RandomAccessibleInterval<? extends RealType<?>> last = frame;
        for (RandomAccessibleInterval<? extends RealType<?>> neighbour : side) {
          Workers.checkCancelled();
          if (!differ(last, neighbour, target)) {
            continue;
          }
          last = neighbour;
          fresh++;
          try (Scratch briefly = new Scratch()) {
            Rectangle next = Rectangle.read(neighbour, target, MARGIN + Motion.REACH, briefly);
            motion.follow(next, own, difference);
          }
          add(brightnessChange());
        }
      }
      // Together the neighbours show a fainter change than any one of them does.
      for (int i = 0; i < own.width * own.height; i++) {
        difference.values[i] = weights.values[i] > 0 ? sums.values[i] : Double.NaN;
      }
      agreement.examine(difference, 0);
      write();
    }

    private double brightnessChange() {
      double[] means = new double[(own.width / SQUARE) * (own.height / SQUARE)];
      int count = 0;
      for (int top = 0; top + SQUARE <= own.height; top += SQUARE) {
        for (int left = 0; left + SQUARE <= own.width; left += SQUARE) {
          double sum = 0;
          for (int y = top; y < top + SQUARE; y++) {
            for (int x = left; x < left + SQUARE; x++) {
              sum += difference.values[y * own.width + x];
            }
          }
          if (Double.isFinite(sum)) {
            means[count++] = sum / (SQUARE * SQUARE);
          }
        }
      }
      return median(means, count);
    }

    private void add(double offset) {
      agreement.examine(difference, offset);
      for (int y = 0, i = 0; y < own.height; y++) {
        for (int x = 0; x < own.width; x++, i++) {
          double weight = agreement.at(x, y);
          if (weight > 0 && !Double.isNaN(difference.values[i])) {
            sums.values[i] += weight * (difference.values[i] - offset);
            weights.values[i] += weight;
          }
        }
      }
    }

    private void write() {
      Cursor<? extends RealType<?>> cursor = Views.flatIterable(target).cursor();
      double used = 0;
      long present = 0;
      for (int y = 0; y < denoised.height; y++) {
        for (int x = 0, i = (y + MARGIN) * own.width + MARGIN; x < denoised.width; x++, i++) {
          RealType<?> pixel = cursor.next();
          double change = denoised.values[y * denoised.width + x] - own.values[i];
          if (!Double.isNaN(change)) {
            double trust = agreement.at(x + MARGIN, y + MARGIN);
            double weight = trust * weights.values[i];
            // Some of the places that are left keep the frame's noise, and the detail in it. With
            // one, moving spots lose light in the second filtering; with √left, too much noise
            // remains.
            double left = neighbours + 1 - weight;
            double sum = trust * sums.values[i] + (left - Math.sqrt(1 + (left - 1) / 2)) * change;
            pixel.setReal(own.values[i] + sum / (neighbours + 1));
            used += weight;
            present++;
          }
        }
      }
      taken.add(Math.round(used));
      offered.add(present * fresh);
    }
  }
}
