package shiftable.cli.internal;

import java.util.function.Consumer;
import shiftable.Progress;

/** Where the units of a job run: in this process, or on Spark. */
public interface Runner extends AutoCloseable {
  /** Runs one unit after the other on the calling thread, and lets a failure through. */
  Runner IN_TURN =
      (work, progress, outcomes) -> {
        for (int i = 0; i < work.units(); i++) {
          int unit = i;
          outcomes.accept(work.run(unit, done -> progress.update((unit + done) / work.units())));
        }
      };

  /** Gets ready. It is called before any input is opened for a job, which may take long. */
  default void start(Console console) {}

  /** Runs every unit, and hands over the outcomes on the calling thread. */
  void run(Work work, Progress progress, Consumer<Outcome> outcomes);

  /** Into how many units it pays to cut one image. */
  default int unitsPerImage() {
    return 1;
  }

  /** How many cores share the work. */
  default int cores() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Whether finished results are kept without {@code --skip-existing}. */
  default boolean resumes() {
    return false;
  }

  @Override
  default void close() {}
}
