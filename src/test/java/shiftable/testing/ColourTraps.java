package shiftable.testing;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** The grey {@link Traps} in colour. The channels are the last axis. */
public final class ColourTraps {
  private ColourTraps() {}

  /**
   * A trap whose values lie along a random direction among the colours. In every other image, each
   * value is also moved off that line, by about one range sigma.
   */
  public static Img<FloatType> image(
      Traps trap, long seed, double sigma, int channels, long... size) {
    Random random = new Random(~seed * 0x9E3779B97F4A7C15L);
    double[] direction = random.doubles(channels, -1, 1).toArray();
    double length = Math.sqrt(Arrays.stream(direction).map(v -> v * v).sum());
    double scatter = random.nextBoolean() ? 0 : 2;
    Img<FloatType> grey = trap.image(seed, sigma, size);
    Map<Float, double[]> offsets = new HashMap<>();
    long[] withChannels = Arrays.copyOf(size, size.length + 1);
    withChannels[size.length] = channels;
    return Images.of(
        p -> {
          float value = grey.getAt(Arrays.copyOf(p, size.length)).get();
          int c = p[size.length];
          double[] offset = offsets.computeIfAbsent(value, v -> random.doubles(channels).toArray());
          return value * direction[c] / length + scatter * offset[c];
        },
        withChannels);
  }
}
