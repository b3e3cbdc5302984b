package shiftable.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static shiftable.imagej.Desktop.await;
import static shiftable.imagej.Macros.noise;
import static shiftable.imagej.Macros.values;

import ij.CompositeImage;
import ij.Executer;
import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.process.FloatProcessor;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How the dialogs help: estimates, units, channels, questions, Undo and folders. */
class DialogsDesktopIT extends OnDesktop {
  /** Channels whose noise is 1, 2, 3... times as strong. */
  private static ImagePlus channels(int count, int slices, int mode) {
    ImagePlus image = noise(16, count, slices, 1);
    for (int slice = 1; slice <= image.getStackSize(); slice++) {
      image.getStack().getProcessor(slice).multiply((slice - 1) % count + 1);
    }
    return new CompositeImage(image, mode);
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.split(", ?")).mapToDouble(Double::parseDouble).toArray();
  }

  private static String text(Desktop user, String key) {
    return user.control(key, TextField.class).getText();
  }

  @Test
  void autoShowsItsEstimatesTheSliderStartsThereAndTheLogCanBePastedBack() {
    ImagePlus image = shown(channels(3, 1, IJ.COMPOSITE));
    Desktop user = new Desktop(BILATERAL);
    user.settle();
    String estimates = user.text().replaceFirst(".*Estimated: ([\\d., ]+\\d).*", "$1");
    user.ok();
    String pasted = IJ.getLog().replaceFirst("(?s).*In one call: ", "").trim();
    assertThat(pasted).isEqualTo("range=" + estimates.replace(" ", ""));
    ImagePlus twin = shown(channels(3, 1, IJ.COMPOSITE));
    IJ.run(twin, BILATERAL, pasted);
    assertThat(values(twin)).isEqualTo(values(image));

    shown(channels(3, 1, IJ.COMPOSITE));
    user = new Desktop(BILATERAL);
    user.settle();
    Scrollbar slider = user.control("range", Scrollbar.class);
    user.slide(slider, 2 * slider.getValue());
    for (int c = 0; c < 3; c++) {
      assertThat(numbers(text(user, "range"))[c])
          .isCloseTo(2 * numbers(estimates)[c], withinPercentage(2));
    }
    user.type("channels", "3, 1").type("range", "20, 7").ok();
    assertThat(recorded()).contains("\"spatial=2 range=20,7 channels=3,1\"");

    shown(noise(16, 1, 1, 1));
    user = new Desktop(BILATERAL);
    assertThat(text(user, "range")).as("a list is forgotten for other channels").isEqualTo("auto");
    user.cancel();
  }

  @Test
  void theDialogsTellOfPhotonNoiseAndTheEstimatePlotsIt() {
    Random random = new Random(1);
    double[] counts = new double[128 * 128];
    Arrays.setAll(
        counts, i -> 100 + 3 * (5 + i % 128 + Math.sqrt(5 + i % 128) * random.nextGaussian()));
    shown(new ImagePlus("cells", new FloatProcessor(128, 128, counts)));
    Desktop user = new Desktop(BILATERAL);
    user.settle();
    assertThat(user.text()).contains("The noise grows with brightness");
    user.tick("photon", true).settle();
    assertThat(user.text()).doesNotContain("The noise grows with brightness");
    user.cancel();
    new Desktop("Estimate Noise Level...").ok();
    assertThat(WindowManager.getImageTitles()).contains("Noise of cells");
  }

  @Test
  void scaledUnitsConvertTheNumberAndKeepEveryPixelOfARadius() {
    shown(noise(16, 1, 1, 1));
    Desktop user = new Desktop(BILATERAL).type("spatial", "3").tick("scaled", true);
    assertThat(text(user, "spatial")).isEqualTo("0.75");
    assertThat(text(user.tick("scaled", false), "spatial")).isEqualTo("3");
    user.tick("scaled", true).ok();

    ImagePlus ramp = Desktop.show(IJ.createImage("ramp", "16-bit black", 40, 4, 1));
    for (int i = 0; i < 160; i++) {
      ramp.getProcessor().set(i, i % 40);
    }
    user = new Desktop(BILATERAL);
    assertThat(text(user, "spatial")).as("0.75 was not in pixels").isEqualTo("2");
    user.cancel();
    ramp.getCalibration().setUnit("micron");
    ramp.getCalibration().pixelWidth = 0.11112;
    ramp.getCalibration().pixelHeight = 0.11112;
    new Desktop("Estimate Local Range T...").tick("scaled", true).ok();
    ResultsTable table = ResultsTable.getResultsTable();
    assertThat(table.getValue("T", table.size() - 1)).isEqualTo(9);
  }

  @Test
  void fieldsWithoutEffectAreDisabledAndNotRecorded() {
    shown(noise(16, 1, 1, 1));
    Desktop user = new Desktop(BILATERAL).tick("more", true).type("tolerance", "0.1");
    assertThat(user.control("epsilon", Component.class).isEnabled()).isFalse();
    assertThat(user.control("gain", Component.class).isEnabled()).isFalse();
    user.choose("method", "raised-cosine").type("epsilon", "0.01").type("range", "Auto");
    assertThat(user.control("tolerance", Component.class).isEnabled()).isFalse();
    user.ok();
    assertThat(recorded()).contains("\"spatial=2 method=raised-cosine epsilon=0.01\"");
  }

  @Test
  void withFiveChannelsAndEverythingUnfoldedTheDialogFitsALaptopsScreen() {
    shown(channels(5, 2, IJ.COMPOSITE));
    Desktop user = new Desktop(BILATERAL).tick("more", true).tick("photon", true);
    user.tick("preview", true).settle();
    // A title bar and a task bar take about 70 of the 768 pixels.
    assertThat(user.dialog().getHeight() - user.dialog().getInsets().top).isLessThan(698);
    user.cancel();
  }

  @ParameterizedTest
  @ValueSource(ints = {IJ.COMPOSITE, IJ.COLOR, IJ.GRAYSCALE})
  void okOnAStackAsksAndUndoTakesEitherAnswerBack(int mode) {
    ImagePlus image = shown(channels(2, 3, mode));
    image.setDisplayRange(10, 999);
    image.updateAndDraw();
    float[] before = values(image);
    new Desktop(BILATERAL).okAndAnswer("Cancel");
    assertThat(values(image)).isEqualTo(before);
    assertThat(recorded()).isEmpty();

    for (String answer : new String[] {"No", "Yes"}) {
      new Desktop(BILATERAL).tick("preview", true).okAndAnswer(answer);
      String options = answer.equals("Yes") ? "spatial=2 stack" : "spatial=2";
      assertThat(recorded()).endsWith("\"" + options + "\");");
      float[] after = values(image);
      new Executer("Undo").run();
      assertThat(values(image)).isEqualTo(before);
      assertThat(image.getDisplayRangeMax()).isEqualTo(999);
      assertThat(image.getCompositeMode()).isEqualTo(mode);
      ImagePlus twin = channels(2, 3, mode);
      IJ.run(twin, BILATERAL, options);
      assertThat(after).isEqualTo(values(twin)).isNotEqualTo(before);
    }
  }

  @Test
  void withoutMemoryForUndoTheUserIsAskedFirst() {
    ImagePlus image = shown(IJ.createImage("large", "32-bit black", 1000, 1000, 40));
    List<byte[]> ballast = new ArrayList<>();
    // The image, this ballast and the result fit, but no further 160 MB.
    while (ballast.size() * 100_000L + 3 * 160_000_000L < Runtime.getRuntime().maxMemory()) {
      ballast.add(new byte[100_000]);
    }
    Desktop question = new Desktop("Shiftable Spatial Filter...").tick("stack", true).next();
    assertThat(question.dialog().getCheckboxes()).as("it is the question").isNull();
    question.cancel();
    assertThat(image.changes).isFalse();
    assertThat(recorded()).isEmpty();

    new Desktop("Shiftable Spatial Filter...").next().ok();
    assertThat(image.changes).isTrue();
    ballast.clear();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a] b.tif", "a\u3000b.tif", "it's [x \\ \"y\""})
  void allThatIsRecordedWithAnOddlyNamedGuideReplays(String title) {
    shown(noise(8, 1, 1, 1)).setTitle(title);
    ImagePlus image = shown(noise(16, 1, 1, 1));
    new Desktop(BILATERAL).tick("more", true).choose("guide", title).ok();
    assertThat(recorder.getText()).doesNotContain("warning");
    ImagePlus twin = shown(noise(16, 1, 1, 1));
    assertThat(IJ.runMacro(recorded())).isNull();
    assertThat(values(twin)).isEqualTo(values(image)).isNotEqualTo(values(noise(16, 1, 1, 1)));
  }

  @Test
  void aFolderIsProcessedFromTheMenuAndItsRecordedLineReplays() throws Exception {
    Path input = Files.createDirectory(temp.resolve("my plate"));
    Path output = temp.resolve("filtered [1]");
    Files.write(input.resolve("a.tif"), new byte[] {'I', 'I', 42, 0, 9});
    IJ.saveAsTiff(noise(16, 1, 3, 1), input.resolve("b.tif").toString());
    ImagePlus expected = noise(16, 1, 3, 1);
    IJ.run(expected, BILATERAL, "range=30 stack");

    Desktop user = new Desktop("Process a Folder...");
    ((TextField) user.dialog().getStringFields().get(0)).setText(input.toString());
    ((TextField) user.dialog().getStringFields().get(1)).setText(output.toString());
    user.control("bilateral", Checkbox.class).setState(true);
    user.next().type("range", "30").tick("preview", true).ok();
    await("the sample is closed", () -> WindowManager.getImageCount() == 0);

    for (int run = 0; run < 2; run++) {
      assertThat(IJ.getLog()).contains("a.tif failed", "1 of 2 files filtered");
      assertThat(values(IJ.openImage(output.resolve("b.tif").toString())))
          .isEqualTo(values(expected));
      Files.delete(output.resolve("b.tif"));
      IJ.log("\\Clear");
      assertThat(IJ.runMacro(recorded() + "return 'on';")).isEqualTo("on");
    }
  }
}
