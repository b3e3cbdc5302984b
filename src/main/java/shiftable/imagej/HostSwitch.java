package shiftable.imagej;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.MeasureCommand;
import shiftable.command.internal.NoiseAwareCommand;
import shiftable.command.internal.Operation;

/** The macro keys that concern ImageJ's images and windows, and which no command declares. */
enum HostSwitch {
  STACK(
      "Whole stack",
      "Work on every slice, channel and time point, and not only on what is displayed. 3d and time imply this."),
  SLICE("", "Work on the current channel alone, even where a composite displays several."),
  PLOT("", "Plot the variance of the noise against the intensity, as the dialog always does."),
  NEW(
      "New image",
      "Put the result in a new image. A 32-bit result and a virtual stack always give a new image."),
  RESULTS(
      "Estimates to Results table",
      "Write the estimated settings to the Results table, one row for each channel, and not to the Log."),
  CITE(
      "Methods sentence to Log",
      "Write a sentence for a paper's methods section to the Log, with the settings of this run.");

  /** The checkbox's label; empty for a key that only macros use. */
  final String label;

  final String help;

  HostSwitch(String label, String help) {
    this.label = label;
    this.help = help;
  }

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The switches that apply to a command. */
  static Set<HostSwitch> of(Operation command) {
    if (command instanceof NoiseAwareCommand) {
      return EnumSet.complementOf(EnumSet.of(PLOT));
    } else if (command instanceof FilterCommand) {
      return EnumSet.of(STACK, SLICE, NEW, CITE);
    } else if (command instanceof MeasureCommand) {
      boolean plots = ((MeasureCommand) command).showsNoiseModel();
      return plots ? EnumSet.of(STACK, SLICE, PLOT) : EnumSet.of(STACK, SLICE);
    }
    return Collections.emptySet();
  }
}
