package shiftable.internal.bilateral;

import java.util.function.IntSupplier;

/** How a block is computed: the method, the span T of values served at once, and the terms. */
public final class Choice {
  private final FastMethod method;
  private final double span;
  private final IntSupplier terms;
  private final double pixels;
  private final double cost;

  /** The choice for so many pixels, with its modelled nanoseconds on one core. */
  public Choice(FastMethod method, double span, int terms, double pixels, double cost) {
    this(method, span, () -> terms, pixels, cost);
  }

  /** The same where the terms take time to count. The supplier must not hold on to the block. */
  public Choice(FastMethod method, double span, IntSupplier terms, double pixels, double cost) {
    this.method = method;
    this.span = span;
    this.terms = terms;
    this.pixels = pixels;
    this.cost = cost;
  }

  /** The method. */
  public FastMethod method() {
    return method;
  }

  /** T. */
  public double span() {
    return span;
  }

  /** The harmonics, levels or neighbours summed. */
  public int terms() {
    return terms.getAsInt();
  }

  /** How many pixels were computed in this way. */
  public double pixels() {
    return pixels;
  }

  /** The nanoseconds on one core by the model of {@link Costs}; never a timing. */
  public double cost() {
    return cost;
  }
}
