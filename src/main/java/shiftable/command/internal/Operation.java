package shiftable.command.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.scijava.command.Command;

/**
 * Any of our commands. Its {@code @Plugin} has a name (the subcommand), a label (the menu's) and a
 * description, but no menu path: Fiji's bridge for menu commands mishandles macros. It is not
 * visible, or Fiji's search bar would list it beside the menu's entry.
 */
public abstract class Operation implements Command, Cloneable {
  private Map<Setting, ChannelValues> channelValues = new LinkedHashMap<>();

  /** The settings that have a value for each channel, which their fields cannot hold. */
  final Map<Setting, ChannelValues> channelValues() {
    return channelValues;
  }

  /** A copy whose settings can be changed without changing this command. */
  final Operation copy() {
    try {
      Operation copy = (Operation) clone();
      copy.channelValues = new LinkedHashMap<>(channelValues);
      return copy;
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  /** A copy of this command that has one channel's values in its fields. */
  final Operation forChannel(ChannelSelection selection, int channel) {
    Operation copy = copy();
    channelValues.forEach(
        (setting, list) -> setting.set(copy, selection.valueOf(setting.key(), list, channel)));
    return copy;
  }

  /** Refuses a setting that is out of its limits or would have no effect, however it was set. */
  public final void checkSettings() {
    List<Setting> settings = CommandDescription.of(getClass()).settings();
    settings.forEach(setting -> setting.check(setting.get(this)));
    for (Setting setting : settings) {
      Optional<String> refusal =
          setting.isGiven(this) ? whyUnused(setting.key()) : Optional.empty();
      if (refusal.isPresent()) {
        throw new IllegalArgumentException(refusal.get());
      }
    }
  }

  /**
   * Why a setting has no effect beside the others, as a sentence; nothing if it has one. The field
   * of such a setting must start as null, so that giving its default counts as giving it.
   */
  public Optional<String> whyUnused(String key) {
    return Optional.empty();
  }

  /** The answer of {@link #whyUnused}, if {@code unused} holds. */
  protected static Optional<String> unusedIf(boolean unused, String key, String reason) {
    return unused ? Optional.of(key + " has no effect " + reason) : Optional.empty();
  }
}
