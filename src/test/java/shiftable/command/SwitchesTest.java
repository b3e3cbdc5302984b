package shiftable.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.log.LogLevel;
import org.scijava.log.LogService;
import shiftable.Axes;
import shiftable.BilateralFilter;
import shiftable.NeighbouringFrames;
import shiftable.Progress;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.FilterRun;
import shiftable.command.internal.Setting;
import shiftable.testing.Images;
import shiftable.testing.Noisy;

/** The switches time, outliers, colours and removed, and the warning of a long wait. */
class SwitchesTest {
  private static final Axes RGB = Axes.of("XYC").withRgb(true);
  private static final String NLM = "nlm patch=1 search=5";

  private String report = "";

  private static FilterCommand command(String line) {
    List<String> words = Arrays.asList(line.split(" "));
    CommandDescription entry = CommandDescription.named(words.get(0));
    FilterCommand command = (FilterCommand) entry.create();
    for (String option : words.subList(1, words.size())) {
      Setting setting = entry.setting(option.replaceFirst("=.*", "")).get();
      setting.set(
          command, setting.parse(option.contains("=") ? option.replaceFirst(".*=", "") : "true"));
    }
    return command;
  }

  private Img<DoubleType> run(
      String line, RandomAccessibleInterval<? extends RealType<?>> image, Axes axes) {
    Img<DoubleType> result = ArrayImgs.doubles(image.dimensionsAsLongArray());
    FilterRun run = command(line).prepare(image, axes);
    run.fill(result, Progress.NONE);
    report = run.report() + "\n" + String.join("\n", run.notes());
    return result;
  }

  private double psnr(String line, Img<? extends RealType<?>> noisy, Img<FloatType> clean) {
    return Noisy.psnr(values(run(line, noisy, RGB)), clean);
  }

  private static double texture(double x, double y) {
    return Math.sin(x / 3 + 2 * Math.sin(y / 7)) * Math.cos(y / 4 + Math.sin(x / 11));
  }

  /** Shading on a coloured surface, and a black strip in which the noise is cut off. */
  private static Img<FloatType> photograph() {
    return Images.of(
        p -> p[0] < 40 ? 0 : 100 + 20 * p[2] + (50 - 5 * p[2]) * texture(p[0], p[1]), 160, 128, 3);
  }

  private static Img<UnsignedByteType> asBytes(Img<FloatType> clean) {
    return Images.as(new UnsignedByteType(), Noisy.eightBit(clean, 20));
  }

  @ParameterizedTest
  @ValueSource(strings = {NLM, "denoise"})
  void aPhotographGainsByOpponentColours(String filter) {
    Img<UnsignedByteType> noisy = asBytes(photograph());
    double separate = psnr(filter + " colours=separate", noisy, photograph());
    assertThat(psnr(filter, noisy, photograph())).isGreaterThan(separate + 0.5);
    assertThat(report).contains("colours=opponent");
  }

  @Test
  void stainsAndPhotonNoiseAreFilteredSeparately() {
    Img<FloatType> stains =
        Images.of(
            p -> 80 + 100 * Math.max(0, texture(p[0] + 31.0 * p[2], p[1] * (1 + p[2] / 3.0))),
            96,
            96,
            3);
    Img<FloatType> dim = Images.of(p -> p[0] < 48 ? 5 : 60 + 40 * texture(p[0], p[1]), 96, 96, 3);
    for (Img<FloatType> image :
        Arrays.asList(Noisy.gaussian(stains, 10), Noisy.poisson(dim, 2, 10))) {
      assertThat(values(run(NLM, image, RGB))).isEqualTo(values(run(NLM, image, Axes.of("XYC"))));
    }
  }

  @Test
  void aGreyImageThatIsStoredAsRgbStaysAsItsOneChannelWould() {
    Img<FloatType> grey = Noisy.gaussian(Noisy.scene(64, 64), 10);
    Img<DoubleType> result = run(NLM, Views.addDimension(grey, 0, 2), RGB);
    assertThat(values(Views.hyperSlice(result, 2, 1)))
        .isEqualTo(values(run(NLM, grey, Axes.of("XY"))));
  }

  @Test
  void aGivenStrengthKeepsTheChannelsApartUnlessTheReportIsTypedBack() {
    Img<FloatType> noisy = Noisy.gaussian(photograph(), 20);
    assertThat(values(run(NLM + " strength=20", noisy, RGB)))
        .isEqualTo(values(run(NLM + " strength=20", noisy, Axes.of("XYC"))));

    StringBuilder line = new StringBuilder(NLM);
    command(NLM)
        .prepare(noisy, RGB)
        .estimatedOptions(ArrayImgs.bytes(1, 1, 3, 1, 1), Progress.NONE)
        .forEach((key, value) -> line.append(' ').append(key).append('=').append(value));
    assertThat(line).contains("strength=", "colours=opponent");
    assertThat(values(run(line.toString(), noisy, RGB))).isEqualTo(values(run(NLM, noisy, RGB)));
  }

