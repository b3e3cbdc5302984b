package shiftable.cli.internal;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import shiftable.cli.internal.Outcome.Kind;

/**
 * Shows each unit's outcome as it comes, and at the end the counts and the names of what failed.
 */
final class Summary {
  private final Console console;
  private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);
  private final List<String> failed = new ArrayList<>();

  Summary(Console console) {
    this.console = console;
  }

  void add(Outcome outcome) {
    counts.merge(outcome.kind, outcome.files, Integer::sum);
    if (outcome.alsoSkipped > 0) {
      counts.merge(Kind.SKIPPED, outcome.alsoSkipped, Integer::sum);
    }
    if (outcome.kind == Kind.FAILED) {
      failed.add(outcome.name);
      console.error(outcome.text);
    } else if (outcome.kind == Kind.MEASURED) {
      console.result(outcome.name + "\t" + outcome.text);
    } else if (outcome.kind == Kind.WRITTEN) {
      console.report(outcome.name + ": " + outcome.text.replace("\n", "; "));
    }
  }

  /** Prints the last line, and tells whether nothing failed. */
  boolean finish() {
    String line =
        counts.entrySet().stream()
            .map(count -> count.getValue() + " " + count.getKey().name().toLowerCase(Locale.ROOT))
            .collect(Collectors.joining(", "));
    if (failed.isEmpty()) {
      console.report(line);
    } else {
      console.error(line + ": " + String.join(", ", failed));
    }
    return failed.isEmpty();
  }
}
