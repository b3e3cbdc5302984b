package shiftable;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import shiftable.internal.Names;

/** How the {@link BilateralFilter} is computed. */
public enum Method {
  /** The cheapest of direct, fourier and grid for each block, by a cost model: the default. */
  AUTO("tolerance"),
  /** The window, summed neighbour by neighbour. Its cost grows with the window. */
  DIRECT("tolerance"),
  /** A cosine series of the range kernel, with one O(1) smoothing for each term. */
  FOURIER("tolerance"),
  /** A coarse grid over space and intensity, for a Gaussian window. */
  GRID("tolerance"),
  /** The definition in doubles: slow, for checking the others. */
  EXACT("tolerance"),
  /** A raised cosine and a recursive Gaussian (Chaudhury, Sage and Unser 2011; Chaudhury 2013). */
  RAISED_COSINE("epsilon degree local_range"),
  /** The range kernel (1 − s²/2Nσ²)ᴺ and a recursive Gaussian (Chaudhury 2011, 2013). */
  POLYNOMIAL("epsilon degree local_range"),
  /** A raised cosine and a shiftable window, by moving sums alone (Chaudhury 2011). */
  MOVING_SUMS("epsilon degree local_range window_degree"),
  /** Haar functions in space and cosines in range, as 3-D boxes (Dai et al. 2016). 2-D only. */
  HAAR_BOX("epsilon range_terms window_terms");

  /** The macro keys of the settings that this method uses and some other method does not. */
  @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
  private final List<String> ownKeys;

  Method(String ownKeys) {
    this.ownKeys = Arrays.asList(ownKeys.split(" ", -1));
  }

  /**
   * Finds a method by its name.
   *
   * @param name the name that macros and the command line use, such as {@code haar-box}
   * @return the method
   * @throws IllegalArgumentException if there is no such method
   */
  public static Method named(String name) {
    return Names.find("method", name, values());
  }

  /**
   * Says whether this method would ignore a setting, and therefore refuses it.
   *
   * @param key the setting's macro key, such as {@code tolerance} or {@code epsilon}
   * @return a sentence that names the methods which use the setting, or nothing if this one does
   */
  public Optional<String> whyUnused(String key) {
    Method[] users =
        Arrays.stream(values()).filter(method -> method.owns(key)).toArray(Method[]::new);
    return owns(key) || users.length == 0 ? Optional.empty() : Optional.of(noEffect(key, users));
  }

  private boolean owns(String key) {
    return ownKeys.contains(key);
  }

  String noEffect(String setting, Method... users) {
    return (setting + " has no effect on method " + this + ": leave it out, or use method ")
        + (Names.list(users).replaceFirst(", ([^,]*)$", " or $1") + ".");
  }

  boolean isFromPaper() {
    return !owns("tolerance");
  }

  /** The name that macros and the command line use. */
  @Override
  public String toString() {
    return Names.of(this);
  }
}
