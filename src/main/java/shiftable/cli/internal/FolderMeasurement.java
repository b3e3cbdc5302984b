package shiftable.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import shiftable.NoiseProfile;
import shiftable.Progress;
import shiftable.cli.internal.io.Folder;
import shiftable.cli.internal.io.image.ImageFile;
import shiftable.cli.internal.io.image.Memory;
import shiftable.command.internal.MeasureCommand;
import shiftable.internal.Numbers;

/** Measures each image of a folder by itself. A unit is a file, an OME-TIFF set or a Zarr store. */
final class FolderMeasurement extends Work {
  private static final long serialVersionUID = 1L;

  /** Enough for any 32-bit integer or float. */
  private static final int DIGITS = 10;

  private final Source[] inputs;

  FolderMeasurement(CliRequest request, Path input, Folder folder) {
    super(request);
    inputs = Source.each(input, folder.imagesAndSets());
  }

  /** The number for each channel of each image of an input. Its notes go to {@code notes}. */
  static List<String> measure(CliRequest request, Source input, Reports notes) {
    List<String> numbers = new ArrayList<>();
    List<ImageFile> images = input.openAndCheck(request);
    for (int i = 0; i < images.size(); i++) {
      int index = i;
      double[] values =
          Memory.whenFree(
              images.get(i).layout().values(),
              () -> {
                try (OpenImage image =
                    new OpenImage(request, input, index, images.get(index), true)) {
                  image.notes().forEach(notes::note);
                  MeasureCommand command = (MeasureCommand) image.command;
                  List<NoiseProfile> models =
                      command.noiseModels(image.source(), image.axes, Progress.NONE);
                  for (int c = 0; c < models.size(); c++) {
                    String which =
                        (images.size() > 1 ? "image " + (index + 1) + ": " : "")
                            + (models.size() > 1 ? "channel " + (c + 1) + ": " : "");
                    notes.note(which + models.get(c));
                  }
                  return command.measure(image.source(), image.axes);
                }
              });
      for (double value : values) {
        numbers.add(Numbers.exact(Numbers.rounded(value, DIGITS)));
      }
    }
    if (images.size() > 1) {
      notes.note("the numbers are those of " + images.size() + " images, one after the other");
    }
    return numbers;
  }

  @Override
  public int units() {
    return inputs.length;
  }

  @Override
  Outcome run(int unit, Progress progress) {
    Reports notes = new Reports(1);
    String values = String.join("\t", measure(request, inputs[unit], notes));
    return new Outcome(Outcome.Status.MEASURED, name(unit), 1, values + "\n" + notes);
  }

  @Override
  String name(int unit) {
    return inputs[unit].name().toString();
  }
}
