package shiftable.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static shiftable.testing.Images.filtered;
import static shiftable.testing.Images.values;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import shiftable.AutoTunedBilateralFilter;
import shiftable.Axes;
import shiftable.BilateralFilter;
import shiftable.CoarseNonLocalMeans;
import shiftable.Denoiser;
import shiftable.Filter;
import shiftable.NoiseLevel;
import shiftable.NonLocalMeans;
import shiftable.PhotonNoise;
import shiftable.Progress;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.FilterRun;
import shiftable.command.internal.Setting;
import shiftable.testing.Images;
import shiftable.testing.NoiseKind;
import shiftable.testing.Noisy;

class DenoisingCommandsTest {
  private static final Img<FloatType> IMAGE = Noisy.poisson(Noisy.scene(96, 80), 2, 50);
  private static final Axes PLANE = Axes.of("XY");

  private String report = "";
  private FilterRun last;

  private double[] run(String line, Img<FloatType> image, Axes axes) {
    List<String> words = Arrays.asList(line.split(" "));
    CommandDescription entry = CommandDescription.named(words.get(0));
    FilterCommand command = (FilterCommand) entry.create();
    for (String option : words.subList(1, words.size())) {
      Setting setting = entry.setting(option.replaceFirst("=.*", "")).get();
      setting.set(
          command, setting.parse(option.contains("=") ? option.replaceFirst(".*=", "") : "true"));
    }
    Img<DoubleType> result = ArrayImgs.doubles(image.dimensionsAsLongArray());
    FilterRun run = command.prepare(image, axes);
    run.fill(result, Progress.NONE);
    report = run.report();
    last = run;
    return values(result);
  }

  private String reportedSettings() {
    return report.replaceAll("(method|T|terms|T_is|backend)=\\S+ ?", "").trim();
  }

  @Test
  void whatIsLeftOutGivesTheSamePixelsAsInJava() {
    assertThat(run("nlm", IMAGE, PLANE)).isEqualTo(filtered(NonLocalMeans.auto(), IMAGE));
    assertThat(run("coarse-nlm", IMAGE, PLANE))
        .isEqualTo(filtered(CoarseNonLocalMeans.of(5), IMAGE));
    assertThat(run("auto-bilateral", IMAGE, PLANE))
        .isEqualTo(filtered(AutoTunedBilateralFilter.create(), IMAGE));
    assertThat(run("bilateral photon", IMAGE, PLANE))
        .isEqualTo(filtered(PhotonNoise.of(IMAGE).around(BilateralFilter.of(2)), IMAGE));
    Img<FloatType> colour = Noisy.gaussian(Noisy.scene(40, 30, 3), 10);
    assertThat(run("bilateral joint", colour, Axes.of("XYC")))
        .isEqualTo(filtered(BilateralFilter.of(2).withJointChannels(), colour));
  }

  @ParameterizedTest
  @CsvSource({
    "nlm, nlm",
    "nlm noise_model=constant, nlm",
    "denoise, denoise",
    "denoise amount=0.8 photon, denoise amount=0.8 photon",
    "nlm photon, nlm photon",
    "coarse-nlm, coarse-nlm",
    "auto-bilateral, bilateral",
    "auto-bilateral photon, bilateral photon"
  })
  void theReportCanBeTypedBack(String first, String second) {
    double[] chosen = run(first, IMAGE, PLANE);
    assertThat(run(second + " " + reportedSettings(), IMAGE, PLANE)).isEqualTo(chosen);
  }

  @Test
  void theNoiseModelCanBeOverridden() {
    String line = "nlm patch=2 search=3";
    double[] chosen = run(line, IMAGE, PLANE);
    assertThat(report).endsWith("noise_model=photon");
    assertThat(run(line + " noise_model=photon", IMAGE, PLANE)).isEqualTo(chosen);
    assertThat(run(line + " noise_model=constant", IMAGE, PLANE))
        .isEqualTo(
            filtered(NonLocalMeans.of(NoiseLevel.of(IMAGE)).withPatch(2).withSearch(3), IMAGE));
  }

