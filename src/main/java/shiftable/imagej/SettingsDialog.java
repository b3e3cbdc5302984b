package shiftable.imagej;

import ij.IJ;
import ij.gui.GUI;
import ij.gui.GenericDialog;
import ij.gui.HTMLDialog;
import java.awt.Button;
import java.awt.Checkbox;
import java.awt.Component;
import java.awt.Rectangle;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.imglib2.util.Intervals;
import org.jspecify.annotations.Nullable;
import shiftable.Progress;
import shiftable.command.internal.CommandDescription;
import shiftable.command.internal.FilterCommand;
import shiftable.command.internal.FilterRun;
import shiftable.command.internal.ImageCommand;
import shiftable.command.internal.NoiseAwareCommand;
import shiftable.command.internal.PatchFilterCommand;
import shiftable.command.internal.Setting;
import shiftable.internal.simd.BackEnd;

/**
 * The dialog of any command: its main settings, the rare ones on demand, a preview and a status.
 */
final class SettingsDialog {
  private final CommandDescription entry;
  private final @Nullable Planes source;
  private final boolean forFolder;
  private final Set<HostSwitch> hostSwitches;
  private final GenericDialog dialog;
  private final Fields fields;
  private final @Nullable Preview preview;
  private final StatusLines status = new StatusLines(2);
  private final StatusLines details = new StatusLines(1);
  private final Background background = new Background();
  private String methodsSentence = "";

  /** With {@code forFolder} the image is only a sample, and whole stacks will be filtered. */
  SettingsDialog(CommandDescription entry, @Nullable Planes source, boolean forFolder) {
    this.entry = entry;
    this.source = source;
    this.forFolder = forFolder;
    hostSwitches = HostSwitch.of(entry.create());
    dialog =
        GUI.newNonBlockingDialog(MenuCommand.title(entry), source == null ? null : source.image());
    fields = new Fields(dialog, entry, source, RememberedOptions.recall(entry, source));
    preview =
        source != null && entry.create() instanceof FilterCommand ? new Preview(source) : null;
  }

  /** Shows the dialog until OK or Cancel. The image is then as it was. */
  Optional<MacroRequest> ask() {
    addMainSettings();
    addRareSettings();
    status.addTo(dialog);
    addHelp();
    dialog.addDialogListener((unused, event) -> event == null || changed());
    dialog.getButtons()[0].setEnabled(changed());
    try {
      BackEnd.warmUpInBackground();
      dialog.showDialog();
    } finally {
      background.close();
      if (preview != null) {
        preview.hide();
      }
    }
    if (dialog.wasCanceled()) {
      return Optional.empty();
    }
    RememberedOptions.keep(entry, source, fields.options());
    MacroRequest request = request();
    if (preview != null) {
      preview.prepare(request);
    }
    return Optional.of(request);
  }

  private MacroRequest request() {
    MacroRequest request = new MacroRequest(entry, fields.options(), source);
    return forFolder ? request.onWholeStack() : request;
  }

  private void addMainSettings() {
    if (forFolder) {
      dialog.addMessage("These settings are for every file. The first one is open as a sample.");
    }
    settings(false, false).forEach(fields::add);
    Map<String, String> switches = new LinkedHashMap<>();
    if (source != null && !forFolder && !Intervals.equals(source.visible(), source.everything())) {
      String count = " (" + source.image().getStackSize() + " images)";
      switches.put(HostSwitch.STACK.key(), HostSwitch.STACK.label + count);
    }
    settings(false, true).forEach(setting -> switches.put(setting.key(), setting.label()));
    if (hostSwitches.contains(HostSwitch.NEW) && !forFolder) {
      switches.put(HostSwitch.NEW.key(), HostSwitch.NEW.label);
    }
    fields.addSwitches(switches);
    if (preview != null) {
      dialog.setInsets(8, 20, 0);
      dialog.addPreviewCheckbox(null, "Preview");
      dialog.getPreviewCheckbox().setName("preview");
    }
  }

