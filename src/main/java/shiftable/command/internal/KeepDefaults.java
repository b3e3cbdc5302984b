package shiftable.command.internal;

import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Marks the optional inputs of our commands as settled. Otherwise SciJava gives each number that is
 * left out its minimum or 0, where we would estimate it, and Fiji asks for the rest in a dialog.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.FIRST)
public final class KeepDefaults extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (module.getDelegateObject() instanceof Operation) {
      for (ModuleItem<?> input : module.getInfo().inputs()) {
        if (!input.isRequired()) {
          module.resolveInput(input.getName());
        }
      }
    }
  }
}
