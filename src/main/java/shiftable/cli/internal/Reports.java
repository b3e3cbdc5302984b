package shiftable.cli.internal;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import shiftable.command.internal.FilterRun;

/** The report on one input: some lines for each of its images, then each note once. */
final class Reports {
  private static final String NOTE = "note: ";

  private final int images;
  private final Map<Integer, String> byImage = new TreeMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  /** The number of outliers; -1 if none were looked for. */
  private long replaced = -1;

  Reports(int images) {
    this.images = images;
  }

  /** Adds an image's report, unless it has one already. */
  void add(int image, String report, List<String> itsNotes) {
    byImage.putIfAbsent(image, report);
    itsNotes.forEach(this::note);
  }

  /** The same, from the text that a {@code Reports} of that image alone gave. */
  void add(int image, String text) {
    List<String> pieces = Arrays.asList(text.split("\n" + NOTE, -1));
    add(image, pieces.get(0), pieces.subList(1, pieces.size()));
  }

  /** Adds a note. The outliers of all images and parts are added up. */
  void note(String note) {
    if (note.startsWith(FilterRun.REPLACED)) {
      replaced = Math.max(0, replaced) + Long.parseLong(note.replaceAll("\\D", ""));
    } else {
      notes.add(note);
    }
  }

  @Override
  public String toString() {
    StringJoiner lines = new StringJoiner("\n");
    for (Map.Entry<Integer, String> report : byImage.entrySet()) {
      lines.add(
          images == 1
              ? report.getValue()
              : "image " + (report.getKey() + 1) + ": " + report.getValue().replace("\n", "; "));
    }
    for (String note : notes) {
      lines.add(NOTE + note);
    }
    if (replaced >= 0) {
      lines.add(NOTE + FilterRun.REPLACED + replaced + ".");
    }
    return lines.toString();
  }
}
