package shiftable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;
import static shiftable.testing.Images.worstError;

import ij.ImagePlus;
import ij.io.FileSaver;
import ij.process.FloatProcessor;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shiftable.testing.Definition;
import shiftable.testing.Images;
import shiftable.testing.Pictures;

class ExactMethodTest {
  @Test
  void twoPixelsPullAtEachOtherAsTheFormulaSays() {
    double weight = Math.exp(-1 / 8.0) * Math.exp(-100 / 50.0);
    double[] result =
        filtered(
            BilateralFilter.of(2, 5).withMethod(Method.EXACT),
            ArrayImgs.floats(new float[] {0, 10}, 2));
    assertThat(result)
        .containsExactly(
            new double[] {10 * weight / (1 + weight), 10 / (1 + weight)}, within(1e-12));
  }

  @Test
  void itEqualsTheSumOverAllPairsOfPixels() {
    Img<FloatType> image = Images.noise(1, 21, 9, 5);
    image.getAt(3, 4, 1).set(Float.NaN);
    double[] expected =
        Definition.bilateral(
            image,
            image,
            x -> Math.exp(-x[0] * x[0] / 2.0 - x[1] * x[1] / 18.0 - x[2] * x[2] / 0.5),
            t -> Math.exp(-t * t / 1800));
    Filter exact = BilateralFilter.of(new double[] {1, 3, 0.5}, 30).withMethod(Method.EXACT);
    assertThat(worstError(filtered(exact, image), expected)).isLessThan(1e-8);
  }

  @Test
  void anIndependentOracleAcceptsItAndTheDefault(@TempDir Path folder)
      throws IOException, InterruptedException {
    File oracle = Pictures.sample("tools/bilateral_oracle.py");
    Img<FloatType> image = Images.noise(2, 60, 50);
    String in = save(values(image), folder.resolve("in.tif"));
    Filter filter = BilateralFilter.of(3, 20).withMethod(Method.EXACT);
    assertThat(
            verdict(
                oracle, in, save(filtered(filter, image), folder.resolve("exact.tif")), "0.002"))
        .isZero();
    assertThat(
            verdict(
                oracle,
                in,
                save(filtered(BilateralFilter.of(3, 20), image), folder.resolve("auto.tif")),
                "0.05"))
        .isZero();
    assertThat(verdict(oracle, in, in, "0.05")).as("the unfiltered image").isNotZero();
  }

  private static String save(double[] pixels, Path path) {
    assertThat(
            new FileSaver(new ImagePlus("", new FloatProcessor(60, 50, pixels)))
                .saveAsTiff(path.toString()))
        .isTrue();
    return path.toString();
  }

  private static int verdict(File oracle, String in, String out, String tolerance)
      throws IOException, InterruptedException {
    return new ProcessBuilder(
            "/usr/bin/python3",
            oracle.getPath(),
            in,
            out,
            "--spatial",
            "3",
            "--range",
            "20",
            "--tolerance",
            tolerance)
        .redirectErrorStream(true)
        .redirectOutput(new File(out + ".log"))
        .start()
        .waitFor();
  }
}
