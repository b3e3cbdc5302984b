package shiftable.command.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import shiftable.NoiseProfile;
import shiftable.internal.Numbers;

/** What to tell the user of a filter that takes noise to be constant and white, if it is not. */
final class NoiseAdvice {
  /** Weaker correlation makes the usual noise level less than a fifth too low. */
  private static final double NOTABLE = 0.2;

  private NoiseAdvice() {}

  /** The sentences for a channel; {@code photon} is whether the filter allows for photon noise. */
  static List<String> on(NoiseProfile noise, boolean photon, String strengthKey) {
    List<String> advice = new ArrayList<>();
    if (!noise.isNoisy()) {
      return advice;
    }
    if (noise.gain() > 0 && !photon) {
      advice.add(
          "The noise grows with brightness, so bright parts will stay noisy. Turn on photon noise"
              + " (photon), or use Denoise.");
    }
    double strongest = Math.max(noise.correlationX(), noise.correlationY());
    if (strongest >= NOTABLE) {
      String enough = Numbers.exact(Numbers.rounded(2 * noise.totalLevel(), 2));
      advice.add(
          String.format(
              Locale.ROOT,
              "The noise of neighbouring pixels is correlated (%.2f), so an estimated %s is too low."
                  + " Try %s=%s, or use Denoise.",
              strongest,
              strengthKey,
              strengthKey,
              enough));
    }
    return advice;
  }
}
