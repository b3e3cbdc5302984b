package shiftable.benchmark.bilateral;

import static org.bytedeco.opencv.global.opencv_core.CV_8UC3;
import static org.bytedeco.opencv.global.opencv_imgproc.bilateralFilter;
import static shiftable.benchmark.bilateral.BilateralBenchmark.row;

import java.io.File;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.bytedeco.opencv.opencv_core.Mat;
import shiftable.BilateralFilter;
import shiftable.benchmark.Stopwatch;
import shiftable.testing.Images;
import shiftable.testing.Pictures;

/**
 * The joint filter of an RGB picture beside the grey filter of its green channel, OpenCV's filter
 * of three channels and the last release: {@code [PICTURE] [SIGMA...]}.
 */
public final class ColourBenchmark {
  private static final int SIZE = 1024;
  private static final double RANGE = Integer.getInteger("range", 30);

  /** The rivals' time grows with the window, and is many seconds beyond these sigmas. */
  private static final int WIDEST_FOR_OPENCV = 10;

  private static final int WIDEST_FOR_RELEASE = 5;

  private ColourBenchmark() {}

  public static void main(String[] args) {
    String picture =
        Arrays.stream(args)
            .filter(arg -> arg.contains("."))
            .findFirst()
            .orElse("test-images/colour.png");
    int[] sigmas =
        Arrays.stream(args).filter(arg -> !arg.contains(".")).mapToInt(Integer::parseInt).toArray();
    Subject colour = noisy(new File(picture));
    row("| σs | Method | `joint` (ms) | Times the grey filter | OpenCV | The release |");
    row("|---|---|---|---|---|---|");
    for (int sigma : sigmas.length > 0 ? sigmas : new int[] {2, 3, 5, 10, 20, 50, 100}) {
      time(colour, sigma);
    }
    System.exit(0);
  }

  private static void time(Subject colour, int sigma) {
    Subject green = new Subject(Views.hyperSlice(colour.pixels, 2, 1));
    List<Runnable> tasks = new ArrayList<>();
    tasks.add(colour.ours("joint", sigma, RANGE, 8));
    tasks.add(green.ours("auto", sigma, RANGE, 8));
    boolean rivals = sigma <= WIDEST_FOR_OPENCV;
    if (rivals) {
      tasks.add(openCv(colour, sigma));
    }
    if (sigma <= WIDEST_FOR_RELEASE) {
      tasks.add(colour.released("joint", sigma, RANGE, 8));
    }
    double[] ms = Stopwatch.millis(tasks.toArray(new Runnable[0]));
    row(
        "| %d | %s | %.0f | %.1f | %s | %s |",
        sigma,
        BilateralFilter.of(sigma, RANGE).withJointChannels().plan(colour.pixels).method(),
        ms[0],
        ms[0] / ms[1],
        rivals
            ? ratio(
                Math.min(ms[2], PythonOpenCv.millis("bilateral", colour, 8, sigma, RANGE)), ms[0])
            : "",
        ms.length > 3 ? ratio(ms[3], ms[0]) : "");
  }

  private static String ratio(double theirs, double ours) {
    return String.format(Locale.ROOT, "%.1f", theirs / ours);
  }

  /** The picture, mirrored to fill the size, with noise of SD 10 in each channel. */
  private static Subject noisy(File picture) {
    List<RandomAccessibleInterval<FloatType>> channels = new ArrayList<>();
    for (int c = 0; c < 3; c++) {
      channels.add(Pictures.open(picture, c));
    }
    RandomAccess<FloatType> tiled = Views.extendMirrorDouble(Views.stack(channels)).randomAccess();
    Random random = new Random(1);
    return new Subject(
        Images.of(
            p -> {
              double value = tiled.setPositionAndGet(p).get() + 10 * random.nextGaussian();
              return Math.max(0, Math.min(255, Math.rint(value)));
            },
            SIZE,
            SIZE,
            3));
  }

  /** With a window of 3 sigmas. */
  private static Runnable openCv(Subject colour, int sigma) {
    Mat source = new Mat(SIZE, SIZE, CV_8UC3);
    ByteBuffer buffer = source.createBuffer();
    Views.flatIterable(Views.moveAxis(colour.pixels, 2, 0))
        .forEach(pixel -> buffer.put((byte) (int) pixel.get()));
    Mat target = new Mat();
    return () -> bilateralFilter(source, target, 6 * sigma + 1, RANGE, sigma);
  }
}
