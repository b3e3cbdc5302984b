package shiftable.internal.bilateral;

import java.util.Arrays;
import shiftable.internal.simd.BackEnd;

/**
 * The constants of the model by which {@code auto} chooses: nanoseconds on one core. They depend on
 * the back end, but never on the machine, so that the choice and the pixels do not either. {@code
 * scripts/benchmark costs} fits them anew; these are from an AMD EPYC (Zen 3, AVX2), with Java 17
 * for the vector back end and Java 8 for the plain one.
 */
public final class Costs {
  /** What is paid for, with its price on the vector back end and on the plain one. */
  public enum Charge {
    /** A pixel of the direct method, if it sums pixel by pixel. */
    WINDOW_PIXEL(2.5, 0),
    /** One of its neighbours with a quick weight. */
    QUICK_TAP(0.1, 0),
    /** The same for three channels. */
    COLOUR_TAP(0.42, 0),
    /** A neighbour with a precise weight. */
    PRECISE_TAP(0.25, 0),
    /** A pixel and channel of the direct method, if it sums over pairs. */
    PAIR_PIXEL(5.3, 8.8),
    /** The sums of one pair and channel. */
    PAIR_SUM(0.34, 0.68),
    /** The quickest weight of a pair. */
    PAIR_WEIGHT(0.28, 1.2),
    /** A pixel going into a grid by splines along its levels, or coming out. */
    SPLINE_PIXEL(4, 6),
    /** One of the levels that it touches. */
    SPLINE_LEVEL(1.5, 3),
    /** A value of that grid in one weighted sum of planes. */
    SPLINE_TAP(0.06, 0.13),
    /** A pixel going into a grid with a window of levels, or coming out. */
    WINDOWED_PIXEL(11, 0),
    /** An occupied value of that grid in one weighted sum of planes. */
    WINDOWED_TAP(0.05, 0),
    /** An occupied value of a row's plane, which goes to four nodes and back. */
    WINDOWED_SPREAD(0.3, 0),
    /** A value of that grid's memory, occupied or not. */
    WINDOWED_MEMORY(0.3, 0),
    /** A pixel of the fourier method, if its auxiliary images stay in registers. */
    FUSED_PIXEL(6.2, 0),
    /** One harmonic of such a pixel, going in or coming out. */
    FUSED_HARMONIC(0.34, 0),
    /** One harmonic of a node, or of a pixel in a row of nodes, in one weighted sum. */
    FUSED_TAP(0.25, 0),
    /** A pixel of the fourier method, if it stores its auxiliary images. */
    STORED_PIXEL(26, 56),
    /** A pixel of one such image. */
    STORED_TERM(2.1, 2.6),
    /** A node of its smoother. */
    STORED_NODE(4.9, 5.8);

    private final double vector;
    private final double plain;

    Charge(double vector, double plain) {
      this.vector = vector;
      this.plain = plain;
    }
  }

  private final double[] prices;

  private Costs(double[] prices) {
    this.prices = prices;
  }

  /** Those of this JVM's back end. */
  public static Costs current() {
    boolean vector = BackEnd.current().isVector();
    return new Costs(
        Arrays.stream(Charge.values())
            .mapToDouble(charge -> vector ? charge.vector : charge.plain)
            .toArray());
  }

  /** These costs with another price for one charge. */
  @SuppressWarnings("EnumOrdinal") // The index never leaves this class.
  public Costs with(Charge charge, double price) {
    double[] changed = prices.clone();
    changed[charge.ordinal()] = price;
    return new Costs(changed);
  }

  /** The price of a charge. */
  @SuppressWarnings("EnumOrdinal")
  public double of(Charge charge) {
    return prices[charge.ordinal()];
  }
}
