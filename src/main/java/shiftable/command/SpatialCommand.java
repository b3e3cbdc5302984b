package shiftable.command;

import java.util.Map;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import shiftable.Filter;
import shiftable.SpatialFilter;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.Setting;
import shiftable.command.internal.Slice;

/** The {@link SpatialFilter} as a command. */
@Plugin(
    type = Command.class,
    name = "spatial",
    label = "Shiftable Spatial Filter...",
    description = "Blurs with a Gaussian or another window, in a time that does not grow with it.",
    headless = true)
public final class SpatialCommand extends FilterCommand {
  @Parameter(
      label = "Spatial sigma",
      description = "The standard deviation of the Gaussian, or the radius of a box or a hat.",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.POSITIVE), @Attr(name = Setting.LENGTH)})
  private double spatial = PaperSettings.DEFAULT_SPATIAL;

  @Parameter(
      label = "Window",
      description =
          "How a neighbour's weight falls with its distance. The last four approximate the"
              + " Gaussian by moving sums; the directional ones are rounder, and 2-D only.",
      choices = {
        "gaussian",
        "box",
        "hat",
        "raised-cosine",
        "polynomial",
        "directional-cosine",
        "directional-polynomial"
      },
      persist = false,
      required = false)
  private String window = "gaussian";

  @Parameter(
      label = "Window degree",
      description = PaperSettings.WINDOW_DEGREE,
      min = "1",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer windowDegree;

  @Parameter(
      label = "Spatial sigma map",
      description = PaperSettings.SPATIAL_MAP,
      persist = false,
      required = false,
      autoFill = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> spatialMap;

  @Override
  protected Filter filter(Slice slice, Map<String, Double> estimates) {
    SpatialFilter filter = SpatialFilter.gaussian(slice.stack().inPixels(spatial));
    if (!window.equals("gaussian") || windowDegree != null) {
      filter = filter.withWindow(PaperSettings.shiftable(window, windowDegree));
    }
    return spatialMap == null
        ? filter
        : filter.withSpatialMap(PaperSettings.spatialMap(slice, spatialMap, spatial));
  }
}
