package shiftable.command.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import shiftable.EstimatedSettings;
import shiftable.EstimatedSettings.Quantity;
import shiftable.Progress;

/** The settings that a command leaves out, estimated once for each channel when first needed. */
final class ChannelEstimates {
  private final FilterCommand command;
  private final ChannelSelection selection;
  private final BiFunction<Integer, Progress, EstimatedSettings> estimator;
  private final Map<Integer, EstimatedSettings> known = new TreeMap<>();

  ChannelEstimates(
      FilterCommand command,
      ChannelSelection selection,
      BiFunction<Integer, Progress, EstimatedSettings> estimator) {
    this.command = command;
    this.selection = selection;
    this.estimator = estimator;
  }

  /** A channel's estimates, made now if need be. */
  EstimatedSettings of(int channel, Progress progress) {
    return known.computeIfAbsent(channel, unused -> estimator.apply(channel, progress));
  }

  /**
   * The estimates of some channels, made now if need be. Each has an equal share of the progress.
   */
  List<EstimatedSettings> of(List<Integer> channels, Progress progress) {
    List<EstimatedSettings> all = new ArrayList<>();
    for (int channel : channels) {
      int done = all.size();
      all.add(
          of(
              channel,
              FilterRun.watching(
                  share -> progress.update((done + share) / channels.size()), progress)));
    }
    return all;
  }

  /** Takes over estimates that another run has made. */
  void put(int channel, EstimatedSettings estimates) {
    known.put(channel, estimates);
  }

  /** The estimates that have been made, by channel. */
  Map<Integer, EstimatedSettings> soFar() {
    return Collections.unmodifiableMap(known);
  }

  /** The estimates for some channels as options, with a list where the channels differ. */
  Map<String, String> asOptions(List<Integer> channels, Progress progress) {
    Map<String, String> options = new LinkedHashMap<>();
    for (EstimatedSettings found : of(channels, progress)) {
      for (Quantity key : found.values().keySet()) {
        List<@Nullable Double> values = new ArrayList<>();
        channels.forEach(each -> values.add(valueOf(key, each, progress)));
        boolean differ = new HashSet<>(values).size() > 1;
        options.put(
            key.toString(), new ChannelValues(differ ? values : values.subList(0, 1)).toString());
      }
    }
    if (channels.stream().anyMatch(channel -> of(channel, progress).foundPhotonNoise())) {
      options.put("noise_model", "photon");
      // Beside that, a channel with constant noise needs a gain of 0.
      options.replaceAll(
          (key, list) -> key.matches("gain|offset") ? list.replace(Setting.AUTO, "0") : list);
    }
    return options;
  }

  /** A channel's estimate or, where a list gives its value, that one. */
  private @Nullable Double valueOf(Quantity key, int channel, Progress progress) {
    Double estimate = of(channel, progress).values().get(key);
    return estimate != null ? estimate : givenValues(channel).get(key.toString());
  }

  /** The values that lists give to a channel. */
  Map<String, Double> givenValues(int channel) {
    Map<String, Double> values = new LinkedHashMap<>();
    command
        .channelValues()
        .forEach(
            (setting, list) ->
                values.compute(
                    setting.key(), (key, none) -> selection.valueOf(key, list, channel)));
    return values;
  }
}
