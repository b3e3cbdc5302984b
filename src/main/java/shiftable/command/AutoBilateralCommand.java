package shiftable.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import shiftable.AutoTunedBilateralFilter;
import shiftable.Filter;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.NoiseAwareCommand;
import shiftable.command.internal.Slice;

/** The {@link AutoTunedBilateralFilter} as a command, tuned once for each channel. */
@Plugin(
    type = Command.class,
    name = "auto-bilateral",
    label = "Auto-Tuned Bilateral Filter...",
    description =
        "Finds the settings with which the bilateral filter removes most noise from this"
            + " image, and filters with them. The settings are reported, ready to reuse in the"
            + " bilateral filter.",
    headless = true,
    visible = false,
    attrs = {
      @Attr(
          name = CommandDescription.ADVICE,
          value =
              "There is nothing to set. To treat"
                  + " several images alike, run this filter on one of them, and give the settings from"
                  + " the Log to the bilateral filter for all."),
      @Attr(
          name = CommandDescription.METHOD_NAME,
          value =
              "the bilateral filter (Tomasi and Manduchi, 1998; Chaudhury, Sage and Unser,"
                  + " 2011), tuned by Stein's unbiased risk estimate")
    })
public final class AutoBilateralCommand extends NoiseAwareCommand {
  @Override
  protected Filter denoiser(Slice slice) {
    return AutoTunedBilateralFilter.create();
  }
}
