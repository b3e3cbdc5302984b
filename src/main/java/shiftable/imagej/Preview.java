package shiftable.imagej;

import static shiftable.command.internal.Hyperstack.C;
import static shiftable.command.internal.Hyperstack.T;
import static shiftable.command.internal.Hyperstack.Z;

import ij.IJ;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.imglib2.Interval;
import org.jspecify.annotations.Nullable;
import shiftable.KeptImages;
import shiftable.Progress;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.FilterRun;

/** What a filter's dialog shows of a request before it runs. One thread at a time may use it. */
final class Preview {
  private final Planes source;
  private final KeptImages kept = new KeptImages();
  private final Map<Map<String, @Nullable String>, List<String>> advice = new HashMap<>();
  private @Nullable MacroRequest last;
  private boolean showing;

  Preview(Planes source) {
    this.source = source;
    source.keepOriginals();
  }

  /** Puts the result in place of the displayed pixels, and says how it is computed. */
  String show(MacroRequest request, Progress progress) {
    FilterRun prepared = prepare(request);
    try {
      Result result = new Result(source, request.displayed(source), prepared, false, progress);
      showing = true;
      result.write();
      source.image().updateAndDraw();
      return Arrays.stream(prepared.report().split("\n"))
          .filter(line -> line.contains("method="))
          .findFirst()
          .orElse("");
    } finally {
      IJ.showProgress(1.0);
    }
  }

  /** Says how the displayed planes would be computed, and leaves the image as it was. */
  String plan(MacroRequest request, Progress progress) {
    hide();
    FilterRun run = prepare(request);
    run.startAfresh();
    Interval at = request.displayed(source);
    // Every channel is planned, because any of them may be refused.
    String first = "";
    for (int channel : run.selection().chosen()) {
      if (Planes.has(at, channel) && (first.isEmpty() || !run.isJoint())) {
        String plan = run.plan(channel, (int) at.min(Z), (int) at.min(T), progress);
        String name =
            at.dimension(C) > 1 && !run.isJoint() ? "channel " + (channel + 1) + ": " : "";
        first = first.isEmpty() ? name + plan : first;
      }
    }
    return first;
  }

  /** What to do about noise in the image that the request does not suit. */
  List<String> advice(MacroRequest request, Progress progress) {
    Map<String, @Nullable String> deciding = new HashMap<>(request.options());
    deciding.keySet().removeIf(key -> !key.matches("photon|noise_model|channels"));
    FilterCommand command = (FilterCommand) request.command();
    return advice.computeIfAbsent(
        deciding, unused -> command.advice(source.pixels(), source.axes(), progress));
  }

  void hide() {
    if (showing) {
      showing = false;
      source.restore();
      source.image().updateAndDraw();
    }
  }

  /** A request's run, with whatever work on earlier requests it can use. */
  FilterRun prepare(MacroRequest request) {
    ((FilterCommand) request.command()).keepWorkIn(kept);
    if (last != null) {
      request.continueFrom(last);
    }
    last = request;
    return request.run();
  }
}
