package shiftable.command;

import java.util.Map;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import shiftable.AutoTunedBilateralFilter;
import shiftable.BilateralFilter;
import shiftable.Filter;
import shiftable.command.internal.DenoiseCommand;
import shiftable.command.internal.Hyperstack;
import shiftable.command.internal.Slice;
import shiftable.internal.block.Job;
import shiftable.internal.tuning.BilateralTuning;

/** The {@link AutoTunedBilateralFilter} as a command, tuned once for each channel. */
@Plugin(
    type = Command.class,
    name = "auto-bilateral",
    label = "Auto-Tuned Bilateral Filter...",
    description =
        "The bilateral filter with the settings that remove most noise from this image. It reports"
            + " them, for use with the bilateral filter.",
    headless = true)
public final class AutoBilateralCommand extends DenoiseCommand {
  @Override
  protected Map<String, Double> choose(Hyperstack image, int channel, Job pixels) {
    return BilateralTuning.choose(pixels, image.inPixels(1));
  }

  @Override
  protected Filter denoiser(Slice slice, Map<String, Double> chosen) {
    return BilateralFilter.of(
            slice.stack().inPixels(givenOr(null, chosen, "spatial")),
            givenOr(null, chosen, "range"))
        .withPresmoothing(givenOr(null, chosen, "presmooth"));
  }
}
