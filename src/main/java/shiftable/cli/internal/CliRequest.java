package shiftable.cli.internal;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import shiftable.cli.internal.io.Existing;
import shiftable.cli.internal.io.Folder;
import shiftable.cli.internal.io.image.AxesOption;
import shiftable.cli.internal.io.image.OutputOptions;
import shiftable.cli.internal.io.image.RunRecord;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.Operation;
import shiftable.command.internal.PatchFilterCommand;
import shiftable.command.internal.Setting;

/** What the flags ask for, checked. It holds names and settings only, so it can travel. */
final class CliRequest implements Serializable, Cloneable {
  private static final long serialVersionUID = 1L;

  final String command;

  /** The settings that were given, by key, as {@link Setting#parse} reads them. */
  HashMap<String, String> settings = new HashMap<>();

  /** The files or folders of the settings that are images, by key. */
  final HashMap<String, Location> images = new HashMap<>();

  /** A voxel's width, height and depth, in place of the files'; empty if not given. */
  double[] voxel = {};

  AxesOption axes = AxesOption.NONE;
  boolean series;
  boolean recursive;
  String glob = "";
  boolean compresses;

  /** Of a Zarr result: 2 or 3, or 0 if the user leaves it open. */
  int zarrVersion;

  /** Where to write the input minus the result too, if anywhere. */
  @Nullable Location removed;

  Existing existing = Existing.REFUSE;
  private @Nullable RunRecord record;

  /** Finding it by its name parses SciJava's index, which is too slow to do for each file. */
  private transient volatile @Nullable CommandDescription description;

  CliRequest(String command) {
    this.command = command;
  }

  /** The product and its version. */
  static String product() {
    String version = CliRequest.class.getPackage().getImplementationVersion();
    return "Shiftable Filters " + (version == null ? "(not packaged)" : version);
  }

  /** A new command with all settings but the images. */
  Operation create() {
    CommandDescription entry = description;
    if (entry == null) {
      entry = CommandDescription.named(command);
      description = entry;
    }
    Operation operation = entry.create();
    for (Map.Entry<String, String> given : settings.entrySet()) {
      Setting setting = entry.setting(given.getKey()).get();
      setting.set(operation, setting.parse(given.getValue()));
    }
    return operation;
  }

  boolean isOn(String key) {
    return Boolean.parseBoolean(settings.get(key));
  }

  /** Whether the files get the input minus the result, in place of the result. */
  boolean writesRemoved() {
    return isOn(PatchFilterCommand.REMOVED);
  }

  /** Whether the files get 32-bit values. */
  boolean writesFloats() {
    return isOn("float") || writesRemoved();
  }

  /** The same request for what the filter removes. */
  CliRequest forRemoved() {
    try {
      CliRequest copy = (CliRequest) clone();
      copy.settings = new HashMap<>(settings);
      copy.settings.put(PatchFilterCommand.REMOVED, "true");
      copy.record = null;
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** The most threads that the user allows; the largest int if there is no limit. */
  int threads() {
    int threads = Integer.parseInt(settings.getOrDefault("threads", "0"));
    return threads == 0 ? Integer.MAX_VALUE : threads;
  }

  /** How a result is stored. */
  OutputOptions outputOptions(boolean keepsSet) {
    return new OutputOptions(compresses, axes.isGiven(), keepsSet);
  }

  /** The images of a folder that the flags pick, without those in {@code results}. */
  Folder list(Path folder, @Nullable Path results) {
    return new Folder(folder, recursive, glob, results);
  }

  /** The version and every setting that bears on the pixels, defaults included, as flags. */
  synchronized RunRecord record() {
    if (record == null) {
      record = newRecord();
    }
    return record;
  }

  private RunRecord newRecord() {
    StringBuilder text = new StringBuilder(product()).append(": ").append(command);
    List<String> defaults = new ArrayList<>();
    Operation operation = create();
    for (Setting setting : CommandDescription.of(operation.getClass()).settings()) {
      Location image = images.get(setting.key());
      Object value =
          image == null
              ? setting.get(operation)
              : image.path().toAbsolutePath().normalize().getFileName();
      Object usual = setting.defaultValue();
      if (usual != null) {
        defaults.add(setting.key() + " " + Setting.format(usual));
      }
      boolean used =
          !setting.key().equals("threads") && !operation.whyUnused(setting.key()).isPresent();
      if (value != null && !value.equals(false) && used) {
        text.append(" --").append(setting.key());
        text.append(value.equals(true) ? "" : " " + Setting.format(value));
      }
    }
    if (voxel.length > 0) {
      text.append(" --voxel ");
      text.append(Arrays.stream(voxel).mapToObj(Setting::format).collect(Collectors.joining(",")));
    }
    text.append(axes.isGiven() ? " --axes " + axes : "").append(series ? " --series" : "");
    return new RunRecord(text.toString(), defaults);
  }
}
