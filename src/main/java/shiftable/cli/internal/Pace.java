package shiftable.cli.internal;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Foretells the time that is left from the later half of the time that has passed. The start tells
 * little, since it goes into opening files, the estimates and compiling the loops.
 */
final class Pace {
  private static final double LEAST_SECONDS = 3;

  /** Seconds and fractions, from the last one before half time. */
  private final Deque<double[]> seen = new ArrayDeque<>();

  /** The seconds that are left after this much time and work; -1 if it is too soon to say. */
  long secondsLeft(double seconds, double fraction) {
    seen.addLast(new double[] {seconds, fraction});
    double[] from = seen.removeFirst();
    while (!seen.isEmpty() && seen.getFirst()[0] <= seconds / 2) {
      from = seen.removeFirst();
    }
    seen.addFirst(from);
    double watched = seconds - from[0];
    return seconds > LEAST_SECONDS && watched >= LEAST_SECONDS / 2 && fraction > from[1]
        ? Math.round(watched * (1 - fraction) / (fraction - from[1]))
        : -1;
  }
}