  /** In two columns, so that the dialog fits a laptop's screen. */
  private void addRareSettings() {
    Set<String> mainKeys = fields.options().keySet();
    dialog.setInsets(0, 20, 4);
    dialog.addCheckbox("More options", false);
    Checkbox more = (Checkbox) dialog.getCheckboxes().lastElement();
    more.setName("more");
    int first = dialog.getComponentCount();
    List<Setting> settings = settings(true, false);
    for (int i = 0; i < settings.size(); i++) {
      if (i % 2 == 1) {
        dialog.addToSameRow();
      }
      fields.add(settings.get(i));
    }
    Map<String, String> switches = new LinkedHashMap<>();
    settings(true, true).forEach(setting -> switches.put(setting.key(), setting.label()));
    for (HostSwitch own : Arrays.asList(HostSwitch.RESULTS, HostSwitch.CITE)) {
      if (hostSwitches.contains(own)) {
        switches.put(own.key(), own.label);
      }
    }
    fields.addSwitches(switches);
    if (preview != null) {
      details.addTo(dialog);
    }
    List<Component> rare =
        Arrays.asList(dialog.getComponents()).subList(first, dialog.getComponentCount());
    // A remembered setting must not act from out of sight.
    more.setState(!mainKeys.containsAll(fields.options().keySet()));
    rare.forEach(component -> component.setVisible(more.getState()));
    more.addItemListener(
        event -> {
          rare.forEach(component -> component.setVisible(more.getState()));
          resize();
        });
  }