  @Test
  void opponentColoursTurnBackExactlyAndKeepMissingPixels() {
    Img<FloatType> image = Images.noise(1, 300, 9, 3);
    image.getAt(4, 4, 1).set(Float.NaN);
    Img<DoubleType> result = run(NLM + " strength=0.0001 colours=opponent", image, RGB);
    assertThat(Images.worstError(values(result), values(image))).isLessThan(1e-3);
    assertThatThrownBy(() -> run(NLM + " colours=opponent channels=1,2", image, RGB))
        .hasMessageContaining("three channels");
  }

  @Test
  void timeWorksWithinEachChannelAndSliceOrVolume() {
    Img<FloatType> image =
        Noisy.gaussian(Images.of(p -> 30.0 * p[2] + 9 * p[3], 20, 16, 2, 3, 4), 5);
    Axes axes = Axes.of("XYCZT");
    BilateralFilter filter = BilateralFilter.of(2, 12);
    RandomAccessibleInterval<FloatType> volumes = Views.hyperSlice(image, 2, 1);
    RandomAccessibleInterval<FloatType> planes = Views.hyperSlice(volumes, 2, 2);

    RandomAccessibleInterval<DoubleType> result = run("bilateral range=12 time", image, axes);
    assertThat(
            values(Views.hyperSlice(Views.hyperSlice(Views.hyperSlice(result, 4, 3), 3, 2), 2, 1)))
        .isEqualTo(
            filtered(NeighbouringFrames.around(filter, planes, 3), Views.hyperSlice(planes, 2, 3)));
    result = run("bilateral range=12 time 3d", image, axes);
    assertThat(values(Views.hyperSlice(Views.hyperSlice(result, 4, 0), 2, 1)))
        .isEqualTo(
            filtered(
                NeighbouringFrames.around(filter, volumes, 0), Views.hyperSlice(volumes, 3, 0)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "bilateral joint",
        "bilateral joint 3d",
        "bilateral guide_channel=1",
        "bilateral method=raised-cosine",
        "auto-bilateral",
        "coarse-nlm pixels=1 search=2",
        NLM + " colours=opponent outliers"
      })
  void timeLessensTheNoiseThatEachFilterLeaves(String filter) {
    Img<FloatType> clean = Images.of(p -> 100 + 40 * texture(p[0], p[1]), 32, 32, 3, 2, 6);
    Img<FloatType> noisy = Noisy.gaussian(clean, 20);
    double alone = Noisy.psnr(values(run(filter, noisy, Axes.of("XYCZT"))), clean);
    assertThat(Noisy.psnr(values(run(filter + " time", noisy, Axes.of("XYCZT"))), clean))
        .isGreaterThan(alone + 0.5);
  }

  @Test
  void timeSaysWhatItMakesOfAnImageWithoutFrames() {
    Img<FloatType> stack = Images.noise(1, 20, 16, 4);
    double[] asFrames = values(run("bilateral range=50 time", stack, Axes.of("XYT")));
    assertThat(report).contains("frames=4").doesNotContain("slices");
    assertThat(values(run("bilateral range=50 time", stack, Axes.of("XYZ")))).isEqualTo(asFrames);
    assertThat(report).contains("slices are taken for frames");

    double[] volume = values(run("bilateral range=50 3d", stack, Axes.of("XYZ")));
    assertThat(values(run("bilateral range=50 3d time", stack, Axes.of("XYZ")))).isEqualTo(volume);
    assertThat(report).contains("only one frame, so there are no neighbouring frames");
  }

  @Test
  void outliersAreCountedAndOtherChannelsKeepTheirs() {
    Img<FloatType> image =
        Noisy.gaussian(Images.of(p -> p[0] % 10 == 5 && p[1] == 9 ? 900 : 100, 30, 20, 2), 5);
    Img<DoubleType> result = run(NLM + " outliers channels=2", image, Axes.of("XYC"));
    assertThat(report).endsWith("Hot and dead pixels replaced: 3.");
    assertThat(values(Views.hyperSlice(result, 2, 0)))
        .isEqualTo(values(Views.hyperSlice(image, 2, 0)));
    assertThat(result.getAt(15, 9, 1).get()).isBetween(90.0, 110.0);
  }

  @Test
  @SuppressWarnings("unchecked") // What was removed is 32-bit.
  void aScriptMayFilterInPlaceAndGetWhatWasRemoved() throws Exception {
    Random random = new Random(1);
    Img<FloatType> image = Images.of(p -> 100 + 9 * random.nextGaussian(), 24, 18, 5);
    double[] before = values(image);
    Img<FloatType> expected = image.copy();
    command("nlm strength=9 patch=1 search=2 time outliers")
        .prepare(image, Axes.of("XYT"))
        .fill(expected, Progress.NONE);
    try (Context context = new Context(CommandService.class)) {
      CommandModule module =
          context
              .service(CommandService.class)
              .run(
                  NonLocalMeansCommand.class,
                  true,
                  "image",
                  image,
                  "target",
                  image,
                  "axes",
                  "XYT",
                  "strength",
                  9,
                  "patch",
                  1,
                  "search",
                  2,
                  "time",
                  true,
                  "outliers",
                  true,
                  "showRemoved",
                  true)
              .get();
      double[] after = values(image);
      assertThat(after).isEqualTo(values(expected));
      Arrays.setAll(before, i -> (float) (before[i] - after[i]));
      assertThat(values((RandomAccessibleInterval<FloatType>) module.getOutput("removed")))
          .isEqualTo(before);
    }
  }

  private static Optional<String> warning(String line, int images) {
    return command(line)
        .forecast(Images.noise(1, 400, 400), Axes.of("XY"))
        .times(images)
        .onCores(2)
        .warning();
  }

  @ParameterizedTest
  @CsvSource({
    "nlm search=150, 200, Without search it takes",
    "bilateral spatial=30 range=20 method=exact, 10, With method=auto it takes a few seconds",
    "denoise, 100000, The bilateral filter is several times faster",
    "bilateral, 1000000, more cores"
  })
  void aLongWaitIsForetoldWithWhatShortensIt(String line, int images, String advice) {
    assertThat(warning(line, images).get())
        .matches("This may take about \\d+ \\w+ on 2 cores\\..*")
        .contains(advice);
  }

  @Test
  void usualWorkGetsNoWarning() {
    for (CommandDescription entry : CommandDescription.all()) {
      if (entry.create() instanceof FilterCommand) {
        assertThat(warning(entry.name(), 10)).as(entry.name()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gain=1e-30 offset=1e30, gain",
    "gain=1 offset=-1e30, offset",
    "gain=1e30 offset=0, gain",
    "dark=1e30, dark",
    "noise=1e300, noise",
    "noise=1e-300, noise",
    "typical_noise=1e300, typical_noise"
  })
  void noiseFiguresThatWouldLoseTheImageAreRefused(String figures, String key) {
    for (String filter : Arrays.asList("bilateral range=9", "nlm", "denoise")) {
      for (Img<FloatType> image :
          Arrays.asList(Images.noise(1, 40, 40), Images.of(p -> 500, 9, 9))) {
        assertThatThrownBy(() -> run(filter + " photon " + figures, image, Axes.of("XY")))
            .hasMessageMatching(
                key + " is in grey levels, and \\S+ is far too \\w+ for this image.");
      }
    }
  }

  @Test
  void aGainThatDoesNotFitTheImageGetsANote() {
    Img<FloatType> image = Noisy.poisson(Noisy.scene(64, 64), 2, 0);
    run("bilateral range=40 photon gain=0.0001 offset=0", image, Axes.of("XY"));
    assertThat(report).contains("far less noise than the image has");
    run("bilateral range=40 photon gain=2 offset=0", image, Axes.of("XY"));
    assertThat(report).doesNotContain("than the image has");
  }

  @Test
  void anEmptyChannelDoesNotHideTheNoiseOfOpponentColours() {
    Img<FloatType> clean =
        Images.of(p -> p[2] == 2 ? 0 : 120 + 40 * texture(p[0], p[1]), 96, 96, 3);
    Img<FloatType> noisy = Noisy.eightBit(clean, 20);
    Views.hyperSlice(noisy, 2, 2).forEach(FloatType::setZero);
    assertThat(psnr(NLM + " colours=opponent", Images.as(new UnsignedByteType(), noisy), clean))
        .isGreaterThan(Noisy.psnr(values(noisy), clean) + 5);
  }

  @Test
  void aScriptFindsTheNotesInTheLog() throws Exception {
    try (Context context = new Context(CommandService.class, LogService.class)) {
      List<String> logged = new CopyOnWriteArrayList<>();
      LogService log = context.service(LogService.class);
      log.setLevel(LogLevel.INFO);
      log.addLogListener(message -> logged.add(message.text()));
      context
          .service(CommandService.class)
          .run(DenoiseCommand.class, true, "image", Images.of(p -> 7, 9, 9))
          .get();
      assertThat(logged).contains("The image is constant, so it is left as it is.");
    }
  }
}
