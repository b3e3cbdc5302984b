package shiftable.internal.block;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import shiftable.internal.simd.BackEnd;
import shiftable.internal.simd.BackEnd.Use;
import shiftable.internal.simd.Loops;
import shiftable.internal.simd.PixelLoops;

/**
 * A block's values as (value − origin) / unit, so that float arithmetic on their differences
 * neither overflows nor underflows. Values beyond {@link #LARGEST} units are so far apart that only
 * equal ones interact. They are replaced by smaller ones that are as distinct.
 */
public final class ScaledValues {
  /** A value so far from every real one that it carries no weight. */
  public static final float FAR = 0x1p60f;

  /** Values up to this size are kept as they are. */
  public static final float LARGEST = 0x1p53f;

  /** A prime just below the number of floats from LARGEST to half of FAR. */
  private static final int STAND_INS = 50_331_599;

  private static final int MEDIAN_SAMPLES = 101;

  private final Samples samples;
  private final double origin;
  private final double unit;
  private final boolean ordinary;

  /** Asked for at the first copy: values that only serve a plan must not wait for the compiler. */
  private volatile @Nullable PixelLoops loops;

  /** With a unit that is a power of two and the samples' offset as origin, no bit is lost. */
  public ScaledValues(Samples samples, double origin, double unit) {
    this.samples = samples;
    this.origin = origin;
    this.unit = unit;
    double shift = origin - samples.offset();
    ordinary = !isHuge() && samples.floatError() == 0 && shift == (float) shift && fitsFloats(unit);
  }

  /** The values in a unit that is a power of two, near their typical one if floats need that. */
  public static ScaledValues of(Samples samples, double unit) {
    return new ScaledValues(
        samples, samples.floatError() == 0 ? samples.offset() : median(samples), unit);
  }

  /** The values in any unit, with about their median as the origin. */
  public static ScaledValues aroundMedian(Samples samples, double unit) {
    return new ScaledValues(samples, median(samples), unit);
  }

  /** The power of two to measure values of this span in, for a filter of this strength. */
  public static double unitFor(double strength, double span) {
    // A strength far beyond the values would scale them to nothing.
    return Math.scalb(1.0, Math.max(-1000, Math.getExponent(Math.min(strength, 1e6 * span))));
  }

  /** Whether floats can multiply and divide by this size with all their digits. */
  public static boolean fitsFloats(double size) {
    return size > 1e-30 && size < 1e30;
  }

  private static double median(Samples samples) {
    double[] some = new double[MEDIAN_SAMPLES];
    Arrays.setAll(some, k -> samples.get((int) ((long) k * samples.length() / MEDIAN_SAMPLES)));
    double[] sorted = Arrays.stream(some).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? samples.min() : sorted[sorted.length / 2];
  }

  /** What 1 stands for. */
  public double unit() {
    return unit;
  }

  /** A length on the scale of pixel values, in units; a huge one is cut where all weights are 1. */
  public double inUnits(double length) {
    return Math.min(length / unit, 1e9);
  }

  /** Whether some values are beyond {@link #LARGEST} units. */
  public boolean isHuge() {
    return !(Math.max(samples.max() - origin, origin - samples.min()) / unit <= LARGEST);
  }

  /** All values in a new array, with 0 where they are missing. */
  public float[] all(Scratch scratch) {
    float[] values = scratch.floats(samples.length());
    copy(0, samples.length(), 0, values, 0);
    return values;
  }

  /** Writes n values from an index on to {@code out}, with {@code missing} for the missing ones. */
  public void copy(int from, int n, float missing, float[] out, int at) {
    if (ordinary) {
      float shift = (float) (origin - samples.offset());
      loops().rescale(samples.floats(), from, n, shift, (float) (1 / unit), out, at);
    } else {
      double factor = 1 / unit;
      for (int i = 0; i < n; i++) {
        double value = samples.get(from + i);
        double scaled = (value - origin) * factor;
        out[at + i] = Math.abs(scaled) <= LARGEST ? (float) scaled : standIn(value);
      }
    }
    for (int i = 0; samples.hasMissing() && i < n; i++) {
      if (!samples.isPresent(from + i)) {
        out[at + i] = missing;
      }
    }
  }

  private PixelLoops loops() {
    PixelLoops found = loops;
    if (found == null) {
      found = BackEnd.current().pixels(Use.RESCALING, samples.length());
      loops = found;
    }
    return found;
  }

  private static float standIn(double value) {
    long place = Math.floorMod(Double.doubleToRawLongBits(value), (long) STAND_INS);
    return Float.intBitsToFloat(Float.floatToRawIntBits(LARGEST) + 1 + (int) place);
  }

  /** Makes changes in units the block's changes for a target. */
  public void restore(float[] changes, Block block, int target) {
    int length = samples.length();
    if (fitsFloats(unit)) {
      Loops.scale(block.changes(target), (float) unit, changes, length);
      return;
    }
    double[] precise = block.preciseChanges(target);
    for (int i = 0; i < length; i++) {
      precise[i] = changes[i] * unit;
    }
  }
}
