package shiftable.cli;

import shiftable.cli.internal.Cli;
import shiftable.cli.internal.Console;
import shiftable.cli.internal.LocalRunner;
import shiftable.internal.simd.BackEnd;

/** {@code java -jar shiftable-all.jar bilateral IN OUT --spatial 3 --range 20}. */
public final class Main {
  private Main() {}

  /** Exits with 0 if all went well, 1 if a file failed, and 2 if the arguments are wrong. */
  public static void main(String[] args) {
    // Another core finds the back end while this one reads the arguments.
    new Thread(BackEnd::current).start();
    System.exit(new Cli("shiftable", new LocalRunner(), Console.system()).run(args));
  }
}
