package shiftable;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingDouble;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import shiftable.internal.Names;
import shiftable.internal.Numbers;
import shiftable.internal.simd.BackEnd;

/**
 * What a filter did: its method, some figures, and the settings that it estimated. Immutable.
 *
 * <pre>{@code
 * Report report = BilateralFilter.of(10).apply(source, target);
 * System.out.println(report); // method=grid T=255 terms=34 T_is=block-span backend=vector range=20
 * }</pre>
 *
 * <p>{@code terms} is the number of cosines, intensity levels or neighbours that were summed.
 * {@code T} is a difference in pixel value, and {@code T_is} says which one:
 *
 * <ul>
 *   <li>{@code block-span}: the largest range of values that was filtered at once, in any block.
 *   <li>{@code local-range}: the largest difference within a window, as in {@link LocalRange}.
 *   <li>{@code kernel-cutoff}: the difference beyond which the range kernel counts as 0.
 * </ul>
 *
 * <p>{@code backend} is {@code vector} if this Java runs the filters on the Vector API, and else
 * {@code plain}.
 */
public final class Report {
  /** What the figure T measures. */
  enum MeaningOfT {
    BLOCK_SPAN,
    LOCAL_RANGE,
    KERNEL_CUTOFF
  }

  private final String method;
  private final @Nullable MeaningOfT meaningOfT;
  private final Map<String, Double> figures = new LinkedHashMap<>();
  private final Map<String, Double> estimates = new LinkedHashMap<>();

  /** Sorted, so that it does not matter which slice is finished first. */
  private final Set<String> notes = new TreeSet<>();

  private boolean foundPhotonNoise;

  /** How many pixels the method computed. It matters only where methods can be mixed. */
  private final double pixels;

  /** By the model of the costs, in the dearest part; 0 if it is not known. */
  private double nanosPerPixel;

  Report(String method) {
    this(method, null, 0);
  }

  Report(String method, @Nullable MeaningOfT meaningOfT, double pixels) {
    this.method = method;
    this.meaningOfT = meaningOfT;
    this.pixels = pixels;
  }

  private Report copy() {
    Report copy = new Report(method, meaningOfT, pixels);
    copy.figures.putAll(figures);
    copy.estimates.putAll(estimates);
    copy.notes.addAll(notes);
    copy.foundPhotonNoise = foundPhotonNoise;
    copy.nanosPerPixel = nanosPerPixel;
    return copy;
  }

  Report costing(double nanos) {
    Report copy = copy();
    copy.nanosPerPixel = nanos;
    return copy;
  }

  double nanosPerPixel() {
    return nanosPerPixel;
  }

  Report with(String name, double figure) {
    return with(Collections.singletonMap(name, figure));
  }

  Report with(Map<String, Double> further) {
    Report copy = copy();
    copy.figures.putAll(further);
    return copy;
  }

  Report withNote(String sentences) {
    Report copy = copy();
    copy.notes.add(sentences);
    return copy;
  }

  Report with(EstimatedSettings estimated) {
    Report copy = copy();
    copy.notes.addAll(estimated.notes());
    copy.foundPhotonNoise |= estimated.foundPhotonNoise();
    estimated.values().forEach((key, value) -> copy.estimates.put(key.toString(), value));
    copy.figures.keySet().removeAll(copy.estimates.keySet());
    return copy;
  }

  /**
   * Sums up the reports of one filter on several blocks, slices or images.
   *
   * @param parts the reports, in any order
   * @return the method that computed most pixels, the most terms that this method used, and the
   *     largest value of every other figure
   * @throws IllegalArgumentException if there are no reports
   */
  public static Report combine(Collection<Report> parts) {
    if (parts.isEmpty()) {
      throw new IllegalArgumentException("There are no reports to combine.");
    }
    Map<String, Double> shares =
        parts.stream()
            .collect(groupingBy(Report::method, TreeMap::new, summingDouble(part -> part.pixels)));
    Map.Entry<String, Double> main =
        Collections.max(shares.entrySet(), Map.Entry.comparingByValue());
    Report all = new Report(main.getKey(), parts.iterator().next().meaningOfT, main.getValue());
    for (Report part : parts) {
      all.nanosPerPixel = Math.max(all.nanosPerPixel, part.nanosPerPixel);
      all.notes.addAll(part.notes);
      all.foundPhotonNoise |= part.foundPhotonNoise;
      part.estimates.forEach((key, value) -> all.estimates.merge(key, value, Math::max));
      part.figures.forEach(
          (name, figure) -> {
            boolean counts = !name.equals("terms") || part.method.equals(all.method);
            all.figures.merge(name, counts ? figure : 0, Math::max);
          });
    }
    return all;
  }

  /**
   * Names the method that ran.
   *
   * @return the name as macros spell it, such as {@code grid} or {@code nlm}
   */
  public String method() {
    return method;
  }

  /**
   * Lists the figures, followed by the estimated settings under their macro keys.
   *
   * @return an unmodifiable map, in the order in which it is printed
   */
  public Map<String, Double> figures() {
    Map<String, Double> all = new LinkedHashMap<>(figures);
    all.putAll(estimates);
    return Collections.unmodifiableMap(all);
  }

  /**
   * Lists what else the user should know, such as that the image has no noise to remove.
   *
   * @return an unmodifiable list of whole sentences, which is usually empty
   */
  public List<String> notes() {
    return Collections.unmodifiableList(new ArrayList<>(notes));
  }

  /** Returns one line of {@code key=value} pairs, which ends with the estimated settings. */
  @Override
  public String toString() {
    String meaning = meaningOfT == null ? "" : "T_is=" + Names.of(meaningOfT);
    return String.join(
            " ",
            "method=" + method,
            Numbers.pairs(figures),
            meaning,
            "backend=" + BackEnd.current().name(),
            Numbers.pairs(estimates),
            foundPhotonNoise ? EstimatedSettings.PHOTON : "")
        .replaceAll(" +", " ")
        .trim();
  }
}
