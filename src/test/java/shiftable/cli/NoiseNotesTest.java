package shiftable.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.process.FloatProcessor;
import java.nio.file.Path;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import shiftable.NoiseLevel;
import shiftable.SpatialFilter;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

/** What the command line says about an image's noise. */
class NoiseNotesTest {
  private static final Img<FloatType> FLAT = Images.of(p -> 500, 128, 128);
  private static final Img<FloatType> COUNTS =
      Noisy.poisson(Images.of(p -> 5 + p[0], 128, 128), 3, 100);

  @TempDir Path folder;

  private Call call(String line, Img<FloatType> image) {
    Path in = folder.resolve("in.tif");
    IJ.saveAsTiff(
        new ImagePlus("", new FloatProcessor(128, 128, Images.values(image))), in.toString());
    return Call.of(line, in, folder.resolve("out.tif")).succeeds();
  }

  @Test
  void theBilateralFilterSaysWhenTheNoiseDoesNotSuitIt() {
    String line = "bilateral % % --overwrite";
    assertThat(call(line, COUNTS).err).contains("grows with brightness", "photon");
    assertThat(call(line + " --range 9", COUNTS).err).contains("grows with brightness");
    assertThat(call(line + " --photon", COUNTS).err).doesNotContain("note");
    assertThat(call(line + " --noise_model constant", COUNTS).err).doesNotContain("note");
    Img<FloatType> noise = Noisy.gaussian(FLAT, 60);
    assertThat(call(line, noise).err).doesNotContain("note");
    // A blur of one pixel leaves an SD of 60 / 2√π = 17, and the range should be twice that.
    SpatialFilter.gaussian(1).apply(noise, noise);
    assertThat(call(line, noise).err).contains("correlated").containsPattern("range=3[0-7],");
  }

  @Test
  void theNoiseCommandPrintsTheLevelAloneAndTheModelAsANote() {
    Call call = call("noise %", COUNTS);
    assertThat(Double.parseDouble(call.out)).isEqualTo(NoiseLevel.of(COUNTS));
    assertThat(call.err).containsPattern("Photon noise with gain (2\\.[7-9]|3\\.[0-2])");
  }

  @Test
  void anImageWithoutNoiseGetsANote() {
    assertThat(call("nlm % %", FLAT).err).contains("note: The image is constant");
  }
}
