package shiftable.command;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import shiftable.Filter;
import shiftable.NonLocalMeans;
import shiftable.command.internal.DenoiseCommand;
import shiftable.command.internal.Hyperstack;
import shiftable.command.internal.Setting;
import shiftable.command.internal.Slice;
import shiftable.internal.block.Job;
import shiftable.internal.tuning.NonLocalTuning;

/** {@link NonLocalMeans} as a command. */
@Plugin(
    type = Command.class,
    name = "nlm",
    label = "Fast Non-Local Means...",
    description =
        "Removes noise by averaging pixels whose surroundings look alike. It needs no settings.",
    headless = true)
public final class NonLocalMeansCommand extends DenoiseCommand {
  @Parameter(
      label = "Strength",
      description =
          "About the standard deviation of the noise, in stored pixel values; more smooths more. If"
              + " left out, it is estimated.",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.POSITIVE), @Attr(name = Setting.INTENSITY)})
  private @Nullable Double strength;

  @Parameter(
      label = "Patch radius",
      description =
          "The radius of the surroundings that are compared: 3 gives 7 x 7 pixels. If left out, it"
              + " is chosen for the image.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.POSITIVE),
        @Attr(name = Setting.LENGTH),
        @Attr(name = Setting.WHOLE_PIXELS)
      })
  private @Nullable Double patch;

  @Parameter(
      label = "Search radius",
      description =
          "How far to look for similar patches: 10 gives 21 x 21 pixels. The time grows with that"
              + " area. If left out, it is chosen for the image.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.POSITIVE),
        @Attr(name = Setting.LENGTH),
        @Attr(name = Setting.WHOLE_PIXELS)
      })
  private @Nullable Double search;

  @Override
  protected Map<String, Double> choose(Hyperstack image, int channel, Job pixels) {
    return new NonLocalTuning(
            image.inPixels(1),
            patch == null ? null : image.radii("patch", patch),
            search == null ? null : image.radii("search", search))
        .choose(pixels, strength);
  }

  @Override
  protected Filter denoiser(Slice slice, Map<String, Double> chosen) {
    return NonLocalMeans.of(givenOr(strength, chosen, "strength"))
        .withPatch(slice.stack().radii("patch", givenOr(patch, chosen, "patch")))
        .withSearch(slice.stack().radii("search", givenOr(search, chosen, "search")));
  }
}
