package shiftable.internal.bilateral;

import java.util.Arrays;
import shiftable.internal.simd.BackEnd;

/**
 * The constants of the model by which {@code auto} chooses: nanoseconds on one core. They depend on
 * the back end, but never on the machine, so that the choice and the pixels do not either. {@code
 * scripts/benchmark costs} fits them anew; these are from AMD EPYCs: a Zen 5 with AVX-512 and Java
 * 17 for the vector back end, and a Zen 3 with Java 8 for the plain one.
 */
public final class Costs {
  /** What is paid for, with its price on the vector back end and on the plain one. */
  public enum Charge {
    /** A pixel of the direct method, if it sums pixel by pixel. */
    WINDOW_PIXEL(1.7, 0),
    /** One of its neighbours with a quick weight. */
    QUICK_TAP(0.03, 0),
    /** The same for three channels. */
    COLOUR_TAP(0.12, 0),
    /** A neighbour with a precise weight. */
    PRECISE_TAP(0.08, 0),
    /** A pixel and channel of the direct method, if it sums over pairs. */
    PAIR_PIXEL(5.3, 8.8),
    /** The sums of one pair and channel. */
    PAIR_SUM(0.34, 0.68),
    /** The quickest weight of a pair. */
    PAIR_WEIGHT(0.28, 1.2),
    /** A pixel going into a grid by splines along its levels, or coming out. */
    SPLINE_PIXEL(0, 6),
    /** One of the levels that it touches. */
    SPLINE_LEVEL(0, 3),
    /** A value of that grid in one weighted sum of planes. */
    SPLINE_TAP(0, 0.14),
    /** A pixel going into a grid with a window of levels, or coming out. */
    WINDOWED_PIXEL(5.6, 0),
    /** An occupied value of that grid in one weighted sum of planes. */
    WINDOWED_TAP(0.04, 0),
    /** An occupied value of a row's plane, which goes to four nodes and back. */
    WINDOWED_SPREAD(0.32, 0),
    /** A pair of a node's levels, if they are blurred. */
    WINDOWED_LEVEL_PAIR(0.02, 0),
    /** A value of that grid's memory, occupied or not. */
    WINDOWED_MEMORY(0.33, 0),
    /** A pixel of a block whose values are cut into bands, with what the attempt must save. */
    BINNED_PIXEL(14, 35),
    /** A pixel of one such band. */
    BAND_PIXEL(2, 4),
    /** A pair of pixels whose values are too rare for a band. */
    RARE_PAIR(4, 10),
    /** A pixel of the fourier method, if its auxiliary images stay in registers. */
    FUSED_PIXEL(1.0, 0),
    /** One harmonic of such a pixel, going in or coming out. */
    FUSED_HARMONIC(0.11, 0),
    /** One harmonic of a node, or of a pixel in a row of nodes, in one weighted sum. */
    FUSED_TAP(0.11, 0),
    /** A pixel of the fourier method, if it stores its auxiliary images. */
    STORED_PIXEL(7.4, 56),
    /** A pixel of one such image. */
    STORED_TERM(0.93, 2.6),
    /** A node of its smoother. */
    STORED_NODE(3.4, 5.8);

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
