package shiftable.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import shiftable.Denoiser;
import shiftable.Filter;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.PatchFilterCommand;
import shiftable.command.internal.Setting;
import shiftable.command.internal.Slice;

/** {@link Denoiser} as a command. */
@Plugin(
    type = Command.class,
    name = "denoise",
    label = "Denoise...",
    description =
        "Measures the image's noise and removes it. It needs no settings, and is the filter to"
            + " take when in doubt.",
    headless = true,
    visible = false,
    attrs = {
      @Attr(
          name = CommandDescription.ADVICE,
          value =
              "Leave the amount at 1 at first. If fine texture fades, lower it. If grain is left,"
                  + " raise it. To check that no structure is lost, show what was removed. Measure"
                  + " the intensity of small, dim objects on the unfiltered image."),
      @Attr(
          name = CommandDescription.METHOD_NAME,
          value =
              "non-local means (Buades, Coll and Morel, 2005) followed by Wiener filters on groups"
                  + " of patches (after Dabov, Foi, Katkovnik and Egiazarian, 2007)")
    })
public final class DenoiseCommand extends PatchFilterCommand {
  @Parameter(
      label = "Amount",
      description =
          "How much to remove. At 1 the result is usually closest to the truth. Less leaves more"
              + " grain and more faint detail, and more gives a smoother image.",
      min = "0.1",
      max = "10",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.PER_CHANNEL))
  private double amount = 1;

  @Parameter(
      label = "Strength",
      description =
          "The standard deviation of the noise, in grey levels. If left out, the noise is"
              + " measured. If given, nothing else is found out about the noise either.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.ADVANCED),
        @Attr(name = Setting.POSITIVE)
      })
  private @Nullable Double strength;

  @Parameter(
      label = "Correlation in x",
      description =
          "How alike the noise of neighbours in a row is, from 0 to 0.99. It is estimated together"
              + " with the strength.",
      min = "0",
      max = "0.99",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.KEY, value = "correlation_x"),
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.ADVANCED)
      })
  private @Nullable Double correlationX;

  @Parameter(
      label = "Correlation in y",
      description = "The same for neighbours in a column.",
      min = "0",
      max = "0.99",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.KEY, value = "correlation_y"),
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.ADVANCED)
      })
  private @Nullable Double correlationY;

  @Parameter(
      label = "Correlation decay",
      description =
          "How the correlation falls with distance: 2 for blurred or resampled noise, 1 for the"
              + " lag of a scanner, and 0 for stripes. If only the correlation is given, it is 2.",
      min = "0",
      max = "2",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.PER_CHANNEL), @Attr(name = Setting.ADVANCED)})
  private @Nullable Double correlationDecay;

  @Override
  public boolean hasLengths() {
    return false;
  }

  @Override
  protected Filter denoiser(Slice slice) {
    Denoiser filter = Denoiser.create().withAmount(amount);
    filter = strength == null ? filter : filter.withStrength(strength);
    if (correlationX == null && correlationY == null) {
      if (correlationDecay != null) {
        throw new IllegalArgumentException(
            "correlation_decay needs correlation_x or correlation_y.");
      }
      return filter;
    }
    return filter.withCorrelation(
        correlationX == null ? 0 : correlationX,
        correlationY == null ? 0 : correlationY,
        correlationDecay == null ? 2 : correlationDecay);
  }
}
