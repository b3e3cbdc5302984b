package shiftable.internal.noise;

import java.util.Arrays;
import shiftable.internal.block.Block;
import shiftable.internal.block.Box;
import shiftable.internal.block.Job;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Stabiliser;
import shiftable.internal.block.Stretch;
import shiftable.internal.smoothing.BoxSmoother;
import shiftable.internal.smoothing.Smoother;

/**
 * Noise whose variance is gain · (value − offset), and Anscombe's transform, which makes it the
 * same at every brightness. Read noise adds a constant variance, and so only lowers the offset.
 *
 * <p>Below the value {@code dark}, both directions go on straight. The root is steep near the
 * offset, and would stretch the low tail of a dim background's read noise into black specks.
 *
 * <p>The transform is scaled so that the noise after it has the image's noise level. A range or
 * strength therefore keeps its meaning at the brightness where that level was measured.
 */
public final class Anscombe implements Stabiliser {
  /** Noise that does not grow with brightness, and needs no transform. */
  static final Anscombe NONE = new Anscombe(0, 0, 0, 0);

  /** Anscombe's transform of no photons, 2·√(3/8). */
  private static final double EMPTY = Math.sqrt(1.5);

  /**
   * Classes of brightness are half the noise wide, and end at 400 photons, where bias is slight.
   */
  private static final double CLASS_WIDTH = 0.5;

  private static final int CLASSES = 80;
  private static final int SURROUNDINGS = 3;

  /** A class of so many pixels gets back half its loss, since much of that is chance. */
  private static final double FEW_PIXELS = 100;

  /** In photons. A filter that changes nothing makes the most bias, a quarter. */
  private static final double LARGEST_LOSS = 0.3;

  private final double gain;
  private final double offset;
  private final double dark;
  private final double level;

  /** The photons at {@code dark}, and their transform. */
  private final double darkPhotons;

  private final double knee;
  private final double perClass;

  /** The transform after which the noise has the standard deviation {@code level}. */
  public Anscombe(double gain, double offset, double dark, double level) {
    this.gain = gain;
    this.offset = offset;
    this.dark = Math.max(offset, dark);
    this.level = level;
    darkPhotons = gain == 0 ? 0 : (this.dark - offset) / gain;
    knee = 2 * Math.sqrt(darkPhotons + 0.375);
    perClass = 1 / (level * CLASS_WIDTH);
  }

  /** Pixel values per photon; 0 if the noise does not grow with brightness. */
  public double gain() {
    return gain;
  }

  /** The pixel value at which the variance would be 0. */
  public double offset() {
    return offset;
  }

  /** The pixel value below which the variance falls no further. It is at least the offset. */
  public double dark() {
    return dark;
  }

  /** Whether a dark level was given or estimated. */
  public boolean hasDark() {
    return dark > offset;
  }

  /** The noise's variance at a pixel value, if the gain is above 0. */
  public double varianceAt(double value) {
    return gain * (Math.max(value, dark) - offset);
  }

  /** The job with its source seen through the transform, and that result inverted. */
  public Job stabilise(Job job) {
    return gain == 0 ? job : job.through(this);
  }