  @Test
  void theEstimatesOfUnlikeChannelsAndSlicesCanBeTypedBackInOneCall() {
    Random random = new Random(2);
    Img<FloatType> image =
        Images.of(
            p ->
                p[2] == 0
                    ? IMAGE.getAt(p[0], p[1]).get() * (1 + p[3])
                    : 500 + (10 + 30 * p[3]) * random.nextGaussian(),
            96,
            80,
            2,
            2);
    Axes axes = Axes.of("XYCZ");
    String line = "nlm patch=1 search=3";
    double[] chosen = run(line, image, axes);
    Map<String, String> options = last.estimatedOptions(axes.toHyperstack(image), Progress.NONE);
    assertThat(options).containsKey("typical_noise").containsEntry("noise_model", "photon");
    assertThat(options.get("gain")).endsWith(",0");
    StringBuilder typed = new StringBuilder(line);
    options.forEach((key, value) -> typed.append(' ').append(key).append('=').append(value));
    assertThat(run(typed.toString(), image, axes)).isEqualTo(chosen);
  }

  @Test
  void denoiseReportsCorrelatedNoiseSoThatItCanBeTypedBack() {
    Img<FloatType> noisy = NoiseKind.ALONG_ROWS.noisy(Noisy.scene(144, 120));
    double[] chosen = run("denoise", noisy, PLANE);
    assertThat(report).contains("correlation_x=0.");
    assertThat(chosen).isEqualTo(filtered(Denoiser.create(), noisy));
    assertThat(run("denoise " + reportedSettings(), noisy, PLANE)).isEqualTo(chosen);
  }

  @Test
  void givenPhotonNoiseIsUsedWhateverTheImagesOwn() {
    assertThat(run("bilateral range=30 photon gain=3 offset=20 noise=7", IMAGE, PLANE))
        .isEqualTo(filtered(PhotonNoise.of(3, 20, 7).around(BilateralFilter.of(2, 30)), IMAGE));
    PhotonNoise own = PhotonNoise.of(IMAGE);
    Filter rescaled = PhotonNoise.of(own.gain(), own.offset(), 7).around(BilateralFilter.of(2, 30));
    assertThat(run("bilateral range=30 photon noise=7", IMAGE, PLANE))
        .isEqualTo(filtered(rescaled, IMAGE));
  }

  @Test
  void eachChannelGetsItsOwnEstimate() {
    Random random = new Random(1);
    run(
        "bilateral",
        Images.of(p -> random.nextGaussian() * (p[2] == 0 ? 2.25 : 22.5), 128, 128, 2),
        Axes.of("XYC"));
    assertThat(report).matches("channel 1: .* range=4\\.\\d+\nchannel 2: .* range=4\\d\\.?\\d*");
  }

  @Test
  void scaledRadiiFollowTheVoxelSize() {
    Img<FloatType> stack = Noisy.gaussian(Noisy.scene(20, 20, 8), 10);
    Axes axes = Axes.of("XYZ").withVoxelSize(0.1, 0.1, 0.4);
    Filter expected =
        NonLocalMeans.of(10).withPatch(new int[] {1, 1, 0}).withSearch(new int[] {4, 4, 1});
    assertThat(run("nlm 3d scaled strength=10 patch=0.1 search=0.4", stack, axes))
        .isEqualTo(filtered(expected, stack));
    double[] chosen = run("nlm 3d scaled", stack, axes);
    assertThat(run("nlm 3d scaled " + reportedSettings(), stack, axes)).isEqualTo(chosen);
  }

  @ParameterizedTest
  @CsvSource({
    "denoise amount=0, amount",
    "denoise correlation_x=1, correlation_x",
    "denoise correlation_decay=1, correlation_decay",
    "nlm search=1e9, search",
    "nlm patch=1e9, patch",
    "nlm patch=0.2, patch",
    "nlm photon gain=2, gain",
    "nlm noise=2, noise",
    "coarse-nlm search=1e9, search",
    "coarse-nlm pixels=7, pixels",
    "nlm offset=2, offset",
    "nlm dark=2, dark",
    "nlm photon noise_model=constant, noise_model",
    "coarse-nlm patch=1, patch",
    "coarse-nlm patch=2, patch"
  })
  void unfitSettingsAreRefusedByName(String line, String key) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(line, IMAGE, PLANE))
        .withMessageStartingWith(key);
  }
}
