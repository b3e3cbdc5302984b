package shiftable.imagej;

import java.util.Map;
import net.imagej.patcher.LegacyEnvironment;

/** ImageJ as headless Fiji patches it, in a class loader that sees only the packaged jar. */
final class HeadlessFiji {
  private final LegacyEnvironment environment;

  HeadlessFiji(String imglib2Version) throws Exception {
    environment = new LegacyEnvironment(null, true);
    environment.disableIJ1PluginDirs();
    environment.addPluginClasspath(Packaged.fijiJars(imglib2Version));
    environment.runMacro("run('Close All');", "");
  }

  /** Each menu path, with the class that it runs. */
  Map<String, String> menus() {
    return environment.getMenuStructure();
  }

  /** A class as ImageJ and its plugins see it. */
  Class<?> load(String name) throws ReflectiveOperationException {
    Class<?> ij = environment.getClassLoader().loadClass("ij.IJ");
    return ((ClassLoader) ij.getMethod("getClassLoader").invoke(null)).loadClass(name);
  }

  /** Runs a macro. Gives what it returns, or "stopped: " and the message that stopped it. */
  String run(String macro, String argument) throws ReflectiveOperationException {
    Class<?> type = load("ij.macro.Interpreter");
    Object interpreter = type.getConstructor().newInstance();
    Object result =
        type.getMethod("run", String.class, String.class).invoke(interpreter, macro, argument);
    Object error = type.getMethod("getErrorMessage").invoke(interpreter);
    return result == null && error != null ? "stopped: " + error : String.valueOf(result);
  }
}
