package shiftable.imagej;

import ij.IJ;
import ij.ImagePlus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import net.imglib2.Interval;
import shiftable.Progress;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.FilterRun;
import shiftable.command.internal.Setting;

/** One filter's run on one image: it computes the result, and tells the user what it estimated. */
final class ImageRun {
  private final MacroRequest request;
  private final Planes source;
  private final long start = System.nanoTime();

  ImageRun(MacroRequest request, Planes source) {
    this.request = request;
    this.source = source;
  }

  /** Writes to the Log if filtering so many images like this one will take long. */
  void warnOfLongWait(int images) {
    request
        .longWait(images)
        .ifPresent(
            text -> IJ.log(MenuCommand.title(request.entry()) + ": " + text + " Esc stops it."));
  }

  /** Computes the result, and leaves the image as it is. */
  Result compute(Progress progress) {
    boolean floats = ((FilterCommand) request.command()).hasFloatResult();
    Interval part = request.part(source);
    if (request.run().selection().chosen().stream().noneMatch(c -> Planes.has(part, c))) {
      throw new IllegalArgumentException(
          "channels leaves out the displayed channel, so nothing would change. Display one of those channels, or filter the whole stack.");
    }
    return new Result(source, part, request.run(), floats, progress);
  }

  /** What a result has removed from the image, if the user has asked for that. */
  Optional<ImagePlus> removed(Result result) {
    return ((FilterCommand) request.command()).showsRemoved()
        ? Optional.of(result.removed())
        : Optional.empty();
  }

  /** Says so if 3d is on, but the image has only time points to be a volume of. */
  static void noteIdleThreeD(MacroRequest request, ImagePlus image) {
    if (request.isOn(MacroRequest.THREE_D)
        && image.getNSlices() == 1
        && image.getNFrames() > 1
        && !request.isOn(MacroRequest.TIME)) {
      IJ.log(
          (MenuCommand.title(request.entry()) + ": 3d has no effect, because \"" + image.getTitle())
              + "\" has frames but no z slices. "
              + (request.entry().setting(MacroRequest.TIME).isPresent()
                  ? "Turn on time to use the frames."
                  : "You can swap them in Image > Properties."));
    }
  }

  /** Writes the estimates to the Log or the Results table, and a summary to the status bar. */
  void report() {
    FilterRun run = request.run();
    String title = MenuCommand.title(request.entry());
    Map<String, String> options = run.estimatedOptions(request.part(source), Progress.NONE);
    Map<Integer, Map<?, Double>> rows = new TreeMap<>();
    run.estimatesSoFar().forEach((channel, found) -> rows.put(channel, found.values()));
    rows.values().removeIf(Map::isEmpty);
    rows.keySet().removeIf(channel -> !run.isJoint() && !Planes.has(request.part(source), channel));
    if (!rows.isEmpty() && request.has(HostSwitch.RESULTS)) {
      Estimates.addToResults(source.image(), rows);
    } else if (!rows.isEmpty()) {
      IJ.log(title + " on " + source.image().getTitle());
      for (int channel : rows.keySet()) {
        String name = run.isJoint() ? "All channels" : "Channel " + (channel + 1);
        IJ.log(name + ": " + run.estimatesSoFar().get(channel));
      }
      if (rows.size() > 1) {
        IJ.log("In one call: " + MacroOptions.format(new LinkedHashMap<>(options)));
      }
    }
    run.notes().forEach(note -> IJ.log(title + ": " + note));
    if (request.has(HostSwitch.CITE)) {
      IJ.log(Wording.methodsSentence(request, source, options));
    }
    // The status bar has room for the main settings only.
    options
        .keySet()
        .removeIf(
            key -> request.entry().setting(key).filter(s -> s.has(Setting.ADVANCED)).isPresent());
    String estimated = ", " + Wording.inWords(request.entry(), options) + " (estimated)";
    String seconds = IJ.d2s((System.nanoTime() - start) / 1e9, 2);
    IJ.showStatus(title + ": " + seconds + " s" + (options.isEmpty() ? "" : estimated));
  }
}
