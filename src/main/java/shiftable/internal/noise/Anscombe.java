package shiftable.internal.noise;

import java.util.Arrays;
import shiftable.internal.block.Block;
import shiftable.internal.block.Job;
import shiftable.internal.block.Samples;
import shiftable.internal.block.Stabiliser;
import shiftable.internal.simd.Loops;
import shiftable.internal.smoothing.BoxSmoother;
import shiftable.internal.smoothing.Smoother;

/**
 * Noise whose variance is gain · (value − offset), and Anscombe's transform, which makes it the
 * same at every brightness. Read noise adds a constant variance, and so only lowers the offset.
 *
 * <p>The transform is scaled so that the noise after it has the image's noise level. A range or
 * strength therefore keeps its meaning at the brightness where that level was measured.
 */
public final class Anscombe implements Stabiliser {
  /** Noise that does not grow with brightness, and needs no transform. */
  static final Anscombe NONE = new Anscombe(0, 0, 0);

  /** Anscombe's transform of no photons, 2·√(3/8). Below it both directions go on straight. */
  private static final double DARK = Math.sqrt(1.5);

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
  private final double level;

  /** The transform after which the noise has the standard deviation {@code level}. */
  public Anscombe(double gain, double offset, double level) {
    this.gain = gain;
    this.offset = offset;
    this.level = level;
  }

  /** Pixel values per photon; 0 if the noise does not grow with brightness. */
  public double gain() {
    return gain;
  }

  /** The pixel value at which the variance would be 0. */
  public double offset() {
    return offset;
  }

  /** The job with its source seen through the transform, and that result inverted. */
  public Job stabilise(Job job) {
    return gain == 0 ? job : job.through(this);
  }

  @Override
  public double level() {
    return level;
  }

  @Override
  public Anscombe ofMean(int frames) {
    return new Anscombe(gain / frames, offset, level);
  }

  @Override
  public double forward(double value) {
    double photons = (value - offset) / gain;
    return level * (photons >= 0 ? 2 * Math.sqrt(photons + 0.375) : DARK + 2 * photons / DARK);
  }

  /** The photons that {@link #forward} turns into this many levels. */
  private static double algebraic(double stabilised) {
    return stabilised < DARK ? (stabilised - DARK) * DARK / 2 : stabilised * stabilised / 4 - 0.375;
  }

  /**
   * The photons whose noisy copies have this mean after the transform: Mäkitalo and Foi's closed
   * form of the exact unbiased inverse. The algebraic one is a quarter of a photon too dark.
   */
  private static double unbiased(double mean) {
    double tail = (DARK / 4 + (-1.375 + 0.625 * DARK / mean) / mean) / mean;
    return algebraic(mean) + (mean < DARK ? 0 : 0.25 + tail);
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
    double[] lost = new double[CLASSES + 1];
    double[] pixels = new double[CLASSES + 1];
    block
        .core()
        .forEach(
            i -> {
              if (seen.isPresent(i)) {
                results[i] = unbiased(results[i] / level);
                double loss = algebraic(seen.get(i) / level) - results[i];
                int lower = (int) brightness[i];
                double share = brightness[i] - lower;
                lost[lower] += (1 - share) * loss;
                lost[lower + 1] += share * loss;
                pixels[lower] += 1 - share;
                pixels[lower + 1] += share;
              }
            });
    Arrays.setAll(
        lost,
        k -> Math.max(-LARGEST_LOSS, Math.min(LARGEST_LOSS, lost[k] / (pixels[k] + FEW_PIXELS))));
    double least = algebraic(seen.min() / level);
    double most = algebraic(seen.max() / level);
    block
        .core()
        .forEach(
            i -> {
              if (seen.isPresent(i)) {
                int lower = (int) brightness[i];
                double back =
                    lost[lower] + (brightness[i] - lower) * (lost[lower + 1] - lost[lower]);
                results[i] = offset + gain * Math.max(least, Math.min(most, results[i] + back));
              }
            });
  }

  /** The brightness around each pixel, in classes; it hardly depends on the pixel's own noise. */
  private float[] surroundings(Block block, Samples seen) {
    int length = block.box().length();
    float[] sums = block.scratch().floats(length);
    for (int i = 0; i < length; i++) {
      double classes = seen.get(i) / level / CLASS_WIDTH;
      sums[i] = seen.isPresent(i) ? (float) Math.max(0, Math.min(CLASSES - 1, classes)) : 0;
    }
    float[] counts = seen.presence(block.scratch());
    int[] radius = new int[block.box().axes()];
    Arrays.fill(radius, SURROUNDINGS);
    Smoother box = new BoxSmoother(block.box(), radius);
    box.smooth(sums);
    box.smooth(counts);
    Loops.divide(sums, sums, counts, length);
    return sums;
  }
}
