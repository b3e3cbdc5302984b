package shiftable.command;

import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;
import shiftable.NoiseLevel;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.Hyperstack;
import shiftable.command.internal.MeasureCommand;

/** {@link NoiseLevel} as a command. */
@Plugin(
    type = Command.class,
    name = "noise",
    label = "Estimate Noise Level...",
    description =
        "Estimates the standard deviation of the noise, how it grows with brightness, and how it is"
            + " correlated between neighbours. Constant borders and saturated areas are ignored.",
    headless = true,
    visible = false,
    attrs = {
      @Attr(
          name = CommandDescription.ADVICE,
          value =
              "Select a region to measure the noise there alone. Two to three times the SD"
                  + " is a good range sigma for the bilateral filter.")
    })
public final class NoiseCommand extends MeasureCommand {
  @Override
  public String quantity() {
    return "Noise SD";
  }

  @Override
  public boolean showsNoiseModel() {
    return true;
  }

  @Override
  protected double measureChannel(Hyperstack image, int channel) {
    return NoiseLevel.of(image.channel(channel));
  }
}
