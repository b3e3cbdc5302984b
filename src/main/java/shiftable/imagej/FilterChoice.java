package shiftable.imagej;

import ij.gui.GenericDialog;
import java.awt.Checkbox;
import java.awt.CheckboxGroup;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Label;
import java.awt.Panel;
import java.util.LinkedHashMap;
import java.util.Map;
import shiftable.command.internal.CommandDescription;

/** Radio buttons for the filters, each with a few words on when to take it. */
final class FilterChoice {
  private static final Map<String, String> USES = new LinkedHashMap<>();

  static {
    USES.put("denoise", "Removes the most noise, and needs no settings.");
    USES.put("nlm", "The first stage of Denoise by itself, with its settings.");
    USES.put("auto-bilateral", "Leaves more noise, and is faster.");
    USES.put("bilateral", "The fastest. You set how far and how strongly it smooths.");
    USES.put("coarse-nlm", "For a very wide search for similar patches.");
    USES.put("spatial", "A plain blur, which does not keep edges.");
  }

  private final CheckboxGroup group = new CheckboxGroup();

  /** Adds the filters to a dialog, with the named one selected. */
  FilterChoice(GenericDialog dialog, String selected) {
    Panel panel = new Panel(new GridBagLayout());
    GridBagConstraints place = new GridBagConstraints();
    place.anchor = GridBagConstraints.WEST;
    place.insets = new Insets(0, 0, 0, 12);
    USES.forEach(
        (name, use) -> {
          CommandDescription entry = CommandDescription.named(name);
          Checkbox button = new Checkbox(MenuCommand.title(entry), group, name.equals(selected));
          button.setName(name);
          place.gridy++;
          panel.add(button, place);
          panel.add(new Label(use), place);
        });
    dialog.addPanel(panel, GridBagConstraints.WEST, new Insets(8, 20, 8, 0));
  }

  CommandDescription chosen() {
    return CommandDescription.named(group.getSelectedCheckbox().getName());
  }
}
