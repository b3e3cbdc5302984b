package shiftable.cli.internal;

import java.util.function.Consumer;

/** Where the units of a job run: in this process, or on Spark. */
public interface Runner {
  /** Runs every unit, and hands over the outcomes on the calling thread. */
  void run(Work work, Console console, Consumer<Outcome> outcomes);

  /** Whether finished results are kept without {@code --skip-existing}. */
  boolean resumes();
}
