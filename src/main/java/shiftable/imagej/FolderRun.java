package shiftable.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import java.io.File;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import shiftable.Progress;
import shiftable.command.internal.PatchFilterCommand;

/** Filters the files of a folder one by one. A file that fails gets a line in the Log. */
final class FolderRun {
  private final FolderRequest request;

  /** The file that each result's name belongs to. Some disks ignore case, so the keys do. */
  private final Map<String, String> owners = new HashMap<>();

  private int total;
  private int filtered;
  private int skipped;
  private int failed;
  private boolean seriesNoted;

  FolderRun(FolderRequest request) {
    this.request = request;
  }

  void run() {
    List<File> files = request.files();
    total = files.size();
    if (!request.output.isDirectory() && !request.output.mkdirs()) {
      throw new IllegalArgumentException("The folder \"" + request.output + "\" cannot be made.");
    }
    File[] folders =
        request.input.listFiles(file -> file.isDirectory() && !file.equals(request.output));
    if (folders != null && folders.length > 0) {
      log("the subfolders of \"" + request.input + "\" are left out.");
    }
    IJ.resetEscape();
    try {
      for (int i = 0; i < files.size(); i++) {
        String status = (i + 1) + " of " + files.size() + ": " + files.get(i).getName();
        process(files.get(i), status, MenuCommand.statusBar(i, files.size()));
      }
    } finally {
      int left = total - filtered - skipped - failed;
      log(
          (filtered + " of " + files.size() + " files filtered into \"" + request.output + "\".")
              + (skipped == 0 ? "" : " " + skipped + " skipped, because the result exists.")
              + (failed == 0 ? "" : " " + failed + " failed.")
              + (left == 0 ? "" : " Stopped with " + left + " to go."));
    }
  }

  private void process(File file, String status, Progress progress) {
    // Opening a stack clears the Esc key, so it is read before that.
    stopIfCancelled(progress);
    File result = new File(request.output, resultName(file.getName()));
    try {
      String owner = owners.putIfAbsent(result.getName().toLowerCase(Locale.ROOT), file.getName());
      if (owner != null) {
        throw new IllegalArgumentException(
            "Its result would have the same name as that of " + owner + ".");
      } else if (result.exists() && !request.overwrite) {
        skipped++;
        return;
      }
      ImagePlus image = ImageFiles.open(file);
      if (!seriesNoted && ImageFiles.needsBioFormats(file)) {
        seriesNoted = true;
        log(
            "if a file such as "
                + file.getName()
                + " holds several series, only the first is filtered.");
      }
      IJ.showStatus(FolderRequest.TITLE + ", " + status);
      filter(image, result, progress);
      filtered++;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      stopIfCancelled(progress);
      failed++;
      String reason = e instanceof IllegalArgumentException ? e.getMessage() : e.toString();
      log(file.getName() + " failed. " + (e instanceof Error ? MenuCommand.OUT_OF_MEMORY : reason));
    }
  }

  private void filter(ImagePlus image, File result, Progress progress) {
    // A selection that was saved with the file must not limit the filter.
    Roi selection = image.getRoi();
    image.deleteRoi();
    Planes source = new Planes(image);
    MacroRequest settings = request.requestFor(source);
    if (settings.isOn(MacroRequest.SCALED) && !image.getCalibration().scaled()) {
      throw new IllegalArgumentException("It has no calibration, which scaled needs.");
    }
    ImageRun.noteIdleThreeD(settings, image);
    ImageRun run = new ImageRun(settings, source);
    if (filtered == 0) {
      run.warnOfLongWait(total - skipped - failed);
    }
    Result computed = run.compute(progress);
    ImagePlus done = computed.toImage();
    done.setRoi(selection);
    // The result comes last, since a file that has one counts as done.
    run.removed(computed).ifPresent(removed -> saveRemoved(removed, result.getName()));
    ImageFiles.save(done, result, request.overwrite);
    run.report();
  }

  private void saveRemoved(ImagePlus removed, String name) {
    File folder = new File(request.output, PatchFilterCommand.REMOVED);
    if (FolderRequest.isSameFolder(request.input, folder)) {
      throw new IllegalArgumentException("What was removed would be saved in the input folder.");
    } else if (!folder.isDirectory() && !folder.mkdir()) {
      throw new IllegalArgumentException("The folder \"" + folder + "\" cannot be made.");
    }
    ImageFiles.save(removed, new File(folder, name), request.overwrite);
  }

  private static void stopIfCancelled(Progress progress) {
    if (progress.isCancelled()) {
      throw new CancellationException();
    }
  }

  /** a.czi becomes a.czi.tif, so that it cannot collide with a.tif. ImageJ writes no OME-TIFF. */
  private static String resultName(String name) {
    return name.matches("(?is).*\\.tiff?")
        ? name.replaceAll("(?i)\\.(ome\\.tif)", "_$1")
        : name + ".tif";
  }

  private static void log(String text) {
    IJ.log(FolderRequest.TITLE + ": " + text);
  }
}
