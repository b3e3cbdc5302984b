package shiftable.benchmark.denoising;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.bytedeco.opencv.global.opencv_core;
import org.bytedeco.opencv.global.opencv_photo;
import org.bytedeco.opencv.opencv_core.Mat;
import shiftable.benchmark.papers.Picture;

/** Other programs' non-local means, and their best settings as found with the clean image. */
final class Peers {
  /** Reads settings and an image, and writes the result, again and again. */
  private static final String SCIKIT_IMAGE =
      String.join(
          "\n",
          "import sys, numpy",
          "from skimage.restoration import denoise_nl_means",
          "def read(n): return numpy.frombuffer(sys.stdin.buffer.read(4 * n), '>f4').astype('f4')",
          "while len(head := read(6)):",
          "    width, height, patch, search = map(int, head[:4])",
          "    image = read(width * height).reshape(height, width)",
          "    result = denoise_nl_means(image, patch, search, head[4], sigma=head[5])",
          "    sys.stdout.buffer.write(result.astype('>f4').tobytes())",
          "    sys.stdout.buffer.flush()");

  private static final double[] PATCHES = {3, 5, 7, 9, 11, 15};
  private static final double[] SEARCHES = {2, 3, 5, 7, 10, 15};

  private Peers() {}

  /** The highest score on a grid, by steps in one setting, alone or against the last. */
  static double best(double[][] grid, int[] start, ToDoubleFunction<double[]> score) {
    Map<String, Double> known = new HashMap<>();
    ToDoubleFunction<int[]> scoreAt =
        indices -> {
          double[] settings = new double[grid.length];
          Arrays.setAll(
              settings, k -> grid[k][Math.max(0, Math.min(grid[k].length - 1, indices[k]))]);
          return known.computeIfAbsent(
              Arrays.toString(settings), unused -> score.applyAsDouble(settings));
        };
    int[] at = start;
    for (int[] before = null; !Arrays.equals(before, at); ) {
      before = at;
      for (int move = 0; move < 4 * grid.length; move++) {
        int[] next = at.clone();
        int direction = move % 2 * 2 - 1;
        next[move / 4] += direction;
        next[grid.length - 1] -= move / 2 % 2 * direction;
        at = scoreAt.applyAsDouble(next) > scoreAt.applyAsDouble(at) ? next : at;
      }
    }
    return scoreAt.applyAsDouble(at);
  }

  static void useThreads(int threads) {
    opencv_core.setNumThreads(threads);
  }

  static byte[] bytes(Picture picture) {
    byte[] bytes = new byte[picture.pixels.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) picture.pixels[i];
    }
    return bytes;
  }

  static Picture openCv(Picture noisy, int patchSide, int searchRadius, double h) {
    byte[] bytes = bytes(noisy);
    try (Mat source = new Mat(noisy.height, noisy.width, opencv_core.CV_8UC1);
        Mat target = new Mat()) {
      source.data().put(bytes);
      opencv_photo.fastNlMeansDenoising(source, target, (float) h, patchSide, 2 * searchRadius + 1);
      target.data().get(bytes);
    }
    Picture result = new Picture(noisy.width, noisy.height);
    for (int i = 0; i < bytes.length; i++) {
      result.pixels[i] = bytes[i] & 0xff;
    }
    return result;
  }

  static double bestOfOpenCv(Picture clean, Picture noisy, double sd) {
    return best(
        new double[][] {PATCHES, SEARCHES, {0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.25, 1.4, 1.6}},
        new int[] {1, 2, 4},
        s -> openCv(noisy, (int) s[0], (int) s[1], s[2] * sd).psnr(clean));
  }

  /** NaN if the Python named by PYTHON, or else python3, has no scikit-image. */
  static double bestOfScikitImage(Picture clean, Picture noisy, double sd) {
    try {
      Process python =
          new ProcessBuilder(System.getenv().getOrDefault("PYTHON", "python3"), "-c", SCIKIT_IMAGE)
              .start();
      try (DataOutputStream to =
              new DataOutputStream(new BufferedOutputStream(python.getOutputStream()));
          DataInputStream from =
              new DataInputStream(new BufferedInputStream(python.getInputStream()))) {
        return best(
            new double[][] {PATCHES, SEARCHES, {0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 1, 1.2}},
            new int[] {1, 2, 4},
            s ->
                ask(to, from, noisy, noisy.width, noisy.height, s[0], s[1], s[2] * sd, sd)
                    .psnr(clean));
      }
    } catch (IOException | UncheckedIOException e) {
      System.err.println("scikit-image did not run: " + e.getMessage());
      return Double.NaN;
    }
  }

  private static Picture ask(
      DataOutputStream to, DataInputStream from, Picture noisy, double... head) {
    try {
      for (double value : head) {
        to.writeFloat((float) value);
      }
      for (float value : noisy.pixels) {
        to.writeFloat(value);
      }
      to.flush();
      Picture result = new Picture(noisy.width, noisy.height);
      for (int i = 0; i < result.pixels.length; i++) {
        result.pixels[i] = from.readFloat();
      }
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
