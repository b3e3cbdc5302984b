package shiftable.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static shiftable.imagej.Desktop.await;
import static shiftable.imagej.Macros.noise;
import static shiftable.imagej.Macros.values;

import ij.CompositeImage;
import ij.Executer;
import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.WindowManager;
import ij.gui.HTMLDialog;
import ij.gui.OvalRoi;
import ij.measure.ResultsTable;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.Menu;
import java.awt.Scrollbar;
import java.awt.TextField;
import java.awt.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.JEditorPane;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The jar for plain ImageJ, in a real ImageJ with its windows. Skipped without a display. */
class PlainImageJDesktopIT extends OnDesktop {
  static List<String> labels() throws IOException {
    return Files.readAllLines(Paths.get("plugins.config")).stream()
        .filter(line -> line.contains("MenuCommand(") && !line.matches(".*(choose|folder).*"))
        .map(line -> line.split("\"")[1])
        .collect(Collectors.toList());
  }

  @Test
  void theMenuIsThereThoughImageJHasNoLibraries() throws IOException {
    assertThatThrownBy(() -> Class.forName("net.imglib2.Interval"))
        .isInstanceOf(ClassNotFoundException.class);
    assertThatThrownBy(() -> Class.forName("shiftable.Filter"))
        .isInstanceOf(ClassNotFoundException.class);
    Menu menu = Menus.getImageJMenu("Plugins>Shiftable Filters");
    assertThat(IntStream.range(0, menu.getItemCount()).mapToObj(i -> menu.getItem(i).getLabel()))
        .containsSubsequence(labels());
  }

  @ParameterizedTest
  @MethodSource("labels")
  void everyDialogRecordsALineThatReplaysAndItsDefaultsAreAMacros(String label) {
    ResultsTable table = ResultsTable.getResultsTable();
    table.reset();
    ImagePlus image = shown(noise(16, 1, 1, 1));
    float[] before = values(image);
    new Desktop(label).ok();
    // Only the dialog of the noise level adds a plot.
    float[] after = values(label.equals("Estimate Noise Level...") ? image : IJ.getImage());
    String rows = rows(table);
    assertThat(!Arrays.equals(before, after) || !rows.isEmpty()).as("it did something").isTrue();
    assertThat(recorded()).startsWith("run(\"" + label + "\", \"");

    for (String line : new String[] {recorded(), "run('" + label + "', ' ');"}) {
      table.reset();
      WindowManager.getImage("noise.tif").setTitle("done");
      shown(noise(16, 1, 1, 1));
      assertThat(IJ.runMacro(line)).isNull();
      assertThat(values(IJ.getImage())).isEqualTo(after);
      assertThat(rows(table)).isEqualTo(rows);
    }
  }

  private static String rows(ResultsTable table) {
    return IntStream.range(0, table.size())
        .mapToObj(table::getRowAsString)
        .collect(Collectors.joining("\n"));
  }

  @Test
  void previewShowsTheResultFollowsTheFieldsAndCancelRestores() {
    ImagePlus image = shown(new CompositeImage(noise(16, 2, 2, 1), IJ.COMPOSITE));
    image.setDisplayRange(10, 999);
    double[] contrast = Arrays.stream(image.getLuts()).mapToDouble(lut -> lut.max).toArray();
    float[] before = values(image);
    Map<String, float[]> results = new TreeMap<>();
    for (String range : new String[] {"10", "40"}) {
      ImagePlus twin = new CompositeImage(noise(16, 2, 2, 1), IJ.COMPOSITE);
      IJ.run(twin, BILATERAL, "spatial=1 range=" + range);
      results.put(range, values(twin));
    }
    Desktop user = new Desktop(BILATERAL).type("spatial", "1").tick("preview", true);
    for (String range : results.keySet()) {
      user.type("range", range);
      await("the preview appears", () -> Arrays.equals(values(image), results.get(range)));
      assertThat(values(image)).isNotEqualTo(before);
    }
    user.tick("preview", false);
    await("the preview goes", () -> Arrays.equals(values(image), before));
    user.tick("preview", true);
    await("the preview returns", () -> !Arrays.equals(values(image), before));
    user.cancel();

    assertThat(values(image)).isEqualTo(before);
    image.updateImage();
    assertThat(Arrays.stream(image.getLuts()).mapToDouble(lut -> lut.max).toArray())
        .isEqualTo(contrast);
    assertThat(image.changes).isFalse();
    assertThat(image.isLocked()).isFalse();
    assertThat(recorded()).isEmpty();
  }

