package shiftable.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.YesNoCancelDialog;
import ij.plugin.PlugIn;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import net.imglib2.Interval;
import net.imglib2.parallel.Parallelization;
import net.imglib2.util.Intervals;
import org.jspecify.annotations.Nullable;
import shiftable.Progress;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.ImageCommand;
import shiftable.command.internal.MeasureCommand;

/**
 * Runs any of our commands from ImageJ's menu or from a macro. It is public only for {@code
 * plugins.config}, whose argument is a command's name or "folder":
 *
 * <pre>
 * Plugins&gt;Shiftable Filters, "Estimate Local Range T...", shiftable.imagej.MenuCommand("local-range")
 * </pre>
 */
public final class MenuCommand implements PlugIn {
  static final String OUT_OF_MEMORY =
      "There is not enough memory. Close other images, or allow more in Edit > Options > Memory &"
          + " Threads.";

  private static final String FOLDER = "folder";

  /** ImageJ's progress bar and its Esc key, for one of several equal steps. */
  static Progress statusBar(int step, int steps) {
    return new Progress() {
      @Override
      public void update(double fraction) {
        IJ.showProgress((step + fraction) / steps);
      }

      @Override
      public boolean isCancelled() {
        return IJ.escapePressed();
      }
    };
  }

  @Override
  public void run(String name) {
    if (name.equals(FOLDER)) {
      guarded(FolderRequest.TITLE, "Stopped.", MenuCommand::processFolder);
    } else {
      CommandDescription entry = CommandDescription.named(name);
      guarded(title(entry), "Stopped. Nothing was changed.", () -> runCommand(entry));
    }
  }

  /** Turns what can go wrong into one message. */
  private static void guarded(String title, String ifStopped, Runnable work) {
    try {
      work.run();
    } catch (IllegalArgumentException e) {
      IJ.error(title, e.getMessage());
    } catch (OutOfMemoryError e) {
      IJ.error(title, OUT_OF_MEMORY);
    } catch (CancellationException e) {
      IJ.showStatus(title + ": " + ifStopped);
      Macro.abort();
    } finally {
      // Calls are recorded here when they run, and ImageJ must add no line of its own.
      Recorder.setCommand(null);
      IJ.showProgress(1.0);
    }
  }

  static String title(CommandDescription entry) {
    return entry.label().replace("...", "");
  }

  /** Does work on no more threads than Edit > Options > Memory & Threads allows. */
  static void onImageJThreads(Runnable work) {
    if (Prefs.getThreads() < Runtime.getRuntime().availableProcessors()) {
      Parallelization.runWithNumThreads(Prefs.getThreads(), work);
    } else {
      work.run();
    }
  }

  private static boolean isInteractive() {
    return Macro.getOptions() == null && !GraphicsEnvironment.isHeadless();
  }

  private static Map<String, @Nullable String> macroOptions() {
    return MacroOptions.parse(Objects.toString(Macro.getOptions(), ""));
  }

  private static void record(String label, Map<String, @Nullable String> options, boolean onImage) {
    if (isInteractive() || Recorder.recordInMacros) {
      MacroOptions.record(label, options, onImage);
    }
  }

  private static void processFolder() {
    Optional<FolderRequest> asked =
        isInteractive() ? FolderRequest.ask() : Optional.of(new FolderRequest(macroOptions()));
    asked.ifPresent(
        request -> {
          record(FolderRequest.TITLE + "...", request.options, false);
          onImageJThreads(new FolderRun(request)::run);
        });
  }

  private static void runCommand(CommandDescription entry) {
    if (!(entry.create() instanceof ImageCommand)) {
      ask(entry, null)
          .ifPresent(
              request -> {
                record(entry.label(), request.options(), false);
                KernelPlot.of(KernelPlot.curves(request)).show();
              });
      return;
    }
    ImagePlus image = WindowManager.getCurrentImage();
    if (image == null) {
      throw new IllegalArgumentException("There are no images open.");
    } else if (!image.lockSilently()) {
      throw new IllegalArgumentException(
          "\"" + image.getTitle() + "\" is locked, because another command is working on it.");
    }
    try {
      Planes source = new Planes(image);
      Optional<MacroRequest> request = ask(entry, source);
      if (entry.create() instanceof MeasureCommand) {
        request.ifPresent(asked -> measure(asked, source));
      } else {
        request
            .flatMap(asked -> askAboutStack(asked, source))
            .ifPresent(asked -> filter(asked, source));
      }
    } finally {
      image.unlock();
    }
  }

  /** A macro's options, or else a dialog's; nothing if the user cancels. */
  private static Optional<MacroRequest> ask(CommandDescription entry, @Nullable Planes source) {
    return isInteractive()
        ? new SettingsDialog(entry, source, false).ask()
        : Optional.of(new MacroRequest(entry, macroOptions(), source));
  }

  /** As in ImageJ's own filters, a dialog's OK never changes only a part of a stack unasked. */
  private static Optional<MacroRequest> askAboutStack(MacroRequest request, Planes source) {
    if (!isInteractive() || Intervals.equals(request.part(source), source.everything())) {
      return Optional.of(request);
    }
    String question =
        "Filter all "
            + source.image().getStackSize()
            + " images?\n \nIf you choose No, only the displayed ones change.";
    YesNoCancelDialog answer = new YesNoCancelDialog(IJ.getInstance(), "Process Stack?", question);
    return answer.cancelPressed()
        ? Optional.empty()
        : Optional.of(answer.yesPressed() ? request.onWholeStack() : request);
  }

  private static void begin(MacroRequest request, Planes source) {
    record(request.entry().label(), request.options(), true);
    IJ.resetEscape();
    IJ.showStatus(request.entry().label());
    ImageRun.noteIdleThreeD(request, source.image());
  }

  private static void measure(MacroRequest request, Planes source) {
    begin(request, source);
    onImageJThreads(
        () -> {
          Estimates found = new Estimates(request, source, statusBar(0, 1));
          Estimates.addToResults(source.image(), found.rows);
          // A plot becomes the current image, which a macro would not expect unless it asks.
          if (isInteractive() || request.has(HostSwitch.PLOT)) {
            NoisePlot.show(source.image().getTitle(), found.models);
          }
        });
    IJ.showStatus("");
  }

  private static void filter(MacroRequest request, Planes source) {
    boolean inPlace =
        !((FilterCommand) request.command()).hasFloatResult()
            && !request.has(HostSwitch.NEW)
            && !source.isVirtual();
    Interval part = request.part(source);
    boolean wantsUndo = inPlace && source.sliceCount(part) > 1 && StackUndo.isWanted();
    boolean stackUndo = wantsUndo && StackUndo.makeRoom(source.bytes(part));
    if (wantsUndo
        && !stackUndo
        && isInteractive()
        && !IJ.showMessageWithCancel(
            title(request.entry()),
            "There is not enough memory for Undo, so the pixels\nwill be replaced for good. Filter them anyway?")) {
      return;
    }
    begin(request, source);
    onImageJThreads(
        () -> {
          ImageRun run = new ImageRun(request, source);
          run.warnOfLongWait(1);
          Result result = run.compute(statusBar(0, 1));
          Optional<ImagePlus> removed = run.removed(result);
          if (inPlace) {
            result.replacePixels(stackUndo);
          } else {
            result.toImage().show();
          }
          removed.ifPresent(ImagePlus::show);
          run.report();
        });
  }
}