  /** The same for a source whose noise is {@code factor} times as strong as this says. */
  public Job stabilise(Job job, double factor) {
    if (factor == 1) {
      return stabilise(job);
    }
    return job.through(
        gain == 0
            ? new Stretch(1 / factor)
            : new Anscombe(gain * factor * factor, offset, dark, level));
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public Anscombe ofMean(int frames) {
    return new Anscombe(gain / frames, offset, dark, level);
  }

  @Override
  public double forward(double value) {
    double photons = (value - offset) / gain;
    return level
        * (photons >= darkPhotons
            ? 2 * Math.sqrt(photons + 0.375)
            : knee + 2 * (photons - darkPhotons) / knee);
  }

  /** The photons that {@link #forward} turns into this many levels. */
  private double algebraic(double stabilised) {
    return stabilised < knee
        ? darkPhotons + (stabilised - knee) * knee / 2
        : stabilised * stabilised / 4 - 0.375;
  }

  /**
   * The photons whose noisy copies have this mean after the transform: Mäkitalo and Foi's closed
   * form of the exact unbiased inverse. The algebraic one is a quarter of a photon too dark, as far
   * as the noise keeps to the curved part.
   */
  private double unbiased(double mean) {
    if (mean < EMPTY) {
      return algebraic(mean);
    }
    double inverse = 1 / mean;
    double bias = 0.25 + (EMPTY / 4 + (-1.375 + 0.625 * EMPTY * inverse) * inverse) * inverse;
    double straight = within(darkPhotons, 0, 1) * within(0.5 + (knee - mean) * (1.0 / 3), 0, 1);
    return algebraic(mean) + (1 - straight) * bias;
  }

  /**
   * That inverse is unbiased for a plain mean. A filter that keeps edges leaves some noise and
   * leans to the commonest value, which makes 3 photons up to 3 % too bright. So the light that the
   * pixels of each brightness have gained or lost on average is taken from them or given back.
   * Results stay within the values that the block had, so that no count turns negative.
   */
  @Override
  public void restore(Block block, Samples seen, double[] results) {
    float[] brightness = surroundings(block, seen);
    Box core = block.core();
    double[] lost = new double[CLASSES + 1];
    double[] pixels = new double[CLASSES + 1];
    double perLevel = 1 / level;
    for (int row = 0, rows = core.rows(); row < rows; row++) {
      for (int i = core.rowStart(row), end = i + core.size(0); i < end; i++) {
        if (seen.isPresent(i)) {
          results[i] = unbiased(results[i] * perLevel);
          double loss = algebraic(seen.get(i) * perLevel) - results[i];
          int lower = (int) brightness[i];
          double share = brightness[i] - lower;
          lost[lower] += (1 - share) * loss;
          lost[lower + 1] += share * loss;
          pixels[lower] += 1 - share;
          pixels[lower + 1] += share;
        }
      }
    }
    Arrays.setAll(
        lost, k -> within(lost[k] / (pixels[k] + FEW_PIXELS), -LARGEST_LOSS, LARGEST_LOSS));
    double least = algebraic(seen.min() / level);
    double most = algebraic(seen.max() / level);
    for (int row = 0, rows = core.rows(); row < rows; row++) {
      for (int i = core.rowStart(row), end = i + core.size(0); i < end; i++) {
        if (seen.isPresent(i)) {
          int lower = (int) brightness[i];
          double back = lost[lower] + (brightness[i] - lower) * (lost[lower + 1] - lost[lower]);
          results[i] = offset + gain * within(results[i] + back, least, most);
        }
      }
    }
  }

  /** Math.min and Math.max take several times as long, for their care of NaN and −0. */
  private static double within(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }

  /**
   * The brightness around each pixel, in classes. The pixel itself is left out: in a smooth
   * specimen, its own noise would pass for lost light, and be given back. Settings without a dark
   * level count it all the same, so that they give the pixels of version 1.0.
   */
  private float[] surroundings(Block block, Samples seen) {
    int length = block.box().length();
    float[] sums = block.scratch().floats(length);
    for (int i = 0; i < length; i++) {
      sums[i] = seen.isPresent(i) ? classOf(seen.get(i)) : 0;
    }
    float[] counts = seen.presence(block.scratch());
    int[] radius = new int[block.box().axes()];
    Arrays.fill(radius, SURROUNDINGS);
    Smoother box = new BoxSmoother(block.box(), radius);
    box.smooth(sums);
    box.smooth(counts);
    for (int i = 0; i < length; i++) {
      float mean =
          hasDark() && counts[i] > 1.5f
              ? (sums[i] - classOf(seen.get(i))) / (counts[i] - 1)
              : sums[i] / counts[i];
      sums[i] = (float) within(mean, 0, CLASSES - 1);
    }
    return sums;
  }

  private float classOf(double stabilised) {
    return (float) within(stabilised * perClass, 0, CLASSES - 1);
  }
}
