package shiftable.testing;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** Seeded noise as microscopes and their software make it. Each plane gets noise of its own. */
public enum NoiseKind {
  WHITE("White, SD 20", 0),
  ALONG_ROWS("Blurred along rows by 1 pixel", 0),
  BLURRED("Blurred by 0.7 pixels", 0),
  BILINEAR("Enlarged twice, bilinear", 0),
  NEAREST("Enlarged twice, nearest", 0),
  STRIPES("White, with an offset for each row", 0),
  TWO_PHOTONS("2 photons, read noise 1", 2),
  TEN_PHOTONS("10 photons, read noise 1", 10);

  private static final double SD = 20;
  private static final double GAIN = 2;
  private static final double OFFSET = 100;
  private static final int MARGIN = 4;

  private final String label;
  private final double photons;

  NoiseKind(String label, double photons) {
    this.label = label;
    this.photons = photons;
  }

  /** What a table calls it. */
  public String label() {
    return label;
  }

  /** The scene, or for photon noise the camera's mean values at that mean number of photons. */
  public Img<FloatType> truth(Img<FloatType> scene) {
    double mean = Arrays.stream(Images.values(scene)).average().orElse(1);
    return photons == 0
        ? scene
        : Images.map(new FloatType(), scene, v -> OFFSET + GAIN * photons * v / mean);
  }

  /** The {@link #truth} with noise: photons, or correlated noise of standard deviation 20. */
  public Img<FloatType> noisy(Img<FloatType> truth) {
    Random random = new Random(2);
    if (photons > 0) {
      Img<FloatType> means = Images.map(new FloatType(), truth, v -> (v - OFFSET) / GAIN);
      return Images.map(
          new FloatType(),
          Noisy.poisson(means, GAIN, OFFSET),
          v -> Math.rint(v + GAIN * random.nextGaussian()));
    }
    long[] size = truth.dimensionsAsLongArray();
    long[] wider = size.clone();
    wider[0] += 2 * MARGIN;
    wider[1] += 2 * MARGIN;
    Img<FloatType> white = Images.of(p -> random.nextGaussian(), wider);
    double[] noise = Images.values(Images.of(pattern(white), size));
    double sd = Images.rmsError(noise, new double[noise.length]);
    int[] index = {0};
    return Images.map(new FloatType(), truth, v -> v + SD / sd * noise[index[0]++]);
  }

  private ToDoubleFunction<int[]> pattern(Img<FloatType> white) {
    switch (this) {
      case ALONG_ROWS:
        return p -> blurred(white, p, 1, 0.01);
      case BLURRED:
        return p -> blurred(white, p, 0.7, 0.7);
      case BILINEAR:
        return p -> {
          double sum = 0;
          for (int k = 0; k < 9; k++) {
            int weight = (k % 3 == 1 ? 2 : 1) * (k / 3 == 1 ? 2 : 1);
            sum += weight * at(white, p, (p[0] + k % 3) / 2, (p[1] + k / 3) / 2);
          }
          return sum;
        };
      case NEAREST:
        return p -> at(white, p, p[0] / 2, p[1] / 2);
      case STRIPES:
        return p -> 30 * at(white, p, p[0] + 1, p[1]) + 26 * at(white, p, 0, p[1]);
      default:
        return p -> at(white, p, p[0], p[1]);
    }
  }

  private static double blurred(Img<FloatType> white, int[] p, double sigmaX, double sigmaY) {
    double sum = 0;
    for (int y = -MARGIN; y <= MARGIN; y++) {
      for (int x = -MARGIN; x <= MARGIN; x++) {
        double squared = x * x / (sigmaX * sigmaX) + y * y / (sigmaY * sigmaY);
        if (squared < 20) {
          sum += Math.exp(-squared / 2) * at(white, p, p[0] + MARGIN + x, p[1] + MARGIN + y);
        }
      }
    }
    return sum;
  }

  private static double at(Img<FloatType> image, int[] inPlane, int x, int y) {
    int[] position = inPlane.clone();
    position[0] = x;
    position[1] = y;
    return image.getAt(position).get();
  }
}
