package shiftable.command;

import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import shiftable.Filter;
import shiftable.NonLocalMeans;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.PatchFilterCommand;
import shiftable.command.internal.Setting;
import shiftable.command.internal.Slice;

/** {@link NonLocalMeans} as a command. */
@Plugin(
    type = Command.class,
    name = "nlm",
    label = "Fast Non-Local Means...",
    description =
        "Removes noise by averaging pixels whose surroundings look alike. It chooses its own"
            + " settings.",
    headless = true,
    visible = false,
    attrs = {
      @Attr(
          name = CommandDescription.ADVICE,
          value =
              "Leave everything on auto at first. If"
                  + " grain is left, raise the strength. If fine texture fades, lower it. A smaller"
                  + " search radius is faster. Give the same numbers to all images that you will"
                  + " compare."),
      @Attr(
          name = CommandDescription.METHOD_NAME,
          value = "non-local means (Buades, Coll and Morel, 2005)")
    })
public final class NonLocalMeansCommand extends PatchFilterCommand {
  @Parameter(
      label = "Strength",
      description =
          "How strongly to smooth, in grey levels. A good value is near the standard"
              + " deviation of the noise. If left out, it is estimated.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.POSITIVE),
        @Attr(name = Setting.INTENSITY)
      })
  private @Nullable Double strength;

  @Parameter(
      label = "Patch radius",
      description =
          "The radius of the patches that are compared. A radius of 3 gives 7 x 7 pixels."
              + " If left out, it is chosen for the image.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.POSITIVE),
        @Attr(name = Setting.LENGTH),
        @Attr(name = Setting.WHOLE_PIXELS)
      })
  private @Nullable Double patch;

  @Parameter(
      label = "Search radius",
      description =
          "How far to look for similar patches. A radius of 10 gives 21 x 21 pixels, and"
              + " the time grows with that area. If left out, it is chosen for the image.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.POSITIVE),
        @Attr(name = Setting.LENGTH),
        @Attr(name = Setting.WHOLE_PIXELS)
      })
  private @Nullable Double search;

  @Override
  protected Filter denoiser(Slice slice) {
    NonLocalMeans filter = strength == null ? NonLocalMeans.auto() : NonLocalMeans.of(strength);
    filter = patch == null ? filter : filter.withPatch(slice.stack().radii("patch", patch));
    return search == null ? filter : filter.withSearch(slice.stack().radii("search", search));
  }
}
