package shiftable.command.internal;

import static shiftable.command.internal.Hyperstack.C;
import static shiftable.command.internal.Hyperstack.T;
import static shiftable.command.internal.Hyperstack.Z;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import net.imglib2.Interval;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutors;
import net.imglib2.util.Intervals;
import shiftable.Filter;

/**
 * Warns of a long wait before any work, by the filters' models of their cost. It names the settings
 * that cause the wait, which it finds by asking the models again without each of them.
 */
public final class Forecast {
  /** About a minute in practice: the models leave out the files, and cores do not scale fully. */
  private static final double LONG_SECONDS = 40;

  private static final int MOST_ALTERNATIVES = 3;

  private final FilterCommand command;
  private final Function<FilterCommand, Hyperstack> image;
  private double images = 1;
  private int cores = coresHere();

  /** {@code image} gives the image as a command sees it, since a switch such as 3d changes that. */
  Forecast(FilterCommand command, Function<FilterCommand, Hyperstack> image) {
    this.command = command;
    this.image = image;
  }

  private static int coresHere() {
    int all = Runtime.getRuntime().availableProcessors();
    return Parallelization.getTaskExecutor().equals(TaskExecutors.multiThreaded())
        ? all
        : Math.min(all, Parallelization.getTaskExecutor().getParallelism());
  }

  /** Says that so many images like this one will be filtered. */
  public Forecast times(int count) {
    images = count;
    return this;
  }

  /** Says that so many cores share the work, in place of those that the threads have here. */
  public Forecast onCores(int count) {
    cores = count;
    return this;
  }

  /** The warning for the whole image, if there is reason for one. */
  public Optional<String> warning() {
    return warning(image.apply(command).pixels());
  }

  /** The warning for a part of the XYCZT image, if there is reason for one. */
  public Optional<String> warning(Interval part) {
    double seconds = seconds(command, part);
    if (!(seconds > LONG_SECONDS)) {
      return Optional.empty();
    }
    int used = cores(command);
    StringBuilder text = new StringBuilder("This may take ").append(inWords(seconds));
    text.append(used == 1 ? " on one core." : " on " + used + " cores.");
    List<String> faster = alternatives(part, seconds / 1.5);
    faster.stream().limit(MOST_ALTERNATIVES).forEach(each -> text.append(' ').append(each));
    if (faster.isEmpty()) {
      text.append(
          command instanceof PatchFilterCommand
              ? " The bilateral filter is several times faster."
              : " No setting makes it much faster, but more cores do.");
    }
    return Optional.of(text.toString());
  }

  /** Lengths come last, since they change the result most. */
  private List<String> alternatives(Interval part, double atMost) {
    List<Setting> settings = new ArrayList<>(CommandDescription.of(command.getClass()).settings());
    settings.sort((a, b) -> Boolean.compare(a.has(Setting.LENGTH), b.has(Setting.LENGTH)));
    List<String> sentences = new ArrayList<>();
    for (Setting setting : settings) {
      Object usual = setting.defaultValue();
      if (!Objects.equals(setting.get(command), usual) && !setting.key().equals("channels")) {
        FilterCommand other = (FilterCommand) command.copy();
        setting.set(other, null);
        double seconds = secondsIfAllowed(other, part);
        if (seconds < atMost) {
          String change =
              usual == null || usual.equals(false)
                  ? "Without " + setting.key()
                  : "With " + setting.key() + "=" + Setting.format(usual);
          sentences.add(change + " it takes " + inWords(seconds) + ".");
        }
      }
    }
    return sentences;
  }

  private double secondsIfAllowed(FilterCommand other, Interval part) {
    try {
      return seconds(other, part);
    } catch (IllegalArgumentException needsTheSetting) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private int cores(FilterCommand which) {
    return which.threads() == 0 ? cores : Math.min(cores, which.threads());
  }

  /** The middle slice of each channel stands for the others. */
  private double seconds(FilterCommand which, Interval part) {
    Hyperstack stack = image.apply(which);
    List<Integer> chosen = stack.selection().chosen();
    boolean joint = which.joinsChannels() && chosen.size() > 1;
    double seconds = 0;
    for (int channel : joint ? Collections.singletonList(0) : chosen) {
      if (joint || (channel >= part.min(C) && channel <= part.max(C))) {
        Slice slice = new Slice(stack, channel, joint, middle(part, Z), middle(part, T));
        Filter filter =
            ((FilterCommand) which.forChannel(stack.selection(), channel)).filter(slice);
        double pixels = (double) Intervals.numElements(Intervals.hyperSlice(part, C));
        double slices =
            pixels * (joint ? chosen.size() : 1) / (double) Intervals.numElements(slice.pixels());
        seconds +=
            (which.usesFrames() ? slice.withFrames(filter) : filter)
                .expectedSeconds(slice.pixels(), slices * images);
      }
    }
    return seconds / cores(which);
  }

  private static long middle(Interval part, int axis) {
    return (part.min(axis) + part.max(axis)) / 2;
  }

  static String inWords(double seconds) {
    if (seconds < 15) {
      return "a few seconds";
    }
    String[] units = {"seconds", "minutes", "hours", "days"};
    double[] lengths = {1, 60, 3600, 86400};
    int unit = 0;
    while (unit + 1 < units.length && seconds >= 1.5 * lengths[unit + 1]) {
      unit++;
    }
    double count = seconds / lengths[unit];
    return "about "
        + (count < 15 ? Math.round(count) : 10 * Math.round(count / 10))
        + " "
        + units[unit];
  }
}
