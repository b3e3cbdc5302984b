package shiftable.cli.spark;

import shiftable.cli.internal.Cli;
import shiftable.cli.internal.Console;

/** {@code spark-submit shiftable-spark.jar bilateral IN OUT --spatial 3 --range 20}. */
public final class Main {
  private Main() {}

  /** Takes the arguments and gives the exit codes of {@link shiftable.cli.Main}. */
  public static void main(String[] args) {
    int code = new Cli("shiftable-spark", new SparkRunner(), Console.system()).run(args);
    // In cluster mode YARN counts any call of exit as a failure.
    if (code != 0) {
      System.exit(code);
    }
  }
}
