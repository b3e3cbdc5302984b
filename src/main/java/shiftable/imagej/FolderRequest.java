package shiftable.imagej;

import ij.ImagePlus;
import ij.gui.GenericDialog;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.Setting;

/** What Process a Folder is asked to do, by a macro or in its two dialogs, checked. */
final class FolderRequest {
  static final String TITLE = "Process a Folder";

  private static final String FILTER = "filter";
  private static final String INPUT = "input";
  private static final String OUTPUT = "output";
  private static final String SUFFIX = "suffix";
  private static final String OVERWRITE = "overwrite";

  /** What the first dialog said last time. */
  private static volatile Map<String, @Nullable String> remembered = Collections.emptyMap();

  /** The options as they were given. */
  final Map<String, @Nullable String> options;

  final CommandDescription filter;
  final File input;
  final File output;
  final boolean overwrite;
  private final String suffix;
  private final Map<String, @Nullable String> settings;

  FolderRequest(Map<String, @Nullable String> options) {
    this.options = options;
    settings = new LinkedHashMap<>(options);
    filter = filterNamed(take(FILTER, "the name of a filter, such as bilateral"));
    input = new File(take(INPUT, "the folder of the images"));
    output = new File(take(OUTPUT, "the folder for the results"));
    suffix = Objects.toString(settings.remove(SUFFIX), "").toLowerCase(Locale.ROOT);
    String text = settings.remove(OVERWRITE);
    overwrite =
        text == null ? options.containsKey(OVERWRITE) : Setting.parseSwitch(OVERWRITE, text);
    if (!input.isDirectory()) {
      throw new IllegalArgumentException("The input \"" + input + "\" is not a folder.");
    } else if (isSameFolder(input, output)) {
      throw new IllegalArgumentException(
          "The output folder must not be the input folder, or results could replace the images.");
    }
    // A bad setting is refused once, and not for each file.
    requestFor(null).command().checkSettings();
  }

  private String take(String key, String meaning) {
    String value = settings.remove(key);
    if (value == null || value.trim().isEmpty()) {
      throw new IllegalArgumentException(key + " is missing. It is " + meaning + ".");
    }
    return value;
  }

  static boolean isSameFolder(File input, File output) {
    try {
      return output.exists() && Files.isSameFile(input.toPath(), output.toPath());
    } catch (IOException e) {
      throw new IllegalArgumentException("\"" + output + "\" cannot be read.", e);
    }
  }

  /** A filter by its name on the command line, or by its label in the menu. */
  private static CommandDescription filterNamed(String name) {
    List<CommandDescription> filters = CommandDescription.all();
    filters.removeIf(entry -> !(entry.create() instanceof FilterCommand));
    for (CommandDescription entry : filters) {
      if (name.equalsIgnoreCase(entry.name())
          || name.replace("...", "").equalsIgnoreCase(MenuCommand.title(entry))) {
        return entry;
      }
    }
    String names = filters.stream().map(CommandDescription::name).collect(Collectors.joining(", "));
    throw new IllegalArgumentException(
        "filter must be one of " + names + ", not \"" + name + "\".");
  }

  /** The filter's settings for one image, all of which is filtered. */
  MacroRequest requestFor(@Nullable Planes image) {
    return new MacroRequest(filter, settings, image).onWholeStack();
  }

  /** The files to open, in the order of their names. There is at least one. */
  List<File> files() {
    File[] all = input.listFiles();
    List<File> files = new ArrayList<>(Arrays.asList(all == null ? new File[0] : all));
    files.removeIf(
        file ->
            !file.getName().toLowerCase(Locale.ROOT).endsWith(suffix)
                || !ImageFiles.mayBeImage(file));
    if (files.isEmpty()) {
      String ending = suffix.isEmpty() ? "" : " whose names end with \"" + suffix + "\"";
      throw new IllegalArgumentException("There are no images" + ending + " in \"" + input + "\".");
    }
    Collections.sort(files);
    return files;
  }

  /** Asks for the folders and the filter, and then for the settings; nothing on Cancel. */
  static Optional<FolderRequest> ask() {
    Map<String, @Nullable String> last = remembered;
    GenericDialog dialog = new GenericDialog(TITLE);
    dialog.addDirectoryField("Input folder", Objects.toString(last.get(INPUT), ""), 40);
    dialog.addDirectoryField("Output folder", Objects.toString(last.get(OUTPUT), ""), 40);
    dialog.addStringField("Names end with", Objects.toString(last.get(SUFFIX), ""), 10);
    dialog.addCheckbox("Overwrite results that exist", false);
    FilterChoice choice = new FilterChoice(dialog, Objects.toString(last.get(FILTER), "denoise"));
    dialog.addMessage("The filter's settings come next. Results are saved as TIFF.");
    dialog.addHelp(HelpPage.ofFolder());
    dialog.showDialog();
    if (dialog.wasCanceled()) {
      return Optional.empty();
    }
    Map<String, @Nullable String> options = new LinkedHashMap<>();
    options.put(FILTER, choice.chosen().name());
    for (String key : new String[] {INPUT, OUTPUT, SUFFIX}) {
      options.put(key, dialog.getNextString().trim());
    }
    options.remove(SUFFIX, "");
    remembered = new LinkedHashMap<>(options);
    if (dialog.getNextBoolean()) {
      options.put(OVERWRITE, null);
    }
    return new FolderRequest(options).askForSettings();
  }

  /** Shows the filter's own dialog on the first image that it can work on. */
  private Optional<FolderRequest> askForSettings() {
    String problem = "";
    for (File file : files()) {
      ImagePlus sample;
      try {
        sample = ImageFiles.open(file);
        Planes.requireIntensities(sample);
      } catch (IllegalArgumentException e) {
        problem = file.getName() + ": " + e.getMessage();
        continue;
      }
      sample.deleteRoi();
      sample.show();
      try {
        return new SettingsDialog(filter, new Planes(sample), true).ask().map(this::withSettings);
      } finally {
        sample.changes = false;
        sample.close();
      }
    }
    throw new IllegalArgumentException("No file in \"" + input + "\" can be filtered.\n" + problem);
  }

  private FolderRequest withSettings(MacroRequest chosen) {
    Map<String, @Nullable String> all = new LinkedHashMap<>(options);
    all.putAll(chosen.options());
    all.remove(HostSwitch.STACK.key());
    return new FolderRequest(all);
  }
}