  @Test
  void okAfterAPreviewFiltersOnceAndTheLineReplaysEverywhere() throws Exception {
    ImagePlus image = shown(noise(16, 1, 4, 1));
    Path file = temp.resolve("input.tif");
    IJ.saveAsTiff(image.duplicate(), file.toString());
    float[] before = values(image);
    Desktop user = new Desktop(BILATERAL).tick("preview", true).type("range", "25");
    user.tick("3d", true).tick("scaled", true).type("spatial", "0.6");
    assertThat(user.text()).contains("Spatial sigma (µm)");
    await("the preview appears", () -> !Arrays.equals(values(image), before));
    user.ok();

    assertThat(recorded())
        .isEqualTo("run(\"" + BILATERAL + "\", \"spatial=0.6 range=25 3d scaled\");");
    String options = "spatial=0.6 range=25 3d scaled";
    float[] expected = values(CommandLine.filtered("bilateral", options, file, temp));
    assertThat(values(image)).isEqualTo(expected);
    String line = recorded();
    for (String batch : new String[] {"false", "true"}) {
      IJ.runMacro(
          "setBatchMode(" + batch + "); open(getArgument());" + line + "setBatchMode(false);",
          file.toString());
      assertThat(IJ.getImage()).isNotSameAs(image);
      assertThat(values(IJ.getImage())).isEqualTo(expected);
    }
    ImagePlus unshown = IJ.openImage(file.toString());
    IJ.run(unshown, BILATERAL, options);
    assertThat(values(unshown)).isEqualTo(expected);
  }

  @Test
  void aVirtualCompositeIsPreviewedLeftAsItWasAndGivesANewImage() {
    String file = temp.resolve("virtual.tif").toString();
    IJ.saveAsTiff(new CompositeImage(noise(16, 3, 2, 1), IJ.COMPOSITE), file);
    CompositeImage virtual = (CompositeImage) shown(IJ.openVirtual(file));
    virtual.setPosition(2, 2, 1);
    Supplier<short[]> blue = () -> (short[]) virtual.getProcessor(3).getPixelsCopy();
    Object original = noise(16, 3, 2, 1).getStack().getPixels(6);
    await("the slice is drawn", () -> Objects.deepEquals(blue.get(), original));

    Desktop user = new Desktop(BILATERAL).tick("stack", true).tick("preview", true);
    await("the preview appears", () -> !Objects.deepEquals(blue.get(), original));
    user.ok();

    assertThat(blue.get()).isEqualTo(original);
    ImagePlus real = IJ.openImage(file);
    IJ.run(real, BILATERAL, "stack");
    assertThat(values(WindowManager.getImage("virtual-filtered.tif"))).isEqualTo(values(real));
  }

  @Test
  void invalidInputDisablesOkAndSaysWhy() {
    shown(IJ.createImage("small", "8-bit black", 5, 5, 1));
    shown(noise(16, 1, 1, 1));
    Desktop user = new Desktop(BILATERAL).type("spatial", "abc");
    await("OK is disabled", () -> !user.canPressOk());
    assertThat(user.text()).contains("Spatial sigma must be a number, not \"abc\".");

    user.type("spatial", "3").settle();
    assertThat(user.canPressOk()).isTrue();
    assertThat(user.text()).doesNotContain("method=");
    assertThat(user.tick("more", true).text()).containsPattern("method=\\w+ T=\\d+ terms=\\d+");

    user.choose("guide", "small");
    await("the refusal is shown", () -> user.text().contains("The guide is 5 x 5"));
    assertThat(user.canPressOk()).isFalse();
    user.cancel();
  }

