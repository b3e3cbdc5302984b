package shiftable;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shiftable.cli.Call;
import shiftable.internal.simd.BackEnd;
import shiftable.testing.Images;

/** Volumes in a JVM with a small heap. Each case filters a few voxels, and so one whole block. */
class MemoryBudgetTest {
  private static final String VOLUME = "256x256x64";

  @TempDir Path folder;

  @Test
  void aVolumeOf8MbNeedsNoMoreThan128MbAndKeepsItsBits() throws IOException, InterruptedException {
    List<String> lines = inHeapOf(128, VOLUME, "5 3 20 presmooth spatial wide-presmooth");
    assertThat(lines.subList(0, 5)).allMatch(line -> line.startsWith("pixels "));
    assertThat(lines.get(0)).isEqualTo(Child.outcome("5", Child.image(VOLUME)));
    assertThat(lines.get(5)).contains("needs about", "give Java more memory");
  }

  @Test
  void anImageOf15MbInFiveDimensionsNeedsNoMoreThan384Mb()
      throws IOException, InterruptedException {
    assertThat(inHeapOf(384, "320x320x3x8x3", "5"))
        .singleElement()
        .asString()
        .startsWith("pixels ");
  }

  private List<String> inHeapOf(int megabytes, String size, String cases)
      throws IOException, InterruptedException {
    Path log = folder.resolve("log.txt");
    Path outcomes = folder.resolve("outcomes.txt");
    // Java 8's own collector withholds a share of the heap that changes from run to run.
    String options =
        "-XX:+UseG1GC -Xmx" + megabytes + "m -Dshiftable.vector=" + BackEnd.current().isVector();
    String line = String.join(" ", options, Child.class.getName(), "%", size, cases);
    int code = Call.java(log, line, outcomes).start().waitFor();
    assertThat(code).as("%s", Files.readAllLines(log)).isZero();
    return Files.readAllLines(outcomes);
  }

  /** Takes a file for the outcomes, an image's size, and the names of cases. */
  static final class Child {
    private Child() {}

    public static void main(String[] args) throws IOException {
      Img<UnsignedShortType> image = image(args[1]);
      String[] outcomes = new String[args.length - 2];
      Arrays.setAll(outcomes, k -> outcome(args[k + 2], image));
      Files.write(Paths.get(args[0]), Arrays.asList(outcomes));
    }

    /** Waves that fill 200 times their noise, which makes for the largest grids. */
    static Img<UnsignedShortType> image(String size) {
      long[] lengths = Arrays.stream(size.split("x", -1)).mapToLong(Long::parseLong).toArray();
      short[] pixels = new short[(int) Arrays.stream(lengths).reduce(1, (a, b) -> a * b)];
      Random random = new Random(1);
      int width = (int) lengths[0];
      for (int start = 0; start < pixels.length; start += width) {
        double height = 1900 * StrictMath.cos(start / 31.0 / width);
        for (int x = 0; x < width; x++) {
          double wave = Math.abs(x % 100 - 50) / 25.0 - 1;
          pixels[start + x] = (short) (2000 + height * wave + random.nextInt(60));
        }
      }
      return ArrayImgs.unsignedShorts(pixels, lengths);
    }

    static String outcome(String name, Img<UnsignedShortType> image) {
      long[] size = new long[image.numDimensions()];
      Arrays.fill(size, 2);
      long[] corner = new long[size.length];
      corner[0] = 100;
      corner[1] = 100;
      RandomAccessibleInterval<FloatType> part = Views.translate(ArrayImgs.floats(size), corner);
      try {
        filter(name).applyToPart(image, part, Progress.NONE);
        return "pixels " + Arrays.toString(Images.values(part));
      } catch (IllegalArgumentException refusal) {
        return String.valueOf(refusal.getMessage());
      }
    }

    private static Filter filter(String name) {
      switch (name) {
        case "presmooth":
          return BilateralFilter.of(3, 200).withPresmoothing(1);
        case "wide-presmooth":
          return BilateralFilter.of(30, 200).withPresmoothing(1);
        case "spatial":
          return SpatialFilter.gaussian(20);
        default:
          return BilateralFilter.of(Double.parseDouble(name), 20);
      }
    }
  }
}
