package shiftable.command;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import shiftable.CoarseNonLocalMeans;
import shiftable.Filter;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.NoiseAwareCommand;
import shiftable.command.internal.Setting;
import shiftable.command.internal.Slice;

/** {@link CoarseNonLocalMeans} as a command. */
@Plugin(
    type = Command.class,
    name = "coarse-nlm",
    label = "Coarse Non-Local Means...",
    description =
        "Removes noise by non-local means with patches of only a few pixels. A large"
            + " search radius takes hardly longer than a small one.",
    headless = true,
    visible = false,
    attrs = {
      @Attr(
          name = CommandDescription.ADVICE,
          value =
              "Use this filter for a very wide search. Otherwise Fast Non-Local Means removes"
                  + " more noise. Start with the strength on auto, and raise it if grain is left. One"
                  + " principal component usually does better than two or three patch pixels, and is"
                  + " faster."),
      @Attr(
          name = CommandDescription.METHOD_NAME,
          value = "coarse non-local means (Chaudhury, 2013)")
    })
public final class CoarseNonLocalMeansCommand extends NoiseAwareCommand {
  private static final int DEFAULT_PATCH = 1;

  @Parameter(
      label = "Search radius",
      description = "How far to look for similar patches. A radius of 5 gives 11 x 11 pixels.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.POSITIVE),
        @Attr(name = Setting.LENGTH),
        @Attr(name = Setting.WHOLE_PIXELS)
      })
  private double search = 5;

  @Parameter(
      label = "Strength",
      description =
          "Patches that differ by much less than this many grey levels are averaged. A low"
              + " strength is slow. If left out, it is twice the estimated noise.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.POSITIVE),
        @Attr(name = Setting.INTENSITY)
      })
  private @Nullable Double strength;

  @Parameter(
      label = "Patch pixels",
      description =
          "How many pixels a patch has: the pixel itself, and then its nearest neighbours."
              + " Each further pixel can make the filter ten times slower or more.",
      min = "1",
      max = "7",
      persist = false,
      required = false)
  private int pixels = CoarseNonLocalMeans.DEFAULT_PIXELS;

  @Parameter(
      label = "Principal components",
      description =
          "Compare whole patches by their leading principal components. The number of patch"
              + " pixels then gives the number of components.",
      persist = false,
      required = false)
  private boolean components;

  @Parameter(
      label = "Patch radius",
      description =
          "For principal components: the radius of a patch. A radius of 1 gives 3 x 3"
              + " pixels. It is always in pixels.",
      min = "1",
      max = "5",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.ADVANCED),
        @Attr(name = Setting.DEFAULT, value = "" + DEFAULT_PATCH)
      })
  private @Nullable Integer patch;

  @Override
  public Optional<String> whyUnused(String key) {
    return key.equals("patch")
        ? unusedIf(!components, key, "unless components is on.")
        : super.whyUnused(key);
  }

  @Override
  protected Optional<String> plainStrength() {
    return Optional.of("strength");
  }

  @Override
  protected Filter denoiser(Slice slice) {
    int[] radii = slice.stack().radii("search", search);
    CoarseNonLocalMeans filter =
        strength == null ? CoarseNonLocalMeans.of(radii) : CoarseNonLocalMeans.of(radii, strength);
    return components
        ? filter.withComponents(pixels, patch == null ? DEFAULT_PATCH : patch)
        : filter.withPixels(pixels);
  }
}
