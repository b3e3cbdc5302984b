package shiftable.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static shiftable.cli.internal.io.ImageFiles.read;

import ij.IJ;
import ij.ImagePlus;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.cli.internal.io.Folder;
import shiftable.cli.internal.io.ImageFiles;
import shiftable.testing.Pictures;

/** Real files pass through a filter too narrow to change them, and other readers compare. */
class SampleFilesTest {
  private static final String IDENTITY =
      "bilateral % % --spatial 0.01 --range 1e-30 --method exact";
  private static final String PYTHON = "/usr/bin/python3";

  /** Neither tifffile nor Pillow reads this one without further codecs. */
  private static final String FLOAT_PREDICTOR = "lzw_predictor3_float.tif";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"formats", "images"})
  void tifffileFindsTheSameTypeAxesAndValues(String samples)
      throws IOException, InterruptedException {
    assumeTrue(
        new File(PYTHON).canExecute() && python("-c", "import tifffile, PIL") == 0, "no tifffile");
    Path in = Files.createDirectory(folder.resolve("in"));
    for (Path file : Folder.images(Pictures.sample(samples).toPath())) {
      if (!file.endsWith(FLOAT_PREDICTOR)) {
        Files.copy(file, in.resolve(file.getFileName()));
      }
    }
    Path out = folder.resolve("out");
    Call.of(IDENTITY, in, out).succeeds();
    int code =
        python(
            ImageFiles.fixture("make.py").getParent().resolveSibling("same_pixels.py").toString(),
            in.toString(),
            out.toString());
    assertThat(folder.resolve("log")).hasContent("");
    assertThat(code).isZero();
  }

  @Test
  void theFloatPredictorGivesThePictureOfItsUncompressedTwin() {
    double[] bytes = read(Pictures.sample("formats/uncompressed_rgb8.tif").toPath());
    assertThat(read(Pictures.sample("formats/" + FLOAT_PREDICTOR).toPath()))
        .containsExactly(Arrays.stream(bytes).map(value -> value / 255).toArray(), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "chromosomes_3d_16bit.tif",
        "spots_zc_hyperstack_16bit.tif",
        "golgi_timelapse_float32.tif",
        "eres_noisy_16bit.tif"
      })
  void imageJFindsTheSameAxesAndCalibration(String name) {
    File sample = Pictures.sample("images/" + name);
    Call.of(IDENTITY, sample.toPath(), folder).succeeds();
    ImagePlus before = IJ.openImage(sample.getPath());
    ImagePlus after = IJ.openImage(folder.resolve(name).toString());
    assertThat(after.getDimensions()).isEqualTo(before.getDimensions());
    assertThat(after.getCalibration())
        .usingRecursiveComparison()
        .comparingOnlyFields(
            "pixelWidth", "pixelHeight", "pixelDepth", "unit", "frameInterval", "timeUnit")
        .isEqualTo(before.getCalibration());
  }

  private int python(String... arguments) throws IOException, InterruptedException {
    ProcessBuilder builder = new ProcessBuilder(PYTHON);
    builder.command().addAll(Arrays.asList(arguments));
    return builder
        .redirectErrorStream(true)
        .redirectOutput(folder.resolve("log").toFile())
        .start()
        .waitFor();
  }
}
