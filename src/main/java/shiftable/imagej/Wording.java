package shiftable.imagej;

import ij.IJ;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.Setting;

/** Settings in words for people, where macros have keys. */
final class Wording {
  private Wording() {}

  /** The product and its version. */
  static String product() {
    String version = CommandDescription.class.getPackage().getImplementationVersion();
    return "Shiftable Filters " + Objects.toString(version, "(not packaged)");
  }

  /** "spatial sigma 1.7, range sigma 20 / 7 / 127". */
  static String inWords(CommandDescription entry, Map<String, String> values) {
    StringJoiner words = new StringJoiner(", ");
    values.forEach((key, value) -> words.add(phrase(setting(entry, key), value)));
    return words.toString();
  }

  /** The auto-tuned filter estimates settings that only the bilateral filter has. */
  private static Setting setting(CommandDescription entry, String key) {
    Optional<Setting> own = entry.setting(key);
    return own.isPresent() ? own.get() : CommandDescription.named("bilateral").setting(key).get();
  }

  private static String phrase(Setting setting, String value) {
    String label = setting.label();
    String name = label.substring(0, 1).toLowerCase(Locale.ROOT) + label.substring(1);
    if (setting.kind() == Setting.Kind.SWITCH) {
      return name;
    }
    return name + " " + (setting.has(Setting.PER_CHANNEL) ? value.replace(",", " / ") : value);
  }

  /** A filter and its settings, as the methods section of a paper would give them. */
  static String methodsSentence(
      MacroRequest request, Planes source, Map<String, String> estimates) {
    CommandDescription entry = request.entry();
    Map<String, String> values = new LinkedHashMap<>();
    for (Setting setting : entry.settings()) {
      String key = setting.key();
      Object value =
          setting.kind() == Setting.Kind.IMAGE
              ? request.options().get(key)
              : setting.get(request.command());
      boolean matters =
          !setting.has(Setting.ADVANCED)
              || key.equals("tolerance")
              || !Objects.equals(value, setting.defaultValue());
      if (estimates.containsKey(key)) {
        values.put(key, estimates.get(key));
      } else if (value != null
          && !value.equals(false)
          && matters
          && !key.matches("threads|scaled|3d|float|removed")
          && !request.command().whyUnused(key).isPresent()) {
        values.put(key, Setting.format(value));
      }
    }
    values.putAll(estimates);

    StringJoiner settings = new StringJoiner("; ");
    values.forEach(
        (key, value) -> {
          Setting setting = setting(entry, key);
          String unit = " " + source.lengthUnit(request.isOn(MacroRequest.SCALED));
          settings.add(
              phrase(setting, value)
                  + (setting.has(Setting.LENGTH) ? unit : "")
                  + (setting.has(Setting.INTENSITY) ? " grey levels" : "")
                  + (setting.has(Setting.PER_CHANNEL) && value.contains(",") ? " by channel" : "")
                  + (estimates.containsKey(key) ? ", estimated" : ""));
        });
    boolean volume = request.isOn(MacroRequest.THREE_D) && source.image().getNSlices() > 1;
    return ("Images were filtered in " + (volume ? "3-D" : "2-D") + " with " + entry.methodName())
        + (", using " + product() + " in ImageJ " + IJ.getVersion())
        + (" (" + settings + ").");
  }
}