  @Test
  void dialogsRememberDialogsButNotMacrosAndShowARememberedRareSetting() {
    shown(noise(16, 1, 1, 1)).setTitle("my \"new\" stack [1]");
    ImagePlus image = shown(noise(16, 1, 2, 1));
    Desktop first = new Desktop(BILATERAL).type("spatial", "1.5").tick("stack", true);
    assertThat(first.control("threads", Component.class).isShowing()).isFalse();
    first.tick("more", true).choose("guide", "my \"new\" stack [1]").ok();
    ImagePlus twin = shown(noise(16, 1, 2, 1));
    IJ.runMacro(recorded());
    assertThat(values(twin)).isEqualTo(values(image));

    IJ.run(twin, BILATERAL, "spatial=4");
    Desktop second = new Desktop(BILATERAL);
    assertThat(second.control("spatial", TextField.class).getText()).isEqualTo("1.5");
    assertThat(second.control("guide", Component.class).isShowing()).isTrue();
    second.cancel();
  }

  @Test
  void aDialogOffersOnlyWhatSuitsTheImageAndTheCommand() {
    Desktop.show(noise(16, 1, 1, 1));
    assertThat(checkboxes(BILATERAL))
        .contains("photon", "results")
        .doesNotContain("joint", "stack", "3d", "scaled");
    assertThat(checkboxes("Shiftable Spatial Filter...")).contains("new").doesNotContain("results");
    shown(noise(24, 1, 2, 1));
    assertThat(checkboxes(BILATERAL)).contains("joint", "stack", "3d", "scaled");
  }

  private static List<String> checkboxes(String label) {
    Desktop user = new Desktop(label);
    List<String> keys =
        Desktop.all(user.dialog(), Checkbox.class)
            .map(Checkbox::getName)
            .collect(Collectors.toList());
    user.cancel();
    return keys;
  }

  @ParameterizedTest
  @MethodSource("labels")
  void everySliderStartsAtAValueThatIsAllowed(String label) {
    Desktop.show(noise(16, 1, 1, 1));
    Desktop user = new Desktop(label);
    for (Scrollbar slider : Desktop.all(user.dialog(), Scrollbar.class).toArray(Scrollbar[]::new)) {
      user.slide(slider, slider.getMinimum()).settle();
      assertThat(user.text()).doesNotContain("must be");
    }
    user.cancel();
  }

  @Test
  void undoTakesBackAFilteredSelectionAndAComposite() {
    ImagePlus composite = new CompositeImage(noise(16, 3, 1, 1), IJ.COMPOSITE);
    for (ImagePlus image : new ImagePlus[] {noise(24, 1, 1, 1), composite}) {
      float[] before = values(shown(image));
      image.setRoi(new OvalRoi(2, 2, 14, 12));
      new Desktop(BILATERAL).tick("preview", true).ok();
      assertThat(values(image)).isNotEqualTo(before);
      new Executer("Undo").run();
      assertThat(values(image)).isEqualTo(before);
    }
  }

  @Test
  void helpHasAdviceTheVersionAndAMethodsSentenceWithTheCurrentSettings() {
    shown(noise(16, 1, 1, 1));
    Desktop user = new Desktop(BILATERAL).type("spatial", "3.5").type("range", "25");
    user.settle();
    Desktop.press(user.dialog().getButtons()[3]);
    await("the help opens", () -> Desktop.window(HTMLDialog.class).isPresent());
    Window help = Desktop.window(HTMLDialog.class).get();
    assertThat(Desktop.all(help, JEditorPane.class).findFirst().get().getText())
        .containsIgnoringWhitespaces(
            "Shiftable Filters " + System.getProperty("project.version"),
            "How to choose",
            "Tomasi",
            "(spatial sigma 3.5 pixels; range sigma 25 grey levels; tolerance 0.05)");
    help.dispose();
    user.cancel();
  }
}
