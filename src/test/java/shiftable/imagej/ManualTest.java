package shiftable.imagej;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.Setting;

/** Keeps the menu and the manual true to the commands. */
class ManualTest {
  private static final Path MANUAL = Paths.get("docs", "fiji.md");
  private static final String REFRESH = "mvn -q -Dquick test -Dtest=ManualTest -Drefresh";
  private static final String START = "<!-- Written by: " + REFRESH + " -->\n";
  private static final String END = "<!-- End of the macro keys -->";
  private static final String HEAD = "| Key | Values | Default | Meaning |\n|---|---|---|---|\n";

  @Test
  void theMenuHasEachCommandOnceUnderItsOwnLabel() throws IOException {
    List<String> lines = Files.readAllLines(Paths.get("plugins.config"));
    lines.removeIf(line -> line.startsWith("#") || line.endsWith("\"-\""));
    assertThat(lines)
        .as("what a search for denoise finds")
        .anyMatch(line -> line.contains("Denoise"));
    lines.removeIf(line -> line.matches(".*\"folder\"\\)"));

    String format = "Plugins>Shiftable Filters, \"%s\", shiftable.imagej.MenuCommand(\"%s\")";
    assertThat(lines)
        .containsExactlyInAnyOrderElementsOf(
            CommandDescription.all().stream()
                .map(entry -> String.format(format, entry.label(), entry.name()))
                .collect(toList()));
  }

  @Test
  void theManualListsEveryMacroKey() throws IOException {
    String page = Packaged.text(MANUAL).replace("\r\n", "\n");
    String fresh =
        page.substring(0, page.indexOf(START)) + START + keys() + page.substring(page.indexOf(END));
    if (Boolean.getBoolean("refresh")) {
      Files.write(MANUAL, fresh.getBytes(UTF_8));
    } else {
      assertThat(page).withFailMessage("%s is stale. Run: %s", MANUAL, REFRESH).isEqualTo(fresh);
    }
  }

  /** A row that several commands share stands once, and each of them names its key. */
  private static String keys() throws IOException {
    String menu = Packaged.text(Paths.get("plugins.config"));
    List<CommandDescription> commands = CommandDescription.all();
    commands.sort((a, b) -> menu.indexOf(a.label()) - menu.indexOf(b.label()));
    List<String> allRows = new ArrayList<>();
    commands.forEach(entry -> allRows.addAll(rows(entry).values()));
    List<String> shared =
        allRows.stream()
            .filter(row -> allRows.stream().filter(row::equals).count() > 2)
            .distinct()
            .collect(toList());

    StringBuilder text = new StringBuilder();
    for (CommandDescription entry : commands) {
      text.append("\n### ").append(entry.label()).append("\n\n").append(entry.help()).append('\n');
      Map<String, String> rows = rows(entry);
      String own = rows.values().stream().filter(r -> !shared.contains(r)).collect(joining());
      rows.values().retainAll(shared);
      text.append(own.isEmpty() ? "" : "\n" + HEAD + own);
      text.append(rows.isEmpty() ? "" : "\nShared keys: " + code(rows.keySet()) + ".\n");
    }
    return text + "\n### Shared keys\n\n" + HEAD + String.join("", shared) + "\n";
  }

  private static Map<String, String> rows(CommandDescription entry) {
    Map<String, String> rows = new LinkedHashMap<>();
    for (Setting setting : entry.settings()) {
      rows.put(
          setting.key(), row(setting.key(), values(setting), byDefault(setting), setting.help()));
    }
    for (HostSwitch own : HostSwitch.of(entry.create())) {
      rows.put(own.key(), row(own.key(), "switch", "off", own.help));
    }
    return rows;
  }

  private static String row(String key, String values, String byDefault, String help) {
    return String.format(
        "| `%s` | %s | %s | %s |\n", key, values, byDefault, help.replace("|", "\\|"));
  }

  private static String values(Setting setting) {
    if (setting.kind() == Setting.Kind.SWITCH) {
      return "switch";
    } else if (setting.kind() == Setting.Kind.IMAGE) {
      return "title or ID";
    } else if (setting.kind() == Setting.Kind.CHANNELS) {
      return "channel numbers";
    } else if (setting.kind() == Setting.Kind.CHOICE) {
      return code(setting.choices());
    }
    String kind = setting.kind() == Setting.Kind.WHOLE_NUMBER ? "whole number" : "number";
    String from = Double.isFinite(setting.min()) ? " from " + Setting.format(setting.min()) : "";
    String to = Double.isFinite(setting.max()) ? " to " + Setting.format(setting.max()) : "";
    return kind
        + (setting.has(Setting.POSITIVE) && from.isEmpty() ? " above 0" : from)
        + to
        + (setting.has(Setting.PER_CHANNEL) ? ", or one for each channel" : "");
  }

  private static String byDefault(Setting setting) {
    Object value = setting.defaultValue();
    if (value == null) {
      return MacroRequest.isEstimated(setting) ? Setting.AUTO : "not set";
    }
    return value.equals(false) ? "off" : Setting.format(value);
  }

  private static String code(Iterable<String> words) {
    return "`" + String.join("`, `", words) + "`";
  }
}
