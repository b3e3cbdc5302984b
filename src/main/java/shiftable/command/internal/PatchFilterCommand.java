package shiftable.command.internal;

import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.ItemIO;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;

/** A command that denoises by comparing patches, with the switches that all of those have. */
public abstract class PatchFilterCommand extends NoiseAwareCommand {
  /** The key of the switch that asks for what the filter has removed. */
  public static final String REMOVED = "removed";

  @Parameter(
      label = "Replace hot and dead pixels",
      description =
          "Before filtering, replace lone pixels that are far brighter or darker than their"
              + " neighbours. Spots that are two or more pixels wide stay.",
      persist = false,
      required = false)
  private boolean outliers;

  @Parameter(
      label = "Show what was removed",
      description =
          "Also give the image minus the result, as a 32-bit image. It should look like noise. Any"
              + " structure that you see in it has been lost from the result.",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.KEY, value = REMOVED))
  private boolean showRemoved;

  @Parameter(
      label = "Colours",
      description =
          "How three channels are filtered: as opponent colours (brightness and two colour"
              + " differences), which suits photographs, or each separately, which suits"
              + " fluorescence. With auto, an RGB image decides, unless the strength or the noise is"
              + " given.",
      choices = {"auto", "opponent", "separate"},
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private String colours = Setting.AUTO;

  @Parameter(
      type = ItemIO.OUTPUT,
      required = false,
      description = "With showRemoved: the image minus the result.")
  @SuppressWarnings("UnusedVariable") // SciJava reads it.
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> removed;

  @Override
  final boolean replacesOutliers() {
    return outliers;
  }

  @Override
  public final boolean showsRemoved() {
    return showRemoved;
  }

  @Override
  final void setRemoved(RandomAccessibleInterval<? extends RealType<?>> difference) {
    removed = difference;
  }

  @Override
  final boolean usesOpponentColours(Hyperstack stack) {
    boolean possible = stack.channels() == 3 && stack.selection().isEverything();
    if (colours.equals("opponent") && !possible) {
      throw new IllegalArgumentException(
          "colours can be opponent only if the image has three channels, and all are filtered.");
    }
    return colours.equals(Setting.AUTO)
        ? possible
            && stack.isRgb()
            && !describesNoise()
            && new ColourChoice(stack.pixels()).favoursOpponent()
        : colours.equals("opponent");
  }

  /** What the user says of the noise refers to the stored channels. */
  private boolean describesNoise() {
    CommandDescription entry = CommandDescription.of(getClass());
    return isPhoton() || entry.setting("strength").filter(own -> own.isGiven(this)).isPresent();
  }
}
