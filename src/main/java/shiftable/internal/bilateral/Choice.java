package shiftable.internal.bilateral;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** How some pixels were computed: the method, the range T of differences served, and the terms. */
public final class Choice {
  private final String method;
  private final double range;
  private final int terms;
  private final double pixels;

  /** The choice for so many pixels. */
  public Choice(String method, double range, int terms, double pixels) {
    this.method = method;
    this.range = range;
    this.terms = terms;
    this.pixels = pixels;
  }

  /** The method of most pixels, the most terms that it used, and the largest range of all. */
  public static Choice summary(List<Choice> choices) {
    Map<String, Double> pixels = new TreeMap<>();
    choices.forEach(choice -> pixels.merge(choice.method, choice.pixels, Double::sum));
    String main = Collections.max(pixels.entrySet(), Map.Entry.comparingByValue()).getKey();
    double range = 0;
    int terms = 0;
    double total = 0;
    for (Choice choice : choices) {
      range = Math.max(range, choice.range);
      terms = Math.max(terms, choice.method.equals(main) ? choice.terms : 0);
      total += choice.pixels;
    }
    return new Choice(main, range, terms, total);
  }

  /** The method's name. */
  public String method() {
    return method;
  }

  /** T. */
  public double range() {
    return range;
  }

  /** The harmonics, levels or neighbours summed. */
  public int terms() {
    return terms;
  }
}
