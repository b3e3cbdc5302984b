package shiftable.cli.internal;

import java.io.PrintStream;
import java.util.Collections;
import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Results go to standard output. Reports, errors and the progress bar go to standard error. */
public final class Console {
  private static final int BAR_WIDTH = 30;
  private static final long REDRAW_NANOS = TimeUnit.MILLISECONDS.toNanos(200);

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private final long start = System.nanoTime();
  private long lastDrawn = start - REDRAW_NANOS;
  private final Pace pace = new Pace();
  private int barLength;
  private boolean quiet;

  /** A console that draws a progress bar if {@code err} is a terminal. */
  public Console(PrintStream out, PrintStream err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  /** This process's streams. Java cannot tell whether stderr is a terminal, so the script does. */
  @SuppressWarnings(
      "SystemConsoleNull") // Java 8 has no isTerminal; at worst a bar is drawn in vain
  public static Console system() {
    String told = System.getProperty("shiftable.terminal");
    boolean terminal = told == null ? System.console() != null : Boolean.parseBoolean(told);
    return new Console(System.out, System.err, terminal);
  }

  /** Whether someone is watching a progress bar. */
  public synchronized boolean showsProgress() {
    return terminal && !quiet;
  }

  synchronized boolean isQuiet() {
    return quiet;
  }

  /** From now on, shows results and errors only. */
  synchronized void beQuiet() {
    quiet = true;
  }

  synchronized void result(String text) {
    eraseBar();
    out.println(text);
  }

  /** Whether a result could not be written, as to a full disk. */
  boolean hasLostResults() {
    return out.checkError();
  }

  synchronized void report(String text) {
    eraseBar();
    if (!quiet && !text.isEmpty()) {
      err.println(text);
    }
  }

  synchronized void error(String message) {
    eraseBar();
    err.println("shiftable: " + message.replaceAll("\\s*\\R\\s*", " "));
  }

  synchronized void progress(double fraction) {
    long now = System.nanoTime();
    if (!showsProgress() || (now - lastDrawn < REDRAW_NANOS && fraction < 1)) {
      return;
    }
    lastDrawn = now;
    int filled = (int) (fraction * BAR_WIDTH);
    String bar = "[" + repeat("#", filled) + repeat(" ", BAR_WIDTH - filled) + "] ";
    bar += (int) (100 * fraction) + " %";
    long left = pace.secondsLeft((now - start) / 1e9, fraction);
    if (left >= 0) {
      bar +=
          String.format(Locale.ROOT, ", %d:%02d:%02d left", left / 3600, left / 60 % 60, left % 60);
    }
    err.print("\r" + bar + repeat(" ", barLength - bar.length()));
    err.flush();
    barLength = bar.length();
  }

  private void eraseBar() {
    if (barLength > 0) {
      err.print("\r" + repeat(" ", barLength) + "\r");
      err.flush();
      barLength = 0;
    }
  }

  private static String repeat(String text, int times) {
    return String.join("", Collections.nCopies(Math.max(0, times), text));
  }
}
