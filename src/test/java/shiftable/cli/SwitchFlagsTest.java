package shiftable.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** --time, --outliers and --removed on files, series and stores, and the note of a long wait. */
class SwitchFlagsTest {
  private static final String NLM = "nlm % % --strength 9 --patch 1 --search 2 --time --outliers";

  @TempDir Path temp;

  /** Noisy frames, each with one hot pixel. */
  private static ImagePlus frames(int side, int count) {
    ImageStack stack = ImageStack.create(side, side, count, 16);
    Random random = new Random(1);
    for (int t = 1; t <= count; t++) {
      ImageProcessor plane = stack.getProcessor(t);
      for (int i = 0; i < plane.getPixelCount(); i++) {
        plane.set(i, i == 5 * side + t ? 9000 : 480 + random.nextInt(30));
      }
    }
    return new ImagePlus("frames", stack);
  }

  private Path save(ImagePlus image, String name) {
    IJ.saveAsTiff(image, temp.resolve(name).toString());
    return temp.resolve(name);
  }

  private static float[] plane(Path file, int number) {
    ImageStack stack = IJ.openImage(file.toString()).getStack();
    return (float[]) stack.getProcessor(number).convertToFloatProcessor().getPixels();
  }

  @Test
  void aSeriesOfFilesAndAStoreGiveThePixelsOfTheStackAndWhatWasRemoved() throws IOException {
    ImagePlus image = frames(24, 6);
    Path input = save(image, "in.tif");
    Path result = temp.resolve("out.tif");
    Path removed = temp.resolve("removed.tif");
    assertThat(Call.of(NLM + " --removed %", input, result, removed).succeeds().err)
        .contains("frames=6", "slices are taken for frames", "Hot and dead pixels replaced: 6.");

    Path folder = Files.createDirectory(temp.resolve("series"));
    for (int t = 1; t <= 6; t++) {
      save(new ImagePlus("", image.getStack().getProcessor(t)), "series/t" + t + ".tif");
    }
    Call.of(NLM + " --series --removed %", folder, temp.resolve("out"), temp.resolve("gone"))
        .succeeds();
    Path store = temp.resolve("out.zarr");
    assertThat(Call.of(NLM, input, store).succeeds().err).contains("replaced: 6.");
    Call.of("spatial % % --spatial 0.01", store, temp.resolve("back.tif")).succeeds();

    for (int t = 1; t <= 6; t++) {
      float[] filtered = plane(result, t);
      assertThat(plane(temp.resolve("out/t" + t + ".tif"), 1)).isEqualTo(filtered);
      assertThat(plane(temp.resolve("back.tif"), t)).isEqualTo(filtered);
      float[] difference = plane(input, t);
      for (int i = 0; i < difference.length; i++) {
        difference[i] -= filtered[i];
      }
      assertThat(plane(removed, t)).isEqualTo(difference);
      assertThat(plane(temp.resolve("gone/t" + t + ".tif"), 1)).isEqualTo(difference);
    }
  }

  /** The mean of a frame does not fit in its share of this heap, and goes to a file. */
  @Test
  void aSmallHeapChangesNoPixel() throws IOException, InterruptedException {
    Path input = save(frames(1100, 2), "in.tif");
    String line = "bilateral % % --spatial 1 --range 20 --time";
    Call.of(line, input, temp.resolve("large.tif")).succeeds();
    Path log = temp.resolve("log");
    Process process =
        Call.start(log, "-Xmx40m shiftable.cli.Main " + line, input, temp.resolve("small.tif"));
    assertThat(process.waitFor()).isZero();
    assertThat(log).content().contains("frames=2");
    assertThat(temp.resolve("small.tif")).hasSameBinaryContentAs(temp.resolve("large.tif"));
  }

  @Test
  void aBadPlaceForWhatWasRemovedIsRefusedBeforeAnyWork() {
    Path input = save(frames(16, 2), "in.tif");
    Path result = temp.resolve("out.tif");
    for (Path taken : Arrays.asList(input, result)) {
      Call.of(NLM + " --overwrite --removed %", input, result, taken).fails(2, "must all differ");
    }
    Call.of(NLM + " --removed %", input, result, temp.resolve("r.png")).fails(2, "32-bit");
    Call.of(NLM + " --removed %", input, result, save(frames(16, 1), "r.tif"))
        .fails(1, "exists already");
    assertThat(result).doesNotExist();
  }

  @Test
  void aLongWaitIsAnnouncedBeforeTheWork() throws IOException, InterruptedException {
    Path log = temp.resolve("log");
    Path input = save(frames(700, 1), "in.tif");
    Process process =
        Call.start(
            log,
            "shiftable.cli.Main bilateral % % --spatial 300 --range 9 --method exact --threads 1",
            input,
            temp.resolve("out.tif"));
    try {
      Call.await(process, () -> IJ.openAsString(log.toString()).contains(" it takes "));
    } finally {
      process.destroyForcibly().waitFor();
    }
    assertThat(log)
        .content()
        .contains("note: This may take about", "hours on one core. With method=auto");
  }
}
