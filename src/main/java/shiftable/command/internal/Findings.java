package shiftable.command.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import shiftable.Report;
import shiftable.internal.Numbers;

/** The reports of many slices in a few lines: each channel's methods and largest figures. */
final class Findings {
  private final Map<Integer, Set<String>> methods = new TreeMap<>();
  private final Map<Integer, Map<String, Double>> figures = new TreeMap<>();

  synchronized void add(int channel, Report report) {
    methods.computeIfAbsent(channel, unused -> new TreeSet<>()).add(report.method());
    Map<String, Double> largest = figures.computeIfAbsent(channel, unused -> new LinkedHashMap<>());
    report.figures().forEach((name, figure) -> largest.merge(name, figure, Math::max));
  }

  synchronized String describe(Map<Integer, Map<String, Double>> estimates) {
    List<String> lines = new ArrayList<>();
    methods.forEach(
        (channel, names) -> {
          Map<String, Double> all =
              new LinkedHashMap<>(figures.getOrDefault(channel, Collections.emptyMap()));
          all.putAll(estimates.getOrDefault(channel, Collections.emptyMap()));
          String prefix = methods.size() > 1 ? "channel " + (channel + 1) + ": " : "";
          lines.add(
              (prefix + "method=" + String.join(",", names) + " " + Numbers.pairs(all)).trim());
        });
    return String.join("\n", lines);
  }
}
