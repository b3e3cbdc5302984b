package shiftable.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import net.imglib2.Interval;
import org.jspecify.annotations.Nullable;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.FilterRun;
import shiftable.command.internal.Operation;
import shiftable.command.internal.Setting;

/**
 * A command with the options that a macro or a dialog gave it, checked. Dialogs speak in macro
 * options too, so what is recorded is what ran.
 */
final class MacroRequest {
  static final String THREE_D = "3d";
  static final String TIME = "time";
  static final String SCALED = "scaled";
  static final String JOINT = "joint";
  static final String CHANNELS = "channels";
  static final String COLOURS = "colours";

  private final CommandDescription entry;
  private final Map<String, @Nullable String> options;
  private final Operation command;
  private final @Nullable Planes input;
  private final Map<String, Object> values = new LinkedHashMap<>();
  private final Set<HostSwitch> switches = EnumSet.noneOf(HostSwitch.class);
  private @Nullable FilterRun run;

  MacroRequest(
      CommandDescription entry, Map<String, @Nullable String> options, @Nullable Planes input) {
    this.entry = entry;
    this.input = input;
    this.options = new LinkedHashMap<>(options);
    command = entry.create();
    options.forEach(this::take);
    // Macros that release 1.0.0 recorded have spatial=2 beside a map.
    entry
        .setting("spatial")
        .filter(
            spatial ->
                values.containsKey("spatial_map")
                    && Objects.equals(spatial.get(command), spatial.defaultValue()))
        .ifPresent(spatial -> spatial.set(command, null));
    if (has(HostSwitch.SLICE) && isWholeStack()) {
      throw new IllegalArgumentException(
          "slice cannot go with stack, 3d or time. Leave one of them out.");
    }
    if (has(HostSwitch.SLICE) && isOn(JOINT) && input != null && input.image().getNChannels() > 1) {
      throw new IllegalArgumentException("slice cannot go with joint, which filters all channels.");
    }
    if (input != null && isOn(SCALED)) {
      requireOneUnit(input.image());
    }
  }

  private void take(String key, @Nullable String text) {
    for (HostSwitch own : HostSwitch.of(command)) {
      if (own.key().equals(key)) {
        if (text == null || Setting.parseSwitch(key, text)) {
          switches.add(own);
        }
        return;
      }
    }
    Setting setting = entry.setting(key).orElseThrow(() -> unknown(key));
    if (text == null && setting.kind() != Setting.Kind.SWITCH) {
      throw new IllegalArgumentException(key + " needs a value, as in " + key + "=...");
    }
    if (text != null && setting.kind() == Setting.Kind.IMAGE) {
      values.put(key, text);
      setting.set(command, find(key, text).pixels());
    } else if (!(Setting.AUTO.equalsIgnoreCase(text) && mayBeAuto(setting))) {
      Object value = text == null ? (Object) true : setting.parse(text);
      values.put(key, value);
      setting.set(command, value);
    }
  }

  /** Whether a setting is one of a command's main numbers, and may be left to the command. */
  static boolean isEstimated(Setting setting) {
    return setting.defaultValue() == null
        && setting.kind() == Setting.Kind.NUMBER
        && !setting.has(Setting.ADVANCED);
  }

  private static boolean mayBeAuto(Setting setting) {
    return isEstimated(setting)
        || (setting.has(Setting.PER_CHANNEL) && setting.defaultValue() == null);
  }

  private IllegalArgumentException unknown(String key) {
    List<String> keys = new ArrayList<>();
    entry.settings().forEach(setting -> keys.add(setting.key()));
    HostSwitch.of(command).forEach(own -> keys.add(own.key()));
    return new IllegalArgumentException(
        "There is no key \"" + key + "\". The keys are " + String.join(", ", keys) + ".");
  }

  /** An open image, by its title or by the negative number that getImageID() gives. */
  private Planes find(String key, String name) {
    ImagePlus image =
        name.matches("-\\d{1,9}")
            ? WindowManager.getImage(Integer.parseInt(name))
            : titled(key, name);
    if (image == null) {
      throw new IllegalArgumentException(key + " must be an open image, not \"" + name + "\".");
    }
    // The image itself must be read as it was, not as a preview shows it.
    return input != null && image.getID() == input.image().getID() ? input : new Planes(image);
  }

  private static @Nullable ImagePlus titled(String key, String title) {
    ImagePlus found = null;
    int[] ids = WindowManager.getIDList();
    for (int id : ids == null ? new int[0] : ids) {
      ImagePlus image = WindowManager.getImage(id);
      if (image != null && image.getTitle().equals(title)) {
        if (found != null && found.getID() != id) {
          throw new IllegalArgumentException(
              key + " is ambiguous: several open images are called \"" + title + "\". Rename one.");
        }
        found = image;
      }
    }
    return found;
  }

  private void requireOneUnit(ImagePlus image) {
    Calibration scale = image.getCalibration();
    String unit = scale.getXUnit();
    String z = isOn(THREE_D) && image.getNSlices() > 1 ? scale.getZUnit() : unit;
    if (!unit.equals(scale.getYUnit()) || !unit.equals(z)) {
      throw new IllegalArgumentException(
          "scaled needs the same unit along every axis. Set it in Image > Properties.");
    }
  }

  CommandDescription entry() {
    return entry;
  }

  /** The options, as a macro would give them. */
  Map<String, @Nullable String> options() {
    return options;
  }

  /** The same request for every plane. It keeps the estimates that have been made. */
  MacroRequest onWholeStack() {
    Map<String, @Nullable String> more = new LinkedHashMap<>(options);
    more.put(HostSwitch.STACK.key(), null);
    MacroRequest whole = new MacroRequest(entry, more, input);
    whole.continueFrom(this);
    return whole;
  }

  Operation command() {
    return command;
  }

  /** A filter command, bound to its image. */
  FilterRun run() {
    if (run == null) {
      Planes source = Objects.requireNonNull(input);
      run = ((FilterCommand) command).prepare(source.pixels(), source.axes());
    }
    return run;
  }

  /** What to say if filtering so many images like this one will take long. */
  Optional<String> longWait(int images) {
    Planes source = Objects.requireNonNull(input);
    return ((FilterCommand) command)
        .forecast(source.pixels(), source.axes())
        .times(images)
        .warning(new Mask(source.image()).crop(part(source)));
  }

  /** Takes over the run of a request that computes the same: its estimates may have been costly. */
  void continueFrom(MacroRequest earlier) {
    if (values.equals(earlier.values)) {
      run = earlier.run;
    }
  }

  boolean has(HostSwitch own) {
    return switches.contains(own);
  }

  boolean isOn(String key) {
    return Boolean.TRUE.equals(values.get(key));
  }

  private boolean isWholeStack() {
    return has(HostSwitch.STACK) || isOn(THREE_D) || isOn(TIME);
  }

  /** The planes to work on. */
  Interval part(Planes planes) {
    if (isWholeStack()) {
      return planes.everything();
    }
    return has(HostSwitch.SLICE) ? planes.current(false) : displayed(planes);
  }

  /** The planes on display, and those that are filtered together with them. */
  Interval displayed(Planes planes) {
    return isOn(JOINT) || "opponent".equals(values.get(COLOURS))
        ? planes.current(true)
        : planes.visible();
  }
}
