package shiftable;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import shiftable.internal.Numbers;

/**
 * What a filter chose: its method, and named figures.
 *
 * <pre>{@code
 * Report report = BilateralFilter.of(10, 20).apply(source, target);
 * System.out.println(report); // method=grid T=255 terms=34
 * }</pre>
 *
 * <p>{@code T} is the range of value differences that the range kernel was fitted to, and {@code
 * terms} the number of harmonics, intensity levels or neighbours summed. A setting that was
 * estimated from the image stands under its macro key. Where the parts of an image chose
 * differently, the report has the method of most pixels and the largest figures.
 */
public final class Report {
  private final String method;
  private final Map<String, Double> figures;

  Report(String method) {
    this(method, Collections.emptyMap());
  }

  private Report(String method, Map<String, Double> figures) {
    this.method = method;
    this.figures = Collections.unmodifiableMap(figures);
  }

  Report with(String name, double figure) {
    Map<String, Double> more = new LinkedHashMap<>(figures);
    more.put(name, figure);
    return new Report(method, more);
  }

  Report with(Map<String, Double> further) {
    Map<String, Double> more = new LinkedHashMap<>(figures);
    more.putAll(further);
    return new Report(method, more);
  }

  /** The name of the method that ran, as macros spell it. */
  public String method() {
    return method;
  }

  /** The figures by name, in the order in which they are printed. */
  public Map<String, Double> figures() {
    return figures;
  }

  @Override
  public String toString() {
    return ("method=" + method + " " + Numbers.pairs(figures)).trim();
  }
}
