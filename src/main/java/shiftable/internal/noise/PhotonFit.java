package shiftable.internal.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import shiftable.internal.Numbers;

/** Fits the line variance = gain · (mean − offset) through groups of equally bright tiles. */
public final class PhotonFit {
  private static final int GROUPS = 24;
  private static final int FEWEST_PER_GROUP = 24;
  private static final double SMOOTH_SHARE = 0.5;

  /** Beyond this many tiles a group's error is that of the model, and it counts no more. */
  private static final int FULL_WEIGHT = 100;

  /** A group this far from the line, relative to it, counts half: it is texture or an edge. */
  private static final double OUTLIER = 0.15;

  private static final int REWEIGHTINGS = 10;

  /** A smaller rise in variance from the darkest group to the brightest may be chance. */
  private static final double LEAST_RISE = 1.3;

  /** Texture in a photograph with little noise can nearly double the variance. */
  private static final double CLEAR_RISE = 2;

  /** But it seldom keeps to a line. */
  private static final double STEADY_RISE = 1.5;

  /** As many as a report shows: an offset may be large beside the noise. */
  private static final int OFFSET_DIGITS = 7;

  private final List<Group> groups = new ArrayList<>();
  private double gain;
  private double darkVariance;

  private boolean rises;

  /** Fits the line to tiles. */
  PhotonFit(List<NoiseTile> tiles) {
    group(tiles);
    if (groups.size() >= 2) {
      for (int round = 0; round < REWEIGHTINGS; round++) {
        fitLine(round > 0);
      }
      rises = varianceAt(brightest()) > LEAST_RISE * darkVariance && gain > 0;
    }
  }

  /** Pixel values per photon; 0 if the noise does not grow with brightness. */
  public double gain() {
    return rises ? Numbers.rounded(gain, NoiseSample.DIGITS) : 0;
  }

  /** The pixel value at which the variance would be 0; 0 without a gain. */
  public double offset() {
    return rises ? Numbers.rounded(groups.get(0).mean - darkVariance / gain, OFFSET_DIGITS) : 0;
  }

  /** The brightness of the darkest group; 0 without a gain. */
  double dark() {
    return rises ? Numbers.rounded(groups.get(0).mean, OFFSET_DIGITS) : 0;
  }

  /**
   * Whether the variance rises beyond doubt, over a range of brightness that is more than the
   * noise. Edges raise some groups of any image, so it must have risen in every group of the
   * brighter half. A slight rise counts only if nearly all groups lie on the line.
   */
  boolean isClear() {
    if (!rises) {
      return false;
    }
    double range = brightest() - groups.get(0).mean;
    long onLine =
        groups.stream()
            .filter(group -> Math.abs(varianceAt(group.mean) / group.variance - 1) < OUTLIER)
            .count();
    double rise = onLine >= Math.max(GROUPS / 2, 0.9 * groups.size()) ? STEADY_RISE : CLEAR_RISE;
    return varianceAt(brightest()) > rise * darkVariance
        && range > Math.sqrt(darkVariance)
        && groups.stream()
            .filter(group -> group.mean >= brightest() - range / 2)
            .allMatch(group -> group.variance > (1 + rise) / 2 * darkVariance);
  }

  /** The brightness of each group, in rising order. */
  public double[] means() {
    return groups.stream().mapToDouble(group -> group.mean).toArray();
  }

  /** The variance that was measured in each group. */
  public double[] variances() {
    return groups.stream().mapToDouble(group -> group.variance).toArray();
  }

  private double brightest() {
    return groups.get(groups.size() - 1).mean;
  }

  /** Steps are even in the root of the brightness, and grow where tiles are few. */
  private void group(List<NoiseTile> tiles) {
    List<NoiseTile> sorted = new ArrayList<>(tiles);
    sorted.sort(Comparator.comparingDouble(NoiseTile::mean));
    if (sorted.size() < 2 * FEWEST_PER_GROUP) {
      return;
    }
    double darkest = sorted.get(0).mean();
    double step = Math.sqrt(sorted.get(sorted.size() - FEWEST_PER_GROUP).mean() - darkest) / GROUPS;
    int from = 0;
    while (from + FEWEST_PER_GROUP <= sorted.size()) {
      double limit = darkest + Math.pow(Math.sqrt(sorted.get(from).mean() - darkest) + step, 2);
      int to = from + FEWEST_PER_GROUP;
      while (to < sorted.size() && sorted.get(to).mean() <= limit) {
        to++;
      }
      Group group = new Group(NoiseTile.smoothest(sorted.subList(from, to), SMOOTH_SHARE));
      if (group.variance > 0) {
        groups.add(group);
      }
      from = to;
    }
  }

  /** Least squares on relative errors; {@code robust} turns down groups far from the last line. */
  private void fitLine(boolean robust) {
    double origin = groups.get(0).mean;
    double total = 0;
    double sumX = 0;
    double sumY = 0;
    double sumXx = 0;
    double sumXy = 0;
    for (Group group : groups) {
      double miss = robust ? (varianceAt(group.mean) / group.variance - 1) / OUTLIER : 0;
      double precision = groups.get(0).variance / group.variance;
      double weight = group.tiles * precision * precision / (1 + miss * miss);
      double x = group.mean - origin;
      total += weight;
      sumX += weight * x;
      sumY += weight * group.variance;
      sumXx += weight * x * x;
      sumXy += weight * x * group.variance;
    }
    gain = (total * sumXy - sumX * sumY) / (total * sumXx - sumX * sumX);
    darkVariance = Math.max((sumY - gain * sumX) / total, groups.get(0).variance / 2);
  }

  private double varianceAt(double mean) {
    return darkVariance + gain * (mean - groups.get(0).mean);
  }

  private static final class Group {
    final double mean;
    final double variance;
    final int tiles;

    Group(List<NoiseTile> members) {
      mean = members.stream().mapToDouble(NoiseTile::mean).average().orElse(0);
      variance = NoiseTile.variance(members);
      tiles = Math.min(FULL_WEIGHT, members.size());
    }
  }
}
