package shiftable.command.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * Notes on the channels of an image. Each stands once, and names its channels unless it has all.
 */
final class ChannelNotes {
  private final Map<String, Set<Integer>> channels = new LinkedHashMap<>();

  /** Adds notes on a channel, counted from 0. */
  void add(int channel, List<String> notes) {
    notes.forEach(note -> channels.computeIfAbsent(note, none -> new TreeSet<>()).add(channel + 1));
  }

  /** The notes, for an image of which so many channels were looked at. */
  List<String> among(int all) {
    List<String> notes = new ArrayList<>();
    channels.forEach(
        (note, which) -> {
          String numbers = which.stream().map(String::valueOf).collect(Collectors.joining(", "));
          String name = (which.size() > 1 ? "Channels " : "Channel ") + numbers + ": ";
          notes.add(which.size() == all ? note : name + note);
        });
    return notes;
  }
}