  /** ImageJ's Help button shows a fixed page, but ours has the current settings in it. */
  private void addHelp() {
    dialog.addHelp(HelpPage.of(entry, ""));
    Button help = dialog.getButtons()[3];
    help.addActionListener(
        event ->
            new HTMLDialog(dialog, MenuCommand.title(entry), HelpPage.of(entry, methodsSentence)));
    dialog.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowOpened(WindowEvent event) {
            help.removeActionListener(dialog);
          }
        });
  }

  /** Fits the dialog to its content, and moves it if its buttons would leave the screen. */
  private void resize() {
    dialog.pack();
    Rectangle screen = GUI.getMaxWindowBounds(dialog);
    dialog.setLocation(
        Math.max(screen.x, Math.min(dialog.getX(), screen.x + screen.width - dialog.getWidth())),
        Math.max(screen.y, Math.min(dialog.getY(), screen.y + screen.height - dialog.getHeight())));
  }

  private List<Setting> settings(boolean advanced, boolean switches) {
    List<Setting> settings = new ArrayList<>(entry.settings());
    settings.removeIf(
        setting ->
            isRare(setting) != advanced
                || (setting.kind() == Setting.Kind.SWITCH) != switches
                || !suitsImage(setting.key()));
    settings.sort(Comparator.comparing(SettingsDialog::place));
    return settings;
  }

  /** A filter that has no strength to set finds photon noise by itself. */
  private boolean isRare(Setting setting) {
    return setting.has(Setting.ADVANCED)
        || (setting.key().equals("photon")
            && entry.settings().stream()
                .noneMatch(other -> other.has(Setting.INTENSITY) && !other.has(Setting.ADVANCED)));
  }

  /** The switches for the stack come first, and that for a second result last. */
  private static int place(Setting setting) {
    int forStack = Arrays.asList(MacroRequest.TIME, MacroRequest.THREE_D).indexOf(setting.key());
    return setting.key().equals(PatchFilterCommand.REMOVED) ? 1 : -1 - forStack;
  }

  private boolean suitsImage(String key) {
    if (key.equals("noise_model")) {
      return ((NoiseAwareCommand) entry.create()).findsPhotonNoise();
    } else if (source == null) {
      return true;
    }
    switch (key) {
      case MacroRequest.THREE_D:
        return source.image().getNSlices() > 1;
      case MacroRequest.TIME:
        return source.image().getNSlices() * source.image().getNFrames() > 1;
      case MacroRequest.COLOURS:
        return source.channels() == 3;
      case MacroRequest.SCALED:
        return source.image().getCalibration().scaled()
            && ((ImageCommand) entry.create()).hasLengths();
      case MacroRequest.JOINT:
      case MacroRequest.CHANNELS:
        return source.channels() > 1;
      default:
        return true;
    }
  }

  /** Checks the fields at once, and leaves what needs the pixels to the background. */
  private boolean changed() {
    fields.refresh();
    try {
      MacroRequest request = request();
      boolean previewing = dialog.isPreviewActive();
      tell("Working...", false);
      background.start(progress -> examine(request, previewing, progress), this::refused);
      return true;
    } catch (IllegalArgumentException e) {
      refused(String.valueOf(e.getMessage()));
      background.start(progress -> refuse(e), this::refused);
      return false;
    }
  }

  /** Works in the background, and returns what the event thread then has to show. */
  private Runnable examine(MacroRequest request, boolean previewing, Progress progress) {
    if (source == null || preview == null) {
      String text =
          source == null
              ? KernelPlot.curves(request).title()
              : new Estimates(request, source, progress).describe();
      return () -> accepted(text);
    }
    try {
      Optional<String> wait = request.longWait(1);
      // The estimates and the preview may be part of that wait.
      wait.ifPresent(text -> Background.unlessCancelled(progress, () -> tell(text, false)));
      FilterRun run = preview.prepare(request);
      Map<String, String> estimates = run.estimatedOptions(request.part(source), progress);
      long start = System.nanoTime();
      String method =
          previewing ? preview.show(request, progress) : preview.plan(request, progress);
      String state =
          previewing
              ? "The preview took " + IJ.d2s((System.nanoTime() - start) / 1e9, 2) + " s."
              : "Turn on Preview to see the result.";
      List<String> all = new ArrayList<>(run.notes());
      all.addAll(preview.advice(request, progress));
      String notes = (wait.orElse("") + "\n" + String.join("\n", all)).trim();
      String sentence = Wording.methodsSentence(request, source, estimates);
      return () -> {
        methodsSentence = sentence;
        show(
            estimates,
            method,
            method.isEmpty()
                ? "The displayed channel is not filtered."
                : notes.isEmpty() ? state : notes);
      };
    } catch (IllegalArgumentException e) {
      return refuse(e);
    } finally {
      IJ.showProgress(1.0);
    }
  }

  private void show(Map<String, String> estimates, String method, String state) {
    fields.showEstimates(estimates);
    if (details.display(method, false) && details.isShowing()) {
      resize();
    }
    Map<String, String> withoutField = new LinkedHashMap<>(estimates);
    withoutField
        .keySet()
        .removeIf(
            key -> entry.setting(key).filter(s -> s.kind() != Setting.Kind.CHOICE).isPresent());
    accepted(
        withoutField.isEmpty()
            ? state
            : state + "\nEstimated: " + Wording.inWords(entry, withoutField) + ".");
  }

  private Runnable refuse(IllegalArgumentException refusal) {
    if (preview != null) {
      preview.hide();
    }
    throw refusal;
  }

  private void accepted(String text) {
    dialog.getButtons()[0].setEnabled(true);
    tell(text, false);
  }

  private void refused(String message) {
    dialog.getButtons()[0].setEnabled(false);
    fields.showEstimates(Collections.emptyMap());
    details.display("", false);
    methodsSentence = "";
    tell(inLabels(message), true);
  }

  private void tell(String text, boolean isRefusal) {
    if (status.display(text, isRefusal) && dialog.isVisible()) {
      resize();
    }
  }

  /** Messages open with the macro key, which the dialog does not show. */
  private String inLabels(String message) {
    String key = message.replaceFirst("(?s) .*", "");
    return entry
        .setting(key)
        .map(setting -> setting.label() + message.substring(key.length()))
        .orElse(message);
  }
}
