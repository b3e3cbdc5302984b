package shiftable;

/**
 * Follows a filter's work, and may stop it. Interrupting the calling thread stops it too.
 *
 * <pre>{@code
 * filter.apply(source, target, done -> bar.setValue((int) (100 * done)));
 * }</pre>
 */
@FunctionalInterface
public interface Progress {
  /** Shows nothing and never cancels. */
  Progress NONE = fraction -> {};

  /** Called by one thread at a time, with a fraction that only rises and is 1 at the end. */
  void update(double fraction);

  /** Polled often, by any thread. True ends the work with a {@code CancellationException}. */
  default boolean isCancelled() {
    return false;
  }
}
