package shiftable.command;

import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.jspecify.annotations.Nullable;
import org.scijava.command.Command;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import shiftable.BilateralFilter;
import shiftable.Filter;
import shiftable.KeptImages;
import shiftable.Method;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.NoiseAwareCommand;
import shiftable.command.internal.Setting;
import shiftable.command.internal.Slice;
import shiftable.kernel.RangeKernel;

/** The {@link BilateralFilter} as a command. */
@Plugin(
    type = Command.class,
    name = "bilateral",
    label = "Shiftable Bilateral Filter...",
    description =
        "Smooths noise and keeps edges. A large spatial sigma takes no longer than a"
            + " moderate one.",
    headless = true,
    visible = false,
    attrs = {
      @Attr(
          name = CommandDescription.ADVICE,
          value =
              "Turn on Preview, and start with the range sigma on auto. If grain is left, raise"
                  + " the range sigma, up to about three times the noise. If faint structures fade,"
                  + " lower it. A spatial sigma of 1.5 to 3 pixels removes noise, and one of 10 or"
                  + " more flattens whole regions before a segmentation. If only the bright parts stay"
                  + " noisy, turn on Photon noise. Give the same numbers to all images that you will"
                  + " compare."),
      @Attr(
          name = CommandDescription.METHOD_NAME,
          value =
              "the bilateral filter (Tomasi and Manduchi, 1998; Chaudhury, Sage and Unser,"
                  + " 2011)")
    })
public final class BilateralCommand extends NoiseAwareCommand {
  @Parameter(persist = false, required = false)
  private @Nullable Double spatial;

  @Parameter(
      label = "Range sigma",
      description =
          "Differences in grey level well below this are smoothed, and those well above it"
              + " are kept as edges. If left out, it is twice the estimated noise.",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.PER_CHANNEL),
        @Attr(name = Setting.POSITIVE),
        @Attr(name = Setting.INTENSITY)
      })
  private @Nullable Double range;

  @Parameter(
      label = "Joint colour",
      description =
          "Filter all channels together, with the same weights, so that edges get no colour"
              + " fringes.",
      persist = false,
      required = false)
  private boolean joint;

  @Parameter(
      label = "Method",
      description =
          "How the filter is computed. With auto, the fastest of direct, fourier and grid"
              + " is used, and all three stay within the tolerance. The method exact follows the"
              + " definition and is slow. The others are published algorithms, with their own"
              + " settings and accuracy.",
      choices = {
        "auto",
        "direct",
        "fourier",
        "grid",
        "exact",
        "raised-cosine",
        "polynomial",
        "moving-sums",
        "haar-box"
      },
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private String method = "auto";

  @Parameter(
      label = "Tolerance",
      description = "The largest error allowed in any pixel, as a fraction of the range sigma.",
      min = "0.002",
      max = "0.5",
      persist = false,
      required = false,
      attrs = {
        @Attr(name = Setting.ADVANCED),
        @Attr(name = Setting.DEFAULT, value = "" + BilateralFilter.DEFAULT_TOLERANCE)
      })
  private @Nullable Double tolerance;

  @Parameter(persist = false, required = false, attrs = @Attr(name = Setting.ADVANCED))
  private String kernel = "gaussian";

  @Parameter(persist = false, required = false, attrs = @Attr(name = Setting.ADVANCED))
  private String window = "gaussian";

  @Parameter(
      label = "Guide image",
      description =
          "An image of the same size whose edges are kept, in place of the image's own. The"
              + " range sigma is then in the guide's grey levels, and photon does not change the"
              + " guide.",
      persist = false,
      required = false,
      autoFill = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> guide;

  @Parameter(
      label = "Guide channel",
      description =
          "The channel whose edges are kept, counted from 1. It is a channel of the guide"
              + " image or, without one, of the image itself.",
      min = "1",
      persist = false,
      required = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer guideChannel;

  @Parameter(
      persist = false,
      required = false,
      autoFill = false,
      attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable RandomAccessibleInterval<? extends RealType<?>> spatialMap;

  @Parameter(
      label = "Presmoothing",
      description =
          "Find the edges in a lightly smoothed copy, which helps in strong noise. 0 is no"
              + " smoothing, and 1 is the mean of 3 x 3 pixels.",
      min = "0",
      max = "1",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.PER_CHANNEL), @Attr(name = Setting.ADVANCED)})
  private double presmooth;

  @Parameter(persist = false, required = false, attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Double epsilon;

  @Parameter(persist = false, required = false, attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer degree;

  @Parameter(
      label = "Local range T",
      description =
          "For raised-cosine, polynomial and moving-sums: the largest difference in value"
              + " within a window. If left out, it is measured.",
      persist = false,
      required = false,
      attrs = {@Attr(name = Setting.ADVANCED), @Attr(name = Setting.POSITIVE)})
  private @Nullable Double localRange;

  @Parameter(persist = false, required = false, attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer windowDegree;

  @Parameter(persist = false, required = false, attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer rangeTerms;

  @Parameter(persist = false, required = false, attrs = @Attr(name = Setting.ADVANCED))
  private @Nullable Integer windowTerms;

  private @Nullable KeptImages kept;

  @Override
  public void keepWorkIn(KeptImages place) {
    kept = place;
  }

  @Override
  public Optional<String> whyUnused(String key) {
    if (key.equals("spatial")) {
      return unusedIf(spatialMap != null, key, PaperSettings.MAP_GIVES_SIGMAS);
    }
    Optional<String> ofMethod = Method.named(method).whyUnused(key);
    return ofMethod.isPresent() ? ofMethod : super.whyUnused(key);
  }

  @Override
  protected Optional<String> plainStrength() {
    return Optional.of("range");
  }

  @Override
  protected boolean joinsChannels() {
    return joint;
  }

  @Override
  protected Filter denoiser(Slice slice) {
    BilateralFilter filter =
        BilateralFilter.of(PaperSettings.sigmas(slice, spatial))
            .withMethod(Method.named(method))
            .withPresmoothing(presmooth)
            .withRangeKernel(RangeKernel.named(kernel));
    filter = withPaperSettings(PaperSettings.withWindow(filter, method, window, windowDegree));
    filter = range == null ? filter : filter.withRange(range);
    filter = tolerance == null ? filter : filter.withTolerance(tolerance);
    if (slice.isJoint()) {
      filter = filter.withJointChannels();
    }
    if (spatialMap != null) {
      filter = filter.withSpatialMap(PaperSettings.spatialMap(slice, spatialMap));
    }
    RandomAccessibleInterval<? extends RealType<?>> edges = guideOf(slice);
    return edges == null ? filter : filter.withGuide(edges);
  }

  private BilateralFilter withPaperSettings(BilateralFilter filter) {
    BilateralFilter result =
        PaperSettings.withTerms(filter, epsilon, degree, rangeTerms, windowTerms);
    result = localRange == null ? result : result.withLocalRange(localRange);
    return kept != null && Method.named(method) == Method.HAAR_BOX
        ? result.withKeptImages(kept)
        : result;
  }

  private @Nullable RandomAccessibleInterval<? extends RealType<?>> guideOf(Slice slice) {
    if (guideChannel != null) {
      return slice.matching(
          "guide", guide == null ? slice.stack().original() : guide, guideChannel - 1);
    }
    return guide == null ? null : slice.matching("guide", guide);
  }

  @Override
  protected int guidingChannel() {
    return guideChannel == null ? -1 : guideChannel - 1;
  }
}
