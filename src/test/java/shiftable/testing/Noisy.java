package shiftable.testing;

import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;

/** Clean scenes, seeded noise for them, and how much of it a filter leaves. */
public final class Noisy {
  private Noisy() {}

  /** Discs, stripes and a gradient from 40 to 215, in any number of axes. */
  public static Img<FloatType> scene(long... size) {
    return Images.of(
        p -> {
          int y = p.length > 1 ? p[1] : 0;
          double fromCentre = Math.hypot(p[0] % 48 - 24, y % 40 - 20) + (p.length > 2 ? p[2] : 0);
          boolean striped = p[0] > 0.75 * size[0] && (p[0] + y) / 4 % 2 == 0;
          return 40 + 60.0 * p[0] / size[0] + (fromCentre < 13 ? 75 : 0) + (striped ? 40 : 0);
        },
        size);
  }

  /** The image with Gaussian noise. */
  public static Img<FloatType> gaussian(
      RandomAccessibleInterval<? extends RealType<?>> clean, double sd) {
    Random random = new Random(1);
    return Images.map(new FloatType(), clean, value -> value + sd * random.nextGaussian());
  }

  /** The image with Gaussian noise, rounded and clipped as an 8-bit file would be. */
  public static Img<FloatType> eightBit(
      RandomAccessibleInterval<? extends RealType<?>> clean, double sd) {
    return Images.map(
        new FloatType(), gaussian(clean, sd), v -> Math.max(0, Math.min(255, Math.rint(v))));
  }

  /** What a camera makes of an image of mean photon counts. */
  public static Img<FloatType> poisson(
      RandomAccessibleInterval<? extends RealType<?>> photons, double gain, double offset) {
    Random random = new Random(1);
    return Images.map(
        new FloatType(),
        photons,
        mean -> {
          int count = -1;
          for (double time = 0; time < mean || count < 0; count++) {
            time -= Math.log(random.nextDouble());
          }
          return offset + gain * count;
        });
  }

  /** The peak signal-to-noise ratio in dB, for a peak of 255. */
  public static double psnr(
      double[] values, RandomAccessibleInterval<? extends RealType<?>> clean) {
    return 20 * Math.log10(255 / Images.rmsError(values, Images.values(clean)));
  }
}
