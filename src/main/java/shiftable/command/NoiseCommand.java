package shiftable.command;

import org.scijava.command.Command;
import org.scijava.plugin.Plugin;
import shiftable.NoiseLevel;
import shiftable.command.internal.Hyperstack;
import shiftable.command.internal.MeasureCommand;

/** {@link NoiseLevel} as a command. */
@Plugin(
    type = Command.class,
    name = "noise",
    label = "Estimate Noise Level...",
    description =
        "Estimates the standard deviation of the noise, ignoring padding and saturated areas.",
    headless = true)
public final class NoiseCommand extends MeasureCommand {
  @Override
  public String quantity() {
    return "Noise SD";
  }

  @Override
  protected double measureChannel(Hyperstack image, int channel) {
    return NoiseLevel.of(image.channel(channel));
  }
}
