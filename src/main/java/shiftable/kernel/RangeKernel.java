package shiftable.kernel;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;

/**
 * How a neighbour's weight falls with its difference in value, u = difference / range sigma.
 *
 * <pre>{@code
 * BilateralFilter.of(3, 20).withRangeKernel(RangeKernel.tukey());
 * BilateralFilter.of(3, 20).withRangeKernel(RangeKernel.of(u -> 1 / Math.cosh(u)));
 * }</pre>
 *
 * <p>The named kernels are scaled alike: a neighbour pulls hardest, u times its weight, at u = 1.
 */
public final class RangeKernel {
  private static final RangeKernel GAUSSIAN =
      new RangeKernel("gaussian", u -> Math.exp(-u * u / 2));
  private static final RangeKernel EXPONENTIAL = new RangeKernel("exponential", u -> Math.exp(-u));
  private static final RangeKernel CAUCHY = new RangeKernel("cauchy", u -> 1 / (1 + u * u));
  private static final RangeKernel TUKEY =
      new RangeKernel("tukey", u -> u * u < 5 ? (1 - u * u / 5) * (1 - u * u / 5) : 0);
  private static final List<RangeKernel> NAMED =
      Arrays.asList(GAUSSIAN, EXPONENTIAL, CAUCHY, TUKEY);

  private final String name;
  private final DoubleUnaryOperator shape;

  private RangeKernel(String name, DoubleUnaryOperator shape) {
    this.name = name;
    this.shape = shape;
  }

  /** exp(-u²/2), the default. */
  public static RangeKernel gaussian() {
    return GAUSSIAN;
  }

  /** exp(-|u|). */
  public static RangeKernel exponential() {
    return EXPONENTIAL;
  }

  /** 1 / (1 + u²). */
  public static RangeKernel cauchy() {
    return CAUCHY;
  }

  /** Tukey's biweight: (1 - u²/5)² up to |u| = √5, and 0 beyond. */
  public static RangeKernel tukey() {
    return TUKEY;
  }

  /** The kernel with the name that macros and the command line use. */
  public static RangeKernel named(String name) {
    for (RangeKernel kernel : NAMED) {
      if (kernel.name.equals(name)) {
        return kernel;
      }
    }
    String names = NAMED.stream().map(RangeKernel::toString).collect(Collectors.joining(", "));
    throw new IllegalArgumentException("kernel must be one of " + names + ", not " + name + ".");
  }

  /**
   * Any symmetric kernel. The function is asked for u ≥ 0 only, by several threads at once. It must
   * be positive at 0, and finite and not negative everywhere.
   */
  public static RangeKernel of(DoubleUnaryOperator shape) {
    double peak = shape.applyAsDouble(0);
    if (!(peak > 0 && Double.isFinite(peak))) {
      throw new IllegalArgumentException(
          "The range kernel must be positive at 0, not " + peak + ".");
    }
    return new RangeKernel("custom", u -> checked(u, shape.applyAsDouble(u)) / peak);
  }

  private static double checked(double u, double weight) {
    if (!(weight >= 0 && Double.isFinite(weight))) {
      throw new IllegalArgumentException(
          "The range kernel must be finite and not negative, but is " + weight + " at " + u + ".");
    }
    return weight;
  }

  /** The weight of a difference of u range sigmas; 1 at 0. */
  public double weight(double u) {
    return shape.applyAsDouble(Math.abs(u));
  }

  /** The kernel's name, or "custom". */
  @Override
  public String toString() {
    return name;
  }
}
