package shiftable.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static shiftable.imagej.Macros.noise;
import static shiftable.imagej.Macros.values;

import ij.IJ;
import ij.ImagePlus;
import ij.measure.Calibration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import shiftable.Progress;
import shiftable.command.internal.CommandDescription;

/** The keys time, outliers and removed in macros. */
class SwitchMacrosTest {
  private static final String NLM = "strength=30 patch=1 search=2 ";

  private static float[] minus(float[] before, float[] after) {
    float[] difference = before.clone();
    for (int i = 0; i < difference.length; i++) {
      difference[i] -= after[i];
    }
    return difference;
  }

  @Test
  void timeFiltersEveryFrameAndTheLogCountsTheOutliers() {
    ImagePlus image = noise(16, 1, 1, 4);
    image.getStack().getProcessor(3).set(5, 5, 9000);
    assertThat(Macros.log("nlm", image, NLM + "time outliers"))
        .contains("Hot and dead pixels replaced: 1.");
    assertThat(image.getStack().getProcessor(3).get(5, 5)).isBetween(50, 150);
    assertThat(Macros.refusal("nlm", noise(16, 1, 1, 4), "time slice")).contains("time");
    assertThat(Macros.log("bilateral", noise(16, 1, 1, 1), "time")).contains("only one frame");
  }

  @Test
  void thePreviewChangesOneFrameAsTheResultWillAndItsOutliersAreNotCountedTwice() {
    ImagePlus image = noise(16, 1, 1, 4);
    image.setSlice(3);
    image.getProcessor().set(5, 5, 9000);
    ImagePlus twin = new ImagePlus("twin", image.getStack().duplicate());
    twin.setDimensions(1, 1, 4);
    float[] before = values(image);
    float[] expected = before.clone();
    int area = 24 * 18;
    System.arraycopy(
        values(Macros.run("nlm", twin, NLM + "time outliers")), 2 * area, expected, 2 * area, area);

    Planes source = new Planes(image);
    Preview preview = new Preview(source);
    MacroRequest request =
        new MacroRequest(
            CommandDescription.named("nlm"), MacroOptions.parse(NLM + "time outliers"), source);
    preview.show(request, Progress.NONE);
    assertThat(values(image)).isEqualTo(expected).isNotEqualTo(before);
    preview.hide();
    new ImageRun(request, source).compute(Progress.NONE);
    assertThat(request.run().notes()).contains("Hot and dead pixels replaced: 1.");
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 24, 32})
  void whatWasRemovedIsTheImageMinusTheResultInGreyLevels(int bitDepth) {
    ImagePlus image = noise(bitDepth, 1, 2, 1);
    image.getCalibration().setFunction(Calibration.STRAIGHT_LINE, new double[] {-1000, 2}, "HU");
    image.setRoi(3, 2, 15, 11);
    float[] before = values(image);
    ImagePlus removed = Macros.run("nlm", image, NLM + "stack removed");
    assertThat(removed.getTitle()).isEqualTo("noise-removed.tif");
    assertThat(values(image)).isNotEqualTo(before);
    assertThat(values(removed)).isEqualTo(minus(before, values(image)));
    assertThat(removed.getDisplayRangeMin()).isNegative().isEqualTo(-removed.getDisplayRangeMax());
  }

  @Test
  void aFolderRunSavesWhatWasRemovedInASubfolder(@TempDir Path temp) throws IOException {
    Path input = Files.createDirectory(temp.resolve("in"));
    Path output = temp.resolve("out");
    IJ.saveAsTiff(noise(16, 1, 3, 1), input.resolve("a.tif").toString());
    Macros.log(
        "folder",
        null,
        "filter=nlm time removed " + NLM + "input=[" + input + "] output=[" + output + "]");
    assertThat(values(IJ.openImage(output.resolve("removed/a.tif").toString())))
        .isEqualTo(
            minus(
                values(noise(16, 1, 3, 1)),
                values(IJ.openImage(output.resolve("a.tif").toString()))));
  }
}
